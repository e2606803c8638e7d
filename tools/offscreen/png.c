#include "png.h"

#include <stdlib.h>

#ifndef __clang_analyzer__ // stb's code is not ours to lint
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#else
unsigned char *stbi_write_png_to_mem(const unsigned char *pixels, int stride, int x, int y, int channels, int *length);
#endif
#define STBI_WRITE_NO_STDIO
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
#include <stb_image_write.h>

// stb_image_write counts bytes in an int, and doubles its buffers.
#define MOST_PIXELS ((size_t)1 << 27)

void png_straighten(const uint8_t *premultiplied, uint8_t *straight, size_t count) {
    for (size_t i = 0; i < count * 4; i += 4) {
        unsigned alpha = 0;
        for (size_t channel = i; channel < i + 4; channel++) {
            alpha = premultiplied[channel] > alpha ? premultiplied[channel] : alpha;
        }
        for (size_t channel = i; channel < i + 3; channel++) {
            straight[channel] = alpha ? (uint8_t)((premultiplied[channel] * 255U + alpha / 2) / alpha) : 0;
        }
        straight[i + 3] = (uint8_t)alpha;
    }
}

uint8_t *png_encode(const uint8_t *premultiplied, int width, int height, size_t *size) {
    size_t count = (size_t)width * (size_t)height;
    uint8_t *straight = width > 0 && height > 0 && count <= MOST_PIXELS ? calloc(count, 4) : NULL;
    if (!straight) {
        return NULL;
    }
    png_straighten(premultiplied, straight, count);
    int length = 0;
    uint8_t *bytes = stbi_write_png_to_mem(straight, width * 4, width, height, 4, &length);
    free(straight);
    *size = (size_t)length;
    return bytes;
}
