// A character that is one flat card, for tests of light.
#ifndef TESTS_CARD_H
#define TESTS_CARD_H

#include "support/spine_stage.h"

#include <paperdoll/shading.h>

#define CARD_COLOR 0xC8783CFFU // 200, 120, 60

typedef struct card_desc {
    const char *slot;       // more members of the slot "face", each after a comma
    const char *attachment; // more members of its attachment
    const char *window;     // an attachment for the slot "window", which comes before it
    const char *badge;      // an attachment for the slot "badge", which comes after it
} card_desc;

// The members that make the card a mesh, with these places for its top left, top right, bottom right and bottom left.
#define CARD_MESH(vertices) ",'type':'mesh','uvs':[0,0,1,0,1,1,0,1],'triangles':[0,1,2,2,3,0],'vertices':[" vertices "]"

// Opens the stage with a card that covers 32 x 32 units around the origin. It shows game/card.png, which the test adds
// first, with any maps.
void card_open(spine_stage *stage, card_desc desc);
// Adds a 32 x 32 image, 0xRRGGBBAA: `inside` within a box of pixels from its top left, and `outside` elsewhere.
void card_add_boxed(spine_stage *stage, const char *path, doll_rect box, uint32_t inside, uint32_t outside);
// Draws 64 x 64 units around the origin, which must succeed.
const doll_draw_list *card_draw(spine_stage *stage);
void card_set_lighting(spine_stage *stage, doll_light_quality quality, float ambient);
doll_light card_add_light(spine_stage *stage, doll_light_desc desc);

#endif
