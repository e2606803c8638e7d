// What an animation tells the game: events, sounds, tags and variables.
#include "import/spriter/entity.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The animation, timeline or eventline that a `meta` belongs to.
typedef struct meta_owner {
    const char *name; // NULL for the animation
    int first_variable, variable_count;
} meta_owner;

// Something to sort, with its place in the file to break ties.
typedef struct ranked {
    double rank;
    int place;
    const doll_node *node;
    bool on; // of a tag
} ranked;

static int compare_ranks(const void *left, const void *right) {
    const ranked *a = left;
    const ranked *b = right;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return (a->place > b->place) - (a->place < b->place);
}

// A line's keys, ranked by time. NULL if there are none, and on failure.
static ranked *sorted_keys(spriter_reader *reader, const doll_node *line, int *count) {
    spriter_list nodes = doll_spriter_children(reader, line, "key");
    ranked *keys = nodes.count ? doll_spriter_allocate(reader, nodes.count, sizeof *keys) : NULL;
    *count = keys ? nodes.count : 0;
    for (int i = 0; i < *count; i++)
        keys[i] = (ranked){.rank = spriter_time(reader, nodes.items[i]), .place = i, .node = nodes.items[i]};
    if (keys)
        qsort(keys, (size_t)*count, sizeof *keys, compare_ranks);
    return keys;
}

// SCON writes a string that looks like a number as a number.
static const char *value_text(spriter_reader *reader, const doll_node *node) {
    if (!node || node->kind != DOLL_NODE_NUMBER)
        return doll_as_string(reader->context, node, "");
    static const char not_a_mark[] = "0123456789+-e";
    char printed[40];
    (void)snprintf(printed, sizeof printed, "%.15g", node->number);
    // The locale chooses the decimal mark, which may be several bytes.
    size_t mark = strspn(printed, not_a_mark);
    if (printed[mark]) {
        const char *fraction = printed + mark + strcspn(printed + mark, not_a_mark);
        printed[mark] = '\0';
        return doll_spriter_join(reader, printed, '.', fraction);
    }
    const char *text = doll_arena_string(reader->arena, printed);
    if (!text)
        doll_fail_memory(reader->context);
    return text ? text : "";
}

static doll_meta_key read_value(spriter_reader *reader, doll_variable_kind kind, const doll_node *node) {
    if (kind == DOLL_VARIABLE_STRING)
        return (doll_meta_key){.text = value_text(reader, node)};
    bool is_blank = node && node->kind == DOLL_NODE_STRING && !node->string[0];
    return (doll_meta_key){.number = is_blank ? 0 : doll_as_float(reader->context, node, 0)};
}

static int add_variable(spriter_entity *entity, const doll_variable *variable) {
    if (!DOLL_PUSH(entity->reader->context->heap, entity->variable_kinds, variable->kind))
        doll_fail_memory(entity->reader->context);
    return doll_builder_variable(entity->builder, variable);
}

static doll_variable_kind read_kind(spriter_reader *reader, const doll_node *definition) {
    static const char *const names[] = {
        [DOLL_VARIABLE_FLOAT] = "float", [DOLL_VARIABLE_INT] = "int", [DOLL_VARIABLE_STRING] = "string"};
    const char *name = spriter_string(reader, definition, "type", "string");
    for (int kind = 0; kind < DOLL_COUNT(names); kind++) {
        if (strcmp(name, names[kind]) == 0)
            return (doll_variable_kind)kind;
    }
    doll_hint hint = doll_names_hint((const void *)names, DOLL_COUNT(names), sizeof *names, name);
    doll_fail_at(reader->context, definition, "unknown variable type \"%s\"%s", name, hint.text);
    return DOLL_VARIABLE_STRING;
}

static const char *full_name(spriter_reader *reader, const char *owner_name, const doll_node *definition) {
    const char *name = spriter_string(reader, definition, "name", "");
    return owner_name ? doll_spriter_join(reader, owner_name, '.', name) : name;
}

// Returns how many there are.
static int define_variables(spriter_entity *entity, const doll_node *node, const char *owner_name) {
    spriter_reader *reader = entity->reader;
    spriter_list definitions = doll_spriter_wrapped(reader, node, "var_defs");
    for (int i = 0; i < definitions.count && spriter_ok(reader); i++) {
        const doll_node *definition = definitions.items[i];
        doll_variable_kind kind = read_kind(reader, definition);
        doll_meta_key value = read_value(reader, kind, doll_member(definition, "default"));
        add_variable(entity,
                     &(doll_variable){full_name(reader, owner_name, definition), kind, value.number, value.text});
    }
    return definitions.count;
}

void doll_spriter_add_variables(spriter_entity *entity) {
    entity->own_variable_count = define_variables(entity, entity->node, NULL);
    for (int i = 0; i < entity->object_count; i++) {
        spriter_object *object = &entity->objects[i];
        object->first_variable = entity->variable_kinds.count;
        object->variable_count = define_variables(entity, object->node, object->name);
    }
}

static void add_variable_line(spriter_entity *entity, meta_owner owner, const doll_node *node) {
    spriter_reader *reader = entity->reader;
    int count = 0;
    const ranked *nodes = sorted_keys(reader, node, &count);
    int definition = nodes ? doll_spriter_position(reader, node, "def", owner.variable_count, "var_defs") : -1;
    doll_meta_key *keys = doll_spriter_allocate(reader, count, sizeof *keys);
    if (!nodes || !keys || !spriter_ok(reader))
        return;
    doll_meta_line line = {.variable = owner.first_variable + definition, .key_count = count, .keys = keys};
    for (int i = 0; i < count; i++) {
        keys[i] = read_value(reader, entity->variable_kinds.items[line.variable], doll_member(nodes[i].node, "val"));
        keys[i].time = spriter_seconds(nodes[i].rank);
        keys[i].curve = doll_spriter_curve(reader, nodes[i].node);
    }
    doll_builder_meta_line(entity->builder, &line);
}

// A tag becomes a variable of the entity when it is first used. -1 on failure.
static int tag_variable(spriter_entity *entity, const char *owner_name, const doll_node *tag) {
    spriter_reader *reader = entity->reader;
    int position = doll_spriter_position(reader, tag, "t", reader->tags.count, "tags of the tag_list");
    if (position < 0)
        return -1;
    const char *name = full_name(reader, owner_name, reader->tags.items[position]);
    int variable = doll_index_exact(&entity->tags, name);
    if (variable < 0) {
        variable = add_variable(entity, &(doll_variable){.name = name, .kind = DOLL_VARIABLE_TAG});
        doll_spriter_remember(reader, &entity->tags, name, variable);
    }
    return variable;
}

// `switches` are ranked by variable, and each one's `node` is the key at which it happens.
static void add_tag_lines(spriter_entity *entity, const ranked *switches, int count) {
    doll_meta_key *keys = doll_spriter_allocate(entity->reader, count + 1, sizeof *keys);
    for (int i = 0; keys && i < count;) {
        doll_meta_line line = {.variable = (int)switches[i].rank, .key_count = 1, .keys = keys};
        keys[0] = (doll_meta_key){.curve.kind = DOLL_CURVE_HOLD};
        for (; i < count && (int)switches[i].rank == line.variable; i++) {
            float time = spriter_seconds(fmax(spriter_time(entity->reader, switches[i].node), 0));
            line.key_count += time > keys[line.key_count - 1].time;
            keys[line.key_count - 1] =
                (doll_meta_key){.time = time, .number = switches[i].on ? 1 : 0, .curve.kind = DOLL_CURVE_HOLD};
        }
        doll_builder_meta_line(entity->builder, &line);
    }
}

// Each key switches its tags on, and the next key switches them off before it switches on its own.
static void add_tags(spriter_entity *entity, meta_owner owner, const doll_node *tagline) {
    spriter_reader *reader = entity->reader;
    doll_heap *heap = reader->context->heap;
    int key_count = 0;
    const ranked *keys = sorted_keys(reader, tagline, &key_count);
    DOLL_ARRAY(ranked) switches = {0};
    for (int i = 0; i < key_count; i++) {
        spriter_list tags = doll_spriter_children(reader, keys[i].node, "tag");
        for (int j = 0; j < tags.count && spriter_ok(reader); j++) {
            int variable = tag_variable(entity, owner.name, tags.items[j]);
            if (!DOLL_PUSH(heap, switches, (ranked){variable, 2 * i, keys[i].node, true}) ||
                (i + 1 < key_count &&
                 !DOLL_PUSH(heap, switches, (ranked){variable, 2 * i + 1, keys[i + 1].node, false})))
                doll_fail_memory(reader->context);
        }
    }
    if (switches.count > 0 && spriter_ok(reader)) {
        qsort(switches.items, (size_t)switches.count, sizeof *switches.items, compare_ranks);
        add_tag_lines(entity, switches.items, switches.count);
    }
    DOLL_FREE(heap, switches);
}

static void add_owned_lines(spriter_entity *entity, meta_owner owner, const doll_node *meta) {
    static const char *const spellings[] = {"varline", "valline"};
    for (int i = 0; i < DOLL_COUNT(spellings); i++) {
        spriter_list lines = doll_spriter_children(entity->reader, meta, spellings[i]);
        for (int j = 0; j < lines.count && spriter_ok(entity->reader); j++)
            add_variable_line(entity, owner, lines.items[j]);
    }
    add_tags(entity, owner, doll_spriter_child(entity->reader, meta, "tagline"));
}

// The meta of a timeline, an eventline or a soundline.
static void add_object_lines(spriter_entity *entity, const doll_node *line) {
    const doll_node *meta = doll_spriter_child(entity->reader, line, "meta");
    if (!meta)
        return;
    const spriter_object *object = doll_spriter_object_of(entity, line);
    meta_owner of_line = {.name = spriter_string(entity->reader, line, "name", "")};
    if (object)
        of_line = (meta_owner){object->name, object->first_variable, object->variable_count};
    add_owned_lines(entity, of_line, meta);
}

// False if the key only adjusts a sound and does not start it.
static bool read_sound(spriter_reader *reader, const doll_node *key, doll_cue *cue) {
    const doll_node *object = doll_spriter_child(reader, key, "object");
    int file = doll_spriter_file_of(reader, object);
    cue->audio = file < 0 ? NULL : reader->files.items[file].path;
    cue->volume = spriter_float(reader, object, "volume", 1);
    cue->balance = spriter_float(reader, object, "panning", 0);
    return doll_as_bool(reader->context, doll_member(object, "trigger"), true);
}

static void add_cues(spriter_entity *entity, const spriter_animation *animation, doll_cue_kind kind) {
    spriter_reader *reader = entity->reader;
    spriter_list lines =
        doll_spriter_children(reader, animation->node, kind == DOLL_CUE_SOUND ? "soundline" : "eventline");
    for (int i = 0; i < lines.count && spriter_ok(reader); i++) {
        const char *name = spriter_string(reader, lines.items[i], "name", "");
        spriter_list keys = doll_spriter_children(reader, lines.items[i], "key");
        for (int j = 0; j < keys.count; j++) {
            double time = spriter_time(reader, keys.items[j]);
            doll_cue cue = {.time = spriter_seconds(time), .kind = kind, .name = name, .volume = 1};
            bool fires = kind != DOLL_CUE_SOUND || read_sound(reader, keys.items[j], &cue);
            if (fires && time >= 0 && time <= animation->length)
                doll_builder_cue(entity->builder, &cue);
        }
        add_object_lines(entity, lines.items[i]);
    }
}

void doll_spriter_add_meta(spriter_entity *entity, const spriter_animation *animation) {
    add_cues(entity, animation, DOLL_CUE_EVENT);
    add_cues(entity, animation, DOLL_CUE_SOUND);
    add_owned_lines(entity, (meta_owner){.variable_count = entity->own_variable_count},
                    doll_spriter_child(entity->reader, animation->node, "meta"));
    for (int i = 0; i < animation->timeline_count; i++)
        add_object_lines(entity, animation->timelines[i].node);
}
