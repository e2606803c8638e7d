// Which stance goes with an action, and which bones are the arms that it goes on.
#include "base/letters.h"
#include "pose/mask.h"
#include "world/mixing/mixer.h"

// The action's animations if they are the weapon's own, and not what an unarmed character plays.
static const doll_variations *armed_variations(const doll_actor *actor, int action) {
    const doll_variations *armed = doll_actor_action(actor, action);
    if (!armed) {
        return NULL;
    }
    doll_armament none = {.type = -1, .weapon = -1, .subtype = actor->wardrobe.armament.subtype};
    const doll_variations *unarmed = doll_entity_action(actor->entity, action, none);
    return unarmed && unarmed->clips[0] == armed->clips[0] ? NULL : armed;
}

const doll_clip *doll_find_stance(const doll_actor *actor, int action) {
    if (action < 0 || actor->wardrobe.armament.type < 0 || armed_variations(actor, action)) {
        return NULL;
    }
    const doll_variations *stances = armed_variations(actor, doll_index_find(&actor->entity->actions, "stance"));
    return stances ? &actor->entity->rig->clips[stances->clips[0]] : NULL;
}

static bool is_capital(char c) {
    return c >= 'A' && c <= 'Z';
}

static const char *skip_any(const char *text, const char *const *words) {
    const char *after = NULL;
    for (; *words && !after; words++) {
        after = doll_skip_word(text, *words);
    }
    return after;
}

static bool is_word_edge(const char *name, const char *at) {
    return at == name || !doll_is_letter(*at) || !doll_is_letter(at[-1]) || (is_capital(*at) && !is_capital(at[-1]));
}

// Sides may be run together with the limb, as in "leftforearm" and "handr"; but "armor" and "charm" are no arms.
static bool names_an_arm(const char *name) {
    static const char *const limbs[] = {"arm", "shoulder", "clavicle", "elbow", "hand", NULL};
    static const char *const sides[] = {"left",  "right", "front", "back", "rear", "near", "fore", "upper",
                                        "lower", "main",  "off",   "l",    "r",    "s",    NULL};
    for (const char *start = name; *start; start++) {
        if (!is_word_edge(name, start)) {
            continue;
        }
        const char *limb = start;
        while (limb && !skip_any(limb, limbs)) {
            limb = skip_any(limb, sides);
        }
        const char *end = limb ? skip_any(limb, limbs) : NULL;
        while (end && !is_word_edge(name, end)) {
            end = skip_any(end, sides);
        }
        if (end) {
            return true;
        }
    }
    return false;
}

static bool is_only_child(const doll_rig *rig, int bone) {
    for (int i = rig->bones[rig->bones[bone].parent].first_child; i >= 0; i = rig->bones[i].next_sibling) {
        if (i != bone && !rig->bones[i].is_object) {
            return false;
        }
    }
    return true;
}

// The top of the unbranched chain that a bone hangs from, short of a root.
static int limb_of(const doll_rig *rig, int bone) {
    for (int depth = 0; depth < rig->bone_count; depth++) {
        int parent = rig->bones[bone].parent;
        if (parent < 0 || rig->bones[parent].parent < 0 || !is_only_child(rig, bone)) {
            break;
        }
        bone = parent;
    }
    return bone;
}

// A weapon may hang straight from the body, which must not become an arm.
static bool is_trunk(const doll_rig *rig, int bone) {
    int child = rig->bones[bone].first_child;
    return !rig->bones[bone].is_object && (rig->bones[bone].parent < 0 || (child >= 0 && !is_only_child(rig, child)));
}

static bool add_weapon(const doll_rig *rig, const doll_weapon_type *type, bool with_limb, uint16_t *mask) {
    bool found = false;
    for (int i = 0; i < type->slots.count; i++) {
        int bone = rig->slots[type->slots.items[i]].bone;
        if (!is_trunk(rig, bone)) {
            doll_mask_add_bone(mask, with_limb ? limb_of(rig, bone) : bone);
            found = true;
        }
    }
    return found;
}

// An arm that IK drives follows its target, wherever that hangs.
static void add_targets(const doll_rig *rig, uint16_t *mask) {
    for (int i = 0; i < rig->constraint_count; i++) {
        const doll_constraint *ik = &rig->constraints[i];
        if (ik->kind == DOLL_CONSTRAINT_IK && ik->bone_count > 0 && doll_mask_has_bone(mask, ik->bones[0]) &&
            !is_trunk(rig, ik->target)) {
            doll_mask_add_bone(mask, ik->target);
        }
    }
}

bool doll_find_arms(const doll_entity *entity, uint16_t *mask) {
    const doll_rig *rig = entity->rig;
    bool named = false;
    for (int i = 0; i < rig->bone_count; i++) {
        if (names_an_arm(rig->bones[i].name)) {
            doll_mask_add_bone(mask, i);
            named |= !rig->bones[i].is_object;
        }
    }
    bool found = false;
    for (int i = 0; i < entity->type_list.count; i++) {
        found |= add_weapon(rig, &entity->type_list.items[i], !named, mask);
    }
    doll_mask_spread(rig, mask);
    add_targets(rig, mask);
    doll_mask_spread(rig, mask);
    return found || named || rig->rigid;
}
