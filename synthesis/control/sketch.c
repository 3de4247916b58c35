#include "synthesis/control/sketch.h"

#include "support/grow.h"
#include "synthesis/control/control.h"

#include <stdlib.h>

static size_t size_for(size_t parts, size_t clocks) {
    return sizeof(hw_sketch) + (parts + clocks * clocks) * sizeof(int64_t);
}

static void *allocate(hw_composite *plant, size_t size) {
    void *memory = malloc(size);
    if (!memory) hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    return memory;
}

hw_sketch *hw_sketch_of(hw_composite *plant, uint32_t state) {
    const int64_t *row = hw_rows_at(&plant->states, state);
    hw_zone zone = hw_composite_zone_of(plant, state);
    size_t parts = plant->net->part_count;
    hw_sketch *sketch = allocate(plant, size_for(parts, zone.size));
    if (!sketch) return NULL;
    *sketch = (hw_sketch){.message_count = (size_t)row[HW_MESSAGE_COUNT_WORD],
                          .most_in_route = plant->is_sparing ? 1 : HW_MAX_LINK_MESSAGES,
                          .flooded_route = HW_NONE,
                          .notice = HW_HIDDEN,
                          .part_count = parts,
                          .clock_count = zone.size};
    for (size_t i = 0; i < sketch->message_count; i++) {
        const int64_t *words = row + HW_FIRST_MESSAGE_WORD + HW_MESSAGE_WORDS * i;
        sketch->messages[i] =
            (hw_mail){(uint32_t)words[0], (uint32_t)(HW_FIRST_PART_CLOCK + parts + i),
                      (hw_stage)words[2], hw_word_number(words[1])};
    }
    memcpy(sketch->words, hw_rows_at(&plant->globals, (size_t)row[HW_GLOBAL_WORD]),
           parts * sizeof *row);
    memcpy(sketch->words + parts, zone.bounds, zone.size * zone.size * sizeof *row);
    return sketch;
}

hw_sketch *hw_sketch_copy(hw_composite *plant, const hw_sketch *sketch) {
    size_t size = size_for(sketch->part_count, sketch->clock_count);
    hw_sketch *copy = allocate(plant, size);
    return copy ? memcpy(copy, sketch, size) : NULL;
}

hw_tick_span hw_route_delay(const hw_composite *plant, uint32_t route) {
    return route < plant->net->link_count ? plant->timing.links[route] : (hw_tick_span){0, 0};
}

void hw_sketch_post(hw_sketch *sketch, uint32_t route, double value, hw_stage stage) {
    size_t held = 0;
    for (size_t i = 0; i < sketch->message_count; i++)
        held += sketch->messages[i].route == route && sketch->messages[i].stage == stage;
    if (held >= sketch->most_in_route || sketch->message_count == HW_MAX_MESSAGES)
        sketch->flooded_route = route;
    else
        sketch->messages[sketch->message_count++] = (hw_mail){route, 0, stage, value};
}

bool hw_sketch_is_behind(const hw_sketch *sketch, size_t message, hw_stage stage) {
    for (size_t i = 0; i < message; i++)
        if (sketch->messages[i].route == sketch->messages[message].route &&
            sketch->messages[i].stage == stage)
            return true;
    return false;
}

bool hw_sketch_note(const hw_sketch *sketch, hw_composite *plant, hw_rows *seen, bool *is_new) {
    size_t length = sketch->part_count + sketch->clock_count * sketch->clock_count;
    size_t known = seen->count;
    if (known >= hw_composite_allowance(plant))
        return hw_composite_stop(plant, HW_TOO_MANY_TIMED_STATES);
    int64_t *words =
        allocate(plant, (length + 2 + HW_MESSAGE_WORDS * sketch->message_count) * sizeof *words);
    if (!words) return false;
    memcpy(words, sketch->words, length * sizeof *words);
    words[length++] = sketch->notice;
    words[length++] = sketch->flooded_route;
    for (size_t i = 0; i < sketch->message_count; i++) {
        words[length++] = sketch->messages[i].route;
        words[length++] = hw_number_word(sketch->messages[i].value);
        words[length++] = sketch->messages[i].stage;
    }
    uint32_t row = hw_composite_add_row(plant, seen, words, length);
    free(words);
    *is_new = row == known;
    return row != HW_NONE;
}

static bool is_link(const hw_composite *plant, uint32_t route) {
    return route < plant->net->link_count;
}

static uint32_t add_label(const hw_sketch *sketch, hw_composite *plant) {
    int64_t words[HW_MESSAGE_WORDS * HW_MAX_MESSAGES] = {0};
    size_t length = 0;
    for (size_t i = 0; sketch->notice >= HW_COMMANDED && i < sketch->message_count; i++) {
        const hw_mail *message = &sketch->messages[i];
        bool leaves = message->stage == HW_UNDER_WAY;
        if (leaves && (message->clock || !is_link(plant, message->route))) continue;
        words[length++] = message->route;
        words[length++] = hw_number_word(message->value);
        words[length++] = leaves;
    }
    return hw_composite_add_row(plant, &plant->labels, words, length);
}

/* Those that remain, by route and then by age, so that equal states are equal rows. */
static size_t sort_messages(const hw_sketch *sketch, hw_mail *sorted) {
    size_t count = 0;
    for (size_t i = 0; i < sketch->message_count; i++) {
        if (sketch->messages[i].stage == HW_TAKEN) continue;
        size_t place = count++;
        for (; place && sorted[place - 1].route > sketch->messages[i].route; place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = sketch->messages[i];
    }
    return count;
}

/* Of sorted messages. Returns how many are left. */
static size_t blur_middles(const hw_composite *plant, hw_mail *messages, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        hw_mail message = messages[i];
        if (kept && messages[kept - 1].route == message.route && i + 1 < count &&
            messages[i + 1].route == message.route && hw_route_delay(plant, message.route).latest)
            message.stage = HW_BLURRED;
        bool is_known = false;
        for (size_t k = 0; message.stage == HW_BLURRED && k < kept; k++)
            is_known |= messages[k].stage == HW_BLURRED && messages[k].route == message.route &&
                        messages[k].value == message.value;
        if (!is_known) messages[kept++] = message;
    }
    return kept;
}

static void find_uses(const hw_sketch *sketch, const hw_composite *plant, hw_intent plan,
                      const hw_mail *messages, size_t count, hw_clock_use *uses) {
    int64_t horizon = sketch->notice == HW_HIDDEN ? plan.horizon : -1;
    bool has_instant =
        plan.keeps_instant || (plan.starts_instant && sketch->notice == HW_COMMANDED);
    uses[HW_CONTROLLER_CLOCK] = (hw_clock_use){horizon, horizon};
    uses[HW_INSTANT_CLOCK] = (hw_clock_use){-1, has_instant ? 0 : -1};
    uses += HW_FIRST_PART_CLOCK;
    for (size_t p = 0; p < sketch->part_count; p++)
        *uses++ = plant->timing.parts[p][sketch->words[p]].use;
    for (size_t i = 0; i < count; i++) {
        hw_tick_span delay = hw_route_delay(plant, messages[i].route);
        uses[i] = messages[i].stage == HW_UNDER_WAY ? (hw_clock_use){delay.earliest, delay.latest}
                                                    : (hw_clock_use){-1, -1};
    }
}

static void copy_zone(const hw_sketch *sketch, const hw_mail *messages, hw_zone zone) {
    hw_zone old = hw_sketch_zone(sketch);
    size_t fixed = HW_FIRST_PART_CLOCK + sketch->part_count;
    for (size_t i = 0; i < zone.size; i++) {
        const int64_t *row = old.bounds + old.size * (i < fixed ? i : messages[i - fixed].clock);
        for (size_t j = 0; j < zone.size; j++)
            zone.bounds[i * zone.size + j] = row[j < fixed ? j : messages[j - fixed].clock];
    }
}

static uint32_t add_state(const hw_sketch *sketch, hw_composite *plant, hw_intent plan,
                          uint32_t global, uint32_t position) {
    hw_mail messages[HW_MAX_MESSAGES] = {0};
    size_t count = sort_messages(sketch, messages);
    if (plant->is_rough) count = blur_middles(plant, messages, count);
    size_t clocks = HW_FIRST_PART_CLOCK + sketch->part_count + count;
    size_t start = HW_FIRST_MESSAGE_WORD + HW_MESSAGE_WORDS * count;
    int64_t *words = allocate(plant, (start + clocks * clocks) * sizeof *words);
    hw_clock_use *uses = allocate(plant, clocks * sizeof *uses);
    uint32_t state = HW_NONE;
    if (words && uses) {
        words[HW_GLOBAL_WORD] = global;
        words[HW_POSITION_WORD] = position;
        words[HW_MESSAGE_COUNT_WORD] = (int64_t)count;
        for (size_t i = 0; i < count; i++) {
            int64_t *message = words + HW_FIRST_MESSAGE_WORD + HW_MESSAGE_WORDS * i;
            message[0] = messages[i].route;
            message[1] = hw_number_word(messages[i].value);
            message[2] = messages[i].stage;
        }
        hw_zone zone = {words + start, clocks};
        copy_zone(sketch, messages, zone);
        find_uses(sketch, plant, plan, messages, count, uses);
        hw_zone_widen(zone, uses);
        state = hw_composite_add_state(plant, words, start + clocks * clocks);
    }
    free(words);
    free(uses);
    return state;
}

bool hw_sketch_finish(const hw_sketch *sketch, hw_composite *plant, uint32_t state, hw_intent plan,
                      hw_steps *steps) {
    uint32_t from = hw_composite_global_of(plant, state),
             to = hw_composite_add_global(plant, sketch->words);
    hw_timed_step step = {.to = HW_NONE, .notice = sketch->notice, .is_obeyed = sketch->is_obeyed};
    step.label = add_label(sketch, plant);
    if (to == HW_NONE || step.label == HW_NONE) return false;
    step.judgement.position = (uint32_t)hw_rows_at(&plant->states, state)[HW_POSITION_WORD];
    if (!hw_step_is_hearing(&step))
        step.judgement = hw_judge_step(plant, from, to, step.judgement.position);
    if (!step.judgement.breach && sketch->flooded_route != HW_NONE)
        step.judgement = (hw_judgement){HW_FLOODED, sketch->flooded_route};
    step.state = add_state(sketch, plant, plan, to, step.judgement.position);
    if (step.state == HW_NONE) return false;
    if (from != to && hw_composite_add_row(plant, &plant->diagram,
                                           (int64_t[]){from, to, step.label}, 3) == HW_NONE)
        return false;
    if (!HW_RESERVE(steps->items, steps->capacity, steps->count + 1))
        return hw_composite_stop(plant, HW_OUT_OF_MEMORY);
    steps->items[steps->count++] = step;
    return true;
}
