// The messages that the window shows.
#ifndef VIEWER_NOTES_H
#define VIEWER_NOTES_H

#include "common/options.h"

#include <paperdoll/host.h>

#define MOST_NOTES 200

typedef enum note_level {
    NOTE_NEWS,
    NOTE_WARNING,
    NOTE_ERROR,
} note_level;

typedef struct viewer_note {
    note_level level;
    char text[1024];
} viewer_note;

// Empty when zeroed.
typedef struct viewer_notes {
    viewer_note items[MOST_NOTES]; // the latest last; the oldest make way
    int count;
    unsigned errors; // ever added
    bool unfolded;   // all are shown, and not just the latest. An error unfolds them
} viewer_notes;

// One that is there already moves to the end.
void notes_add(viewer_notes *notes, note_level level, const char *format, ...) DOLL_CLI_PRINTF(3, 4);
void notes_clear(viewer_notes *notes);
// For when what they were about has been mended.
void notes_drop_errors(viewer_notes *notes);
// A log that adds to the notes.
doll_log notes_log(viewer_notes *notes);

#endif
