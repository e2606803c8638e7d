// Gives the room of images that nothing shows any more to new ones. No pixel of the others moves.
#ifndef DOLL_ATLAS_REUSE_H
#define DOLL_ATLAS_REUSE_H

#include "atlas/state.h"

// Call doll_atlas_keep for each tile in use between these two. The other tiles' numbers may come again. It cannot fail.
void doll_atlas_sweep_begin(doll_atlas *atlas);
void doll_atlas_keep(doll_atlas *atlas, int tile);
void doll_atlas_sweep_end(doll_atlas *atlas);

// Changes the texture's revision, for those who cache by tile number.
void doll_atlas_touch(doll_atlas *atlas);

// Places the spots that fit in freed room and moves them to the front. Returns how many they are.
int doll_atlas_fill_holes(doll_atlas_state *state, doll_spot *spots, int count);

// Lets a later image with the same pixels find the patch. False when memory runs out.
bool doll_atlas_index_patch(doll_atlas_state *state, const doll_patch *patch);
// A patch that may have this hash, or -1.
int doll_atlas_find_patch(const doll_atlas_state *state, uint64_t hash);

#endif
