// An entity's listing for scripts to read.
#include "info.h"

#include <math.h>

// A time is stored just below its key's, so 100 ms would print as 0.099999994.
static void print_seconds(doll_cli_json *json, const char *key, float seconds) {
    doll_cli_json_number(json, key, round(seconds * 1e5) / 1e5);
}

static void print_items(doll_cli_json *json, const char *key, const doll_item_info *const *items, int count) {
    doll_cli_json_open(json, key, '[');
    for (int i = 0; i < count; i++) {
        doll_cli_json_open(json, NULL, '{');
        doll_cli_json_string(json, "name", items[i]->name);
        doll_cli_json_string(json, "image", items[i]->image ? items[i]->image->name : NULL);
        doll_cli_json_strings(json, "frames", items[i]->frames, items[i]->frame_count);
        doll_cli_json_close(json, '}');
    }
    doll_cli_json_close(json, ']');
}

static void print_equipment(doll_cli_json *json, const doll_entity_info *entity) {
    doll_cli_json_open(json, "parts", '[');
    for (int i = 0; i < entity->part_count; i++) {
        const doll_part_info *part = entity->parts[i];
        doll_cli_json_open(json, NULL, '{');
        doll_cli_json_string(json, "name", part->name);
        print_items(json, "items", part->items, part->item_count);
        doll_cli_json_close(json, '}');
    }
    doll_cli_json_close(json, ']');
    doll_cli_json_open(json, "weapon_types", '[');
    for (int i = 0; i < entity->weapon_type_count; i++) {
        const doll_weapon_type_info *type = entity->weapon_types[i];
        doll_cli_json_open(json, NULL, '{');
        doll_cli_json_string(json, "name", type->name);
        print_items(json, "weapons", type->weapons, type->weapon_count);
        doll_cli_json_strings(json, "parts", type->parts, type->part_count);
        doll_cli_json_close(json, '}');
    }
    doll_cli_json_close(json, ']');
}

static void print_animation(doll_cli_json *json, const doll_animation_info *animation) {
    doll_cli_json_open(json, NULL, '{');
    doll_cli_json_string(json, "name", animation->name);
    doll_cli_json_string(json, "action", animation->action);
    doll_cli_json_string(json, "weapon_type", animation->weapon_type);
    doll_cli_json_string(json, "weapon", animation->weapon);
    doll_cli_json_string(json, "subtype", animation->subtype);
    doll_cli_json_number(json, "variation", animation->variation);
    print_seconds(json, "duration", animation->duration);
    doll_cli_json_bool(json, "loops", animation->loops);
    doll_cli_json_open(json, "events", '[');
    for (int i = 0; i < animation->event_count; i++) {
        doll_cli_json_open(json, NULL, '{');
        doll_cli_json_string(json, "name", animation->events[i]->name);
        print_seconds(json, "time", animation->events[i]->time);
        doll_cli_json_bool(json, "sound", animation->events[i]->is_sound);
        doll_cli_json_close(json, '}');
    }
    doll_cli_json_close(json, ']');
    doll_cli_json_close(json, '}');
}

static void print_bone(doll_cli_json *json, const doll_entity_info *entity, const doll_bone_info *bone) {
    doll_cli_json_open(json, NULL, '{');
    doll_cli_json_string(json, "name", bone->name);
    doll_cli_json_string(json, "parent", bone->parent < 0 ? NULL : entity->bones[bone->parent]->name);
    doll_cli_json_float(json, "length", bone->length);
    doll_cli_json_close(json, '}');
}

static void print_names(doll_cli_json *json, const char *key, doll_string_list names) {
    doll_cli_json_strings(json, key, names.items, names.count);
}

void doll_cli_info_json(doll_cli_json *json, const doll_entity_info *entity) {
    doll_cli_json_open(json, NULL, '{');
    doll_cli_json_string(json, "name", entity->name);
    doll_cli_json_string(json, "project", entity->project);
    doll_cli_json_bool(json, "pixel_art", entity->pixel_art);
    print_equipment(json, entity);
    print_names(json, "actions", entity->actions);
    doll_cli_json_open(json, "animations", '[');
    for (int i = 0; i < entity->animation_count; i++)
        print_animation(json, entity->animations[i]);
    doll_cli_json_close(json, ']');
    print_names(json, "sets", entity->sets);
    print_names(json, "subtypes", entity->subtypes);
    print_names(json, "skins", entity->skins);
    print_names(json, "events", entity->events);
    print_names(json, "points", entity->points);
    print_names(json, "boxes", entity->boxes);
    print_names(json, "constraints", entity->constraints);
    print_names(json, "tags", entity->tags);
    print_names(json, "variables", entity->variables);
    doll_cli_json_open(json, "bones", '[');
    for (int i = 0; i < entity->bone_count; i++)
        print_bone(json, entity, entity->bones[i]);
    doll_cli_json_close(json, ']');
    doll_cli_json_close(json, '}');
}
