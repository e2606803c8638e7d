// What a slot can show.
#ifndef DOLL_RIG_ATTACHMENT_H
#define DOLL_RIG_ATTACHMENT_H

#include "base/maths.h"

// An image file of an editor's atlas.
typedef struct doll_page {
    const char *path;  // as the context's file system takes it
    int width, height; // as the atlas says; 0 if it does not
    bool premultiplied;
} doll_page;

// Where an image lies on a page, in pixels from the top left.
typedef struct doll_region {
    int x, y;
    int width, height;           // trimmed, before turning
    int left, top;               // what was trimmed off those sides
    int full_width, full_height; // before trimming
    int quarter_turns;           // counter-clockwise, 0 to 3
} doll_region;

typedef struct doll_image {
    const char *name;    // as the project gives it, without an extension
    const char *file;    // from the project's folder; a Spine project gives no extension
    float width, height; // as the project says; 0 if it does not, and then the file's size counts
    doll_vec2 pivot;     // fractions from the bottom left
    bool has_pivot;
    bool on_mesh; // meshes may reach into the transparent border, so it must not be trimmed. Set by the builder
    int page;     // -1 for a loose file
    doll_region region;
} doll_image;

// Skinning takes this many vertices at a time.
#define DOLL_CHUNK 8

// What one bone adds to a chunk of vertices. Positions are already multiplied by the weights.
typedef struct doll_term {
    float positions[2 * DOLL_CHUNK];
    float weights[DOLL_CHUNK];
} doll_term;

typedef struct doll_term_head {
    uint16_t bone;
    uint16_t ends_chunk;
} doll_term_head;

// One bone's pull on one vertex.
typedef struct doll_influence {
    int bone; // -1: the bone of the slot that shows it
    float x, y, weight;
} doll_influence;

// A deform key: what to add to the `positions` of a range of terms, at full weight.
typedef struct doll_morph {
    int first_term, term_count;
    const float *offsets; // 2 * DOLL_CHUNK a term
} doll_morph;

// The vertices of a mesh or a polygon. An unweighted one has one term a chunk, whose bone is the slot's.
typedef struct doll_geometry {
    int number; // among the rig's
    int vertex_count;
    bool weighted;
    int term_count;
    const doll_term *terms;
    const doll_term_head *heads;
    const float *uvs;        // meshes: fractions of the whole image from its top left; padded to whole chunks
    const uint16_t *indices; // padded with 16 spare ones
    int index_count;
    int hull_count;
    // Paths are evaluated for many characters at once, vertex by vertex, so they keep their influences too.
    const doll_influence *influences;
    const int *influence_starts; // vertex_count + 1
    const int *influence_places; // of each: term * 2 * DOLL_CHUNK + the place of its x in `positions`
} doll_geometry;

typedef enum doll_attachment_kind {
    DOLL_ATTACHMENT_SPRITE,
    DOLL_ATTACHMENT_MESH,
    DOLL_ATTACHMENT_BOX,
    DOLL_ATTACHMENT_POINT,
    DOLL_ATTACHMENT_CLIP,
    DOLL_ATTACHMENT_PATH,
    DOLL_ATTACHMENT_ENTITY,
} doll_attachment_kind;

typedef enum doll_sequence_mode {
    DOLL_SEQUENCE_SETUP, // no key is in force
    DOLL_SEQUENCE_HOLD,
    DOLL_SEQUENCE_ONCE,
    DOLL_SEQUENCE_LOOP,
    DOLL_SEQUENCE_PINGPONG,
    DOLL_SEQUENCE_ONCE_REVERSE,
    DOLL_SEQUENCE_LOOP_REVERSE,
    DOLL_SEQUENCE_PINGPONG_REVERSE,
} doll_sequence_mode;

typedef struct doll_attachment {
    doll_attachment_kind kind;
    // Sprites and meshes show images `image` to `image + frame_count - 1`. A sequence folds its position by
    // `fold_count` frames.
    int image, frame_count, fold_count, setup_frame;
    doll_color color;
    const doll_geometry *geometry; // meshes, boxes, clips and paths; linked meshes share one
    int leader;                    // the attachment whose deform and sequence it follows; itself by default

    // Set by the builder, on leaders. A channel of 0 means none.
    int sequence_channel;
    int morph_channel, morph_count; // the weights of `morphs`
    const doll_morph *morphs;

    union {
        // A sprite's point (s, t), in fractions from the bottom left, lies at local * (((s, t) - pivot - shift) *
        // size).
        struct {
            doll_affine local;
            doll_vec2 size;  // 0: the image's
            doll_vec2 pivot; // the image's own
            doll_vec2 shift; // how far a key moved the pivot, in fractions of the authored image
        } sprite;
        struct {
            doll_vec2 position;
            float angle;
        } point;
        struct {
            int end_slot; // -1: to the last
            bool convex, inverse;
        } clip;
        struct {
            const float *lengths; // vertex_count / 3
            bool closed, constant_speed;
        } path;
        struct {
            int rig; // among the rigs of the same project
            int clip;
        } entity;
    };
} doll_attachment;

#endif
