/* The equations of a fusion: the signals first, then each member with its share of the vectors. */
#include "lp/fusion.h"

static hw_point point_of(const hw_member *member, const hw_point *all) {
    const hw_fusion *fusion = all->data;
    return (hw_point){member->component->parameters,
                      (const char *)all->mode + member->mode_offset,
                      member->index,
                      all->time,
                      all->x + member->offsets.state,
                      fusion->u + member->offsets.signal_input,
                      member->type->data,
                      hw_kind_of(member->component)->cache};
}

static hw_span span_of(const hw_member *member, const hw_span *all) {
    const hw_fusion *fusion = all->data;
    return (hw_span){member->component->parameters,
                     (const char *)all->mode + member->mode_offset,
                     member->index,
                     all->time,
                     all->x + member->offsets.state,
                     fusion->u_bounds + member->offsets.signal_input,
                     member->type->data,
                     hw_kind_of(member->component)->cache};
}

void hw_fusion_propagate(const hw_point *point) {
    const hw_fusion *fusion = point->data;
    for (size_t i = 0; i < fusion->source_count; i++) {
        const hw_source *source = &fusion->sources[i];
        hw_point own = point_of(source->member, point);
        double value = source->member->type->signal(&own, source->output);
        for (size_t j = 0; j < source->target_count; j++) fusion->u[source->targets[j]] = value;
    }
}

static void propagate_bounds(const hw_span *span) {
    const hw_fusion *fusion = span->data;
    for (size_t i = 0; i < fusion->source_count; i++) {
        const hw_source *source = &fusion->sources[i];
        hw_enclosure bounds = {.error = INFINITY};
        if (source->is_bounded) {
            hw_span own = span_of(source->member, span);
            bounds = source->member->type->signal_bounds(&own, source->output);
        }
        for (size_t j = 0; j < source->target_count; j++)
            fusion->u_bounds[source->targets[j]] = bounds;
    }
}

static void derivatives(const hw_point *point, double *dx) {
    const hw_fusion *fusion = point->data;
    hw_fusion_propagate(point);
    for (size_t i = 0; i < fusion->member_count; i++) {
        const hw_member *member = &fusion->members[i];
        if (!member->type->continuous_count) continue;
        hw_point own = point_of(member, point);
        member->type->derivatives(&own, dx + member->offsets.state);
    }
}

static void guards(const hw_point *point, double *g) {
    const hw_fusion *fusion = point->data;
    hw_fusion_propagate(point);
    for (size_t i = 0; i < fusion->member_count; i++) {
        const hw_member *member = &fusion->members[i];
        if (!member->type->guards) continue;
        hw_point own = point_of(member, point);
        member->type->guards(&own, g + member->offsets.guard);
    }
}

static void latch(const hw_point *point, void *mode) {
    const hw_fusion *fusion = point->data;
    hw_fusion_propagate(point);
    for (size_t i = 0; i < fusion->member_count; i++) {
        const hw_member *member = &fusion->members[i];
        if (!member->type->latch) continue;
        hw_point own = point_of(member, point);
        member->type->latch(&own, (char *)mode + member->mode_offset);
    }
}

static void guard_bounds(const hw_span *span, hw_enclosure *g) {
    const hw_fusion *fusion = span->data;
    propagate_bounds(span);
    for (size_t i = 0; i < fusion->member_count; i++) {
        const hw_member *member = &fusion->members[i];
        if (!member->type->guard_bounds || !member->has_bounded_inputs) continue;
        hw_span own = span_of(member, span);
        member->type->guard_bounds(&own, g + member->offsets.guard);
    }
}

static void derivative_bounds(const hw_span *span, hw_enclosure *dx) {
    const hw_fusion *fusion = span->data;
    propagate_bounds(span);
    for (size_t i = 0; i < fusion->member_count; i++) {
        const hw_member *member = &fusion->members[i];
        if (!member->type->derivative_bounds || !member->has_bounded_inputs) continue;
        hw_span own = span_of(member, span);
        member->type->derivative_bounds(&own, dx + member->offsets.state);
    }
}

const char *hw_fusion_explain(const hw_point *point, hw_id *culprit) {
    const hw_fusion *fusion = point->data;
    for (size_t i = 0; i < fusion->member_count; i++) {
        const hw_member *member = &fusion->members[i];
        hw_point own = point_of(member, point);
        const char *cause = member->type->explain ? member->type->explain(&own) : NULL;
        if (!cause) continue;
        *culprit = member->component->process.id;
        return cause;
    }
    return NULL;
}

void hw_fusion_define_equations(hw_fusion *fusion) {
    hw_type *type = &fusion->type;
    type->data = fusion;
    for (size_t i = 0; i < fusion->member_count; i++) {
        const hw_member *member = &fusion->members[i];
        const hw_type *own = member->type;
        if (hw_is_combined(own)) type->derivatives = derivatives;
        if (own->guards) type->guards = guards;
        if (own->latch) type->latch = latch;
        if (own->guard_bounds && member->has_bounded_inputs) type->guard_bounds = guard_bounds;
        if (own->derivative_bounds) type->derivative_bounds = derivative_bounds;
        type->time_varying |= own->time_varying;
        type->irrevocable |= own->irrevocable;
    }
}
