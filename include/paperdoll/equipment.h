/// Dressing a character. Changes show in the next draw list, allocate nothing and touch no other character.
///
/// A part shows its equipped item, else the default set's, else what the skins give it, else what was authored.
#ifndef PAPERDOLL_EQUIPMENT_H
#define PAPERDOLL_EQUIPMENT_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Puts an item on a body part.
doll_status doll_equip(doll_world *world, doll_character character, const char *part, const char *item);

/// Takes the equipped item off a part, or off every part if `part` is NULL.
doll_status doll_unequip(doll_world *world, doll_character character, const char *part);

/// Hides a part, or shows it again. It keeps its item.
doll_status doll_hide(doll_world *world, doll_character character, const char *part, bool hidden);

/// Changes the default set. NULL means none.
doll_status doll_set_default_set(doll_world *world, doll_character character, const char *set);

/// Wields a weapon, which also chooses the animations. A NULL `weapon` keeps the authored image; a NULL `type`
/// returns to the default weapon, or to none.
doll_status doll_wield(doll_world *world, doll_character character, const char *type, const char *weapon);

/// Wears a Spine skin or Spriter character map, over those already worn.
doll_status doll_add_skin(doll_world *world, doll_character character, const char *skin);

/// Takes off one skin, or all if `skin` is NULL.
doll_status doll_remove_skin(doll_world *world, doll_character character, const char *skin);

#ifdef __cplusplus
}
#endif

#endif
