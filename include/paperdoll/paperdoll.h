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
/// x is right, y is up, angles are degrees counter-clockwise, times are seconds and text is UTF-8.
/// In a `_desc` struct zero means the default. A call that fails changes nothing.
#ifndef PAPERDOLL_H
#define PAPERDOLL_H

#include <paperdoll/attach.h>
#include <paperdoll/budget.h>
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
#include <paperdoll/speech.h>
#include <paperdoll/tint.h>
#include <paperdoll/trails.h>
#include <paperdoll/types.h>
#include <paperdoll/world.h>

#endif
