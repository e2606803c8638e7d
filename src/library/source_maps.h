// Reads the `.normal`, `.glow` and `.dye` files of a source.
#ifndef DOLL_LIBRARY_SOURCE_MAPS_H
#define DOLL_LIBRARY_SOURCE_MAPS_H

#include "library/package.h"

// A map that cannot be read, or one of an editor's page that is not the size of its `image`, is left out with a
// warning. Both functions give false only when memory runs out, and the caller releases `maps` either way.
bool doll_source_load_maps(doll_context *context, const doll_source *source, const doll_bitmap *image, doll_maps *maps);
// Whether a map that the source names was left out.
bool doll_source_lacks_maps(const doll_source *source, const doll_maps *maps);
// Cuts a region's maps from those of its page.
bool doll_source_cut_maps(doll_context *context, const doll_maps *page_maps, const doll_cut *cut, doll_maps *maps);

#endif
