#include "synthesis/files/yaml_writer.h"

#include "builder/name_index.h"

#include <string.h>
#include <strings.h>
#include <yaml.h>

enum { LINE_ROOM = 110, INDENT = 2, ADDRESS_SIZE = 24 };

typedef struct {
    yaml_document_t document;
    hw_arena arena;
    hw_name_index nodes; /* by the address of their value */
} writer;

static int add_node(writer *yaml, const hw_value *value, size_t depth);

/* What is left of `room` if the value stands on one line; negative if it does not fit. */
static long room_after(const hw_value *value, long room) {
    if (hw_value_text(value)) return room - (long)strlen(hw_value_text(value)) - 2;
    room -= 2;
    for (size_t i = 0; i < hw_value_count(value) && room >= 0; i++) {
        if (hw_value_key(value, i)) room = room_after(hw_value_key(value, i), room);
        room = room_after(hw_value_item(value, i), room);
    }
    return room;
}

/* A list of maps or of couplings reads best with an item on each line. */
static bool has_long_items(const hw_value *value) {
    bool is_list = hw_value_kind_of(value) == HW_VALUE_LIST;
    for (size_t i = 0; i < hw_value_count(value); i++) {
        const hw_value *item = hw_value_item(value, i);
        const char *text = hw_value_text(item);
        if (is_list && (!text || strstr(text, "->"))) return true;
        if (!text && has_long_items(item)) return true;
    }
    return false;
}

static bool fits_one_line(const hw_value *value, size_t depth) {
    return depth > 0 && room_after(value, LINE_ROOM - (long)(INDENT * depth)) >= 0 &&
           !has_long_items(value);
}

/* libyaml quotes what its syntax needs. These would be read as something other than their text. */
static bool needs_quotes(const char *text) {
    static const char *const words[] = {"~", "null", "on", "off", "yes", "no", "true", "false"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strcasecmp(text, words[i]) == 0) return true;
    long open = 0;
    for (; *text; text++) open += (*text == '(') - (*text == ')');
    return open > 0;
}

static int add_text(writer *yaml, const char *text) {
    return yaml_document_add_scalar(&yaml->document, NULL, (const yaml_char_t *)text, -1,
                                    needs_quotes(text) ? YAML_SINGLE_QUOTED_SCALAR_STYLE
                                                       : YAML_ANY_SCALAR_STYLE);
}

static int add_list(writer *yaml, const hw_value *list, size_t depth) {
    int node = yaml_document_add_sequence(&yaml->document, NULL,
                                          fits_one_line(list, depth) ? YAML_FLOW_SEQUENCE_STYLE
                                                                     : YAML_BLOCK_SEQUENCE_STYLE);
    for (size_t i = 0; node && i < hw_value_count(list); i++) {
        int item = add_node(yaml, hw_value_item(list, i), depth + 1);
        if (!item || !yaml_document_append_sequence_item(&yaml->document, node, item)) return 0;
    }
    return node;
}

static int add_map(writer *yaml, const hw_value *map, size_t depth) {
    int node = yaml_document_add_mapping(&yaml->document, NULL,
                                         fits_one_line(map, depth) ? YAML_FLOW_MAPPING_STYLE
                                                                   : YAML_BLOCK_MAPPING_STYLE);
    for (size_t i = 0; node && i < hw_value_count(map); i++) {
        int key = add_text(yaml, hw_value_text(hw_value_key(map, i)));
        int item = key ? add_node(yaml, hw_value_item(map, i), depth + 1) : 0;
        if (!item || !yaml_document_append_mapping_pair(&yaml->document, node, key, item)) return 0;
    }
    return node;
}

/* Returns the node, or 0 without memory. A value that aliases share stays shared if it may hold a
 * draw, since copies would draw apart. */
static int add_node(writer *yaml, const hw_value *value, size_t depth) {
    const char *text = hw_value_text(value);
    if (text && !strchr(text, '(')) return add_text(yaml, text);
    char *address = hw_arena_alloc(&yaml->arena, ADDRESS_SIZE, 1);
    if (!address) return 0;
    snprintf(address, ADDRESS_SIZE, "%p", (const void *)value);
    size_t known = 0;
    if (hw_name_index_find(&yaml->nodes, address, &known)) return (int)known;
    int node = text                                      ? add_text(yaml, text)
               : hw_value_kind_of(value) == HW_VALUE_MAP ? add_map(yaml, value, depth)
                                                         : add_list(yaml, value, depth);
    return hw_name_index_put(&yaml->nodes, &yaml->arena, address, (size_t)node) ? node : 0;
}

/* Deletes the document, as libyaml's dump does. */
static bool emit(yaml_document_t *document, FILE *stream) {
    yaml_emitter_t emitter;
    if (!yaml_emitter_initialize(&emitter)) {
        yaml_document_delete(document);
        return false;
    }
    yaml_emitter_set_output_file(&emitter, stream);
    yaml_emitter_set_unicode(&emitter, 1);
    yaml_emitter_set_width(&emitter, -1);
    bool written = yaml_emitter_dump(&emitter, document) && yaml_emitter_close(&emitter) &&
                   yaml_emitter_flush(&emitter);
    yaml_emitter_delete(&emitter);
    return written;
}

bool hw_yaml_write(FILE *stream, const hw_value *root) {
    writer yaml = {0};
    if (!yaml_document_initialize(&yaml.document, NULL, NULL, NULL, 1, 1)) return false;
    bool is_built = add_node(&yaml, root, 0) != 0;
    hw_arena_free(&yaml.arena);
    if (is_built) return emit(&yaml.document, stream);
    yaml_document_delete(&yaml.document);
    return false;
}
