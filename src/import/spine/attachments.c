// Turns the attachments that the skins listed into the rig's.
#include "import/spine/reader.h"

#include <float.h>

// The editor links only to meshes that are not linked themselves. This bounds other writers' chains, and finds cycles.
#define LONGEST_LINK_CHAIN 16

// The mesh that a linked mesh takes its vertices from, or -1.
static int find_source(doll_spine *spine, const doll_spine_attachment *mesh) {
    const doll_node *name = doll_spine_either(mesh->node, "source", "parent");
    if (!name) {
        return -1;
    }
    const char *skin_name = doll_spine_string(spine, mesh->node, "skin", "default");
    int skin = doll_spine_find(spine, &spine->skin_names, "skin", mesh->node, skin_name);
    const doll_node *other_slot = doll_member(mesh->node, "slot");
    int slot = other_slot ? doll_spine_refer(spine, &spine->slot_names, "slot", other_slot) : mesh->slot;
    if (skin < 0 || slot < 0) {
        return -1;
    }
    int source = doll_spine_find_attachment(spine, skin, slot, name, doll_as_string(spine->context, name, ""));
    if (source >= 0 && spine->attachments.items[source].kind != DOLL_ATTACHMENT_MESH) {
        doll_fail_at(spine->context, name, "\"%s\" is not a mesh", spine->attachments.items[source].node->key);
    }
    return source;
}

// Reads what other attachments may depend on.
static void prepare(doll_spine *spine, doll_spine_attachment *attachment) {
    doll_attachment_kind kind = attachment->kind;
    if (kind == DOLL_ATTACHMENT_SPRITE || kind == DOLL_ATTACHMENT_MESH) {
        const doll_node *sequence = doll_spine_object(spine, doll_member(attachment->node, "sequence"));
        if (sequence) {
            int count = doll_spine_ranged(spine, doll_member(sequence, "count"), 0, DOLL_SPINE_MOST);
            attachment->frame_count = count > 0 ? count : 1;
        }
    }
    if (kind == DOLL_ATTACHMENT_MESH) {
        attachment->source = find_source(spine, attachment);
    }
    if (kind != DOLL_ATTACHMENT_SPRITE && kind != DOLL_ATTACHMENT_POINT && attachment->source < 0) {
        doll_spine_read_geometry(spine, attachment);
    }
}

static bool obeys_source(doll_spine *spine, const doll_spine_attachment *mesh) {
    return doll_as_bool(spine->context, doll_spine_either(mesh->node, "timelines", "deform"), true);
}

static void follow_links(doll_spine *spine, doll_spine_attachment *mesh, doll_attachment *out) {
    const doll_spine_attachment *at = mesh;
    bool obeying = true;
    for (int length = 0; at->source >= 0; length++) {
        if (length == LONGEST_LINK_CHAIN) {
            doll_fail_at(spine->context, mesh->node, "this linked mesh never leads to a mesh with vertices");
            return;
        }
        obeying = obeying && obeys_source(spine, at);
        out->leader = obeying ? at->source : out->leader;
        at = &spine->attachments.items[at->source];
    }
    out->geometry = mesh->geometry = at->geometry;
    mesh->influence_count = at->influence_count;
}

static void read_look(doll_spine *spine, const doll_spine_attachment *attachment, doll_attachment *out) {
    out->color = doll_spine_color(spine, doll_member(attachment->node, "color"));
    out->image = doll_spine_read_image(spine, attachment);
    out->frame_count = out->fold_count = attachment->frame_count;
    if (attachment->frame_count > 0) {
        const doll_node *setup = doll_member(doll_member(attachment->node, "sequence"), "setup");
        int frame = doll_spine_ranged(spine, setup, 0, DOLL_SPINE_MOST);
        out->setup_frame = frame < attachment->frame_count ? frame : attachment->frame_count - 1;
        if (out->leader >= 0 && spine->version < DOLL_SPINE_43) {
            out->fold_count = spine->attachments.items[out->leader].frame_count;
        }
    }
}

static doll_vec2 read_position(doll_spine *spine, const doll_node *node) {
    return (doll_vec2){doll_spine_float(spine, node, "x", 0), doll_spine_float(spine, node, "y", 0)};
}

static void read_sprite(doll_spine *spine, const doll_node *node, doll_attachment *out) {
    doll_vec2 scale = {doll_spine_float(spine, node, "scaleX", 1), doll_spine_float(spine, node, "scaleY", 1)};
    out->sprite.local =
        doll_affine_make(read_position(spine, node), doll_spine_float(spine, node, "rotation", 0), scale);
    out->sprite.size.x = doll_as_float(spine->context, doll_spine_required(spine, node, "width"), 0);
    out->sprite.size.y = doll_as_float(spine->context, doll_spine_required(spine, node, "height"), 0);
    out->sprite.pivot = (doll_vec2){0.5F, 0.5F};
    // To the rig a size of 0 means the image's own.
    if (out->sprite.size.x == 0 && out->sprite.size.y == 0) {
        out->sprite.size = (doll_vec2){FLT_MIN, FLT_MIN};
    }
}

static void read_path(doll_spine *spine, const doll_node *node, doll_attachment *out) {
    const doll_node *lengths = doll_spine_array(spine, doll_spine_required(spine, node, "lengths"));
    int knots = out->geometry->vertex_count / 3;
    out->path.closed = doll_spine_bool(spine, node, "closed", false);
    out->path.constant_speed = doll_spine_bool(spine, node, "constantSpeed", true);
    if (out->geometry->vertex_count % 3) {
        doll_fail_at(spine->context, node, "a path has three vertices for each knot, and this has %d in all",
                     out->geometry->vertex_count);
    }
    // An open path does not use its last length, so it may do without.
    int count = doll_spine_count(lengths);
    if (lengths && count < knots - !out->path.closed) {
        doll_fail_at(spine->context, lengths, "expected %d lengths, one for each knot, and found %d", knots, count);
    }
    float *numbers = doll_spine_allocate(spine, (size_t)count + 1, sizeof *numbers);
    if (numbers) {
        doll_spine_floats(spine, lengths, numbers);
        numbers[count] = count > 0 ? numbers[count - 1] : 0;
    }
    out->path.lengths = numbers;
}

static void add_attachment(doll_spine *spine, doll_spine_attachment *attachment) {
    const doll_node *node = attachment->node;
    doll_attachment out = {
        .kind = attachment->kind, .image = -1, .color = {1, 1, 1, 1}, .geometry = attachment->geometry, .leader = -1};
    switch (attachment->kind) {
    case DOLL_ATTACHMENT_SPRITE:
        read_sprite(spine, node, &out);
        read_look(spine, attachment, &out);
        break;
    case DOLL_ATTACHMENT_MESH:
        follow_links(spine, attachment, &out);
        read_look(spine, attachment, &out);
        break;
    case DOLL_ATTACHMENT_POINT:
        out.point.position = read_position(spine, node);
        out.point.angle = doll_spine_float(spine, node, "rotation", 0);
        break;
    case DOLL_ATTACHMENT_CLIP:
        out.clip.end_slot = doll_spine_refer(spine, &spine->slot_names, "slot", doll_member(node, "end"));
        out.clip.convex = doll_spine_bool(spine, node, "convex", false);
        out.clip.inverse = doll_spine_bool(spine, node, "inverse", false);
        break;
    case DOLL_ATTACHMENT_PATH:
        read_path(spine, node, &out);
        break;
    default:
        break;
    }
    doll_builder_attachment(spine->builder, &out);
}

void doll_spine_read_attachments(doll_spine *spine) {
    // Two passes, because a linked mesh may come before its source.
    for (int i = 0; i < spine->attachments.count && doll_spine_ok(spine); i++) {
        prepare(spine, &spine->attachments.items[i]);
    }
    for (int i = 0; i < spine->attachments.count && doll_spine_ok(spine); i++) {
        add_attachment(spine, &spine->attachments.items[i]);
    }
}
