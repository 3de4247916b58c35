/* Makes parts: at intervals, on a trigger, or as a file lists them.
 *
 * Room may have to be asked for, which takes steps. So with `when_blocked: lose` a part has the
 * whole of its instant to leave. It counts as lost until it does, and is freed at a later one.
 */
#include "models/factory/arrivals.h"
#include "models/factory/family.h"
#include "models/factory/measure.h"
#include "models/factory/store.h"
#include "models/settings.h"
#include "models/types.h"
#include "text/number.h"

#include <string.h>

typedef struct {
    const hw_formula *formulas[HW_ARRIVAL_FIELDS]; /* that of the time is the interval */
    const hw_formula *limit;
    double start;
    int when_blocked;
    int route;
} source_parameters;

typedef struct {
    hw_outlet outlet;
    hw_store ready;
    hw_traffic traffic;
    double limit;
    double next;   /* the time of the next arrival */
    double latest; /* of the last transition */
    double created, lost;
    uint64_t parts_made, arrivals, intervals, rows_used;
    uint32_t burst;    /* empty arrivals at this instant, and parts that no limit bounds */
    bool is_saturated; /* it makes a part whenever there is room */
    bool is_held_up;   /* the next interval starts when all parts have left */
} source_state;

enum { TRIGGER = HW_ROOM_PORT + 1 };
enum { OUT };
enum { QUEUE, WAIT, LOSE };
enum { WAITING, CREATED, LOST };
enum { FIELD_STREAMS = HW_FIRST_FREE_STREAM, LIMIT_STREAM = FIELD_STREAMS + HW_ARRIVAL_FIELDS };
enum { LONGEST_BURST = 100000 };

static const source_parameters *setup_of(const hw_context *context) {
    return hw_parameters(context);
}

static bool loses(const hw_context *context) {
    return setup_of(context)->when_blocked == LOSE;
}

static bool is_spent(const source_state *source) {
    return (double)source->parts_made >= source->limit;
}

static void give_up(source_state *source) {
    source->limit = 0;
}

/* From the row if it has the field, or else from the formula, which may use kind and work. */
static bool fill(hw_context *context, const hw_arrival *row, hw_arrival_field field, uint64_t turn,
                 double *fields) {
    fields[field] = row && !isnan(row->fields[field])
                        ? row->fields[field]
                        : hw_draw(context, setup_of(context)->formulas[field],
                                  fields + HW_ARRIVAL_KIND, FIELD_STREAMS + field, turn);
    const char *range = hw_arrival_unmet_range(field, fields[field]);
    if (range)
        hw_fail(context, "'%s' %s, but is %s", hw_arrival_field_name(field), range,
                hw_number_text(fields[field]).text);
    return !range;
}

static bool make_part(hw_context *context, source_state *source, const hw_arrival *row) {
    double fields[HW_ARRIVAL_FIELDS] = {0}, now = hw_now(context);
    for (hw_arrival_field field = HW_ARRIVAL_KIND; field < HW_ARRIVAL_FIELDS; field++)
        if (!fill(context, row, field, source->parts_made, fields)) return false;
    hw_part part = {.number = ++source->parts_made,
                    .source = hw_self(context),
                    .kind = fields[HW_ARRIVAL_KIND],
                    .created = now,
                    .arrived = now,
                    .due = now + fields[HW_ARRIVAL_DUE],
                    .work = fields[HW_ARRIVAL_WORK],
                    .priority = fields[HW_ARRIVAL_PRIORITY]};
    hw_lot lot = hw_lot_new(context, &part, 1);
    if (lot.parts == HW_NULL_REF) return false;
    source->created += hw_is_measuring(context);
    if (loses(context))
        source->lost += hw_is_measuring(context);
    else
        hw_traffic_in(context, &source->traffic, lot);
    return hw_store_add(context, &source->ready, lot, 0);
}

static void arrive(hw_context *context, source_state *source, const hw_arrival *row) {
    double fields[HW_ARRIVAL_FIELDS] = {0};
    if (is_spent(source)) return;
    if (!fill(context, row, HW_ARRIVAL_QUANTITY, source->arrivals++, fields)) give_up(source);
    for (uint32_t i = 0; i < fields[HW_ARRIVAL_QUANTITY] && !is_spent(source); i++)
        if (!make_part(context, source, row)) give_up(source);
}

static void start_interval(hw_context *context, source_state *source) {
    const hw_formula *interval = setup_of(context)->formulas[HW_ARRIVAL_TIME];
    source->is_held_up = false;
    source->next = hw_now(context) + hw_draw_time(context, "interval", interval, NULL,
                                                  FIELD_STREAMS, source->intervals++);
}

static double time_of_next_row(const hw_context *context, const source_state *source) {
    const hw_arrivals *file = hw_type_data(context);
    if (source->rows_used == file->count) return HW_NEVER;
    return setup_of(context)->start + file->items[source->rows_used].fields[HW_ARRIVAL_TIME];
}

static void arrive_by_interval(hw_context *context, source_state *source) {
    if (source->burst > LONGEST_BURST) {
        hw_fail(context, "it makes parts without end at one instant, since its 'interval' is 0 and "
                         "nothing holds it up; give it an interval or a 'limit', or give the "
                         "buffer after it a 'capacity'");
        give_up(source);
        return;
    }
    uint64_t before = source->parts_made;
    arrive(context, source, NULL);
    uint32_t made = (uint32_t)(source->parts_made - before);
    if (made == 0)
        source->burst++;
    else if (isinf(source->limit))
        source->burst += made;
}

static void make_due_arrival(hw_context *context, source_state *source) {
    const hw_arrivals *file = hw_type_data(context);
    if (file) {
        arrive(context, source, &file->items[source->rows_used++]);
        source->next = time_of_next_row(context, source);
        return;
    }
    arrive_by_interval(context, source);
    if (source->is_saturated) return;
    source->next = HW_NEVER;
    source->is_held_up = true;
    if (setup_of(context)->when_blocked != WAIT) start_interval(context, source);
}

static void pass_on(hw_context *context, source_state *source) {
    while (hw_store_count(&source->ready) > 0 && hw_outlet_is_clear(context, &source->outlet)) {
        hw_lot lot = hw_store_take(context, &source->ready);
        if (loses(context)) {
            source->lost -= hw_is_measuring(context);
            hw_traffic_in(context, &source->traffic, lot);
        }
        hw_traffic_out(context, &source->traffic, lot);
        hw_outlet_send(context, &source->outlet, lot);
    }
}

static bool is_due(const hw_context *context, const source_state *source) {
    return source->next <= hw_now(context) && !is_spent(source);
}

static void work(hw_context *context, source_state *source) {
    for (;;) {
        pass_on(context, source);
        if (source->is_held_up && hw_store_count(&source->ready) == 0)
            start_interval(context, source);
        if (!is_due(context, source)) break;
        if (source->is_saturated && !hw_outlet_is_clear(context, &source->outlet)) break;
        make_due_arrival(context, source);
    }
    bool wants_room = is_due(context, source);
    hw_schedule_at(context, wants_room || is_spent(source) ? HW_NEVER : source->next);
    hw_outlet_settle(context, &source->outlet, hw_store_count(&source->ready) + wants_room);
}

static void begin_instant(hw_context *context, source_state *source) {
    source->latest = hw_now(context);
    source->burst = 0;
    while (loses(context) && hw_store_count(&source->ready) > 0)
        hw_free(context, hw_store_take(context, &source->ready).parts);
}

static void react(hw_context *context, void *state, const hw_message *bag, size_t count) {
    source_state *source = state;
    if (hw_now(context) > source->latest) begin_instant(context, source);
    for (size_t i = 0; i < count; i++) {
        if (bag[i].port == TRIGGER)
            arrive(context, source, NULL);
        else
            hw_outlet_hear(context, &source->outlet, &bag[i]);
    }
    work(context, source);
}

static void internal(hw_context *context, void *state) {
    react(context, state, NULL, 0);
}

static bool is_valid_limit(double limit) {
    return limit >= 0 && limit == floor(limit);
}

#define LIMIT_RULE "'limit' must be a whole number from 0, or inf"

static void init(hw_context *context, void *state) {
    const source_parameters *setup = setup_of(context);
    const hw_formula *interval = setup->formulas[HW_ARRIVAL_TIME];
    source_state *source = state;
    double length = NAN;
    source->is_saturated = interval && hw_formula_is_constant(interval, &length) && length == 0;
    source->limit = setup->limit ? hw_draw(context, setup->limit, NULL, LIMIT_STREAM, 0) : INFINITY;
    if (!is_valid_limit(source->limit)) hw_fail(context, LIMIT_RULE);
    source->next = interval ? setup->start : HW_NEVER;
    if (hw_type_data(context)) source->next = time_of_next_row(context, source);
    hw_outlet_open(context, &source->outlet, OUT, (hw_route)setup->route);
    hw_schedule_at(context, source->next);
    hw_outlet_settle(context, &source->outlet, 0);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    const source_state *source = state;
    if (variable == WAITING) return loses(context) ? 0 : hw_store_count(&source->ready);
    return variable == CREATED ? source->created : source->lost;
}

static void finish(hw_context *context, const void *state) {
    const source_state *source = state;
    hw_total_of(context, HW_OF_ARRAY, "created", HW_SUM, source->created);
    hw_total_of(context, HW_OF_ARRAY, "lost", HW_SUM, source->lost);
    hw_traffic_report(context, &source->traffic);
    hw_outlet_report(context, &source->outlet);
}

static const char *check(const void *parameters) {
    const source_parameters *setup = parameters;
    const hw_formula *interval = setup->formulas[HW_ARRIVAL_TIME];
    double number = 0;
    if (!(setup->start >= 0)) return "'start' must be 0 or more";
    if (interval && hw_formula_is_constant(interval, &number) && !(number >= 0))
        return "'interval' must be 0 or more";
    if (setup->limit && hw_formula_is_constant(setup->limit, &number) && !is_valid_limit(number))
        return LIMIT_RULE;
    return NULL;
}

static const char *check_with_file(const void *parameters) {
    const source_parameters *setup = parameters;
    if (setup->formulas[HW_ARRIVAL_TIME]) return "give 'file' or 'interval', not both";
    if (setup->when_blocked == WAIT)
        return "the times in a 'file' cannot wait; set 'when_blocked' to queue or lose";
    return check(parameters);
}

static const char *const of_kind[] = {"kind", NULL};
static const char *const of_kind_and_work[] = {"kind", "work", NULL};
static const char *const blocked_choices[] = {
    [QUEUE] = "queue", [WAIT] = "wait", [LOSE] = "lose", NULL};

#define FORMULA(field) HW_FORMULA, offsetof(source_parameters, formulas[HW_ARRIVAL_##field])

/* `file` is last, since members do not have it. */
static const hw_parameter parameters[] = {
    {"interval", FORMULA(TIME), "", "the time between arrivals; 0 to have a part ready always"},
    {"quantity", FORMULA(QUANTITY), "1", "the parts of one arrival"},
    {"kind", FORMULA(KIND), "0", "of each part"},
    {"work", FORMULA(WORK), "1", "of each part", of_kind},
    {"due", FORMULA(DUE), "inf", "the time allowed from its creation", of_kind_and_work},
    {"priority", FORMULA(PRIORITY), "0", "higher is more urgent", of_kind_and_work},
    {"limit", HW_FORMULA, offsetof(source_parameters, limit), "",
     "the most parts that it makes; evaluated once"},
    {"start", HW_NONNEGATIVE, offsetof(source_parameters, start), "0",
     "the time of the first arrival; it is added to the times of a file"},
    {"when_blocked", HW_CHOICE, offsetof(source_parameters, when_blocked), "queue",
     "parts without room queue here, hold up the next interval, or are lost", blocked_choices},
    HW_ROUTE_PARAMETER(source_parameters),
    {"file", HW_PATH, sizeof(source_parameters), "",
     "a CSV file of arrivals: time, and any of quantity, kind, work, due and priority"},
    {NULL},
};
enum { OWN_PARAMETERS = sizeof parameters / sizeof *parameters - 2 };

static const hw_type *with_file(hw_model *model, hw_type *member, const hw_value *file) {
    if (!hw_value_text(file) || !*hw_value_text(file)) {
        hw_model_fail(model, file, "'file' must be the path of a CSV file");
        return NULL;
    }
    const char *path = hw_value_path(model, file);
    member->data = path ? hw_arrivals_read(model, path) : NULL;
    member->check = check_with_file;
    return member->data ? member : NULL;
}

static const hw_type *define(hw_model *model, const hw_value *settings, const hw_parameter *given) {
    if (hw_setting_check_keys(model, settings, "a source", parameters)) return NULL;

    hw_parameter own[OWN_PARAMETERS];
    memcpy(own, parameters, sizeof own);
    for (size_t i = 0; i < OWN_PARAMETERS; i++)
        if (!hw_family_set_default(model, &own[i], hw_value_get(settings, own[i].name)))
            return NULL;
    hw_type *member = hw_family_member(model, &hw_source_type, given, own, OWN_PARAMETERS,
                                       sizeof(source_parameters));
    const hw_value *file = hw_value_get(settings, "file");
    return member && file ? with_file(model, member, file) : member;
}

static const hw_port inputs[] = {
    HW_ROOM_INPUT, [TRIGGER] = {"trigger", "each message makes an arrival"}, {NULL}};
static const hw_port outputs[] = {[OUT] = {"out", "the new parts", false, HW_PARTS}, {NULL}};

static const hw_variable variables[] = {
    [WAITING] = {"waiting", "parts that wait here for room"},
    [CREATED] = {"created", "parts made since the warm-up"},
    [LOST] = {"lost", "parts lost since the warm-up"},
    {NULL},
};

const hw_type hw_source_type = {
    .version = HW_TYPE_VERSION,
    .name = "source",
    .help = "makes parts: at intervals, on a trigger, or as a file lists them",
    .parameters = parameters,
    .inputs = inputs,
    .outputs = outputs,
    .variables = variables,
    .parameters_size = sizeof(source_parameters) + sizeof(const char *),
    .state_size = sizeof(source_state),
    .check = check,
    .init = init,
    .read = read_variable,
    .finish = finish,
    .internal = internal,
    .external = react,
    .confluent = react,
    .define = define,
};
