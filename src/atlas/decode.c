// Image files to premultiplied pixels, through a private copy of stb_image.
#include "atlas/atlas.h"
#include "base/files.h"

#include <limits.h>
#include <string.h>

static void *decoder_allocate(size_t size);
static void *decoder_resize(void *memory, size_t old_size, size_t size);
static void decoder_release(void *memory);

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_MAX_DIMENSIONS 65535
#define STBI_ASSERT(condition) ((void)0)
#define STBI_MALLOC decoder_allocate
#define STBI_REALLOC_SIZED decoder_resize
#define STBI_FREE decoder_release
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
#include <stb_image.h>

// One call into stb_image. Its blocks are listed because some of its failure paths forget to free them.
typedef struct decoder {
    doll_heap *heap;
    uint64_t largest_block; // stops a small picture's data from inflating without end
    bool out_of_memory;
    void *blocks[32];
} decoder;

// stb_image gives its allocator no argument. This is set only during a call into it.
static STBI_THREAD_LOCAL decoder *running;

static void **find_block(const void *memory) {
    for (int i = 0; i < DOLL_COUNT(running->blocks); i++) {
        if (running->blocks[i] == memory) {
            return &running->blocks[i];
        }
    }
    return NULL;
}

static void *decoder_allocate(size_t size) {
    void **slot = find_block(NULL);
    if (!slot || size > running->largest_block) {
        return NULL;
    }
    // Zeroed, since a JPEG that ends early leaves parts of its buffers unwritten.
    *slot = doll_allocate(running->heap, size ? size : 1, 1);
    running->out_of_memory |= !*slot;
    return *slot;
}

static void decoder_release(void *memory) {
    void **slot = find_block(memory);
    if (slot) {
        *slot = NULL;
    }
    doll_release(running->heap, memory);
}

static void *decoder_resize(void *memory, size_t old_size, size_t size) {
    void *resized = decoder_allocate(size);
    if (resized && memory) {
        memcpy(resized, memory, old_size < size ? old_size : size);
        decoder_release(memory);
    }
    return resized;
}

static void decoder_finish(const void *kept) {
    for (int i = 0; i < DOLL_COUNT(running->blocks); i++) {
        if (running->blocks[i] != kept) {
            doll_release(running->heap, running->blocks[i]);
        }
    }
    running = NULL;
}

static bool is_png(const doll_buffer *file) {
    return file->size >= 8 && memcmp(file->bytes, "\x89PNG\r\n\x1a\n", 8) == 0;
}

static bool is_jpeg(const doll_buffer *file) {
    return file->size >= 2 && memcmp(file->bytes, "\xff\xd8", 2) == 0;
}

static int big_endian_size(const char *text) {
    const uint8_t *bytes = (const uint8_t *)text;
    return bytes[0] > 127 ? INT_MAX : bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

// Each table is a byte for its kind, sixteen counts, and as many codes as those add up to.
static bool huffman_tables_fit(const uint8_t *bytes, size_t size, size_t start, size_t end) {
    for (size_t table = start; table < end && table < size;) {
        size_t codes = 0;
        for (size_t i = table + 1; i <= table + 16 && i < size; i++) {
            codes += bytes[i];
        }
        if (codes > 256) {
            return false;
        }
        table += 17 + codes;
    }
    return true;
}

// Before version 2.28, stb_image writes past a Huffman table that claims too many codes.
static bool is_safe_jpeg(const doll_buffer *file) {
    enum {
        HUFFMAN_TABLES = 0xC4,
        FIRST_RESTART = 0xD0,
        END_OF_IMAGE = 0xD9
    };
    const uint8_t *bytes = (const uint8_t *)file->bytes;
    for (size_t at = 2, next = 0; at + 4 <= file->size; at = next) {
        int marker = bytes[at] == 0xFF ? bytes[at + 1] : 0;
        bool has_length = marker > 1 && marker < 0xFF && (marker < FIRST_RESTART || marker > END_OF_IMAGE);
        next = has_length ? at + 2 + (size_t)(bytes[at + 2] << 8 | bytes[at + 3]) : at + 1;
        if (marker == END_OF_IMAGE) {
            break;
        }
        if (marker == HUFFMAN_TABLES && !huffman_tables_fit(bytes, file->size, at + 4, next)) {
            return false;
        }
    }
    return true;
}

// Leaves the size 0 if `file` does not give one. False only when memory runs out.
static bool read_size(doll_context *context, const doll_buffer *file, int *width, int *height) {
    *width = *height = 0;
    if (is_png(file) && file->size >= 24 && memcmp(file->bytes + 12, "IHDR", 4) == 0) {
        // stb_image would call a huge PNG an unknown type of file.
        *width = big_endian_size(file->bytes + 16);
        *height = big_endian_size(file->bytes + 20);
        return true;
    }
    if (!is_jpeg(file) || !is_safe_jpeg(file)) {
        return true;
    }
    decoder state = {.heap = context->heap, .largest_block = UINT64_MAX};
    int size = file->size < INT_MAX ? (int)file->size : INT_MAX;
    running = &state;
    if (!stbi_info_from_memory((const stbi_uc *)file->bytes, size, width, height, NULL)) {
        *width = *height = 0;
    }
    decoder_finish(NULL);
    return !state.out_of_memory || doll_fail_memory(context);
}

static bool check_size(doll_context *context, const doll_buffer *file, int width, int height) {
    if (!is_png(file) && !is_jpeg(file)) {
        return doll_fail(context, DOLL_ERROR_FORMAT, "not a PNG or JPEG image");
    }
    if (width <= 0 || height <= 0) {
        return doll_fail(context, DOLL_ERROR_FORMAT, "the image's header is damaged or cut short");
    }
    if (width > context->limits.image_size || height > context->limits.image_size) {
        return doll_fail(context, DOLL_ERROR_LIMIT, "the image is %d x %d pixels, and limits.image_size is %d", width,
                         height, context->limits.image_size);
    }
    return true;
}

static bool decode(doll_context *context, const doll_buffer *file, doll_bitmap *bitmap) {
    int width = 0;
    int height = 0;
    if (!read_size(context, file, &width, &height) || !check_size(context, file, width, height)) {
        return false;
    }
    if (file->size > INT_MAX) {
        return doll_fail(context, DOLL_ERROR_LIMIT, "an image file must be under 2 GiB");
    }
    // A pixel takes up to 8 bytes, and stb_image's buffers grow by doubling.
    uint64_t padded_area = ((uint64_t)width + 32) * ((uint64_t)height + 32);
    decoder state = {.heap = context->heap, .largest_block = 16 * padded_area + 2 * (uint64_t)file->size + (1 << 20)};
    running = &state;
    uint8_t *pixels = stbi_load_from_memory((const stbi_uc *)file->bytes, (int)file->size, &width, &height, NULL, 4);
    decoder_finish(pixels);
    if (pixels) {
        *bitmap = (doll_bitmap){pixels, width, height};
        return true;
    }
    if (state.out_of_memory) {
        return doll_fail_memory(context);
    }
    return doll_fail(context, DOLL_ERROR_FORMAT, "the %s data is damaged, cut short or of an unsupported kind",
                     is_png(file) ? "PNG" : "JPEG");
}

static void premultiply(const doll_bitmap *bitmap) {
    uint8_t *end = bitmap->pixels + (size_t)bitmap->width * (size_t)bitmap->height * 4;
    for (uint8_t *pixel = bitmap->pixels; pixel < end; pixel += 4) {
        unsigned alpha = pixel[3];
        for (int channel = 0; channel < 3 && alpha < 255; channel++) {
            pixel[channel] = (uint8_t)((pixel[channel] * alpha + 127) / 255);
        }
    }
}

bool doll_bitmap_load(doll_context *context, const char *path, bool premultiplied, doll_bitmap *bitmap) {
    *bitmap = (doll_bitmap){0};
    doll_buffer file = {0};
    if (!doll_read_file(context, path, &file)) {
        return false;
    }
    const char *outer_file = context->file;
    context->file = path;
    bool decoded = decode(context, &file, bitmap);
    context->file = outer_file;
    doll_release(context->heap, file.bytes);
    if (decoded && !premultiplied) {
        premultiply(bitmap);
    }
    return decoded;
}

bool doll_bitmap_measure(doll_context *context, const char *path, int *width, int *height) {
    // A PNG starts with its size. In a JPEG it comes after any amount of metadata.
    for (size_t most = 64;; most = most < SIZE_MAX / 32 ? most * 16 : SIZE_MAX - 1) {
        doll_buffer head = {0};
        if (!doll_read_head(context, path, most, &head)) {
            return false;
        }
        const char *outer_file = context->file;
        context->file = path;
        bool read = read_size(context, &head, width, height);
        bool needs_more = read && *width == 0 && head.size == most && (is_png(&head) || is_jpeg(&head));
        bool measured = read && !needs_more && check_size(context, &head, *width, *height);
        context->file = outer_file;
        doll_release(context->heap, head.bytes);
        if (!needs_more) {
            return measured;
        }
    }
}
