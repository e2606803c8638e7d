// Takes the place of gif.c where giflib is not installed.
#include "bake/gif.h"
#include "common/options.h"

bool doll_cli_write_gif(const char *path, const doll_cli_reel *reel, doll_cli_gif_summary *summary) {
    (void)reel;
    (void)summary;
    return doll_cli_fail("cannot write %s: this program was built without giflib", path);
}
