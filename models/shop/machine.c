/* A machine with its own queue. A job is a message whose value is the position of its operation.
 *
 * At one instant, steps of completions and steps of picks alternate. A job that is completed in one
 * step joins its next queue in the following one, and only then does any machine pick. An operation
 * of length zero is completed in the step after its pick, which starts another such round. A
 * machine that is invited to bid for operations puts off its pick until all of them are awarded.
 */
#include "models/shop/machine.h"

#include "models/shop/assignment.h"
#include "models/waiting.h"
#include "text/number.h"

/* PASSING holds an operation of length zero. */
typedef enum { IDLE, WORKING, COOLING, PASSING } machine_phase;

typedef struct {
    machine_phase phase;
    uint32_t operation;
} machine_mode;

typedef struct {
    machine_mode mode;
    hw_waiting_line queue;
    double queued_work;
    hw_shop_tenders tenders;
    double started_at; /* the operation in hand */
    uint32_t jobs_released;
    uint32_t jobs_finished;
    uint32_t cooldowns;
    double flow_time_total;
    double flow_time_max;
    double last_job_finished;
    double working_time; /* until `phase_since` */
    double phase_since;
} machine_state;

enum { STARTED, FINISHED, PAUSED, RESUMED };
enum { HEAT, WORK };
enum { WORK_DONE, TOO_HOT, COOL_ENOUGH, GUARD_COUNT };
enum { QUEUE, IS_WORKING, UTILISATION, FIRST_CONTINUOUS };

static void derivatives(const hw_point *point, double *dx) {
    const hw_machine_parameters *setup = point->parameters;
    double working = ((const machine_mode *)point->mode)->phase == WORKING;
    dx[HEAT] = (working - point->x[HEAT]) * setup->heat_rate;
    dx[WORK] = working * (1 - setup->heating.slowdown * point->x[HEAT]);
}

static void guards(const hw_point *point, double *g) {
    const hw_machine_parameters *setup = point->parameters;
    const machine_mode *mode = point->mode;
    if (mode->phase == WORKING) {
        g[WORK_DONE] = point->x[WORK] - setup->shop->operations[mode->operation].time;
        g[TOO_HOT] = point->x[HEAT] - setup->heating.pause_heat;
    } else if (mode->phase == COOLING) {
        g[COOL_ENOUGH] = setup->heating.resume_heat - point->x[HEAT];
    }
}

static double working_time_so_far(const hw_context *context, const machine_state *machine) {
    if (machine->mode.phase != WORKING) return machine->working_time;
    return machine->working_time + (hw_now(context) - machine->phase_since);
}

static void enter(const hw_context *context, machine_state *machine, machine_phase phase) {
    machine->working_time = working_time_so_far(context, machine);
    machine->phase_since = hw_now(context);
    machine->mode.phase = phase;
}

static const hw_shop_operation *operation_at(const hw_context *context, uint32_t position) {
    return &hw_shop_of(context)->operations[position];
}

static double release_of(const hw_shop_instance *shop, uint32_t job) {
    return shop->releases ? shop->releases[job] : 0;
}

static void report_job(hw_context *context, const machine_state *machine, unsigned output) {
    hw_emit(context, output, operation_at(context, machine->mode.operation)->job);
}

/* Operations lie in the order of their jobs, so a tie goes to the lowest job number. */
static void enqueue(hw_context *context, machine_state *machine, uint32_t position) {
    const hw_machine_parameters *setup = hw_parameters(context);
    const hw_shop_operation *operation = operation_at(context, position);
    double rank = hw_now(context);
    if (setup->rule == HW_SHOP_SPT) rank = operation->time;
    if (setup->rule == HW_SHOP_MWKR) rank = -operation->work_left;
    hw_waiting_add(context, &machine->queue, (hw_waiter){rank, position});
    machine->queued_work += operation->time;
}

static void pick(hw_context *context, machine_state *machine) {
    if (machine->queue.count == 0 || machine->tenders.count > 0) return;
    const hw_machine_parameters *setup = hw_parameters(context);
    machine->mode.operation = hw_waiting_take(context, &machine->queue).item;
    double time = operation_at(context, machine->mode.operation)->time;
    machine->queued_work = machine->queue.count > 0 ? machine->queued_work - time : 0;
    machine->started_at = hw_now(context);
    enter(context, machine, time > 0 ? WORKING : PASSING);
    report_job(context, machine, STARTED);
    if (!setup->thermal || time == 0) hw_schedule(context, time);
}

static void pass_job_on(hw_context *context, machine_state *machine) {
    const hw_shop_instance *shop = hw_shop_of(context);
    const hw_shop_operation *done = &shop->operations[machine->mode.operation];
    uint32_t next = done->first_alternative + done->alternative_count;
    if (next < shop->job_starts[done->job + 1]) {
        hw_shop_dispatch(context, next);
    } else {
        double flow_time = hw_now(context) - release_of(shop, done->job);
        machine->jobs_finished++;
        machine->flow_time_total += flow_time;
        machine->flow_time_max = fmax(machine->flow_time_max, flow_time);
        machine->last_job_finished = hw_now(context);
    }
}

static void add_to_schedule(hw_context *context, const machine_state *machine) {
    const hw_shop_instance *shop = hw_shop_of(context);
    const hw_shop_operation *done = &shop->operations[machine->mode.operation];
    const hw_table_entry row[] = {
        {shop->job_names ? shop->job_names[done->job] : NULL, done->job},
        {NULL, shop->step_numbers ? shop->step_numbers[machine->mode.operation] : done->step},
        {shop->machine_names ? shop->machine_names[done->machine] : NULL, done->machine},
        {NULL, machine->started_at},
        {NULL, hw_now(context)},
    };
    hw_table_row(context, row, sizeof row / sizeof *row);
}

static void complete(hw_context *context, machine_state *machine) {
    const hw_machine_parameters *setup = hw_parameters(context);
    if (setup->thermal) hw_continuous(context)[WORK] = 0;
    enter(context, machine, IDLE);
    report_job(context, machine, FINISHED);
    add_to_schedule(context, machine);
    pass_job_on(context, machine);
    if (machine->queue.count > 0) hw_schedule(context, 0);
}

/* Each job starts from the machine that is fastest at its first operation. A later release takes a
 * step of its own, so that the job arrives together with those that were completed just then. */
static void init(hw_context *context, void *state) {
    const hw_shop_instance *shop = hw_shop_of(context);
    machine_state *machine = state;
    for (uint32_t job = 0; job < shop->job_count; job++) {
        uint32_t first = hw_shop_fastest(shop, shop->job_starts[job]);
        if (shop->operations[first].machine != hw_index(context)) continue;
        machine->jobs_released++;
        if (release_of(shop, job) > 0) {
            hw_send(context, hw_self(context), HW_SHOP_RELEASE, release_of(shop, job), first);
        } else if (hw_shop_needs_bids(hw_parameters(context), first)) {
            hw_shop_dispatch(context, first);
        } else {
            enqueue(context, machine, first);
        }
    }
    if (machine->queue.count > 0) hw_schedule(context, 0);
}

static void internal(hw_context *context, void *state) {
    machine_state *machine = state;
    if (machine->mode.phase == IDLE) {
        pick(context, machine);
    } else if (machine->mode.phase == COOLING) {
        enter(context, machine, WORKING);
        report_job(context, machine, RESUMED);
    } else if (hw_time_is_up(context) || hw_guard_fired(context, WORK_DONE)) {
        complete(context, machine);
    } else {
        enter(context, machine, COOLING);
        report_job(context, machine, PAUSED);
        machine->cooldowns++;
    }
}

/* Bids and awards name the operations of other machines. */
static bool is_sound(const hw_context *context, const hw_message *message) {
    const hw_shop_instance *shop = hw_shop_of(context);
    return message->value >= 0 && message->value < shop->job_starts[shop->job_count] &&
           (message->port == HW_SHOP_BID || message->port == HW_SHOP_AWARD ||
            shop->operations[(uint32_t)message->value].machine == hw_index(context));
}

static void take(hw_context *context, machine_state *machine, const hw_message *message) {
    uint32_t position = (uint32_t)message->value;
    if (message->port == HW_SHOP_RELEASE) hw_shop_dispatch(context, position);
    if (message->port == HW_SHOP_BID) hw_shop_take_bid(context, &machine->tenders, message);
    if (message->port == HW_SHOP_JOB || (message->port == HW_SHOP_AWARD &&
                                         hw_shop_take_award(context, &machine->tenders, position)))
        enqueue(context, machine, position);
}

static void admit(hw_context *context, machine_state *machine, const hw_message *bag,
                  size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!is_sound(context, &bag[i])) {
            hw_fail(context,
                    "%s is no operation of this machine; only the shop's machines may send to its "
                    "inputs",
                    hw_number_text(bag[i].value).text);
            return;
        }
        take(context, machine, &bag[i]);
    }
    hw_shop_open_tenders(context, &machine->tenders, bag, count);
}

/* By nominal times, so heat is not foreseen. */
static double busy_until(hw_context *context, const machine_state *machine) {
    const hw_machine_parameters *setup = hw_parameters(context);
    if (machine->mode.phase == IDLE) return hw_now(context);
    double time = operation_at(context, machine->mode.operation)->time;
    if (!setup->thermal) return machine->started_at + time;
    return hw_now(context) + (time - hw_continuous(context)[WORK]);
}

static void bid(hw_context *context, machine_state *machine) {
    if (machine->tenders.count > 0)
        hw_shop_bid(context, &machine->tenders,
                    busy_until(context, machine) + machine->queued_work);
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    machine_state *machine = state;
    admit(context, machine, bag, count);
    if (machine->mode.phase == IDLE) pick(context, machine);
    bid(context, machine);
}

/* The arrivals of a step take part in its pick. */
static void confluent(hw_context *context, void *state, const hw_message *bag, size_t count) {
    admit(context, state, bag, count);
    internal(context, state);
    bid(context, state);
}

static double utilisation(const hw_context *context, const machine_state *machine) {
    return hw_now(context) > 0 ? working_time_so_far(context, machine) / hw_now(context) : 0;
}

static double read_variable(hw_context *context, const void *state, size_t variable) {
    const machine_state *machine = state;
    if (variable == QUEUE) return machine->queue.count;
    if (variable == IS_WORKING) return machine->mode.phase == WORKING;
    if (variable == UTILISATION) return utilisation(context, machine);
    return hw_continuous(context)[variable - FIRST_CONTINUOUS];
}

static void finish(hw_context *context, const void *state) {
    const machine_state *machine = state;
    double busy = utilisation(context, machine);
    hw_total(context, "jobs", HW_SUM, machine->jobs_released);
    hw_total(context, "jobs_finished", HW_SUM, machine->jobs_finished);
    hw_total(context, "cooldowns", HW_SUM, machine->cooldowns);
    hw_total(context, "flow_time_total", HW_SUM, machine->flow_time_total);
    hw_total(context, "flow_time_max", HW_MAX, machine->flow_time_max);
    if (hw_shop_of(context)->releases)
        hw_total(context, "last_finish", HW_MAX, machine->last_job_finished);
    hw_total(context, "utilisation", HW_SUM, busy / (double)hw_array_size(context));
    hw_total(context, "utilisation_max", HW_MAX, busy);
}

static const char *const schedule_columns[] = {"job", "operation", "machine", "start", "end", NULL};
static const hw_output_table schedule = {"schedule", schedule_columns, "shop"};

static const hw_port inputs[] = {
    [HW_SHOP_JOB] = {"job", "a job from another machine"},
    [HW_SHOP_RELEASE] = {"release", "a job enters the shop"},
    [HW_SHOP_INVITATION] = {"invitation", "an operation that this machine could do is ready"},
    [HW_SHOP_BID] = {"bid", "when a machine would finish such an operation"},
    [HW_SHOP_AWARD] = {"award", "which machine gets it"},
    {NULL},
};

static const hw_port outputs[] = {
    [STARTED] = {"started", "an operation starts; the job's number, from 0"},
    [FINISHED] = {"finished", "an operation is complete; the job's number", true},
    [PAUSED] = {"paused", "the machine is too hot; the job's number", true},
    [RESUMED] = {"resumed", "the machine has cooled; the job's number", true},
    {NULL},
};

#define COMMON_VARIABLES                                                                          \
    [QUEUE] = {"queue", "jobs waiting"}, [IS_WORKING] = {"working", "1 while it works on a job"}, \
    [UTILISATION] = {"utilisation", "the share of the time so far in which it worked"}

static const hw_variable ideal_variables[] = {COMMON_VARIABLES, {NULL}};

static const hw_variable thermal_variables[] = {
    COMMON_VARIABLES,
    [FIRST_CONTINUOUS + HEAT] = {"heat", "from 0 towards 1"},
    [FIRST_CONTINUOUS + WORK] = {"work", "done on the present operation, in nominal time"},
    {NULL},
};

static const char *const guard_names[GUARD_COUNT] = {
    [WORK_DONE] = "work done", [TOO_HOT] = "too hot", [COOL_ENOUGH] = "cool enough"};

const hw_type hw_ideal_machine_type = {
    .version = HW_TYPE_VERSION,
    .name = "ideal_machine",
    .help = "a machine of a job shop that takes the nominal times",
    .inputs = inputs,
    .outputs = outputs,
    .variables = ideal_variables,
    .parameters_size = sizeof(hw_machine_parameters),
    .state_size = sizeof(machine_state),
    .init = init,
    .read = read_variable,
    .finish = finish,
    .internal = internal,
    .external = external,
    .confluent = confluent,
    .table = &schedule,
};

const hw_type hw_thermal_machine_type = {
    .version = HW_TYPE_VERSION,
    .name = "thermal_machine",
    .help = "a machine of a job shop that slows as it heats, and pauses to cool",
    .inputs = inputs,
    .outputs = outputs,
    .variables = thermal_variables,
    .parameters_size = sizeof(hw_machine_parameters),
    .state_size = sizeof(machine_state),
    .init = init,
    .read = read_variable,
    .finish = finish,
    .internal = internal,
    .external = external,
    .confluent = confluent,
    .table = &schedule,
    .continuous_count = 2,
    .guard_count = GUARD_COUNT,
    .mode_size = sizeof(machine_mode),
    .guard_names = guard_names,
    .derivatives = derivatives,
    .guards = guards,
};
