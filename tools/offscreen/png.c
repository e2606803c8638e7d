#include "png.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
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

static bool fail(doll_error *error, doll_status status, const char *path, const char *cause) {
    error->status = status;
    (void)snprintf(error->message, sizeof error->message, "%s: cannot write it: %s", path, cause);
    return false;
}

static bool write_file(const char *path, const uint8_t *bytes, size_t size, doll_error *error) {
    FILE *file = fopen(path, "wb");
    bool written = file && fwrite(bytes, 1, size, file) == size;
    if (file && fclose(file) != 0) {
        written = false;
    }
    return written || fail(error, DOLL_ERROR_FILE, path, strerror(errno));
}

bool png_write(const char *path, const uint8_t *premultiplied, int width, int height, doll_error *error) {
    size_t count = (size_t)width * (size_t)height;
    if (width < 1 || height < 1 || count > MOST_PIXELS) {
        return fail(error, DOLL_ERROR_LIMIT, path, "the picture is empty or too large");
    }
    uint8_t *straight = calloc(count, 4);
    uint8_t *bytes = NULL;
    int size = 0;
    if (straight) {
        png_straighten(premultiplied, straight, count);
        bytes = stbi_write_png_to_mem(straight, width * 4, width, height, 4, &size);
        free(straight);
    }
    bool written =
        bytes ? write_file(path, bytes, (size_t)size, error) : fail(error, DOLL_ERROR_MEMORY, path, "out of memory");
    free(bytes);
    return written;
}
