#include "base/tree.h"
#include "support/support.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __linux__
#include <pthread.h>
#endif

static const char json[] = "{'name': 'a \\'1\\' \\\\', 'x': -1.5e1, 'X': 2, 'x': 3, 'on': true, 'no': null,\n"
                           " 'bones': [{'y': '0.25'}, [1], {'y': 7, 't\\u00eate': {}}]}";
static const char xml[] = "\r\n\n<?xml version='1.0' encoding='UTF-16'?>\n<!-- a note -->\n"
                          "<data v='1.5'>text<key id='t\xC3\xAAte &amp;'/>\n<key>\n<bone x='left'/></key></data>";

typedef struct fixture {
    test_allocator allocator;
    doll_heap heap;
    doll_arena arena;
    doll_context context;
} fixture;

static void begin(fixture *f) {
    *f = (fixture){.heap.allocator = test_allocator_hook(&f->allocator), .arena.heap = &f->heap};
    f->context = (doll_context){.heap = &f->heap, .limits = doll_limits_or_defaults((doll_limits){0})};
}

static void end(fixture *f) {
    doll_arena_release(&f->arena);
    assert_int_equal(f->allocator.live, 0);
}

// Each ' stands for ". The copy is freed at once, since a tree must not point into its text.
static const doll_node *parse_part(fixture *f, const char *text, size_t size) {
    char *copy = calloc(size + 1, 1);
    assert_non_null(copy);
    for (size_t i = 0; i < size; i++)
        copy[i] = (char)(text[i] == '\'' ? '"' : text[i]);
    const doll_node *root = (strchr(text, '<') ? doll_parse_xml : doll_parse_json)(&f->context, &f->arena, copy, size);
    free(copy);
    return root;
}

static const doll_node *parse(fixture *f, const char *text) {
    return parse_part(f, text, strlen(text));
}

static void assert_failure(fixture *f, doll_status status, const char *message) {
    assert_contains(f->context.error.message, message);
    assert_int_equal(f->context.error.status, status);
    f->context.error = (doll_error){0};
}

static void assert_refused(const char *text, doll_status status, const char *message) {
    fixture f;
    begin(&f);
    f.context.limits.nesting = 3;
    assert_null(parse(&f, text));
    assert_failure(&f, status, message);
    end(&f);
}

static int count_linked_nodes(const doll_node *node) {
    int count = 1;
    DOLL_EACH(child, node) {
        assert_ptr_equal(child->parent, node);
        count += count_linked_nodes(child);
    }
    return count;
}

TEST(json_members_are_found_by_their_exact_first_key) {
    fixture f;
    begin(&f);
    const doll_node *root = parse(&f, json);
    assert_non_null(root);
    assert_int_equal(count_linked_nodes(root), 15);
    assert_string_equal(doll_as_string(&f.context, doll_member(root, "name"), ""), "a \"1\" \\");
    assert_near(doll_as_float(&f.context, doll_member(root, "x"), 0), -15, 0);
    assert_int_equal(doll_as_int(&f.context, doll_member(root, "X"), 0), 2);
    assert_true(doll_as_bool(&f.context, doll_member(root, "on"), false));
    assert_int_equal(doll_as_int(&f.context, doll_member(root, "no"), 9), 9);
    const doll_node *bones = doll_member(root, "bones");
    assert_near(doll_as_double(&f.context, doll_member(&bones->children[0], "y"), 0), 0.25, 0);
    assert_non_null(doll_member(&bones->children[2], "t\xC3\xAAte"));
    assert_null(doll_member(bones, ""));
    assert_int_equal(f.context.error.status, DOLL_OK);
    end(&f);
}

static void write_values(char **out, const doll_node *node) {
    if (node->kind == DOLL_NODE_NUMBER)
        *out += sprintf(*out, "%g ", node->number);
    else
        *out += sprintf(*out, node->kind == DOLL_NODE_ARRAY ? "[%d] " : "? ", node->count);
    DOLL_EACH(child, node)
    write_values(out, child);
}

TEST(numbers_keep_their_places_in_any_mix_of_lists) {
    fixture f;
    begin(&f);
    const doll_node *root = parse(&f, "[1,[ 2 ,\n-3e1 ],[4,5,'6',7],[8,[9]],[],{'a':[10]},11]");
    assert_non_null(root);
    char values[200];
    write_values(&(char *){values}, root);
    assert_string_equal(values, "[7] 1 [2] 2 -30 [4] 4 5 ? 7 [2] 8 [1] 9 [0] ? [1] 10 11 ");
    assert_int_equal(count_linked_nodes(root), 19);
    end(&f);
}

TEST(xml_keeps_order_and_lines_whatever_encoding_it_declares) {
    fixture f;
    begin(&f);
    const doll_node *root = parse(&f, xml);
    assert_non_null(root);
    assert_int_equal(count_linked_nodes(root), 7);
    assert_string_equal(root->key, "data");
    assert_near(doll_as_float(&f.context, &root->children[0], 0), 1.5, 0);
    assert_string_equal(doll_member(doll_member(root, "key"), "id")->string, "t\xC3\xAAte &");
    const doll_node *bone = doll_member(&root->children[2], "bone");
    assert_near(doll_as_float(&f.context, doll_member(bone, "x"), 4), 4, 0);
    assert_failure(&f, DOLL_ERROR_FORMAT, "line 7, <bone> x: expected a number, found \"left\"");
    assert_null(doll_required(&f.context, root, "w"));
    assert_failure(&f, DOLL_ERROR_FORMAT, "line 5, <data>: \"w\" is missing");
    end(&f);
}

TEST(a_wrong_json_value_is_reported_with_its_path) {
    fixture f;
    begin(&f);
    f.context.file = "a.json";
    const doll_node *items =
        doll_member(parse(&f, "{'a': [{'b': []}, 2e9, 3e9, 'False', '1', 'maybe']}"), "a")->children;
    assert_int_equal(doll_as_int(&f.context, doll_member(items, "b"), 5), 5);
    assert_failure(&f, DOLL_ERROR_FORMAT, "a.json: a[0].b: expected a number, found a list");
    assert_int_equal(doll_as_int(&f.context, &items[1], 0), 2000000000);
    assert_near(doll_as_float(&f.context, &items[1], 1), 1, 0);
    assert_failure(&f, DOLL_ERROR_FORMAT, "a[1]: 2000000000 is outside");
    assert_int_equal(doll_as_int(&f.context, &items[2], 1), 1);
    assert_failure(&f, DOLL_ERROR_FORMAT, "a[2]: 3000000000 is outside");
    assert_false(doll_as_bool(&f.context, &items[3], true));
    assert_true(doll_as_bool(&f.context, &items[4], false));
    assert_true(doll_as_bool(&f.context, &items[5], true));
    assert_failure(&f, DOLL_ERROR_FORMAT, "a[5]: expected true or false, found \"maybe\"");
    assert_string_equal(doll_as_string(&f.context, &items[1], "-"), "-");
    assert_failure(&f, DOLL_ERROR_FORMAT, "a[1]: expected a string, found a number");
    assert_null(doll_required(&f.context, &items[1], "b"));
    assert_failure(&f, DOLL_ERROR_FORMAT, "a[1]: expected an object, found a number");
    end(&f);
}

TEST(bad_syntax_is_reported_with_its_line_and_column) {
    assert_refused("{\r\n'\xC3\xA9': NaN}", DOLL_ERROR_FORMAT, "line 2, column 6: not valid JSON near `NaN}`");
    assert_refused("[1.25,\r2 3]", DOLL_ERROR_FORMAT, "line 2, column 3: not valid JSON near `3]`");
    assert_refused("{} x", DOLL_ERROR_FORMAT, "line 1, column 4: not valid JSON near `x`");
    assert_refused("[1.5.5]", DOLL_ERROR_FORMAT, "line 1, column 5");
    assert_refused("[1[2]]", DOLL_ERROR_FORMAT, "not valid JSON");
    assert_refused("[1,2,]", DOLL_ERROR_FORMAT, "line 1, column 6");
    assert_refused("{'a': 1, }", DOLL_ERROR_FORMAT, "column 10: not valid JSON: a comma comes before");
    assert_refused("[[[[1]]]]", DOLL_ERROR_LIMIT, "line 1, column 4");
    assert_refused("[1e999]", DOLL_ERROR_FORMAT, "line 1, column 2: not a finite number");
    assert_refused("{'a': [1, 2", DOLL_ERROR_FORMAT, "cut short");
    assert_refused("", DOLL_ERROR_FORMAT, "the JSON ends too early");
    assert_refused("\n<a>\n <b></c></a>", DOLL_ERROR_FORMAT, "line 3, column 7: not valid XML: mismatched tag");
    assert_refused("<a><b", DOLL_ERROR_FORMAT, "cut short");
}

TEST(entity_declarations_are_refused) {
    assert_refused("<!DOCTYPE a [<!ENTITY e 'x'>]><a b='&e;'/>", DOLL_ERROR_FORMAT, "entity \"e\" is declared");
}

TEST(nesting_is_allowed_up_to_the_limit) {
    assert_refused("[[{'a': []}]]", DOLL_ERROR_LIMIT, "column 9: values are nested deeper than limits.nesting, 3");
    assert_refused("<a><a><a><a/></a></a></a>", DOLL_ERROR_LIMIT, "column 10: elements are nested deeper");
    fixture f;
    begin(&f);
    f.context.limits.nesting = 3;
    assert_non_null(parse(&f, "[[{'[[': 1}], [[]]]"));
    assert_non_null(parse(&f, "<a><a><a/><a/></a></a>"));
    end(&f);
}

TEST(a_document_cut_short_anywhere_is_an_error) {
    for (const char *const *text = (const char *const[]){json, xml, NULL}; *text; text++) {
        for (size_t size = 0; size < strlen(*text); size++) {
            fixture f;
            begin(&f);
            assert_null(parse_part(&f, *text, size));
            assert_failure(&f, DOLL_ERROR_FORMAT, "line ");
            end(&f);
        }
    }
}

TEST(any_allocation_may_fail_while_parsing) {
    for (const char *const *text = (const char *const[]){json, xml, NULL}; *text; text++) {
        bool failed = true;
        for (int call = 1; failed; call++) {
            fixture f;
            begin(&f);
            f.allocator.fail_at = call;
            const doll_node *root = parse(&f, *text);
            failed = f.allocator.failed;
            assert_int_equal(root == NULL, failed);
            assert_int_equal(f.context.error.status, failed ? DOLL_ERROR_MEMORY : DOLL_OK);
            end(&f);
        }
    }
}

TEST(long_documents_with_many_keys_keep_each_value) {
    enum {
        ITEMS = 20000
    };
    static char text[32 * ITEMS];
    for (int is_xml = 0; is_xml < 2; is_xml++) {
        int length = sprintf(text, is_xml ? "<a>" : "[");
        for (int i = 0; i < ITEMS; i++)
            length += sprintf(text + length, is_xml ? "<b k%d='%d.5'/>" : "{'k%d':%d.5},", i % 999, i);
        sprintf(text + length, is_xml ? "<b/></a>" : "{}]");
        fixture f;
        begin(&f);
        const doll_node *root = parse(&f, text);
        assert_non_null(root);
        assert_int_equal(count_linked_nodes(root), 2 * ITEMS + 2);
        for (int i = 0; i < ITEMS; i++) {
            char key[16];
            snprintf(key, sizeof key, "k%d", i % 999);
            assert_near(doll_as_double(&f.context, doll_member(&root->children[i], key), 0), i + 0.5, 0);
        }
        end(&f);
    }
}

// The build makes the first two where it can. Pashto's decimal mark is two bytes long.
TEST(numbers_read_the_same_in_locales_with_another_decimal_mark) {
    const char *locales[] = {"de_DE.UTF-8", "ps_AF.UTF-8", "German"};
    int tried = 0;
    for (int i = 0; i < DOLL_COUNT(locales); i++) {
        // musl takes any name, and keeps its point.
        if (!setlocale(LC_NUMERIC, locales[i]) || strcmp(localeconv()->decimal_point, ".") == 0)
            continue;
        tried++;
        fixture f;
        begin(&f);
        const doll_node *root = parse(&f, "[1.5,2,'0.25']");
        assert_non_null(root);
        assert_near(doll_as_double(&f.context, &root->children[0], 0), 1.5, 0);
        assert_near(doll_as_double(&f.context, &root->children[1], 0), 2, 0);
        assert_near(doll_as_double(&f.context, &root->children[2], 0), 0.25, 0);
        end(&f);
    }
    assert_non_null(setlocale(LC_NUMERIC, "C"));
    if (!tried)
        skip();
}

#ifdef __linux__
// cmocka's assertions may fail only on the main thread.
static void *count_good_parses(void *count) {
    for (int i = 0; i < 200; i++) {
        doll_heap heap = {0};
        doll_arena arena = {.heap = &heap};
        doll_context context = {.heap = &heap, .limits = doll_limits_or_defaults((doll_limits){0})};
        const doll_node *root = i % 2 ? doll_parse_json(&context, &arena, "{\"x\":3}", 7)
                                      : doll_parse_xml(&context, &arena, "<a x='3'/>", 10);
        int x = doll_as_int(&context, doll_member(root, "x"), 0);
        doll_arena_release(&arena);
        *(int *)count += x == 3 && heap.bytes == 0;
    }
    return NULL;
}

TEST(several_threads_may_parse_at_once) {
    pthread_t threads[4];
    int counts[4] = {0};
    for (int i = 0; i < 4; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, count_good_parses, &counts[i]), 0);
    for (int i = 0; i < 4; i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    assert_memory_equal(counts, ((int[]){200, 200, 200, 200}), sizeof counts);
}
#endif

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_members_are_found_by_their_exact_first_key),
        cmocka_unit_test(numbers_keep_their_places_in_any_mix_of_lists),
        cmocka_unit_test(xml_keeps_order_and_lines_whatever_encoding_it_declares),
        cmocka_unit_test(a_wrong_json_value_is_reported_with_its_path),
        cmocka_unit_test(bad_syntax_is_reported_with_its_line_and_column),
        cmocka_unit_test(entity_declarations_are_refused),
        cmocka_unit_test(nesting_is_allowed_up_to_the_limit),
        cmocka_unit_test(a_document_cut_short_anywhere_is_an_error),
        cmocka_unit_test(any_allocation_may_fail_while_parsing),
        cmocka_unit_test(long_documents_with_many_keys_keep_each_value),
        cmocka_unit_test(numbers_read_the_same_in_locales_with_another_decimal_mark),
#ifdef __linux__
        cmocka_unit_test(several_threads_may_parse_at_once),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
