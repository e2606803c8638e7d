// Fighters walk into reach and play `attack`. The harm is done when the animation's `hit` or `shoot` event comes.
#include "state.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define BAR_WIDTH 24
#define ELBOW_ROOM 56

static const role heroes[HEROES] = {
    [KNIGHT] = {{"humanoid", "warrior", .weapon_type = "1h", .weapon = "sword"}, 54, 1.0F, 130, NULL},
    [FOX] = {{.entity = "fox"}, 68, 1.1F, 100, NULL},
    [MAGE] = {{"humanoid", "mage", .weapon_type = "spear", .weapon = "staff"}, 215, 1.9F, 70, "bolt"},
    [ARCHER] = {{"humanoid", "archer", .subtype = "archer", .weapon_type = "bow", .weapon = "longbow"},
                255,
                1.5F,
                70,
                "arrow"},
};

enum {
    BOWMAN = 6
}; // those before it fight hand to hand
static const role monsters[] = {
    {{"humanoid", "skeleton", .weapon_type = "1h", .weapon = "axe"}, 54, 1.4F, 5, NULL},
    {{"humanoid", "skeleton", .weapon_type = "2h", .weapon = "battleaxe"}, 60, 1.7F, 6, NULL},
    {{"humanoid", "skeleton", .weapon_type = "spear", .weapon = "pike"}, 68, 1.5F, 5, NULL},
    {{.entity = "monster", .set = "swamp"}, 66, 1.6F, 6, NULL},
    {{.entity = "monster", .set = "ember"}, 66, 1.4F, 7, NULL},
    {{.entity = "monster", .set = "abyss"}, 66, 1.5F, 8, NULL},
    {{"humanoid", "skeleton", .weapon_type = "bow", .weapon = "recurve"}, 170, 2.2F, 3, "arrow"},
};

// Where the heroes march, from the camera's middle. Monsters come in the same two lanes.
static const doll_vec2 formation[HEROES] = {{-20, 30}, {-58, 54}, {-116, 32}, {-158, 52}};

static bool is_hero(const raid *game, const fighter *self) {
    return self < game->fighters + HEROES;
}

static bool is_playing(raid *game, const fighter *self, const char *action) {
    const char *playing = doll_get_playing(game->world, self->body)->action;
    return playing && strcmp(playing, action) == 0;
}

static void play_once(raid *game, const fighter *self, const char *action) {
    doll_play_with(game->world, self->body, &(doll_play_desc){.action = action, .then = "idle"});
}

static void enlist(raid *game, fighter *self, const role *kind, int health, int power) {
    doll_world *world = game->world;
    *self = (fighter){kind, doll_spawn(world, &kind->look), .health = health, .full_health = health, .power = power};
    self->bar_back = spawn_glowing(game, "dot", self->at, LAYER_EFFECTS);
    self->bar = spawn_glowing(game, "dot", self->at, LAYER_EFFECTS);
    doll_set_facing(world, self->body, is_hero(game, self) ? DOLL_FACING_RIGHT : DOLL_FACING_LEFT);
    doll_set_variation_order(world, self->body, DOLL_VARIATIONS_SHUFFLED);
    doll_set_shadow(world, self->body, &(doll_shadow_desc){.color = {0.02F, 0.01F, 0.06F, 0.8F}, .size = 1.2F});
    doll_set_reflection(world, self->body, &(doll_reflection_desc){.tint = {1, 1, 1, 0.3F}, .length = 34});
}

static void dismiss(raid *game, fighter *self) {
    doll_destroy(game->world, self->body);
    doll_destroy(game->world, self->bar);
    doll_destroy(game->world, self->bar_back);
    if (doll_exists(game->world, self->missile))
        doll_destroy(game->world, self->missile);
    *self = (fighter){0};
}

void battle_heal_party(raid *game) {
    for (fighter *hero = game->fighters; is_hero(game, hero); hero++) {
        if (hero->health == 0) // gets up the way it fell
            doll_play_with(game->world, hero->body, &(doll_play_desc){.action = "die", .speed = -1.5F, .then = "idle"});
        if (hero->health < hero->full_health)
            motes_burst(game, (doll_vec2){hero->at.x, hero->at.y + 40}, (doll_color){0.5F, 1, 0.5F, 1}, 10);
        hero->health = hero->full_health;
    }
}

void battle_gather_party(raid *game) {
    for (int i = 0; i < FIGHTERS; i++) {
        fighter *self = &game->fighters[i];
        if (i >= HEROES && self->role)
            dismiss(game, self);
        if (i < HEROES && !self->role)
            enlist(game, self, &heroes[i], heroes[i].toughness, 8);
        if (i < HEROES) {
            self->at = formation[i];
            doll_teleport(game->world, self->body, self->at); // or the fox's tail would feel the jump
        }
    }
    battle_heal_party(game);
}

void battle_send_wave(raid *game) {
    int count = game->wave == 1 ? 2 : 3 + random_below(game, 2);
    for (int i = 0; i < count; i++) {
        fighter *self = &game->fighters[HEROES + i];
        const role *kind = &monsters[i < count - 1 || i < 2 ? random_below(game, BOWMAN) : BOWMAN];
        enlist(game, self, kind, kind->toughness * (7 + game->wave), 7);
        self->at = (doll_vec2){game->camera.center.x + 180 + 46 * (float)i, formation[i].y};
    }
}

int battle_standing(const raid *game, bool of_party) {
    int count = 0;
    for (const fighter *self = game->fighters; self < game->fighters + FIGHTERS; self++)
        count += is_hero(game, self) == of_party && self->health > 0;
    return count;
}

static doll_vec2 chest_of(const fighter *self) {
    return (doll_vec2){self->at.x, self->at.y + 30};
}

static void strike(raid *game, const fighter *attacker, fighter *victim) {
    if (victim->health == 0)
        return;
    bool critical = random_below(game, 7) == 0;
    int damage = (attacker->power - 2 + random_below(game, 5)) * (critical ? 2 : 1);
    victim->health = damage < victim->health ? victim->health - damage : 0;

    doll_color color = is_hero(game, victim) ? (doll_color){1, 0.55F, 0.5F, 1} : (doll_color){1, 0.96F, 0.8F, 1};
    mote number = {.at = {victim->at.x, victim->at.y + 68}, .color = color, .gravity = 110, .life = 0.8F};
    number.velocity = (doll_vec2){random_between(game, -28, 28), 70};
    number.scale = critical ? 2 : 1;
    char text[16];
    (void)snprintf(text, sizeof text, "%d", damage);
    motes_write(game, text, number);
    motes_burst(game, chest_of(victim), color, critical ? 14 : 6);
    doll_flash(game->world, victim->body, NULL, (doll_color){color.r, color.g, color.b, 0.8F}, 0.14F);

    if (victim->health > 0) {
        if (is_playing(game, victim, "idle"))
            play_once(game, victim, "hit");
        return;
    }
    doll_play(game->world, victim->body, "die");
    if (!is_hero(game, victim) && (victim == &game->fighters[HEROES] || battle_standing(game, false) == 0))
        loot_drop(game, chest_of(victim));
}

static void shoot(raid *game, fighter *self) {
    doll_point tip = {.position = chest_of(self)};
    doll_get_point(game->world, self->body, doll_library_name(game->library, "tip"), &tip);
    self->missile = spawn_glowing(game, self->role->missile, tip.position, LAYER_EFFECTS);
    self->missile_target = self->target;
    doll_set_facing(game->world, self->missile, doll_get_placement(game->world, self->body)->facing);
    doll_trail_desc streak = {.width = 2, .taper = 1, .color = {1, 1, 1, 0.5F}, .additive = true, .behind = true};
    if (self->role == &heroes[MAGE]) {
        streak.width = 8;
        streak.color = (doll_color){0.3F, 0.7F, 1, 1};
    }
    doll_start_trail(game->world, self->missile, 0, &streak);
}

static void hear(raid *game, const doll_event *event) {
    if (event->kind != DOLL_EVENT_KEY || (strcmp(event->name, "hit") != 0 && strcmp(event->name, "shoot") != 0))
        return;
    for (fighter *self = game->fighters; self < game->fighters + FIGHTERS; self++) {
        if (self->health == 0 || !doll_same_character(self->body, event->character))
            continue;
        if (self->role->missile)
            shoot(game, self);
        else
            strike(game, self, self->target);
    }
}

// The nearest foe, where one in the other lane counts as further off. NULL if none stands.
static fighter *choose_target(raid *game, const fighter *self) {
    fighter *best = NULL;
    float least = INFINITY;
    for (fighter *other = game->fighters; other < game->fighters + FIGHTERS; other++) {
        float distance = fabsf(other->at.x - self->at.x) + 3 * fabsf(other->at.y - self->at.y);
        if (other->health > 0 && is_hero(game, other) != is_hero(game, self) && distance < least) {
            best = other;
            least = distance;
        }
    }
    return best;
}

static bool share_lane(const fighter *a, const fighter *b) {
    return fabsf(a->at.y - b->at.y) < 10;
}

// Friends queue in a lane. The fox also hangs back from the knight while it can, so that both duels can be seen.
static bool is_blocked(const raid *game, const fighter *self, float direction) {
    bool hangs_back = self->role == &heroes[FOX] && share_lane(self, self->target) && !self->target->role->missile;
    for (const fighter *other = game->fighters; other < game->fighters + FIGHTERS; other++) {
        float ahead = (other->at.x - self->at.x) * direction;
        float room = share_lane(self, other) ? ELBOW_ROOM : hangs_back ? 36 : 0;
        if (other->health > 0 && is_hero(game, other) == is_hero(game, self) && ahead > 0 && ahead < room)
            return true;
    }
    return false;
}

// One who stands needs more reason to start than one who walks needs to go on, or they would stutter.
static bool wants_to_walk(raid *game, const fighter *self, bool in_reach) {
    bool is_walking = is_playing(game, self, "walk");
    if (is_hero(game, self) && game->phase <= FIGHTING) {
        float lag = game->camera.center.x + formation[self - game->fighters].x - self->at.x;
        if (game->phase == MARCHING)
            return lag > -2;
        if (self->role->missile)
            return lag > (is_walking ? 0 : 12);
    }
    return self->target && !in_reach && (is_walking || self->rest < 0) &&
           !is_blocked(game, self, is_hero(game, self) ? 1 : -1);
}

static void attack(raid *game, fighter *self) {
    self->rest = self->role->rest * random_between(game, 0.9F, 1.2F);
    play_once(game, self, "attack");
    if (!self->role->missile)
        doll_start_trail(game->world, self->body, 0,
                         &(doll_trail_desc){.tip = {.point = "tip"},
                                            .width = 5,
                                            .taper = 1,
                                            .lifetime = 0.16F,
                                            .color = {0.7F, 0.8F, 1, 0.8F},
                                            .additive = true});
}

static void act(raid *game, fighter *self) {
    self->rest -= STEP;
    if (!is_playing(game, self, "idle") && !is_playing(game, self, "walk"))
        return;
    doll_stop_trail(game->world, self->body, 0);
    self->target = choose_target(game, self);
    float direction = is_hero(game, self) ? 1 : -1;
    bool in_reach = self->target && (self->target->at.x - self->at.x) * direction <= self->role->reach;
    bool walks = wants_to_walk(game, self, in_reach);
    if (!walks && is_playing(game, self, "walk") && !in_reach)
        self->rest = 0.6F;
    self->at.x += walks ? direction * PACE * STEP : 0;

    if (in_reach && self->rest <= 0) {
        attack(game, self);
    } else if (game->phase == CHEERING && game->phase_time < 1 && self->role != &heroes[FOX]) {
        play_once(game, self, "cheer");
    } else if (walks != is_playing(game, self, "walk")) {
        doll_play(game->world, self->body, walks ? "walk" : "idle");
    }
}

static void show_bar(raid *game, doll_character bar, doll_rect box, doll_color color) {
    doll_set_position(game->world, bar, (doll_vec2){(box.min.x + box.max.x) / 2, (box.min.y + box.max.y) / 2});
    doll_set_scale(game->world, bar, (doll_vec2){box.max.x - box.min.x, box.max.y - box.min.y});
    doll_set_tint(game->world, bar, color);
}

static void show(raid *game, const fighter *self) {
    doll_set_position(game->world, self->body, self->at);
    doll_set_depth(game->world, self->body, self->at.y);
    doll_set_tint(game->world, self->body, (doll_color){1, 1, 1, self->opacity});
    float share = (float)self->health / (float)self->full_health;
    float alpha = share > 0 && share < 1 ? 1 - game->darkness : 0;
    float x = self->at.x - BAR_WIDTH / 2.0F;
    float y = self->at.y - 8;
    show_bar(game, self->bar_back, (doll_rect){{x - 1, y - 1}, {x + BAR_WIDTH + 1, y + 3}},
             (doll_color){0.04F, 0.03F, 0.08F, alpha});
    show_bar(game, self->bar, (doll_rect){{x, y}, {x + ceilf(BAR_WIDTH * share), y + 2}},
             is_hero(game, self) ? (doll_color){0.4F, 0.85F, 0.35F, alpha} : (doll_color){0.9F, 0.25F, 0.25F, alpha});
}

void battle_step(raid *game) {
    doll_events events = doll_world_events(game->world);
    for (int i = 0; i < events.count; i++)
        hear(game, &events.items[i]);
    for (fighter *self = game->fighters; self < game->fighters + FIGHTERS; self++) {
        if (!self->role)
            continue;
        if (doll_exists(game->world, self->missile) && fly(game, self->missile, chest_of(self->missile_target), 420)) {
            doll_destroy(game->world, self->missile);
            strike(game, self, self->missile_target);
        }
        if (self->health > 0)
            act(game, self);
        bool is_gone = self->health == 0 && !is_hero(game, self) && doll_get_playing(game->world, self->body)->ended;
        self->opacity = is_gone ? self->opacity - 2 * STEP : fminf(self->opacity + 2 * STEP, 1);
        if (self->opacity > 0)
            show(game, self);
        else
            dismiss(game, self);
    }
}
