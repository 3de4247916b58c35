/* Functions that find, match and sort numbers. */
#include "models/grid/matpower/functions.h"

#include <math.h>
#include <stdlib.h>

enum { WORK_PER_SORTED = 300 };

static bool count_nonzero(hw_m *m, const hw_m_value *value, size_t *count) {
    for (size_t i = 0; i < hw_m_count(value); i++) *count += value->numbers[i] != 0;
    return hw_m_spend(m, 2 * hw_m_count(value));
}

static bool nonzeros(hw_m *m, const hw_m_call *call) {
    size_t count = 0;
    return count_nonzero(m, call->arguments, &count) &&
           hw_m_scalar(m, HW_M_REAL, (double)count, call->results);
}

static bool make_list(hw_m *m, bool as_row, size_t count, hw_m_value *list) {
    return hw_m_make(m, HW_M_REAL, as_row ? 1 : count, as_row ? count : 1, list);
}

static bool find(hw_m *m, const hw_m_call *call) {
    const hw_m_value *from = call->arguments;
    size_t count = 0;
    double most = INFINITY;
    if (!count_nonzero(m, from, &count) ||
        (call->count == 2 && !hw_m_need_scalar(m, from + 1, "the count for 'find'", &most)))
        return false;
    if (!(most >= 1 && most == floor(most)))
        return HW_M_FAIL(m, "the count for 'find' must be a whole number from 1");
    if (most < (double)count) count = (size_t)most;
    for (size_t i = 0; i < call->wanted; i++) {
        if (!make_list(m, from->rows == 1, count, &call->results[i])) return false;
        if (count == 0 && from->rows <= 1 && from->rows == from->columns)
            call->results[i].rows = call->results[i].columns = 0;
    }
    for (size_t at = 0, found = 0; found < count && call->wanted > 0; at++) {
        if (from->numbers[at] == 0) continue;
        size_t column = call->wanted == 2 ? at / from->rows : 0;
        if (call->wanted == 2) call->results[1].numbers[found] = (double)column + 1;
        call->results[0].numbers[found++] = (double)(at - column * from->rows) + 1;
    }
    return true;
}

typedef struct {
    double number;
    size_t position;
} ranked;

/* Stable, with NaN last. */
static int compare_ranked(const void *first, const void *second) {
    const ranked *a = first;
    const ranked *b = second;
    if (a->number < b->number || (!isnan(a->number) && isnan(b->number))) return -1;
    if (a->number > b->number || (isnan(a->number) && !isnan(b->number))) return 1;
    return (a->position > b->position) - (a->position < b->position);
}

static ranked *rank(hw_m *m, const hw_m_value *value) {
    size_t count = hw_m_count(value);
    if (!hw_m_spend(m, WORK_PER_SORTED * count)) return NULL;
    ranked *order = hw_m_allocate(m, HW_M_TEMPORARY, count, sizeof *order);
    if (!order) return NULL;
    for (size_t i = 0; i < count; i++) order[i] = (ranked){value->numbers[i], i};
    qsort(order, count, sizeof *order, compare_ranked);
    return order;
}

/* The first position of the number, counted from 1, or 0. */
static size_t look_up(const ranked *order, size_t count, double number) {
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (order[middle].number < number) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < count && order[low].number == number ? order[low].position + 1 : 0;
}

static bool sort(hw_m *m, const hw_m_call *call) {
    const hw_m_value *from = call->arguments;
    if (!hw_m_is_vector(from) && hw_m_count(from) > 0)
        return HW_M_FAIL(m, "'sort' is supported for vectors only");
    const ranked *order = rank(m, from);
    hw_m_value positions = {0};
    if (!order || !hw_m_make(m, from->kind, from->rows, from->columns, call->results) ||
        !hw_m_make(m, HW_M_REAL, from->rows, from->columns, &positions))
        return false;
    for (size_t i = 0; i < hw_m_count(from); i++) {
        call->results->numbers[i] = order[i].number;
        positions.numbers[i] = (double)order[i].position + 1;
    }
    if (call->wanted == 2) call->results[1] = positions;
    return true;
}

static bool is_member(hw_m *m, const hw_m_call *call) {
    const hw_m_value *from = &call->arguments[0];
    const hw_m_value *set = &call->arguments[1];
    const ranked *order = rank(m, set);
    hw_m_value positions = {0};
    if (!order || !hw_m_spend(m, WORK_PER_SORTED * hw_m_count(from)) ||
        !hw_m_make(m, HW_M_LOGICAL, from->rows, from->columns, call->results) ||
        !hw_m_make(m, HW_M_REAL, from->rows, from->columns, &positions))
        return false;
    for (size_t i = 0; i < hw_m_count(from); i++) {
        positions.numbers[i] = (double)look_up(order, hw_m_count(set), from->numbers[i]);
        call->results->numbers[i] = positions.numbers[i] > 0;
    }
    if (call->wanted == 2) call->results[1] = positions;
    return true;
}

/* The distinct numbers of the first argument, in order, without those of the second. */
static bool distinct(hw_m *m, const hw_m_call *call) {
    const hw_m_value *from = call->arguments;
    const hw_m_value *without = call->count == 2 ? from + 1 : &(hw_m_value){0};
    ranked *order = rank(m, from);
    const ranked *excluded = rank(m, without);
    if (!order || !excluded) return false;
    size_t count = 0;
    for (size_t i = 0; i < hw_m_count(from); i++) {
        bool repeated = count > 0 && order[count - 1].number == order[i].number;
        if (!repeated && !look_up(excluded, hw_m_count(without), order[i].number))
            order[count++] = order[i];
    }
    if (!make_list(m, from->rows == 1, count, call->results)) return false;
    call->results->kind = from->kind;
    for (size_t i = 0; i < count; i++) call->results->numbers[i] = order[i].number;
    return true;
}

const hw_m_function hw_m_search_functions[] = {
    {"find", find, 1, 2, 2, true},
    {"nnz", nonzeros, 1, 1, 1, true},
    {"sort", sort, 1, 1, 2, true},
    {"ismember", is_member, 2, 2, 2, true},
    {"unique", distinct, 1, 1, 1, true},
    {"setdiff", distinct, 2, 2, 1, true},
    {NULL},
};
