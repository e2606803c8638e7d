// A party that changes its equipment in mid-stride, and attacks with what it holds.
#include "pictures.h"

#define ZOOM 3
#define FRAME_MILLISECONDS 90
#define ROUND_FRAMES 21
#define ROUNDS 2
#define SWAP_FRAMES 3 // between one change and the next
#define HEROES 2

typedef struct kit {
    const char *set, *weapon_type, *weapon;
} kit;

// Each hero's kit in each round.
static const kit kits[HEROES][ROUNDS] = {
    {{"mage", "spear", "staff"}, {"archer", "bow", "recurve"}},
    {{"redarmor", "1h", "firesword"}, {"skeleton", "2h", "battleaxe"}},
};

static const struct {
    const char *hat, *tail, *weapon;
} fox_kits[ROUNDS] = {{"cavalier", "red", "rapier"}, {"bandana", "spirit", "cutlass"}};

// A round changes the head, then the rest, then the weapon, and ends with an attack.
static void direct_hero(doll_world *world, doll_character hero, const kit *next, int step) {
    if (step == 0) {
        doll_equip(world, hero, "head", next->set);
    } else if (step == 1) {
        doll_set_default_set(world, hero, next->set);
    } else if (step == 2) {
        doll_wield(world, hero, next->weapon_type, next->weapon);
    } else if (step == 3) {
        doll_play_with(world, hero,
                       &(doll_play_desc){.action = "attack", .variation = 1, .then = "walk", .fade = 0.08F});
    }
}

static void direct_fox(doll_world *world, doll_character fox, int round, int step) {
    if (step == 0) {
        doll_equip(world, fox, "hat", fox_kits[round].hat);
    } else if (step == 1) {
        doll_equip(world, fox, "tail", fox_kits[round].tail);
    } else if (step == 2) {
        doll_equip(world, fox, "weapon", fox_kits[round].weapon);
    } else if (step == 3) {
        doll_play_with(world, fox,
                       &(doll_play_desc){.action = "attack", .variation = 1, .then = "walk", .fade = 0.08F});
    }
}

// Each member is a frame behind the one before.
static void direct(doll_world *world, const doll_character *party, int frame) {
    int round = frame / ROUND_FRAMES % ROUNDS;
    for (int i = 0; i <= HEROES; i++) {
        int own = frame % ROUND_FRAMES - i;
        int step = own >= 0 && own % SWAP_FRAMES == 0 ? own / SWAP_FRAMES : -1;
        if (i < HEROES)
            direct_hero(world, party[i], &kits[i][round], step);
        else
            direct_fox(world, party[i], round, step);
    }
}

void gallery_equipment(gallery *self) {
    const doll_camera camera = {.center = {110, 38}, .size = {296, 102}};
    const doll_color night = {0.16F, 0.17F, 0.24F, 1};
    doll_character party[HEROES + 1];
    for (int i = 0; i <= HEROES; i++) {
        doll_character_desc desc = {.entity = i < HEROES ? "humanoid" : "fox", .position = {100.0F * (float)i, 0}};
        party[i] = gallery_cast(self, &desc, "walk", 0);
    }
    // The first time through is not drawn: it leaves the party as the last frame will, so that the loop closes.
    const int frames = ROUNDS * ROUND_FRAMES;
    for (int frame = 0; frame < 2 * frames && !self->failed; frame++) {
        direct(self->world, party, frame);
        doll_world_update(self->world, FRAME_MILLISECONDS / 1000.0);
        if (frame >= frames) {
            gallery_panel(self, camera, ZOOM, night);
            gallery_frame(self, (frame - frames + 1) * FRAME_MILLISECONDS);
        }
    }
}
