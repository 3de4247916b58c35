/* The stand-ins for the callbacks of the equations, which must be pure functions of their point. */
#include "lp/check/checker.h"

/* A call, with its point or its span, and the bytes that it fills in. */
typedef struct {
    hw_call call;
    hw_point point;
    hw_span span;
    void *result;
    size_t size;
} evaluation;

static void evaluate(const evaluation *e) {
    const hw_type *type = e->call.type->real;
    switch (e->call.callback) {
    case HW_CALL_DERIVATIVES:
        type->derivatives(&e->point, e->result);
        break;
    case HW_CALL_GUARDS:
        type->guards(&e->point, e->result);
        break;
    case HW_CALL_SIGNAL:
        *(double *)e->result = type->signal(&e->point, e->call.item);
        break;
    case HW_CALL_LATCH:
        type->latch(&e->point, e->result);
        break;
    case HW_CALL_DERIVATIVE_BOUNDS:
        type->derivative_bounds(&e->span, e->result);
        break;
    case HW_CALL_GUARD_BOUNDS:
        type->guard_bounds(&e->span, e->result);
        break;
    default:
        *(hw_enclosure *)e->result = type->signal_bounds(&e->span, e->call.item);
    }
}

static void evaluate_twice(const evaluation *e) {
    hw_checker *checker = e->call.type->checker;
    hw_bytes *before = &checker->before.parts[HW_PART_STATE];
    hw_bytes *first = &checker->earlier.parts[HW_PART_STATE];
    if (!hw_bytes_set(before, e->result, e->size) || !hw_bytes_set(first, e->result, e->size))
        hw_kernel_fail(&checker->context->kernel, HW_NO_MEMORY);
    if (hw_checker_is_over(checker)) {
        evaluate(e);
        return;
    }
    hw_check_outside_before(&e->call);
    evaluate(e);
    if (!hw_check_outside_after(&e->call) || !hw_check_held_blocks(&e->call) || !e->size) return;
    memcpy(first->bytes, e->result, e->size);
    memcpy(e->result, before->bytes, e->size);
    evaluate(e);
    if (memcmp(first->bytes, e->result, e->size) != 0)
        hw_check_fault(&e->call, HW_ADVISE_SEARCH, "gave two answers for one point");
}

static const hw_checked_type *type_in(const void *data) {
    return data;
}

static evaluation evaluation_at(hw_callback callback, const hw_point *point, size_t item,
                                void *result, size_t size) {
    hw_checked_type *type = (hw_checked_type *)point->data;
    evaluation e = {{type, callback, type->kind->first + (hw_id)point->index, point->time,
                     point->parameters, callback == HW_CALL_LATCH ? NULL : point->mode,
                     .item = item},
                    *point,
                    .result = result,
                    .size = size};
    e.point.data = type->real->data;
    return e;
}

static void at_point(hw_callback callback, const hw_point *point, size_t item, void *result,
                     size_t size) {
    evaluation e = evaluation_at(callback, point, item, result, size);
    evaluate_twice(&e);
}

static void over_span(hw_callback callback, const hw_span *span, size_t item, hw_enclosure *result,
                      size_t count) {
    hw_checked_type *type = (hw_checked_type *)span->data;
    evaluation e = {{type, callback, type->kind->first + (hw_id)span->index, span->time.terms[0],
                     span->parameters, span->mode, .item = item},
                    .span = *span,
                    .result = result,
                    .size = count * sizeof *result};
    e.span.data = type->real->data;
    evaluate_twice(&e);
}

/* A flow that is at rest is asked only once, so the other times must be tried now. */
static void try_later_times(const hw_point *point, const double *dx, size_t size) {
    static const double DELAYS[] = {0.618, 618.03, 6.1803e8};
    hw_checked_type *type = (hw_checked_type *)point->data;
    hw_bytes *later = &type->checker->latest.parts[HW_PART_STATE];
    const hw_bytes *blank = &type->checker->before.parts[HW_PART_STATE];
    evaluation e = evaluation_at(HW_CALL_DERIVATIVES, point, 0, NULL, size);
    for (size_t i = 0; i < sizeof DELAYS / sizeof *DELAYS && !hw_checker_is_over(type->checker);
         i++) {
        if (!hw_bytes_set(later, blank->bytes, size)) {
            hw_kernel_fail(&type->checker->context->kernel, HW_NO_MEMORY);
            return;
        }
        e.result = later->bytes;
        e.point.time = point->time + DELAYS[i];
        evaluate(&e);
        if (memcmp(later->bytes, dx, size) != 0)
            hw_check_fault(&e.call, HW_ADVISE_NOT_AUTONOMOUS, "depends on the time");
    }
}

static void derivatives(const hw_point *point, double *dx) {
    const hw_type *real = type_in(point->data)->real;
    size_t size = real->continuous_count * sizeof *dx;
    at_point(HW_CALL_DERIVATIVES, point, 0, dx, size);
    if (real->autonomous && size > 0) try_later_times(point, dx, size);
}

static void guards(const hw_point *point, double *g) {
    at_point(HW_CALL_GUARDS, point, 0, g, type_in(point->data)->real->guard_count * sizeof *g);
}

static double signal_value(const hw_point *point, size_t output) {
    double value = 0;
    at_point(HW_CALL_SIGNAL, point, output, &value, sizeof value);
    return value;
}

static void latch(const hw_point *point, void *mode) {
    at_point(HW_CALL_LATCH, point, 0, mode, type_in(point->data)->kind->mode_size);
}

static const char *explain(const hw_point *point) {
    const hw_type *real = type_in(point->data)->real;
    hw_point own = *point;
    own.data = real->data;
    return real->explain(&own);
}

static void derivative_bounds(const hw_span *span, hw_enclosure *dx) {
    over_span(HW_CALL_DERIVATIVE_BOUNDS, span, 0, dx, type_in(span->data)->real->continuous_count);
}

static void guard_bounds(const hw_span *span, hw_enclosure *g) {
    over_span(HW_CALL_GUARD_BOUNDS, span, 0, g, type_in(span->data)->real->guard_count);
}

static hw_enclosure signal_bounds(const hw_span *span, size_t output) {
    hw_enclosure bounds = {.error = 0};
    over_span(HW_CALL_SIGNAL_BOUNDS, span, output, &bounds, 1);
    return bounds;
}

void hw_check_wrap_equations(hw_checked_type *type) {
    hw_type *own = &type->stand_in;
    if (own->derivatives) own->derivatives = derivatives;
    if (own->guards) own->guards = guards;
    if (own->signal) own->signal = signal_value;
    if (own->latch) own->latch = latch;
    if (own->explain) own->explain = explain;
    if (own->derivative_bounds) own->derivative_bounds = derivative_bounds;
    if (own->guard_bounds) own->guard_bounds = guard_bounds;
    if (own->signal_bounds) own->signal_bounds = signal_bounds;
}
