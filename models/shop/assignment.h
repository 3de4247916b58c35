/* Choosing the machine of an operation, with no central dispatcher.
 *
 * A job that is ready invites the machines that could do its next operation. Each bids the time at
 * which it would finish it, to the first of them, which tells all who has won. A machine bids on
 * one operation at a time, so each bid counts what it has won before. All machines order their
 * invitations alike, by step and then by job, so none waits for another in a circle.
 */
#ifndef HW_MODELS_SHOP_ASSIGNMENT_H
#define HW_MODELS_SHOP_ASSIGNMENT_H

#include "models/shop/machine.h"

/* The invitations that a machine has open. Starts as zeros, and belongs in its state. */
typedef struct {
    hw_ref block;
    uint32_t count;
    uint32_t capacity;
    bool has_bid; /* on the first */
} hw_shop_tenders;

/* Whether the machine of this operation, or of one of its alternatives, is to be found by bids. */
bool hw_shop_needs_bids(const hw_machine_parameters *setup, uint32_t position);
/* The alternative with the shortest time; of several, that of the lowest machine. */
uint32_t hw_shop_fastest(const hw_shop_instance *shop, uint32_t position);
/* Sends a ready job on, to arrive in the next step. */
void hw_shop_dispatch(hw_context *context, uint32_t position);

/* Takes the invitations of a bag. */
void hw_shop_open_tenders(hw_context *context, hw_shop_tenders *tenders, const hw_message *bag,
                          size_t count);
/* Bids, unless it has already. `free_at` is when all the machine's work would be done. */
void hw_shop_bid(hw_context *context, hw_shop_tenders *tenders, double free_at);
void hw_shop_take_bid(hw_context *context, hw_shop_tenders *tenders, const hw_message *bid);
/* Closes the first tender. Returns whether this machine has won it. */
bool hw_shop_take_award(hw_context *context, hw_shop_tenders *tenders, uint32_t winner);

#endif
