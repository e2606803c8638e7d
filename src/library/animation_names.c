#include "library/animation_names.h"

#include "base/letters.h"
#include "library/loader.h"

#include <string.h>

#define MOST_DIGITS 9 // so that a number fits an int

// Names of weapon types, to be found at the ends of other names.
typedef struct type_set {
    doll_index names;
    size_t longest;
} type_set;

// A name that ends in what may be a variation's number.
typedef struct numbered {
    const char *stem; // NULL if it does not
    int number;
} numbered;

typedef struct parser {
    doll_pool *pool;
    doll_animation_name *names; // until the last step, `action` holds all that is not yet taken off
    int count;
    const char **bases;      // the names without their marks
    doll_index base_names;   // to `bases`
    doll_index ones, others; // the stems of names that end in 1, and in another number
    type_set whole_types;    // those that have a folder, so that a number at their end is their own
    type_set types;
} parser;

static bool add_type(doll_pool *pool, type_set *set, const char *name) {
    size_t length = strlen(name);
    set->longest = length > set->longest ? length : set->longest;
    return doll_index_add(&set->names, &pool->heap, name, 0);
}

// The longest type that ends the name after an action and an underscore, or NULL.
static const char *type_at_end(const type_set *set, const char *name) {
    size_t length = strlen(name);
    for (size_t i = length > set->longest + 2 ? length - set->longest - 1 : 1; i < length; i++)
        if (name[i] == '_' && doll_index_find(&set->names, name + i + 1) >= 0)
            return name + i + 1;
    return NULL;
}

// Marks may come in either order. A name with an empty or a repeated one is left whole.
static bool take_marks(doll_arena *arena, doll_animation_name *name) {
    name->action = name->full;
    const char *weapon = strchr(name->full, '@');
    const char *subtype = strchr(name->full, '!');
    size_t length = strcspn(name->full, "@!");
    size_t weapon_length = weapon ? strcspn(weapon + 1, "@!") : 0;
    size_t subtype_length = subtype ? strcspn(subtype + 1, "@!") : 0;
    size_t used = length + (weapon_length ? weapon_length + 1 : 0) + (subtype_length ? subtype_length + 1 : 0);
    if ((!weapon && !subtype) || length == 0 || used != strlen(name->full))
        return true;
    name->action = doll_arena_substring(arena, name->full, length);
    name->weapon = weapon ? doll_arena_substring(arena, weapon + 1, weapon_length) : NULL;
    name->subtype = subtype ? doll_arena_substring(arena, subtype + 1, subtype_length) : NULL;
    return name->action && !weapon == !name->weapon && !subtype == !name->subtype;
}

static bool note_base(parser *parse, const doll_index *folders, int index) {
    const char *base = parse->names[index].action;
    const char *type = doll_after_prefix(base, "attack", '_');
    parse->bases[index] = base;
    return doll_index_add(&parse->base_names, &parse->pool->heap, base, index) &&
           (!type || doll_index_find(folders, type) < 0 || add_type(parse->pool, &parse->whole_types, type));
}

static bool split_number(parser *parse, const char *base, numbered *split) {
    size_t length = strlen(base);
    size_t start = length;
    while (start > 0 && doll_is_digit(base[start - 1]))
        start--;
    if (start == 0 || start == length || length - start > MOST_DIGITS || type_at_end(&parse->whole_types, base))
        return true;
    char *stem = doll_arena_string(&parse->pool->arena, base);
    if (!stem)
        return false;
    // Beside a folder `m16`, the number of `attack_m162` is 2.
    size_t cut = length;
    do
        stem[--cut] = '\0';
    while (cut > start && (base[cut] == '0' || !type_at_end(&parse->whole_types, stem)));
    split->stem = stem;
    for (const char *digit = base + cut; *digit; digit++)
        split->number = split->number * 10 + (*digit - '0');
    return doll_index_add(split->number == 1 ? &parse->ones : &parse->others, &parse->pool->heap, stem, 0);
}

static bool take_number(const parser *parse, doll_animation_name *name, numbered split) {
    int plain = doll_index_find(&parse->base_names, split.stem);
    if (plain < 0 && doll_index_find(split.number == 1 ? &parse->others : &parse->ones, split.stem) < 0)
        return true;
    name->number = split.number;
    if (plain >= 0) {
        name->action = parse->bases[plain];
        return true;
    }
    // `walk_1` and `walk_2` are variations of `walk`.
    size_t length = strlen(split.stem);
    length -= length > 1 && strchr("_- ", split.stem[length - 1]);
    name->action = doll_arena_substring(&parse->pool->arena, split.stem, length);
    return name->action != NULL;
}

static bool take_numbers(parser *parse) {
    numbered *splits = doll_arena_allocate(&parse->pool->arena, (size_t)parse->count, sizeof *splits);
    if (!splits)
        return false;
    for (int i = 0; i < parse->count; i++)
        if (!split_number(parse, parse->bases[i], &splits[i]))
            return false;
    for (int i = 0; i < parse->count; i++)
        if (splits[i].stem && !take_number(parse, &parse->names[i], splits[i]))
            return false;
    return true;
}

static bool take_types(parser *parse) {
    for (int i = 0; i < parse->count; i++) {
        doll_animation_name *name = &parse->names[i];
        name->type = doll_after_prefix(name->action, "attack", '_');
        if (name->type && !add_type(parse->pool, &parse->types, name->type))
            return false;
    }
    for (int i = 0; i < parse->count; i++) {
        doll_animation_name *name = &parse->names[i];
        if (!name->type)
            name->type = type_at_end(&parse->types, name->action);
        if (name->type)
            name->action =
                doll_arena_substring(&parse->pool->arena, name->action, (size_t)(name->type - name->action) - 1);
        if (!name->action)
            return false;
    }
    return true;
}

bool doll_parse_animation_names(doll_pool *pool, const doll_index *folders, doll_animation_name *names, int count) {
    parser parse = {.pool = pool, .names = names, .count = count};
    parse.bases = (const char **)doll_arena_allocate(&pool->arena, (size_t)count, sizeof *parse.bases);
    if (!parse.bases)
        return false;
    for (int i = 0; i < count; i++) {
        names[i] = (doll_animation_name){.full = names[i].full, .number = -1};
        if (!take_marks(&pool->arena, &names[i]) || !note_base(&parse, folders, i))
            return false;
    }
    return take_numbers(&parse) && take_types(&parse);
}
