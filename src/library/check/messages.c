// Turns what loading logs into findings.
#include "library/check/checker.h"

#include <string.h>

// The first rule that fits decides. A `phrase` is part of the message, and an `extension` is its file's.
static const struct rule {
    const char *phrase, *extension;
    const char *kind; // NULL if a later step reports it, with more to say
    bool is_error;
    const char *advice;
} rules[] = {
    {.phrase = "\" is missing"},
    {"\" is the item \"", NULL, "duplicate-item", true, "rename or delete one of the two"},
    {"pixels, and its page is", NULL, "map-size", true, "save the map at the size of its page"},
    {"to fit page_size", NULL, "large-image", false, "make it smaller, or have the game raise page_size"},
    {"\" is left out: ", NULL, "left-out", true, "replace it in the editor with something of a known type"},
    {"is not UTF-8", NULL, "encoding", false, "save it as UTF-8"},
    {"outside the root", NULL, "outside-root", true, "move the files into the asset folder, or give --root"},
    {" region at ", NULL, "broken-atlas", true, "export the atlas and its pages again"},
    {"atlas", NULL, "broken-atlas", true, "export the project and its atlas again"},
    {"character map", NULL, "left-out", true, "choose the image again in the editor"},
    {NULL, ".png", "broken-image", true, "save it again as a PNG"},
    {NULL, ".jpg", "broken-image", true, "save it again as a PNG"},
    {NULL, ".jpeg", "broken-image", true, "save it again as a PNG"},
    {NULL, ".json", "broken-side-file", true, "make it read like {\"pivot\": [0.5, 0.25]}"},
    {NULL, NULL, "left-out", true, "mend it, or move it out of the asset folder"},
};

// A message starts with a path and a colon. The part that the user gave may have colons of its own.
static size_t path_length(const char *message, const char *root) {
    size_t shared = 0;
    while (root[shared] && message[shared] == root[shared])
        shared++;
    size_t length = shared + strcspn(message + shared, ":");
    return message[length] ? length : 0;
}

void doll_check_message(doll_log_level level, const char *message, void *user) {
    doll_checker *check = user;
    const char *root = doll_check_join(check, check->loader.desc->path, "");
    size_t length = path_length(message, root);
    const char *file = length ? doll_check_text(check, "%.*s", (int)length, message) : root;
    const char *problem = doll_check_text(check, "%s", message + length + strspn(message + length, ": "));
    if (level == DOLL_LOG_ERROR) {
        doll_check_error(check, "broken-project", file, problem,
                         "export it again from the editor, as JSON, SCON or SCML");
        return;
    }
    const struct rule *rule = rules;
    while ((rule->phrase && !strstr(problem, rule->phrase)) ||
           (rule->extension && !doll_equal_ignoring_case(doll_path_extension(file), rule->extension)))
        rule++;
    if (rule->kind)
        doll_check_add(check, rule->is_error, rule->kind, file, problem, rule->advice);
}
