#include "support/troupe.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void open_library(troupe *t, const doll_library_desc *desc, const doll_character_desc *hero, doll_simd simd) {
    doll_error error;
    *t = (troupe){.library = doll_library_load(desc, &error)};
    if (!t->library)
        fail_msg("%s", error.message);
    doll_world_desc world = {
        .seed = 7, .simd = simd, .allocator = test_allocator_hook(&t->allocator), .log = test_log_hook(&t->log)};
    t->world = doll_world_create(t->library, &world, &error);
    assert_non_null(t->world);
    t->hero = doll_spawn(t->world, hero);
    assert_true(doll_exists(t->world, t->hero));
}

void troupe_open(troupe *t, const char *path, const char *text) {
    static const char *const images[] = {"plain.png", "hurt.png", "sword.png", "club.png", "one.png", "two.png"};
    test_files files = {0};
    test_files_add_quoted(&files, path, text);
    for (size_t i = 0; i < sizeof images / sizeof *images; i++)
        test_files_add_png(&files, images[i], 2, 2, 0xFFFFFFFF);
    open_library(t, &(doll_library_desc){.path = path, .files = test_files_hook(&files)}, NULL, DOLL_SIMD_AUTO);
    test_files_release(&files);
}

void troupe_assets(troupe *t, const doll_character_desc *hero, doll_simd simd) {
    open_library(t, &(doll_library_desc){.path = SOURCE_FOLDER "/assets", .no_pixels = true}, hero, simd);
}

static void open_between(troupe *t, const char *path, const char *head, const char *middle, const char *tail) {
    size_t size = strlen(head) + strlen(middle) + strlen(tail) + 1;
    char *text = malloc(size);
    assert_non_null(text);
    snprintf(text, size, "%s%s%s", head, middle, tail);
    troupe_open(t, path, text);
    free(text);
}

void troupe_spine(troupe *t, const char *animations) {
    open_between(t, "puppet.json",
                 "{'skeleton':{'spine':'4.2.0'},"
                 "'bones':[{'name':'root'},{'name':'hip','parent':'root','y':10},{'name':'leg','parent':'hip'},"
                 "{'name':'torso','parent':'hip'},{'name':'arm','parent':'torso','x':5}],"
                 "'slots':[{'name':'body','bone':'torso','attachment':'plain'},"
                 "{'name':'weapon','bone':'arm','attachment':'sword'}],"
                 "'skins':[{'name':'default','attachments':{"
                 "'body':{'plain':{'type':'mesh','uvs':[0,0,1,0,0,1],'triangles':[0,1,2],'vertices':[0,0,2,0,0,2],"
                 "'hull':3},'hurt':{'width':2,'height':2}},"
                 "'weapon':{'sword':{'width':2,'height':2},'club':{'width':2,'height':2}}}}],"
                 "'events':{'a':{'int':3,'float':0.5,'string':'text'},'b':{},'c':{}},'animations':{",
                 animations, "}}");
}

void troupe_spriter(troupe *t, const char *entity) {
    open_between(t, "puppet.scml",
                 "<spriter_data scml_version='1.0'><folder>"
                 "<file name='one.png' width='2' height='2' pivot_x='0' pivot_y='0'/>"
                 "<file name='two.png' width='2' height='2' pivot_x='0' pivot_y='0'/>"
                 "<file name='thud.wav' type='sound'/></folder><tag_list><i name='open'/></tag_list>"
                 "<entity name='puppet'>",
                 entity, "</entity></spriter_data>");
}

void troupe_close(troupe *t) {
    doll_world_destroy(t->world);
    doll_library_destroy(t->library);
    assert_int_equal(t->allocator.live, 0);
}

static void append_word(troupe *t, const char *word) {
    size_t length = strlen(t->text);
    snprintf(t->text + length, sizeof t->text - length, "%s%s", length ? " " : "", word);
}

const char *troupe_step(troupe *t, double seconds) {
    static const char *const kinds[] = {
        [DOLL_EVENT_SOUND] = "sound", [DOLL_EVENT_LOOP] = "loop", [DOLL_EVENT_END] = "end"};
    assert_ok(doll_world_update(t->world, seconds));
    doll_events events = doll_world_events(t->world);
    t->text[0] = '\0';
    for (int i = 0; i < events.count; i++)
        append_word(t, events.items[i].kind == DOLL_EVENT_KEY ? events.items[i].name : kinds[events.items[i].kind]);
    return t->text;
}

const char *troupe_parts(troupe *t) {
    t->text[0] = '\0';
    const doll_shape *shape = NULL;
    for (int i = 0; (shape = doll_get_shape(t->world, t->hero, i)) != NULL; i++)
        append_word(t, shape->part);
    return t->text;
}

const doll_shape *troupe_shape(troupe *t, const char *part) {
    for (int i = 0;; i++) {
        const doll_shape *shape = doll_get_shape(t->world, t->hero, i);
        if (!shape || strcmp(shape->part, part) == 0)
            return shape;
    }
}

doll_transform troupe_bone(troupe *t, const char *bone) {
    doll_transform transform;
    assert_ok(doll_get_bone(t->world, t->hero, doll_library_name(t->library, bone), &transform));
    return transform;
}

double troupe_angle(troupe *t, const char *bone) {
    doll_transform transform = troupe_bone(t, bone);
    return atan2((double)transform.c, (double)transform.a) * 57.29577951308232;
}

const doll_playing *troupe_playing(troupe *t) {
    const doll_playing *playing = doll_get_playing(t->world, t->hero);
    assert_non_null(playing);
    return playing;
}
