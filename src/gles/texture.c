#include "gles/texture.h"

#include "gles/mipmap.h"

static bool check_levels(doll_context *context, const doll_texture *source, int first_level) {
    int levels = source->mip_levels;
    if (levels < 0 || levels > 16 || source->width % (1 << levels) || source->height % (1 << levels)) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "a texture of %d x %d pixels cannot be halved %d times",
                         source->width, source->height, levels);
    }
    return first_level <= levels ||
           doll_fail(context, DOLL_ERROR_ARGUMENT, "drop_top_level needs a library that was loaded with mip_levels");
}

static bool check_source(doll_context *context, const doll_device *device, const doll_texture *source, int first_level,
                         int capacity) {
    if (source->width < 1 || source->height < 1 || source->layer_count < 1 || !source->layers) {
        return doll_fail(context, DOLL_ERROR_ARGUMENT, "the draw list's texture is empty");
    }
    if (source->width >> first_level > device->texture_size || source->height >> first_level > device->texture_size) {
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

static void create(const doll_gl *gl, doll_gpu_texture *texture, const doll_texture *source, int first_level) {
    int last = source->mip_levels - first_level;
    doll_gpu_texture_delete(gl, texture);
    texture->width = source->width;
    texture->height = source->height;
    texture->layer_count = source->layer_count;
    texture->mip_levels = source->mip_levels;
    texture->first_level = first_level;
    gl->GenTextures(1, &texture->name);
    gl->BindTexture(GL_TEXTURE_2D_ARRAY, texture->name);
    // Nearest filtering is done in the shader, with texelFetch.
    gl->TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, last ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
    gl->TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    gl->TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    gl->TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    gl->TexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAX_LEVEL, last);
    // Desktop GL 3.3 has no glTexStorage3D.
    for (int level = first_level; level <= source->mip_levels; level++) {
        gl->TexImage3D(GL_TEXTURE_2D_ARRAY, level - first_level, GL_RGBA8, source->width >> level,
                       source->height >> level, source->layer_count, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    }
}

// `scratch` has room for all the smaller levels. With `partly`, only the rows that changed last are sent, widened to
// whole pixels of the smallest level.
static size_t upload_layer(const doll_gl *gl, const doll_gpu_texture *texture, int layer,
                           const doll_texture_layer *source, bool partly, uint8_t *scratch) {
    int block = 1 << texture->mip_levels;
    int top = partly ? source->first_row / block * block : 0;
    int end = partly ? (source->first_row + source->row_count + block - 1) / block * block : texture->height;
    const uint8_t *pixels = source->pixels + (size_t)top * (size_t)texture->width * 4;
    size_t uploaded = 0;
    for (int level = 0; level <= texture->mip_levels; level++) {
        int width = texture->width >> level;
        int height = (end - top) >> level;
        size_t size = (size_t)width * (size_t)height * 4;
        if (level > 0) {
            doll_mipmap_halve(pixels, 2 * width, 2 * height, scratch);
            pixels = scratch;
            scratch += size;
        }
        if (level >= texture->first_level) {
            gl->TexSubImage3D(GL_TEXTURE_2D_ARRAY, level - texture->first_level, 0, top >> level, layer, width, height,
                              1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
            uploaded += size;
        }
    }
    return uploaded;
}

bool doll_gpu_texture_bind(doll_context *context, const doll_device *device, doll_gpu_texture *texture,
                           const doll_texture *source, size_t *uploaded) {
    return doll_gpu_texture_bind_from(context, device, texture, source, 0, uploaded);
}

bool doll_gpu_texture_bind_from(doll_context *context, const doll_device *device, doll_gpu_texture *texture,
                                const doll_texture *source, int first_level, size_t *uploaded) {
    const doll_gl *gl = &device->gl;
    bool same_shape = texture->name && texture->width == source->width && texture->height == source->height &&
                      texture->layer_count == source->layer_count && texture->mip_levels == source->mip_levels &&
                      texture->first_level == first_level;
    gl->BindTexture(GL_TEXTURE_2D_ARRAY, texture->name);
    if (same_shape && texture->revision == source->revision) {
        return true;
    }
    if (!check_source(context, device, source, first_level, DOLL_COUNT(texture->layer_revisions)) ||
        !check_levels(context, source, first_level)) {
        return false;
    }
    // The smaller levels add up to less than a third of the largest.
    uint8_t *scratch =
        source->mip_levels ? doll_allocate_raw(context->heap, (size_t)source->height, (size_t)source->width * 2) : NULL;
    if (source->mip_levels && !scratch) {
        return doll_fail_memory(context);
    }
    doll_gl_forget_errors(gl);
    doll_gl_reset_unpacking(gl);
    if (!same_shape) {
        create(gl, texture, source, first_level);
    }
    for (int i = 0; i < source->layer_count; i++) {
        if (!same_shape || texture->layer_revisions[i] != source->layers[i].revision) {
            const doll_texture_layer *layer = &source->layers[i];
            bool partly = same_shape && texture->layer_revisions[i] == layer->base_revision && layer->first_row >= 0 &&
                          layer->row_count > 0 && layer->row_count <= source->height - layer->first_row;
            *uploaded += upload_layer(gl, texture, i, layer, partly, scratch);
            texture->layer_revisions[i] = source->layers[i].revision;
        }
    }
    doll_release(context->heap, scratch);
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
