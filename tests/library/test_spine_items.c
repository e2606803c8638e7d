// Items, skins and weapons on Spine rigs, and what their entities list.
#include "support/dressing.h"

#define SIZE "'width': 10, 'height': 20"

static void open_fox(dressing_room *room) {
    test_files_add_quoted(
        &room->files, "assets/fox.json",
        "{'skeleton': {'spine': '4.2.0'},"
        " 'bones': [{'name': 'root'}, {'name': 'neck', 'parent': 'root', 'y': 50, 'length': 7},"
        "   {'name': 'back', 'parent': 'root', 'skin': true}, {'name': 'wing', 'parent': 'back', 'skin': true, 'x': 9},"
        "   {'name': 'goal', 'parent': 'root', 'y': 90}],"
        " 'ik': [{'name': 'look', 'bones': ['neck'], 'target': 'goal', 'skin': true}],"
        " 'slots': [{'name': 'head', 'bone': 'neck', 'attachment': 'head_fox'},"
        "   {'name': 'tail', 'bone': 'root', 'attachment': 'tail'},"
        "   {'name': 'ear', 'bone': 'root', 'attachment': 'ear'},"
        "   {'name': 'wing', 'bone': 'wing', 'attachment': 'wing'}, {'name': 'hat', 'bone': 'root'},"
        "   {'name': 'flash', 'bone': 'root'}, {'name': 'weapon', 'bone': 'root', 'attachment': '1h_sword'},"
        "   {'name': 'tip', 'bone': 'root'}, {'name': 'hull', 'bone': 'root'}, {'name': 'pin', 'bone': 'neck'}],"
        " 'skins': [{'name': 'default', 'attachments': {"
        "   'head': {'head_fox': {" SIZE "}, 'head_fox.blink': {" SIZE "}, 'head_wolf.blink': {" SIZE "},"
        "            'head_wolf': {'x': 3, " SIZE "}},"
        "   'tail': {'tail': {'type': 'mesh', 'uvs': [0,0, 1,0, 0,1], 'triangles': [0,1,2],"
        "            'vertices': [1,1,0,0,1, 1,0,8,0,1, 1,0,0,6,1]}},"
        "   'hat': {'cap': {" SIZE "}}, 'flash': {'flash': {" SIZE "}},"
        "   'weapon': {'1h_sword': {" SIZE "}, '1h_axe': {" SIZE "}, 'bow_long': {" SIZE "}},"
        "   'tip': {'tip': {'type': 'point'}},"
        "   'hull': {'hull': {'type': 'boundingbox', 'vertexCount': 3, 'vertices': [0,0, 1,0, 0,1]}}}},"
        "  {'name': 'snow', 'attachments': {'ear': {'ear': {'path': 'snow_ear', " SIZE "}},"
        "                                   'head': {'head_fox': {'path': 'snow_head', " SIZE "}}}},"
        "  {'name': 'angel', 'bones': ['wing'], 'ik': ['look'], 'attachments': {"
        "    'wing': {'wing': {" SIZE "}}, 'ear': {'ear': {'path': 'angel_ear', " SIZE "}}}}],"
        " 'events': {'step': {}},"
        " 'animations': {'idle': {}, 'attack_1h': {}, 'attack_bow': {}, 'Hit': {}, 'hurt_bow': {}, 'die!x': {},"
        "   'death': {}, 'death2': {}, 'hitch': {'events': [{'time': 0.25, 'name': 'step'}]},"
        "   'blink': {'slots': {'head': {'attachment': [{'name': 'head_fox.blink'}]}}},"
        "   'duck': {'slots': {'head': {'attachment': [{}]}, 'flash': {'attachment': [{'name': 'flash'}]}}},"
        "   'wag': {'attachments': {'default': {'tail': {'tail': {'deform': [{'vertices': [2, 0]}]}}}}}}}");
    test_files_add_png(&room->files, "assets/fox/head/head_big.png", 30, 8, 0xFFFFFFFF);
    dressing_add_images(room, "assets/fox", "tail/tail_big.png hat/crown.png flash/blue.png ear/long.png 1h/mace.png");
    dressing_open(room, NULL);
}

TEST(a_loose_image_goes_on_a_sprite_slot_at_its_own_size) {
    dressing_room room = {0};
    open_fox(&room);
    assert_ok(doll_equip(room.world, room.hero, "head", "big"));
    assert_shows(&room, "head", "fox/head/head_big");
    assert_covers(&room, "head", -15, 46, 15, 54);
    dressing_close(&room);
}

TEST(a_loose_image_takes_over_a_mesh_with_its_weights_and_deform) {
    dressing_room room = {0};
    open_fox(&room);
    assert_ok(doll_set_default_set(room.world, room.hero, "big"));
    assert_plays(&room, "wag", "wag");
    const doll_shape *tail = dressing_shape(&room, "tail");
    assert_int_equal(tail->kind, DOLL_SHAPE_MESH);
    assert_string_equal(tail->image, "fox/tail/tail_big");
    assert_near(tail->outline.points[0].x, 2, 1e-4);
    assert_near(tail->outline.points[0].y, 50, 1e-4);
    dressing_close(&room);
}

TEST(a_slots_attachments_are_items_with_frames_and_short_names) {
    dressing_room room = {0};
    open_fox(&room);
    assert_names(dressing_items(&room, "head"), "big head_fox head_wolf snow");
    assert_ok(doll_equip(room.world, room.hero, "head", "head_wolf"));
    assert_covers(&room, "head", -2, 40, 8, 60);
    assert_ok(doll_equip(room.world, room.hero, "head", "wolf"));
    assert_plays(&room, "blink", "blink");
    assert_shows(&room, "head", "head_wolf.blink");
    assert_plays(&room, "duck", "duck");
    assert_shows(&room, "head", "nothing");
    dressing_close(&room);
}

TEST(what_a_skin_gives_one_slot_is_an_item_unless_it_needs_the_skins_bones) {
    dressing_room room = {0};
    open_fox(&room);
    assert_ok(doll_equip(room.world, room.hero, "ear", "snow"));
    assert_shows(&room, "ear", "snow_ear");
    assert_shows(&room, "head", "head_fox");
    assert_int_equal(doll_equip(room.world, room.hero, "wing", "angel"), DOLL_ERROR_NOT_FOUND);
    assert_ok(doll_equip(room.world, room.hero, "head", "snow"));
    assert_plays(&room, "blink", "blink");
    assert_shows(&room, "head", "head_fox.blink"); // the skin has no such entry
    dressing_close(&room);
}

TEST(an_item_fills_an_empty_slot_unless_animations_decide_when_it_shows) {
    dressing_room room = {0};
    open_fox(&room);
    assert_shows(&room, "hat", "nothing");
    assert_ok(doll_equip(room.world, room.hero, "hat", "crown"));
    assert_shows(&room, "hat", "fox/hat/crown");
    assert_ok(doll_equip(room.world, room.hero, "hat", "cap"));
    assert_shows(&room, "hat", "cap");
    assert_ok(doll_equip(room.world, room.hero, "ear", "long")); // only skins give it anything
    assert_shows(&room, "ear", "fox/ear/long");
    assert_ok(doll_equip(room.world, room.hero, "flash", "blue"));
    assert_shows(&room, "flash", "nothing");
    assert_plays(&room, "duck", "duck");
    assert_shows(&room, "flash", "fox/flash/blue");
    dressing_close(&room);
}

TEST(a_slot_with_no_attachment_at_all_centres_an_item_on_its_bone) {
    dressing_room room = {0};
    dressing_add_images(&room, "assets/fox/pin", "star.png");
    open_fox(&room);
    assert_names(dressing_items(&room, "pin"), "star");
    assert_shows(&room, "pin", "nothing");
    assert_ok(doll_equip(room.world, room.hero, "pin", "star"));
    assert_covers(&room, "pin", -5, 40, 5, 60);
    dressing_close(&room);
}

TEST(skins_combine_and_come_off_singly) {
    dressing_room room = {0};
    open_fox(&room);
    assert_ok(doll_add_skin(room.world, room.hero, "snow"));
    assert_ok(doll_add_skin(room.world, room.hero, "angel"));
    assert_shows(&room, "head", "snow_head");
    assert_shows(&room, "ear", "angel_ear");
    assert_ok(doll_add_skin(room.world, room.hero, "snow"));
    assert_shows(&room, "ear", "snow_ear");
    assert_int_equal(doll_get_outfit(room.world, room.hero)->skin_count, 2);
    assert_string_equal(doll_get_skin(room.world, room.hero, 1), "snow");
    assert_null(doll_get_skin(room.world, room.hero, 2));
    assert_ok(doll_remove_skin(room.world, room.hero, "snow"));
    assert_shows(&room, "head", "head_fox");
    assert_shows(&room, "ear", "angel_ear");
    dressing_close(&room);
}

TEST(a_skin_switches_on_its_bones_their_ancestors_and_its_constraints) {
    dressing_room room = {0};
    open_fox(&room);
    doll_name neck = doll_library_name(room.library, "neck");
    doll_transform bone;
    for (int worn = 1; worn >= 0; worn--) {
        assert_ok((worn ? doll_add_skin : doll_remove_skin)(room.world, room.hero, "angel"));
        assert_shows(&room, "wing", worn ? "wing" : "nothing");
        assert_int_equal(doll_get_bone(room.world, room.hero, doll_library_name(room.library, "back"), &bone),
                         worn ? DOLL_OK : DOLL_ERROR_ABSENT);
        assert_ok(doll_get_bone(room.world, room.hero, neck, &bone));
        assert_near(bone.c, worn, 1e-4); // it looks straight up at the goal
    }
    dressing_close(&room);
}

TEST(attachments_and_loose_images_are_both_weapons) {
    dressing_room room = {0};
    open_fox(&room);
    const doll_weapon_type_info *type = doll_library_entity(room.library, 0)->weapon_types[0];
    assert_names(dressing_join_items(type->weapons, type->weapon_count), "axe mace sword");
    assert_ok(doll_wield(room.world, room.hero, "1h", "mace"));
    assert_shows(&room, "weapon", "fox/1h/mace");
    assert_ok(doll_wield(room.world, room.hero, "bow", "long"));
    assert_shows(&room, "weapon", "bow_long");
    assert_plays(&room, "attack", "attack_bow");
    dressing_close(&room);
}

TEST(all_animations_loop_but_attack_hit_hurt_die_and_death) {
    dressing_room room = {0};
    open_fox(&room);
    const doll_entity_info *fox = doll_library_entity(room.library, 0);
    const char *looping[16];
    int count = 0;
    for (int i = 0; i < fox->animation_count; i++)
        if (fox->animations[i]->loops)
            looping[count++] = fox->animations[i]->name;
    assert_names(dressing_join((doll_string_list){looping, count}), "idle hitch blink duck wag");
    assert_plays(&room, "hit", "Hit");
    assert_false(doll_get_playing(room.world, room.hero)->looping);
    dressing_close(&room);
}

TEST(an_entity_lists_what_it_has) {
    dressing_room room = {0};
    open_fox(&room);
    const doll_entity_info *fox = doll_library_entity(room.library, 0);
    assert_int_equal(fox->bone_count, 5);
    assert_int_equal(fox->bones[3]->parent, 2);
    assert_near(fox->bones[1]->length, 7, 0);
    assert_int_equal(fox->part_count, 8);
    assert_names(dressing_join(fox->points), "tip");
    assert_names(dressing_join(fox->boxes), "hull");
    assert_names(dressing_join(fox->constraints), "look");
    assert_names(dressing_join(fox->events), "step");
    assert_names(dressing_join(fox->subtypes), "x");
    assert_string_equal(fox->skins.items[fox->skins.count - 1], "angel");
    assert_near(fox->animations[8]->events[0]->time, 0.25, 0);
    assert_near(fox->animations[8]->duration, 0.25, 0);
    assert_false(fox->pixel_art);
    dressing_close(&room);
}

TEST(listings_leave_out_what_only_repeats_another_name_but_it_can_be_worn) {
    dressing_room room = {0};
    open_fox(&room);
    assert_names(dressing_items(&room, "ear"), "long snow angel");
    assert_names(dressing_items(&room, "tail"), "big tail"); // its own image is not in the folder
    assert_names(dressing_join(doll_library_entity(room.library, 0)->sets), "big");
    assert_ok(doll_set_default_set(room.world, room.hero, "snow"));
    dressing_close(&room);

    doll_library *library = doll_library_load(&(doll_library_desc){.path = SOURCE_FOLDER "/assets/fox.json"}, NULL);
    const doll_entity_info *fox = doll_library_entity(library, 0);
    assert_names(dressing_join(fox->sets), "arctic dusk red");
    assert_names(dressing_join_items(fox->parts[0]->items, fox->parts[0]->item_count), "arctic dusk red spirit");
    doll_world *world = doll_world_create(library, NULL, NULL);
    doll_character hero = doll_spawn(world, &(doll_character_desc){.set = "crown", .subtype = "crown"});
    assert_string_equal(doll_get_worn(world, hero, "hat")->item, "crown");
    assert_ok(doll_equip(world, hero, "tail", "tail"));
    doll_world_destroy(world);
    doll_library_destroy(library);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_loose_image_goes_on_a_sprite_slot_at_its_own_size),
        cmocka_unit_test(a_loose_image_takes_over_a_mesh_with_its_weights_and_deform),
        cmocka_unit_test(a_slots_attachments_are_items_with_frames_and_short_names),
        cmocka_unit_test(what_a_skin_gives_one_slot_is_an_item_unless_it_needs_the_skins_bones),
        cmocka_unit_test(an_item_fills_an_empty_slot_unless_animations_decide_when_it_shows),
        cmocka_unit_test(a_slot_with_no_attachment_at_all_centres_an_item_on_its_bone),
        cmocka_unit_test(skins_combine_and_come_off_singly),
        cmocka_unit_test(a_skin_switches_on_its_bones_their_ancestors_and_its_constraints),
        cmocka_unit_test(attachments_and_loose_images_are_both_weapons),
        cmocka_unit_test(all_animations_loop_but_attack_hit_hurt_die_and_death),
        cmocka_unit_test(an_entity_lists_what_it_has),
        cmocka_unit_test(listings_leave_out_what_only_repeats_another_name_but_it_can_be_worn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
