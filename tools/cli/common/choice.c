#include "common/choice.h"

#include "common/mixing.h"

#include <limits.h>
#include <string.h>

doll_cli_choice_table doll_cli_choice_options(doll_cli_choice *choice) {
    return (doll_cli_choice_table){{
        {"--root", "FOLDER", "paths inside files may lead anywhere in this folder", .text = &choice->root},
        {"--entity", "NAME", "the entity (default: the first)", .text = &choice->entity},
        {"--skin", "NAME", "wear a Spine skin or Spriter character map", .list = &choice->skins},
        {"--set", "NAME", "the default set of items", .text = &choice->set},
        {"--subtype", "NAME", "prefer animations marked !NAME", .text = &choice->subtype},
        {"--equip", "PART=ITEM", "put an item on a part", .list = &choice->items},
        {"--wield", "TYPE[:WEAPON]", "wield a weapon", .text = &choice->wield},
        {"--off-hand", "TYPE[:WEAPON]", "wield a second weapon", .text = &choice->off_hand},
        {"--hand", "main|off", "which of the two plays it (default: main)", .text = &choice->hand},
        {"--animation", "FULL_NAME", "play this animation", .text = &choice->animation},
        {"--action", "NAME", "play the action's animation for the weapon and subtype", .text = &choice->action},
        {"--variation", "N", "of the action, from 1", .integer = &choice->variation, .low = 1, .high = INT_MAX},
        {"--fade-to", "FULL_NAME,AT,FADE", "start a cross-fade of FADE seconds at AT seconds",
         .text = &choice->fade_to},
        {"--layer", "FULL_NAME[,BONE[,WEIGHT]]", "play on top, on that bone and those below it",
         .list = &choice->layers},
    }};
}

int doll_cli_choice_check(const doll_cli_syntax *syntax, const doll_cli_choice *choice) {
    if (choice->animation && choice->action)
        return doll_cli_bad_usage(syntax, "give --animation or --action, not both");
    if (choice->variation && !choice->action)
        return doll_cli_bad_usage(syntax, "--variation needs --action");
    if (choice->hand && strcmp(choice->hand, "main") != 0 && strcmp(choice->hand, "off") != 0)
        return doll_cli_bad_usage(syntax, "--hand takes main or off, not \"%s\"", choice->hand);
    if (choice->hand && !(choice->off_hand && (choice->action || choice->animation)))
        return doll_cli_bad_usage(syntax, "--hand needs --off-hand, and --action or --animation");
    for (int i = 0; i < choice->items.count; i++) {
        const char *item = choice->items.items[i];
        const char *equals = strchr(item, '=');
        if (!equals || equals == item || !equals[1])
            return doll_cli_bad_usage(syntax, "--equip takes PART=ITEM, not \"%s\"", item);
    }
    return doll_cli_mixing_check(syntax, choice);
}

typedef doll_status pair_call(doll_world *world, doll_character character, const char *first, const char *second);

// Calls with what lies either side of the separator. With no separator, the second is NULL.
static bool call_with_pair(doll_cli_session *session, doll_character character, pair_call *call, const char *pair,
                           char separator) {
    doll_cli_fields fields;
    if (!doll_cli_split(pair, separator, 2, &fields))
        return false;
    doll_status status = call(session->world, character, fields.items[0], fields.count > 1 ? fields.items[1] : NULL);
    doll_cli_fields_release(&fields);
    return doll_cli_check(session, status);
}

bool doll_cli_spawn(doll_cli_session *session, const doll_cli_choice *choice, doll_character *character) {
    doll_world *world = session->world;
    *character = doll_spawn(
        world, &(doll_character_desc){.entity = choice->entity, .set = choice->set, .subtype = choice->subtype});
    bool done = doll_cli_check(session, doll_exists(world, *character) ? DOLL_OK : DOLL_ERROR_STALE);
    for (int i = 0; done && i < choice->skins.count; i++)
        done = doll_cli_check(session, doll_add_skin(world, *character, choice->skins.items[i]));
    for (int i = 0; done && i < choice->items.count; i++)
        done = call_with_pair(session, *character, doll_equip, choice->items.items[i], '=');
    if (done && choice->wield)
        done = call_with_pair(session, *character, doll_wield, choice->wield, ':');
    if (done && choice->off_hand)
        done = call_with_pair(session, *character, doll_wield_off_hand, choice->off_hand, ':');
    return done;
}

bool doll_cli_play(doll_cli_session *session, const doll_cli_choice *choice, doll_character character, doll_loop loop) {
    doll_play_desc desc = {
        .action = choice->action, .animation = choice->animation, .variation = choice->variation, .loop = loop};
    desc.hand = choice->hand && strcmp(choice->hand, "off") == 0 ? DOLL_HAND_OFF : DOLL_HAND_MAIN;
    if ((desc.animation || desc.action) && !doll_cli_check(session, doll_play_with(session->world, character, &desc)))
        return false;
    return doll_cli_mix(session, choice, character, loop);
}
