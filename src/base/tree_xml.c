// The only user of expat.
#include "base/tree_build.h"

#include <expat.h>
#include <string.h>

#ifdef _MSC_VER
#define THREAD_LOCAL __declspec(thread)
#else
#define THREAD_LOCAL _Thread_local
#endif

enum {
    PIECE_BYTES = 1 << 18,
    SMALLEST_VALUE = 4, // bytes of <a/>
    LAST_LINE = (1 << 28) - 1
};

typedef struct xml_reader {
    doll_context *context;
    doll_arena *arena;
    XML_Parser parser;
    const char *text;
    size_t start;                  // the blank bytes before the document, which expat would refuse
    unsigned long blank_lines;     // among them
    DOLL_ARRAY(doll_node) pending; // each open element, followed by its members so far
    DOLL_ARRAY(int) open;          // where in `pending` those elements are
    doll_key_cache keys;
    size_t values; // elements and attributes so far
    bool failed, out_of_memory;
} xml_reader;

// expat gives its allocator no user pointer. Set only during a parse.
static THREAD_LOCAL xml_reader *running;

static void *allocate(size_t size) {
    void *memory = doll_allocate_raw(running->context->heap, size, 1);
    running->out_of_memory |= !memory;
    return memory;
}

static void release(void *memory) {
    doll_release(running->context->heap, memory);
}

static void *reallocate(void *old, size_t size) {
    void *memory = allocate(size);
    if (memory && old) {
        size_t held = doll_allocation_size(old);
        memcpy(memory, old, held < size ? held : size);
        release(old);
    }
    return memory;
}

static size_t offset_now(const xml_reader *reader) {
    XML_Index index = XML_GetCurrentByteIndex(reader->parser);
    return reader->start + (index > 0 ? (size_t)index : 0);
}

// expat may still call a handler after this.
static void stop(xml_reader *reader, bool out_of_memory) {
    reader->failed = true;
    reader->out_of_memory |= out_of_memory;
    XML_StopParser(reader->parser, XML_FALSE);
}

// An attribute if there is a `value`, or else an element.
static bool add_node(xml_reader *reader, const char *key, const char *value, unsigned long line) {
    doll_node node = {.key = doll_keep_key(&reader->keys, reader->arena, key),
                      .string = value ? doll_arena_string(reader->arena, value) : NULL,
                      .kind = value ? DOLL_NODE_STRING : DOLL_NODE_OBJECT,
                      .line = (uint32_t)(line < LAST_LINE ? line : LAST_LINE)};
    return node.key && (!value || node.string) && DOLL_PUSH(reader->context->heap, reader->pending, node);
}

static bool fail_values(const xml_reader *reader, size_t at) {
    return doll_fail_in_text(reader->context, DOLL_ERROR_LIMIT, reader->text, at,
                             "the file has more elements and attributes than limits.values, %d",
                             reader->context->limits.values);
}

// Counts what looks like an element or an attribute, which refuses most oversized files without building their trees.
static bool may_fit(const xml_reader *reader, size_t size) {
    size_t most = (size_t)reader->context->limits.values;
    size_t values = 0;
    for (size_t at = 0; size / SMALLEST_VALUE > most && at < size; at++) {
        char next = reader->text[at + 1];
        values += reader->text[at] == '<' ? next != '/' && next != '!' && next != '?'
                                          : reader->text[at] == '=' && (next == '"' || next == '\'');
        if (values > most)
            return fail_values(reader, at);
    }
    return true;
}

static void XMLCALL open_element(void *user, const char *name, const char **attributes) {
    xml_reader *reader = user;
    doll_context *context = reader->context;
    if (reader->failed)
        return;
    if (reader->open.count >= context->limits.nesting) {
        doll_fail_in_text(context, DOLL_ERROR_LIMIT, reader->text, offset_now(reader),
                          "elements are nested deeper than limits.nesting, %d", context->limits.nesting);
        stop(reader, false);
        return;
    }
    reader->values++;
    for (const char **attribute = attributes; *attribute; attribute += 2)
        reader->values++;
    if (reader->values > (size_t)context->limits.values) {
        fail_values(reader, offset_now(reader));
        stop(reader, false);
        return;
    }
    unsigned long line = reader->blank_lines + (unsigned long)XML_GetCurrentLineNumber(reader->parser);
    bool added = DOLL_PUSH(context->heap, reader->open, reader->pending.count) && add_node(reader, name, NULL, line);
    for (; added && *attributes; attributes += 2)
        added = add_node(reader, attributes[0], attributes[1], line);
    if (!added)
        stop(reader, true);
}

// Moves nodes to their final place in the arena, and tells their children so.
static doll_node *settle(xml_reader *reader, int first, int count) {
    doll_node *nodes = doll_arena_copy(reader->arena, reader->pending.items + first, (size_t)count, sizeof *nodes);
    for (int i = 0; nodes && i < count; i++)
        for (int j = 0; j < nodes[i].count; j++)
            ((doll_node *)nodes[i].children)[j].parent = &nodes[i];
    reader->pending.count = first;
    return nodes;
}

static void XMLCALL close_element(void *user, const char *name) {
    (void)name;
    xml_reader *reader = user;
    if (reader->failed)
        return;
    int at = reader->open.items[--reader->open.count];
    doll_node *element = &reader->pending.items[at];
    element->count = reader->pending.count - at - 1;
    element->children = settle(reader, at + 1, element->count);
    if (!element->children)
        stop(reader, true);
}

// Entities can expand a small file to gigabytes, and no editor writes them.
static void XMLCALL refuse_entity(void *user, const char *name, int is_parameter, const char *value, int length,
                                  const char *base, const char *system, const char *public_id, const char *notation) {
    (void)is_parameter, (void)value, (void)length, (void)base, (void)system, (void)public_id, (void)notation;
    xml_reader *reader = user;
    doll_fail_in_text(reader->context, DOLL_ERROR_FORMAT, reader->text, offset_now(reader),
                      "the XML entity \"%s\" is declared, and entity declarations are not read", name);
    stop(reader, false);
}

static void fail_syntax(const xml_reader *reader) {
    enum XML_Error code = XML_GetErrorCode(reader->parser);
    bool cut = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN || code == XML_ERROR_PARTIAL_CHAR;
    doll_fail_in_text(reader->context, DOLL_ERROR_FORMAT, reader->text, offset_now(reader), "not valid XML: %s",
                      cut ? "it ends too early, so the file may be cut short" : XML_ErrorString(code));
}

// In pieces, because expat copies what it is given.
static const doll_node *parse(xml_reader *reader, size_t size) {
    if (!may_fit(reader, size))
        return NULL;
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, open_element, close_element);
    XML_SetEntityDeclHandler(reader->parser, refuse_entity);
    size_t at = reader->start;
    do {
        size_t piece = size - at < PIECE_BYTES ? size - at : PIECE_BYTES;
        if (XML_Parse(reader->parser, reader->text + at, (int)piece, at + piece == size) != XML_STATUS_OK) {
            if (!reader->out_of_memory)
                fail_syntax(reader);
            return NULL;
        }
        at += piece;
    } while (at < size);
    const doll_node *root = reader->failed ? NULL : settle(reader, 0, 1);
    reader->out_of_memory |= !root;
    return root;
}

const doll_node *doll_parse_xml(doll_context *context, doll_arena *arena, const char *text, size_t size) {
    xml_reader reader = {.context = context, .arena = arena, .text = text, .start = strspn(text, " \t\r\n")};
    for (size_t i = 0; i < reader.start; i++)
        reader.blank_lines += text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
    xml_reader *outer = running;
    running = &reader;
    // Naming the encoding overrides the declared one, which was the file's before it was decoded.
    reader.parser = XML_ParserCreate_MM("UTF-8", &(XML_Memory_Handling_Suite){allocate, reallocate, release}, NULL);
    const doll_node *root = reader.parser ? parse(&reader, size) : NULL;
    XML_ParserFree(reader.parser);
    running = outer;
    DOLL_FREE(context->heap, reader.pending);
    DOLL_FREE(context->heap, reader.open);
    if (!reader.out_of_memory)
        return root;
    doll_fail_memory(context);
    return NULL;
}
