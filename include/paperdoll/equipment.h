/// Dressing a character. Changes show in the next draw list, allocate nothing and touch no other character.
///
/// A part shows the first that it has of: its equipped item, the weapon that it holds, the default set's item, what the
/// skins give it, and what was authored.
#ifndef PAPERDOLL_EQUIPMENT_H
#define PAPERDOLL_EQUIPMENT_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Puts an item on a body part: an image in the part's folder or, on a Spine slot, one of its attachments or what a
/// skin gives it, by the skin's name.
doll_status doll_equip(doll_world *world, doll_character character, const char *part, const char *item);

/// Takes the equipped item off a part, or off every part if `part` is NULL.
doll_status doll_unequip(doll_world *world, doll_character character, const char *part);

/// Hides a part, or shows it again. It keeps its item.
doll_status doll_set_part_hidden(doll_world *world, doll_character character, const char *part, bool hidden);

/// Changes the default set. NULL means none.
doll_status doll_set_default_set(doll_world *world, doll_character character, const char *set);

/// Wields a weapon, which also chooses the animations. A NULL `weapon` keeps the authored image; a NULL `type`
/// returns to the default weapon, or to none. A `weapon` replaces what is equipped on the parts that show it.
doll_status doll_wield(doll_world *world, doll_character character, const char *type, const char *weapon);

/// Wields a second weapon in the other hand, in place of a shield; a NULL `type` takes it away. `attack` then
/// alternates hands, the main one first, and the off hand's is its weapon's attack, carried over from the main arm.
/// Where the entity has no such weapon type, `type` may name the part that holds its weapons. Unlike the other calls
/// here, this one allocates.
///
/// DOLL_ERROR_ARGUMENT if either weapon is two-handed, or if the rig's arms do not pair up by name. A two-handed
/// weapon that is wielded later puts this one away until the hand is free again.
doll_status doll_wield_off_hand(doll_world *world, doll_character character, const char *type, const char *weapon);

/// Wears a Spine skin or Spriter character map, over those already worn. One that is worn already moves to the top.
doll_status doll_add_skin(doll_world *world, doll_character character, const char *skin);

/// Takes off one skin, or all if `skin` is NULL.
doll_status doll_remove_skin(doll_world *world, doll_character character, const char *skin);

typedef struct doll_worn {
    const char *equipped; ///< What doll_equip() put on the part, or NULL.
    const char *item;     ///< What it shows: that, the weapon or the default set's item. NULL if what was authored.
    bool hidden;
} doll_worn;

/// What a part has on. The world owns the result and rewrites it at the next call. Returns NULL on failure.
const doll_worn *doll_get_worn(doll_world *world, doll_character character, const char *part);

/// Each name is NULL for none.
typedef struct doll_outfit {
    const char *set;
    const char *subtype;
    const char *weapon_type; ///< Wielded now, which may be by default.
    const char *weapon;
    int skin_count;
    const char *off_hand_type; ///< As doll_wield_off_hand() was given them; NULL while it is put away.
    const char *off_hand_weapon;
} doll_outfit;

/// What a character has as a whole. The world owns the result and rewrites it at the next call. Returns NULL on
/// failure.
const doll_outfit *doll_get_outfit(doll_world *world, doll_character character);

/// The name of worn skin number `index`, counted from the lowest, or NULL past the last and on failure.
const char *doll_get_skin(doll_world *world, doll_character character, int index);

#ifdef __cplusplus
}
#endif

#endif
