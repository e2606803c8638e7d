// Animations whose names or events are out of line with the others.
#include "library/animation_names.h"
#include "library/check/checker.h"

#include <string.h>

typedef struct review {
    doll_checker *check;
    const doll_subject *subject;
    doll_animation_name *names; // for each clip
    doll_index *events;         // for each clip, the names of its events
    doll_index everyday;        // the events of animations that loop, such as footsteps
} review;

static void report(const review *all, bool is_error, const char *kind, int clip, const char *problem,
                   const char *advice) {
    doll_check_add(
        all->check, is_error, kind, all->subject->project,
        doll_check_text(all->check, "\"%s\" of \"%s\" %s", all->names[clip].full, all->subject->name, problem), advice);
}

static void check_numbers(const review *all, const doll_variations *list) {
    int last = 0;
    for (int i = 0; i < list->count; i++) {
        int number = all->names[list->clips[i]].number;
        if (number > last + 1)
            report(all, false, "variation-gap", list->clips[i],
                   doll_check_text(all->check, "plays as variation %d, because number %d is missing", i + 1, last + 1),
                   "add that one, or number them without gaps");
        last = number < 0 ? 1 : (number > last ? number : last);
    }
}

// Games wait for an attack's events, so one that has none, or no `hit`, does no harm to anyone.
static void report_lack(const review *all, int clip, const char *event, int sibling) {
    doll_checker *check = all->check;
    const char *problem =
        doll_check_text(check, "lacks the event \"%s\", which \"%s\" has", event, all->names[sibling].full);
    bool is_attack = doll_equal_ignoring_case(all->names[clip].action, "attack");
    const char *similar = doll_slip_among(&all->events[clip], event);
    if (!similar && doll_index_find(&all->events[clip], event) >= 0)
        report(all, true, "near-miss", clip, problem, "spell it in the same letter case");
    else if (similar && doll_index_exact(&all->events[sibling], similar) < 0)
        report(all, true, "near-miss", clip, problem, doll_check_text(check, "rename its event \"%s\"", similar));
    else if (is_attack && (all->events[clip].count == 0 || strcmp(event, "hit") == 0))
        report(all, true, "missing-event", clip, problem, "key it there too");
    else if (!is_attack || doll_index_exact(&all->everyday, event) < 0) // one swing may take a step, and another not
        report(all, false, "missing-event", clip, problem, "key it there too");
}

// Each of `list` should have the events that at least `least` of `models` have.
static void check_events(const review *all, const doll_variations *list, const doll_variations *models, int least) {
    doll_index seen = {0};
    for (int i = 0; i < models->count; i++) {
        const doll_index *events = &all->events[models->clips[i]];
        for (int slot = 0; slot < events->capacity; slot++) {
            const char *event = events->slots[slot].name;
            if (!event || doll_index_exact(&seen, event) >= 0)
                continue;
            doll_check_note(all->check, &seen, event, 0);
            int count = 0;
            for (int j = i; j < models->count; j++)
                count += doll_index_exact(&all->events[models->clips[j]], event) >= 0;
            for (int j = 0; count >= least && j < list->count; j++) {
                const doll_index *own = &all->events[list->clips[j]];
                // Of two spellings the earlier counts, so that one slip is one finding.
                bool is_slip_itself = list == models && j < i && count == 1 &&
                                      (doll_slip_among(own, event) || doll_index_find(own, event) >= 0);
                if (doll_index_exact(own, event) < 0 && !is_slip_itself)
                    report_lack(all, list->clips[j], event, models->clips[i]);
            }
        }
    }
}

static void check_action(const review *all, const doll_action *action) {
    const doll_choice *general = NULL; // the last with no weapon or subtype; those of its type follow it
    for (int i = 0; i < action->choice_count; i++) {
        const doll_choice *choice = &action->choices[i];
        check_numbers(all, &choice->variations);
        check_events(all, &choice->variations, &choice->variations, choice->variations.count / 2);
        if (choice->armament.weapon < 0 && choice->armament.subtype < 0)
            general = choice;
        else if (general && general->armament.type == choice->armament.type && choice->variations.count == 1)
            check_events(all, &choice->variations, &general->variations, general->variations.count);
    }
}

// An action that one animation alone has, with nearly the name of one that it seems to be a form of.
static void check_action_name(const review *all, int clip) {
    const doll_entity *entity = all->subject->entity;
    const doll_animation_name *name = &all->names[clip];
    const doll_action *action = &entity->action_list.items[doll_index_find(&entity->actions, name->action)];
    if (action->choice_count > 1 || action->choices[0].variations.count > 1 ||
        !(name->type || name->weapon || name->subtype) || doll_equal_ignoring_case(name->action, "attack"))
        return;
    const char *similar = doll_slip_among(&entity->actions, name->action);
    if (similar && similar[0] == name->action[0])
        report(all, false, "near-miss", clip,
               doll_check_text(all->check, "is the only animation of an action \"%s\"", name->action),
               doll_check_text(all->check, "if \"%s\" was meant, rename it", similar));
}

static void check_name(const review *all, int clip) {
    doll_checker *check = all->check;
    const doll_entity *entity = all->subject->entity;
    const doll_animation_name *name = &all->names[clip];
    const char *ending = name->type ? NULL : strrchr(name->action, '_');
    const char *type = ending ? doll_slip_among(&entity->types, ending + 1) : NULL;
    if (type && all->subject->folder && doll_index_find(&all->subject->folder->folders, type) >= 0)
        report(all, false, "near-miss", clip,
               doll_check_text(check, "is an action of its own, as \"%s\" is no weapon type", ending + 1),
               doll_check_text(check, "if \"%s\" was meant, rename it", type));
    const char *set = name->subtype && doll_index_find(&entity->sets, name->subtype) < 0
                          ? doll_slip_among(&entity->sets, name->subtype)
                          : NULL;
    if (set)
        report(all, true, "near-miss", clip, doll_check_text(check, "never plays for the subtype \"%s\"", set),
               doll_check_text(check, "change the mark to \"!%s\"", set));
    check_action_name(all, clip);
}

static bool read_clips(review *all) {
    const doll_index no_folders = {0};
    const doll_rig *rig = all->subject->entity->rig;
    doll_pool *scratch = &all->check->loader.scratch;
    all->names = doll_arena_allocate(&scratch->arena, (size_t)rig->clip_count, sizeof *all->names);
    all->events = doll_arena_allocate(&scratch->arena, (size_t)rig->clip_count, sizeof *all->events);
    if (!all->names || !all->events)
        return false;
    for (int i = 0; i < rig->clip_count; i++) {
        const doll_clip *clip = &rig->clips[i];
        all->names[i].full = clip->name;
        for (int j = 0; j < clip->cue_count; j++) {
            if (clip->cues[j].kind != DOLL_CUE_EVENT)
                continue;
            doll_check_note(all->check, &all->events[i], clip->cues[j].name, 0);
            if (clip->loops && !doll_after_prefix(clip->name, "attack", '_'))
                doll_check_note(all->check, &all->everyday, clip->cues[j].name, 0);
        }
    }
    const doll_place *folder = all->subject->folder;
    return doll_parse_animation_names(scratch, folder ? &folder->folders : &no_folders, all->names, rig->clip_count);
}

void doll_check_animations(doll_checker *check, const doll_subject *subject) {
    review all = {.check = check, .subject = subject};
    if (!read_clips(&all))
        doll_fail_memory(&check->loader.context);
    if (check->loader.context.error.status != DOLL_OK)
        return;
    for (int i = 0; i < subject->entity->action_list.count; i++)
        check_action(&all, &subject->entity->action_list.items[i]);
    for (int i = 0; i < subject->entity->rig->clip_count; i++)
        check_name(&all, i);
}
