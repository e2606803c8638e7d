#include "support/card.h"

#include <stdio.h>

void card_open(spine_stage *stage, card_desc desc) {
    char members[2000];
    (void)snprintf(members, sizeof members,
                   STAGE_ROOT "'slots':[{'name':'window','bone':'root'%s},"
                              "{'name':'face','bone':'root','attachment':'card'%s},{'name':'badge','bone':'root'%s}],"
                              "'skins':[{'name':'default','attachments':{'window':{'it':{%s}},"
                              "'face':{'card':{'width':32,'height':32%s}},'badge':{'it':{%s}}}}]",
                   desc.window ? ",'attachment':'it'" : "", desc.slot ? desc.slot : "",
                   desc.badge ? ",'attachment':'it'" : "", desc.window ? desc.window : "'type':'point'",
                   desc.attachment ? desc.attachment : "", desc.badge ? desc.badge : "'type':'point'");
    stage_open(stage, "4.2.0", members);
}

void card_add_boxed(spine_stage *stage, const char *path, doll_rect box, uint32_t inside, uint32_t outside) {
    uint8_t pixels[32][32][4];
    for (int y = 0; y < 32; y++) {
        for (int x = 0; x < 32; x++) {
            bool within =
                (float)x >= box.min.x && (float)x < box.max.x && (float)y >= box.min.y && (float)y < box.max.y;
            for (int k = 0; k < 4; k++) {
                pixels[y][x][k] = (uint8_t)((within ? inside : outside) >> (24 - 8 * k));
            }
        }
    }
    test_files_add_pixels(&stage->files, path, 32, 32, (const uint8_t *)pixels);
}

const doll_draw_list *card_draw(spine_stage *stage) {
    const doll_draw_list *list = doll_world_draw(stage->world, &(doll_camera){.size = {64, 64}});
    assert_non_null(list);
    return list;
}

void card_set_lighting(spine_stage *stage, doll_light_quality quality, float ambient) {
    doll_lighting_desc desc = {.ambient = {ambient, ambient, ambient, 1}, .quality = quality};
    assert_int_equal(doll_world_set_lighting(stage->world, &desc), DOLL_OK);
}

doll_light card_add_light(spine_stage *stage, doll_light_desc desc) {
    doll_light light = doll_add_light(stage->world, &desc);
    assert_int_not_equal(light.generation, 0);
    return light;
}
