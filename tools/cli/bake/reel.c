#include "bake/reel.h"

#include "common/options.h"

#include <stdlib.h>
#include <string.h>

#define MOST_PIXELS ((size_t)1 << 28) // 1 GiB

static int least(int a, int b) {
    return a < b ? a : b;
}

static int most(int a, int b) {
    return a > b ? a : b;
}

doll_cli_box doll_cli_box_union(doll_cli_box a, doll_cli_box b) {
    if (a.width == 0 || b.width == 0)
        return a.width ? a : b;
    int x = least(a.x, b.x);
    int y = least(a.y, b.y);
    return (doll_cli_box){x, y, most(a.x + a.width, b.x + b.width) - x, most(a.y + a.height, b.y + b.height) - y};
}

static doll_cli_box drawn_box(const doll_cli_reel *reel, const uint8_t *pixels) {
    doll_cli_box box = {0};
    for (int y = 0; y < reel->height; y++, pixels += (size_t)reel->width * 4) {
        int left = 0;
        int right = reel->width;
        while (left < right && memcmp(pixels + 4 * left, reel->background, 4) == 0)
            left++;
        while (left < right && memcmp(pixels + 4 * (right - 1), reel->background, 4) == 0)
            right--;
        if (left < right)
            box = doll_cli_box_union(box, (doll_cli_box){left, y, right - left, 1});
    }
    return box;
}

static size_t area_of(doll_cli_box box) {
    return (size_t)box.width * (size_t)box.height;
}

static doll_cli_cell cut_cell(const doll_cli_reel *reel, const uint8_t *pixels) {
    doll_cli_box box = drawn_box(reel, pixels);
    doll_cli_cell cell = {.box = box, .pixels = calloc(area_of(box) + 1, 4)};
    for (size_t row = 0; cell.pixels && row < (size_t)box.height; row++)
        memcpy(cell.pixels + row * (size_t)box.width * 4,
               pixels + (((size_t)box.y + row) * (size_t)reel->width + (size_t)box.x) * 4, (size_t)box.width * 4);
    for (size_t i = 0; cell.pixels && i < area_of(box); i++) {
        uint32_t pixel;
        memcpy(&pixel, cell.pixels + 4 * i, 4);
        cell.hash = (cell.hash + pixel + 1) * 0x9E3779B97F4A7C15ULL;
        cell.hash ^= cell.hash >> 32;
    }
    return cell;
}

static bool is_same(const doll_cli_cell *a, const doll_cli_cell *b) {
    return a->hash == b->hash && memcmp(&a->box, &b->box, sizeof a->box) == 0 &&
           memcmp(a->pixels, b->pixels, area_of(a->box) * 4) == 0;
}

static bool make_room(doll_cli_reel *reel) {
    if (reel->frame_count < reel->capacity)
        return true;
    int capacity = 2 * reel->capacity + 16;
    doll_cli_cell *cells = realloc(reel->cells, (size_t)capacity * sizeof *cells);
    reel->cells = cells ? cells : reel->cells;
    doll_cli_frame *frames = cells ? realloc(reel->frames, (size_t)capacity * sizeof *frames) : NULL;
    reel->frames = frames ? frames : reel->frames;
    reel->capacity = frames ? capacity : reel->capacity;
    return frames != NULL;
}

bool doll_cli_reel_add(doll_cli_reel *reel, const uint8_t *pixels, int end) {
    doll_cli_cell cell = make_room(reel) ? cut_cell(reel, pixels) : (doll_cli_cell){0};
    if (!cell.pixels)
        return doll_cli_fail("out of memory");
    int index = 0;
    while (index < reel->cell_count && !is_same(&reel->cells[index], &cell))
        index++;
    if (index < reel->cell_count) {
        free(cell.pixels);
    } else {
        reel->cells[reel->cell_count++] = cell;
        reel->pixel_count += area_of(cell.box);
    }
    if (reel->frame_count == 0 || reel->frames[reel->frame_count - 1].cell != index)
        reel->frame_count++;
    reel->frames[reel->frame_count - 1] = (doll_cli_frame){index, end};
    return reel->pixel_count <= MOST_PIXELS ||
           doll_cli_fail("the frames take over 1 GiB; lower --scale, --fps or --duration");
}

doll_cli_box doll_cli_reel_crop(doll_cli_reel *reel) {
    doll_cli_box all = {0};
    for (int i = 0; i < reel->cell_count; i++)
        all = doll_cli_box_union(all, reel->cells[i].box);
    for (int i = 0; i < reel->cell_count; i++) {
        doll_cli_box *box = &reel->cells[i].box;
        if (box->width > 0)
            *box = (doll_cli_box){box->x - all.x, box->y - all.y, box->width, box->height};
    }
    reel->width = all.width = most(all.width, 1);
    reel->height = all.height = most(all.height, 1);
    return all;
}

void doll_cli_reel_paint(const doll_cli_reel *reel, int cell, doll_cli_box box, uint8_t *target, int stride) {
    const doll_cli_cell *from = &reel->cells[cell];
    for (int y = 0; y < box.height; y++, target += (size_t)stride * 4) {
        for (int x = 0; x < box.width; x++)
            memcpy(target + 4 * x, reel->background, 4);
        int row = box.y + y - from->box.y;
        if (row >= 0 && row < from->box.height)
            memcpy(target + 4 * (from->box.x - box.x), from->pixels + (size_t)row * (size_t)from->box.width * 4,
                   (size_t)from->box.width * 4);
    }
}

void doll_cli_reel_release(doll_cli_reel *reel) {
    for (int i = 0; i < reel->cell_count; i++)
        free(reel->cells[i].pixels);
    free(reel->cells);
    free(reel->frames);
    *reel = (doll_cli_reel){0};
}
