# Draws the pictures of docs/images: paperdoll_gallery assets docs/images [NAME]...
file(GLOB gallery_sources CONFIGURE_DEPENDS *.c)
add_executable(paperdoll_gallery ${gallery_sources})
paperdoll_options(paperdoll_gallery)
target_link_libraries(paperdoll_gallery PRIVATE paperdoll_bake)
