// Text encodings.
#include "base/files.h"

#include <string.h>

enum {
    SAMPLE_BYTES = 1024,
    REPLACEMENT = 0xFFFD
};

typedef enum encoding {
    UTF8,
    LATIN1,
    MOSTLY_UTF8, // with stray bytes, which count as Latin-1
    UTF16_LITTLE,
    UTF16_BIG
} encoding;

typedef struct encoded_text {
    const unsigned char *bytes; // after any byte order mark
    size_t size;
    encoding encoding;
} encoded_text;

// The length of the multi-byte character at `bytes`, or 0 if it is not well formed.
static size_t character_length(const unsigned char *bytes, size_t size) {
    unsigned lead = bytes[0];
    size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC2 || lead > 0xF4 || length > size)
        return 0;
    unsigned lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    unsigned highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    for (size_t i = 2; i < length; i++)
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
    return bytes[1] >= lowest && bytes[1] <= highest ? length : 0;
}

static bool is_utf8(const unsigned char *bytes, size_t size) {
    for (size_t i = 0; i < size;) {
        uint64_t eight = UINT64_MAX;
        if (size - i >= sizeof eight)
            memcpy(&eight, bytes + i, sizeof eight);
        bool ascii = (eight & 0x8080808080808080U) == 0;
        size_t length = ascii ? sizeof eight : bytes[i] < 0x80 ? 1 : character_length(bytes + i, size - i);
        if (!length)
            return false;
        i += length;
    }
    return true;
}

// How text that is not well-formed UTF-8 falls short of it.
typedef struct strays {
    size_t count, characters; // stray bytes, and well-formed multi-byte characters
    size_t longest_run;       // of bytes past ASCII
    size_t line;              // of the first stray
} strays;

static strays count_strays(const unsigned char *bytes, size_t size) {
    strays found = {.line = 1};
    for (size_t i = 0, run = 0; i < size;) {
        size_t length = bytes[i] < 0x80 ? 1 : character_length(bytes + i, size - i);
        found.count += length == 0;
        found.characters += length > 1;
        found.line += found.count == 0 && bytes[i] == '\n';
        length += length == 0;
        run = bytes[i] < 0x80 ? 0 : run + length;
        found.longest_run = run > found.longest_run ? run : found.longest_run;
        i += length;
    }
    return found;
}

// Western text has its accents among plain letters. Other scripts come in runs, and their code page cannot be told.
static void warn_if_ambiguous(const doll_context *context, const encoded_text *text) {
    if (text->encoding != LATIN1 && text->encoding != MOSTLY_UTF8)
        return;
    strays found = count_strays(text->bytes, text->size);
    bool is_binary = memchr(text->bytes, '\0', text->size) != NULL;
    if (!is_binary && (text->encoding == MOSTLY_UTF8 || found.longest_run >= 4))
        doll_warn(context, "line %llu is not UTF-8 and was read as Latin-1, so names may be wrong; save it as UTF-8",
                  (unsigned long long)found.line);
}

static encoded_text recognise(const unsigned char *bytes, size_t size) {
    if (size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0)
        return (encoded_text){bytes + 3, size - 3, UTF8};
    if (size >= 2 && memcmp(bytes, "\xFF\xFE", 2) == 0)
        return (encoded_text){bytes + 2, size - 2, UTF16_LITTLE};
    if (size >= 2 && memcmp(bytes, "\xFE\xFF", 2) == 0)
        return (encoded_text){bytes + 2, size - 2, UTF16_BIG};
    // Our formats are mostly ASCII, so in unmarked UTF-16 every other byte is zero.
    size_t pairs = (size < SAMPLE_BYTES ? size : SAMPLE_BYTES) / 2;
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i < pairs; i++) {
        little += bytes[2 * i] && !bytes[2 * i + 1];
        big += !bytes[2 * i] && bytes[2 * i + 1];
    }
    if (2 * little > pairs || 2 * big > pairs)
        return (encoded_text){bytes, size, little > big ? UTF16_LITTLE : UTF16_BIG};
    if (is_utf8(bytes, size))
        return (encoded_text){bytes, size, UTF8};
    strays found = count_strays(bytes, size);
    return (encoded_text){bytes, size, found.characters > found.count ? MOSTLY_UTF8 : LATIN1};
}

static uint32_t unit_at(const encoded_text *text, size_t at) {
    bool big = text->encoding == UTF16_BIG;
    return (uint32_t)text->bytes[at + !big] << 8 | text->bytes[at + big];
}

static uint32_t next_in_mixed(const encoded_text *text, size_t *at) {
    size_t length = character_length(text->bytes + *at, text->size - *at);
    uint32_t character = text->bytes[(*at)++] & (length ? 0x7FU >> length : 0xFF);
    for (size_t i = 1; i < length; i++)
        character = character << 6 | (text->bytes[(*at)++] & 0x3FU);
    return character;
}

static uint32_t next_character(const encoded_text *text, size_t *at) {
    if (text->encoding == MOSTLY_UTF8)
        return next_in_mixed(text, at);
    if (text->encoding == LATIN1)
        return text->bytes[(*at)++];
    *at += 2;
    if (*at > text->size)
        return REPLACEMENT;
    uint32_t high = unit_at(text, *at - 2);
    if (high < 0xD800 || high > 0xDFFF)
        return high;
    uint32_t low = *at + 2 <= text->size ? unit_at(text, *at) : 0;
    if (high > 0xDBFF || low < 0xDC00 || low > 0xDFFF)
        return REPLACEMENT;
    *at += 2;
    return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

// Returns the size in UTF-8, and writes it unless `out` is NULL.
static size_t transcode(const encoded_text *text, char *out) {
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    size_t size = 0;
    for (size_t at = 0; at < text->size;) {
        uint32_t character = next_character(text, &at);
        size_t extra = (size_t)(character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
        for (size_t i = 0; out && i <= extra; i++) {
            uint32_t bits = character >> 6 * (extra - i);
            out[size + i] = (char)(i ? 0x80 | (bits & 0x3F) : leads[extra] | bits);
        }
        size += extra + 1;
    }
    return size;
}

static bool convert(doll_context *context, const encoded_text *text, doll_buffer *buffer) {
    size_t size = text->encoding == UTF8 ? text->size : transcode(text, NULL);
    char *bytes = doll_allocate_raw(context->heap, size + 1, 1);
    *buffer = (doll_buffer){bytes, bytes ? size : 0};
    if (!bytes)
        return doll_fail_memory(context);
    warn_if_ambiguous(context, text);
    if (text->encoding != UTF8)
        transcode(text, bytes);
    else if (size)
        memcpy(bytes, text->bytes, size);
    bytes[size] = '\0';
    return true;
}

bool doll_decode_text(doll_context *context, const void *bytes, size_t size, doll_buffer *buffer) {
    encoded_text text = recognise(bytes, size);
    return convert(context, &text, buffer);
}

bool doll_read_text(doll_context *context, const char *path, doll_buffer *buffer) {
    if (!doll_read_file(context, path, buffer))
        return false;
    doll_buffer raw = *buffer;
    encoded_text text = recognise((const unsigned char *)raw.bytes, raw.size);
    if (text.encoding == UTF8 && text.size == raw.size)
        return true;
    const char *outer = context->file;
    context->file = path;
    bool done = convert(context, &text, buffer);
    context->file = outer;
    doll_release(context->heap, raw.bytes);
    return done;
}
