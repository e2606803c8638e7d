// Turns an importer's calls into a rig.
//
// Add all bones, then the constraints, and then the rest in any order. The builder copies every string and array.
// Failures stick: after one, calls do nothing and give -1, and context->error says why, so an importer need only check
// before it uses a result as an index of its own. Indices may point ahead; the validator checks them at the end.
#ifndef DOLL_RIG_BUILDER_H
#define DOLL_RIG_BUILDER_H

#include "base/context.h"
#include "rig/rig.h"

typedef struct doll_builder doll_builder;

// Takes `name`, `rigid`, `pixel_art`, `reference_scale` and `rules` from `header`. NULL on failure.
doll_builder *doll_builder_create(doll_context *context, const doll_rig *header);
// Validates and returns the rig, or NULL. Either way the builder is destroyed. NULL is allowed.
doll_rig *doll_builder_finish(doll_builder *builder);

// Checks the sub-entities of a project's finished rigs (references, cycles, depth, expansion) and ties them together.
// `project->rigs` is from doll_allocate.
bool doll_project_link(doll_context *context, doll_project *project);

// Each of these returns the new thing's index.
// In a rigid rig `setup` has the pose to show with no clip playing, and the builder fills in DOLL_BONE_PARENT.
int doll_builder_bone(doll_builder *builder, const doll_bone *bone, const float setup[DOLL_BONE_CHANNELS]);
int doll_builder_constraint(doll_builder *builder, const doll_constraint *constraint,
                            const float setup[DOLL_CONSTRAINT_CHANNELS]);
int doll_builder_slot(doll_builder *builder, const doll_slot *slot);
int doll_builder_entry(doll_builder *builder, const doll_entry *entry);
// A `leader` of -1 means itself, and frame and fold counts of 0 mean 1.
int doll_builder_attachment(doll_builder *builder, const doll_attachment *attachment);
int doll_builder_image(doll_builder *builder, const doll_image *image);
int doll_builder_page(doll_builder *builder, const doll_page *page);
int doll_builder_skin(doll_builder *builder, const doll_skin *skin);
int doll_builder_variable(doll_builder *builder, const doll_variable *variable);
// Equal orders share an index. The first must be the setup order; if none is added, it is the slots' own.
int doll_builder_order(doll_builder *builder, const uint16_t *slots, int count);

// Rigid rigs: declares a set of parents that some pose has. Each bone listed comes after its parent.
void doll_builder_hierarchy(doll_builder *builder, const int *bones, const int *parents, int count);

typedef struct doll_geometry_source {
    int vertex_count;
    const doll_influence *influences;
    const int *influence_counts; // of each vertex; NULL if unweighted, with one influence each whose bone is ignored
    const float *uvs;            // NULL unless a mesh
    const int *indices;
    int index_count, hull_count;
    bool is_path;
} doll_geometry_source;

// The result belongs to the rig, for doll_attachment.geometry. NULL on failure.
const doll_geometry *doll_builder_geometry(doll_builder *builder, const doll_geometry_source *source);

// The first channel of something that was added. Look channels are made when first asked for.
int doll_builder_constraint_channel(doll_builder *builder, int constraint);
int doll_builder_entry_channel(doll_builder *builder, int slot);
int doll_builder_color_channel(doll_builder *builder, int slot);
int doll_builder_dark_channel(doll_builder *builder, int slot);
int doll_builder_time_channel(doll_builder *builder, int slot);
int doll_builder_sequence_channel(doll_builder *builder, int attachment);
int doll_builder_order_channel(doll_builder *builder);
// Of the folder with exactly these slots.
int doll_builder_folder_channel(doll_builder *builder, const uint16_t *slots, int count);

// From `start` until just before `end` (INFINITY for the last), a channel goes along `curve` from (t0, v0) to (t1, v1).
// Values are the channel's own, not offsets from the setup pose. Where no span is in force the clip has no effect.
typedef struct doll_span {
    float start, end;
    float t0, t1; // if equal, the value is v0
    float v0, v1;
    doll_curve curve;
} doll_span;

// The calls below go between these two. Returns the clip's index.
int doll_builder_begin_clip(doll_builder *builder, const char *name);
void doll_builder_end_clip(doll_builder *builder, float duration, bool loops);

// Gives a channel its spans, in time order and not overlapping. Empty spans are dropped, and equal neighbours merged.
// A second track for one channel replaces the first from its own start on.
void doll_builder_track(doll_builder *builder, int channel, const doll_span *spans, int count);

typedef struct doll_deform_key {
    float time;
    doll_curve curve;     // of the progress to the next key, from 0 to 1
    const float *offsets; // a stretch of the list that has an x and a y for each influence
    int first, count;     // in floats
} doll_deform_key;

void doll_builder_deform(doll_builder *builder, int attachment, const doll_deform_key *keys, int count);
// Bends come in time order; cues in any.
void doll_builder_bend(doll_builder *builder, const doll_bend *bend);
void doll_builder_cue(doll_builder *builder, const doll_cue *cue);
void doll_builder_meta_line(doll_builder *builder, const doll_meta_line *line);

#endif
