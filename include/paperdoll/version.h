/// The version, and what later ones promise.
///
/// A program written against a release compiles against every later one and means the same. Later releases may add
/// functions, enum values and fields at the ends of structs, and may raise a `DOLL_MAX_` limit. So give a `switch` a
/// `default`, and set fields by name. The layouts of doll_vertex, doll_surface, doll_shown_light and the structs of
/// <paperdoll/types.h> never change.
///
/// Since structs grow, compile against the headers of the library that you link. Binaries are compatible only where the
/// major and the minor version agree, and the shared library's soname has both.
#ifndef PAPERDOLL_VERSION_H
#define PAPERDOLL_VERSION_H

#ifdef __cplusplus
extern "C" {
#endif

/// The first number of these headers' version.
#define DOLL_VERSION_MAJOR 1

/// Rises when a release adds to the API.
#define DOLL_VERSION_MINOR 0

/// Rises when a release only mends.
#define DOLL_VERSION_PATCH 0

/// A version as one number that rises, for `#if DOLL_VERSION >= DOLL_MAKE_VERSION(1, 2, 0)`.
#define DOLL_MAKE_VERSION(major, minor, patch) (1000000 * (major) + 1000 * (minor) + (patch))

/// The version of these headers, as one number.
#define DOLL_VERSION DOLL_MAKE_VERSION(DOLL_VERSION_MAJOR, DOLL_VERSION_MINOR, DOLL_VERSION_PATCH)

/// The DOLL_VERSION of the library that is linked. Any thread may call it.
int doll_version(void);

#ifdef __cplusplus
}
#endif

#endif
