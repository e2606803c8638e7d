#include "bake/sheet.h"

#include "common/json.h"
#include "common/options.h"
#include "common/output.h"
#include "offscreen/png.h"

#include <math.h>
#include <stdlib.h>

#define LONGEST_SIDE 16384 // of a texture, on a desktop GPU
#define MOST_PIXELS (1 << 27)

typedef struct placing {
    int cell;
    doll_cli_box source; // the part of the frame that is stored
    int x, y;            // on the sheet
} placing;

static int compare_cells(const void *a, const void *b) {
    return ((const placing *)a)->cell - ((const placing *)b)->cell;
}

static int compare_heights(const void *a, const void *b) {
    int order = ((const placing *)b)->source.height - ((const placing *)a)->source.height;
    return order ? order : compare_cells(a, b);
}

// A row ends once it is `row_width` wide. Returns the sheet's area.
static double fill_rows(doll_cli_sheet *sheet, placing *places, int count, double row_width) {
    int x = 0;
    int y = 0;
    sheet->width = sheet->height = 0;
    for (placing *place = places; place < places + count; place++) {
        if (x > 0 && (x >= row_width || x + place->source.width > LONGEST_SIDE)) {
            x = 0;
            y = sheet->height + sheet->padding;
        }
        place->x = x;
        place->y = y;
        x += place->source.width;
        sheet->width = x > sheet->width ? x : sheet->width;
        sheet->height = y + place->source.height > sheet->height ? y + place->source.height : sheet->height;
        x += sheet->padding;
    }
    return (double)sheet->width * sheet->height;
}

// The tallest cells go first, into the smallest sheet that is roughly square. Untrimmed ones make a grid in their
// order.
static bool lay_out(doll_cli_sheet *sheet, const doll_cli_reel *reel, placing *places) {
    double area = 0;
    for (int i = 0; i < reel->cell_count; i++) {
        doll_cli_box box = sheet->trim ? reel->cells[i].box : (doll_cli_box){0, 0, reel->width, reel->height};
        places[i] = (placing){.cell = i, .source = box.width ? box : (doll_cli_box){0, 0, 1, 1}};
        area += (double)(places[i].source.width + sheet->padding) * (places[i].source.height + sheet->padding);
    }
    qsort(places, (size_t)reel->cell_count, sizeof *places, compare_heights);
    double best_width = 0;
    double least_area = INFINITY;
    for (int percent = 75; percent <= 140; percent += 5) {
        double width = sqrt(area) * percent / 100;
        double taken = fill_rows(sheet, places, reel->cell_count, width);
        best_width = taken < least_area ? width : best_width;
        least_area = fmin(taken, least_area);
    }
    fill_rows(sheet, places, reel->cell_count, best_width);
    qsort(places, (size_t)reel->cell_count, sizeof *places, compare_cells);
    return (sheet->height <= LONGEST_SIDE && (double)sheet->width * sheet->height <= MOST_PIXELS) ||
           doll_cli_fail("the sheet would be %d x %d pixels, which is too large; lower --scale or --fps%s",
                         sheet->width, sheet->height, sheet->trim ? "" : ", or add --trim");
}

static void put_box(doll_cli_json *json, const char *key, doll_cli_box box, bool with_place) {
    doll_cli_json_open(json, key, '{');
    if (with_place) {
        doll_cli_json_number(json, "x", box.x);
        doll_cli_json_number(json, "y", box.y);
    }
    doll_cli_json_number(json, "w", box.width);
    doll_cli_json_number(json, "h", box.height);
    doll_cli_json_close(json, '}');
}

static void put_frame(doll_cli_json *json, const doll_cli_sheet *sheet, const doll_cli_reel *reel,
                      const placing *places, int index) {
    const placing *place = &places[reel->frames[index].cell];
    doll_cli_box source = place->source;
    char name[256];
    (void)snprintf(name, sizeof name, "%.200s %d", sheet->name, index);
    doll_cli_json_open(json, NULL, '{');
    doll_cli_json_string(json, "filename", name);
    put_box(json, "frame", (doll_cli_box){place->x, place->y, source.width, source.height}, true);
    doll_cli_json_bool(json, "rotated", false);
    doll_cli_json_bool(json, "trimmed", source.width < reel->width || source.height < reel->height);
    put_box(json, "spriteSourceSize", source, true);
    put_box(json, "sourceSize", (doll_cli_box){0, 0, reel->width, reel->height}, false);
    doll_cli_json_number(json, "duration", reel->frames[index].end - (index ? reel->frames[index - 1].end : 0));
    doll_cli_json_close(json, '}');
}

static void put_tags(doll_cli_json *json, const doll_cli_sheet *sheet, const doll_cli_reel *reel) {
    doll_cli_json_open(json, "frameTags", '[');
    doll_cli_json_open(json, NULL, '{');
    doll_cli_json_string(json, "name", sheet->name);
    doll_cli_json_number(json, "from", 0);
    doll_cli_json_number(json, "to", reel->frame_count - 1);
    doll_cli_json_string(json, "direction", "forward");
    if (!sheet->loops)
        doll_cli_json_string(json, "repeat", "1");
    doll_cli_json_close(json, '}');
    doll_cli_json_close(json, ']');
}

static void put_slices(doll_cli_json *json, const doll_cli_sheet *sheet, const doll_cli_reel *reel) {
    doll_cli_json_open(json, "slices", '[');
    doll_cli_json_open(json, NULL, '{');
    doll_cli_json_string(json, "name", "origin");
    doll_cli_json_string(json, "color", "#0000ffff");
    doll_cli_json_open(json, "keys", '[');
    doll_cli_json_open(json, NULL, '{');
    doll_cli_json_number(json, "frame", 0);
    put_box(json, "bounds", (doll_cli_box){0, 0, reel->width, reel->height}, true);
    doll_cli_json_open(json, "pivot", '{');
    doll_cli_json_number(json, "x", sheet->origin_x);
    doll_cli_json_number(json, "y", sheet->origin_y);
    for (const char *bracket = "}}]}]"; *bracket; bracket++)
        doll_cli_json_close(json, *bracket);
}

static const char *without_folder(const char *path) {
    const char *name = path;
    for (; *path; path++)
        name = *path == '/' || *path == '\\' ? path + 1 : name;
    return name;
}

static void put_json(FILE *file, const doll_cli_sheet *sheet, const doll_cli_reel *reel, const placing *places) {
    doll_cli_json json = {.file = file};
    char scale[32];
    (void)snprintf(scale, sizeof scale, "%g", sheet->scale);
    doll_cli_json_open(&json, NULL, '{');
    doll_cli_json_open(&json, "frames", '[');
    for (int i = 0; i < reel->frame_count; i++)
        put_frame(&json, sheet, reel, places, i);
    doll_cli_json_close(&json, ']');
    doll_cli_json_open(&json, "meta", '{');
    doll_cli_json_string(&json, "app", "paperdoll");
    doll_cli_json_string(&json, "version", PAPERDOLL_CLI_VERSION);
    doll_cli_json_string(&json, "image", without_folder(sheet->image_path));
    doll_cli_json_string(&json, "format", "RGBA8888");
    put_box(&json, "size", (doll_cli_box){0, 0, sheet->width, sheet->height}, false);
    doll_cli_json_string(&json, "scale", scale);
    put_tags(&json, sheet, reel);
    put_slices(&json, sheet, reel);
    doll_cli_json_close(&json, '}');
    doll_cli_json_close(&json, '}');
}

static bool put_image(FILE *file, const doll_cli_sheet *sheet, const doll_cli_reel *reel, const placing *places) {
    uint8_t *pixels = calloc((size_t)sheet->width * (size_t)sheet->height + 1, 4);
    for (int i = 0; pixels && i < reel->cell_count; i++) {
        size_t corner = (size_t)places[i].y * (size_t)sheet->width + (size_t)places[i].x;
        doll_cli_reel_paint(reel, i, places[i].source, pixels + 4 * corner, sheet->width);
    }
    size_t size = 0;
    uint8_t *bytes = pixels ? png_encode(pixels, sheet->width, sheet->height, &size) : NULL;
    bool encoded = bytes != NULL;
    if (encoded)
        (void)fwrite(bytes, 1, size, file);
    free(bytes);
    free(pixels);
    return encoded || doll_cli_fail("out of memory");
}

bool doll_cli_write_sheet(doll_cli_sheet *sheet, const doll_cli_reel *reel) {
    placing *places = calloc((size_t)reel->cell_count, sizeof *places);
    if (!places)
        return doll_cli_fail("out of memory");
    doll_cli_output image = {0};
    doll_cli_output json = {0};
    bool written = lay_out(sheet, reel, places) && doll_cli_output_open(&image, sheet->image_path) &&
                   doll_cli_output_open(&json, sheet->json_path) && put_image(image.file, sheet, reel, places);
    if (written)
        put_json(json.file, sheet, reel, places);
    written = written && doll_cli_output_finish(&image) && doll_cli_output_finish(&json) &&
              doll_cli_output_commit(&image) && doll_cli_output_commit(&json);
    doll_cli_output_discard(&image);
    doll_cli_output_discard(&json);
    free(places);
    return written;
}
