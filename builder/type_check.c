#include "builder/type_check.h"

#include "builder/field.h"
#include "builder/model.h"
#include "text/excerpt.h"
#include "text/utf8.h"

#include <string.h>

size_t hw_port_count(const hw_port *ports) {
    size_t count = 0;
    while (ports && ports[count].name) count++;
    return count;
}

size_t hw_variable_count(const hw_variable *variables) {
    size_t count = 0;
    while (variables && variables[count].name) count++;
    return count;
}

size_t hw_signal_count(const hw_signal *signals) {
    size_t count = 0;
    while (signals && signals[count].name) count++;
    return count;
}

static bool has_devs_callbacks(const hw_type *type) {
    return type->time_advance || type->output || type->internal || type->external ||
           type->confluent || type->derivatives || type->guards || type->guard_bounds ||
           type->latch || type->signal || type->signal_bounds;
}

/* Each of these gives what is wrong, or NULL. */
static const char *composite_fault(const hw_type *type) {
    if (type->init || type->read || type->finish || type->receive || has_devs_callbacks(type) ||
        type->state_size || type->continuous_count || type->guard_count || type->open_cache) {
        return "a composite (it has 'build') has no state and no behaviour; give them to a part";
    }
    if (hw_variable_count(type->variables))
        return "a composite (it has 'build') has no variables; give them to a part";
    for (const hw_signal *input = type->signal_inputs; input && input->name; input++) {
        if (isnan(input->fallback)) continue;
        return "the signal inputs of a composite need NAN as their 'fallback'; one that is not "
               "connected leaves the parts to their own";
    }
    return NULL;
}

static const char *signal_fault(const hw_type *type) {
    size_t outputs = hw_signal_count(type->signal_outputs);
    if (type->receive && (outputs || hw_signal_count(type->signal_inputs)))
        return "an event-level type (it has 'receive') has no signals; make it a DEVS type";
    if (outputs && !type->signal) return "it has signal outputs, so it needs 'signal'";
    if (!outputs && type->signal) return "it has 'signal', so it needs 'signal_outputs'";
    return NULL;
}

static const char *behaviour_fault(const hw_type *type) {
    if (type->receive && has_devs_callbacks(type)) {
        return "it has both 'receive' and DEVS callbacks; a type is either event-level or DEVS";
    }
    if (hw_port_count(type->inputs) && !type->receive && !type->external) {
        return "it has inputs, so it needs 'receive' or 'external'";
    }
    if (hw_variable_count(type->variables) && !type->read)
        return "it has variables, so it needs 'read'";
    if (type->continuous_count && !type->derivatives)
        return "it has continuous states, so it needs 'derivatives'";
    if (type->derivatives && !type->continuous_count && !type->guard_count && !type->signal &&
        !hw_signal_count(type->signal_inputs)) {
        return "it has 'derivatives', so it needs a 'continuous_count'";
    }
    if (!type->guards != !type->guard_count) return "'guards' and 'guard_count' go together";
    if (type->mode_size > type->state_size) return "'mode_size' is larger than 'state_size'";
    if (type->guarded_count > type->continuous_count)
        return "'guarded_count' is larger than 'continuous_count'";
    if (!type->open_cache != !type->close_cache)
        return "'open_cache' and 'close_cache' go together";
    if (!type->pack != !type->unpack) return "'pack' and 'unpack' go together";
    if (type->autonomous && type->time_varying)
        return "it cannot be both 'autonomous' and 'time_varying'";
    return signal_fault(type);
}

static const char *table_fault(const hw_output_table *table) {
    static const char *const taken[] = {"events", "samples", "rollbacks", "sweep", "summary"};
    if (!table) return NULL;
    if (!table->name || !hw_is_plain_name(table->name) || strlen(table->name) > HW_MAX_TABLE_NAME)
        return "its 'table' needs a short name of letters, digits, '_' and '-'";
    for (size_t i = 0; i < sizeof taken / sizeof *taken; i++)
        if (strcmp(table->name, taken[i]) == 0)
            return "its 'table' has the name of another output file; rename it";
    if (!table->columns || !table->columns[0] || !table->owner_column)
        return "its 'table' needs 'columns' and an 'owner_column'";
    return NULL;
}

static const char *parameter_fault(const hw_type *type, const hw_parameter *parameter) {
    size_t size = hw_field_size(parameter->kind);
    if (size == 0) return "has an unknown kind";
    if (parameter->offset > type->parameters_size ||
        size > type->parameters_size - parameter->offset) {
        return "lies outside the struct; check its 'offset' and the type's 'parameters_size'";
    }
    if (parameter->kind == HW_CHOICE && (!parameter->choices || !parameter->choices[0])) {
        return "is an HW_CHOICE, so it needs 'choices'";
    }
    if (parameter->kind == HW_TREE && parameter->fallback && *parameter->fallback)
        return "is an HW_TREE, which has no default; its 'fallback' is \"\", or NULL if required";
    return NULL;
}

static hw_status check_sizes(hw_model *model, const hw_type *type) {
    const struct {
        const char *what;
        size_t count, limit;
    } sizes[] = {
        {"parameters", hw_parameter_count(type->parameters), HW_MAX_PARAMETERS},
        {"inputs", hw_port_count(type->inputs), HW_MAX_PORTS},
        {"outputs", hw_port_count(type->outputs), HW_MAX_PORTS},
        {"signal inputs", hw_signal_count(type->signal_inputs), HW_MAX_PORTS},
        {"signal outputs", hw_signal_count(type->signal_outputs), HW_MAX_PORTS},
        {"variables", hw_variable_count(type->variables), HW_MAX_VARIABLES},
        {"continuous states", type->continuous_count, HW_MAX_CONTINUOUS},
        {"guards", type->guard_count, HW_MAX_GUARDS},
        {"bytes of state", type->state_size, HW_MAX_STRUCT_BYTES},
        {"bytes of parameters", type->parameters_size, HW_MAX_STRUCT_BYTES},
    };
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        if (sizes[i].count <= sizes[i].limit) continue;
        return hw_model_fail(model, NULL, "type '%s' has %zu %s; the limit is %zu", type->name,
                             sizes[i].count, sizes[i].what, sizes[i].limit);
    }
    return HW_OK;
}

static hw_status check_uses(hw_model *model, const hw_type *type, const char *field,
                            const hw_uses *uses, size_t count) {
    size_t known = type->continuous_count + hw_signal_count(type->signal_inputs);
    for (size_t i = 0; uses && i < count; i++) {
        if (uses[i].count > 0 && !uses[i].items) {
            return hw_model_fail(model, NULL, "type '%s': %s[%zu] has a count but no items",
                                 type->name, field, i);
        }
        for (size_t k = 0; k < uses[i].count; k++) {
            if (uses[i].items[k] < known) continue;
            return hw_model_fail(model, NULL,
                                 "type '%s': %s[%zu] names position %u, but there are %zu "
                                 "continuous states and signal inputs, counted from 0",
                                 type->name, field, i, uses[i].items[k], known);
        }
    }
    return HW_OK;
}

/* The names met so far in one table. */
typedef struct {
    hw_model *model;
    const hw_type *type;
    hw_arena *scratch;
    const char *what;
    hw_name_index seen;
} table_check;

static table_check start_table(table_check table, const char *what) {
    table.what = what;
    return table;
}

static void check_entry(table_check *table, const char *name, const char *fault) {
    if (!fault && hw_name_index_find(&table->seen, name, NULL)) fault = "appears twice; rename one";
    if (fault) {
        hw_model_fail(table->model, NULL, "type '%s': %s '%s' %s", table->type->name, table->what,
                      hw_excerpt(name).text, fault);
    } else if (!hw_name_index_put(&table->seen, table->scratch, name, 0)) {
        hw_model_fail_memory(table->model);
    }
}

static const char *name_fault(const char *name) {
    return hw_is_plain_name(name) ? NULL : "needs a name of letters, digits, '_' and '-'";
}

static void check_ports(table_check table, const hw_port *port) {
    for (; port && port->name; port++) check_entry(&table, port->name, name_fault(port->name));
}

static void check_signals(table_check table, const hw_signal *signal) {
    for (; signal && signal->name; signal++)
        check_entry(&table, signal->name, name_fault(signal->name));
}

static void check_variables(table_check table, const hw_variable *variable) {
    for (; variable && variable->name; variable++) {
        check_entry(&table, variable->name, variable->name[0] ? NULL : "needs a name");
    }
}

static void check_parameters(table_check table, const hw_parameter *parameter) {
    for (; parameter && parameter->name; parameter++) {
        const char *fault = name_fault(parameter->name);
        check_entry(&table, parameter->name,
                    fault ? fault : parameter_fault(table.type, parameter));
    }
}

static hw_status check_tables(hw_model *model, const hw_type *type) {
    hw_arena scratch = {0};
    const table_check blank = {.model = model, .type = type, .scratch = &scratch};
    check_parameters(start_table(blank, "parameter"), type->parameters);
    check_ports(start_table(blank, "input"), type->inputs);
    check_ports(start_table(blank, "output"), type->outputs);
    check_signals(start_table(blank, "signal input"), type->signal_inputs);
    check_signals(start_table(blank, "signal output"), type->signal_outputs);
    check_variables(start_table(blank, "variable"), type->variables);
    hw_arena_free(&scratch);
    return hw_model_status(model);
}

hw_status hw_check_type_version(hw_model *model, const char *giver, const hw_type *type) {
    /* With another layout, no other field can be trusted, not even the name. */
    if (type->version == 0)
        return hw_model_fail(model, NULL,
                             "a type of %s has no 'version'; set it to HW_TYPE_VERSION", giver);
    if (type->version > HW_TYPE_VERSION) {
        return hw_model_fail(model, NULL,
                             "a type of %s has version %u, but hywarp " HW_VERSION
                             " reads up to version %d; use a later hywarp, or compile it against "
                             "this one's headers",
                             giver, type->version, HW_TYPE_VERSION);
    }
    if (!type->name || !type->name[0])
        return hw_model_fail(model, NULL, "a type of %s needs a 'name'", giver);
    return HW_OK;
}

hw_status hw_check_type(hw_model *model, const hw_type *type) {
    if (hw_check_type_version(model, "the model", type)) return hw_model_status(model);
    if (type->define) {
        return hw_model_fail(model, NULL,
                             "type '%s' has 'define', so it takes a map of settings and no "
                             "parameter struct; add it with hw_model_add_configured",
                             type->name);
    }
    size_t user = 0;
    if (hw_name_index_find(&model->checked_types, type->name, &user) &&
        model->arrays[user]->array.type == type) {
        return HW_OK;
    }
    const char *fault = type->build ? composite_fault(type) : behaviour_fault(type);
    if (!fault) fault = table_fault(type->table);
    if (fault) return hw_model_fail(model, NULL, "type '%s': %s", type->name, fault);
    if (check_sizes(model, type)) return hw_model_status(model);
    check_uses(model, type, "derivative_uses", type->derivative_uses, type->continuous_count);
    check_uses(model, type, "signal_uses", type->signal_uses,
               hw_signal_count(type->signal_outputs));
    return check_tables(model, type);
}
