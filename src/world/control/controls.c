// The calls that set and release controls.
#include "world/control/controls.h"

#include "pose/sample.h"
#include "world/extras.h"

#define KINDS (DOLL_CONTROL_AIM + 1)

static bool names_constraint(doll_control_kind kind) {
    return kind <= DOLL_CONTROL_SLIDER || kind == DOLL_CONTROL_IK_TARGET;
}

static const doll_index *index_for(const doll_entity *entity, doll_control_kind kind) {
    return names_constraint(kind) ? &entity->constraints : &entity->bones;
}

static int depth_of(const doll_rig *rig, int bone) {
    int depth = 0;
    for (; rig->bones[bone].parent >= 0 && depth < rig->bone_count; depth++) {
        bone = rig->bones[bone].parent;
    }
    return depth;
}

// Why the bone or constraint cannot do that, or NULL.
static const char *objection(const doll_rig *rig, const doll_wish *wish, int index) {
    if (wish->kind == DOLL_CONTROL_IK_TARGET && rig->constraints[index].kind != DOLL_CONSTRAINT_IK) {
        return "is no IK constraint";
    }
    if (wish->kind == DOLL_CONTROL_SLIDER && rig->constraints[index].kind != DOLL_CONSTRAINT_SLIDER) {
        return "is no slider";
    }
    if (wish->kind == DOLL_CONTROL_SLIDER && rig->constraints[index].target >= 0) {
        return "is driven by a bone: set that bone instead";
    }
    if (wish->kind != DOLL_CONTROL_REACH) {
        return NULL;
    }
    if (wish->which && rig->bones[index].length == 0) {
        return "has no length, and so no tip to reach with";
    }
    bool too_high = !rig->bones[index].reparents && depth_of(rig, index) < 2 - wish->which;
    return too_high ? "has too few bones above it to reach with" : NULL;
}

static unsigned mixes_in(const doll_constraint *constraint, const float *row) {
    doll_mixes mixes = doll_constraint_mixes(constraint);
    unsigned used = 0;
    for (int i = mixes.first; i < mixes.first + mixes.count; i++) {
        used |= (unsigned)(row[constraint->channel + i] != 0) << i;
    }
    return used;
}

static unsigned animated_mixes(const doll_world *world, const doll_rig *rig, const doll_constraint *constraint) {
    float *row = world->workers.items->rows;
    unsigned used = 0;
    for (int i = 0; i < rig->clip_count; i++) {
        const doll_clip *clip = &rig->clips[i];
        bool keyed = false;
        for (int j = 0; j < clip->channel_count; j++) {
            keyed |= (unsigned)(clip->channels[j] - constraint->channel) < DOLL_CONSTRAINT_CHANNELS;
        }
        for (int j = 0; keyed && j < clip->key_time_count; j++) {
            doll_sample_pose(world->kernels, rig, clip, clip->key_times[j], row);
            used |= mixes_in(constraint, row);
        }
    }
    return used;
}

// A constraint that only ever turns its bones must not start to move them.
static unsigned used_mixes(const doll_world *world, const doll_rig *rig, const doll_constraint *constraint) {
    doll_mixes mixes = doll_constraint_mixes(constraint);
    unsigned used = mixes_in(constraint, rig->setup);
    used = used || mixes.count == 1 ? used : animated_mixes(world, rig, constraint);
    return used ? used : ((1U << mixes.count) - 1) << mixes.first;
}

// Plain values come first. What seeks a point, and the turns added to that, go from the root outwards.
static doll_control make_control(const doll_world *world, const doll_rig *rig, const doll_wish *wish, int index) {
    doll_control control = {.wish = *wish, .index = index, .rank = (int)wish->kind};
    if (wish->kind == DOLL_CONTROL_MIX) {
        control.channels = used_mixes(world, rig, &rig->constraints[index]);
    } else if (wish->kind == DOLL_CONTROL_SLIDER) {
        control.channels = 1U << DOLL_SLIDER_TIME;
    } else if (wish->kind == DOLL_CONTROL_OFFSET && wish->which == DOLL_LOCAL_ROTATION) {
        control.rank = (depth_of(rig, index) + 4) * KINDS;
    } else if (doll_control_has_point(wish->kind)) {
        control.index = wish->kind == DOLL_CONTROL_IK_TARGET ? rig->constraints[index].target : index;
        int above = wish->kind == DOLL_CONTROL_REACH ? 2 - wish->which : 0;
        control.rank += (depth_of(rig, control.index) + 3 - above) * KINDS;
    }
    return control;
}

// The list has room.
static void insert(doll_controls *controls, doll_control control) {
    int place = controls->list.count++;
    for (; place > 0 && controls->list.items[place - 1].rank > control.rank; place--) {
        controls->list.items[place] = controls->list.items[place - 1];
    }
    controls->list.items[place] = control;
}

static doll_controls *controls_of(const doll_actor *actor) {
    return actor->extras ? actor->extras->controls : NULL;
}

static bool fit_probe(doll_world *world, const doll_actor *actor, doll_controls *controls, doll_control_kind kind) {
    return !doll_control_has_point(kind) || controls->probe.memory ||
           doll_probe_init(&controls->probe, world, actor->entity->rig);
}

static doll_status add(doll_world *world, doll_actor *actor, const doll_wish *wish, int index) {
    doll_extras *extras = doll_extras_of(world, actor);
    if (!extras) {
        return DOLL_ERROR_MEMORY;
    }
    if (!extras->controls) {
        extras->controls = doll_allocate(&world->heap, 1, sizeof *extras->controls);
    }
    doll_controls *controls = extras->controls;
    if (!controls || !DOLL_RESERVE(&world->heap, controls->list, controls->list.count + 1) ||
        !fit_probe(world, actor, controls, wish->kind)) {
        return doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a character's controls");
    }
    insert(controls, make_control(world, actor->entity->rig, wish, index));
    actor->pose_stale = true;
    return DOLL_OK;
}

// Changes the control that the wish replaces. False if there is none.
static bool replace(const doll_world *world, doll_actor *actor, const doll_wish *wish, int index) {
    doll_controls *controls = controls_of(actor);
    for (int i = 0; controls && i < controls->list.count; i++) {
        doll_control *known = &controls->list.items[i];
        if (known->wish.kind != wish->kind || known->wish.name.id != wish->name.id) {
            continue;
        }
        if (known->wish.which == wish->which) {
            actor->pose_stale |= memcmp((const void *)&known->wish, (const void *)wish, sizeof *wish) != 0;
            known->wish = *wish;
            return true;
        }
        if (wish->kind == DOLL_CONTROL_REACH) { // with other bones, so it takes another place
            memmove(known, known + 1, (size_t)(--controls->list.count - i) * sizeof *known);
            insert(controls, make_control(world, actor->entity->rig, wish, index));
            actor->pose_stale = true;
            return true;
        }
    }
    return false;
}

static doll_status check_numbers(doll_world *world, const doll_wish *wish) {
    if (!doll_is_fraction(wish->weight)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a weight must be from 0 to 1, not %g", wish->weight);
    }
    if (wish->kind == DOLL_CONTROL_MIX && !doll_is_fraction(wish->value)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a mix must be from 0 to 1, not %g", wish->value);
    }
    if (!doll_is_sane(wish->value) || !doll_is_sane(wish->point.x) || !doll_is_sane(wish->point.y)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a control's numbers must be finite and within 1e9 of zero");
    }
    if (!(wish->limit >= 0 && wish->limit <= DOLL_HUGE)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "an aim's limit cannot be %g degrees", wish->limit);
    }
    if ((unsigned)wish->which > DOLL_LOCAL_SCALE_Y) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%d is no doll_local", wish->which);
    }
    return DOLL_OK;
}

static int find(doll_world *world, const doll_actor *actor, doll_control_kind kind, doll_name name) {
    return doll_actor_find_id(world, actor, index_for(actor->entity, kind),
                              names_constraint(kind) ? "constraint" : "bone", name);
}

static doll_status grant(doll_world *world, doll_character character, doll_wish wish) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    status = status == DOLL_OK ? check_numbers(world, &wish) : status;
    if (status != DOLL_OK) {
        return status;
    }
    int index = find(world, actor, wish.kind, wish.name);
    if (index < 0) {
        return world->error.status;
    }
    const char *why = objection(actor->entity->rig, &wish, index);
    if (why) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "\"%s\" of \"%s\" %s",
                               world->library->names.items[wish.name.id - 1].text, actor->entity->name, why);
    }
    return replace(world, actor, &wish, index) ? DOLL_OK : add(world, actor, &wish, index);
}

static doll_status refuse(doll_world *world, const char *why) {
    return world ? doll_world_fail(world, DOLL_ERROR_ARGUMENT, "%s", why) : DOLL_ERROR_ARGUMENT;
}

doll_status doll_set_bone(doll_world *world, doll_character character, doll_name bone, doll_local which, float value,
                          float weight) {
    return grant(world, character, (doll_wish){DOLL_CONTROL_SET, bone, (int)which, value, .weight = weight});
}

doll_status doll_offset_bone(doll_world *world, doll_character character, doll_name bone, doll_local which,
                             float amount) {
    return grant(world, character, (doll_wish){DOLL_CONTROL_OFFSET, bone, (int)which, amount, .weight = 1});
}

doll_status doll_move_bone(doll_world *world, doll_character character, doll_name bone, doll_vec2 point, float weight) {
    return grant(world, character, (doll_wish){DOLL_CONTROL_MOVE, bone, .weight = weight, .point = point});
}

doll_status doll_aim_bone(doll_world *world, doll_character character, doll_name bone, const doll_aim_desc *desc,
                          float weight) {
    if (!desc) {
        return refuse(world, "the aim's desc is NULL");
    }
    return grant(world, character,
                 (doll_wish){DOLL_CONTROL_AIM, bone, 0, desc->axis, desc->limit, weight, desc->target});
}

doll_status doll_reach(doll_world *world, doll_character character, doll_name bone, const doll_reach_desc *desc,
                       float weight) {
    static const float ways[] = {[DOLL_BEND_COUNTER_CLOCKWISE] = 1, [DOLL_BEND_CLOCKWISE] = -1};
    if (!desc || (unsigned)desc->bend > DOLL_BEND_CLOCKWISE) {
        return refuse(world, desc ? "the reach's bend is no doll_bend_way" : "the reach's desc is NULL");
    }
    return grant(world, character,
                 (doll_wish){DOLL_CONTROL_REACH, bone, desc->tip, ways[desc->bend], 0, weight, desc->target});
}

doll_status doll_set_ik_target(doll_world *world, doll_character character, doll_name constraint, doll_vec2 point,
                               float weight) {
    return grant(world, character, (doll_wish){DOLL_CONTROL_IK_TARGET, constraint, .weight = weight, .point = point});
}

doll_status doll_set_constraint_mix(doll_world *world, doll_character character, doll_name constraint, float mix) {
    return grant(world, character, (doll_wish){DOLL_CONTROL_MIX, constraint, .value = mix});
}

doll_status doll_set_slider(doll_world *world, doll_character character, doll_name slider, float seconds) {
    return grant(world, character, (doll_wish){DOLL_CONTROL_SLIDER, slider, .value = seconds});
}

// Releases the controls that have this name and the same sort of owner as `kind`; with no name, all.
static doll_status release(doll_world *world, doll_character character, doll_control_kind kind, const doll_name *name) {
    doll_actor *actor = NULL;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (name && find(world, actor, kind, *name) < 0) {
        return world->error.status;
    }
    doll_controls *controls = controls_of(actor);
    if (!controls) {
        return DOLL_OK;
    }
    int kept = 0;
    for (int i = 0; name && i < controls->list.count; i++) {
        const doll_wish *wish = &controls->list.items[i].wish;
        if (wish->name.id != name->id || names_constraint(wish->kind) != names_constraint(kind)) {
            controls->list.items[kept++] = controls->list.items[i];
        }
    }
    actor->pose_stale |= kept != controls->list.count;
    controls->list.count = kept;
    return DOLL_OK;
}

doll_status doll_release_bone(doll_world *world, doll_character character, doll_name bone) {
    return release(world, character, DOLL_CONTROL_SET, &bone);
}

doll_status doll_release_constraint(doll_world *world, doll_character character, doll_name constraint) {
    return release(world, character, DOLL_CONTROL_MIX, &constraint);
}

doll_status doll_release_controls(doll_world *world, doll_character character) {
    return release(world, character, DOLL_CONTROL_SET, NULL);
}

void doll_controls_destroy(doll_world *world, doll_controls *controls) {
    if (controls) {
        DOLL_FREE(&world->heap, controls->list);
        doll_release(&world->heap, controls->probe.memory);
        doll_release(&world->heap, controls);
    }
}

void doll_controls_rebind(doll_world *world, doll_actor *actor) {
    doll_controls *controls = controls_of(actor);
    if (!controls) {
        return;
    }
    const doll_rig *rig = actor->entity->rig;
    int count = controls->list.count;
    controls->list.count = 0;
    for (int i = 0; i < count; i++) {
        doll_wish wish = controls->list.items[i].wish;
        const char *name = world->library->names.items[wish.name.id - 1].text;
        int index = doll_index_find(index_for(actor->entity, wish.kind), name);
        if (index >= 0 && !objection(rig, &wish, index) && fit_probe(world, actor, controls, wish.kind)) {
            insert(controls, make_control(world, rig, &wish, index));
        }
    }
}
