// Images that became items or frames, but not the ones that were meant.
#include "library/check/checker.h"

#include <string.h>

static const char *const map_names[] = {"normal", "glow", "dye"};

const char *doll_picture_file(const doll_picture *picture) {
    return picture->source && !picture->source->page ? picture->source->path : NULL;
}

// What the project itself uses is right, whatever its name.
static const char *added_file(doll_checker *check, const doll_picture *picture) {
    const char *path = doll_picture_file(picture);
    return path && !doll_check_is_authored(check, path) ? path : NULL;
}

static void check_frame(doll_checker *check, const doll_index *frames, const doll_item *item,
                        const doll_variant *frame) {
    const char *path = added_file(check, frame->picture);
    if (!path)
        return;
    const char *plain = doll_check_stem(check, doll_check_stem(check, doll_path_name(path)));
    if (frame->picture == item->picture)
        doll_check_error(
            check, "no-plain-image", path,
            doll_check_text(check, "\"%s\" has no plain image, so this frame shows in its place", item->info.name),
            doll_check_text(check, "add %s.png", plain));
    const char *meant = frame->key < 0 ? doll_slip_among(frames, frame->name) : NULL;
    if (meant)
        doll_check_error(check, "near-miss", path,
                         doll_check_text(check, "no animation shows a frame \"%s\"", frame->name),
                         doll_check_text(check, "rename it to %s.%s.png", plain, meant));
}

// As `head_red_normal.png` is, beside `head_red.png`.
static void check_map_ending(doll_checker *check, const char *path) {
    const char *stem = doll_check_stem(check, doll_path_name(path));
    const char *mark = strrchr(stem, '_');
    const char *folder = doll_check_folder_of(check, path);
    for (int i = 0; mark && i < DOLL_COUNT(map_names); i++) {
        if (!doll_equal_ignoring_case(mark + 1, map_names[i]))
            continue;
        const char *image = doll_check_text(check, "%.*s", (int)(mark - stem), stem);
        const doll_place *place = doll_place_at(&check->loader, folder);
        if (place && doll_index_find(&place->images, image) >= 0 &&
            !doll_equal_ignoring_case(image, doll_path_name(folder)))
            doll_check_add(check, false, "near-miss", path, "this is an item of its own, and not a map",
                           doll_check_text(check, "if it is a map, rename it to %s.%s.png", image, map_names[i]));
    }
}

// An item whose name has kept a prefix, because that is not quite its folder's, or is another folder's.
static void check_prefix(doll_checker *check, const doll_subject *subject, const char *path, const char *item) {
    const char *folder = doll_path_name(doll_check_folder_of(check, path));
    const char *name = doll_path_name(path);
    if (doll_after_prefix(name, folder, '_'))
        return;
    const char *problem = doll_check_text(check, "this is the item \"%s\" of %s/", item, folder);
    for (const char *mark = strpbrk(item, "_- "); mark && mark[1]; mark = strpbrk(mark + 1, "_- ")) {
        const char *prefix = doll_check_text(check, "%.*s", (int)(mark - item), item);
        const char *rest = name + (mark - item) + 1;
        bool is_set = doll_index_find(&subject->entity->sets, mark + 1) >= 0;
        if (*mark == '_' && subject->folder && doll_index_find(&subject->folder->folders, prefix) >= 0) {
            doll_check_add(check, is_set, "misplaced-image", path, problem,
                           doll_check_text(check, "move it to %s/, or rename it to %s_%s", prefix, folder, rest));
            return;
        }
        if (doll_equal_ignoring_case(prefix, folder) || doll_is_slip(prefix, folder)) {
            doll_check_add(check, is_set, "near-miss", path, problem,
                           doll_check_text(check, "rename it to %s_%s", folder, rest));
            return;
        }
    }
}

void doll_check_items(doll_checker *check, const doll_subject *subject) {
    const doll_entity *entity = subject->entity;
    doll_index frames = {0}; // what may follow an image's last dot
    for (int i = 0; i < DOLL_COUNT(map_names); i++)
        doll_check_note(check, &frames, map_names[i], 0);
    for (int i = 0; i < entity->rig->image_count; i++)
        if (entity->image_frames[i])
            doll_check_note(check, &frames, doll_path_extension(entity->rig->images[i].name) + 1, 0);
    for (int i = 0; i < entity->items.count; i++) {
        const doll_item *item = entity->items.items[i];
        if (item->kind != DOLL_ITEM_LOOSE)
            continue;
        for (const doll_variant *frame = item->variants; frame; frame = frame->next)
            check_frame(check, &frames, item, frame);
        const char *path = added_file(check, item->picture);
        if (path) {
            check_prefix(check, subject, path, item->info.name);
            check_map_ending(check, path);
        }
    }
}
