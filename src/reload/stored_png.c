#include "reload/stored_png.h"

#include <string.h>

#define ROW_HEAD 6 // a block's five bytes, and the row's filter
#define CHECKSUM 4

static size_t stream_size(int width, int height) {
    return 2 + (size_t)height * (ROW_HEAD + (size_t)width * 4) + CHECKSUM;
}

// The signature, three chunks' lengths, names and checksums, and the header.
size_t doll_stored_png_size(int width, int height) {
    return 8 + 3 * 12 + 13 + stream_size(width, height);
}

static uint8_t *put_bytes(uint8_t *at, const void *bytes, size_t size) {
    memcpy(at, bytes, size);
    return at + size;
}

static uint8_t *put_number(uint8_t *at, size_t number) {
    const uint8_t bytes[] = {(uint8_t)(number >> 24), (uint8_t)(number >> 16), (uint8_t)(number >> 8), (uint8_t)number};
    return put_bytes(at, bytes, sizeof bytes);
}

void doll_stored_png_write(uint8_t *png, const uint8_t *rgba, int width, int height) {
    size_t row = (size_t)width * 4;
    uint8_t *at = put_bytes(png, "\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 16);
    at = put_number(put_number(at, (size_t)width), (size_t)height);
    at = put_bytes(at, "\x08\x06\0\0\0", 5) + CHECKSUM; // 8-bit RGBA
    at = put_bytes(put_number(at, stream_size(width, height)), "IDAT\x78\x01", 6);
    for (int y = 0; y < height; y++) {
        uint8_t low = (uint8_t)(row + 1);
        uint8_t high = (uint8_t)((row + 1) >> 8);
        const uint8_t head[ROW_HEAD] = {y == height - 1, low, high, (uint8_t)~low, (uint8_t)~high, 0};
        at = put_bytes(put_bytes(at, head, sizeof head), rgba + (size_t)y * row, row);
    }
    put_bytes(put_number(at + CHECKSUM + CHECKSUM, 0), "IEND", 4);
}
