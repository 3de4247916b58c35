#include "models/factory/passage.h"

const hw_port hw_passage_inputs[] = {
    HW_ROOM_INPUT,
    [HW_PASSAGE_IN] = {"in", "lots arrive", false, HW_PARTS},
    {NULL},
};

const hw_port hw_passage_outputs[] = {
    [HW_PASSAGE_OUT] = {"out", "a lot leaves; the number of its first part", false, HW_PARTS},
    {NULL},
};

void hw_passage_open(hw_context *context, hw_passage *passage, int route) {
    hw_outlet_open(context, &passage->outlet, HW_PASSAGE_OUT, (hw_route)route);
}

void hw_passage_receive(hw_context *context, hw_passage *passage, const hw_message *bag,
                        size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (bag[i].port == HW_ROOM_PORT) hw_outlet_hear(context, &passage->outlet, &bag[i]);
        if (bag[i].port != HW_PASSAGE_IN) continue;
        hw_lot lot = hw_inlet_take(context, &passage->inlet, &bag[i]);
        if (lot.parts == HW_NULL_REF) continue;
        hw_traffic_in(context, &passage->traffic, lot);
        hw_lot_line_add(context, &passage->lots, lot);
    }
}

void hw_passage_send(hw_context *context, hw_passage *passage, hw_lot lot) {
    hw_traffic_out(context, &passage->traffic, lot);
    hw_outlet_send(context, &passage->outlet, lot);
}

bool hw_passage_send_first(hw_context *context, hw_passage *passage) {
    if (!hw_outlet_is_clear(context, &passage->outlet)) return false;
    hw_passage_send(context, passage, hw_lot_line_take(context, &passage->lots));
    return true;
}

void hw_passage_settle(hw_context *context, hw_passage *passage, uint32_t ready, uint32_t room) {
    hw_outlet_settle(context, &passage->outlet, ready);
    hw_inlet_settle(context, &passage->inlet, room);
}

double hw_passage_draw_time(hw_context *context, const hw_passage *passage, const char *parameter,
                            const hw_formula *formula, unsigned stream, uint64_t *turn) {
    double arguments[HW_LOT_ARGUMENTS];
    hw_lot_arguments(context, hw_lot_line_at(context, &passage->lots, 0), arguments);
    return hw_draw_time(context, parameter, formula, arguments, stream, (*turn)++);
}

void hw_passage_count_step(hw_context *context, const hw_passage *passage, uint32_t position) {
    hw_lot_count_step(context, hw_lot_line_at(context, &passage->lots, position));
}

void hw_passage_set_condition(const hw_context *context, hw_passage *passage,
                              hw_condition condition) {
    uint32_t counts[HW_CONDITIONS] = {0};
    counts[condition] = 1;
    hw_activity_set(context, &passage->activity, counts);
}

void hw_passage_report(hw_context *context, const hw_passage *passage) {
    hw_traffic_report(context, &passage->traffic);
    hw_outlet_report(context, &passage->outlet);
    hw_activity_report(context, &passage->activity);
}
