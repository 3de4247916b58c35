#include "modelfile/yaml_tree.h"

#include "builder/name_index.h"
#include "modelfile/tree.h"
#include "modelfile/yaml_error.h"
#include "modelfile/yaml_spaces.h"
#include "support/grow.h"
#include "text/excerpt.h"
#include "text/utf8.h"

#include <stdlib.h>
#include <string.h>
#include <yaml.h>

/* A value, with its extent as if every alias in it were written out. */
typedef struct {
    const hw_value *value;
    size_t size;
    unsigned height;
} node;

typedef struct {
    hw_model *model;
    const char *text;
    hw_place origin;
    yaml_parser_t parser;
    yaml_event_t event;
    hw_arena scratch;
    hw_name_index anchor_names; /* positions in `anchors`, of the latest of each name */
    node *anchors;
    size_t anchor_count;
    size_t anchor_capacity;
    size_t written_values;
    size_t aliased_values;
    unsigned depth;
    unsigned flow_depth; /* of the enclosing [ ] and { } */
} reader;

static node read_node(reader *yaml);

static hw_place event_place(const reader *yaml) {
    return hw_yaml_place(yaml->origin, yaml->event.start_mark);
}

static bool next_event(reader *yaml) {
    if (!hw_model_is_sound(yaml->model)) return false;
    yaml_event_delete(&yaml->event);
    if (yaml_parser_parse(&yaml->parser, &yaml->event)) return true;
    hw_yaml_explain(yaml->model, &yaml->parser, yaml->text, yaml->origin);
    return false;
}

static bool nesting_fits(reader *yaml, unsigned height) {
    if (yaml->depth + height <= HW_YAML_MAX_NESTING) return true;
    hw_model_fail_at(yaml->model, event_place(yaml),
                     "lists and maps are nested more than %d deep, which is the limit",
                     HW_YAML_MAX_NESTING);
    return false;
}

/* Where the text itself starts: past an anchor, a tag and an opening quote. */
static hw_place scalar_place(const reader *yaml) {
    const yaml_event_t *event = &yaml->event;
    size_t quote = event->data.scalar.style == YAML_SINGLE_QUOTED_SCALAR_STYLE ||
                   event->data.scalar.style == YAML_DOUBLE_QUOTED_SCALAR_STYLE;
    yaml_mark_t mark = event->start_mark;
    mark.column += quote;
    if ((event->data.scalar.anchor || event->data.scalar.tag) &&
        event->end_mark.line == mark.line) {
        mark.column = event->end_mark.column - quote;
        for (const yaml_char_t *byte = event->data.scalar.value; *byte; byte++)
            mark.column -= !hw_utf8_continues((char)*byte);
    }
    return hw_yaml_place(yaml->origin, mark);
}

static bool has_open_parenthesis(const char *text) {
    long open = 0;
    for (; *text; text++) open += (*text == '(') - (*text == ')');
    return open > 0;
}

static node read_scalar(reader *yaml) {
    static const char *const nulls[] = {"~", "null", "Null", "NULL", NULL};
    const char *text = (const char *)yaml->event.data.scalar.value;
    bool plain = yaml->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    hw_place place = scalar_place(yaml);
    if (strlen(text) != yaml->event.data.scalar.length)
        hw_model_fail_at(yaml->model, place, "text cannot hold a NUL character");
    if (plain && yaml->flow_depth > 0 && has_open_parenthesis(text))
        hw_model_fail_at(yaml->model, place,
                         "'%s' lacks a ')'; inside { } or [ ] a comma ends the value, so put an "
                         "expression with commas in quotes",
                         hw_excerpt(text).text);
    if (plain && hw_word_is_among(text, nulls)) text = "";
    size_t size = 1 + yaml->event.data.scalar.length / HW_YAML_BYTES_PER_VALUE;
    return (node){hw_tree_new_text(yaml->model, text, place), size, 0};
}

static node read_alias(reader *yaml) {
    const char *name = (const char *)yaml->event.data.alias.anchor;
    size_t position = 0;
    if (!hw_name_index_find(&yaml->anchor_names, name, &position)) {
        hw_model_fail_at(yaml->model, event_place(yaml),
                         "the alias *%s needs a value marked &%s that ends before it", name, name);
        return (node){0};
    }
    node target = yaml->anchors[position];
    yaml->aliased_values += target.size;
    if (yaml->aliased_values > HW_YAML_MAX_ALIASED_VALUES)
        hw_model_fail_at(yaml->model, event_place(yaml),
                         "the aliases stand for more than %d values, which is the limit",
                         HW_YAML_MAX_ALIASED_VALUES);
    return nesting_fits(yaml, target.height) ? target : (node){0};
}

static const hw_value *read_child(reader *yaml, node *parent) {
    node child = read_node(yaml);
    parent->size += child.size;
    if (parent->height <= child.height) parent->height = child.height + 1;
    return child.value;
}

static node read_list(reader *yaml) {
    hw_value *list = hw_value_new_list(yaml->model);
    hw_value_set_place(list, event_place(yaml));
    node whole = {list, 1, 1};
    while (next_event(yaml) && yaml->event.type != YAML_SEQUENCE_END_EVENT)
        hw_value_append(yaml->model, list, read_child(yaml, &whole));
    return whole;
}

/* Adds the entries that `map` lacks, so that its own keys and earlier sources win. */
static void merge(hw_model *model, hw_value *map, const hw_value *key, const hw_value *sources) {
    for (size_t i = 0; i < hw_tree_item_count(sources); i++) {
        const hw_value *source = hw_tree_item(sources, i);
        if (hw_value_kind_of(source) != HW_VALUE_MAP) {
            hw_model_fail(model, key, "'<<' takes a map or a list of maps, as in '<<: *defaults'");
            return;
        }
        for (size_t j = 0; j < hw_value_count(source); j++) {
            const hw_value *name = hw_value_key(source, j);
            if (!hw_value_get(map, hw_value_text(name)))
                hw_value_put(model, map, name, hw_value_item(source, j));
        }
    }
}

static bool key_is_new(hw_model *model, const hw_name_index *written, const hw_value *key,
                       hw_place place) {
    const char *name = hw_value_text(key);
    if (!name) {
        hw_model_fail_at(model, place, "a key must be a name, not a list or a map");
        return false;
    }
    size_t earlier = 0;
    if (!hw_name_index_find(written, name, &earlier)) return true;
    if (place.line == 0)
        hw_model_fail_at(model, place, "the key '%s' is given twice", name);
    else
        hw_model_fail_at(model, place, "the key '%s' is given twice, first on line %u; keep one",
                         hw_excerpt(name).text, (unsigned)earlier);
    return false;
}

/* In {area: 2,5} the comma ends the value, and leaves a key 5 without one. */
static void refuse_decimal_comma(reader *yaml, const hw_value *key, const hw_value *item) {
    if (yaml->flow_depth > 0 && hw_is_digit(*hw_value_text(key)) && hw_tree_is_blank(item))
        hw_model_fail(yaml->model, key,
                      "a comma ends the value before '%s'; write numbers as in 1234.5",
                      hw_excerpt(hw_value_text(key)).text);
}

/* And {area:2} is a key "area:2" without a value. */
static void refuse_tight_colon(reader *yaml, const hw_value *key, const hw_value *item) {
    if (yaml->flow_depth > 0 && strchr(hw_value_text(key), ':') && hw_tree_is_blank(item))
        hw_model_fail(yaml->model, key, "'%s' needs a space after its colon",
                      hw_excerpt(hw_value_text(key)).text);
}

static node read_map(reader *yaml) {
    hw_model *model = yaml->model;
    hw_value *map = hw_tree_new_map(model, event_place(yaml));
    hw_arena scratch = {0};
    hw_name_index written = {0}; /* the lines of its own keys; merged ones may come again */
    node whole = {map, 1, 1};
    while (next_event(yaml) && yaml->event.type != YAML_MAPPING_END_EVENT) {
        hw_place place = event_place(yaml);
        const hw_value *key = read_child(yaml, &whole);
        if (!key_is_new(model, &written, key, place) || !next_event(yaml)) break;
        if (!hw_name_index_put(&written, &scratch, hw_value_text(key), hw_value_place(key).line))
            hw_model_fail_memory(model);
        const hw_value *item = read_child(yaml, &whole);
        refuse_decimal_comma(yaml, key, item);
        refuse_tight_colon(yaml, key, item);
        if (strcmp(hw_value_text(key), "<<") == 0)
            merge(model, map, key, item);
        else
            hw_value_put(model, map, key, item);
    }
    hw_arena_free(&scratch);
    return whole;
}

static node read_collection(reader *yaml, node (*read_entries)(reader *), bool flow) {
    if (!nesting_fits(yaml, 1)) return (node){0};
    yaml->depth++;
    yaml->flow_depth += flow;
    node whole = read_entries(yaml);
    yaml->flow_depth -= flow;
    yaml->depth--;
    return whole;
}

/* Refuses a tag that would change the meaning. Returns a lasting copy of the anchor, if any. */
static const char *read_properties(reader *yaml, const yaml_char_t *name, const yaml_char_t *tag) {
    static const char *const harmless[] = {YAML_STR_TAG, YAML_INT_TAG, YAML_FLOAT_TAG,
                                           YAML_SEQ_TAG, YAML_MAP_TAG, YAML_NULL_TAG,
                                           NULL};
    if (tag && !hw_word_is_among((const char *)tag, harmless))
        hw_model_fail_at(yaml->model, event_place(yaml),
                         "the tag '%s' has no meaning in a model file; remove it", tag);
    if (name && yaml->anchor_count >= HW_YAML_MAX_ANCHORS)
        hw_model_fail_at(yaml->model, event_place(yaml),
                         "there are more than %d anchors, which is the limit", HW_YAML_MAX_ANCHORS);
    return name ? hw_model_format(yaml->model, "%s", name) : NULL;
}

static void remember(reader *yaml, const char *name, node target) {
    if (HW_RESERVE(yaml->anchors, yaml->anchor_capacity, yaml->anchor_count + 1) &&
        hw_name_index_put(&yaml->anchor_names, &yaml->scratch, name, yaml->anchor_count))
        yaml->anchors[yaml->anchor_count++] = target;
    else
        hw_model_fail_memory(yaml->model);
}

/* Reads the node that the present event starts. */
static node read_node(reader *yaml) {
    const yaml_event_t *event = &yaml->event;
    const char *name = NULL;
    node result = {0};
    if (event->type == YAML_ALIAS_EVENT) return read_alias(yaml);
    if (++yaml->written_values > HW_YAML_MAX_VALUES)
        hw_model_fail_at(yaml->model, event_place(yaml),
                         "there are more than %d values, which is the limit; use arrays and types",
                         HW_YAML_MAX_VALUES);
    if (event->type == YAML_SCALAR_EVENT) {
        name = read_properties(yaml, event->data.scalar.anchor, event->data.scalar.tag);
        result = read_scalar(yaml);
    } else if (event->type == YAML_SEQUENCE_START_EVENT) {
        name = read_properties(yaml, event->data.sequence_start.anchor,
                               event->data.sequence_start.tag);
        result = read_collection(yaml, read_list,
                                 event->data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE);
    } else {
        name =
            read_properties(yaml, event->data.mapping_start.anchor, event->data.mapping_start.tag);
        result = read_collection(yaml, read_map,
                                 event->data.mapping_start.style == YAML_FLOW_MAPPING_STYLE);
    }
    if (name) remember(yaml, name, result);
    return result;
}

/* Empty documents, as a stray `---` makes them, do not count. */
static const hw_value *read_stream(reader *yaml) {
    const hw_value *root = NULL;
    while (next_event(yaml) && yaml->event.type != YAML_STREAM_END_EVENT) {
        if (yaml->event.type != YAML_DOCUMENT_START_EVENT) continue;
        hw_place start = event_place(yaml);
        const hw_value *document = next_event(yaml) ? read_node(yaml).value : NULL;
        if (hw_tree_is_blank(document)) continue;
        if (root)
            hw_model_fail_at(yaml->model, start,
                             "a second YAML document starts here, but a model file holds one; "
                             "remove the '---' or split the file");
        root = document;
    }
    return hw_model_is_sound(yaml->model) ? root : NULL;
}

const hw_value *hw_yaml_read(hw_model *model, const char *text, hw_place origin) {
    char *tidy = strdup(text);
    reader yaml = {.model = model, .text = tidy, .origin = origin};
    if (!tidy || !yaml_parser_initialize(&yaml.parser)) {
        free(tidy);
        hw_model_fail_memory(model);
        return NULL;
    }
    hw_yaml_tidy_spaces(tidy);
    yaml_parser_set_input_string(&yaml.parser, (const unsigned char *)tidy, strlen(tidy));
    const hw_value *root = read_stream(&yaml);
    yaml_event_delete(&yaml.event);
    yaml_parser_delete(&yaml.parser);
    hw_arena_free(&yaml.scratch);
    free(yaml.anchors);
    free(tidy);
    return root;
}
