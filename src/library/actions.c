// The table from an action and an armament to animations.
#include "library/animation_names.h"
#include "library/loader.h"

#include <stdlib.h>

// One clip, with the parts of its name as numbers.
typedef struct row {
    int action;
    doll_armament armament;
    int number, clip;
} row;

static int compare_armaments(doll_armament a, doll_armament b) {
    if (a.type != b.type)
        return a.type - b.type;
    return a.weapon != b.weapon ? a.weapon - b.weapon : a.subtype - b.subtype;
}

static const doll_variations *find_choice(const doll_action *action, doll_armament armament) {
    int low = 0;
    int high = action->choice_count;
    while (low < high) {
        int middle = (low + high) / 2;
        int order = compare_armaments(action->choices[middle].armament, armament);
        if (order == 0)
            return &action->choices[middle].variations;
        low = order < 0 ? middle + 1 : low;
        high = order < 0 ? high : middle;
    }
    return NULL;
}

const doll_variations *doll_entity_action(const doll_entity *entity, int action, doll_armament armament) {
    int mark = armament.weapon < 0 ? -1 : entity->weapons.items[armament.weapon].mark;
    // The bits of a step say what it does without. The weapon matters most, and the subtype least.
    int lacking = (mark < 0) << 2 | (armament.type < 0) << 1 | (armament.subtype < 0);
    for (int step = lacking; step < 8; step = (step + 1) | lacking) {
        doll_armament wanted = {.weapon = step & 4 ? -1 : mark,
                                .type = step & 2 ? -1 : armament.type,
                                .subtype = step & 1 ? -1 : armament.subtype};
        const doll_variations *found = find_choice(&entity->action_list.items[action], wanted);
        if (found)
            return found;
    }
    return NULL;
}

const char *doll_entity_action_name(const doll_entity *entity, int action) {
    return entity->action_list.items[action].name;
}

// Gives the number of a name in the index, or -1 for NULL. `*fresh` is its lasting copy if it is new, and else NULL.
static bool number_name(doll_draft *draft, doll_index *index, const char *name, int *number, const char **fresh) {
    *number = name ? doll_index_find(index, name) : -1;
    *fresh = NULL;
    if (!name || *number >= 0)
        return true;
    *number = index->count;
    *fresh = doll_arena_string(&draft->pool->arena, name);
    return *fresh && doll_index_add(index, &draft->pool->heap, *fresh, *number);
}

static bool number_row(doll_draft *draft, const doll_animation_name *name, row *to) {
    doll_entity *entity = draft->entity;
    doll_heap *heap = &draft->pool->heap;
    const char *fresh;
    to->number = name->number;
    return number_name(draft, &entity->actions, name->action, &to->action, &fresh) &&
           (!fresh || DOLL_PUSH(heap, entity->action_list, (doll_action){.name = fresh})) &&
           number_name(draft, &entity->types, name->type, &to->armament.type, &fresh) &&
           (!fresh || DOLL_PUSH(heap, entity->type_list, (doll_weapon_type){.name = fresh})) &&
           number_name(draft, &entity->marks, name->weapon, &to->armament.weapon, &fresh) &&
           (!fresh || DOLL_PUSH(heap, entity->weapons, (doll_weapon){fresh, -1, to->armament.weapon, true})) &&
           number_name(draft, &entity->subtypes, name->subtype, &to->armament.subtype, &fresh) &&
           (!fresh || DOLL_PUSH(heap, entity->subtype_list, fresh));
}

// These go first and by their exact spelling, so that `Walk` and `walk` stay two actions.
static bool add_plain_actions(doll_draft *draft, const doll_animation_name *names) {
    doll_entity *entity = draft->entity;
    for (int i = 0; i < draft->rig->clip_count; i++) {
        const char *name = names[i].full;
        if (names[i].action == name && doll_index_exact(&entity->actions, name) < 0 &&
            !(DOLL_PUSH(&draft->pool->heap, entity->action_list, (doll_action){.name = name}) &&
              doll_index_add(&entity->actions, &draft->pool->heap, name, entity->action_list.count - 1)))
            return false;
    }
    return true;
}

static int compare_rows(const void *first, const void *second) {
    const row *a = first;
    const row *b = second;
    int order = a->action != b->action ? a->action - b->action : compare_armaments(a->armament, b->armament);
    if (order != 0)
        return order;
    return a->number != b->number ? a->number - b->number : a->clip - b->clip;
}

static bool fill_table(doll_draft *draft, row *rows, int count) {
    doll_entity *entity = draft->entity;
    int *clips = doll_arena_allocate(&draft->pool->arena, (size_t)count, sizeof *clips);
    doll_choice *choices = doll_arena_allocate(&draft->pool->arena, (size_t)count, sizeof *choices);
    if (!clips || !choices)
        return false;
    qsort(rows, (size_t)count, sizeof *rows, compare_rows);
    for (int i = 0; i < count; i++) {
        doll_action *action = &entity->action_list.items[rows[i].action];
        if (!action->choices)
            action->choices = &choices[entity->variations_count];
        if (action->choice_count == 0 || compare_armaments(rows[i - 1].armament, rows[i].armament) != 0) {
            choices[entity->variations_count] =
                (doll_choice){rows[i].armament, {&clips[i], 0, entity->variations_count}};
            entity->variations_count++;
            action->choice_count++;
        }
        clips[i] = rows[i].clip;
        choices[entity->variations_count - 1].variations.count++;
    }
    return true;
}

// A Spine file does not say which animations loop, so their actions decide.
static bool loops_by_name(const char *action) {
    static const char *const once[] = {"attack", "hit", "hurt", "die", "death"};
    for (int i = 0; i < DOLL_COUNT(once); i++)
        if (doll_equal_ignoring_case(action, once[i]))
            return false;
    return true;
}

bool doll_make_actions(doll_draft *draft) {
    const doll_index no_folders = {0};
    doll_clip *clips = (doll_clip *)draft->rig->clips; // the package owns the rig, and nothing reads it yet
    int count = draft->rig->clip_count;
    doll_animation_name *names = doll_arena_allocate(&draft->scratch->arena, (size_t)count, sizeof *names);
    row *rows = doll_arena_allocate(&draft->scratch->arena, (size_t)count, sizeof *rows);
    if (!names || !rows)
        return false;
    for (int i = 0; i < count; i++)
        names[i].full = clips[i].name;
    const doll_index *folders = draft->folder ? &draft->folder->folders : &no_folders;
    if (!doll_parse_animation_names(draft->scratch, folders, names, count) || !add_plain_actions(draft, names))
        return false;
    for (int i = 0; i < count; i++) {
        rows[i].clip = i;
        if (!number_row(draft, &names[i], &rows[i]))
            return false;
        if (!draft->rig->rigid)
            clips[i].loops = loops_by_name(names[i].action);
    }
    draft->entity->info.subtypes.count = draft->entity->subtype_list.count;
    return fill_table(draft, rows, count);
}
