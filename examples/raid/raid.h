// The game as a platform sees it. It needs no window, clock or graphics API of its own.
#ifndef RAID_H
#define RAID_H

#include <paperdoll/draw.h>
#include <paperdoll/host.h>

#define RAID_STEP (1.0 / 60) // seconds

typedef struct raid raid;

// Returns NULL and fills `error` on failure. Calls that fail later are written to `log`.
raid *raid_create(const char *assets, uint64_t seed, doll_log log, doll_error *error);
void raid_destroy(raid *game);

// Plays as many whole steps as have come due, and draws for a viewport of so many pixels. Clear it to black, and use
// nearest filtering.
const doll_draw_list *raid_frame(raid *game, double seconds, int width, int height);

// A click on the last frame, in fractions of its width and height from the top left.
void raid_click(raid *game, float x, float y);

#endif
