// Tells a Spine export and its version, and runs the parts of the importer in turn.
#include "base/letters.h"
#include "base/path.h"
#include "import/spine/reader.h"

#include <string.h>

#define WHAT_TO_EXPORT "export JSON from Spine 3.8, 4.0, 4.1, 4.2 or 4.3"

static bool has(const doll_node *object, const char *key, doll_node_kind kind) {
    const doll_node *member = doll_member(object, key);
    return member && member->kind == kind;
}

bool doll_is_spine(const doll_node *root) {
    // The oldest exports have no version, and deserve a message too.
    return has(doll_member(root, "skeleton"), "spine", DOLL_NODE_STRING) ||
           (has(root, "bones", DOLL_NODE_ARRAY) &&
            (has(root, "skeleton", DOLL_NODE_OBJECT) || has(root, "slots", DOLL_NODE_ARRAY)));
}

static bool read_version(doll_spine *spine) {
    const char *text = doll_spine_string(spine, doll_member(spine->root, "skeleton"), "spine", NULL);
    if (!text) {
        return doll_fail(spine->context, DOLL_ERROR_UNSUPPORTED,
                         "this looks like a Spine export, but has no version in skeleton.spine; " WHAT_TO_EXPORT);
    }
    bool two_numbers = doll_is_digit(text[0]) && text[1] == '.' && doll_is_digit(text[2]) && !doll_is_digit(text[3]);
    int version = two_numbers ? (text[0] - '0') * 10 + (text[2] - '0') : 0;
    if (version != DOLL_SPINE_38 && (version < DOLL_SPINE_40 || version > DOLL_SPINE_43)) {
        return doll_fail(spine->context, DOLL_ERROR_UNSUPPORTED,
                         "this is an export of Spine %.40s, which is not supported; " WHAT_TO_EXPORT, text);
    }
    spine->version = (doll_spine_version)version;
    return true;
}

static doll_rules rules_of(doll_spine_version version) {
    bool is_38 = version == DOLL_SPINE_38;
    bool is_43 = version == DOLL_SPINE_43;
    bool from_42 = version >= DOLL_SPINE_42;
    doll_recovery older_recovery = from_42 ? DOLL_RECOVERY_PARTIAL : DOLL_RECOVERY_PLAIN;
    return (doll_rules){
        .recovery = is_43 ? DOLL_RECOVERY_EXACT : older_recovery,
        .epsilon = is_43 ? 1e-5F : 1e-4F,
        .tiny_axes_count = is_43,
        .rebuild_from_animated = is_38,
        .idle_rebuilds_below = !is_43,
        .idle_rebuilds_own = is_38,
        .local_changes_wait = is_43,
        .ik_reads_second_bone = !is_38 && !is_43,
        .ik_needs_normal_inherit = from_42,
        .ik_compresses_any = !from_42,
        .ik_stretch_straightens = !is_38,
        .ik_keeps_shear = is_43,
        .ik_folds_half_turn_up = is_43,
        .local_reads_bones = !is_38,
        .local_angles_wrap = !from_42,
        .positive_mixes_only = is_38,
        .path_skips_short_bones = is_38,
        .path_position_stretches = is_38,
        .path_gaps_not_negative = is_43,
        .physics_interpolates = is_43,
        .clip_may_follow_clip = is_43,
    };
}

static bool start_builder(doll_spine *spine) {
    doll_rig header = {
        .name = doll_path_without_extension(&spine->arena, doll_path_name(spine->desc->path)),
        .reference_scale = doll_spine_float(spine, doll_member(spine->root, "skeleton"), "referenceScale", 100),
        .rules = rules_of(spine->version),
    };
    if (!header.name) {
        return doll_fail_memory(spine->context);
    }
    spine->builder = doll_builder_create(spine->context, &header);
    return spine->builder != NULL;
}

// Entries come last, because slots, skins and timelines can each name a new one.
static void add_entries(doll_spine *spine) {
    for (int i = 0; i < spine->entries.count; i++) {
        doll_builder_entry(spine->builder, &spine->entries.items[i].entry);
    }
}

static doll_rig *read_rig(doll_spine *spine) {
    static void (*const stages[])(doll_spine *) = {
        doll_spine_read_bones, doll_spine_name_slots, doll_spine_name_animations,  doll_spine_read_constraints,
        doll_spine_read_slots, doll_spine_read_skins, doll_spine_read_attachments, doll_spine_read_animations,
        add_entries,           doll_spine_add_images,
    };
    if (!read_version(spine) || !start_builder(spine)) {
        return NULL;
    }
    for (int i = 0; i < DOLL_COUNT(stages) && doll_spine_ok(spine); i++) {
        stages[i](spine);
    }
    return doll_builder_finish(spine->builder);
}

static void release(doll_spine *spine) {
    doll_heap *heap = spine->context->heap;
    doll_index *indexes[] = {&spine->bone_names,
                             &spine->slot_names,
                             &spine->skin_names,
                             &spine->event_names,
                             &spine->animation_names,
                             &spine->image_names,
                             NULL};
    for (int i = 0; indexes[i]; i++) {
        doll_index_release(indexes[i], heap);
    }
    for (int i = 0; i < DOLL_SPINE_GROUPS; i++) {
        doll_index_release(&spine->constraint_names[i], heap);
    }
    for (int i = 0; i < spine->slot_count; i++) {
        doll_index_release(&spine->slots[i].entries, heap);
    }
    DOLL_FREE(heap, spine->constraints);
    DOLL_FREE(heap, spine->entries);
    DOLL_FREE(heap, spine->skin_entries);
    DOLL_FREE(heap, spine->attachments);
    DOLL_FREE(heap, spine->images);
    DOLL_FREE(heap, spine->events);
    DOLL_FREE(heap, spine->keys);
    DOLL_FREE(heap, spine->spans);
    DOLL_FREE(heap, spine->deform_keys);
    DOLL_FREE(heap, spine->influences);
    DOLL_FREE(heap, spine->floats);
    DOLL_FREE(heap, spine->ints);
    doll_arena_release(&spine->arena);
}

bool doll_import_spine(doll_context *context, const doll_import_desc *desc, const doll_node *root,
                       doll_project *project) {
    doll_spine spine = {.context = context, .desc = desc, .root = root, .arena = {.heap = context->heap}};
    doll_rig *rig = read_rig(&spine);
    release(&spine);
    *project = (doll_project){0};
    if (!rig) {
        return false;
    }
    project->rigs = (doll_rig **)doll_allocate(context->heap, 1, sizeof(doll_rig *));
    if (!project->rigs) {
        doll_rig_destroy(rig);
        return doll_fail_memory(context);
    }
    project->rigs[project->rig_count++] = rig;
    if (!doll_project_link(context, project)) {
        doll_project_release(project, context->heap);
        return false;
    }
    return true;
}

// The length of the version at `start`, or 0 if there is none. A string is its length plus one, then its bytes.
static int binary_version_length(const unsigned char *bytes, size_t size, size_t start) {
    if (start >= size || bytes[start] < 4 || bytes[start] > 32 || size - start < bytes[start]) {
        return 0;
    }
    int length = bytes[start] - 1;
    const unsigned char *text = bytes + start + 1;
    for (int i = 0; i < length; i++) {
        if (text[i] <= ' ' || text[i] > 'z') {
            return 0;
        }
    }
    return doll_is_digit(text[0]) && text[1] == '.' && doll_is_digit(text[2]) ? length : 0;
}

static bool ends_with(const char *text, const char *ending) {
    size_t length = strlen(text);
    return length >= strlen(ending) && doll_equal_ignoring_case(text + length - strlen(ending), ending);
}

static bool starts_like_text(const unsigned char *bytes, size_t size) {
    size_t i = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    while (i < size && (bytes[i] == ' ' || bytes[i] == '\t' || bytes[i] == '\r' || bytes[i] == '\n')) {
        i++;
    }
    return i < size && (bytes[i] == '{' || bytes[i] == '<');
}

bool doll_refuse_spine_binary(doll_context *context, const char *path, const void *bytes, size_t size) {
    const unsigned char *data = bytes;
    bool named = ends_with(path, ".skel") || ends_with(path, ".skel.bytes");
    bool text = starts_like_text(data, size);
    if (size == 0 || (text && !named)) {
        return false;
    }
    // The version follows a hash, which is 8 bytes from 4.0 on and a string before.
    size_t starts[] = {8, data[0] ? data[0] : 1};
    for (int i = 0; i < DOLL_COUNT(starts); i++) {
        int length = binary_version_length(data, size, starts[i]);
        if (length) {
            doll_fail(context, DOLL_ERROR_UNSUPPORTED,
                      "this is a binary export of Spine %.*s, which is not supported; " WHAT_TO_EXPORT, length,
                      (const char *)data + starts[i] + 1);
            return true;
        }
    }
    if (named && !text) {
        doll_fail(context, DOLL_ERROR_UNSUPPORTED, "binary Spine exports are not supported; " WHAT_TO_EXPORT);
    }
    return named && !text;
}
