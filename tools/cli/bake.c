// `paperdoll bake`: a dressed animation as a sprite sheet or a GIF.
#include "bake/film.h"
#include "bake/gif.h"
#include "bake/sheet.h"
#include "commands.h"
#include "common/counting.h"
#include "common/lights.h"
#include "common/originals.h"
#include "common/output.h"

#include <stdlib.h>
#include <string.h>

#define DEFAULT_FPS 30
#define EXTENSION_LENGTH 4

typedef struct request {
    const char *path;
    doll_cli_film_desc film;
    doll_cli_sheet sheet; // with no `json_path` for a GIF
    bool linear;
} request;

// Before the work, not after it. `fox.png` beside `fox.json` would put the sheet's JSON in the project's place.
static bool can_write(const doll_library *library, const char *path) {
    doll_cli_output output;
    if (!path)
        return true;
    for (int i = 0; i < doll_library_entity_count(library); i++)
        if (doll_cli_is_same_file(path, doll_library_entity(library, i)->project))
            return doll_cli_fail("%s is a project, and would be overwritten; choose another name for -o", path);
    if (!doll_cli_may_replace(path) || !doll_cli_output_open(&output, path))
        return false;
    doll_cli_output_discard(&output);
    return true;
}

static double kibibytes(double width, double height) {
    return width * height * 4 / 1024;
}

// The entity's project is loaded by itself, so that the rest of an asset folder does not count.
static void print_rig_memory(const doll_entity_info *entity) {
    size_t data = 0;
    doll_library_desc bare = {.path = entity->project, .no_pixels = true, .allocator = doll_cli_counting(&data)};
    doll_library *without_pixels = doll_library_load(&bare, NULL);
    doll_library *whole = doll_library_load(&(doll_library_desc){.path = entity->project}, NULL);
    if (without_pixels && whole) {
        const doll_texture *texture = doll_library_texture(whole);
        double pixels = kibibytes(texture->width, texture->height) * texture->layer_count;
        int animations = 0;
        for (int i = 0; i < doll_library_entity_count(whole); i++)
            animations += doll_library_entity(whole, i)->animation_count;
        printf("rig memory: %.0f KiB (%.0f of texture) for all of %s: %d animation%s in any outfit\n",
               pixels + (double)data / 1024, pixels, entity->project, animations, animations == 1 ? "" : "s");
    }
    doll_library_destroy(whole);
    doll_library_destroy(without_pixels);
}

static bool save(request *asked, const doll_cli_film *film) {
    const doll_cli_reel *reel = &film->reel;
    doll_cli_sheet *sheet = &asked->sheet;
    int length = reel->frames[reel->frame_count - 1].end;
    if (!asked->film.quiet && reel->pixel_count > 1 << 24)
        (void)fprintf(stderr, "writing %s\n", sheet->image_path);
    if (!sheet->json_path) {
        doll_cli_gif_summary gif;
        if (!doll_cli_write_gif(sheet->image_path, reel, &gif))
            return false;
        printf("%s: %d frames of %d x %d over %d ms, %d %s colours, %zu bytes\n", sheet->image_path, gif.frame_count,
               reel->width, reel->height, length, gif.color_count, gif.exact ? "exact" : "chosen", gif.bytes);
        printf("sheet memory: %.0f KiB for these frames, decoded\n",
               kibibytes(reel->width, reel->height) * gif.frame_count);
        return true;
    }
    sheet->name = film->schedule.name;
    sheet->loops = film->schedule.loops;
    sheet->scale = asked->film.scale;
    sheet->origin_x = film->origin_x;
    sheet->origin_y = film->origin_y;
    if (!doll_cli_write_sheet(sheet, reel))
        return false;
    printf("%s, %s: %d frames of %d x %d over %d ms, in %d cells\n", sheet->image_path, sheet->json_path,
           reel->frame_count, reel->width, reel->height, length, reel->cell_count);
    printf("sheet memory: %.0f KiB (%d x %d) for this animation in this outfit\n",
           kibibytes(sheet->width, sheet->height), sheet->width, sheet->height);
    return true;
}

static bool bake(request *asked) {
    doll_cli_session session;
    doll_cli_film film = {0};
    bool opened =
        doll_cli_open(&session, &(doll_library_desc){.path = asked->path, .root = asked->film.choice.root}, NULL);
    const doll_entity_info *entity = opened ? doll_cli_entity(&session, asked->film.choice.entity) : NULL;
    asked->film.nearest |= entity && entity->pixel_art && !asked->linear;
    bool done = entity && can_write(session.library, asked->sheet.image_path) &&
                can_write(session.library, asked->sheet.json_path) && doll_cli_shoot(&session, &asked->film, &film) &&
                save(asked, &film);
    doll_cli_film_release(&film);
    if (done)
        print_rig_memory(entity);
    doll_cli_close(&session);
    return done;
}

static bool bake_sheet(request *asked) {
    size_t stem = strlen(asked->sheet.image_path) - EXTENSION_LENGTH;
    char *json_path = malloc(stem + sizeof ".json");
    if (!json_path)
        return doll_cli_fail("out of memory");
    (void)snprintf(json_path, stem + sizeof ".json", "%.*s.json", (int)stem, asked->sheet.image_path);
    asked->sheet.json_path = json_path;
    bool done = bake(asked);
    asked->sheet.json_path = NULL;
    free(json_path);
    return done;
}

static int check_usage(const doll_cli_syntax *syntax, request *asked, const char *background) {
    const char *output = asked->sheet.image_path;
    if (!output || !(doll_cli_ends_with(output, ".png") || doll_cli_ends_with(output, ".gif")))
        return doll_cli_bad_usage(syntax, "give the file to write with -o OUT.png or -o OUT.gif");
    if (asked->film.nearest && asked->linear)
        return doll_cli_bad_usage(syntax, "give --nearest or --linear, not both");
    if (background && !doll_cli_read_color(background, &asked->film.background))
        return doll_cli_bad_usage(syntax, "--background takes six hexadecimal digits, not \"%s\"", background);
    return DOLL_CLI_GO_ON;
}

int doll_cli_bake(int count, char **arguments) {
    request asked = {.film.scale = 1, .sheet.padding = 1};
    doll_cli_timing *timing = &asked.film.timing;
    const char *background = NULL;
    const doll_cli_option options[] = {
        {"--output", "FILE", "OUT.png, which gets an OUT.json too, or OUT.gif", "-o", .text = &asked.sheet.image_path},
        {"--fps", "N", "samples a second (default: 30, or none with --keys)", .number = &timing->fps, .low = 0.1,
         .high = 1000},
        {"--keys", NULL, "sample at every key, so that stepped timing survives", .flag = &timing->keys},
        {"--duration", "SECONDS", "how much to bake (default: one pass)", .number = &timing->duration, .low = 0.001,
         .high = DOLL_CLI_LONGEST_BAKE},
        {"--scale", "N", "pixels to a unit (default: 1)", .number = &asked.film.scale, .low = 0.001, .high = 1000},
        {"--nearest", NULL, "keep pixels square (the default for a pixel-art project)", .flag = &asked.film.nearest},
        {"--linear", NULL, "filter pixels (the default for any other)", .flag = &asked.linear},
        {"--background", "RRGGBB", "a colour (default: transparent)", .text = &background},
        {"--trim", NULL, "store each cell of a sheet without its empty border", .flag = &asked.sheet.trim},
        {"--padding", "N", "pixels between a sheet's cells (default: 1)", .integer = &asked.sheet.padding, .high = 256},
        {"--quiet", NULL, "show no progress", .flag = &asked.film.quiet},
        {0},
    };
    const doll_cli_syntax syntax = {
        .command = "paperdoll bake",
        .usage = "PATH --fps N -o OUT.png|OUT.gif [OPTION]...",
        .summary = "Draws an animation as a sprite sheet with Aseprite's JSON, or as an animated GIF.",
        .example = "paperdoll bake assets --entity humanoid --set mage --action walk --fps 12 --nearest -o walk.png",
        .options = options,
        .choice = &asked.film.choice,
    };
    int status = doll_cli_parse(&syntax, count, arguments, &asked.path);
    if (status == DOLL_CLI_GO_ON)
        status = check_usage(&syntax, &asked, background);
    if (status != DOLL_CLI_GO_ON)
        return status;
    if (timing->fps == 0 && !timing->keys)
        timing->fps = DEFAULT_FPS;
    return (doll_cli_ends_with(asked.sheet.image_path, ".png") ? bake_sheet(&asked) : bake(&asked)) ? DOLL_CLI_DONE
                                                                                                    : DOLL_CLI_FAILED;
}
