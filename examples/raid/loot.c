// Loot pops out of a monster, hovers until it is clicked or its time is up, and flies to the hero who will wear it.
#include "state.h"

#include <math.h>
#include <string.h>

#define HOVER_TIME 4.5F
#define MARGIN 8 // around loot, in which a click still counts

static const doll_color gold = {1, 0.82F, 0.3F, 1};

static const char *const helmet[] = {"head", "mouth", NULL};
static const char *const coat[] = {"body", "cape", "arm_front", "arm_back", "hand_front", "hand_back", NULL};
static const char *const shield[] = {"shield", NULL};
static const char *const hat[] = {"hat", NULL};
static const char *const blade[] = {"weapon", NULL};

// Either an item for some parts, of which the first is its icon, or a weapon of some type.
static const struct prize {
    const char *title;
    int wearer;
    const char *item;
    const char *const *parts;
    const char *weapon_type;
} prizes[] = {
    {"fire sword", KNIGHT, "firesword", NULL, "1h"},
    {"katana", KNIGHT, "katana", NULL, "1h"},
    {"greatsword", KNIGHT, "greatsword", NULL, "2h"},
    {"battleaxe", KNIGHT, "battleaxe", NULL, "2h"},
    {"red helm", KNIGHT, "redarmor", helmet, NULL},
    {"red plate", KNIGHT, "redarmor", coat, NULL},
    {"white plate", KNIGHT, "warrior", coat, NULL},
    {"red shield", KNIGHT, "redarmor", shield, NULL},
    {"crown", FOX, "crown", hat, NULL},
    {"plumed hat", FOX, "cavalier", hat, NULL},
    {"cutlass", FOX, "cutlass", blade, NULL},
    {"rapier", FOX, "rapier", blade, NULL},
    {"trident", MAGE, "trident", NULL, "spear"},
    {"staff", MAGE, "staff", NULL, "spear"},
    {"night cloak", MAGE, "rogue", coat, NULL},
    {"robe", MAGE, "mage", coat, NULL},
    {"recurve bow", ARCHER, "recurve", NULL, "bow"},
    {"longbow", ARCHER, "longbow", NULL, "bow"},
    {"red helm", ARCHER, "redarmor", helmet, NULL},
    {"green hood", ARCHER, "archer", helmet, NULL},
    {"red plate", ARCHER, "redarmor", coat, NULL},
    {"jerkin", ARCHER, "archer", coat, NULL},
};

static bool is_owned(raid *game, const struct prize *prize) {
    for (int i = 0; i < COUNT(game->loot); i++)
        if (game->loot[i].prize == prize)
            return true;
    doll_character body = game->fighters[prize->wearer].body;
    const char *worn = prize->parts ? doll_get_worn(game->world, body, prize->parts[0])->item
                                    : doll_get_outfit(game->world, body)->weapon;
    return worn && strcmp(worn, prize->item) == 0;
}

void loot_drop(raid *game, doll_vec2 at) {
    loot *drop = game->loot;
    while (drop->prize)
        if (++drop == game->loot + COUNT(game->loot))
            return;
    const struct prize *prize;
    do
        prize = &prizes[random_below(game, COUNT(prizes))];
    while (is_owned(game, prize));

    doll_sprite_desc icon = {prize->item, at, LAYER_EFFECTS, .entity = game->fighters[prize->wearer].role->look.entity};
    icon.part = prize->parts ? prize->parts[0] : prize->weapon_type;
    *drop = (loot){.prize = prize, .icon = doll_spawn_sprite(game->world, &icon), .at = at};
    doll_set_lit(game->world, drop->icon, DOLL_LIT_GLOWING);
    drop->light = doll_add_light(game->world, &(doll_light_desc){at, 60, gold, .intensity = 0.7F});
    if (game->prizes == 0 && drop == game->loot)
        motes_write(game, "click loot to equip it",
                    (mote){.at = {0, 12}, .color = gold, .scale = 1, .life = HOVER_TIME, .follows_camera = true});
}

static void wear(raid *game, loot *drop) {
    const struct prize *prize = drop->prize;
    fighter *hero = &game->fighters[prize->wearer];
    if (prize->weapon_type)
        doll_wield(game->world, hero->body, prize->weapon_type, prize->item);
    for (const char *const *part = prize->parts; part && *part; part++)
        doll_equip(game->world, hero->body, *part, prize->item);
    hero->power += 2;
    game->prizes++;
    doll_flash(game->world, hero->body, NULL, gold, 0.5F);
    motes_burst(game, (doll_vec2){hero->at.x, hero->at.y + 40}, gold, 16);
    motes_write(game, prize->title,
                (mote){.at = {hero->at.x, hero->at.y + 88}, .velocity = {0, 12}, gold, .scale = 1, .life = 1.6F});
    doll_destroy(game->world, drop->icon);
    doll_remove_light(game->world, drop->light);
    drop->prize = NULL;
}

static void take(raid *game, loot *drop) {
    drop->taken = true;
    doll_start_trail(game->world, drop->icon, 0,
                     &(doll_trail_desc){.width = 8, .taper = 1, .color = gold, .additive = true, .behind = true});
}

// A box, and not doll_pick(), since a thin blade is hard to hit.
void loot_click(raid *game, doll_vec2 at) {
    for (loot *drop = game->loot; drop < game->loot + COUNT(game->loot); drop++) {
        doll_rect box;
        if (drop->prize && doll_get_bounds(game->world, drop->icon, &box) == DOLL_OK && at.x > box.min.x - MARGIN &&
            at.x < box.max.x + MARGIN && at.y > box.min.y - MARGIN && at.y < box.max.y + MARGIN)
            take(game, drop);
    }
}

bool loot_is_left(const raid *game) {
    for (int i = 0; i < COUNT(game->loot); i++)
        if (game->loot[i].prize)
            return true;
    return false;
}

// It rises over the fighters' heads, where nothing hides it.
static void hover(raid *game, loot *drop) {
    drop->at.y += (146 - drop->at.y) * 5 * STEP;
    for (const loot *other = game->loot; other < game->loot + COUNT(game->loot); other++)
        if (other->prize && other->age > drop->age && fabsf(other->at.x - drop->at.x) < 40)
            drop->at.x += 90 * STEP;
    if (fmodf(drop->age, 0.8F) < STEP)
        doll_flash(game->world, drop->icon, NULL, (doll_color){1, 0.95F, 0.7F, 0.9F}, 0.4F);
    doll_vec2 at = {drop->at.x, drop->at.y + 3 * fabsf(fmodf(drop->age * 1.5F, 2) - 1)};
    doll_set_position(game->world, drop->icon, at);
    if (random_below(game, 6) == 0)
        motes_burst(game, at, gold, 1);
    if (drop->age > HOVER_TIME)
        take(game, drop);
}

void loot_step(raid *game) {
    for (loot *drop = game->loot; drop < game->loot + COUNT(game->loot); drop++) {
        if (!drop->prize)
            continue;
        drop->age += STEP;
        doll_move_light(game->world, drop->light, doll_get_placement(game->world, drop->icon)->position);
        doll_vec2 wearer = game->fighters[drop->prize->wearer].at;
        if (!drop->taken)
            hover(game, drop);
        else if (fly(game, drop->icon, (doll_vec2){wearer.x, wearer.y + 36}, 380))
            wear(game, drop);
    }
}
