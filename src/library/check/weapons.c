// Weapon types with nothing to show, or nowhere to show it.
#include "library/check/checker.h"

static bool has_image(const doll_weapon_type_info *type) {
    for (int i = 0; i < type->weapon_count; i++)
        if (type->weapons[i]->image)
            return true;
    return false;
}

static bool is_bare_handed(const char *type) {
    static const char *const names[] = {"unarmed", "none", "fist", "fists", "punch", "kick", "bite", "claw"};
    for (int i = 0; i < DOLL_COUNT(names); i++)
        if (doll_equal_ignoring_case(type, names[i]))
            return true;
    return false;
}

static void report_empty(doll_checker *check, const doll_subject *subject, const char *type) {
    const char *problem =
        doll_check_text(check, "\"attack_%s\" of \"%s\" makes a weapon type that has no weapon", type, subject->name);
    const char *similar = doll_slip_among(&subject->entity->types, type);
    if (similar && doll_index_find(&subject->folder->folders, similar) >= 0)
        doll_check_error(check, "near-miss", subject->project, problem,
                         doll_check_text(check, "rename it to \"attack_%s\"", similar));
    else
        doll_check_add(check, false, "no-weapon", subject->project, problem,
                       doll_check_text(check, "add %s/%s/%s_NAME.png", subject->folder->path, type, type));
}

static void check_marked_weapons(doll_checker *check, const doll_subject *subject, const doll_weapon_type_info *type) {
    const doll_index *names =
        &subject->entity->type_list.items[doll_index_exact(&subject->entity->types, type->name)].names;
    for (int i = 0; i < type->weapon_count; i++) {
        const char *name = type->weapons[i]->name;
        if (type->weapons[i]->image)
            continue;
        const char *similar = doll_slip_among(names, name);
        doll_check_error(
            check, similar ? "near-miss" : "no-weapon", subject->project,
            doll_check_text(check, "an animation of \"%s\" is marked \"@%s\", but no %s weapon has that name",
                            subject->name, name, type->name),
            similar
                ? doll_check_text(check, "change the mark to \"@%s\"", similar)
                : doll_check_text(check, "add %s/%s/%s_%s.png", subject->folder->path, type->name, type->name, name));
    }
}

// In an entity with no folder, `attack_heavy` is just a name.
void doll_check_weapons(doll_checker *check, const doll_subject *subject) {
    const doll_entity_info *info = &subject->entity->info;
    for (int i = 0; subject->folder && i < info->weapon_type_count; i++) {
        const doll_weapon_type_info *type = info->weapon_types[i];
        if (!has_image(type)) {
            if (!is_bare_handed(type->name))
                report_empty(check, subject, type->name);
            continue;
        }
        check_marked_weapons(check, subject, type);
        if (type->part_count == 0)
            doll_check_error(
                check, "no-weapon-part", subject->project,
                doll_check_text(check, "no part of \"%s\" shows its %s weapons", subject->name, type->name),
                doll_check_text(check, "name a part \"weapon\", or animate one with an image from %s/", type->name));
    }
}
