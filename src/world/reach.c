// An entity's reach is measured by playing every clip through the real solver, so constraints count too.
#include "world/reach.h"

#include "pose/sample.h"
#include "world/control/controls.h"
#include "world/extras.h"

// For what the samples miss: moments between them, blends, layers, and skins that switch constraints off.
#define MARGIN 1.5F
#define SAMPLES_A_SECOND 30
#define MOST_SAMPLES_A_CLIP 128

// The most that a bone's origin strays and that its axes stretch.
typedef struct extent {
    float distance, stretch;
} extent;

typedef struct survey {
    const doll_world *world;
    const doll_actor *actor;
    extent *extents;          // by bone
    doll_affine *bones;       // for each lane
    const uint32_t *switches; // all on
} survey;

static float larger(float a, float b) {
    return a > b ? a : b;
}

static float length(float x, float y) {
    return sqrtf(x * x + y * y);
}

// The greater singular value.
static float stretch_of(doll_affine m) {
    return (length(m.a + m.d, m.c - m.b) + length(m.a - m.d, m.c + m.b)) / 2;
}

static void survey_clip(const survey *s, const doll_clip *clip) {
    const doll_rig *rig = s->actor->entity->rig;
    const doll_kernels *kernels = s->world->kernels;
    const doll_worker *worker = s->world->workers.items;
    float duration = clip ? clip->duration : 0;
    int steps = (int)doll_clamp(duration * SAMPLES_A_SECOND, 1, MOST_SAMPLES_A_CLIP);
    doll_lane lanes[DOLL_MOST_LANES];
    for (int step = 0; step <= steps;) {
        int count = 0;
        for (; count < kernels->lanes && step <= steps; count++, step++) {
            lanes[count] = (doll_lane){.row = worker->rows + (ptrdiff_t)count * rig->row_size,
                                       .entries = s->actor->wardrobe.entries,
                                       .switches = rig->has_skin_switches ? s->switches : NULL,
                                       .root_alpha = 1,
                                       .bones = s->bones + (ptrdiff_t)count * rig->bone_count,
                                       .alphas = rig->rigid ? worker->alphas : NULL};
            doll_sample_pose(kernels, rig, clip, duration * (float)step / (float)steps, lanes[count].row);
        }
        kernels->solve(rig, lanes, count, worker->solver);
        for (int i = 0; i < count * rig->bone_count; i++) {
            extent *most = &s->extents[i % rig->bone_count];
            most->distance = larger(most->distance, length(s->bones[i].x, s->bones[i].y));
            most->stretch = larger(most->stretch, stretch_of(s->bones[i]));
        }
    }
}

static float radius_of(doll_vec2 size, doll_vec2 pivot) {
    return length(size.x * (fabsf(pivot.x - 0.5F) + 0.5F), size.y * (fabsf(pivot.y - 0.5F) + 0.5F));
}

static float largest_item(float radius, const doll_item_info *const *items, int count) {
    for (int i = 0; i < count; i++) {
        radius = items[i]->image ? larger(radius, radius_of(items[i]->image->size, items[i]->image->pivot)) : radius;
    }
    return radius;
}

static float item_radius(const doll_entity_info *info) {
    float radius = 0;
    for (int i = 0; i < info->part_count; i++) {
        radius = largest_item(radius, info->parts[i]->items, info->parts[i]->item_count);
    }
    for (int i = 0; i < info->weapon_type_count; i++) {
        radius = largest_item(radius, info->weapon_types[i]->weapons, info->weapon_types[i]->weapon_count);
    }
    return radius;
}

static float sprite_reach(const doll_entity *entity, const doll_attachment *a, extent bone, float items) {
    doll_vec2 size = a->sprite.size.x != 0 || a->sprite.size.y != 0 ? a->sprite.size : entity->pictures[a->image].size;
    float radius = larger(items, radius_of(size, a->sprite.pivot)) +
                   length(a->sprite.shift.x * size.x, a->sprite.shift.y * size.y);
    return bone.distance +
           bone.stretch * (length(a->sprite.local.x, a->sprite.local.y) + stretch_of(a->sprite.local) * radius);
}

static float furthest_morph(const doll_attachment *leader) {
    float most = 0;
    for (const doll_morph *morph = leader->morphs; leader->morph_count && morph < leader->morphs + leader->morph_count;
         morph++) {
        for (int i = 0; i < morph->term_count * 2 * DOLL_CHUNK; i += 2) {
            most = larger(most, length(morph->offsets[i], morph->offsets[i + 1]));
        }
    }
    return most;
}

static float mesh_reach(const survey *s, const doll_attachment *a, int slot_bone) {
    const doll_geometry *geometry = a->geometry;
    float morph = furthest_morph(&s->actor->entity->rig->attachments[a->leader]);
    float vertices[DOLL_CHUNK] = {0};
    float reach = 0;
    for (int i = 0; i < geometry->term_count; i++) {
        const doll_term *term = &geometry->terms[i];
        extent bone = s->extents[geometry->weighted ? geometry->heads[i].bone : slot_bone];
        for (size_t k = 0; k < DOLL_CHUNK; k++) {
            vertices[k] += fabsf(term->weights[k]) * bone.distance +
                           bone.stretch * length(term->positions[2 * k], term->positions[2 * k + 1]);
            reach = larger(reach, vertices[k] + bone.stretch * morph);
            vertices[k] = geometry->heads[i].ends_chunk ? 0 : vertices[k];
        }
    }
    return reach;
}

static float entry_reach(const survey *s, int entry, int attachment, float items) {
    const doll_entity *entity = s->actor->entity;
    const doll_rig *rig = entity->rig;
    const doll_attachment *a = attachment == DOLL_NONE ? NULL : &rig->attachments[attachment];
    int bone = rig->slots[rig->entries[entry].slot].bone;
    if (a && a->kind == DOLL_ATTACHMENT_SPRITE) {
        return sprite_reach(entity, a, s->extents[bone], items);
    }
    return a && a->kind == DOLL_ATTACHMENT_MESH ? mesh_reach(s, a, bone) : 0;
}

static float survey_entity(const survey *s) {
    const doll_entity *entity = s->actor->entity;
    const doll_rig *rig = entity->rig;
    survey_clip(s, NULL);
    for (int i = 0; i < rig->clip_count; i++) {
        survey_clip(s, &rig->clips[i]);
    }
    const doll_entity_info *info = doll_library_entity(s->world->library, entity->number);
    float items = info ? item_radius(info) : INFINITY;
    float reach = 1;
    // An item may fill a slot that has no attachment at all.
    for (int i = 0; i < rig->slot_count; i++) {
        extent bone = s->extents[rig->slots[i].bone];
        reach = larger(reach, bone.distance + bone.stretch * items);
    }
    for (int i = 0; i < rig->entry_count; i++) {
        reach = larger(reach, entry_reach(s, i, rig->entries[i].attachment, items));
    }
    for (const doll_skin *skin = rig->skins; rig->skin_count && skin < rig->skins + rig->skin_count; skin++) {
        for (int i = 0; i < skin->entry_count; i++) {
            reach = larger(reach, entry_reach(s, skin->entries[i].entry, skin->entries[i].attachment, items));
        }
    }
    return doll_is_sane(reach) && info ? reach * MARGIN : INFINITY;
}

// Without the memory to measure, nobody is skipped.
static float measure(doll_world *world, const doll_actor *actor) {
    const doll_rig *rig = actor->entity->rig;
    size_t bone_count = (size_t)rig->bone_count + 1;
    size_t words = (bone_count + (size_t)rig->constraint_count) / 32 + 1;
    uint32_t *switches = doll_allocate_raw(&world->heap, words, sizeof *switches);
    survey s = {world, actor, doll_allocate(&world->heap, bone_count, sizeof(extent)),
                doll_allocate(&world->heap, bone_count * DOLL_MOST_LANES, sizeof(doll_affine)), switches};
    float reach = INFINITY;
    if (switches && s.extents && s.bones) {
        memset(switches, 0xFF, words * sizeof *switches);
        reach = survey_entity(&s);
    }
    doll_release(&world->heap, switches);
    doll_release(&world->heap, s.extents);
    doll_release(&world->heap, s.bones);
    return reach;
}

float doll_actor_reach(doll_world *world, const doll_actor *actor) {
    // Springs follow the character's travels, and sub-entities have rigs of their own.
    if (actor->physics || actor->entity->rig->nested_depth > 0) {
        return INFINITY;
    }
    // Controls and a second weapon put parts where no clip does.
    const doll_extras *extras = actor->extras;
    if (extras && (extras->off_hand || (extras->controls && extras->controls->list.count > 0))) {
        return INFINITY;
    }
    doll_troupe *troupe = &world->troupes.items[actor->entity->number];
    if (troupe->reach == 0) {
        troupe->reach = measure(world, actor);
    }
    return troupe->reach;
}
