#include "models/shop/assignment.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    uint32_t own; /* this machine's alternative */
    /* The rest is used by the machine that takes the bids. */
    uint32_t bids;
    uint32_t best;
    double best_finish;
} tender;

static hw_id machine_of(const hw_context *context, uint32_t position) {
    hw_id first_machine = hw_self(context) - (hw_id)hw_index(context);
    return first_machine + hw_shop_of(context)->operations[position].machine;
}

static bool is_faster(const hw_shop_operation *one, const hw_shop_operation *other) {
    return one->time != other->time ? one->time < other->time : one->machine < other->machine;
}

bool hw_shop_needs_bids(const hw_machine_parameters *setup, uint32_t position) {
    return setup->assign == HW_SHOP_EARLIEST &&
           setup->shop->operations[position].alternative_count > 1;
}

uint32_t hw_shop_fastest(const hw_shop_instance *shop, uint32_t position) {
    const hw_shop_operation *operations = shop->operations;
    uint32_t first = operations[position].first_alternative;
    uint32_t fastest = first;
    for (uint32_t i = first + 1; i < first + operations[first].alternative_count; i++)
        if (is_faster(&operations[i], &operations[fastest])) fastest = i;
    return fastest;
}

void hw_shop_dispatch(hw_context *context, uint32_t position) {
    const hw_shop_instance *shop = hw_shop_of(context);
    if (!hw_shop_needs_bids(hw_parameters(context), position)) {
        uint32_t fastest = hw_shop_fastest(shop, position);
        hw_send(context, machine_of(context, fastest), HW_SHOP_JOB, 0, fastest);
        return;
    }
    uint32_t first = shop->operations[position].first_alternative;
    for (uint32_t i = first; i < first + shop->operations[first].alternative_count; i++)
        hw_send(context, machine_of(context, i), HW_SHOP_INVITATION, 0, i);
}

static bool append(hw_context *context, hw_shop_tenders *tenders, uint32_t own) {
    if (tenders->count == tenders->capacity) {
        uint32_t capacity = 2 * tenders->capacity + 4;
        hw_ref block = hw_resize(context, tenders->block, capacity * sizeof(tender));
        if (block == HW_NULL_REF) return false;
        tenders->block = block;
        tenders->capacity = capacity;
    }
    ((tender *)hw_at(context, tenders->block))[tenders->count++] = (tender){own};
    return true;
}

static int by_job(const void *first, const void *second) {
    const tender *a = first;
    const tender *b = second;
    return (a->own > b->own) - (a->own < b->own);
}

void hw_shop_open_tenders(hw_context *context, hw_shop_tenders *tenders, const hw_message *bag,
                          size_t count) {
    uint32_t before = tenders->count;
    for (size_t i = 0; i < count; i++)
        if (bag[i].port == HW_SHOP_INVITATION && !append(context, tenders, (uint32_t)bag[i].value))
            return;
    if (tenders->count > before + 1)
        qsort((tender *)hw_at(context, tenders->block) + before, tenders->count - before,
              sizeof(tender), by_job);
}

void hw_shop_bid(hw_context *context, hw_shop_tenders *tenders, double free_at) {
    if (tenders->count == 0 || tenders->has_bid) return;
    uint32_t own = ((const tender *)hw_at(context, tenders->block))->own;
    const hw_shop_operation *operation = &hw_shop_of(context)->operations[own];
    double finish = free_at + operation->time;
    hw_send_data(context, machine_of(context, operation->first_alternative), HW_SHOP_BID, 0, own,
                 &finish, sizeof finish);
    tenders->has_bid = true;
}

static tender *find(hw_context *context, const hw_shop_tenders *tenders, uint32_t own) {
    tender *open = hw_at(context, tenders->block);
    for (uint32_t i = 0; i < tenders->count; i++)
        if (open[i].own == own) return &open[i];
    return NULL;
}

void hw_shop_take_bid(hw_context *context, hw_shop_tenders *tenders, const hw_message *bid) {
    const hw_shop_operation *operations = hw_shop_of(context)->operations;
    uint32_t bidder = (uint32_t)bid->value;
    uint32_t first = operations[bidder].first_alternative;
    tender *open = find(context, tenders, first);
    if (!open || bid->size != sizeof(double)) {
        hw_fail(context, "a bid came uninvited; only the shop's machines may send to its inputs");
        return;
    }
    double finish = *(const double *)bid->data;
    if (open->bids++ == 0 || finish < open->best_finish ||
        (finish == open->best_finish && is_faster(&operations[bidder], &operations[open->best]))) {
        open->best = bidder;
        open->best_finish = finish;
    }
    if (open->bids != operations[first].alternative_count) return;
    for (uint32_t i = first; i < first + open->bids; i++)
        hw_send(context, machine_of(context, i), HW_SHOP_AWARD, 0, open->best);
}

bool hw_shop_take_award(hw_context *context, hw_shop_tenders *tenders, uint32_t winner) {
    const hw_shop_operation *operations = hw_shop_of(context)->operations;
    tender *open = hw_at(context, tenders->block);
    if (!tenders->has_bid ||
        operations[open->own].first_alternative != operations[winner].first_alternative) {
        hw_fail(context, "an award came without a bid; only the shop's machines may send to its "
                         "inputs");
        return false;
    }
    bool has_won = open->own == winner;
    memmove(open, open + 1, --tenders->count * sizeof *open);
    tenders->has_bid = false;
    return has_won;
}
