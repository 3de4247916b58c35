#include "models/fmu/package/xml/tree.h"

#include "text/encoding.h"
#include "text/utf8.h"

#include <expat.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Enough for the most variables that a description may have. */
enum { MOST_ELEMENTS = 5000000 };

typedef struct {
    XML_Parser parser;
    hw_arena *arena;
    hw_xml_element document;
    hw_xml_element *open;
    uint32_t lines_skipped;
    size_t element_count;
    bool out_of_memory;
    const char *refusal;
} builder;

static uint32_t current_line(const builder *tree) {
    return tree->lines_skipped + (uint32_t)XML_GetCurrentLineNumber(tree->parser);
}

static const char *keep(builder *tree, const char *text) {
    size_t size = strlen(text) + 1;
    char *copy = hw_arena_alloc(tree->arena, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

static hw_xml_element *new_element(builder *tree, const char *name, const char **attributes) {
    size_t count = 0;
    while (attributes[count]) count++;
    hw_xml_element *element = hw_arena_alloc(tree->arena, 1, sizeof *element);
    if (!element) return NULL;
    element->line = current_line(tree);
    element->name = keep(tree, name);
    element->attributes = hw_arena_alloc(tree->arena, count + 1, sizeof(char *));
    if (!element->name || !element->attributes) return NULL;
    for (size_t i = 0; i < count; i++) {
        element->attributes[i] = keep(tree, attributes[i]);
        if (!element->attributes[i]) return NULL;
    }
    return element;
}

static void refuse(builder *tree, const char *cause) {
    tree->refusal = cause;
    XML_StopParser(tree->parser, XML_FALSE);
}

static void start_element(void *user, const char *name, const char **attributes) {
    builder *tree = user;
    hw_xml_element *element = new_element(tree, name, attributes);
    if (!element) {
        tree->out_of_memory = true;
        XML_StopParser(tree->parser, XML_FALSE);
        return;
    }
    hw_xml_element *parent = element->parent = tree->open;
    *(parent->last ? &parent->last->next : &parent->first) = element;
    parent->child_count++;
    if (++tree->element_count > MOST_ELEMENTS) refuse(tree, "it has too many elements");
    tree->open = parent->last = element;
}

static void end_element(void *user, const char *name) {
    (void)name;
    builder *tree = user;
    if (!tree->out_of_memory) tree->open = tree->open->parent;
}

/* Entities could make a small file huge, or name other files. */
static void start_doctype(void *user, const char *name, const char *system, const char *public,
                          int has_declarations) {
    (void)name, (void)system, (void)public;
    if (has_declarations) refuse(user, "declarations in a DOCTYPE are not allowed");
}

static bool build(builder *tree, const char *place, const char *text, hw_fmu_error *error) {
    for (; hw_is_space(*text); text++) tree->lines_skipped += *text == '\n';
    size_t length = strlen(text);
    if (length > INT_MAX) return hw_fmu_fail(error, HW_BAD_INPUT, "%s: it is too long", place);
    XML_SetUserData(tree->parser, tree);
    XML_SetElementHandler(tree->parser, start_element, end_element);
    XML_SetStartDoctypeDeclHandler(tree->parser, start_doctype);
    if (XML_Parse(tree->parser, text, (int)length, XML_TRUE) == XML_STATUS_OK) return true;
    enum XML_Error code = XML_GetErrorCode(tree->parser);
    if (tree->out_of_memory || code == XML_ERROR_NO_MEMORY) return hw_fmu_fail_memory(error);
    const char *cause = XML_ErrorString(code);
    if (code == XML_ERROR_NO_ELEMENTS) cause = "the file ends too soon";
    if (tree->refusal) cause = tree->refusal;
    return hw_fmu_fail(error, HW_BAD_INPUT, "%s:%u: bad XML: %s", place, current_line(tree), cause);
}

/* The bytes decide the encoding, since tools often declare one and write another. */
static char *decode(const char *place, const void *bytes, size_t size, hw_fmu_error *error) {
    char *ended = calloc(size + 1, 1);
    if (!ended) {
        hw_fmu_fail_memory(error);
        return NULL;
    }
    if (size > 0) memcpy(ended, bytes, size);
    char cause[200];
    size_t length = 0;
    char *text = hw_text_decode(ended, size, &length, cause, sizeof cause);
    free(ended);
    if (!text) hw_fmu_fail(error, HW_BAD_INPUT, "%s: %s", place, cause);
    return text;
}

const hw_xml_element *hw_xml_parse(hw_arena *arena, const char *place, const void *bytes,
                                   size_t size, hw_fmu_error *error) {
    char *text = decode(place, bytes, size, error);
    if (!text) return NULL;
    builder tree = {.parser = XML_ParserCreate("UTF-8"), .arena = arena};
    tree.open = &tree.document;
    bool built = tree.parser ? build(&tree, place, text, error) : hw_fmu_fail_memory(error);
    XML_ParserFree(tree.parser);
    free(text);
    if (!built || !tree.document.first) return NULL;
    tree.document.first->parent = NULL;
    return tree.document.first;
}
