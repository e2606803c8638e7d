// What the parts of the game share. Lengths are pixels of the art, and times are seconds.
#ifndef RAID_STATE_H
#define RAID_STATE_H

#include "raid.h"

#include <paperdoll/paperdoll.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define STEP ((float)RAID_STEP)
#define PACE 45.0F // at which the feet of `walk` keep up with the ground

enum {
    KNIGHT,
    FOX,
    MAGE,
    ARCHER,
    HEROES,
    FIGHTERS = 2 * HEROES
};
enum {
    LAYER_HALL = -1,
    LAYER_FIGHTERS,
    LAYER_EFFECTS,
    LAYER_TEXT
};

typedef struct role {
    doll_character_desc look;
    float reach;
    float rest; // between attacks
    int toughness;
    const char *missile; // the image that it shoots, if any
} role;

typedef struct fighter {
    const role *role; // NULL while the place is empty
    doll_character body, bar, bar_back;
    doll_vec2 at;
    int health, full_health, power;
    float rest;
    float opacity; // monsters come out of the dark, and go back to it
    struct fighter *target;
    doll_character missile; // zeroed unless one is in flight
    struct fighter *missile_target;
} fighter;

typedef struct loot {
    const struct prize *prize; // NULL while the place is empty
    doll_character icon;
    doll_light light;
    doll_vec2 at;
    float age;
    bool taken; // and on its way to the wearer
} loot;

// A spark or a letter.
typedef struct mote {
    doll_character sprite;
    doll_vec2 at, velocity;
    doll_color color;
    float scale, gravity, life;
    bool follows_camera;
} mote;

typedef struct torch {
    doll_character flame;
    doll_light light, moonlight;
} torch;

struct raid {
    doll_library *library;
    doll_world *world;
    doll_camera camera;
    uint64_t random;
    double time, unplayed;
    enum {
        MARCHING,
        FIGHTING,
        CHEERING,
        DESCENDING
    } phase;
    float phase_time;
    float darkness;
    int wave, victories, prizes;
    fighter fighters[FIGHTERS]; // the heroes, then the monsters
    loot loot[4];
    mote motes[160];
    torch torches[6];
};

// raid.c
float random_between(raid *game, float least, float most);
int random_below(raid *game, int count);
// Moves a sprite one step towards a place, and tells whether it is there.
bool fly(raid *game, doll_character sprite, doll_vec2 to, float speed);

// hall.c
void hall_build(raid *game);
void hall_step(raid *game);

// battle.c
void battle_gather_party(raid *game);
void battle_send_wave(raid *game);
void battle_heal_party(raid *game);
int battle_standing(const raid *game, bool of_party);
void battle_step(raid *game);

// loot.c
void loot_drop(raid *game, doll_vec2 at);
void loot_click(raid *game, doll_vec2 at);
bool loot_is_left(const raid *game);
void loot_step(raid *game);

// motes.c
doll_character spawn_glowing(raid *game, const char *image, doll_vec2 at, int layer);
void motes_burst(raid *game, doll_vec2 at, doll_color color, int count);
void motes_write(raid *game, const char *text, mote style);
void motes_step(raid *game);

#endif
