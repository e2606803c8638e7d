#include "gles/shading.h"

#define FIRST_ATTRIBUTE 4 // as in shaders/surface_varyings.glsl
#define ATTRIBUTE_COUNT 4
#define TILE_ROW 1024 // as in shaders/light.glsl
#define MOST_TILE_ROWS 2048
#define PALETTE_SIDE 32

_Static_assert(sizeof(doll_surface) == (size_t)4 * ATTRIBUTE_COUNT, "a surface is four attributes of four bytes");
_Static_assert(sizeof(doll_shown_light) == 32, "a light is two texels");

// The shader follows the entries, so a wrong one could make it loop for long or read outside a texture.
static bool are_whole(const doll_light_tiles *tiles, int light_count) {
    int64_t tile_count = (int64_t)tiles->columns * tiles->rows;
    if (!tiles->entries || tiles->columns < 1 || tiles->rows < 1 || tiles->entry_count <= tile_count ||
        tiles->entry_count > TILE_ROW * MOST_TILE_ROWS) {
        return false;
    }
    bool whole = true;
    for (int i = 0; i <= tile_count; i++) {
        whole &= tiles->entries[i] > tile_count && tiles->entries[i] <= (uint32_t)tiles->entry_count;
    }
    for (int i = (int)tile_count + 1; i < tiles->entry_count; i++) {
        whole &= tiles->entries[i] < (uint32_t)light_count;
    }
    return whole;
}

static bool has_shape(const doll_texture *texture, int width, int height, int layer_count) {
    return !texture || (texture->width == width && texture->height == height && texture->layer_count == layer_count);
}

bool doll_shading_check(doll_context *context, const doll_draw_list *list) {
    const doll_shading *shading = list->shading;
    const doll_texture *atlas = list->texture;
    bool whole = !shading ||
                 ((shading->surfaces || list->vertex_count == 0) && (unsigned)shading->quality <= DOLL_LIGHT_NORMALS &&
                  (unsigned)shading->light_count <= DOLL_MAX_LIGHTS && (shading->lights || !shading->light_count) &&
                  are_whole(&shading->tiles, shading->light_count) &&
                  (!atlas || has_shape(shading->maps, atlas->width, atlas->height, atlas->layer_count)) &&
                  has_shape(shading->palette, PALETTE_SIDE, PALETTE_SIDE, PALETTE_SIDE));
    return whole ||
           doll_fail(context, DOLL_ERROR_ARGUMENT, "the draw list's shading lacks an array, or does not fit it");
}

void doll_shading_choose(const doll_shading *shading, doll_permutation *permutation) {
    if (shading) {
        permutation->options[DOLL_OPTION_SHADING] =
            (uint8_t)(shading->maps ? DOLL_SHADING_GRADIENT + (int)shading->quality : DOLL_SHADING_UNMAPPED);
        permutation->options[DOLL_OPTION_RETRO] = shading->palette || shading->pixel_size > 0;
    }
}

static void activate(const doll_gl *gl, doll_unit unit) {
    gl->ActiveTexture(GL_TEXTURE0 + unit);
    gl->BindSampler(unit, 0);
}

// Binds a texture that is only fetched from.
static void bind_table(const doll_gl *gl, doll_unit unit, GLuint *name) {
    bool is_new = !*name;
    activate(gl, unit);
    if (is_new) {
        gl->GenTextures(1, name);
    }
    gl->BindTexture(GL_TEXTURE_2D, *name);
    if (is_new) {
        gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    }
}

// The tables are made anew each frame, which lets the driver hand out fresh memory instead of waiting.
static void upload_lights(const doll_gl *gl, doll_gpu_shading *gpu, const doll_shading *shading) {
    static const doll_shown_light none = {.radius = 1};
    bind_table(gl, DOLL_UNIT_LIGHTS, &gpu->lights);
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 2, shading->light_count ? shading->light_count : 1, 0, GL_RGBA,
                   GL_FLOAT, shading->light_count ? shading->lights : &none);
    const doll_light_tiles *tiles = &shading->tiles;
    int full_rows = tiles->entry_count / TILE_ROW;
    bind_table(gl, DOLL_UNIT_TILES, &gpu->tiles);
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_R32UI, TILE_ROW, gpu->tile_rows, 0, GL_RED_INTEGER, GL_UNSIGNED_INT, NULL);
    if (full_rows) {
        gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, TILE_ROW, full_rows, GL_RED_INTEGER, GL_UNSIGNED_INT, tiles->entries);
    }
    if (tiles->entry_count % TILE_ROW) {
        gl->TexSubImage2D(GL_TEXTURE_2D, 0, 0, full_rows, tiles->entry_count % TILE_ROW, 1, GL_RED_INTEGER,
                          GL_UNSIGNED_INT, tiles->entries + (ptrdiff_t)full_rows * TILE_ROW);
    }
}

static bool bind_array(doll_context *context, const doll_device *device, doll_unit unit, doll_gpu_texture *texture,
                       const doll_texture *source, size_t *uploaded) {
    activate(&device->gl, unit);
    return !source || doll_gpu_texture_bind(context, device, texture, source, uploaded);
}

bool doll_shading_bind_textures(doll_context *context, const doll_device *device, doll_gpu_shading *gpu,
                                const doll_shading *shading, size_t *uploaded) {
    const doll_gl *gl = &device->gl;
    int rows = (shading->tiles.entry_count + TILE_ROW - 1) / TILE_ROW;
    bool grows = rows > gpu->tile_rows;
    if (grows) {
        doll_gl_forget_errors(gl);
        gpu->tile_rows = rows;
    }
    doll_gl_reset_unpacking(gl);
    upload_lights(gl, gpu, shading);
    if (grows && !doll_gl_check(context, gl, "uploading the lights")) {
        gpu->tile_rows = 0;
    }
    bool bound = gpu->tile_rows > 0 &&
                 bind_array(context, device, DOLL_UNIT_MAPS, &gpu->maps, shading->maps, uploaded) &&
                 bind_array(context, device, DOLL_UNIT_PALETTE, &gpu->palette, shading->palette, uploaded);
    gl->ActiveTexture(GL_TEXTURE0 + DOLL_UNIT_ATLAS);
    return bound;
}

bool doll_shading_bind_surfaces(doll_context *context, const doll_gl *gl, doll_gpu_shading *gpu,
                                const doll_draw_list *list, size_t *uploaded) {
    if (!list->shading) {
        for (GLuint i = 0; gpu->surfaces && i < ATTRIBUTE_COUNT; i++) {
            gl->DisableVertexAttribArray(FIRST_ATTRIBUTE + i);
        }
        return true;
    }
    bool grows = list->vertex_count > gpu->most_surfaces;
    if (grows) {
        doll_gl_forget_errors(gl);
    }
    if (!gpu->surfaces) {
        gl->GenBuffers(1, &gpu->surfaces);
    }
    size_t size = (size_t)list->vertex_count * sizeof(doll_surface);
    gl->BindBuffer(GL_ARRAY_BUFFER, gpu->surfaces);
    gl->BufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size, list->shading->surfaces, GL_STREAM_DRAW);
    *uploaded += size;
    for (GLuint i = 0; i < ATTRIBUTE_COUNT; i++) {
        gl->EnableVertexAttribArray(FIRST_ATTRIBUTE + i);
        gl->VertexAttribPointer(FIRST_ATTRIBUTE + i, 4, i + 1 < ATTRIBUTE_COUNT ? GL_UNSIGNED_BYTE : GL_BYTE, GL_FALSE,
                                sizeof(doll_surface), (const void *)((size_t)4 * i)); // NOLINT(*-int-to-ptr)
    }
    if (grows && !doll_gl_check(context, gl, "uploading the surfaces")) {
        return false;
    }
    gpu->most_surfaces = grows ? list->vertex_count : gpu->most_surfaces;
    return true;
}

void doll_shading_set_surface(const doll_gl *gl, const doll_surface *surface) {
    const doll_surface *s = surface;
    gl->VertexAttrib4f(FIRST_ATTRIBUTE, s->dye[0], s->dye[1], s->dye[2], s->dye[3]);
    gl->VertexAttrib4f(FIRST_ATTRIBUTE + 1, s->light[0], s->light[1], s->light[2], s->per_pixel);
    gl->VertexAttrib4f(FIRST_ATTRIBUTE + 2, s->rim[0], s->rim[1], s->rim[2], s->fog);
    gl->VertexAttrib4f(FIRST_ATTRIBUTE + 3, s->toward[0], s->toward[1], s->plain, 0);
}

void doll_shading_set_uniforms(const doll_gl *gl, const doll_shader *shader, const doll_shading *shading) {
    doll_transform m = shading->tiles.from_world;
    doll_color ambient = shading->ambient;
    gl->Uniform4fv(shader->uniforms[DOLL_UNIFORM_TILE_GRID], 2,
                   (float[]){m.a, m.b, m.x, (float)shading->tiles.columns, m.c, m.d, m.y, (float)shading->tiles.rows});
    gl->Uniform4f(shader->uniforms[DOLL_UNIFORM_AMBIENT], ambient.r, ambient.g, ambient.b, shading->rim);
    gl->Uniform3f(shader->uniforms[DOLL_UNIFORM_FOG], shading->fog.r, shading->fog.g, shading->fog.b);
    gl->Uniform3f(shader->uniforms[DOLL_UNIFORM_RETRO], shading->pixel_size, shading->palette ? 1 : 0, shading->dither);
}

void doll_shading_unbind(const doll_gl *gl) {
    for (GLuint unit = DOLL_UNIT_MAPS; unit <= DOLL_UNIT_TILES; unit++) {
        gl->ActiveTexture(GL_TEXTURE0 + unit);
        gl->BindTexture(unit < DOLL_UNIT_LIGHTS ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D, 0);
    }
    gl->ActiveTexture(GL_TEXTURE0 + DOLL_UNIT_ATLAS);
}

void doll_shading_delete(const doll_gl *gl, doll_gpu_shading *gpu) {
    if (gpu->surfaces) {
        gl->DeleteBuffers(1, &gpu->surfaces);
    }
    if (gpu->lights) {
        gl->DeleteTextures(2, (GLuint[]){gpu->lights, gpu->tiles});
    }
    doll_gpu_texture_delete(gl, &gpu->maps);
    doll_gpu_texture_delete(gl, &gpu->palette);
    *gpu = (doll_gpu_shading){0};
}
