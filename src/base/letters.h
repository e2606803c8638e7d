// Letters and words in names. Only ASCII counts, so that no locale matters.
#ifndef DOLL_BASE_LETTERS_H
#define DOLL_BASE_LETTERS_H

#include "base/names.h"

static inline bool doll_is_digit(int letter) {
    return letter >= '0' && letter <= '9';
}

static inline bool doll_is_letter(char letter) {
    return doll_ascii_lower(letter) >= 'a' && doll_ascii_lower(letter) <= 'z';
}

// What follows `word` at the start of `text`, in any letter case. NULL if it is not there.
static inline const char *doll_skip_word(const char *text, const char *word) {
    while (*word && doll_ascii_lower(*text) == doll_ascii_lower(*word)) {
        text++;
        word++;
    }
    return *word ? NULL : text;
}

#endif
