#include "builder/description.h"
#include "builder/limits.h"
#include "modelfile/coupling_text.h"
#include "modelfile/parts.h"
#include "modelfile/sections.h"
#include "modelfile/tree.h"
#include "text/excerpt.h"
#include "text/number.h"
#include "text/suggest.h"

#include <string.h>

enum { NO_PORT = -1 };

typedef struct coupler coupler;

/* One end of a coupling. It remembers its look-ups, which repeat for every element of an array. */
typedef struct {
    const hw_endpoint *endpoint;
    bool is_source;
    const hw_selector *runner; /* the array that `i` runs over, if it is at this end */
    void (*reached)(coupler *job);
    const hw_array *arrays[HW_ENDPOINT_MAX_NAMES];
    hw_id parents[HW_ENDPOINT_MAX_NAMES];
    const hw_type *type;
    int port, signal; /* the positions of its name among the event ports and the signals */
    hw_id component;
} end;

struct coupler {
    hw_model *model;
    const hw_value *written;
    const hw_coupling_text *text;
    hw_id owner;
    end from;
    end to;
    uint32_t i;
    double senders; /* while they are counted */
};

static const hw_array *find_array(const coupler *job, end *side, size_t depth, hw_id parent) {
    if (side->arrays[depth] && side->parents[depth] == parent) return side->arrays[depth];
    side->parents[depth] = parent;
    side->arrays[depth] =
        hw_find_part(job->model, parent, side->endpoint->path[depth].name, job->written);
    return side->arrays[depth];
}

static int port_named(const hw_port *ports, const char *name) {
    for (int i = 0; ports && ports[i].name; i++)
        if (strcmp(ports[i].name, name) == 0) return i;
    return NO_PORT;
}

static int signal_named(const hw_signal *signals, const char *name) {
    for (int i = 0; signals && signals[i].name; i++)
        if (strcmp(signals[i].name, name) == 0) return i;
    return NO_PORT;
}

/* Seen from inside, a coupled model's inputs are sources and its outputs are targets. */
static bool find_port(const coupler *job, end *side, const hw_array *array) {
    if (side->type == array->type) return true;
    const hw_type *type = side->type = array->type;
    bool is_output = side->is_source == (side->endpoint->length > 0);
    const hw_port *ports = is_output ? type->outputs : type->inputs;
    const hw_signal *signals = is_output ? type->signal_outputs : type->signal_inputs;
    side->port = port_named(ports, side->endpoint->port);
    side->signal = signal_named(signals, side->endpoint->port);
    if (side->port != NO_PORT || side->signal != NO_PORT) return true;
    hw_suggestion suggestion = {.word = side->endpoint->port};
    for (; ports && ports->name; ports++) hw_suggestion_offer(&suggestion, ports->name);
    for (; signals && signals->name; signals++) hw_suggestion_offer(&suggestion, signals->name);
    hw_hint hint = suggestion.nearest ? hw_suggestion_hint(&suggestion)
                                      : (hw_hint){"; its type has none at all"};
    for (const hw_variable *each = array->type->variables; is_output && each && each->name; each++)
        if (strcmp(each->name, suggestion.word) == 0)
            hint = (hw_hint){"; it is a variable, which an automaton can pass on under 'signals'"};
    hw_model_fail(job->model, job->written, "'%s' has no %s '%s'%s", array->name,
                  is_output ? "output" : "input", hw_excerpt(suggestion.word).text, hint.text);
    return false;
}

static bool selector_fits(const coupler *job, const hw_selector *selector, const hw_array *array) {
    bool bracketed = selector->every || selector->index;
    if (bracketed != array->single) return true;
    if (array->single)
        hw_model_fail(job->model, job->written,
                      "'%s' is no array; leave out the [ ], or give it a 'count'", array->name);
    else
        hw_model_fail(job->model, job->written,
                      "'%s' is an array; write %s[i], %s[*] or an element such as %s[0]",
                      array->name, selector->name, selector->name, selector->name);
    return false;
}

/* The end of a message about a value that depends on `i`. */
static const char *for_this_i(const coupler *job, const hw_formula *formula) {
    if (!hw_formula_uses_argument(formula)) return "";
    const char *text = hw_model_format(job->model, " for i = %u", job->i);
    return text ? text : "";
}

static bool evaluate_index(const coupler *job, const hw_formula *formula, const hw_array *array,
                           uint32_t *index) {
    double value = hw_formula_evaluate(formula, job->i);
    if (value >= 0 && value < array->count && value == floor(value)) {
        *index = (uint32_t)value;
        return true;
    }
    hw_model_fail(job->model, job->written,
                  "there is no %s[%s]%s: the array has %u elements, counted from 0%s", array->name,
                  hw_number_text(value).text, for_this_i(job, formula), array->count,
                  hw_formula_uses_argument(formula)
                      ? "; wrap the index with %, or end the coupling with 'where CONDITION'"
                      : "");
    return false;
}

static bool is_wanted(const coupler *job) {
    if (!job->text->condition) return true;
    double holds = hw_formula_evaluate(job->text->condition, job->i);
    if (isnan(holds))
        hw_model_fail(job->model, job->written, "the condition after 'where' is not a number%s",
                      for_this_i(job, job->text->condition));
    return holds != 0 && !isnan(holds);
}

/* Calls side->reached for every component that the rest of the path selects. */
static void walk(coupler *job, end *side, size_t depth, hw_id parent) {
    if (depth == side->endpoint->length) {
        side->component = parent;
        if (depth > 0 || find_port(job, side, hw_model_array_of(job->model, parent)))
            side->reached(job);
        return;
    }
    const hw_selector *selector = &side->endpoint->path[depth];
    const hw_array *array = find_array(job, side, depth, parent);
    if (!array || !selector_fits(job, selector, array)) return;
    if (depth + 1 == side->endpoint->length && !find_port(job, side, array)) return;
    uint32_t turns = selector->every || selector == side->runner ? array->count : 1;
    for (uint32_t turn = 0; turn < turns && hw_model_is_sound(job->model); turn++) {
        uint32_t index = turn;
        if (selector == side->runner) {
            job->i = turn;
            if (!is_wanted(job)) continue;
        }
        if (selector->index && !evaluate_index(job, selector->index, array, &index)) return;
        walk(job, side, depth + 1, array->first + index);
    }
}

static void reach_receivers(coupler *job) {
    walk(job, &job->to, 0, job->owner);
}

static void fail_kinds(const coupler *job) {
    const char *from = job->from.endpoint->port, *to = job->to.endpoint->port;
    if (job->from.port != NO_PORT) {
        hw_model_fail(job->model, job->written,
                      "'%s' gives events, but '%s' takes a signal; put a component of type 'hold' "
                      "between them",
                      from, to);
    } else {
        hw_model_fail(job->model, job->written,
                      "'%s' is a signal, but '%s' takes events; put a component of type "
                      "'threshold' or 'quantiser' between them",
                      from, to);
    }
}

static void connect_signals(const coupler *job) {
    if (job->text->delay) {
        hw_model_fail(job->model, job->written,
                      "a signal cannot have a delay; remove 'after', or send events from a "
                      "'quantiser' to a 'hold' and delay those");
    }
    hw_model_connect(job->model, job->from.component, (unsigned)job->from.signal, job->to.component,
                     (unsigned)job->to.signal);
}

/* A signal that reads neither states, inputs nor the time changes only at events. */
static bool is_held(const end *source) {
    const hw_type *type = source->type;
    return !type->time_varying && type->signal_uses && type->signal_uses[source->signal].count == 0;
}

/* A name may be both an event port and a signal; then the other end decides. If it is both at both
 * ends, events serve where they lose nothing, since they leave the two free to run apart. */
static void couple(coupler *job) {
    bool are_ports = job->from.port != NO_PORT && job->to.port != NO_PORT;
    bool are_signals = job->from.signal != NO_PORT && job->to.signal != NO_PORT;
    if (are_ports && (!are_signals || is_held(&job->from))) {
        double delay = job->text->delay ? hw_formula_evaluate(job->text->delay, job->i) : 0;
        hw_model_couple(job->model, job->from.component, (unsigned)job->from.port,
                        job->to.component, (unsigned)job->to.port, delay);
    } else if (are_signals) {
        connect_signals(job);
    } else {
        fail_kinds(job);
    }
}

static bool uses_i(const hw_formula *formula) {
    return formula && hw_formula_uses_argument(formula);
}

static const hw_selector *first_use_of_i(const hw_endpoint *endpoint) {
    for (size_t i = 0; i < endpoint->length; i++)
        if (uses_i(endpoint->path[i].index)) return &endpoint->path[i];
    return NULL;
}

/* `i` runs over the first array that it indexes or, failing that, the first with [*]. */
static const hw_selector *find_runner(const hw_endpoint *endpoint) {
    const hw_selector *runner = first_use_of_i(endpoint);
    for (size_t i = 0; i < endpoint->length && !runner; i++)
        if (endpoint->path[i].every) runner = &endpoint->path[i];
    return runner;
}

static void count_sender(coupler *job) {
    job->senders++;
}

/* Those that the names before the first index select, whatever `i` is. */
static double least_receivers(const coupler *job, size_t depth, hw_id parent) {
    const hw_endpoint *to = job->to.endpoint;
    if (depth == to->length || to->path[depth].index) return 1;
    const hw_array *array = hw_find_part(job->model, parent, to->path[depth].name, job->written);
    if (!array || !selector_fits(job, &to->path[depth], array)) return 0;
    if (depth + 1 == to->length) return array->count;
    double count = 0;
    for (uint32_t i = 0; i < array->count && hw_model_is_sound(job->model); i++)
        count += least_receivers(job, depth + 1, array->first + i);
    return count;
}

static bool has_every(const hw_endpoint *endpoint) {
    for (size_t i = 0; i < endpoint->length; i++)
        if (endpoint->path[i].every) return true;
    return false;
}

/* [*] for [i] on the right is an easy slip, and would else be refused only after long work. */
static bool has_room(const coupler *job) {
    if (!job->from.runner || !has_every(job->to.endpoint)) return true;
    coupler trial = *job;
    trial.from.reached = count_sender;
    walk(&trial, &trial.from, 0, job->owner);
    double receivers = trial.senders > 0 ? least_receivers(job, 0, job->owner) : 0;
    if (trial.senders * receivers > HW_MAX_COUPLINGS)
        hw_model_fail(job->model, job->written,
                      "%.0f senders to %.0f receivers each is more than the limit of %d couplings; "
                      "to couple elements in pairs, write [i] on both sides",
                      trial.senders, receivers, HW_MAX_COUPLINGS);
    return hw_model_is_sound(job->model);
}

static void read_coupling(hw_model *model, hw_id owner, const hw_value *written) {
    hw_coupling_text text;
    hw_model_blame(model, written);
    if (!hw_coupling_parse(model, written, owner != HW_NO_ID, &text)) return;
    coupler job = {
        .model = model,
        .written = written,
        .text = &text,
        .owner = owner,
        .from = {&text.from, true, find_runner(&text.from), reach_receivers},
        .to = {&text.to, false, NULL, couple},
    };
    if (!job.from.runner &&
        (first_use_of_i(&text.to) || uses_i(text.delay) || uses_i(text.condition)))
        hw_model_fail(model, written,
                      "'i' runs over an array on the left, and there is none; to reach every "
                      "element on the right, write [*]");
    else if (job.from.runner ? has_room(&job) : is_wanted(&job))
        walk(&job, &job.from, 0, owner);
}

/* The names and formulas of a line are not needed once its couplings are made. */
hw_status hw_read_couplings(hw_model *model, hw_id owner, const hw_value *section) {
    for (size_t i = 0; i < hw_tree_item_count(section) && hw_model_is_sound(model); i++) {
        hw_arena lasting = hw_model_swap_arena(model, (hw_arena){0});
        read_coupling(model, owner, hw_tree_item(section, i));
        hw_arena scratch = hw_model_swap_arena(model, lasting);
        hw_arena_free(&scratch);
    }
    return hw_model_status(model);
}
