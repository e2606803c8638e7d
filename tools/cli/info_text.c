// An entity's listing for people to read.
#include "info.h"

#include <string.h>

#define LINE_WIDTH 100
#define LABEL_WIDTH 24

// A label and then names, which wrap to below the first.
typedef struct name_row {
    int column, count;
} name_row;

static name_row begin_row(int indent, const char *label) {
    return (name_row){.column = printf("%*s%s", indent, "", label)};
}

static void add_name(name_row *row, const char *name) {
    if (row->count++ > 0) {
        row->column += printf(",");
        if (row->column + (int)strlen(name) + 2 > LINE_WIDTH) {
            printf("\n");
            row->column = 0;
        }
    }
    row->column += printf("%*s%s", row->column < LABEL_WIDTH ? LABEL_WIDTH - row->column : 1, "", name);
}

static void print_names(const char *label, doll_string_list names) {
    if (names.count == 0)
        return;
    name_row row = begin_row(2, label);
    for (int i = 0; i < names.count; i++)
        add_name(&row, names.items[i]);
    printf("\n");
}

static void print_items(const char *label, const doll_item_info *const *items, int count) {
    name_row row = begin_row(4, label);
    for (int i = 0; i < count; i++)
        add_name(&row, items[i]->name);
    printf("\n");
}

static void print_animation(const doll_animation_info *animation) {
    printf("%s (%.4g s%s", animation->name, animation->duration, animation->loops ? ", loops" : "");
    for (int i = 0; i < animation->event_count; i++)
        printf("%s %s at %.4g", i ? "," : ";", animation->events[i]->name, animation->events[i]->time);
    printf(")\n");
}

static void print_choice(const doll_action_info *choice) {
    int column = printf("    %s", choice->name);
    if (choice->weapon_type)
        column += printf(" %s", choice->weapon_type);
    if (choice->weapon)
        column += printf(" @%s", choice->weapon);
    if (choice->subtype)
        column += printf(" !%s", choice->subtype);
    for (int i = 0; i < choice->variation_count; i++, column = 0) {
        printf("%*s", column < LABEL_WIDTH ? LABEL_WIDTH - column : 1, "");
        if (choice->variation_count > 1)
            printf("%d: ", i + 1);
        print_animation(choice->variations[i]);
    }
}

void doll_cli_info_text(const doll_entity_info *entity) {
    printf("%s (%s)\n", entity->name, entity->project);
    if (entity->part_count > 0)
        printf("  parts and their items\n");
    for (int i = 0; i < entity->part_count; i++)
        print_items(entity->parts[i]->name, entity->parts[i]->items, entity->parts[i]->item_count);
    if (entity->weapon_type_count > 0)
        printf("  weapon types and their weapons\n");
    for (int i = 0; i < entity->weapon_type_count; i++) {
        const doll_weapon_type_info *type = entity->weapon_types[i];
        print_items(type->name, type->weapons, type->weapon_count);
    }
    if (entity->choice_count > 0)
        printf("  actions and their variations\n");
    for (int i = 0; i < entity->choice_count; i++)
        print_choice(entity->choices[i]);
    print_names("sets", entity->sets);
    print_names("subtypes", entity->subtypes);
    print_names("skins", entity->skins);
    print_names("events", entity->events);
    print_names("points", entity->points);
    print_names("boxes", entity->boxes);
    print_names("constraints", entity->constraints);
    print_names("tags", entity->tags);
    print_names("variables", entity->variables);
    if (entity->bone_count > 0) {
        name_row row = begin_row(2, "bones");
        for (int i = 0; i < entity->bone_count; i++)
            add_name(&row, entity->bones[i]->name);
        printf("\n");
    }
}
