/// Forces on the physics constraints of Spine characters: hair, capes and tails.
///
/// The springs feel a character's movement and rotation in the world by themselves. They do not feel it turn round or
/// change its size, and they move alike at any size.
#ifndef PAPERDOLL_PHYSICS_H
#define PAPERDOLL_PHYSICS_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Sets the wind that blows on every character from the next update on, in world directions, whichever way each faces.
/// It adds to the wind that a rig has of its own, and has the same unit: {10, 0} is Spine's wind of 10. At first it is
/// zero.
doll_status doll_world_set_wind(doll_world *world, doll_vec2 wind);

/// Sets gravity as doll_world_set_wind() sets wind: {0, -10} is Spine's gravity of 10.
doll_status doll_world_set_gravity(doll_world *world, doll_vec2 gravity);

/// Puts a character's springs at rest, so that they do not feel how it moves before the next update: after a seek, say.
/// doll_teleport() does this too. It does nothing to a character without physics constraints.
doll_status doll_reset_physics(doll_world *world, doll_character character);

#ifdef __cplusplus
}
#endif

#endif
