/// Loading an asset folder.
#ifndef PAPERDOLL_LIBRARY_H
#define PAPERDOLL_LIBRARY_H

#include <paperdoll/host.h>

#ifdef __cplusplus
extern "C" {
#endif

/// Past one of these a file is refused with DOLL_ERROR_LIMIT.
/// docs/limits.md says how each is counted.
typedef struct doll_limits {
    size_t file_bytes;    ///< Of one file [256 MiB].
    int nesting;          ///< Of JSON values, XML elements and folders [64].
    int bones;            ///< In one entity, Spriter's objects included; also bounds its parts [6,000; at most 8,000].
    int keys;             ///< In one entity, counting each value of a key [4,000,000].
    int vertices;         ///< In all the meshes of one entity [1,000,000].
    int image_size;       ///< Pixels along a side of one image file [8,192].
    int sub_entity_depth; ///< Spriter sub-entities within sub-entities [16].
    int sub_entity_bones; ///< What an entity's sub-entities add up to in one pose [16,384].
    int values;           ///< In one JSON or XML file, or cues in a speech [5,000,000].
    int pixels;           ///< In all the images of one project, going by their headers [500,000,000].
    int pose_work;        ///< Steps of skinning, clipping and constraints that one pose can take [20,000,000].
    int update_events;    ///< Refuses nothing: past it, an update only counts a loop's further passes [65,536].
} doll_limits;

/// Whether the pages of an editor's atlas hold premultiplied colour.
typedef enum doll_page_alpha {
    DOLL_PAGE_ALPHA_AUTO = 0, ///< As the atlas says. Spine 3 atlases do not say: `-pma` in the file name counts as yes.
    DOLL_PAGE_ALPHA_STRAIGHT,
    DOLL_PAGE_ALPHA_PREMULTIPLIED,
} doll_page_alpha;

typedef struct doll_library_desc {
    const char *path;  ///< An asset folder or one project file. Required.
    const char *atlas; ///< The Spine `.atlas` to use [the one found beside each project].
    /// Paths inside files cannot lead out of this folder, though links are followed. `path` must start with it. By
    /// default it is the asset folder or, for one project file, the folder above that file's own.
    const char *root;
    doll_page_alpha page_alpha;
    /// For servers: read only the sizes of images. Poses and hit boxes are the same; bounds take in clear borders.
    bool no_pixels;
    int page_size; ///< The most pixels along a side of a texture layer [2,048, which every GLES 3 device has].
    /// Mipmaps, for art that is drawn smaller than it was painted: how many halvings, from 0 to 3. Each doubles the
    /// padding between images. `page_size` is rounded down to a multiple of 8.
    int mip_levels;
    /// If not 0, the images of loose items are decoded by doll_library_stream() when they are first worn, and this many
    /// bytes of their pixels are kept.
    size_t item_budget;
    doll_limits limits;
    doll_allocator allocator;
    doll_log log;
    doll_files files;
} doll_library_desc;

/// Loads every project at `desc->path` with its images. In a folder a broken project is logged and the others load.
/// Returns NULL and fills `error` if nothing could be loaded.
doll_library *doll_library_load(const doll_library_desc *desc, doll_error *error);

/// Frees the library. Destroy its worlds first. NULL is allowed.
void doll_library_destroy(doll_library *library);

/// Looks up the name of a bone, part, point, box, constraint, event, tag or variable of any entity.
/// Returns a zeroed doll_name if there is none.
doll_name doll_library_name(const doll_library *library, const char *text);

#ifdef __cplusplus
}
#endif

#endif
