// Reads an animation's timelines and mainline, and checks their references.
#include "import/spriter/entity.h"

#include <string.h>

static spriter_kind read_kind(spriter_reader *reader, const doll_node *timeline, spriter_list keys) {
    static const char *const names[SPRITER_KINDS] = {"sprite", "bone", "box", "point", "entity"};
    // The oldest versions mark a bone's timeline only by what its keys hold.
    bool holds_bones = keys.count > 0 && doll_member(keys.items[0], "bone");
    const char *name = spriter_string(reader, timeline, "object_type", holds_bones ? "bone" : "sprite");
    for (int kind = 0; kind < SPRITER_KINDS; kind++) {
        if (strcmp(name, names[kind]) == 0)
            return (spriter_kind)kind;
    }
    doll_hint hint = doll_names_hint((const void *)names, SPRITER_KINDS, sizeof *names, name);
    doll_warn(reader->context, "timeline \"%s\" is left out: unknown object_type \"%s\"%s",
              spriter_string(reader, timeline, "name", ""), name, hint.text);
    return SPRITER_KINDS;
}

static spriter_look read_look(spriter_reader *reader, const spriter_timeline *timeline, const doll_node *object) {
    spriter_look look = {.file = -1};
    if (timeline->kind == SPRITER_SPRITE) {
        look.file = doll_spriter_file_of(reader, object);
        look.has_pivot = doll_spriter_pivot(reader, object, &look.pivot);
        if (look.file >= 0 && reader->files.items[look.file].is_sound)
            doll_fail_at(reader->context, object, "a sprite shows the sound \"%s\"",
                         reader->files.items[look.file].path);
    } else if (timeline->kind == SPRITER_BOX) {
        if (!doll_spriter_pivot(reader, object, &look.pivot) && timeline->object)
            look.pivot = timeline->object->pivot;
        if (timeline->object)
            look.size = timeline->object->size;
    } else if (timeline->kind == SPRITER_ENTITY) {
        look.entity = doll_spriter_position(reader, object, "entity", reader->entities.count, "entities");
        if (look.entity >= 0)
            look.animation = doll_spriter_position(reader, object, "animation", reader->animations[look.entity].count,
                                                   "animations of that entity");
    }
    return look;
}

static spriter_key read_key(spriter_reader *reader, const spriter_timeline *timeline, const doll_node *node) {
    static const char *const names[SPRITER_VALUES] = {"x", "y", "angle", "scale_x", "scale_y", "a", "t"};
    static const float defaults[SPRITER_VALUES] = {0, 0, 0, 1, 1, 1, 0};
    spriter_key key = {
        .time = spriter_time(reader, node),
        .spin = spriter_int(reader, node, "spin", 1),
        .curve = doll_spriter_curve(reader, node),
        .entry = -1,
    };
    const doll_node *object = doll_spriter_child(reader, node, "object");
    object = object ? object : doll_spriter_child(reader, node, "bone");
    if (!object) {
        doll_fail_at(reader->context, node, "a timeline's key needs a \"bone\" or an \"object\"");
        return key;
    }
    for (int i = 0; i < SPRITER_VALUES; i++)
        key.values[i] = spriter_float(reader, object, names[i], defaults[i]);
    key.look = read_look(reader, timeline, object);
    return key;
}

static void read_timeline(spriter_entity *entity, const doll_node *node, spriter_timeline *timeline) {
    spriter_reader *reader = entity->reader;
    spriter_list keys = doll_spriter_children(reader, node, "key");
    timeline->node = node;
    timeline->name = spriter_string(reader, node, "name", "");
    timeline->kind = read_kind(reader, node, keys);
    timeline->object = doll_spriter_object_of(entity, node);
    timeline->part = -1;
    if (timeline->kind == SPRITER_KINDS)
        return;
    timeline->keys = doll_spriter_allocate(reader, keys.count, sizeof *timeline->keys);
    for (int i = 0; i < keys.count && spriter_ok(reader); i++)
        timeline->keys[timeline->key_count++] = read_key(reader, timeline, keys.items[i]);
}

// Adds a ref to the newest stage. `bones` has the timelines of the bone_refs before it, of which one may be its parent.
// Returns the timeline that its own children hang from, or -1.
static int read_ref(spriter_reader *reader, spriter_animation *animation, const doll_node *node, const int *bones,
                    int bone_count, bool is_object) {
    spriter_ref ref = {.parent = -1, .stage = animation->stage_count - 1};
    ref.timeline = doll_spriter_position(reader, node, "timeline", animation->timeline_count, "timelines");
    if (spriter_int(reader, node, "parent", -1) >= 0) {
        int parent = doll_spriter_position(reader, node, "parent", bone_count, "bone_refs before it");
        ref.parent = parent < 0 ? -1 : bones[parent];
    }
    if (ref.timeline < 0)
        return -1;
    spriter_timeline *timeline = &animation->timelines[ref.timeline];
    if (timeline->key_count == 0)
        return ref.parent;
    ref.key = doll_spriter_position(reader, node, "key", timeline->key_count, "keys of its timeline");
    ref.drawn = is_object && timeline->kind != SPRITER_BONE;
    if (timeline->last_ref && timeline->last_ref->stage == ref.stage)
        return ref.timeline;

    spriter_stage *stage = &animation->stages[ref.stage];
    spriter_ref *added = &stage->refs[stage->ref_count++];
    *added = ref;
    if (timeline->last_ref)
        timeline->last_ref->next = added;
    else
        timeline->first_ref = added;
    timeline->last_ref = added;
    return ref.timeline;
}

static void read_stage(spriter_reader *reader, spriter_animation *animation, const doll_node *node, double end) {
    if (doll_member(node, "object") || doll_member(node, "bone") || doll_member(node, "hierarchy"))
        doll_fail(reader->context, DOLL_ERROR_UNSUPPORTED,
                  "animation \"%s\" keeps its values in the mainline, as drafts before Spriter a2 did; versions a2 to "
                  "r11 are read, so save the project again in Spriter",
                  animation->name);
    spriter_list bone_refs = doll_spriter_children(reader, node, "bone_ref");
    spriter_list object_refs = doll_spriter_children(reader, node, "object_ref");
    int *bones = doll_spriter_allocate(reader, bone_refs.count, sizeof *bones);
    animation->stages[animation->stage_count++] = (spriter_stage){
        .start = spriter_time(reader, node),
        .end = end,
        .curve = doll_spriter_curve(reader, node),
        .refs = doll_spriter_allocate(reader, bone_refs.count + object_refs.count, sizeof(spriter_ref)),
    };
    for (int i = 0; i < bone_refs.count && spriter_ok(reader); i++)
        bones[i] = read_ref(reader, animation, bone_refs.items[i], bones, i, false);
    for (int i = 0; i < object_refs.count && spriter_ok(reader); i++)
        read_ref(reader, animation, object_refs.items[i], bones, bone_refs.count, true);
}

// A key is in force from its time until the earliest of the later keys' times, which for some keys is never.
static void read_mainline(spriter_reader *reader, spriter_animation *animation) {
    spriter_list keys = doll_spriter_children(reader, doll_spriter_child(reader, animation->node, "mainline"), "key");
    double *ends = doll_spriter_allocate(reader, keys.count, sizeof *ends);
    animation->stages = doll_spriter_allocate(reader, keys.count + 1, sizeof *animation->stages);
    if (!ends || !animation->stages)
        return;
    double earliest = INFINITY;
    for (int i = keys.count - 1; i >= 0; i--) {
        ends[i] = earliest;
        earliest = fmin(earliest, spriter_time(reader, keys.items[i]));
    }
    for (int i = 0; i < keys.count && spriter_ok(reader); i++) {
        double time = spriter_time(reader, keys.items[i]);
        if (fmax(time, 0) < ends[i] && (time <= animation->length || animation->stage_count == 0))
            read_stage(reader, animation, keys.items[i], i + 1 < keys.count ? ends[i] : animation->length);
    }
    if (animation->stage_count == 0)
        animation->stages[animation->stage_count++].end = animation->length;
}

void doll_spriter_read_animation(spriter_entity *entity, const doll_node *node, spriter_animation *animation) {
    spriter_reader *reader = entity->reader;
    doll_context *context = reader->context;
    animation->node = node;
    animation->name = spriter_string(reader, node, "name", "");
    animation->length = doll_as_double(context, doll_required(context, node, "length"), 0);
    animation->looping = doll_as_bool(context, doll_member(node, "looping"), true);
    if (animation->length < 0)
        doll_fail_at(context, node, "the length of \"%s\" is negative", animation->name);

    spriter_list timelines = doll_spriter_children(reader, node, "timeline");
    animation->timelines = doll_spriter_allocate(reader, timelines.count, sizeof *animation->timelines);
    for (int i = 0; i < timelines.count && spriter_ok(reader); i++)
        read_timeline(entity, timelines.items[i], &animation->timelines[animation->timeline_count++]);
    if (spriter_ok(reader))
        read_mainline(reader, animation);
}
