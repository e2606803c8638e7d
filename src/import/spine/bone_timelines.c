// Timelines that move bones.
#include "import/spine/keys.h"

#include <string.h>

typedef struct bone_timeline {
    const char *name;
    int channel; // the first
    int count;
} bone_timeline;

static const bone_timeline kinds[] = {
    {"rotate", DOLL_BONE_ROTATION, 1}, {"translate", DOLL_BONE_X, 2},     {"scale", DOLL_BONE_SCALE_X, 2},
    {"shear", DOLL_BONE_SHEAR_X, 2},   {"translatex", DOLL_BONE_X, 1},    {"translatey", DOLL_BONE_Y, 1},
    {"scalex", DOLL_BONE_SCALE_X, 1},  {"scaley", DOLL_BONE_SCALE_Y, 1},  {"shearx", DOLL_BONE_SHEAR_X, 1},
    {"sheary", DOLL_BONE_SHEAR_Y, 1},  {"inherit", DOLL_BONE_INHERIT, 1},
};

static void read_inherit(doll_spine *spine, int bone) {
    for (int i = 0; i < spine->keys.count; i++) {
        doll_spine_key *key = &spine->keys.items[i];
        key->values[0] = (float)doll_spine_inherit(spine, doll_member(key->node, "inherit"));
    }
    doll_spine_steps(spine, 0, bone * DOLL_BONE_CHANNELS + DOLL_BONE_INHERIT);
}

static void read_motion(doll_spine *spine, int bone, const bone_timeline *kind) {
    static const char *const axes[] = {"x", "y"};
    bool scales = kind->channel == DOLL_BONE_SCALE_X || kind->channel == DOLL_BONE_SCALE_Y;
    bool old_rotation = kind->channel == DOLL_BONE_ROTATION && spine->version == DOLL_SPINE_38;
    const char *single = old_rotation ? "angle" : "value";
    for (int column = 0; column < kind->count && column < DOLL_COUNT(axes); column++) {
        int channel = kind->channel + column;
        float setup = spine->bones[bone].setup[channel];
        doll_spine_target target = {.channel = bone * DOLL_BONE_CHANNELS + channel,
                                    .offset = scales ? 0 : setup,
                                    .factor = scales ? setup : 1,
                                    .short_way = old_rotation};
        doll_spine_read_column(spine, column, kind->count == 1 ? single : axes[column], scales ? 1 : 0);
        doll_spine_track(spine, column, &target);
    }
}

static void read_timeline(doll_spine *spine, int bone, const doll_node *timeline) {
    const bone_timeline *kind = kinds;
    while (kind < kinds + DOLL_COUNT(kinds) && strcmp(kind->name, timeline->key) != 0) {
        kind++;
    }
    if (kind == kinds + DOLL_COUNT(kinds) || !doll_spine_read_keys(spine, timeline)) {
        return;
    }
    if (kind->channel == DOLL_BONE_INHERIT) {
        read_inherit(spine, bone);
    } else {
        read_motion(spine, bone, kind);
    }
}

void doll_spine_read_bone_timelines(doll_spine *spine, const doll_node *animation) {
    const doll_node *bones = doll_spine_object(spine, doll_member(animation, "bones"));
    DOLL_EACH(member, bones) {
        int bone = doll_spine_find(spine, &spine->bone_names, "bone", member, member->key);
        const doll_node *timelines = bone < 0 ? NULL : doll_spine_object(spine, member);
        DOLL_EACH(timeline, timelines) {
            read_timeline(spine, bone, timeline);
        }
    }
}
