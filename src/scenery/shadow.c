// Soft blobs under a character's body and feet.
#include "base/letters.h"
#include "scenery/effects.h"
#include "world/look.h"

// A blob fades towards its rim, so it is made wider than what casts it. These are radii over widths.
#define BODY_SPREAD 0.8F
#define FOOT_SPREAD 0.9F
// The default fade height, over the pose's height; and the feet's over the body's.
#define FADE_HEIGHTS 1.5F
#define FOOT_FADE 0.125F

// Something that casts one blob.
typedef struct caster {
    float x, radius; // of the blob, with the light overhead and no gap
    float bottom, top;
} caster;

static bool names_a_foot(const char *name) {
    for (; *name; name++) {
        if (doll_skip_word(name, "foot")) {
            return true;
        }
    }
    return false;
}

void doll_shadow_rebind(const doll_world *world, const doll_actor *actor, doll_shadow *shadow) {
    const doll_entity *entity = actor->entity;
    shadow->foot_count = 0;
    for (int i = 0; shadow->finds_feet && i < entity->rig->slot_count && shadow->foot_count < DOLL_MOST_FEET; i++) {
        if (entity->parts[i].first == i && entity->parts[i].entry >= 0 && names_a_foot(entity->rig->slots[i].name)) {
            shadow->feet[shadow->foot_count++] = i;
        }
    }
    for (int i = 0; i < DOLL_MOST_FEET; i++) {
        uint32_t id = shadow->foot_names[i].id;
        int slot = id ? doll_index_find(&entity->slots, world->library->names.items[id - 1].text) : -1;
        if (slot >= 0) {
            shadow->feet[shadow->foot_count++] = entity->parts[slot].first;
        }
    }
}

static bool is_length(float value) {
    return value >= 0 && doll_is_sane(value);
}

static doll_status read_desc(doll_world *world, const doll_actor *actor, const doll_shadow_desc *desc,
                             doll_shadow *shadow) {
    doll_color color = desc->color;
    if (!doll_is_color(color) || !is_length(desc->size) || !is_length(desc->fade_height) ||
        !doll_is_fraction(desc->flatness) || !doll_is_sane(desc->slant.x) || !doll_is_sane(desc->slant.y)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT,
                               "a shadow's colour and flatness must be from 0 to 1, its size and fade_height from 0 to "
                               "1e9, and its slant within 1e9 of zero");
    }
    *shadow = (doll_shadow){.color = color.r + color.g + color.b + color.a > 0 ? color : (doll_color){0, 0, 0, 0.55F},
                            .size = desc->size > 0 ? desc->size : 1,
                            .flatness = desc->flatness > 0 ? desc->flatness : 0.25F,
                            .fade_height = desc->fade_height,
                            .slant = desc->slant,
                            .finds_feet = !desc->no_feet};
    for (int i = 0; i < DOLL_MOST_FEET && !desc->no_feet; i++) {
        if (!desc->feet[i]) {
            continue;
        }
        int slot = doll_actor_find(world, actor, &actor->entity->slots, "part", desc->feet[i]);
        if (slot < 0) {
            return world->error.status;
        }
        shadow->foot_names[i] = doll_library_name(world->library, actor->entity->rig->slots[slot].name);
        shadow->finds_feet = false;
    }
    doll_shadow_rebind(world, actor, shadow);
    return DOLL_OK;
}

doll_status doll_set_shadow(doll_world *world, doll_character character, const doll_shadow_desc *desc) {
    doll_actor *actor;
    doll_shadow shadow = {0};
    doll_status status = doll_world_actor(world, character, &actor);
    if (status == DOLL_OK && desc) {
        status = read_desc(world, actor, desc, &shadow);
    }
    if (status != DOLL_OK || (!desc && !doll_actor_setting(actor))) {
        return status;
    }
    doll_setting *setting = doll_setting_of(world, actor);
    if (!setting) {
        return DOLL_ERROR_MEMORY;
    }
    setting->has_shadow = desc != NULL;
    setting->shadow = shadow;
    world->scene->has_overlays |= setting->has_shadow;
    return DOLL_OK;
}

// The body's blob goes by how the pieces' area is spread along x, so that a thin spear hardly moves it. A lone box
// gives its own middle and width. False if nothing has any area.
static bool find_casters(const doll_world *world, const doll_actor *actor, const doll_shadow *shadow, caster *body,
                         doll_rect *feet) {
    doll_vec2 *points = world->workers.items->points;
    double area = 0;
    double moment = 0;
    double spread = 0;
    doll_rect all = DOLL_EMPTY_RECT;
    for (const doll_piece *piece = actor->pieces; piece < actor->pieces + actor->drawn_count; piece++) {
        doll_piece_points(world, actor, piece, points);
        doll_rect box = doll_rect_around(DOLL_EMPTY_RECT, points, doll_piece_vertices(piece));
        if (!(box.max.x > box.min.x) || piece->color[3] == 0) { // light that adds casts no shadow
            continue;
        }
        const doll_vec2 corners[] = {box.min, box.max};
        double width = (double)box.max.x - box.min.x;
        double middle = box.min.x + width / 2 - actor->transform.x;
        double weight = width * (box.max.y - box.min.y) * piece->color[3];
        area += weight;
        moment += weight * middle;
        spread += weight * (middle * middle + width * width / 12);
        all = doll_rect_around(all, corners, 2);
        for (int i = 0; i < shadow->foot_count; i++) {
            if (shadow->feet[i] == actor->entity->parts[piece->slot].first) {
                feet[i] = doll_rect_around(feet[i], corners, 2);
            }
        }
    }
    if (!(area > 0)) {
        return false;
    }
    double mean = moment / area;
    double width = sqrt(12 * fmax(spread / area - mean * mean, 0));
    *body = (caster){actor->transform.x + (float)mean, BODY_SPREAD * (float)width, all.min.y, all.max.y};
    return true;
}

typedef struct casting {
    doll_world *world;
    const doll_shadow *shadow;
    const doll_affine *view;
    doll_floor floor;
    doll_vec2 slant;
    float alpha;
    doll_mark mark;
} casting;

// A blob reaches from where the caster's bottom is thrown to where its middle is.
static bool add_blob(const casting *c, caster from, float fade_height) {
    const doll_shadow *shadow = c->shadow;
    float gap = fmaxf(from.bottom - doll_ground_raise(c->floor.ground, (doll_vec2){from.x, c->floor.y}).y, 0);
    float nearness = 1 - gap / fade_height;
    if (!(nearness > 0)) {
        return true;
    }
    float radius = from.radius * shadow->size * (1 + nearness) / 2;
    float reach = (from.top - from.bottom) / 4;
    doll_vec2 slant = c->slant;
    float length = sqrtf(slant.x * slant.x + slant.y * slant.y);
    float stretch = length > 1e-6F ? reach / length : 0;
    doll_affine frame = {.a = radius + stretch * slant.x * slant.x,
                         .b = stretch * slant.x * slant.y,
                         .c = stretch * slant.x * slant.y * shadow->flatness,
                         .d = (radius + stretch * slant.y * slant.y) * shadow->flatness,
                         .x = from.x + slant.x * (gap + reach),
                         .y = c->floor.y + slant.y * (gap + reach) * shadow->flatness};
    if (!doll_is_sane(frame.a) || !doll_is_sane(frame.d) || !doll_is_sane(frame.x) || !doll_is_sane(frame.y)) {
        return true;
    }
    const doll_library *library = c->world->library;
    const doll_tile *blob = &library->atlas.tiles.items[library->stock.blob];
    doll_color color = shadow->color;
    color.a *= c->alpha * nearness;
    doll_quad quad = {frame,
                      {{-1, -1}, {1, 1}},
                      doll_tile_vertex(blob, (doll_vec2){0, 0}, color),
                      doll_tile_vertex(blob, (doll_vec2){1, 1}, color)};
    return doll_quad_add(&c->world->drawer->prepared, &c->world->heap, c->mark.first_vertex, &quad, c->floor.ground,
                         c->view);
}

// Needs no pose. Lights add at most 1 to the slant.
static bool may_be_seen(const casting *c, const doll_actor *actor) {
    const doll_shadow *shadow = c->shadow;
    float radius = doll_actor_radius(c->world, actor);
    float highest = shadow->fade_height > 0 ? shadow->fade_height : 2 * radius * FADE_HEIGHTS;
    float thrown = (1 + fabsf(shadow->slant.x) + fabsf(shadow->slant.y)) * (highest + radius);
    return doll_near_view(c->view, doll_ground_raise(c->floor.ground, (doll_vec2){actor->transform.x, c->floor.y}),
                          radius * (1 + 3 * shadow->size) + thrown);
}

bool doll_shadow_plan(doll_world *world, doll_actor *actor, const doll_affine *view) {
    const doll_shadow *shadow = &doll_actor_setting(actor)->shadow;
    casting c = {world,
                 shadow,
                 view,
                 doll_floor_of(world, actor),
                 shadow->slant,
                 actor->placement.tint.a * (doll_tie_of(actor) ? doll_tie_of(actor)->tint.a : 1),
                 doll_mark_prepared(world)};
    if (!may_be_seen(&c, actor)) {
        return true;
    }
    doll_actor_refresh(world, actor);
    caster body;
    doll_rect feet[DOLL_MOST_FEET] = {DOLL_EMPTY_RECT, DOLL_EMPTY_RECT, DOLL_EMPTY_RECT, DOLL_EMPTY_RECT};
    if (!find_casters(world, actor, shadow, &body, feet)) {
        return true;
    }
    doll_key_light light = doll_key_light_at(world, (doll_vec2){body.x, (body.bottom + body.top) / 2});
    c.slant.x -= light.toward.x * light.share;
    // In a side view a light that is higher up is not further back.
    c.slant.y -= world->sort == DOLL_SORT_Y ? light.toward.y * light.share : 0;
    float fade_height = shadow->fade_height > 0 ? shadow->fade_height : FADE_HEIGHTS * (body.top - body.bottom);
    bool added = add_blob(&c, body, fade_height);
    for (int i = 0; added && i < shadow->foot_count; i++) {
        doll_rect box = feet[i];
        caster foot = {(box.min.x + box.max.x) / 2, FOOT_SPREAD * (box.max.x - box.min.x), box.min.y, box.max.y};
        added = box.min.x > box.max.x || add_blob(&c, foot, fade_height * FOOT_FADE);
    }
    return added &&
           doll_add_since(world, c.mark, DOLL_BLEND_NORMAL, (doll_finish){.kind = DOLL_FINISH_UNLIT, .actor = actor});
}
