#include "import/speech/cues.h"

#include "base/maths.h"
#include "base/names.h"
#include "base/number.h"
#include "base/tree.h"

#include <stdlib.h>

#define BLANKS " \t\v\f"
#define KNOWN_SHAPES "Rhubarb's are A to H and X; Papagayo's are AI, E, etc, FV, L, MBP, O, rest, U and WQ"

static const doll_viseme_name names[] = {
    {"A", DOLL_VISEME_CLOSED, true, false},   {"B", DOLL_VISEME_TEETH, true, false},
    {"C", DOLL_VISEME_OPEN, true, false},     {"D", DOLL_VISEME_WIDE, true, false},
    {"E", DOLL_VISEME_E, false, false},       {"F", DOLL_VISEME_PUCKERED, true, false},
    {"G", DOLL_VISEME_BITE, true, false},     {"H", DOLL_VISEME_TONGUE, true, false},
    {"X", DOLL_VISEME_REST, true, false},     {"MBP", DOLL_VISEME_CLOSED, false, true},
    {"etc", DOLL_VISEME_TEETH, false, true},  {"AI", DOLL_VISEME_WIDE, false, true},
    {"O", DOLL_VISEME_ROUND, false, true},    {"U", DOLL_VISEME_PUCKERED, false, true},
    {"FV", DOLL_VISEME_BITE, false, true},    {"L", DOLL_VISEME_TONGUE, false, true},
    {"rest", DOLL_VISEME_REST, false, false}, {"WQ", DOLL_VISEME_TIGHT, false, true},
};

const doll_viseme_name *doll_find_viseme(const char *text) {
    for (int i = 0; i < DOLL_COUNT(names); i++) {
        if (doll_equal_ignoring_case(names[i].text, text)) {
            return &names[i];
        }
    }
    return NULL;
}

typedef struct reader {
    doll_context *context;
    doll_mouth_cues *cues;
    double frames_per_second;
    bool in_frames; // it is a .dat file
    int votes;      // Papagayo's names less Rhubarb's
    int line;
} reader;

static bool add_cue(reader *r, double time, const doll_viseme_name *name) {
    if (r->cues->list.count >= r->context->limits.values) {
        return doll_fail(r->context, DOLL_ERROR_LIMIT, "there are more cues than limits.values, %d",
                         r->context->limits.values);
    }
    r->votes += name->papagayo - name->rhubarb;
    return DOLL_PUSH(r->context->heap, r->cues->list, (doll_mouth_cue){time, name->viseme, r->cues->list.count}) ||
           doll_fail_memory(r->context);
}

static double last_time(const reader *r) {
    return r->cues->list.count ? r->cues->list.items[r->cues->list.count - 1].time : 0;
}

// Cuts the next word off a line; "" at its end.
static char *take_word(char **line) {
    char *word = *line + strspn(*line, BLANKS);
    *line = word + strcspn(word, BLANKS);
    if (**line) {
        *(*line)++ = '\0';
    }
    return word;
}

// A spreadsheet may have given it a decimal comma.
static bool parse_time(char *word, double *time) {
    char *comma = strchr(word, ',');
    if (comma) {
        *comma = '.';
    }
    bool parsed = doll_parse_number(word, time) && doll_is_sane(*time);
    if (comma) {
        *comma = ',';
    }
    return parsed;
}

static bool read_line(reader *r, char *line) {
    char *first = take_word(&line);
    const char *shape = take_word(&line);
    const char *more = take_word(&line);
    if (r->cues->list.count == 0 && !*shape && doll_equal_ignoring_case(first, "MohoSwitch1")) {
        r->in_frames = true;
        return true;
    }
    if (!*first) {
        return true;
    }
    double time = 0;
    if (!parse_time(first, &time)) {
        return doll_fail(r->context, DOLL_ERROR_FORMAT, "line %d: \"%s\" is no %s", r->line, first,
                         r->in_frames ? "frame number" : "time in seconds");
    }
    if (!*shape || *more) {
        return doll_fail(r->context, DOLL_ERROR_FORMAT, "line %d: one mouth shape must follow %s", r->line, first);
    }
    const doll_viseme_name *name = doll_find_viseme(shape);
    if (!name) {
        return doll_fail(r->context, DOLL_ERROR_FORMAT, "line %d: \"%s\" is no mouth shape; " KNOWN_SHAPES, r->line,
                         shape);
    }
    if (!r->in_frames && name->papagayo && !strpbrk(first, ".,") && time > 0 && r->cues->list.count <= 1) {
        return doll_fail(r->context, DOLL_ERROR_FORMAT, "line %d: a .dat file must start with \"MohoSwitch1\"",
                         r->line);
    }
    if (!r->in_frames && time < last_time(r)) {
        return doll_fail(r->context, DOLL_ERROR_FORMAT, "line %d: the time %s is %s", r->line, first,
                         time < 0 ? "negative" : "earlier than the cue before");
    }
    return add_cue(r, r->in_frames ? (time - 1) / r->frames_per_second : time, name);
}

static int compare_cues(const void *first, const void *second) {
    const doll_mouth_cue *a = first;
    const doll_mouth_cue *b = second;
    return a->time != b->time ? (a->time > b->time) - (a->time < b->time) : a->number - b->number;
}

static bool read_lines(reader *r, doll_buffer text) {
    const char *end = text.bytes + text.size;
    for (char *line = text.bytes; line < end;) {
        char *stop = line + strcspn(line, "\r\n");
        r->line++;
        if (!*stop && stop < end) {
            return doll_fail(r->context, DOLL_ERROR_FORMAT, "line %d: this is not text", r->line);
        }
        char *next = stop + 1 + (stop[0] == '\r' && stop[1] == '\n');
        *stop = '\0';
        if (!read_line(r, line)) {
            return false;
        }
        line = next;
    }
    doll_mouth_cues *cues = r->cues;
    if (cues->list.count == 0) {
        return doll_fail(r->context, DOLL_ERROR_FORMAT, "there are no mouth cues in it");
    }
    // The lines of a .dat file are keys, which go back in time where two words overlap.
    qsort(cues->list.items, (size_t)cues->list.count, sizeof *cues->list.items, compare_cues);
    // A closing rest only marks the end. Any other last shape gets a frame.
    bool closed = cues->list.items[cues->list.count - 1].viseme == DOLL_VISEME_REST;
    cues->duration = fmax(0, last_time(r) + (closed ? 0 : 1 / r->frames_per_second));
    return true;
}

static bool read_json_cue(reader *r, const doll_node *cue) {
    doll_context *context = r->context;
    double start = doll_as_double(context, doll_required(context, cue, "start"), 0);
    double end = doll_as_double(context, doll_required(context, cue, "end"), 0);
    const char *shape = doll_as_string(context, doll_required(context, cue, "value"), "");
    const doll_viseme_name *name = doll_find_viseme(shape);
    if (context->error.status != DOLL_OK) {
        return false;
    }
    if (!name) {
        return doll_fail_at(context, cue, "\"%s\" is no mouth shape; " KNOWN_SHAPES, shape);
    }
    if (start < last_time(r) || end < start) {
        return doll_fail_at(context, cue, "%s",
                            end < start ? "it ends before it starts" : "it starts before 0, or before the last cue");
    }
    double gap = r->cues->duration;
    r->cues->duration = end;
    return (start <= gap || add_cue(r, gap, doll_find_viseme("rest"))) && add_cue(r, start, name);
}

static bool read_json(reader *r, doll_buffer text) {
    doll_arena arena = {.heap = r->context->heap};
    const doll_node *root = doll_parse_json(r->context, &arena, text.bytes, text.size);
    const doll_node *list = root ? doll_required(r->context, root, "mouthCues") : NULL;
    bool read = list && (list->kind == DOLL_NODE_ARRAY || doll_fail_at(r->context, list, "this must be an array"));
    DOLL_EACH(cue, list) {
        read = read && read_json_cue(r, cue);
    }
    doll_arena_release(&arena);
    return read;
}

bool doll_read_mouth_cues(doll_context *context, doll_buffer text, double frames_per_second, doll_mouth_cues *cues) {
    reader r = {.context = context, .cues = cues, .frames_per_second = frames_per_second};
    char first = text.bytes[strspn(text.bytes, BLANKS "\r\n")];
    if (first == '<') {
        return doll_fail(context, DOLL_ERROR_UNSUPPORTED, "XML cues are not read: export TSV or JSON from Rhubarb");
    }
    if (!(first == '{' ? read_json(&r, text) : read_lines(&r, text))) {
        return false;
    }
    // Rhubarb also writes .dat files, with either alphabet.
    doll_viseme e = doll_viseme_e(r.votes > 0 || (r.votes == 0 && r.in_frames));
    for (int i = 0; i < cues->list.count; i++) {
        int *viseme = &cues->list.items[i].viseme;
        *viseme = *viseme == DOLL_VISEME_E ? (int)e : *viseme;
    }
    return true;
}
