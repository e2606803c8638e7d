#include "world/tints.h"

#include "world/carrying/tie.h"

typedef struct flash {
    doll_color color;
    double seconds, left;
} flash;

typedef struct part_tint {
    doll_peg part;
    doll_color tint;
    flash flash;
} part_tint;

typedef struct doll_tints {
    flash whole;
    bool flashing;               // anywhere
    DOLL_ARRAY(part_tint) parts; // by rising slot
} doll_tints;

// The place of the first entry that is not before this part.
static int place_of(const doll_tints *tints, int part) {
    int low = 0;
    for (int high = tints->parts.count; low < high;) {
        int middle = low + (high - low) / 2;
        if (tints->parts.items[middle].part.index < part) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static part_tint *entry_of(const doll_actor *actor, int slot) {
    const doll_tints *tints = actor->extras->tints;
    int part = doll_part_of_slot(actor, slot);
    int place = tints ? place_of(tints, part) : 0;
    bool found = tints && place < tints->parts.count && tints->parts.items[place].part.index == part;
    return found ? &tints->parts.items[place] : NULL;
}

// There must be room.
static part_tint *insert(doll_tints *tints, part_tint entry) {
    int place = place_of(tints, entry.part.index);
    part_tint *at = tints->parts.items + place;
    memmove(at + 1, at, (size_t)(tints->parts.count++ - place) * sizeof *at);
    *at = entry;
    return at;
}

static doll_color multiply(doll_color a, doll_color b) {
    return (doll_color){a.r * b.r, a.g * b.g, a.b * b.b, a.a * b.a};
}

doll_color doll_tints_multiply(const doll_actor *actor, int slot, doll_color color) {
    const part_tint *entry = entry_of(actor, slot);
    color = entry ? multiply(color, entry->tint) : color;
    return actor->extras->tie ? multiply(color, actor->extras->tie->tint) : color;
}

static void mix(const flash *over, doll_color *color) {
    float amount = over->left > 0 ? over->color.a * (float)(over->left / over->seconds) : 0;
    color->r = doll_lerp(color->r, over->color.r, amount);
    color->g = doll_lerp(color->g, over->color.g, amount);
    color->b = doll_lerp(color->b, over->color.b, amount);
}

// A pixel is a mean of the light and the dark colour, so moving both moves every pixel just as far.
void doll_tints_flash(const doll_actor *actor, int slot, doll_color *light, doll_color *dark) {
    const doll_tints *tints = actor->extras->tints;
    if (!tints || !tints->flashing) {
        return;
    }
    const part_tint *entry = entry_of(actor, slot);
    if (entry) {
        mix(&entry->flash, light);
        mix(&entry->flash, dark);
    }
    mix(&tints->whole, light);
    mix(&tints->whole, dark);
}

static bool fade(flash *fading, double seconds) {
    fading->left = fading->left > seconds ? fading->left - seconds : 0;
    return fading->left > 0;
}

void doll_tints_advance(doll_actor *actor, double seconds) {
    doll_tints *tints = actor->extras->tints;
    if (!tints || !tints->flashing) {
        return;
    }
    tints->flashing = fade(&tints->whole, seconds);
    for (int i = 0; i < tints->parts.count; i++) {
        tints->flashing |= fade(&tints->parts.items[i].flash, seconds);
    }
    actor->look_stale = true;
}

void doll_tints_rebind(const doll_world *world, doll_actor *actor) {
    doll_tints *tints = actor->extras->tints;
    if (!tints) {
        return;
    }
    int count = tints->parts.count;
    tints->parts.count = 0;
    for (int i = 0; i < count; i++) {
        part_tint entry = tints->parts.items[i];
        if (doll_peg_rebind(world, actor, &entry.part)) {
            insert(tints, entry);
        }
    }
}

void doll_tints_release(doll_world *world, doll_actor *actor) {
    if (actor->extras->tints) {
        DOLL_FREE(&world->heap, actor->extras->tints->parts);
        doll_release(&world->heap, actor->extras->tints);
    }
}

// Both give NULL, with the failure recorded, if they cannot.
static doll_tints *make_tints(doll_world *world, doll_actor *actor) {
    doll_extras *extras = doll_extras_of(world, actor);
    if (extras && !extras->tints) {
        extras->tints = doll_allocate(&world->heap, 1, sizeof *extras->tints);
        if (!extras->tints) {
            doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a tint");
        }
    }
    return extras ? extras->tints : NULL;
}

static part_tint *make_entry(doll_world *world, doll_actor *actor, const char *name) {
    doll_peg part;
    doll_tints *tints = doll_peg_of_part(world, actor, name, &part) == DOLL_OK ? make_tints(world, actor) : NULL;
    part_tint *entry = tints ? entry_of(actor, part.index) : NULL;
    if (!tints || entry) {
        return entry;
    }
    if (!DOLL_RESERVE(&world->heap, tints->parts, tints->parts.count + 1)) {
        doll_world_fail(world, DOLL_ERROR_MEMORY, "out of memory for a tint");
        return NULL;
    }
    return insert(tints, (part_tint){.part = part, .tint = {1, 1, 1, 1}});
}

doll_status doll_set_part_tint(doll_world *world, doll_character character, const char *part, doll_color tint) {
    doll_actor *actor;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (!doll_is_color(tint)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "each channel of a tint must be from 0 to 1");
    }
    part_tint *entry = make_entry(world, actor, part);
    if (!entry) {
        return world->error.status;
    }
    entry->tint = tint;
    actor->look_stale = true;
    return DOLL_OK;
}

doll_status doll_flash(doll_world *world, doll_character character, const char *part, doll_color color, float seconds) {
    doll_actor *actor;
    doll_status status = doll_world_actor(world, character, &actor);
    if (status != DOLL_OK) {
        return status;
    }
    if (!doll_is_color(color)) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "each channel of a flash's colour must be from 0 to 1");
    }
    if (!(seconds >= 0 && doll_is_sane(seconds))) {
        return doll_world_fail(world, DOLL_ERROR_ARGUMENT, "a flash must be from 0 to 1e9 seconds long");
    }
    part_tint *entry = part ? make_entry(world, actor, part) : NULL;
    doll_tints *tints = entry || !part ? make_tints(world, actor) : NULL;
    if (!tints) {
        return world->error.status;
    }
    *(entry ? &entry->flash : &tints->whole) = (flash){color, seconds, seconds};
    tints->flashing = actor->look_stale = true;
    return DOLL_OK;
}
