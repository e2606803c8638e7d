// Parallax layers: paintings that scroll, repeat and blend, as ordinary triangles or as retained ones.
#include "light/livery.h"
#include "light/state.h"
#include "scenery/effects.h"
#include "world/tints.h"

#define MOST_COPIES 1024

typedef struct doll_backdrop {
    doll_backdrop_desc desc; // its `second_image` lies after the struct
    float blend;
    doll_retained retained;
    doll_surface surface;
    doll_triangles triangles; // the retained ones
    uint64_t recipe;          // a hash of all that they were made from
    int copies;               // that they hold. It only grows, so that zooming settles
    struct doll_backdrop *next_retired;
} doll_backdrop;

// What a sprite draws in this frame.
typedef struct sheet {
    const doll_world *world;
    int images[2]; // the second is -1 if there is only one
    float blend;
    doll_color tint;
    bool adds; // the second image is added to the first, and not laid over it
    bool repeats;
    int copies;
    doll_affine frame; // of the first copy
} sheet;

void doll_backdrops_destroy(doll_backdrop *first, doll_heap *heap) {
    while (first) {
        doll_backdrop *next = first->next_retired;
        doll_triangles_release(&first->triangles, heap);
        doll_release(heap, first);
        first = next;
    }
}

void doll_backdrop_retire(doll_world *world, doll_backdrop *backdrop) {
    if (backdrop && backdrop->retained.revision) {
        backdrop->next_retired = world->scene->retired;
        world->scene->retired = backdrop;
    } else {
        doll_backdrops_destroy(backdrop, &world->heap);
    }
}

static bool have_one_size(const doll_scenery *scenery, int a, int b) {
    doll_vec2 first = scenery->entity->items.items[a]->picture->size;
    doll_vec2 second = scenery->entity->items.items[b]->picture->size;
    return first.x == second.x && first.y == second.y;
}

static doll_status check_desc(doll_world *world, const doll_actor *sprite, const doll_backdrop_desc *desc) {
    const doll_setting *setting = doll_actor_setting(sprite);
    if (setting && setting->is_decal) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a decal cannot be a backdrop too");
    }
    if (!doll_is_sane(desc->scroll.x) || !doll_is_sane(desc->scroll.y) || !doll_is_sane(desc->anchor.x) ||
        !doll_is_sane(desc->anchor.y)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT,
                               "the scroll and anchor must be finite and within 1e9 of zero");
    }
    if (!desc->second_image) {
        return DOLL_OK;
    }
    int first = doll_sprite_image(sprite);
    int second = doll_find_scenery_image(world, desc->second_image);
    if (second < 0) {
        return world->error.status;
    }
    if (first >= 0 && !have_one_size(world->library->scenery, first, second)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "\"%s\" must have the size of \"%s\" to blend with it",
                               desc->second_image, doll_library_scenery(world->library, first)->name);
    }
    return DOLL_OK;
}

static doll_backdrop *make_backdrop(doll_world *world, const doll_backdrop_desc *desc) {
    size_t name_size = desc->second_image ? strlen(desc->second_image) + 1 : 0;
    doll_backdrop *backdrop = doll_allocate(&world->heap, 1, sizeof *backdrop + name_size);
    if (!backdrop) {
        doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a backdrop");
        return NULL;
    }
    backdrop->desc = *desc;
    if (desc->second_image) {
        backdrop->desc.second_image = memcpy(backdrop + 1, desc->second_image, name_size);
    }
    return backdrop;
}

doll_status doll_set_backdrop(doll_world *world, doll_character sprite, const doll_backdrop_desc *desc) {
    doll_actor *actor;
    doll_status status = doll_world_sprite(world, sprite, &actor);
    if (status == DOLL_OK && desc) {
        status = check_desc(world, actor, desc);
    }
    if (status != DOLL_OK) {
        return status;
    }
    doll_setting *setting = doll_setting_of(world, actor);
    doll_backdrop *backdrop = setting && desc ? make_backdrop(world, desc) : NULL;
    if (!setting || (desc && !backdrop)) {
        return DOLL_ERROR_MEMORY;
    }
    if (backdrop && setting->backdrop) {
        backdrop->blend = setting->backdrop->blend;
    }
    doll_backdrop_retire(world, setting->backdrop);
    setting->backdrop = backdrop;
    return DOLL_OK;
}

doll_status doll_set_backdrop_blend(doll_world *world, doll_character sprite, float amount) {
    doll_actor *actor;
    doll_status status = doll_world_sprite(world, sprite, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    const doll_setting *setting = doll_actor_setting(actor);
    if (!setting || !setting->backdrop || !setting->backdrop->desc.second_image) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "only a backdrop with a second_image can blend");
    }
    if (!doll_is_fraction(amount)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a backdrop's blend must be from 0 to 1");
    }
    setting->backdrop->blend = amount;
    return DOLL_OK;
}

// The second image goes by its name, so that it outlives a reload. One that no longer fits is left out.
static void choose_images(sheet *s, const doll_backdrop *backdrop) {
    const doll_scenery *scenery = s->world->library->scenery;
    const char *name = backdrop->desc.second_image;
    int second = name && backdrop->blend > 0 ? doll_index_find(&scenery->images.names, name) : -1;
    if (second >= 0 && have_one_size(scenery, s->images[0], second)) {
        s->images[1] = second;
        s->blend = backdrop->blend;
        s->adds = !doll_is_shaded(s->world) || scenery->paintings[second].is_sheer || s->tint.a < 1;
    }
}

// Moves the frame to the first copy that the view shows, and counts the copies. It may count one too many, so that the
// count does not change as the view scrolls.
static void cover_view(sheet *s, const doll_affine *view) {
    const doll_picture *picture = s->world->library->scenery->entity->items.items[s->images[0]]->picture;
    doll_affine inverse;
    if (picture->size.x < 1 || !doll_affine_invert(doll_affine_multiply(*view, s->frame), &inverse)) {
        s->copies = 0;
        return;
    }
    double width = picture->size.x;
    // A copy starts one pixel into the image, after the joint. One more on each side allows for rounding.
    double half = fmin(fabsf(inverse.a) + fabsf(inverse.b) + 2, (MOST_COPIES - 1) * width / 2);
    double shift = floor((inverse.x + picture->pivot.x * width - half) / width) * width;
    s->copies = (int)ceil(2 * half / width) + 1;
    s->frame.x = (float)(s->frame.x + s->frame.a * shift);
    s->frame.y = (float)(s->frame.y + s->frame.c * shift);
}

// Two premultiplied images of one outline mix exactly if the first covers what is behind and the second only adds.
// Light and palettes need each pixel's whole colour, though, so under them a solid image is laid over the first.
static doll_color color_of(const sheet *s, int which) {
    doll_color tint = s->tint;
    float share = which == 0 ? 1 - s->blend : s->blend;
    if (!s->adds) {
        return (doll_color){tint.r, tint.g, tint.b, which == 0 ? tint.a : tint.a * share};
    }
    return (doll_color){tint.r * share, tint.g * share, tint.b * share, tint.a};
}

static bool add_chunk(const sheet *s, int which, int index, int copy, doll_triangles *to, doll_heap *heap,
                      int first_vertex, const doll_affine *view) {
    const doll_painting *painting = &s->world->library->scenery->paintings[s->images[which]];
    doll_chunk chunk = painting->chunks.items[index];
    doll_area *shown = &chunk.shown;
    if (s->repeats && painting->width >= 2 && index < painting->first_joint) { // the joint shows the outer columns
        int end = shown->x + shown->width < painting->width ? shown->x + shown->width : painting->width - 1;
        shown->x = shown->x > 0 ? shown->x : 1;
        shown->width = end - shown->x;
    }
    if (shown->width <= 0 || (which == 0 && s->blend == 1)) {
        return true;
    }
    doll_quad quad =
        doll_chunk_quad(s->world, s->images[0], &chunk, copy * painting->width, s->frame, color_of(s, which));
    if (which == 1 && s->adds && s->blend < 1) {
        quad.low.color[3] = doll_is_shaded(s->world); // with none at all it would count as a light, and stay unlit
    }
    return doll_quad_add(to, heap, first_vertex, &quad, NULL, view);
}

// Goes from left to right, so that what a view shows is one range of the triangles.
static bool add_sheet(const sheet *s, doll_triangles *to, doll_heap *heap, const doll_affine *view) {
    const doll_painting *paintings = s->world->library->scenery->paintings;
    const doll_chunk *chunks[2] = {0};
    int counts[2] = {0};
    for (int i = 0; i < 2 && s->images[i] >= 0; i++) {
        const doll_painting *painting = &paintings[s->images[i]];
        chunks[i] = painting->chunks.items;
        counts[i] = s->repeats ? painting->chunks.count : painting->first_joint;
    }
    int first_vertex = to->positions.count;
    for (int copy = 0; copy < s->copies; copy++) {
        for (int next[2] = {0}; next[0] < counts[0] || next[1] < counts[1];) {
            int which =
                next[0] == counts[0] || (next[1] < counts[1] && chunks[1][next[1]].column < chunks[0][next[0]].column);
            if (!add_chunk(s, which, next[which]++, copy, to, heap, first_vertex, view)) {
                return false;
            }
        }
    }
    return true;
}

static uint64_t recipe_of(const sheet *s) {
    doll_vec2 pivot = s->world->library->scenery->entity->items.items[s->images[0]]->picture->pivot;
    const float numbers[] = {s->blend,   s->tint.r,  s->tint.g,  s->tint.b, s->tint.a, s->frame.a,
                             s->frame.b, s->frame.c, s->frame.d, pivot.x,   pivot.y};
    const int counts[] = {s->images[0], s->images[1], s->copies, s->repeats, s->adds, doll_is_shaded(s->world)};
    uint64_t hash = doll_hash_bytes(s->world->library->atlas.texture.revision, numbers, sizeof numbers);
    return doll_hash_bytes(hash, counts, sizeof counts) | 1;
}

static bool refresh_retained(doll_world *world, doll_backdrop *backdrop, sheet s) {
    backdrop->copies = s.repeats && backdrop->copies > s.copies ? backdrop->copies : s.copies;
    s.copies = backdrop->copies;
    s.frame.x = s.frame.y = 0;
    uint64_t recipe = recipe_of(&s);
    if (recipe == backdrop->recipe) {
        return true;
    }
    doll_triangles *t = &backdrop->triangles;
    backdrop->recipe = 0;
    t->positions.count = t->vertices.count = t->indices.count = 0;
    if (!add_sheet(&s, t, &world->heap, NULL)) {
        return false;
    }
    size_t count = (size_t)t->positions.count;
    uint64_t revision = count ? doll_hash_bytes(0, t->positions.items, count * sizeof(doll_vec2)) : 0;
    revision = count ? doll_hash_bytes(revision, t->vertices.items, count * sizeof(doll_vertex)) : 0;
    backdrop->retained = (doll_retained){t->positions.items, t->vertices.items, t->positions.count,
                                         t->indices.items,   t->indices.count,  .revision = revision | 1};
    backdrop->recipe = recipe;
    return true;
}

static bool plan_retained(doll_world *world, doll_backdrop *backdrop, const sheet *s, doll_finish finish,
                          const doll_affine *view) {
    if (!refresh_retained(world, backdrop, *s)) {
        return false;
    }
    backdrop->retained.surface = NULL;
    if (doll_is_shaded(world)) {
        backdrop->surface = doll_lighting_surface(world, finish);
        if (doll_livery_of(finish.actor) && finish.end_piece > 0) {
            memcpy(backdrop->surface.dye, doll_livery_dye(finish.actor, finish.actor->pieces),
                   sizeof backdrop->surface.dye);
        }
        backdrop->retained.surface = &backdrop->surface;
    }
    doll_batch batch = {.material = doll_material_of(finish.actor),
                        .retained = &backdrop->retained,
                        .offset = {s->frame.x, s->frame.y}};
    doll_affine moved = DOLL_IDENTITY;
    moved.x = batch.offset.x;
    moved.y = batch.offset.y;
    moved = view ? doll_affine_multiply(*view, moved) : moved;
    for (int quad = 0; quad < backdrop->retained.index_count / 6; quad++) {
        const doll_vec2 *corners = backdrop->retained.positions + (ptrdiff_t)4 * quad;
        if (doll_rect_in_view(view ? &moved : NULL, doll_rect_around(DOLL_EMPTY_RECT, corners, 4))) {
            batch.first_index = batch.index_count ? batch.first_index : 6 * quad;
            batch.index_count = 6 * (quad + 1) - batch.first_index;
        }
    }
    world->stats.drawn += batch.index_count > 0;
    doll_scene *scene = world->scene;
    scene->retained_triangles += batch.index_count / 3;
    return batch.index_count == 0 ||
           (DOLL_PUSH(&world->heap, world->drawer->items, (doll_draw_item){.source = scene->batches.count}) &&
            DOLL_PUSH(&world->heap, scene->batches, batch));
}

doll_vec2 doll_scroll_of(const doll_world *world, const doll_actor *actor) {
    const doll_backdrop *backdrop = doll_backdrop_of(actor);
    if (!backdrop || !world->scene->has_eye) {
        return (doll_vec2){0, 0};
    }
    const doll_backdrop_desc *desc = &backdrop->desc;
    return (doll_vec2){(world->scene->eye.x - desc->anchor.x) * (1 - desc->scroll.x),
                       (world->scene->eye.y - desc->anchor.y) * (1 - desc->scroll.y)};
}

bool doll_backdrop_plan(doll_world *world, const doll_actor *sprite, const doll_affine *view) {
    doll_backdrop *backdrop = doll_backdrop_of(sprite);
    sheet s = {world,
               {doll_sprite_image(sprite), -1},
               .tint = sprite->extras ? doll_tints_multiply(sprite, 0, sprite->placement.tint) : sprite->placement.tint,
               .copies = 1,
               .frame = sprite->transform};
    if (backdrop) {
        choose_images(&s, backdrop);
    }
    if (backdrop && view) {
        doll_vec2 scroll = doll_scroll_of(world, sprite);
        s.frame.x += scroll.x;
        s.frame.y += scroll.y;
        s.repeats = backdrop->desc.repeat;
        if (s.repeats) {
            cover_view(&s, view);
        }
    }
    if (s.copies == 0 || !(s.tint.a * 255 >= 0.5F)) {
        return true;
    }
    if (backdrop && world->retains_backdrops) {
        return plan_retained(world, backdrop, &s, doll_sprite_finish(sprite), view);
    }
    doll_mark mark = doll_mark_prepared(world);
    if (!add_sheet(&s, &world->drawer->prepared, &world->heap, view)) {
        return false;
    }
    return doll_add_as_sprite(world, mark, sprite);
}
