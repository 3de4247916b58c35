#include "synthesis/files/answers.h"

#include "text/number.h"

/* The nearest other values of a sensor; infinite where there is none. */
typedef struct {
    double below, above;
} neighbours;

static void note_outputs(neighbours *found, const hw_net_transition *transition, uint32_t port,
                         double value) {
    for (size_t i = 0; i < transition->output_count; i++) {
        hw_net_message sent = transition->outputs[i];
        if (sent.port == port && sent.value < value) found->below = fmax(found->below, sent.value);
        if (sent.port == port && sent.value > value) found->above = fmin(found->above, sent.value);
    }
}

static neighbours find_neighbours(const hw_net_part *part, uint32_t port, double value) {
    neighbours found = {-HW_NEVER, HW_NEVER};
    for (const hw_net_state *state = part->states; state < part->states + part->state_count;
         state++)
        for (size_t i = 0; i < state->transition_count; i++)
            note_outputs(&found, &state->transitions[i], port, value);
    return found;
}

/* What a sampled part sends may carry the solver's error, and any part may pass that on. */
static bool may_be_inexact(hw_model *model, const hw_net *net, uint32_t part) {
    bool *is_inexact = hw_model_alloc(model, net->part_count, sizeof *is_inexact);
    if (!is_inexact) return true;
    for (size_t i = 0; i < net->part_count; i++) is_inexact[i] = net->parts[i].samples > 0;
    for (bool has_spread = true; has_spread;) {
        has_spread = false;
        for (const hw_net_link *link = net->links; link < net->links + net->link_count; link++)
            if (is_inexact[link->from.part] && !is_inexact[link->to.part])
                has_spread = is_inexact[link->to.part] = true;
    }
    return is_inexact[part];
}

static const char *nearest_condition(hw_model *model, neighbours other, double value) {
    hw_number_buffer low = hw_number_text((other.below + value) / 2);
    hw_number_buffer high = hw_number_text((other.above + value) / 2);
    if (isinf(other.below)) return hw_model_format(model, "value < %s", high.text);
    if (isinf(other.above)) return hw_model_format(model, "value >= %s", low.text);
    return hw_model_format(model, "value >= %s and value < %s", low.text, high.text);
}

const char *hw_answer_condition(hw_model *model, const hw_net *net, const hw_expectation *answer) {
    hw_net_port sensor = net->sensors[answer->sensor];
    const hw_net_part *part = &net->parts[sensor.part];
    neighbours other = find_neighbours(part, sensor.port, answer->value);
    if (isinf(other.below) && isinf(other.above)) return "";
    const char *condition =
        may_be_inexact(model, net, sensor.part)
            ? nearest_condition(model, other, answer->value)
            : hw_model_format(model, "value == %s", hw_number_text(answer->value).text);
    return condition ? condition : "";
}
