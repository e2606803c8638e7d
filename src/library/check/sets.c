// Sets that lack a part. A name counts as a set here once two folders have it.
#include "library/check/checker.h"

// A folder of items that are not weapons.
typedef struct rack {
    const doll_shelf *shelf;
    int slot; // the first that shows it
    const char *folder;
    int set_count;
    bool expected; // a whole outfit has an item here
} rack;

typedef struct outfit {
    const char *name;
    int rack_count, expected_count;
} outfit;

typedef struct census {
    doll_checker *check;
    const doll_entity *entity;
    DOLL_ARRAY(rack) racks;
    DOLL_ARRAY(outfit) outfits;
    doll_index folders, names; // to those
    int set_count;
} census;

static const doll_item *item_on(const census *all, const rack *from, int index) {
    return all->entity->items.items[from->shelf->first + index];
}

static outfit *outfit_of(const census *all, const doll_item *item) {
    return &all->outfits.items[doll_index_find(&all->names, item->info.name)];
}

static bool add_rack(census *all, const doll_subject *subject, int slot) {
    doll_heap *heap = &all->check->loader.scratch.heap;
    rack added = {.shelf = all->entity->parts[slot].loose, .slot = slot};
    if (!added.shelf || added.shelf->has_weapons || added.shelf->count == 0)
        return true;
    const char *image = doll_check_join(all->check, subject->home->path, item_on(all, &added, 0)->picture->name);
    added.folder = doll_check_folder_of(all->check, image);
    if (doll_index_exact(&all->folders, added.folder) >= 0)
        return true;
    for (int i = 0; i < added.shelf->count; i++) {
        const doll_item *item = item_on(all, &added, i);
        if (doll_index_find(&all->names, item->info.name) < 0 &&
            !(DOLL_PUSH(heap, all->outfits, (outfit){.name = item->info.name}) &&
              doll_index_add(&all->names, heap, item->info.name, all->outfits.count - 1)))
            return false;
        all->set_count += ++outfit_of(all, item)->rack_count == 2;
    }
    return DOLL_PUSH(heap, all->racks, added) && doll_index_add(&all->folders, heap, added.folder, 0);
}

// An outfit needs a part that most sets have, and one that would otherwise show a piece of the set that was animated.
static void judge_rack(census *all, rack *judged) {
    for (int i = 0; i < judged->shelf->count; i++) {
        const doll_item *item = item_on(all, judged, i);
        const char *path = doll_picture_file(item->picture);
        if (outfit_of(all, item)->rack_count < 2)
            continue;
        judged->set_count++;
        judged->expected |=
            path && all->entity->rig->slots[judged->slot].entry >= 0 && doll_check_is_authored(all->check, path);
    }
    judged->expected |= 2 * judged->set_count > all->set_count;
    for (int i = 0; judged->expected && i < judged->shelf->count; i++)
        outfit_of(all, item_on(all, judged, i))->expected_count++;
}

// An item that belongs to no set, and has nearly this one's name.
static bool report_slip(const census *all, const rack *lacking, const outfit *set, const char *wanted) {
    doll_checker *check = all->check;
    for (int i = 0; i < lacking->shelf->count; i++) {
        const doll_item *item = item_on(all, lacking, i);
        const char *path = doll_picture_file(item->picture);
        if (!path || !doll_is_slip(item->info.name, set->name) || outfit_of(all, item)->rack_count > 1 ||
            doll_check_is_authored(check, path))
            continue;
        doll_check_error(
            check, "near-miss", path,
            doll_check_text(check, "\"%s\" is not the set \"%s\", which lacks this part", item->info.name, set->name),
            doll_check_text(check, "rename it to %s", wanted));
        return true;
    }
    return false;
}

static void check_set(const census *all, const outfit *set, int expected_count) {
    doll_checker *check = all->check;
    for (int i = 0; i < all->racks.count; i++) {
        const rack *from = &all->racks.items[i];
        if (doll_part_find(&all->entity->parts[from->slot], set->name, doll_hash_name(set->name)) >= 0)
            continue;
        const char *wanted = doll_check_text(check, "%s_%s.png", doll_path_name(from->folder), set->name);
        // A few matching pieces, such as a pair of boots, are no outfit.
        if (report_slip(all, from, set, wanted) || !from->expected || 2 * set->expected_count < expected_count)
            continue;
        const char *path = doll_check_join(check, from->folder, wanted);
        if (doll_index_find(&check->missing, path) >= 0)
            continue;
        doll_check_add(check, false, "incomplete-set", path,
                       doll_check_text(check, "the set \"%s\" has no \"%s\", so the image that was animated shows",
                                       set->name, all->entity->rig->slots[from->slot].name),
                       "add this image, or a transparent one to show nothing");
    }
}

void doll_check_sets(doll_checker *check, const doll_subject *subject) {
    census all = {.check = check, .entity = subject->entity};
    for (int slot = 0; subject->home && slot < all.entity->rig->slot_count; slot++) {
        if (!add_rack(&all, subject, slot)) {
            doll_fail_memory(&check->loader.context);
            return;
        }
    }
    int expected_count = 0;
    for (int i = 0; i < all.racks.count; i++) {
        judge_rack(&all, &all.racks.items[i]);
        expected_count += all.racks.items[i].expected;
    }
    for (int i = 0; i < all.outfits.count; i++)
        if (all.outfits.items[i].rack_count >= 2)
            check_set(&all, &all.outfits.items[i], expected_count);
}
