// Mouth shapes, and the files that time them.
#ifndef DOLL_IMPORT_SPEECH_CUES_H
#define DOLL_IMPORT_SPEECH_CUES_H

#include "base/files.h"

// In the order of Rhubarb's letters. Only Papagayo tells the last from DOLL_VISEME_PUCKERED.
typedef enum doll_viseme {
    DOLL_VISEME_CLOSED,
    DOLL_VISEME_TEETH,
    DOLL_VISEME_OPEN,
    DOLL_VISEME_WIDE,
    DOLL_VISEME_ROUND,
    DOLL_VISEME_PUCKERED,
    DOLL_VISEME_BITE,
    DOLL_VISEME_TONGUE,
    DOLL_VISEME_REST,
    DOLL_VISEME_TIGHT,
    DOLL_VISEMES,
} doll_viseme;

// "E" is in both tools' alphabets, for different shapes. The other names beside it tell which is meant.
#define DOLL_VISEME_E DOLL_VISEMES

typedef struct doll_viseme_name {
    const char *text;
    int viseme; // or DOLL_VISEME_E
    bool rhubarb, papagayo;
} doll_viseme_name;

// Ignores case. NULL if it is neither tool's.
const doll_viseme_name *doll_find_viseme(const char *text);

static inline doll_viseme doll_viseme_e(bool papagayo) {
    return papagayo ? DOLL_VISEME_OPEN : DOLL_VISEME_ROUND;
}

typedef struct doll_mouth_cue {
    double time;
    int viseme;
    int number; // in the file's order
} doll_mouth_cue;

typedef struct doll_mouth_cues {
    DOLL_ARRAY(doll_mouth_cue) list; // in time order
    double duration;
} doll_mouth_cues;

// Fills zeroed cues from UTF-8 text, which it spoils. The caller frees the list, after a failure too.
bool doll_read_mouth_cues(doll_context *context, doll_buffer text, double frames_per_second, doll_mouth_cues *cues);

#endif
