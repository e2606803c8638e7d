// Images that a project names but lacks, and images and maps of the wrong size.
#include "library/check/checker.h"

#include <math.h>

void doll_check_note_images(doll_checker *check, const doll_subject *subject) {
    const doll_rig *rig = subject->entity->rig;
    for (int i = 0; subject->home && i < rig->image_count; i++) {
        const doll_image *image = &rig->images[i];
        doll_check_note(check, &check->authored, doll_check_join(check, subject->home->path, image->name), 0);
        if (rig->rigid)
            continue;
        doll_check_note(check, &check->authored, doll_check_join(check, subject->home->path, image->file), 0);
        if (subject->folder)
            doll_check_note(check, &check->authored, doll_check_join(check, subject->folder->path, image->name), 0);
    }
}

bool doll_check_is_authored(doll_checker *check, const char *path) {
    return doll_index_find(&check->authored, doll_check_stem(check, path)) >= 0;
}

static void report_missing(doll_checker *check, const doll_subject *subject, const char *path, const char *advice) {
    const char *folder = doll_check_folder_of(check, path);
    const doll_place *place = doll_place_at(&check->loader, folder);
    const char *similar = place ? doll_slip_among(&place->images, doll_check_stem(check, doll_path_name(path))) : NULL;
    if (similar && doll_index_find(&check->authored, doll_check_join(check, folder, similar)) < 0)
        advice = doll_check_text(check, "if \"%s\" is that image, rename it; or else %s", similar, advice);
    doll_check_note(check, &check->missing, path, 0);
    doll_check_error(check, "missing-image", path,
                     doll_check_text(check, "%s shows this image, but it is missing", doll_path_name(subject->project)),
                     advice);
}

// Whether one size is the other scaled, to within a pixel's rounding.
static bool same_shape(double width, double height, double other_width, double other_height) {
    return fabs(width * other_height - height * other_width) < fmax(width + height, other_width + other_height) / 2;
}

void doll_check_images(doll_checker *check, const doll_subject *subject) {
    const doll_rig *rig = subject->entity->rig;
    const char *home = doll_check_folder_of(check, subject->project);
    for (int i = 0; i < rig->image_count; i++) {
        const doll_image *image = &rig->images[i];
        const doll_source *source = subject->entity->pictures[i].source;
        if (!source || (image->page < 0 && !image->file[0]))
            continue;
        if (!source->path && image->page >= 0) {
            report_missing(check, subject, rig->pages[image->page].path, "export the atlas again");
        } else if (!source->path && rig->rigid) {
            report_missing(check, subject, doll_check_join(check, home, image->file),
                           "put it back, or choose another in Spriter");
        } else if (!source->path) {
            report_missing(check, subject, doll_check_join(check, home, doll_check_text(check, "%s.png", image->file)),
                           "put it there, or export an atlas that has it");
        } else if (rig->rigid && image->page < 0 && image->width > 0 && image->height > 0 && source->width > 0 &&
                   !same_shape(image->width, image->height, source->width, source->height)) {
            doll_check_error(check, "image-size", source->path,
                             doll_check_text(check, "it is %d x %d pixels, and is stretched to the %.0f x %.0f in %s",
                                             source->width, source->height, image->width, image->height,
                                             doll_path_name(subject->project)),
                             "open the project in Spriter and save it again");
        }
    }
}

// Loading has reported a file that cannot be read.
static bool measure(doll_checker *check, const char *path, int size[2]) {
    doll_context own = check->loader.context;
    own.error.status = DOLL_OK;
    bool measured = doll_bitmap_measure(&own, path, &size[0], &size[1]);
    if (own.error.status == DOLL_ERROR_MEMORY)
        doll_fail_memory(&check->loader.context);
    return measured;
}

void doll_check_maps(doll_checker *check, const doll_package *package) {
    for (int i = 0; i < package->sources.count; i++) {
        const doll_source *source = package->sources.items[i];
        for (int kind = 0; !source->page && kind < DOLL_MAP_KINDS; kind++) {
            int image[2];
            int map[2];
            if (!source->maps[kind] || !measure(check, source->path, image) ||
                !measure(check, source->maps[kind], map) || (image[0] == map[0] && image[1] == map[1]))
                continue;
            doll_check_add(check, !same_shape(image[0], image[1], map[0], map[1]), "map-size", source->maps[kind],
                           doll_check_text(check, "this map is %d x %d pixels, and is stretched over %s", map[0],
                                           map[1], doll_path_name(source->path)),
                           doll_check_text(check, "save it at %d x %d", image[0], image[1]));
        }
    }
}
