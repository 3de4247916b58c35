/* What stations share whose lots go from `in` to `out` in the order of their arrival. */
#ifndef HW_MODELS_FACTORY_PASSAGE_H
#define HW_MODELS_FACTORY_PASSAGE_H

#include "models/factory/lot_line.h"
#include "models/factory/measure.h"

enum { HW_PASSAGE_IN = HW_ROOM_PORT + 1, HW_PASSAGE_INPUTS };
enum { HW_PASSAGE_OUT };
extern const hw_port hw_passage_inputs[];
extern const hw_port hw_passage_outputs[];

typedef struct {
    hw_inlet inlet;
    hw_outlet outlet;
    hw_lot_line lots;
    hw_traffic traffic;
    hw_activity activity;
} hw_passage;

void hw_passage_open(hw_context *context, hw_passage *passage, int route);
/* Handles the messages on `room` and `in`. New lots join the line. */
void hw_passage_receive(hw_context *context, hw_passage *passage, const hw_message *bag,
                        size_t count);
/* The outlet must be clear, and the lot no longer in the line. */
void hw_passage_send(hw_context *context, hw_passage *passage, hw_lot lot);
/* Sends the first lot of the line if the outlet is clear, and says whether it was. */
bool hw_passage_send_first(hw_context *context, hw_passage *passage);
/* Ends a transition. `ready` lots wait to leave, and `room` places are free. */
void hw_passage_settle(hw_context *context, hw_passage *passage, uint32_t ready, uint32_t room);

/* hw_draw_time with the first lot's arguments. It counts the turn. */
double hw_passage_draw_time(hw_context *context, const hw_passage *passage, const char *parameter,
                            const hw_formula *formula, unsigned stream, uint64_t *turn);
/* Adds an operation to the `steps` of the lot at a position in the line. */
void hw_passage_count_step(hw_context *context, const hw_passage *passage, uint32_t position);
void hw_passage_set_condition(const hw_context *context, hw_passage *passage,
                              hw_condition condition);

/* In `finish`: its traffic and its outlet and, if it has ever set a condition, its activity. */
void hw_passage_report(hw_context *context, const hw_passage *passage);

#endif
