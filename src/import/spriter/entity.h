// One entity on its way from the tree to the builder. Times are milliseconds until they reach the builder.
#ifndef DOLL_IMPORT_SPRITER_ENTITY_H
#define DOLL_IMPORT_SPRITER_ENTITY_H

#include "import/spriter/reader.h"

typedef enum spriter_kind {
    SPRITER_SPRITE,
    SPRITER_BONE,
    SPRITER_BOX,
    SPRITER_POINT,
    SPRITER_ENTITY,
    SPRITER_KINDS,
} spriter_kind;

// What tweens. The first five are a bone's first five channels.
enum {
    SPRITER_X,
    SPRITER_Y,
    SPRITER_ANGLE,
    SPRITER_SCALE_X,
    SPRITER_SCALE_Y,
    SPRITER_ALPHA,
    SPRITER_PROGRESS, // of a sub-entity
    SPRITER_VALUES,
};

// An obj_info.
typedef struct spriter_object {
    const doll_node *node;
    const char *name;
    doll_vec2 size, pivot;
    int first_variable, variable_count;
} spriter_object;

// What a key shows. Fields that its timeline's kind does not use are 0.
typedef struct spriter_look {
    int file; // -1 for none
    bool has_pivot;
    doll_vec2 pivot; // a box's is always filled in, as is its size
    doll_vec2 size;
    int entity, animation;
} spriter_look;

typedef struct spriter_key {
    double time;
    int spin;
    doll_curve curve;
    float values[SPRITER_VALUES];
    spriter_look look;
    int entry; // that shows `look`, or -1
} spriter_key;

// A bone_ref or an object_ref.
typedef struct spriter_ref {
    int timeline, key;
    int parent; // a timeline, or -1
    bool drawn; // an object_ref to something other than a bone
    int stage;
    const struct spriter_ref *next; // to the same timeline, in a later stage
} spriter_ref;

// A mainline key that is in force for some time.
typedef struct spriter_stage {
    double start, end; // the last one's `end` is the animation's length, or a key's time beyond it
    doll_curve curve;
    spriter_ref *refs; // parents first, then objects from back to front; no timeline twice
    int ref_count;
} spriter_stage;

typedef struct spriter_timeline {
    const doll_node *node;
    const char *name; // "" if it has none
    spriter_kind kind;
    const spriter_object *object; // may be NULL
    spriter_key *keys;
    int key_count;
    spriter_ref *first_ref, *last_ref; // NULL if no stage lists it, and then it has no part
    int part;
} spriter_timeline;

typedef struct spriter_animation {
    const doll_node *node;
    const char *name;
    double length;
    bool looping;
    spriter_timeline *timelines;
    int timeline_count;
    spriter_stage *stages; // in time order; at least one
    int stage_count;
} spriter_animation;

// The timelines of all animations that are one thing. Its number is its bone's.
typedef struct spriter_part {
    const char *name;
    spriter_kind kind;
    int slot;                         // -1 for a bone
    const spriter_animation *home;    // the first animation that has it,
    const spriter_timeline *timeline; // and its timeline there
    const spriter_animation *user;    // the animation being worked on, if that has it
    int namesakes;                    // how many timelines of `user` asked for its name
} spriter_part;

// A sprite's entry, chained to the others that show the same file.
typedef struct spriter_sprite_entry {
    int entry;
    spriter_look look;
    int previous;
} spriter_sprite_entry;

typedef struct spriter_entity {
    spriter_reader *reader;
    doll_builder *builder;
    const doll_node *node;
    const char *name;
    int number; // from 1

    spriter_object *objects;
    int object_count;
    doll_index object_names;
    spriter_animation *animations;
    int animation_count;
    const spriter_animation *setup; // whose first stage is the setup pose

    DOLL_ARRAY(spriter_part) parts;
    doll_index part_names[SPRITER_KINDS];
    doll_index entries, attachments; // by a text that spells out what makes each distinct
    doll_index labels;
    DOLL_ARRAY(spriter_sprite_entry) sprite_entries;
    DOLL_ARRAY(doll_variable_kind) variable_kinds;
    int own_variable_count; // the entity's own come first
    doll_index tags;
} spriter_entity;

// The obj_info of a timeline or an eventline, or NULL.
const spriter_object *doll_spriter_object_of(spriter_entity *entity, const doll_node *line);
void doll_spriter_read_animation(spriter_entity *entity, const doll_node *node, spriter_animation *animation);

// Pairs timelines across animations and adds their bones, slots, entries and attachments.
void doll_spriter_add_parts(spriter_entity *entity);
// Fills in the `entry` of a timeline's keys.
void doll_spriter_add_entries(spriter_entity *entity, spriter_timeline *timeline);
void doll_spriter_add_character_maps(spriter_entity *entity);
// Adds the images that lie in the entity's folder, used or not: they are its items, and the project gives them pivots.
void doll_spriter_add_item_images(spriter_entity *entity);

// Declares a stage's parents and returns its draw order's index.
int doll_spriter_add_stage(spriter_entity *entity, const spriter_animation *animation, const spriter_stage *stage);
void doll_spriter_add_clip(spriter_entity *entity, const spriter_animation *animation);

void doll_spriter_add_variables(spriter_entity *entity);
// The events, sounds, tags and variables of the clip being built.
void doll_spriter_add_meta(spriter_entity *entity, const spriter_animation *animation);

#endif
