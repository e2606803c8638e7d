// Fails to compile, as C or as C++, when something in released.inc is gone or has another type or value.
#include <assert.h>
#include <paperdoll/gles.h>
#include <paperdoll/paperdoll.h>

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types
#ifdef __cplusplus
#include <type_traits>
#define HAS_TYPE(expression, type) std::is_same<decltype(expression), type>::value
#else
#define HAS_TYPE(expression, type) _Generic(expression, type : 1, default : 0)
#endif

#define FUNCTION(name, pointer) static_assert(HAS_TYPE(&name, pointer), #name " has changed");
#define CONSTANT(name, pointer) static_assert(HAS_TYPE(&name, pointer), #name " has changed");
#define CALLBACK(name, pointer) static_assert(HAS_TYPE((name *)0, pointer), #name " has changed");
#define FIELD(owner, name, pointer) static_assert(HAS_TYPE(&((owner *)0)->name, pointer), #name " has changed");
#define VALUE(owner, name, number) static_assert((owner)name == number, #name " has changed");
#define LIMIT(name, number) static_assert(name >= number, #name " has fallen");
#define OPAQUE(name) static_assert(HAS_TYPE((name *)0, struct name *), #name " has changed");
// NOLINTEND(bugprone-macro-parentheses)

#include "released.inc"

// The layouts that <paperdoll/version.h> fixes for good.
static_assert(sizeof(doll_vertex) == 12 && sizeof(doll_surface) == 16 && sizeof(doll_shown_light) == 32, "GPU data");
static_assert(sizeof(doll_character) == 8 && sizeof(doll_name) == 4 && sizeof(doll_error) == 516, "ids and errors");
static_assert(sizeof(doll_vec2) == 8 && sizeof(doll_rect) == 16 && sizeof(doll_color) == 16, "small types");
static_assert(sizeof(doll_transform) == 24, "small types");
