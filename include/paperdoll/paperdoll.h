/// Paperdoll animates 2D characters and dresses them at run time.
///
///     doll_library *library = doll_library_load(&(doll_library_desc){.path = "assets"}, &error);
///     doll_world *world = doll_world_create(library, &(doll_world_desc){.seed = 7}, &error);
///     doll_character hero = doll_spawn(world, &(doll_character_desc){.entity = "humanoid", .set = "archer"});
///     doll_equip(world, hero, "head", "redarmor");
///     doll_play(world, hero, "walk");
///
///     doll_world_update(world, seconds);                           // each frame
///     doll_gles_render(renderer, doll_world_draw(world, &camera)); // <paperdoll/gles.h>, or your own renderer
///
/// These rules hold in every header. A function's own comment adds to them.
///
/// **Units.** x is right and y is up. A world unit is a pixel of the art at scale 1. Angles are degrees
/// counter-clockwise, times are seconds and text is UTF-8. Places, lengths and angles must be finite and within 1e9 of
/// zero, and a colour's channels from 0 to 1.
///
/// **Descs.** In a `_desc` struct zero means the default, which its comment gives in [brackets]. Zero the whole struct
/// and set fields by name, since later versions add some.
///
/// **Names.** What gameplay asks for now and then is named by a string. What reads or steers a pose in every frame
/// takes a doll_name, which doll_library_name() looks up once.
///
/// **Ownership.** The library keeps no pointer that it is given, except callbacks, their `user` and the library of a
/// world. What `_create` and `_load` return, the game destroys. Every other result belongs to the library, world or
/// renderer that gave it. Names in results last until the library is changed or destroyed.
///
/// **Errors.** A call that fails changes nothing. One with an `error` parameter fills it, unless it is NULL. Any other
/// leaves its message in doll_world_error() or doll_gles_error() and in the log, and returns the status, NULL or a
/// zeroed id. Any call may give DOLL_ERROR_ARGUMENT for NULL or a number out of range, DOLL_ERROR_STALE for a dead id,
/// DOLL_ERROR_NOT_FOUND for an unknown name, and DOLL_ERROR_MEMORY.
///
/// **Threads.** A world is used by one thread at a time, even to ask questions. Different worlds may run at once on one
/// library, and any thread may call what takes a `const doll_library *`, except during the calls of
/// <paperdoll/reload.h>. Callbacks run on the calling thread, and must not call back into what called them; worlds that
/// run at once need an allocator and a log that allow it, or their own.
#ifndef PAPERDOLL_H
#define PAPERDOLL_H

#include <paperdoll/attach.h>
#include <paperdoll/character.h>
#include <paperdoll/check.h>
#include <paperdoll/control.h>
#include <paperdoll/debug.h>
#include <paperdoll/draw.h>
#include <paperdoll/equipment.h>
#include <paperdoll/ground.h>
#include <paperdoll/hits.h>
#include <paperdoll/host.h>
#include <paperdoll/library.h>
#include <paperdoll/lighting.h>
#include <paperdoll/listing.h>
#include <paperdoll/mixing.h>
#include <paperdoll/physics.h>
#include <paperdoll/playback.h>
#include <paperdoll/pool.h>
#include <paperdoll/pose.h>
#include <paperdoll/reload.h>
#include <paperdoll/scenery.h>
#include <paperdoll/shading.h>
#include <paperdoll/speech.h>
#include <paperdoll/tint.h>
#include <paperdoll/trails.h>
#include <paperdoll/types.h>
#include <paperdoll/version.h>
#include <paperdoll/world.h>

#endif
