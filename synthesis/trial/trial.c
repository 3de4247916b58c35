/* It is an ordinary sequential run, but that each behaviour is wrapped in one that looks on. */
#include "synthesis/trial/trial.h"

#include "run/run.h"
#include "synthesis/trial/observer.h"

#include <hywarp/modelfile.h>

enum { MOST_CALLS = 100000 }; /* of the behaviours */

typedef struct {
    hw_trial result;
    hw_observer observer;
    hw_behaviour *behaviours; /* the real ones, by id */
    hw_stamp step;            /* of the transitions that are not judged yet */
    size_t calls;
    bool has_halted;
} onlooker;

static onlooker *onlooker_of(hw_context *context) {
    return ((hw_run *)((char *)context - offsetof(hw_run, context)))->onlooker;
}

static void end_step(onlooker *o, bool is_start) {
    if (o->observer.breach) return;
    hw_observer_end_step(&o->observer, is_start);
    o->result.time = o->step.time;
}

static void count_call(onlooker *o, hw_kernel *kernel) {
    if (o->has_halted || (++o->calls < MOST_CALLS && !o->observer.breach)) return;
    hw_kernel_halt(kernel, (hw_stamp){nextafter(kernel->now.time, INFINITY), HW_TICK_PROBE});
    o->has_halted = true;
}

static bool handle(void *host, hw_process *process, hw_event *const *bag, size_t count) {
    hw_context *context = host;
    onlooker *o = onlooker_of(context);
    hw_stamp now = context->kernel.now;
    bool is_transition = o->behaviours[process->id].handle(host, process, bag, count);
    if (is_transition && !context->failed && context->kernel.status == HW_OK) {
        if (now.time != o->step.time || now.tick != o->step.tick) end_step(o, false);
        o->step = now;
        hw_observer_read(&o->observer, context);
    }
    count_call(o, &context->kernel);
    return is_transition;
}

/* A motion without events must use up the work too. */
static bool search(void *host, hw_process *process, double time) {
    hw_context *context = host;
    onlooker *o = onlooker_of(context);
    bool has_arrived = o->behaviours[process->id].search(host, process, time);
    count_call(o, &context->kernel);
    return has_arrived;
}

static void look_on(hw_run *run) {
    onlooker *o = run->onlooker;
    const hw_population *population = &run->population;
    o->behaviours = hw_arena_alloc(&o->observer.arena, population->id_count, sizeof(hw_behaviour));
    if (!o->behaviours || !hw_observer_open(&o->observer, population)) {
        hw_failure_note(&run->failure, HW_NO_MEMORY);
        return;
    }
    for (size_t i = 0; i < population->own_count; i++) {
        hw_process *process = population->own[i];
        o->behaviours[process->id] = *process->behaviour;
        hw_kernel_visit(&run->context.kernel, process, hw_process_stamp(process));
        hw_context_enter(&run->context, process, HW_IN_READ);
        hw_observer_read(&o->observer, &run->context);
    }
    end_step(o, true);
    /* Only now, since the elements of an array share theirs. */
    for (size_t i = 0; i < population->own_count; i++) {
        hw_behaviour *behaviour = (hw_behaviour *)population->own[i]->behaviour;
        behaviour->handle = handle;
        if (behaviour->search) behaviour->search = search;
    }
}

static void execute(onlooker *o, hw_run *run) {
    run->onlooker = o;
    run->on_started = look_on;
    hw_run_set(run, "state-events", "presimulate");
    if (hw_run_execute(run) == HW_OK) end_step(o, false);
    o->result.failure = run->failure;
    o->result.breach = o->observer.breach;
    o->result.breach_from = o->observer.breach_from;
    if (o->result.breach) return;
    o->result.time = hw_run_end_time(run);
    o->result.is_cut_short = o->has_halted;
}

hw_trial hw_trial_run(const char *closed_loop, const hw_objectives *objectives) {
    onlooker o = {.observer = {objectives}};
    hw_model *model = hw_model_new();
    if (model) hw_model_load(model, closed_loop, NULL); /* the run takes over a failure */
    hw_run *run = model ? hw_run_new(model, MPI_COMM_SELF) : NULL;
    if (run)
        execute(&o, run);
    else
        hw_failure_note(&o.result.failure, HW_NO_MEMORY);
    hw_run_free(run);
    hw_model_free(model);
    hw_arena_free(&o.observer.arena);
    return o.result;
}
