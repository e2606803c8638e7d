#include <paperdoll/version.h>

int doll_version(void) {
    return DOLL_VERSION;
}
