// doll_library_check: each kind of mistake is found, and what is right is left alone.
#include "base/context.h"
#include "support/dressing.h"

#include <string.h>

#define PARTS "head=hero/head/head_warrior.png body=hero/body/body_warrior.png foot=hero/foot/foot_warrior.png"
#define ARMED PARTS " weapon=hero/sword/sword_iron.png"
// A Spine project with these attachments on its one slot.
#define ORC(attachments)                                                                                               \
    "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'}],'slots':[{'name':'a','bone':'root'}],"                    \
    "'skins':[{'name':'default','attachments':{'a':{" attachments "}}}]}"

static dressing_room room;

static struct {
    int count;
    char heads[4096]; // "level kind file", a line each
    char texts[8192];
} found;

static void record(const doll_finding *finding, void *user) {
    (void)user;
    size_t length = strlen(found.heads);
    doll_format(found.heads + length, sizeof found.heads - length, "%s%s %s %s", length ? "\n" : "",
                finding->is_error ? "error" : "warning", finding->kind, finding->file);
    length = strlen(found.texts);
    doll_format(found.texts + length, sizeof found.texts - length, "%s; %s\n", finding->problem, finding->advice);
    found.count++;
}

static doll_status check(void) {
    memset(&found, 0, sizeof found);
    doll_library_desc desc = {.path = "assets",
                              .files = test_files_hook(&room.files),
                              .allocator = test_allocator_hook(&room.allocator),
                              .page_size = room.desc.page_size};
    doll_status status = doll_library_check(&desc, record, NULL, &room.error);
    assert_int_equal(room.allocator.live, 0);
    return status;
}

// These are all the findings, and `words` is among what they say.
#define assert_finds(expected, words)                                                                                  \
    do {                                                                                                               \
        assert_ok(check());                                                                                            \
        assert_string_equal(found.heads, expected);                                                                    \
        assert_contains(found.texts, words);                                                                           \
    } while (0)

static void animate(const char *animations) {
    dressing_add_spriter(&room, "assets/hero.scml", "hero", ARMED, animations);
}

static void add(const char *names) {
    dressing_add_images(&room, "assets/hero", names);
}

static void start_again(void) {
    test_files_release(&room.files);
    room = (dressing_room){0};
    animate("idle attack_sword");
    add("head/head_warrior.png body/body_warrior.png foot/foot_warrior.png sword/sword_iron.png "
        "head/head_archer.png body/body_archer.png foot/foot_archer.png");
}

static int set_up(void **state) {
    (void)state;
    start_again();
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    test_files_release(&room.files);
    return 0;
}

// A Spine project whose animations each have the events that follow a colon: "attack:hit,step attack2:".
static void add_events(const char *animations) {
    char text[2048] = "{'skeleton':{'spine':'4.2.0'},'bones':[{'name':'root'}],"
                      "'events':{'hit':{},'Hit':{},'hti':{},'step':{},'shout':{}},'animations':{";
    for (const char *next = animations; *next; next += *next == ' ') {
        size_t length = strcspn(next, ":");
        doll_format(text + strlen(text), sizeof text - strlen(text), "%s'%.*s':{'events':[",
                    next == animations ? "" : ",", (int)length, next);
        for (next += length + 1; *next && *next != ' '; next += length + (next[length] == ',')) {
            length = strcspn(next, ", ");
            doll_format(text + strlen(text), sizeof text - strlen(text), "{'time':0.5,'name':'%.*s'}%s", (int)length,
                        next, next[length] == ',' ? "," : "");
        }
        doll_format(text + strlen(text), sizeof text - strlen(text), "]}");
    }
    doll_format(text + strlen(text), sizeof text - strlen(text), "}}");
    test_files_add_quoted(&room.files, "assets/orc.json", text);
}

TEST(what_follows_the_rules_or_is_no_business_of_ours_is_clean) {
    animate("idle idle2 walk talk_sword jump_start attack_sword attack_sword2 attack_sword@gold attack_unarmed "
            "idle!archer hit_01 hit_02");
    add("head/crown.png head/head_v1.5.png head/head_archer2.png head/head_archer.normal.png head/head_archer.A.png "
        "sword/sword_gold.png sketch.png .old/head_x.png head/head_x.autosave.png ../concepts/hero.png "
        "../scenery/props/barrel.png");
    test_files_add_quoted(&room.files, "assets/hero/head/crown.json", "{'pivot': [0.5, -1.5], 'price': 3}");
    test_files_add_quoted(&room.files, "assets/hero/stats.json", "{'health': 3}");
    test_files_add_text(&room.files, "assets/hero/head/crown.psd", "");
    test_files_add_text(&room.files, "assets/hero/notes/todo.txt", "");
    assert_finds("", "");
}

TEST(the_bundled_assets_are_clean) {
    memset(&found, 0, sizeof found);
    assert_ok(doll_library_check(&(doll_library_desc){.path = SOURCE_FOLDER "/assets"}, record, NULL, NULL));
    assert_string_equal(found.heads, "");
}

TEST(a_missing_image_is_named_once_with_a_file_that_may_be_it) {
    test_files_remove(&room.files, "assets/hero/sword/sword_iron.png");
    add("sword/sword_irno.png");
    assert_finds("error missing-image assets/hero/sword/sword_iron.png", "if \"sword_irno\" is that image");
    start_again();
    test_files_remove(&room.files, "assets/hero/foot/foot_warrior.png");
    assert_finds("error missing-image assets/hero/foot/foot_warrior.png", "put it back");
}

TEST(a_missing_atlas_page_is_named_once_for_all_its_regions) {
    test_files_add_quoted(&room.files, "assets/orc.json", ORC("'x':{'width':1,'height':1},'y':{'width':1,'height':1}"));
    assert_finds("error missing-image assets/x.png\nerror missing-image assets/y.png", "export an atlas");
    test_files_add_text(&room.files, "assets/orc.atlas", "page.png\nsize:2,1\nx\nbounds:0,0,1,1\ny\nbounds:1,0,1,1\n");
    assert_finds("error missing-image assets/page.png", "export the atlas again");
    test_files_add_png(&room.files, "assets/page.png", 2, 1, 0xFFFFFFFF);
    dressing_add_images(&room, "assets/orc", "x.png y.png");
    assert_finds("", "");
    test_files_add_png(&room.files, "assets/page.glow.png", 4, 2, 0xFFFFFFFF);
    assert_finds("error map-size assets/orc.json", "page.glow.png");
}

TEST(each_project_whose_images_lie_outside_the_root_is_named) {
    dressing_add_spriter(&room, "assets/elf.scml", "elf", "head=../art/head.png body=../art/body.png", "idle");
    dressing_add_spriter(&room, "assets/imp.scml", "imp", "head=../art/head.png", "idle");
    assert_ok(check());
    assert_contains(found.heads, "error outside-root assets/elf.scml\nerror outside-root assets/imp.scml");
}

TEST(broken_files_are_errors) {
    test_files_add_text(&room.files, "assets/orc.scml", "<spriter_data><entity");
    test_files_add_text(&room.files, "assets/hero/head/crown.png", "no picture");
    test_files_add_quoted(&room.files, "assets/hero/head/head_archer.json", "{'pivot': [1]}");
    test_files_add_quoted(&room.files, "assets/hero/foot/foot_archer.json", "{'pivot': [1");
    assert_finds("error broken-side-file assets/hero/foot/foot_archer.json\n"
                 "error broken-image assets/hero/head/crown.png\n"
                 "error broken-side-file assets/hero/head/head_archer.json\n"
                 "error broken-project assets/orc.scml",
                 "expected two numbers");
}

TEST(an_atlas_that_cannot_be_read_is_an_error_though_loose_images_stand_in) {
    test_files_add_quoted(&room.files, "assets/orc.json", ORC("'x':{'width':10,'height':20}"));
    dressing_add_images(&room, "assets", "x.png");
    assert_finds("", "");
    test_files_add_text(&room.files, "assets/orc.atlas", "page.png\nsize:2,1\nx\nbounds:0,zero,1,1\n");
    assert_finds("error broken-atlas assets/orc.json", "orc.atlas: line 4");
    assert_contains(found.texts, "export the project and its atlas again");
}

TEST(what_loading_leaves_out_is_an_error_even_if_it_is_named_atlas) {
    test_files_add_quoted(&room.files, "assets/orc.json", ORC("'atlas':{'type':'hologram'}"));
    assert_finds("error left-out assets/orc.json", "\"hologram\" is unknown");
    assert_contains(found.texts, "something of a known type");
}

TEST(an_image_that_is_scaled_down_to_fit_a_page_is_a_warning) {
    test_files_add_png(&room.files, "assets/hero/head/crown.png", 100, 200, 0xFFFFFFFF);
    assert_finds("", "");
    room.desc.page_size = 128;
    assert_finds("warning large-image assets/hero/head/crown.png", "100 x 200");
}

TEST(a_lone_broken_project_is_a_finding_and_no_project_is_a_failure) {
    test_files_add_text(&room.files, "assets/hero.scml", "<spriter_data><entity");
    assert_finds("error broken-project assets/hero.scml", "export it again");
    test_files_remove(&room.files, "assets/hero.scml");
    assert_int_equal(check(), DOLL_ERROR_NOT_FOUND);
    assert_int_equal(found.count, 0);
    assert_int_equal(doll_library_check(NULL, record, NULL, NULL), DOLL_ERROR_ARGUMENT);
    assert_int_equal(doll_library_check(&(doll_library_desc){.path = "assets"}, NULL, NULL, NULL), DOLL_ERROR_ARGUMENT);
}

TEST(a_folder_that_matches_nothing_is_an_error_if_it_was_meant_for_items) {
    add("sketches/first.png wings/wings_bat.png haed/crown.png head/old/crown.png");
    assert_finds("error near-miss assets/hero/haed\nwarning unknown-folder assets/hero/head/old\n"
                 "warning unknown-folder assets/hero/sketches\nerror unknown-folder assets/hero/wings",
                 "rename it to \"head\"");
    assert_contains(found.texts, "\"attack_wings\"");
}

TEST(a_misspelt_entity_folder_is_found) {
    dressing_add_spriter(&room, "assets/ogre.scml", "ogre", "head=hero/head/head_warrior.png", "idle");
    dressing_add_images(&room, "assets/orge", "head/head_red.png");
    assert_finds("error near-miss assets/orge", "rename it to \"ogre\"");
}

TEST(a_folder_named_after_the_file_or_without_the_ending_of_the_entity_is_found) {
    dressing_add_spriter(&room, "assets/ogre.scml", "entity_000", "head=hero/head/head_warrior.png", "idle");
    dressing_add_images(&room, "assets/ogre", "head/head_red.png");
    assert_finds("error near-miss assets/ogre", "rename it to \"entity_000\"");
    start_again();
    test_files_add_quoted(&room.files, "assets/orc-pro.json", ORC(""));
    dressing_add_images(&room, "assets/orc", "a/red.png");
    assert_finds("warning near-miss assets/orc", "rename it to \"orc-pro\"");
}

TEST(a_folder_named_after_the_file_may_hold_the_images_of_the_project) {
    dressing_add_spriter(&room, "assets/ogre.scml", "entity_000", "head=ogre/head/head_old.png", "idle");
    dressing_add_images(&room, "assets/ogre", "head/head_old.png head/head_spare.png");
    assert_finds("", "");
}

TEST(an_image_outside_a_folder_that_parts_share_is_misplaced) {
    dressing_add_spriter(&room, "assets/hero.scml", "hero", ARMED " left=hero/arm/arm_warrior.png", "attack_sword");
    add("arm/arm_warrior.png arm/arm_archer.png arm_gold.png");
    assert_finds("error misplaced-image assets/hero/arm_gold.png", "move it to assets/hero/arm/");
}

TEST(a_pivot_file_with_two_endings_or_bare_numbers_is_found) {
    static const struct {
        const char *file, *text, *kind, *words;
    } slips[] = {
        {"head_archer.png.json", "{'pivot': [0.5, 0]}", "stray-pivot", "rename it to head_archer.json"},
        {"head_archer.json.json", "{'pivot': [0.5, 0]}", "stray-pivot", "rename it to head_archer.json"},
        {"head_archer.json.txt", "{'pivot': [0.5, 0]}", "near-miss", "rename it to head_archer.json"},
        {"head_archer.json", "[0.5, 0]", "near-miss", "not named \"pivot\""},
        {"head_archer.json", "{'x': 0.5, 'y': 0}", "near-miss", "not named \"pivot\""},
    };
    for (size_t i = 0; i < sizeof slips / sizeof *slips; i++) {
        char path[128];
        char head[256];
        start_again();
        doll_format(path, sizeof path, "assets/hero/head/%s", slips[i].file);
        test_files_add_quoted(&room.files, path, slips[i].text);
        doll_format(head, sizeof head, "error %s %s", slips[i].kind, path);
        assert_finds(head, slips[i].words);
    }
}

TEST(a_region_beyond_its_page_is_a_broken_atlas) {
    test_files_add_quoted(&room.files, "assets/orc.json", ORC("'x':{'width':1,'height':1}"));
    test_files_add_text(&room.files, "assets/orc.atlas", "page.png\nsize:2,1\nx\nbounds:2,0,1,1\n");
    test_files_add_png(&room.files, "assets/page.png", 2, 1, 0xFFFFFFFF);
    assert_finds("error broken-atlas assets/orc.json", "export the atlas and its pages again");
}

TEST(slips_in_the_names_of_images_are_found) {
    static const struct {
        const char *file, *head, *words;
    } slips[] = {
        {"head/haed_archer.png", "error near-miss", "rename it to head_archer.png"},
        {"head/head-crown.png", "warning near-miss", "rename it to head_crown.png"},
        {"head/body_archer.png", "error misplaced-image", "move it to body/"},
        {"head_crown.png", "error misplaced-image", "move it to assets/hero/head/"},
        {"head/head_archer.nromal.png", "error near-miss", "rename it to head_archer.normal.png"},
        {"head/head_archer_normal.png", "warning near-miss", "rename it to head_archer.normal.png"},
        {"head/head_archr.glow.png", "error stray-map", "rename it to head_archer.glow.png"},
        {"head/head_ghost.dye.png", "warning stray-map", "add head_ghost.png"},
        {"head/head_crown.png.png", "error near-miss", "rename it to head_crown.png"},
        {"head/head_archer.dye.png.png", "error near-miss", "rename it to head_archer.dye.png"},
        {"head/head_archer.png.dye.png", "error stray-map", "rename it to head_archer.dye.png"},
        {"head/head_archer.jpg", "warning duplicate-item", "head_archer.png is used"},
        {"head/head_crown.webp", "warning image-format", "save it as a PNG"},
    };
    for (size_t i = 0; i < sizeof slips / sizeof *slips; i++) {
        char head[256];
        start_again();
        add(slips[i].file);
        doll_format(head, sizeof head, "%s assets/hero/%s", slips[i].head, slips[i].file);
        assert_finds(head, slips[i].words);
    }
}

TEST(two_files_for_one_item_and_two_entities_of_one_name_are_found) {
    add("head/archer.png");
    assert_finds("error duplicate-item assets/hero.scml", "hero/head/archer");
    start_again();
    dressing_add_spriter(&room, "assets/more.scml", "hero", ARMED, "attack_sword");
    assert_finds("warning duplicate-entity assets/more.scml", "\"more.scml:hero\"");
}

TEST(frames_need_a_plain_image_and_a_name_that_animations_show) {
    dressing_add_spriter(&room, "assets/hero.scml", "hero", ARMED " eyes=hero/head/head_warrior.blink.png",
                         "attack_sword");
    add("head/head_warrior.blink.png head/head_archer.blnk.png head/head_ghost.blink.png");
    assert_finds("error near-miss assets/hero/head/head_archer.blnk.png\n"
                 "error no-plain-image assets/hero/head/head_ghost.blink.png",
                 "add head_ghost.png");
    assert_contains(found.texts, "rename it to head_archer.blink.png");
}

TEST(a_set_that_lacks_a_part_is_told_which_file_to_add_or_rename) {
    test_files_remove(&room.files, "assets/hero/foot/foot_archer.png");
    assert_finds("warning incomplete-set assets/hero/foot/foot_archer.png", "\"archer\" has no \"foot\"");
    add("foot/foot_archr.png");
    assert_finds("error near-miss assets/hero/foot/foot_archr.png", "rename it to foot_archer.png");
}

TEST(a_few_matching_pieces_are_no_incomplete_set) {
    dressing_add_spriter(&room, "assets/hero.scml", "hero",
                         ARMED " arm=hero/arm/arm_warrior.png leg=hero/leg/leg_warrior.png", "attack_sword");
    add("arm/arm_warrior.png leg/leg_warrior.png arm/arm_archer.png leg/leg_archer.png leg/gold.png foot/gold.png");
    assert_finds("", "");
}

TEST(pivot_files_that_do_nothing_or_the_wrong_thing_are_found) {
    const char *pivot = "{'pivot': [0.5, 0]}";
    test_files_add_quoted(&room.files, "assets/hero/body/body_archer.json", "{'pivot': [5, 12]}");
    test_files_add_quoted(&room.files, "assets/hero/foot/foot_archer.json", "{'pivto': [0.5, 0]}");
    test_files_add_quoted(&room.files, "assets/hero/head/crown.json", pivot);
    test_files_add_quoted(&room.files, "assets/hero/head/head_arcer.json", pivot);
    test_files_add_quoted(&room.files, "assets/scenery/barrel.json", pivot);
    assert_finds("error pivot-in-pixels assets/hero/body/body_archer.json\n"
                 "error near-miss assets/hero/foot/foot_archer.json\n"
                 "warning stray-pivot assets/hero/head/crown.json\n"
                 "error stray-pivot assets/hero/head/head_arcer.json\n"
                 "warning stray-pivot assets/scenery/barrel.json",
                 "rename it to head_archer.json");
}

TEST(a_map_or_image_of_another_shape_is_an_error_and_a_scaled_map_a_warning) {
    test_files_add_png(&room.files, "assets/hero/body/body_archer.dye.png", 5, 10, 0xFFFFFFFF);
    test_files_add_png(&room.files, "assets/hero/foot/foot_warrior.png", 20, 20, 0xFFFFFFFF);
    test_files_add_png(&room.files, "assets/hero/head/head_archer.normal.png", 20, 20, 0x8080FFFF);
    assert_finds("warning map-size assets/hero/body/body_archer.dye.png\n"
                 "error image-size assets/hero/foot/foot_warrior.png\n"
                 "error map-size assets/hero/head/head_archer.normal.png",
                 "save it at 10 x 20");
}

TEST(weapon_types_need_a_weapon_and_a_part_to_show_it) {
    animate("attack_sword attack_whip");
    assert_finds("warning no-weapon assets/hero.scml", "add assets/hero/whip/whip_NAME.png");
    animate("attack_sword attack_sowrd");
    assert_finds("error near-miss assets/hero.scml", "rename it to \"attack_sword\"");
    animate("attack_sword attack_sword@katana");
    assert_finds("error no-weapon assets/hero.scml", "add assets/hero/sword/sword_katana.png");
    animate("attack_sword attack_sword@irno");
    assert_finds("error near-miss assets/hero.scml", "\"@iron\"");
    dressing_add_spriter(&room, "assets/hero.scml", "hero", PARTS, "attack_sword");
    assert_finds("error no-weapon-part assets/hero.scml", "name a part \"weapon\"");
}

TEST(slips_and_gaps_in_the_names_of_animations_are_found) {
    animate("attack_sword attack_sword2 attack_sword4");
    assert_finds("warning variation-gap assets/hero.scml", "\"attack_sword4\" of \"hero\" plays as variation 3");
    animate("attack_sword atack_sword");
    assert_finds("warning near-miss assets/hero.scml", "if \"attack\" was meant");
    animate("attack_sword idle_swrod");
    assert_finds("warning near-miss assets/hero.scml", "if \"sword\" was meant");
    animate("attack_sword idle!archr");
    assert_finds("error near-miss assets/hero.scml", "\"!archer\"");
}

TEST(a_variation_needs_the_events_of_its_siblings) {
    add_events("attack:hit attack2:hit attack3:");
    assert_finds("error missing-event assets/orc.json", "\"attack3\" of \"orc\" lacks the event \"hit\"");
    add_events("attack:hit attack@axe:shout");
    assert_finds("error missing-event assets/orc.json", "\"attack@axe\"");
    add_events("walk:step walk2:");
    assert_finds("warning missing-event assets/orc.json", "\"walk2\"");
    add_events("attack:hit attack2:hti");
    assert_finds("error near-miss assets/orc.json", "rename its event \"hti\"");
    add_events("attack:hit attack2:Hit");
    assert_finds("error near-miss assets/orc.json", "letter case");
    add_events("walk:step attack:hit attack2:hit,step idle: idle2: idle3: idle4:shout");
    assert_finds("", "");
}

TEST(when_any_allocation_fails_nothing_is_reported_or_leaked) {
    animate("attack_sword attack_sword3 attack_whip");
    add("haed/crown.png head/head_red.png body/body_red.png head/head_red.glow.png");
    test_files_add_quoted(&room.files, "assets/hero/head/crown.json", "{'pivot': [0.5, 0]}");
    for (int call = 1;; call++) {
        room.allocator = (test_allocator){.fail_at = call};
        doll_status status = check();
        if (!room.allocator.failed)
            break;
        assert_int_equal(found.count, status == DOLL_OK ? 5 : 0);
        assert_true(status == DOLL_OK || status == DOLL_ERROR_MEMORY);
    }
    assert_int_equal(found.count, 5);
}

#define CHECK_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        CHECK_TEST(what_follows_the_rules_or_is_no_business_of_ours_is_clean),
        CHECK_TEST(the_bundled_assets_are_clean),
        CHECK_TEST(a_missing_image_is_named_once_with_a_file_that_may_be_it),
        CHECK_TEST(a_missing_atlas_page_is_named_once_for_all_its_regions),
        CHECK_TEST(each_project_whose_images_lie_outside_the_root_is_named),
        CHECK_TEST(broken_files_are_errors),
        CHECK_TEST(an_atlas_that_cannot_be_read_is_an_error_though_loose_images_stand_in),
        CHECK_TEST(what_loading_leaves_out_is_an_error_even_if_it_is_named_atlas),
        CHECK_TEST(an_image_that_is_scaled_down_to_fit_a_page_is_a_warning),
        CHECK_TEST(a_lone_broken_project_is_a_finding_and_no_project_is_a_failure),
        CHECK_TEST(a_folder_that_matches_nothing_is_an_error_if_it_was_meant_for_items),
        CHECK_TEST(a_misspelt_entity_folder_is_found),
        CHECK_TEST(a_folder_named_after_the_file_or_without_the_ending_of_the_entity_is_found),
        CHECK_TEST(a_folder_named_after_the_file_may_hold_the_images_of_the_project),
        CHECK_TEST(an_image_outside_a_folder_that_parts_share_is_misplaced),
        CHECK_TEST(a_pivot_file_with_two_endings_or_bare_numbers_is_found),
        CHECK_TEST(a_region_beyond_its_page_is_a_broken_atlas),
        CHECK_TEST(slips_in_the_names_of_images_are_found),
        CHECK_TEST(two_files_for_one_item_and_two_entities_of_one_name_are_found),
        CHECK_TEST(frames_need_a_plain_image_and_a_name_that_animations_show),
        CHECK_TEST(a_set_that_lacks_a_part_is_told_which_file_to_add_or_rename),
        CHECK_TEST(a_few_matching_pieces_are_no_incomplete_set),
        CHECK_TEST(pivot_files_that_do_nothing_or_the_wrong_thing_are_found),
        CHECK_TEST(a_map_or_image_of_another_shape_is_an_error_and_a_scaled_map_a_warning),
        CHECK_TEST(weapon_types_need_a_weapon_and_a_part_to_show_it),
        CHECK_TEST(slips_and_gaps_in_the_names_of_animations_are_found),
        CHECK_TEST(a_variation_needs_the_events_of_its_siblings),
        CHECK_TEST(when_any_allocation_fails_nothing_is_reported_or_leaked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
