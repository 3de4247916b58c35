/* A segment is stored as its restart point, its last anchor before GVT, and what its search has
 * learnt. The steps since that anchor are taken again, to the same bits. */
#include "lp/combined.h"
#include "lp/stored.h"

_Static_assert(sizeof(hw_method) == 4 && sizeof(hw_finding_kind) == 4 &&
                   sizeof(hw_step_outcome) == 4 && sizeof(unsigned) == 4,
               "checkpoints hold fields of these sizes");

/* A bool with any other byte in it is undefined. */
static void archive_flag(hw_archive *archive, bool *flag) {
    uint8_t byte = archive->reads ? 0 : *flag;
    HW_ARCHIVE(archive, byte);
    archive->failed |= byte > 1;
    *flag = byte == 1;
}

static void archive_guard(hw_archive *archive, hw_guard *guard) {
    HW_ARCHIVE(archive, guard->level);
    HW_ARCHIVE(archive, guard->held_until);
    HW_ARCHIVE(archive, guard->value);
    HW_ARCHIVE(archive, guard->depth);
    HW_ARCHIVE(archive, guard->first_value);
    HW_ARCHIVE(archive, guard->rounding);
    HW_ARCHIVE(archive, guard->least_rounding);
    HW_ARCHIVE(archive, guard->first_rounding);
    archive_flag(archive, &guard->unsettled);
    archive_flag(archive, &guard->first_unsettled);
    archive_flag(archive, &guard->off);
    archive_flag(archive, &guard->fired);
}

static void archive_search(hw_archive *archive, hw_segment *segment) {
    hw_frontier *frontier = &segment->frontier;
    HW_ARCHIVE(archive, segment->searched);
    HW_ARCHIVE(archive, frontier->tau);
    HW_ARCHIVE(archive, frontier->step_end);
    HW_ARCHIVE(archive, frontier->first_stride);
    HW_ARCHIVE(archive, frontier->stride);
    HW_ARCHIVE(archive, frontier->next_stride);
    HW_ARCHIVE(archive, frontier->blind_pieces);
    for (size_t i = 0; i < segment->trajectory.system.type->guard_count; i++)
        archive_guard(archive, &segment->guards[i]);
}

static void archive_finding(hw_archive *archive, hw_segment *segment) {
    uint32_t guard = archive->reads ? 0 : (uint32_t)segment->finding.guard;
    HW_ARCHIVE(archive, segment->due.time);
    HW_ARCHIVE(archive, segment->due.tick);
    HW_ARCHIVE(archive, segment->failure);
    HW_ARCHIVE(archive, segment->finding.kind);
    archive_flag(archive, &segment->finding.faint);
    HW_ARCHIVE(archive, segment->finding.tau);
    HW_ARCHIVE(archive, guard);
    segment->finding.guard = guard;
}

static void archive_inheritance(hw_archive *archive, hw_segment *segment) {
    HW_ARCHIVE(archive, segment->slack);
    HW_ARCHIVE(archive, segment->pace);
    HW_ARCHIVE(archive, segment->zeno.interval);
    HW_ARCHIVE(archive, segment->zeno.rush);
    HW_ARCHIVE(archive, segment->zeno.shrinks);
    HW_ARCHIVE(archive, segment->zeno.guard);
    archive_flag(archive, &segment->zeno.is_vanishing);
}

static void archive_anchor(hw_archive *archive, hw_anchor *anchor, size_t size) {
    HW_ARCHIVE(archive, anchor->tau);
    HW_ARCHIVE(archive, anchor->h);
    HW_ARCHIVE(archive, anchor->steps_before);
    HW_ARCHIVE(archive, anchor->method);
    HW_ARCHIVE(archive, anchor->jumpy_legs);
    hw_archive_bytes(archive, anchor->x, size * sizeof(double));
}

/* A bridge is a straight line. */
static void archive_bridge(hw_archive *archive, hw_step *bridge, size_t size) {
    HW_ARCHIVE(archive, bridge->start);
    HW_ARCHIVE(archive, bridge->end);
    hw_archive_bytes(archive, bridge->coefficients, 2 * size * sizeof(double));
}

static void archive_fixed_part(hw_archive *archive, hw_segment *segment) {
    archive_anchor(archive, &segment->trajectory.first_anchor, segment->trajectory.system.size);
    archive_inheritance(archive, segment);
    archive_search(archive, segment);
    archive_finding(archive, segment);
}

void hw_segment_store(hw_context *context, hw_archive *archive) {
    hw_segment *segment = context->whole->process.attachment;
    hw_trajectory *trajectory = &segment->trajectory;
    HW_ARCHIVE(archive, trajectory->system.origin);
    hw_archive_put(archive, trajectory->system.mode, hw_kind_of(context->whole)->mode_size);
    archive_fixed_part(archive, segment);
    hw_anchor *anchor = hw_trajectory_anchor_before(
        trajectory, hw_segment_earliest_tau(segment, context->kernel.gvt.time));
    bool has_anchor = anchor != &trajectory->first_anchor, has_bridge = segment->bridge;
    archive_flag(archive, &has_anchor);
    if (has_anchor) archive_anchor(archive, anchor, trajectory->system.size);
    archive_flag(archive, &has_bridge);
    if (has_bridge) archive_bridge(archive, segment->bridge, trajectory->system.size);
}

static bool restore_anchor(hw_context *context, hw_trajectory *trajectory, hw_archive *archive) {
    bool has_anchor = false;
    archive_flag(archive, &has_anchor);
    if (!has_anchor) return true;
    hw_anchor anchor = {.x = context->x};
    archive_anchor(archive, &anchor, trajectory->system.size);
    return archive->failed || hw_trajectory_skip_to(trajectory, &context->workspace, &anchor);
}

static bool restore_bridge(hw_segment *segment, hw_archive *archive) {
    bool has_bridge = false;
    archive_flag(archive, &has_bridge);
    if (!has_bridge) return true;
    segment->bridge = hw_step_new(&segment->trajectory.system, 0, 0, 1);
    if (segment->bridge) archive_bridge(archive, segment->bridge, segment->trajectory.system.size);
    return segment->bridge != NULL;
}

hw_segment *hw_segment_restore(hw_context *context, hw_archive *archive) {
    hw_restart restart = {.system = hw_combined_system(context),
                          .mode_size = hw_kind_of(context->whole)->mode_size,
                          .x = context->x};
    HW_ARCHIVE(archive, restart.system.origin);
    hw_archive_bytes(archive, context->old_mode, restart.mode_size);
    restart.system.mode = context->old_mode;
    hw_segment *segment = hw_segment_blank(&restart, &context->workspace);
    context->workspace.fresh_bytes = 0;
    if (!segment) return NULL;
    archive_fixed_part(archive, segment);
    segment->probe = segment->searched;
    if (!archive->failed) hw_segment_notice_rest(segment, &context->workspace);
    if (restore_anchor(context, &segment->trajectory, archive) && restore_bridge(segment, archive))
        return segment;
    hw_segment_free(segment);
    return NULL;
}
