// The inside of a doll_speech.
#ifndef DOLL_LIBRARY_SPEECH_H
#define DOLL_LIBRARY_SPEECH_H

#include "import/speech/cues.h"

#include <paperdoll/speech.h>

struct doll_speech {
    doll_heap heap; // its own, since a library is read-only while worlds run
    doll_mouth_cues cues;
};

// The doll_viseme at a time, or -1 outside the speech.
int doll_speech_viseme(const doll_speech *speech, double seconds);

#endif
