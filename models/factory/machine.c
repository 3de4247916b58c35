/* One or more servers that set up, process, fail and are repaired.
 *
 * A promise of room cannot be taken back, so a lot may come to a server that is down. It waits
 * there, and moves to another that is free and up before work on it has begun.
 */
#include "models/factory/measure.h"
#include "models/types.h"

#include <hywarp/model.h>

typedef struct {
    const hw_formula *time;
    const hw_formula *setup;
    const hw_formula *time_to_failure;
    const hw_formula *time_to_repair;
    uint32_t servers;
    int wear;
    int route;
} machine_parameters;

/* A countdown that can pause. */
typedef struct {
    double left; /* while it pauses */
    double ends; /* HW_NEVER while it pauses */
} timer;

typedef enum { EMPTY, LOADED, SETTING_UP, PROCESSING, DONE } server_phase;

typedef struct {
    timer task;   /* the set-up or the processing */
    timer health; /* until it fails or, while it is down, until it is repaired */
    double kind;  /* NaN before its first lot */
    uint64_t failures;
    uint64_t ticket; /* orders the lots that are LOADED, and those that are DONE */
    hw_lot lot;
    server_phase phase;
    bool is_down;
} server;

typedef struct {
    hw_inlet inlet;
    hw_outlet outlet;
    hw_traffic traffic;
    hw_activity activity;
    hw_ref servers;
    uint64_t operations, setups, tickets;
    double failures;
} machine_state;

enum { IN = HW_ROOM_PORT + 1 };
enum { OUT, FAILED, REPAIRED };
enum { WHILE_BUSY, BY_CALENDAR };
enum { PARTS_HELD = HW_CONDITIONS, FAILURES };
/* Each server has two streams of its own, for failures and for repairs. */
enum { TIME_STREAM = HW_FIRST_FREE_STREAM, SETUP_STREAM, SERVER_STREAMS };
enum { MOST_SERVERS = 100000 };

static const machine_parameters *setup_of(const hw_context *context) {
    return hw_parameters(context);
}

static server *servers_of(hw_context *context, const machine_state *machine) {
    return hw_at(context, machine->servers);
}

static timer paused(double length) {
    return (timer){length, HW_NEVER};
}

static void run_timer(timer *clock, bool runs, double now) {
    if (runs && clock->ends == HW_NEVER) clock->ends = now + clock->left;
    if (!runs && clock->ends != HW_NEVER) *clock = paused(clock->ends - now);
}

static timer draw_health(hw_context *context, const server *one, uint32_t number) {
    const machine_parameters *setup = setup_of(context);
    if (!setup->time_to_failure) return paused(HW_NEVER);
    unsigned stream = SERVER_STREAMS + 2 * number;
    if (one->is_down)
        return paused(hw_draw_time(context, "time_to_repair", setup->time_to_repair, NULL,
                                   stream + 1, one->failures));
    return paused(hw_draw_time(context, "time_to_failure", setup->time_to_failure, NULL, stream,
                               one->failures));
}

static void fail_or_recover(hw_context *context, machine_state *machine, uint32_t number) {
    server *one = &servers_of(context, machine)[number];
    one->is_down = !one->is_down;
    one->failures += one->is_down;
    machine->failures += one->is_down && hw_is_measuring(context);
    one->health = draw_health(context, one, number);
    hw_emit(context, one->is_down ? FAILED : REPAIRED, number);
}

static void begin_processing(hw_context *context, machine_state *machine, server *one) {
    double arguments[HW_LOT_ARGUMENTS];
    hw_lot_arguments(context, one->lot, arguments);
    one->phase = PROCESSING;
    one->task = paused(hw_draw_time(context, "time", setup_of(context)->time, arguments,
                                    TIME_STREAM, machine->operations++));
}

static void begin(hw_context *context, machine_state *machine, server *one) {
    const hw_formula *setup = setup_of(context)->setup;
    double previous = one->kind;
    one->kind = hw_lot_parts(context, one->lot)->kind;
    if (!setup || isnan(previous) || previous == one->kind) {
        begin_processing(context, machine, one);
        return;
    }
    double arguments[HW_LOT_ARGUMENTS + 1] = {[HW_LOT_ARGUMENTS] = previous};
    hw_lot_arguments(context, one->lot, arguments);
    one->phase = SETTING_UP;
    one->task =
        paused(hw_draw_time(context, "setup", setup, arguments, SETUP_STREAM, machine->setups++));
}

static void end_task(hw_context *context, machine_state *machine, server *one) {
    if (one->phase == SETTING_UP) {
        begin_processing(context, machine, one);
        return;
    }
    hw_lot_count_step(context, one->lot);
    one->phase = DONE;
    one->task = paused(HW_NEVER);
    one->ticket = machine->tickets++;
}

static void handle_due_timers(hw_context *context, machine_state *machine) {
    for (uint32_t i = 0; i < setup_of(context)->servers; i++) {
        server *one = &servers_of(context, machine)[i];
        if (one->task.ends <= hw_now(context)) end_task(context, machine, one);
        if (one->health.ends <= hw_now(context)) fail_or_recover(context, machine, i);
    }
}

/* Lower is better: up with the kind, up and unused, up with another kind, down. */
static int unfitness(const server *one, double kind) {
    if (one->is_down) return 3;
    if (isnan(one->kind)) return 1;
    return one->kind == kind ? 0 : 2;
}

static server *best_empty_server(hw_context *context, const machine_state *machine, hw_lot lot) {
    double kind = hw_lot_parts(context, lot)->kind;
    server *servers = servers_of(context, machine), *best = NULL;
    for (uint32_t i = 0; i < setup_of(context)->servers; i++) {
        if (servers[i].phase != EMPTY) continue;
        if (!best || unfitness(&servers[i], kind) < unfitness(best, kind)) best = &servers[i];
    }
    return best;
}

static server *longest_in(hw_context *context, const machine_state *machine, server_phase phase) {
    server *servers = servers_of(context, machine), *first = NULL;
    for (uint32_t i = 0; i < setup_of(context)->servers; i++)
        if (servers[i].phase == phase && (!first || servers[i].ticket < first->ticket))
            first = &servers[i];
    return first;
}

static hw_lot unload(server *one) {
    hw_lot lot = one->lot;
    one->lot = (hw_lot){HW_NULL_REF};
    one->phase = EMPTY;
    return lot;
}

static void load(hw_context *context, machine_state *machine, server *one, hw_lot lot) {
    one->lot = lot;
    one->phase = LOADED;
    one->ticket = machine->tickets++;
    if (!one->is_down) begin(context, machine, one);
}

static void take(hw_context *context, machine_state *machine, const hw_message *message) {
    hw_lot lot = hw_inlet_take(context, &machine->inlet, message);
    if (lot.parts == HW_NULL_REF) return;
    hw_traffic_in(context, &machine->traffic, lot);
    server *one = best_empty_server(context, machine, lot);
    if (one)
        load(context, machine, one, lot);
    else
        hw_fail(context, "a part came for which it had promised no room");
}

static void pass_on(hw_context *context, machine_state *machine) {
    while (hw_outlet_is_clear(context, &machine->outlet)) {
        server *one = longest_in(context, machine, DONE);
        if (!one) return;
        hw_lot lot = unload(one);
        hw_traffic_out(context, &machine->traffic, lot);
        hw_outlet_send(context, &machine->outlet, lot);
    }
}

static void begin_waiting_lots(hw_context *context, machine_state *machine) {
    server *servers = servers_of(context, machine);
    for (uint32_t i = 0; i < setup_of(context)->servers; i++)
        if (servers[i].phase == LOADED && !servers[i].is_down) begin(context, machine, &servers[i]);
    for (server *stuck; (stuck = longest_in(context, machine, LOADED));) {
        server *other = best_empty_server(context, machine, stuck->lot);
        if (!other || other->is_down) return;
        load(context, machine, other, unload(stuck));
    }
}

static hw_condition condition_of(const server *one) {
    static const hw_condition while_up[] = {[EMPTY] = HW_STARVED,
                                            [LOADED] = HW_STARVED,
                                            [SETTING_UP] = HW_SETTING_UP,
                                            [PROCESSING] = HW_BUSY,
                                            [DONE] = HW_BLOCKED};
    return one->is_down ? HW_DOWN : while_up[one->phase];
}

static void settle(hw_context *context, machine_state *machine) {
    const machine_parameters *setup = setup_of(context);
    server *servers = servers_of(context, machine);
    uint32_t conditions[HW_CONDITIONS] = {0}, phases[DONE + 1] = {0};
    double now = hw_now(context), next = HW_NEVER;
    for (server *one = servers; one < servers + setup->servers; one++) {
        hw_condition condition = condition_of(one);
        run_timer(&one->task, condition == HW_BUSY || condition == HW_SETTING_UP, now);
        run_timer(&one->health, one->is_down || condition == HW_BUSY || setup->wear == BY_CALENDAR,
                  now);
        next = fmin(next, fmin(one->task.ends, one->health.ends));
        conditions[condition]++;
        phases[one->phase]++;
    }
    hw_schedule_at(context, next);
    hw_activity_set(context, &machine->activity, conditions);
    hw_outlet_settle(context, &machine->outlet, phases[DONE]);
    hw_inlet_settle(context, &machine->inlet, phases[EMPTY]);
}

static void react(hw_context *context, void *state, const hw_message *bag, size_t count) {
    machine_state *machine = state;
    if (machine->servers == HW_NULL_REF) return;
    handle_due_timers(context, machine);
    for (size_t i = 0; i < count; i++)
        if (bag[i].port != IN) hw_outlet_hear(context, &machine->outlet, &bag[i]);
    pass_on(context, machine);
    if (setup_of(context)->time_to_failure) begin_waiting_lots(context, machine);
    for (size_t i = 0; i < count; i++)
        if (bag[i].port == IN) take(context, machine, &bag[i]);
    settle(context, machine);
}

static void internal(hw_context *context, void *state) {
    react(context, state, NULL, 0);
}

static void init(hw_context *context, void *state) {
    const machine_parameters *setup = setup_of(context);
    machine_state *machine = state;
    machine->servers = hw_alloc(context, setup->servers * sizeof(server));
    if (machine->servers == HW_NULL_REF) return;
    for (uint32_t i = 0; i < setup->servers; i++) {
        server *one = &servers_of(context, machine)[i];
        one->kind = NAN;
        one->task = paused(HW_NEVER);
        one->health = draw_health(context, one, i);
    }
    hw_outlet_open(context, &machine->outlet, OUT, (hw_route)setup->route);
    settle(context, machine);
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    (void)context;
    const machine_state *machine = state;
    if (variable < HW_CONDITIONS) return machine->activity.in[variable].value;
    return variable == PARTS_HELD ? machine->traffic.held.value : machine->failures;
}

static void finish(hw_context *context, const void *state) {
    const machine_state *machine = state;
    double time = hw_measured_time(context) * setup_of(context)->servers;
    double down = hw_level_area(context, &machine->activity.in[HW_DOWN]);
    hw_traffic_report(context, &machine->traffic);
    hw_outlet_report(context, &machine->outlet);
    hw_activity_report(context, &machine->activity);
    hw_total_of(context, HW_OF_ARRAY, "failures", HW_SUM, machine->failures);
    hw_mean_of(context, HW_OF_ARRAY, "availability", time - down, time);
}

static bool is_always_negative(const hw_formula *formula) {
    double number = 0;
    return formula && hw_formula_is_constant(formula, &number) && number < 0;
}

static const char *check(const void *parameters) {
    const machine_parameters *setup = parameters;
    if (!setup->time) return "'time' must be a number or an expression";
    if (setup->servers < 1 || setup->servers > MOST_SERVERS)
        return "'servers' must be from 1 to 100000";
    if (!setup->time_to_failure != !setup->time_to_repair)
        return "give both 'time_to_failure' and 'time_to_repair', or neither";
    if (is_always_negative(setup->time) || is_always_negative(setup->setup) ||
        is_always_negative(setup->time_to_failure) || is_always_negative(setup->time_to_repair))
        return "its times must not be negative";
    return NULL;
}

static const char *const setup_arguments[] = {HW_LOT_ARGUMENT_NAMES, "previous", NULL};
static const char *const wears[] = {[WHILE_BUSY] = "busy", [BY_CALENDAR] = "calendar", NULL};

static const hw_parameter parameters[] = {
    {"time", HW_FORMULA, offsetof(machine_parameters, time), NULL,
     "the time to process a part or a batch", hw_lot_argument_names},
    {"servers", HW_COUNT, offsetof(machine_parameters, servers), "1", "how many work side by side"},
    {"setup", HW_FORMULA, offsetof(machine_parameters, setup), "",
     "the time to change a server to another kind; it may use previous", setup_arguments},
    {"time_to_failure", HW_FORMULA, offsetof(machine_parameters, time_to_failure), "",
     "of each server, from the start or from its repair"},
    {"time_to_repair", HW_FORMULA, offsetof(machine_parameters, time_to_repair), "",
     "of each server"},
    {"wear", HW_CHOICE, offsetof(machine_parameters, wear), "busy",
     "the time to failure passes only while it processes, or always", wears},
    HW_ROUTE_PARAMETER(machine_parameters),
    {NULL},
};

static const hw_port inputs[] = {
    HW_ROOM_INPUT, [IN] = {"in", "parts to process", false, HW_PARTS}, {NULL}};

static const hw_port outputs[] = {
    [OUT] = {"out", "processed parts", false, HW_PARTS},
    [FAILED] = {"failed", "a server fails; its number, from 0", true},
    [REPAIRED] = {"repaired", "a server is repaired; its number", true},
    {NULL},
};

static const hw_variable variables[] = {
    [HW_BUSY] = {"working", "servers that process"},
    [HW_SETTING_UP] = {"setting_up", "servers that change to another kind"},
    [HW_BLOCKED] = {"holding", "servers whose finished part has nowhere to go"},
    [HW_STARVED] = {"idle", "servers that wait for a part"},
    [HW_DOWN] = {"broken", "servers under repair"},
    [PARTS_HELD] = {"held", "the parts in it"},
    [FAILURES] = {"failures", "since the warm-up"},
    {NULL},
};

const hw_type hw_machine_type = {
    .version = HW_TYPE_VERSION,
    .name = "machine",
    .help = "a machine or a group of them, with set-ups, failures and repairs",
    .parameters = parameters,
    .inputs = inputs,
    .outputs = outputs,
    .variables = variables,
    .parameters_size = sizeof(machine_parameters),
    .state_size = sizeof(machine_state),
    .check = check,
    .init = init,
    .read = read_variable,
    .finish = finish,
    .internal = internal,
    .external = react,
    .confluent = react,
};
