// The pictures of docs/combat.md.
#include "pictures.h"

static const doll_color backdrop = {0.13F, 0.14F, 0.2F, 1};

static void run_for(gallery *self, int frames) {
    for (int i = 0; i < frames; i++)
        doll_world_update(self->world, 1 / 30.0);
}

void gallery_rider(gallery *self) {
    doll_world *world = self->world;
    doll_character horse = gallery_cast(self, &(doll_character_desc){.entity = "horse"}, "run", 0);
    doll_character knight =
        gallery_cast(self, &(doll_character_desc){.entity = "humanoid", .set = "redarmor"}, "ride", 0);
    doll_character heart = doll_spawn_sprite(world, &(doll_sprite_desc){.image = "heart"});
    doll_attach(world, knight, horse,
                &(doll_attach_desc){.to = {.bone = "saddle"}, .parts_behind = {"leg_back", "foot_back"}});
    doll_attach(world, heart, knight,
                &(doll_attach_desc){.to = {.bone = "neck", .offset = {0, 34}}, .own_rotation = true});
    for (int i = 0; i < 4; i++) {
        doll_set_facing(world, horse, i == 3 ? DOLL_FACING_LEFT : DOLL_FACING_RIGHT);
        gallery_panel(self, (doll_camera){{0, 54}, {110, 120}, 0}, 2, backdrop);
        run_for(self, 4);
    }
}

void gallery_flash(gallery *self) {
    const doll_camera camera = {{0, 33}, {64, 80}, 0};
    doll_character hero = gallery_cast(self, &(doll_character_desc){.entity = "humanoid"}, "hit", 0);
    doll_flash(self->world, hero, NULL, (doll_color){1, 1, 1, 1}, 0.2F);
    for (int i = 0; i < 4; i++) {
        gallery_panel(self, camera, 2, backdrop);
        run_for(self, 2);
    }
    doll_flash(self->world, hero, "head", (doll_color){1, 0.1F, 0.1F, 0.8F}, 0.2F);
    gallery_panel(self, camera, 2, backdrop);
    run_for(self, 7);
    doll_set_part_tint(self->world, hero, "body", (doll_color){0.3F, 1, 0.4F, 1});
    gallery_panel(self, camera, 2, backdrop);
}

static void swing(gallery *self, const doll_character_desc *who, int variation, const doll_trail_desc *trail,
                  float after_hit) {
    gallery_new_world(self, NULL);
    doll_character fighter = doll_spawn(self->world, who);
    doll_play_with(self->world, fighter, &(doll_play_desc){.action = "attack", .variation = variation});
    if (who->set) // the humanoid, which has a painted trail of its own
        doll_set_part_tint(self->world, fighter, "swoosh", (doll_color){0});
    else
        doll_equip(self->world, fighter, "weapon", "cutlass");
    doll_start_trail(self->world, fighter, 0, trail);
    run_for(self, (int)((doll_event_time(self->world, fighter, "hit") + after_hit) * 30));
    gallery_panel(self, (doll_camera){{12, 46}, {130, 110}, 0}, 2, backdrop);
}

void gallery_trails(gallery *self) {
    doll_character_desc knight = {.entity = "humanoid", .set = "redarmor", .weapon_type = "1h", .weapon = "firesword"};
    doll_trail_desc blade = {.tip = {.point = "tip"},
                             .base = {.bone = "grip_front"},
                             .taper = 1,
                             .lifetime = 0.2F,
                             .color = {1, 0.5F, 0.1F, 1},
                             .additive = true,
                             .behind = true};
    doll_trail_desc streak = {
        .tip = {.point = "tip"}, .width = 5, .taper = 1, .lifetime = 0.3F, .color = {0.5F, 0.85F, 1, 1}};
    swing(self, &knight, 1, &blade, 0.04F);
    swing(self, &knight, 1, &blade, 0.11F);
    swing(self, &(doll_character_desc){.entity = "fox"}, 2, &streak, 0.04F);

    gallery_new_world(self, NULL);
    doll_character coin = doll_spawn_sprite(self->world, &(doll_sprite_desc){.image = "coin"});
    static const doll_vec2 way[] = {{-50, -35}, {-15, -30}, {15, -5},  {10, 30},
                                    {-20, 32},  {-25, 0},   {10, -25}, {48, -15}};
    for (size_t i = 0; i < sizeof way / sizeof *way; i++) {
        doll_set_position(self->world, coin, way[i]);
        doll_start_trail(self->world, coin, 0,
                         &(doll_trail_desc){.width = 7,
                                            .taper = 0.7F,
                                            .lifetime = 0.7F,
                                            .color = {1, 0.85F, 0.3F, 1},
                                            .behind = true,
                                            .teleport_distance = 100});
        doll_world_update(self->world, 0.1);
    }
    gallery_panel(self, (doll_camera){{0, 0}, {130, 110}, 0}, 2, backdrop);
}
