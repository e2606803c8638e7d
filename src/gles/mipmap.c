// Plain averages blur a little more with each level, so the filter is (-1, 9, 9, -1) / 16 each way. The result is held
// within the range of the four pixels that it replaces, or edges would ring and clear pixels gain a halo.
#include "gles/mipmap.h"

#include "base/measures.h"

#include <stddef.h>
#include <string.h>

static int along(const uint8_t *row, const int *columns, int channel) {
    return 9 * (row[columns[1] + channel] + row[columns[2] + channel]) - row[columns[0] + channel] -
           row[columns[3] + channel];
}

// `columns` are in bytes.
static void filter(const uint8_t *const *rows, const int *columns, uint8_t *to) {
    const uint8_t *block[4] = {rows[1] + columns[1], rows[1] + columns[2], rows[2] + columns[1], rows[2] + columns[2]};
    if (memcmp(block[0], block[1], 4) == 0 && memcmp(block[0], block[2], 4) == 0 &&
        memcmp(block[0], block[3], 4) == 0) {
        memcpy(to, block[0], 4);
        return;
    }
    for (int channel = 3; channel >= 0; channel--) {
        int low = 255;
        int high = 0;
        int excess = 0; // of colour over alpha, which is light that adds: sharpening must not make any
        for (int i = 0; i < 4; i++) {
            low = doll_least(low, block[i][channel]);
            high = doll_greatest(high, block[i][channel]);
            excess = doll_greatest(excess, block[i][channel] - block[i][3]);
        }
        int sum = 9 * (along(rows[1], columns, channel) + along(rows[2], columns, channel)) -
                  along(rows[0], columns, channel) - along(rows[3], columns, channel);
        high = channel == 3 ? high : doll_least(high, to[3] + excess);
        to[channel] = (uint8_t)doll_least(doll_greatest((sum + 128) / 256, low), high);
    }
}

void doll_mipmap_halve(const uint8_t *from, int width, int height, uint8_t *to) {
    for (int y = 0; y < height; y += 2) {
        const uint8_t *rows[4];
        for (int i = 0; i < 4; i++) {
            rows[i] = from + (size_t)doll_least(doll_greatest(y + i - 1, 0), height - 1) * (size_t)width * 4;
        }
        for (int x = 0; x < width; x += 2, to += 4) {
            filter(rows, (int[]){4 * doll_greatest(x - 1, 0), 4 * x, 4 * (x + 1), 4 * doll_least(x + 2, width - 1)},
                   to);
        }
    }
}
