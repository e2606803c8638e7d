// Spine skins and Spriter character maps, worn over each other.
#include "world/world.h"

#include <string.h>

static bool is_on(const uint32_t *switches, int bit) {
    return switches[bit / 32] >> (bit % 32) & 1U;
}

static void set_switch(uint32_t *switches, int bit, bool on) {
    switches[bit / 32] = (switches[bit / 32] & ~(1U << (bit % 32))) | (uint32_t)on << (bit % 32);
}

// The bone without which a constraint cannot act, or -1.
static int deciding_bone(const doll_rig *rig, const doll_constraint *constraint) {
    return constraint->kind == DOLL_CONSTRAINT_PATH ? rig->slots[constraint->target].bone : constraint->target;
}

static void apply_switches(const doll_wardrobe *wardrobe, const doll_rig *rig) {
    uint32_t *switches = wardrobe->switches;
    memset(switches, 0, ((size_t)rig->bone_count + (size_t)rig->constraint_count + 31) / 32 * sizeof *switches);
    for (int i = 0; i < wardrobe->skin_count; i++) {
        const doll_skin *skin = &rig->skins[wardrobe->skins[i]];
        for (int j = 0; j < skin->bone_count; j++)
            for (int bone = skin->bones[j]; bone >= 0 && !is_on(switches, bone); bone = rig->bones[bone].parent)
                set_switch(switches, bone, true);
        for (int j = 0; j < skin->constraint_count; j++)
            set_switch(switches, rig->bone_count + skin->constraints[j], true);
    }
    for (int i = 0; i < rig->bone_count; i++)
        if (!rig->bones[i].needs_skin)
            set_switch(switches, i, true);
    for (int i = 0; i < rig->constraint_count; i++) {
        int bone = deciding_bone(rig, &rig->constraints[i]);
        bool wanted = !rig->constraints[i].needs_skin || is_on(switches, rig->bone_count + i);
        set_switch(switches, rig->bone_count + i, wanted && (bone < 0 || is_on(switches, bone)));
    }
}

void doll_wardrobe_apply_skins(doll_wardrobe *wardrobe, const doll_rig *rig) {
    for (int i = 0; i < rig->entry_count; i++)
        wardrobe->entries[i] = rig->entries[i].attachment;
    for (int i = 0; i < wardrobe->skin_count; i++) {
        const doll_skin *skin = &rig->skins[wardrobe->skins[i]];
        for (int j = 0; j < skin->entry_count; j++)
            wardrobe->entries[skin->entries[j].entry] = skin->entries[j].attachment;
    }
    if (wardrobe->switches)
        apply_switches(wardrobe, rig);
}

static void take_off(doll_wardrobe *wardrobe, int skin) {
    int kept = 0;
    for (int i = 0; i < wardrobe->skin_count; i++)
        if (wardrobe->skins[i] != skin)
            wardrobe->skins[kept++] = wardrobe->skins[i];
    wardrobe->skin_count = kept;
}

static doll_status change_skin(doll_world *world, doll_character character, const char *name, bool wear) {
    doll_actor *actor;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK)
        return status;
    doll_wardrobe *wardrobe = &actor->wardrobe;
    if (name || wear) {
        int skin = doll_actor_find(world, actor, &actor->entity->skins, "skin", name);
        if (skin < 0)
            return world->error.status;
        take_off(wardrobe, skin);
        if (wear)
            wardrobe->skins[wardrobe->skin_count++] = (uint16_t)skin;
    } else {
        wardrobe->skin_count = 0;
    }
    doll_wardrobe_apply_skins(wardrobe, actor->entity->rig);
    actor->look_stale = true;
    actor->pose_stale = true;
    return DOLL_OK;
}

doll_status doll_add_skin(doll_world *world, doll_character character, const char *skin) {
    return change_skin(world, character, skin, true);
}

doll_status doll_remove_skin(doll_world *world, doll_character character, const char *skin) {
    return change_skin(world, character, skin, false);
}

const char *doll_get_skin(doll_world *world, doll_character character, int index) {
    doll_actor *actor;
    if (doll_world_actor(world, character, &actor) != DOLL_OK || index < 0 || index >= actor->wardrobe.skin_count)
        return NULL;
    return actor->entity->rig->skins[actor->wardrobe.skins[index]].name;
}
