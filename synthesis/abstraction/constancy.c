/* Checking that a part with a foreign type does the same at another time and with another seed. Its
 * code cannot be read, as an automaton's can, so each state is tried twice. */
#include "support/digest.h"
#include "synthesis/abstraction/chart.h"

/* Far from 0 and from round numbers, and yet near enough to leave times their digits. */
#define LATER 1234567.890625
#define TIME_TOLERANCE 1e-4
#define CLOCK_RESOLUTION 1e-8

typedef struct {
    uint64_t digest; /* of the discrete values and the ports that have sent */
    double time;
    double next_timer;
} outcome;

/* With a NULL input, the part's own next event. */
static bool try_once(hw_chart *chart, const hw_chart_state *state, const hw_net_message *input,
                     outcome *result) {
    hw_bench *bench = &chart->bench;
    const hw_plant_part *part = bench->part;
    *result = (outcome){0};
    if (!hw_bench_restore(bench, state->moment, state->moment->timers)) return false;
    if (input) {
        bool is_passive = part->continuous_count == 0 && state->deadline == INFINITY;
        double time = is_passive ? 2 * bench->origin : bench->origin;
        if (!hw_bench_advance(bench, time) || !hw_bench_deliver(bench, time, *input)) return false;
    } else {
        double end = fmin(bench->origin + 2 * state->deadline + 1, hw_bench_due(bench));
        if (!hw_bench_advance(bench, end) || hw_bench_due(bench) > end) return true;
        result->time = hw_bench_due(bench) - bench->origin;
        if (!hw_bench_fire(bench)) return false;
    }
    for (size_t i = 0; i < part->value_count; i++)
        result->digest = hw_digest_number(result->digest, bench->after->values[i]);
    for (size_t i = 0; i < bench->output_count; i++)
        result->digest = hw_digest_word(result->digest, bench->outputs[i].port + 1);
    for (size_t i = 0; i < part->timer_count; i++)
        if (bench->after->timers[i] < INFINITY) result->next_timer += bench->after->timers[i];
    return true;
}

static bool is_same_time(double a, double b) {
    return fabs(a - b) <= TIME_TOLERANCE * a + CLOCK_RESOLUTION;
}

static bool is_constant(hw_chart *chart, uint32_t position, const hw_net_message *input) {
    hw_bench *bench = &chart->bench;
    const hw_chart_state *state = &chart->states[position];
    outcome first, second;
    if (!try_once(chart, state, input, &first)) return false;
    bench->origin = LATER;
    bench->plant->context.seed++;
    bool has_run = try_once(chart, state, input, &second);
    bench->plant->context.seed--;
    bench->origin = 0;
    if (!hw_plant_is_ok(bench->plant)) return false;
    return (has_run && first.digest == second.digest && is_same_time(first.time, second.time) &&
            is_same_time(first.next_timer, second.next_timer)) ||
           hw_plant_refuse(bench->plant, bench->part,
                           "what it does in the state \"%s\" depends on the time or on the seed",
                           hw_chart_state_name(chart, position));
}

bool hw_chart_check_constancy(hw_chart *chart) {
    const hw_plant_part *part = chart->bench.part;
    for (uint32_t state = 0; state < chart->state_count; state++) {
        if (chart->states[state].deadline < INFINITY && !is_constant(chart, state, NULL))
            return false;
        for (uint32_t port = 0; port < part->input_count; port++)
            for (size_t i = 0; i < part->inputs[port].value_count; i++)
                if (!is_constant(chart, state,
                                 &(hw_net_message){port, part->inputs[port].values[i]}))
                    return false;
    }
    return true;
}
