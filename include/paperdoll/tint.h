/// Colouring one part, and hit flashes. Both only change vertex colours, so they never add a draw call.
#ifndef PAPERDOLL_TINT_H
#define PAPERDOLL_TINT_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Multiplies the colour of whatever a part shows, on top of its animation's and of doll_set_tint(). White undoes it.
doll_status doll_set_part_tint(doll_world *world, doll_character character, const char *part, doll_color tint);

/// Turns a part, or with NULL the whole character, to a flat colour, which fades linearly over `seconds` of updates,
/// even while the character is paused. The colour's alpha is how strong it starts; the outline does not change.
/// It replaces the flash that the same part had, so 0 seconds ends one. The whole character's lies over its parts'.
/// Backdrops, decals and sprites so large that they are cut into chunks do not show it.
doll_status doll_flash(doll_world *world, doll_character character, const char *part, doll_color color, float seconds);

#ifdef __cplusplus
}
#endif

#endif
