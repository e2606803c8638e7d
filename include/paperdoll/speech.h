/// Lip sync: cues from Rhubarb or Papagayo choose a mouth part's frame, over any animation.
///
/// A frame is an image or attachment whose name ends in a shape, as `mouth_warrior.A`, `mouth_MBP` and `rest` do.
/// Rhubarb's shapes (A to H, X) and Papagayo's (MBP, etc, E, AI, O, U, WQ, FV, L, rest) stand in for each other, and
/// the nearest shape stands in for one that the mouth lacks.
#ifndef PAPERDOLL_SPEECH_H
#define PAPERDOLL_SPEECH_H

#include <paperdoll/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/// The mouth cues of one recording. It never changes, so any number of characters and worlds may share it.
typedef struct doll_speech doll_speech;

/// Rhubarb's TSV or JSON, or Papagayo's `.dat`, told apart by their content.
typedef struct doll_speech_desc {
    const char *path;  ///< As the library's file system takes it. With `bytes`, it only names them in messages.
    const void *bytes; ///< The file's content, if the game has read it. It is not kept.
    size_t size;
    float frames_per_second; ///< Of a `.dat` file, which does not say [24].
} doll_speech_desc;

/// Reads cues with the library's allocator, file system and limits. Returns NULL and fills `error` on failure.
doll_speech *doll_speech_load(const doll_library *library, const doll_speech_desc *desc, doll_error *error);

/// Frees it. Characters keep no pointer to it, so this is safe at any time. NULL is allowed.
void doll_speech_destroy(doll_speech *speech);

/// Seconds until its last cue ends; 0 for NULL.
double doll_speech_duration(const doll_speech *speech);

/// Shows on `part` the shape that is due `seconds` into the recording. Call it in every frame with the audio's
/// position, which may jump. Before 0, from the speech's end on, and with a NULL `speech`, the animation has the mouth
/// again. A mouth that is hidden stays so. DOLL_ERROR_NOT_FOUND if the part has no frames for any shape.
doll_status doll_speak(doll_world *world, doll_character character, doll_name part, const doll_speech *speech,
                       double seconds);

#ifdef __cplusplus
}
#endif

#endif
