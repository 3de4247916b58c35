#include "synthesis/abstraction/chart.h"

#include "support/digest.h"
#include "support/grow.h"

bool hw_chart_open(hw_chart *chart, bool is_sampled) {
    hw_bench *bench = &chart->bench;
    const hw_plant_part *part = bench->part;
    chart->is_sampled = is_sampled;
    bench->allows_drawn_delays = !is_sampled;
    chart->key_size = part->value_count + part->timer_count + part->guard_count;
    chart->key = hw_plant_alloc(bench->plant, &bench->arena, chart->key_size, sizeof *chart->key);
    for (size_t i = 0; i < part->output_count; i++) part->outputs[i].value_count = 0;
    return chart->key && hw_bench_open(bench);
}

void hw_chart_close(hw_chart *chart) {
    for (size_t i = 0; i < chart->state_count; i++) {
        free(chart->states[i].transitions);
        free(chart->states[i].entries.numbers);
    }
    free(chart->states);
    free(chart->index.slots);
    hw_bench_close(&chart->bench);
    *chart = (hw_chart){.bench = {chart->bench.plant, chart->bench.part}};
}

/* Writes the key. Which guards hold tells the block, also where no mode does. */
uint64_t hw_chart_digest(hw_chart *chart, const hw_moment *moment) {
    const hw_plant_part *part = chart->bench.part;
    double *key = chart->key;
    for (size_t i = 0; i < part->value_count; i++) *key++ = moment->values[i];
    for (size_t i = 0; i < part->timer_count; i++) {
        double left = moment->timers[i];
        *key++ = chart->is_sampled && left > 0 && left < INFINITY ? 1 : left;
    }
    for (size_t i = 0; i < part->guard_count; i++)
        *key++ =
            moment->guards[i].fired && !chart->is_sampled ? 2 : moment->guards[i].held_until > 0;
    uint64_t digest = 0;
    for (size_t i = 0; i < chart->key_size; i++) digest = hw_digest_number(digest, chart->key[i]);
    return digest;
}

static uint64_t hash_of_state(const void *states, size_t position) {
    const hw_chart_state *state = (const hw_chart_state *)states + position;
    return state->digest + state->entrance.digest;
}

static bool add_state(hw_chart *chart, const hw_moment *moment, uint64_t digest,
                      hw_entrance entrance) {
    hw_bench *bench = &chart->bench;
    hw_plant *plant = bench->plant;
    if (chart->state_count == HW_MAX_PART_STATES)
        return hw_plant_refuse(
            plant, bench->part,
            "it has more than %d states, such as \"%s\". Look for a counter without end, a "
            "variable that is set from a continuous state, or timers that never meet again",
            HW_MAX_PART_STATES, hw_chart_state_name(chart, HW_MAX_PART_STATES - 1));
    double *key = hw_plant_alloc(plant, &bench->arena, chart->key_size, sizeof *key);
    const hw_moment *copy = hw_moment_copy(bench, &bench->arena, moment);
    if (!key || !copy ||
        !hw_plant_has_memory(
            plant, HW_RESERVE(chart->states, chart->state_capacity, chart->state_count + 1)))
        return false;
    memcpy(key, chart->key, chart->key_size * sizeof *key);
    chart->states[chart->state_count++] = (hw_chart_state){copy, key, digest, entrance, INFINITY};
    return hw_plant_has_memory(plant, hw_position_index_add(&chart->index, chart->state_count - 1,
                                                            hash_of_state, chart->states));
}

bool hw_chart_find(hw_chart *chart, const hw_moment *moment, hw_entrance entrance,
                   uint32_t *state) {
    uint64_t digest = hw_chart_digest(chart, moment);
    uint64_t cursor = digest + entrance.digest;
    for (size_t i = 0; hw_position_index_next(&chart->index, &cursor, &i);) {
        const hw_chart_state *known = &chart->states[i];
        *state = (uint32_t)i;
        if (known->entrance.digest == entrance.digest &&
            memcmp(known->key, chart->key, chart->key_size * sizeof *chart->key) == 0)
            return true;
    }
    *state = (uint32_t)chart->state_count;
    return add_state(chart, moment, digest, entrance);
}

static bool same_message(hw_net_message a, hw_net_message b) {
    return a.port == b.port && a.value == b.value;
}

static bool are_alike(const hw_net_transition *a, const hw_net_transition *b) {
    if (a->is_external != b->is_external || !same_message(a->input, b->input) ||
        a->next != b->next || a->keeps_clock != b->keeps_clock ||
        a->output_count != b->output_count)
        return false;
    for (size_t i = 0; i < a->output_count; i++)
        if (!same_message(a->outputs[i], b->outputs[i])) return false;
    return true;
}

static bool keep_outputs(hw_bench *bench, hw_net_transition *transition) {
    hw_net_message *outputs =
        hw_plant_alloc(bench->plant, &bench->arena, bench->output_count, sizeof *outputs);
    for (size_t i = 0; outputs && i < bench->output_count; i++) {
        outputs[i] = bench->outputs[i];
        hw_plant_port *port = &bench->part->outputs[outputs[i].port];
        if (port->is_heard) hw_plant_note_value(bench->plant, bench->part, port, outputs[i].value);
    }
    transition->outputs = outputs;
    return hw_plant_is_ok(bench->plant);
}

bool hw_chart_join(hw_chart *chart, uint32_t from, hw_net_transition transition) {
    hw_bench *bench = &chart->bench;
    hw_chart_state *state = &chart->states[from];
    transition.outputs = bench->outputs;
    transition.output_count = bench->output_count;
    for (size_t i = 0; i < state->transition_count; i++) {
        if (!are_alike(&state->transitions[i], &transition)) continue;
        hw_window_cover(&state->transitions[i].window, transition.window);
        chart->joined = i;
        return true;
    }
    if (!keep_outputs(bench, &transition) ||
        !hw_plant_has_memory(bench->plant,
                             HW_RESERVE(state->transitions, state->transition_capacity,
                                        state->transition_count + 1)))
        return false;
    chart->joined = state->transition_count++;
    state->transitions[chart->joined] = transition;
    return true;
}
