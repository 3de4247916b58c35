/* A machine with its own queue. A job is a message whose value is the position of its operation.
 *
 * At one instant, steps of completions and steps of picks alternate. A job that is completed in one
 * step joins its next queue in the following one, and only then does any machine pick. An operation
 * of length zero is completed in the step after its pick, which starts another such round.
 */
#include "models/shop/machine.h"

#include "models/waiting.h"

/* PASSING holds an operation of length zero. */
typedef enum { IDLE, WORKING, COOLING, PASSING } machine_phase;

typedef struct {
    machine_phase phase;
    uint32_t operation;
} machine_mode;

typedef struct {
    machine_mode mode;
    hw_waiting_line queue;
    uint32_t jobs_released;
    uint32_t jobs_finished;
    uint32_t cooldowns;
    double flow_time_total;
    double last_job_finished;
    double working_time; /* until `phase_since` */
    double phase_since;
} machine_state;

enum { JOB };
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
    return &((const hw_machine_parameters *)hw_parameters(context))->shop->operations[position];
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
}

static void pick(hw_context *context, machine_state *machine) {
    if (machine->queue.count == 0) return;
    const hw_machine_parameters *setup = hw_parameters(context);
    machine->mode.operation = hw_waiting_take(context, &machine->queue).item;
    double time = operation_at(context, machine->mode.operation)->time;
    enter(context, machine, time > 0 ? WORKING : PASSING);
    report_job(context, machine, STARTED);
    if (!setup->thermal || time == 0) hw_schedule(context, time);
}

static void pass_job_on(hw_context *context, machine_state *machine) {
    const hw_shop_instance *shop = ((const hw_machine_parameters *)hw_parameters(context))->shop;
    uint32_t next = machine->mode.operation + 1;
    if (next < shop->job_starts[shop->operations[next - 1].job + 1]) {
        hw_id first_machine = hw_self(context) - (hw_id)hw_index(context);
        hw_send(context, first_machine + shop->operations[next].machine, JOB, 0, next);
    } else {
        machine->jobs_finished++;
        machine->flow_time_total += hw_now(context);
        machine->last_job_finished = hw_now(context);
    }
}

static void complete(hw_context *context, machine_state *machine) {
    const hw_machine_parameters *setup = hw_parameters(context);
    if (setup->thermal) hw_continuous(context)[WORK] = 0;
    enter(context, machine, IDLE);
    report_job(context, machine, FINISHED);
    pass_job_on(context, machine);
    if (machine->queue.count > 0) hw_schedule(context, 0);
}

static void init(hw_context *context, void *state) {
    const hw_shop_instance *shop = ((const hw_machine_parameters *)hw_parameters(context))->shop;
    machine_state *machine = state;
    size_t self = hw_index(context);
    for (uint32_t job = 0; job < shop->job_count; job++) {
        if (shop->operations[shop->job_starts[job]].machine != self) continue;
        enqueue(context, machine, shop->job_starts[job]);
        machine->jobs_released++;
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

static bool is_own_operation(const hw_context *context, double position) {
    const hw_shop_instance *shop = ((const hw_machine_parameters *)hw_parameters(context))->shop;
    return position >= 0 && position < shop->job_starts[shop->job_count] &&
           shop->operations[(uint32_t)position].machine == hw_index(context);
}

static void admit(hw_context *context, machine_state *machine, const hw_message *bag,
                  size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (is_own_operation(context, bag[i].value))
            enqueue(context, machine, (uint32_t)bag[i].value);
        else
            hw_fail(context,
                    "%g is no operation of this machine; only the shop's machines may send to its "
                    "input",
                    bag[i].value);
    }
}

static void external(hw_context *context, void *state, const hw_message *bag, size_t count) {
    machine_state *machine = state;
    admit(context, machine, bag, count);
    if (machine->mode.phase == IDLE) pick(context, machine);
}

/* The arrivals of a step take part in its pick. */
static void confluent(hw_context *context, void *state, const hw_message *bag, size_t count) {
    admit(context, state, bag, count);
    internal(context, state);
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
    hw_total(context, "flow_time_max", HW_MAX, machine->last_job_finished);
    hw_total(context, "utilisation", HW_SUM, busy / (double)hw_array_size(context));
    hw_total(context, "utilisation_max", HW_MAX, busy);
}

static const hw_port inputs[] = {[JOB] = {"job", "a job from another machine"}, {NULL}};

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
    .continuous_count = 2,
    .guard_count = GUARD_COUNT,
    .mode_size = sizeof(machine_mode),
    .guard_names = guard_names,
    .derivatives = derivatives,
    .guards = guards,
};
