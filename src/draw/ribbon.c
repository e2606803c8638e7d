// A ribbon is a strip of ribs along a cubic curve through its trail's marks.
#include "draw/ribbon.h"

#include "base/measures.h"
#include "draw/finish.h"
#include "world/trails/trail.h"

#define BEND_A_RIB 0.087F // 5 degrees
#define MOST_RIBS_A_SPAN 16
// The cosine of the sharpest turn that is rounded off. A sharper one is a swing that stops and goes back.
#define SHARPEST_CURVE (-0.3F)

typedef struct ribbon {
    doll_world *world;
    const doll_trail *trail;
    doll_waymark marks[DOLL_MOST_MARKS + 1];
    int count;
    int first_vertex;
    doll_vertex white; // what every vertex shows
} ribbon;

// One end's way from a mark to the next.
typedef struct span {
    doll_vec2 from, to;
    doll_vec2 leaving, arriving; // unit directions; zero if it stays put
    float length;
    float bend;      // how far it turns, roughly in radians
    bool follows_on; // it leaves as the span before arrived
} span;

static doll_vec2 sum(doll_vec2 a, float a_times, doll_vec2 b, float b_times) {
    return (doll_vec2){a.x * a_times + b.x * b_times, a.y * a_times + b.y * b_times};
}

static float dot(doll_vec2 a, doll_vec2 b) {
    return a.x * b.x + a.y * b.y;
}

static float length_of(doll_vec2 v) {
    return sqrtf(dot(v, v));
}

static doll_vec2 unit(doll_vec2 v) {
    float length = length_of(v);
    return length > 0 ? (doll_vec2){v.x / length, v.y / length} : (doll_vec2){0, 0};
}

// The direction of an end's velocity as it passes a mark. False at a stop, a sharp turn or the end of a stroke.
static bool direction_at(const ribbon *r, int index, int end, doll_vec2 *direction) {
    const doll_waymark *at = &r->marks[index];
    if (index == 0 || index + 1 == r->count || !at->joined || !at[1].joined) {
        return false;
    }
    doll_vec2 in = sum(at->ends[end], 1, at[-1].ends[end], -1);
    doll_vec2 out = sum(at[1].ends[end], 1, at->ends[end], -1);
    float lengths = length_of(in) * length_of(out);
    if (lengths == 0 || dot(in, out) < SHARPEST_CURVE * lengths) {
        return false;
    }
    double before = at->time - at[-1].time;
    double after = at[1].time - at->time;
    float share = before > 0 && after > 0 ? (float)(before / (before + after)) : 0.5F;
    *direction = unit(sum(in, (1 - share) * (1 - share), out, share * share));
    return true;
}

// A direction that is not known mirrors the other, as on a circle.
static span span_of(const ribbon *r, int index, int end) {
    span s = {.from = r->marks[index].ends[end], .to = r->marks[index + 1].ends[end]};
    doll_vec2 chord = unit(sum(s.to, 1, s.from, -1));
    s.length = length_of(sum(s.to, 1, s.from, -1));
    s.leaving = s.arriving = chord;
    s.follows_on = direction_at(r, index, end, &s.leaving);
    if (!direction_at(r, index + 1, end, &s.arriving)) {
        s.arriving = sum(chord, 2 * dot(s.leaving, chord), s.leaving, -1);
    } else if (!s.follows_on) {
        s.leaving = sum(chord, 2 * dot(s.arriving, chord), s.arriving, -1);
    }
    s.bend = length_of(sum(s.leaving, 1, chord, -1)) + length_of(sum(s.arriving, 1, chord, -1));
    return s;
}

static doll_vec2 point_on(const span *s, float t) {
    float along = t * t * (3 - 2 * t);
    doll_vec2 bulge = sum(s->leaving, t * (1 - t) * (1 - t), s->arriving, t * t * (t - 1));
    return sum(sum(s->from, 1 - along, s->to, along), 1, bulge, s->length);
}

static doll_vec2 left_of(const span *s, float t) {
    doll_vec2 turn = sum(s->leaving, (1 - t) * (1 - 3 * t), s->arriving, t * (3 * t - 2));
    doll_vec2 ahead = unit(sum(sum(s->to, 1, s->from, -1), 6 * t * (1 - t), turn, s->length));
    return (doll_vec2){-ahead.y, ahead.x};
}

// There must be room. `age` is in lifetimes.
static void add_rib(const ribbon *r, const span *spans, float t, float age, bool joined) {
    const doll_trail_desc *look = &r->trail->look;
    doll_triangles *to = &r->world->drawer->prepared;
    float kept = 1 - look->taper * age;
    doll_vec2 tip = point_on(&spans[0], t);
    doll_vec2 *sides = to->positions.items + to->positions.count;
    if (r->trail->end_count == 2) {
        sides[0] = tip;
        sides[1] = sum(tip, 1 - kept, point_on(&spans[1], t), kept);
    } else {
        doll_vec2 left = left_of(&spans[0], t);
        sides[0] = sum(tip, 1, left, look->width * kept / 2);
        sides[1] = sum(tip, 1, left, -look->width * kept / 2);
    }
    float alpha = look->color.a * (1 - age);
    doll_vertex vertex = r->white;
    vertex.color[0] = doll_to_byte(look->color.r * alpha);
    vertex.color[1] = doll_to_byte(look->color.g * alpha);
    vertex.color[2] = doll_to_byte(look->color.b * alpha);
    vertex.color[3] = look->additive ? 0 : doll_to_byte(alpha);
    static const uint32_t quad[6] = {0, 1, 2, 2, 1, 3};
    for (int i = 0; joined && i < 6; i++) {
        to->indices.items[to->indices.count++] = (uint32_t)(to->positions.count - r->first_vertex) - 2 + quad[i];
    }
    to->vertices.items[to->vertices.count++] = vertex;
    to->vertices.items[to->vertices.count++] = vertex;
    to->positions.count += 2;
}

// Returns whether the span from this mark shows anything. `open` is the same for the one before.
static bool add_span(const ribbon *r, int index, bool open) {
    const doll_trail *trail = r->trail;
    double old_age = (trail->clock - r->marks[index].time) / trail->look.lifetime;
    double new_age = (trail->clock - r->marks[index + 1].time) / trail->look.lifetime;
    if (!r->marks[index + 1].joined || new_age >= 1) {
        return false;
    }
    span spans[2] = {span_of(r, index, 0)};
    spans[1] = trail->end_count == 2 ? span_of(r, index, 1) : spans[0];
    if (spans[0].length == 0 && spans[1].length == 0) {
        return false;
    }
    float start = old_age > 1 ? (float)((old_age - 1) / (old_age - new_age)) : 0;
    float bend = spans[0].bend > spans[1].bend ? spans[0].bend : spans[1].bend;
    int steps = 1 + (int)doll_clamp(bend / BEND_A_RIB, 0, MOST_RIBS_A_SPAN - 1);
    bool shares_rib = open && (trail->end_count == 2 || spans[0].follows_on);
    for (int i = shares_rib; i <= steps; i++) {
        float amount = (float)i / (float)steps;
        add_rib(r, spans, doll_lerp(start, 1, amount),
                doll_lerp(old_age > 1 ? 1 : (float)old_age, (float)new_age, amount), i > 0);
    }
    return true;
}

// A curve strays from its marks by less than half the distance between them.
static bool may_be_seen(const ribbon *r, const doll_affine *view) {
    doll_rect box = DOLL_EMPTY_RECT;
    for (int i = 0; i < r->count; i++) {
        box = doll_rect_around(box, r->marks[i].ends, 2);
    }
    float margin = (length_of(sum(box.max, 1, box.min, -1)) + r->trail->look.width) / 2;
    doll_vec2 half = {(box.max.x - box.min.x) / 2 + margin, (box.max.y - box.min.y) / 2 + margin};
    return !view || doll_box_in_view(*view, sum(box.min, 0.5F, box.max, 0.5F), half);
}

static bool add_ribbon(doll_world *world, doll_actor *actor, doll_trail *trail, const doll_affine *view) {
    doll_drawer *drawer = world->drawer;
    ribbon r; // too large to zero
    r.world = world;
    r.trail = trail;
    r.white = doll_tile_vertex(&world->library->atlas.tiles.items[world->library->stock.white], (doll_vec2){0.5F, 0.5F},
                               trail->look.color);
    r.first_vertex = drawer->prepared.positions.count;
    for (r.count = 0; r.count < trail->count; r.count++) {
        r.marks[r.count] = *doll_trail_mark(trail, r.count);
    }
    r.count += doll_trail_head(world, actor, trail, &r.marks[r.count]);
    if (r.count < 2 || !may_be_seen(&r, view)) {
        return true;
    }
    int first_index = drawer->prepared.indices.count;
    int first_item = drawer->items.count;
    const size_t most_ribs = MOST_RIBS_A_SPAN + 1;
    bool open = false;
    for (int i = 0; i + 1 < r.count; i++) {
        if (!doll_triangles_reserve(&drawer->prepared, &world->heap, 2 * most_ribs, 6 * most_ribs)) {
            return false;
        }
        open = add_span(&r, i, open);
    }
    doll_finish finish = {.kind = trail->look.additive ? DOLL_FINISH_GLOWING : DOLL_FINISH_UNLIT, .actor = actor};
    return doll_draw_add_prepared(world, r.first_vertex, first_index, DOLL_BLEND_NORMAL) &&
           doll_draw_finish(world, first_item, finish);
}

bool doll_draw_trails(doll_world *world, doll_actor *actor, bool behind, const doll_affine *view) {
    for (int i = 0; i < DOLL_MAX_TRAILS; i++) {
        doll_trail *trail = doll_trail_of(actor, i);
        if (trail && trail->look.behind == behind && !add_ribbon(world, actor, trail, view)) {
            return false;
        }
    }
    return true;
}
