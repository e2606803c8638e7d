#include "gles/texture.h"

static bool check_source(doll_context *context, const doll_device *device, const doll_texture *source, int capacity) {
    if (source->width < 1 || source->height < 1 || source->layer_count < 1 || !source->layers) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "the draw list's texture is empty");
    }
    if (source->width > device->texture_size || source->height > device->texture_size) {
        return doll_fail(context, DOLL_ERROR_LIMIT,
                         "the texture is %d x %d pixels, and this device allows %d a side; lower page_size",
                         source->width, source->height, device->texture_size);
    }
    int most_layers = device->texture_layers < capacity ? device->texture_layers : capacity;
    if (source->layer_count > most_layers) {
        return doll_fail(context, DOLL_ERROR_LIMIT, "the texture has %d layers, and %d are allowed; raise page_size",
                         source->layer_count, most_layers);
    }
    for (int i = 0; i < source->layer_count; i++) {
        if (!source->layers[i].pixels) {
            return doll_fail(context, DOLL_ERROR_ARGUMENT, "the library has no pixels; load it without no_pixels");
        }
    }
    return true;
}

void doll_gl_reset_unpacking(const doll_gl *gl) {
    static const GLenum zeroed[] = {GL_UNPACK_ROW_LENGTH, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_PIXELS,
                                    GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_IMAGES};
    for (int i = 0; i < DOLL_COUNT(zeroed); i++) {
        gl->PixelStorei(zeroed[i], 0);
    }
    gl->PixelStorei(GL_UNPACK_ALIGNMENT, 4);
    gl->BindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
}

static void create(const doll_gl *gl, doll_gpu_texture *texture, const doll_texture *source) {
    doll_gpu_texture_delete(gl, texture);
    texture->width = source->width;
    texture->height = source->height;
    texture->layer_count = source->layer_count;
    gl->GenTextures(1, &texture->name);
    gl->BindTexture(GL_TEXTURE_2D_ARRAY, texture->name);
    // Nearest filtering is done in the shader, with texelFetch.
    gl->TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    gl->TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    gl->TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl->TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    gl->TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAX_LEVEL, 0);
    // Desktop GL 3.3 has no glTexStorage3D.
    gl->TexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA8, source->width, source->height, source->layer_count, 0, GL_RGBA,
                   GL_UNSIGNED_BYTE, NULL);
}

bool doll_gpu_texture_bind(doll_context *context, const doll_device *device, doll_gpu_texture *texture,
                           const doll_texture *source, size_t *uploaded) {
    const doll_gl *gl = &device->gl;
    bool same_shape = texture->name && texture->width == source->width && texture->height == source->height &&
                      texture->layer_count == source->layer_count;
    gl->BindTexture(GL_TEXTURE_2D_ARRAY, texture->name);
    if (same_shape && texture->revision == source->revision) {
        return true;
    }
    if (!check_source(context, device, source, DOLL_COUNT(texture->layer_revisions))) {
        return false;
    }
    doll_gl_forget_errors(gl);
    doll_gl_reset_unpacking(gl);
    if (!same_shape) {
        create(gl, texture, source);
    }
    for (int i = 0; i < source->layer_count; i++) {
        if (!same_shape || texture->layer_revisions[i] != source->layers[i].revision) {
            gl->TexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, 0, 0, i, source->width, source->height, 1, GL_RGBA,
                              GL_UNSIGNED_BYTE, source->layers[i].pixels);
            texture->layer_revisions[i] = source->layers[i].revision;
            *uploaded += (size_t)source->width * (size_t)source->height * 4;
        }
    }
    texture->revision = source->revision;
    if (!doll_gl_check(context, gl, "uploading the images")) {
        doll_gpu_texture_delete(gl, texture);
        return false;
    }
    return true;
}

void doll_gpu_texture_delete(const doll_gl *gl, doll_gpu_texture *texture) {
    if (texture->name) {
        gl->DeleteTextures(1, &texture->name);
    }
    *texture = (doll_gpu_texture){0};
}
