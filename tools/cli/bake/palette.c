#include "bake/palette.h"

#include "common/options.h"
#include "offscreen/png.h"

#include <stdlib.h>
#include <string.h>

#define SLOTS 1024     // of the table of exact colours
#define BINS (1 << 18) // six bits a channel
#define REFINEMENTS 3

// Some pixels, summed.
typedef struct mass {
    double count, sums[3], squares[3];
} mass;

typedef struct doll_cli_tables {
    uint32_t keys[SLOTS]; // 0xFFRRGGBB; 0 in an empty slot
    uint8_t exact[SLOTS];
    int distinct; // it stops counting past 256
    mass bins[BINS];
    uint8_t nearest[BINS];
    int filled[BINS]; // the bins that have pixels
    int filled_count;
} tables;

// The bins `first` to `end` of `filled`.
typedef struct cluster {
    int first, end;
    mass total;
} cluster;

// False for a pixel that is to be transparent.
static bool read_pixel(const uint8_t *pixel, uint8_t color[4]) {
    memcpy(color, pixel, 4);
    if (pixel[3] != 255)
        png_straighten(pixel, color, 1);
    return color[3] >= 128;
}

static uint32_t key_of(const uint8_t *color) {
    return 0xFF000000U | (uint32_t)color[0] << 16 | (uint32_t)color[1] << 8 | color[2];
}

static int slot_of(const tables *all, uint32_t key) {
    uint32_t slot = key * 0x9E3779B1U >> 22;
    while (all->keys[slot] && all->keys[slot] != key)
        slot = (slot + 1) % SLOTS;
    return (int)slot;
}

static int bin_of(const uint8_t *color) {
    return color[0] >> 2 << 12 | color[1] >> 2 << 6 | color[2] >> 2;
}

static void count_pixel(doll_cli_palette *palette, const uint8_t *pixel, double weight) {
    tables *all = palette->tables;
    uint8_t color[4];
    if (!read_pixel(pixel, color)) {
        palette->has_holes = true;
        return;
    }
    int slot = all->distinct <= 256 ? slot_of(all, key_of(color)) : -1;
    if (slot >= 0 && !all->keys[slot] && all->distinct++ < 256) {
        all->keys[slot] = key_of(color);
        all->exact[slot] = (uint8_t)palette->count;
        memcpy(palette->colors[palette->count++], color, 3);
    }
    mass *bin = &all->bins[bin_of(color)];
    if (bin->count == 0)
        all->filled[all->filled_count++] = bin_of(color);
    bin->count += weight;
    for (int channel = 0; channel < 3; channel++) {
        bin->sums[channel] += weight * color[channel];
        bin->squares[channel] += weight * color[channel] * color[channel];
    }
}

static void add_mass(mass *to, const mass *from) {
    to->count += from->count;
    for (int channel = 0; channel < 3; channel++) {
        to->sums[channel] += from->sums[channel];
        to->squares[channel] += from->squares[channel];
    }
}

static cluster cluster_of(const tables *all, int first, int end) {
    cluster made = {.first = first, .end = end};
    for (int i = first; i < end; i++)
        add_mass(&made.total, &all->bins[all->filled[i]]);
    return made;
}

// The squared error along one channel, were all its pixels to take their mean.
static double spread(const mass *of, int channel) {
    return of->squares[channel] - of->sums[channel] * of->sums[channel] / of->count;
}

// Cuts the cluster with the largest error at its mean. False if none has two bins.
static bool split_worst(tables *all, cluster *clusters, int count) {
    cluster *worst = NULL;
    int axis = 0;
    for (cluster *next = clusters; next < clusters + count; next++) {
        for (int channel = 0; next->end - next->first > 1 && channel < 3; channel++) {
            if (!worst || spread(&next->total, channel) > spread(&worst->total, axis)) {
                worst = next;
                axis = channel;
            }
        }
    }
    if (!worst)
        return false;
    double mean = worst->total.sums[axis] / worst->total.count;
    int middle = worst->first;
    for (int i = worst->first; i < worst->end; i++) {
        int bin = all->filled[i];
        if (all->bins[bin].sums[axis] < mean * all->bins[bin].count) {
            all->filled[i] = all->filled[middle];
            all->filled[middle++] = bin;
        }
    }
    if (middle == worst->first || middle == worst->end)
        middle = worst->first + 1;
    clusters[count] = cluster_of(all, middle, worst->end);
    *worst = cluster_of(all, worst->first, middle);
    return true;
}

static void take_mean(uint8_t color[3], const mass *of) {
    for (int channel = 0; of->count > 0 && channel < 3; channel++)
        color[channel] = (uint8_t)((2 * of->sums[channel] + of->count) / (2 * of->count));
}

static int nearest_color(const doll_cli_palette *palette, const uint8_t color[3]) {
    int best = 0;
    int shortest = INT32_MAX;
    for (int i = 0; i < palette->count; i++) {
        int distance = 0;
        for (int channel = 0; channel < 3; channel++)
            distance += (palette->colors[i][channel] - color[channel]) * (palette->colors[i][channel] - color[channel]);
        best = distance < shortest ? i : best;
        shortest = distance < shortest ? distance : shortest;
    }
    return best;
}

// A round of k-means: each bin takes its nearest colour, and each colour moves to the mean of its bins.
static void refine(doll_cli_palette *palette) {
    tables *all = palette->tables;
    mass totals[256] = {0};
    for (int i = 0; i < all->filled_count; i++) {
        int bin = all->filled[i];
        uint8_t color[3] = {0};
        take_mean(color, &all->bins[bin]);
        all->nearest[bin] = (uint8_t)nearest_color(palette, color);
        add_mass(&totals[all->nearest[bin]], &all->bins[bin]);
    }
    for (int i = 0; i < palette->count; i++)
        take_mean(palette->colors[i], &totals[i]);
}

// It leaves an index free, for holes or for pixels that stay as they were.
static void choose_colors(doll_cli_palette *palette) {
    cluster clusters[255];
    clusters[0] = cluster_of(palette->tables, 0, palette->tables->filled_count);
    palette->count = 1;
    while (palette->count < 255 && split_worst(palette->tables, clusters, palette->count))
        palette->count++;
    for (int i = 0; i < palette->count; i++)
        take_mean(palette->colors[i], &clusters[i].total);
    for (int i = 0; i < REFINEMENTS; i++)
        refine(palette);
}

bool doll_cli_palette_make(doll_cli_palette *palette, const doll_cli_reel *reel) {
    *palette = (doll_cli_palette){.tables = calloc(1, sizeof(tables))};
    if (!palette->tables)
        return doll_cli_fail("out of memory");
    double border = (double)reel->width * reel->height * reel->cell_count - (double)reel->pixel_count;
    if (border > 0)
        count_pixel(palette, reel->background, border);
    for (const doll_cli_cell *cell = reel->cells; cell < reel->cells + reel->cell_count; cell++)
        for (size_t i = 0; i < (size_t)cell->box.width * (size_t)cell->box.height; i++)
            count_pixel(palette, cell->pixels + 4 * i, 1);
    palette->exact = palette->tables->distinct + palette->has_holes <= 256;
    if (!palette->exact)
        choose_colors(palette);
    return true;
}

void doll_cli_palette_apply(const doll_cli_palette *palette, const uint8_t *pixels, uint8_t *indices, size_t count) {
    const tables *all = palette->tables;
    for (size_t i = 0; i < count; i++) {
        uint8_t color[4];
        if (!read_pixel(pixels + 4 * i, color))
            indices[i] = (uint8_t)palette->count;
        else
            indices[i] = palette->exact ? all->exact[slot_of(all, key_of(color))] : all->nearest[bin_of(color)];
    }
}

void doll_cli_palette_release(doll_cli_palette *palette) {
    free(palette->tables);
    palette->tables = NULL;
}
