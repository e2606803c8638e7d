/// A world holds characters and advances them together.
#ifndef PAPERDOLL_WORLD_H
#define PAPERDOLL_WORLD_H

#include <paperdoll/host.h>

#ifdef __cplusplus
extern "C" {
#endif

/// The instruction sets that the kernels come in. All give the same bits.
typedef enum doll_simd {
    DOLL_SIMD_AUTO = 0, ///< The fastest that this processor has.
    DOLL_SIMD_SCALAR,
    DOLL_SIMD_SSE2,
    DOLL_SIMD_AVX2,
    DOLL_SIMD_AVX512,
    DOLL_SIMD_NEON,
    DOLL_SIMD_WASM,
} doll_simd;

/// What orders the characters of one draw layer, back to front. Ties go by the order of spawning.
typedef enum doll_sort {
    DOLL_SORT_DEPTH = 0, ///< Greater depth is further back.
    DOLL_SORT_Y,         ///< Greater y is further back, as in a top-down game.
} doll_sort;

typedef struct doll_world_desc {
    uint64_t seed; ///< For random variations.
    doll_sort sort;
    doll_simd simd;           ///< One that this processor lacks is an error.
    doll_tasks tasks;         ///< Where updates and draws do their work [the calling thread].
    doll_allocator allocator; ///< For the world's memory [the library's].
    doll_log log;             ///< For the world's messages [the library's].
} doll_world_desc;

/// Makes an empty world. The library must outlive it. `desc` may be NULL. Returns NULL and fills `error` on failure.
doll_world *doll_world_create(const doll_library *library, const doll_world_desc *desc, doll_error *error);

/// Destroys the world and its characters. NULL is allowed.
void doll_world_destroy(doll_world *world);

/// Advances every character by `seconds` (0 to 3,600), collects their events and poses them. Posing one that was off
/// screen may wait until it is drawn or asked about. A frame like the one before allocates nothing.
doll_status doll_world_update(doll_world *world, double seconds);

/// The most recent failure of a call on this world. Never NULL; the world owns it.
const doll_error *doll_world_error(const doll_world *world);

/// Counters for a game's debug display. Times are 0 until doll_world_set_clock() is called.
typedef struct doll_stats {
    const char *simd;       ///< The kernels in use, such as "avx2".
    int characters;         ///< Alive now.
    int posed;              ///< Since the last update began.
    int drawn;              ///< Characters in the last draw list.
    int vertices;           ///< In the last draw list.
    int triangles;          ///< In the last draw list.
    int draw_calls;         ///< Batches in the last draw list.
    double advance_seconds; ///< Playback and events, in the last update.
    double pose_seconds;    ///< Sampling, bones and constraints, since the last update began.
    double sort_seconds;    ///< Culling, sorting and clipping, for the last draw list.
    double skin_seconds;    ///< Writing the last draw list's vertices.
    size_t world_bytes;     ///< Heap held by the world, its draw list included.
    size_t library_bytes;   ///< Heap held by the library, its pixels included.
} doll_stats;

/// What the world holds and has done. It rewrites the result at the next call. Returns NULL if `world` is.
const doll_stats *doll_world_stats(doll_world *world);

/// Gives the world a clock, in seconds from any origin, with which to time its stages. NULL stops the timing.
doll_status doll_world_set_clock(doll_world *world, double (*now)(void *user), void *user);

#ifdef __cplusplus
}
#endif

#endif
