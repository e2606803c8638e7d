#include "notes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void notes_add(viewer_notes *notes, note_level level, const char *format, ...) {
    viewer_note note = {.level = level};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(note.text, sizeof note.text, format, arguments);
    va_end(arguments);

    int old = notes->count - 1;
    while (old >= 0 && strcmp(notes->items[old].text, note.text) != 0)
        old--;
    // An error that comes every frame must not keep the notes from being folded.
    bool repeats = old >= 0 && old == notes->count - 1 && notes->items[old].level == level;
    notes->unfolded |= level == NOTE_ERROR && !repeats;
    notes->errors += level == NOTE_ERROR;
    if (old < 0 && notes->count == MOST_NOTES)
        old = 0;
    if (old >= 0)
        memmove(notes->items + old, notes->items + old + 1, (size_t)(--notes->count - old) * sizeof note);
    notes->items[notes->count++] = note;
}

void notes_clear(viewer_notes *notes) {
    notes->count = 0;
    notes->unfolded = false;
}

void notes_drop_errors(viewer_notes *notes) {
    int kept = 0;
    for (int i = 0; i < notes->count; i++) {
        if (notes->items[i].level != NOTE_ERROR)
            notes->items[kept++] = notes->items[i];
    }
    notes->count = kept;
    notes->unfolded = false;
}

static void write_log(doll_log_level level, const char *message, void *user) {
    notes_add(user, level == DOLL_LOG_ERROR ? NOTE_ERROR : NOTE_WARNING, "%s", message);
}

doll_log notes_log(viewer_notes *notes) {
    return (doll_log){write_log, notes};
}
