#include "common/crowd.h"

#include <math.h>
#include <string.h>

typedef struct member {
    doll_cli_session *session;
    const doll_cli_choice *choice;
    const doll_entity_info *entity;
    doll_character character;
    uint64_t random;
} member;

// From 0 to count - 1, by Knuth's MMIX generator.
static int pick(uint64_t *random, int count) {
    *random = *random * 6364136223846793005U + 1442695040888963407U;
    return (int)((*random >> 32) * (uint64_t)count >> 32);
}

static float fraction(uint64_t *random) {
    return (float)pick(random, 1 << 16) / (1 << 16);
}

static bool holds_weapons(const doll_entity_info *entity, const char *part) {
    for (int i = 0; i < entity->weapon_type_count; i++) {
        for (int j = 0; j < entity->weapon_types[i]->part_count; j++) {
            if (strcmp(entity->weapon_types[i]->parts[j], part) == 0)
                return true;
        }
    }
    return false;
}

// A skin and a set, and then other items on a third of the parts.
static bool dress(member *self) {
    doll_world *world = self->session->world;
    const doll_entity_info *entity = self->entity;
    doll_status status = DOLL_OK;
    if (self->choice->set || self->choice->skins.count > 0 || self->choice->items.count > 0)
        return true;
    if (entity->skins.count > 0)
        status = doll_add_skin(world, self->character, entity->skins.items[pick(&self->random, entity->skins.count)]);
    if (status == DOLL_OK && entity->sets.count > 0)
        status =
            doll_set_default_set(world, self->character, entity->sets.items[pick(&self->random, entity->sets.count)]);
    for (int i = 0; status == DOLL_OK && i < entity->part_count; i++) {
        const doll_part_info *part = entity->parts[i];
        if (part->item_count > 0 && pick(&self->random, 3) == 0 && !holds_weapons(entity, part->name))
            status = doll_equip(world, self->character, part->name,
                                part->items[pick(&self->random, part->item_count)]->name);
    }
    return doll_cli_check(self->session, status);
}

static bool arm(member *self) {
    if (self->choice->wield || self->entity->weapon_type_count == 0)
        return true;
    const doll_weapon_type_info *type =
        self->entity->weapon_types[pick(&self->random, self->entity->weapon_type_count)];
    const char *weapon = type->weapon_count > 0 ? type->weapons[pick(&self->random, type->weapon_count)]->name : NULL;
    return doll_cli_check(self->session, doll_wield(self->session->world, self->character, type->name, weapon));
}

static bool suits(const char *needed, const char *had) {
    return !needed || (had && strcmp(needed, had) == 0);
}

// One that was made for what the character holds, if there is any.
static const char *pick_animation(member *self) {
    const doll_outfit *outfit = doll_get_outfit(self->session->world, self->character);
    const char *picked = self->entity->animations[pick(&self->random, self->entity->animation_count)]->name;
    for (int i = 0, seen = 0; outfit && i < self->entity->animation_count; i++) {
        const doll_animation_info *animation = self->entity->animations[i];
        if (suits(animation->weapon_type, outfit->weapon_type) && suits(animation->weapon, outfit->weapon) &&
            suits(animation->subtype, outfit->subtype) && pick(&self->random, ++seen) == 0)
            picked = animation->name;
    }
    return picked;
}

static bool animate(member *self) {
    doll_world *world = self->session->world;
    doll_cli_choice choice = *self->choice;
    if (!choice.animation && !choice.action && self->entity->animation_count > 0)
        choice.animation = pick_animation(self);
    if (!doll_cli_play(self->session, &choice, self->character, DOLL_LOOP_FOREVER))
        return false;
    const doll_playing *playing = doll_get_playing(world, self->character);
    return !playing || !playing->animation ||
           doll_cli_check(self->session,
                          doll_seek(world, self->character, fraction(&self->random) * playing->duration));
}

static doll_vec2 average_size(doll_world *world, const doll_cli_crowd *crowd) {
    doll_vec2 sum = {0};
    float seen = 0;
    for (int i = 0; i < crowd->count && i < 100; i++) {
        doll_rect box;
        if (doll_get_bounds(world, crowd->characters[i], &box) == DOLL_OK && box.max.x > box.min.x &&
            box.max.y > box.min.y) {
            sum = (doll_vec2){sum.x + box.max.x - box.min.x, sum.y + box.max.y - box.min.y};
            seen++;
        }
    }
    return seen > 0 ? (doll_vec2){sum.x / seen, sum.y / seen} : (doll_vec2){1, 1};
}

// In uneven rows, closer together than the characters are large.
static bool arrange(doll_cli_session *session, const doll_cli_crowd *crowd, uint64_t *random) {
    doll_vec2 size = average_size(session->world, crowd);
    doll_vec2 cell = {size.x * 0.6F, size.y * 0.5F};
    float across = ceilf(sqrtf((float)crowd->count * crowd->aspect * cell.y / cell.x));
    int columns = (int)fmaxf(1, fminf(across, (float)crowd->count));
    doll_status status = DOLL_OK;
    for (int i = 0; i < crowd->count && status == DOLL_OK; i++) {
        int row = i / columns;
        doll_vec2 position;
        position.x = ((float)(i % columns) + fraction(random) / 2) * cell.x;
        position.y = ((float)row + fraction(random) / 2) * cell.y;
        status = doll_set_position(session->world, crowd->characters[i], position);
        if (status == DOLL_OK)
            status = doll_set_depth(session->world, crowd->characters[i], position.y);
        if (status == DOLL_OK)
            status = doll_set_facing(session->world, crowd->characters[i], (doll_facing)pick(random, 2));
    }
    return doll_cli_check(session, status);
}

bool doll_cli_spawn_crowd(doll_cli_session *session, const doll_cli_choice *choice, const doll_cli_crowd *crowd) {
    doll_cli_choice own = *choice;
    member self = {.session = session, .choice = &own, .random = crowd->seed};
    for (int i = 0; i < crowd->count; i++) {
        self.entity = choice->entity
                          ? doll_cli_entity(session, choice->entity)
                          : doll_library_entity(session->library, i % doll_library_entity_count(session->library));
        if (!self.entity)
            return false;
        own.entity = self.entity->name;
        if (!doll_cli_spawn(session, &own, &self.character) || !dress(&self) || !arm(&self) || !animate(&self))
            return false;
        crowd->characters[i] = self.character;
    }
    return arrange(session, crowd, &self.random);
}
