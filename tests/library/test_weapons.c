// Which parts show a wielded weapon.
#include "support/dressing.h"

static void add_fighter(dressing_room *room) {
    dressing_add_spriter(room, "assets/a.scml", "hero",
                         "hand=hero/1h/1h_sword.png bow=art/bow.png weapon=art/stick.png head=hero/head/a.png",
                         "idle idle_bow attack_1h attack_1h@katana attack_bow attack_spear attack_whip attack@ghost");
    dressing_add_images(room, "assets", "art/bow.png art/stick.png");
    dressing_add_images(room, "assets/hero",
                        "1h/1h_sword.png 1h/axe.png bow/bow_long.png spear/spear_pike.png head/a.png weapon/club.png");
}

TEST(a_weapon_goes_on_parts_named_after_its_type_or_authored_in_its_folder_else_on_weapon) {
    dressing_room room = {0};
    add_fighter(&room);
    dressing_open(&room, NULL);
    assert_ok(doll_wield(room.world, room.hero, "1h", "axe"));
    assert_shows(&room, "hand", "hero/1h/axe");
    assert_shows(&room, "weapon", "art/stick");
    assert_ok(doll_wield(room.world, room.hero, "bow", "long"));
    assert_shows(&room, "bow", "hero/bow/bow_long");
    assert_shows(&room, "hand", "hero/1h/1h_sword");
    assert_ok(doll_wield(room.world, room.hero, "SPEAR", "Pike"));
    assert_shows(&room, "weapon", "hero/spear/spear_pike");
    assert_shows(&room, "bow", "art/bow");
    dressing_close(&room);
}

TEST(a_type_with_no_folder_takes_the_items_of_its_part) {
    dressing_room room = {0};
    add_fighter(&room);
    dressing_open(&room, &(doll_character_desc){.weapon_type = "whip", .weapon = "club"});
    assert_shows(&room, "weapon", "hero/weapon/club");
    dressing_close(&room);
}

TEST(wielding_nothing_returns_to_the_default_weapon) {
    dressing_room room = {0};
    add_fighter(&room);
    dressing_open(&room, &(doll_character_desc){.weapon_type = "1h", .weapon = "axe"});
    assert_shows(&room, "hand", "hero/1h/axe");
    assert_ok(doll_wield(room.world, room.hero, "1h", NULL));
    assert_shows(&room, "hand", "hero/1h/1h_sword");
    assert_null(doll_get_outfit(room.world, room.hero)->weapon);
    assert_ok(doll_wield(room.world, room.hero, "bow", "long"));
    assert_ok(doll_wield(room.world, room.hero, NULL, NULL));
    assert_shows(&room, "hand", "hero/1h/axe");
    assert_string_equal(doll_get_outfit(room.world, room.hero)->weapon_type, "1h");
    assert_string_equal(doll_get_outfit(room.world, room.hero)->weapon, "axe");
    dressing_close(&room);
}

TEST(the_later_of_equipping_and_wielding_shows) {
    dressing_room room = {0};
    add_fighter(&room);
    dressing_open(&room, NULL);
    assert_ok(doll_equip(room.world, room.hero, "weapon", "club"));
    assert_ok(doll_wield(room.world, room.hero, "spear", "pike"));
    assert_shows(&room, "weapon", "hero/spear/spear_pike");
    assert_ok(doll_equip(room.world, room.hero, "weapon", "club"));
    assert_shows(&room, "weapon", "hero/weapon/club");
    assert_ok(doll_unequip(room.world, room.hero, NULL));
    assert_ok(doll_set_default_set(room.world, room.hero, "club"));
    assert_shows(&room, "weapon", "hero/spear/spear_pike");
    dressing_close(&room);
}

TEST(a_weapon_that_only_an_animation_names_keeps_the_authored_image) {
    dressing_room room = {0};
    add_fighter(&room);
    dressing_open(&room, &(doll_character_desc){.weapon_type = "1h", .weapon = "katana"});
    assert_plays(&room, "attack", "attack_1h@katana");
    assert_shows(&room, "hand", "hero/1h/1h_sword");
    assert_ok(doll_wield(room.world, room.hero, "bow", "ghost"));
    assert_plays(&room, "attack", "attack@ghost");
    dressing_close(&room);
}

TEST(an_unknown_weapon_is_refused_and_changes_nothing) {
    dressing_room room = {0};
    add_fighter(&room);
    dressing_open(&room, &(doll_character_desc){.weapon_type = "bow", .weapon = "long"});
    assert_int_equal(doll_wield(room.world, room.hero, "1h", "swrod"), DOLL_ERROR_NOT_FOUND);
    assert_contains(doll_world_error(room.world)->message, "did you mean \"sword\"");
    assert_int_equal(doll_wield(room.world, room.hero, "spear", "katana"), DOLL_ERROR_NOT_FOUND);
    assert_int_equal(doll_wield(room.world, room.hero, "head", NULL), DOLL_ERROR_NOT_FOUND);
    assert_int_equal(doll_wield(room.world, room.hero, NULL, "axe"), DOLL_ERROR_ARGUMENT);
    assert_shows(&room, "bow", "hero/bow/bow_long");
    assert_plays(&room, "attack", "attack_bow");
    dressing_close(&room);
}

TEST(weapon_types_are_listed_with_their_weapons_and_parts_and_are_no_sets) {
    dressing_room room = {0};
    add_fighter(&room);
    dressing_load(&room);
    const doll_entity_info *hero = doll_library_entity(room.library, 0);
    assert_int_equal(hero->weapon_type_count, 4);
    const doll_weapon_type_info *type = hero->weapon_types[0];
    assert_string_equal(type->name, "1h");
    assert_names(dressing_join_items(type->weapons, type->weapon_count), "axe katana sword");
    assert_names(dressing_join((doll_string_list){type->parts, type->part_count}), "hand");
    assert_string_equal(type->weapons[0]->image->name, "hero/1h/axe");
    assert_null(type->weapons[1]->image);
    assert_names(dressing_join(hero->sets), "a club");
    dressing_close(&room);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_weapon_goes_on_parts_named_after_its_type_or_authored_in_its_folder_else_on_weapon),
        cmocka_unit_test(a_type_with_no_folder_takes_the_items_of_its_part),
        cmocka_unit_test(wielding_nothing_returns_to_the_default_weapon),
        cmocka_unit_test(the_later_of_equipping_and_wielding_shows),
        cmocka_unit_test(a_weapon_that_only_an_animation_names_keeps_the_authored_image),
        cmocka_unit_test(an_unknown_weapon_is_refused_and_changes_nothing),
        cmocka_unit_test(weapon_types_are_listed_with_their_weapons_and_parts_and_are_no_sets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
