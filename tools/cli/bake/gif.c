#include "bake/gif.h"

#include "bake/palette.h"
#include "common/options.h"
#include "common/output.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

// In centiseconds. Browsers show a frame with a shorter delay for 10.
#define SHORTEST_DELAY 2
#define LONGEST_DELAY 65535

#define FEWEST_CHANGES 4 // of colour, in a run that is worth skipping

typedef struct writer {
    const doll_cli_reel *reel;
    doll_cli_output output;
    GifFileType *gif;
    doll_cli_palette palette;
    uint8_t *pixels;
    uint8_t *indices, *shown; // of this frame and of the one before
    doll_cli_gif_summary summary;
} writer;

// A write error is noticed when the file is committed.
static int put_bytes(GifFileType *gif, const GifByteType *bytes, int count) {
    writer *self = gif->UserData;
    self->summary.bytes += fwrite(bytes, 1, (size_t)count, self->output.file);
    return count;
}

static bool put_header(writer *self) {
    const doll_cli_palette *palette = &self->palette;
    GifColorType colors[256] = {{0}};
    for (int i = 0; i < palette->count; i++)
        colors[i] = (GifColorType){palette->colors[i][0], palette->colors[i][1], palette->colors[i][2]};
    int bits = palette->count < 255 ? GifBitSize(palette->count + 1) : 8;
    ColorMapObject map = {.ColorCount = 1 << bits, .BitsPerPixel = bits, .Colors = colors};
    const GifByteType forever[3] = {1, 0, 0};
    EGifSetGifVersion(self->gif, true);
    return EGifPutScreenDesc(self->gif, self->reel->width, self->reel->height, 8,
                             palette->has_holes ? palette->count : 0, &map) &&
           EGifPutExtensionLeader(self->gif, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(self->gif, 11, "NETSCAPE2.0") && EGifPutExtensionBlock(self->gif, 3, forever) &&
           EGifPutExtensionTrailer(self->gif);
}

static doll_cli_box changed_box(const writer *self) {
    doll_cli_box box = {0};
    for (int y = 0; y < self->reel->height; y++) {
        size_t start = (size_t)y * (size_t)self->reel->width;
        int left = 0;
        int right = self->reel->width;
        while (left < right && self->indices[start + (size_t)left] == self->shown[start + (size_t)left])
            left++;
        while (left < right && self->indices[start + (size_t)right - 1] == self->shown[start + (size_t)right - 1])
            right--;
        if (left < right)
            box = doll_cli_box_union(box, (doll_cli_box){left, y, right - left, 1});
    }
    return box.width ? box : (doll_cli_box){0, 0, 1, 1};
}

// With `skips`, long runs that have not changed become transparent. Short ones would only break up the patterns that
// the compression feeds on.
static bool put_line(writer *self, size_t start, int width, bool skips) {
    uint8_t *line = memcpy(self->pixels, self->indices + start, (size_t)width); // the pixels are indices by now
    for (int x = 0; skips && x < width; x++) {
        int first = x;
        int changes = 0;
        for (; x < width && line[x] == self->shown[start + (size_t)x]; x++)
            changes += x > first && line[x] != line[x - 1];
        if (changes >= FEWEST_CHANGES || x - first == width)
            memset(line + first, self->palette.count, (size_t)(x - first));
    }
    memcpy(self->shown + start, self->indices + start, (size_t)width);
    return EGifPutLine(self->gif, line, width);
}

// An opaque animation stores only what changed. One with holes must wipe each frame before the next.
static bool put_frame(writer *self, int cell, int delay) {
    const doll_cli_reel *reel = self->reel;
    const doll_cli_palette *palette = &self->palette;
    doll_cli_box box = {0, 0, reel->width, reel->height};
    doll_cli_reel_paint(reel, cell, box, self->pixels, reel->width);
    doll_cli_palette_apply(palette, self->pixels, self->indices, (size_t)reel->width * (size_t)reel->height);
    bool patches = !palette->has_holes && self->summary.frame_count > 0;
    bool sees_through = palette->has_holes || (patches && palette->count < 256);
    box = patches ? changed_box(self) : box;
    GraphicsControlBlock control = {.DisposalMode = palette->has_holes ? DISPOSE_BACKGROUND : DISPOSE_DO_NOT,
                                    .DelayTime = delay < LONGEST_DELAY ? delay : LONGEST_DELAY,
                                    .TransparentColor = sees_through ? palette->count : NO_TRANSPARENT_COLOR};
    GifByteType extension[4];
    int size = (int)EGifGCBToExtension(&control, extension);
    bool written = EGifPutExtension(self->gif, GRAPHICS_EXT_FUNC_CODE, size, extension) &&
                   EGifPutImageDesc(self->gif, box.x, box.y, box.width, box.height, false, NULL);
    for (int y = box.y; written && y < box.y + box.height; y++)
        written = put_line(self, (size_t)y * (size_t)reel->width + (size_t)box.x, box.width, patches && sees_through);
    self->summary.frame_count++;
    return written;
}

// Ends are rounded, not lengths, so the error never adds up. A frame that would be too brief gives way to the next.
static bool put_frames(writer *self) {
    const doll_cli_reel *reel = self->reel;
    int total = (reel->frames[reel->frame_count - 1].end + 5) / 10;
    total = total < SHORTEST_DELAY ? SHORTEST_DELAY : total;
    int start = 0;
    for (int i = 0; i < reel->frame_count; i++) {
        int end = (reel->frames[i].end + 5) / 10;
        if (end > total - SHORTEST_DELAY || i == reel->frame_count - 1)
            end = i == reel->frame_count - 1 ? total : total - SHORTEST_DELAY;
        if (end - start < SHORTEST_DELAY)
            continue;
        if (!put_frame(self, reel->frames[i].cell, end - start))
            return false;
        start = end;
    }
    return true;
}

static bool encode(writer *self) {
    size_t count = (size_t)self->reel->width * (size_t)self->reel->height;
    int error = E_GIF_ERR_NOT_ENOUGH_MEM;
    self->pixels = calloc(count, 4);
    self->indices = calloc(count, 1);
    self->shown = calloc(count, 1);
    self->gif = self->pixels && self->indices && self->shown ? EGifOpen(self, put_bytes, &error) : NULL;
    bool written = self->gif && put_header(self) && put_frames(self);
    if (self->gif) {
        error = self->gif->Error;
        written = EGifCloseFile(self->gif, written ? &error : NULL) && written;
    }
    const char *reason = GifErrorString(error);
    return written || doll_cli_fail("cannot write %s: %s", self->output.path, reason ? reason : "giflib failed");
}

bool doll_cli_write_gif(const char *path, const doll_cli_reel *reel, doll_cli_gif_summary *summary) {
    writer self = {.reel = reel};
    bool written = doll_cli_palette_make(&self.palette, reel) && doll_cli_output_open(&self.output, path) &&
                   encode(&self) && doll_cli_output_commit(&self.output);
    self.summary.color_count = self.palette.count;
    self.summary.exact = self.palette.exact;
    if (summary)
        *summary = self.summary;
    doll_cli_output_discard(&self.output);
    doll_cli_palette_release(&self.palette);
    free(self.pixels);
    free(self.indices);
    free(self.shown);
    return written;
}
