#include "lp/stored.h"

#include "lp/combined.h"
#include "lp/devs.h"
#include "lp/fusion.h"
#include "lp/watch.h"

#include <string.h>

static void archive_one(hw_archive *archive, hw_component *component, size_t state_size) {
    HW_ARCHIVE(archive, component->pairs_drawn);
    HW_ARCHIVE(archive, component->next_pair);
    if (!hw_kind_of(component)->type->receive) {
        hw_devs_clock *clock = hw_clock_of(component);
        HW_ARCHIVE(archive, clock->last_transition);
        HW_ARCHIVE(archive, clock->time_event.time);
        HW_ARCHIVE(archive, clock->time_event.tick);
    }
    uint64_t size = state_size;
    HW_ARCHIVE(archive, size);
    archive->failed |= size != state_size;
    hw_archive_bytes(archive, hw_user_state(component), state_size);
}

/* The state of a fusion has its members in it, pointers and all, so they go one by one. */
static void archive_states(hw_archive *archive, hw_component *component) {
    const hw_kind *kind = hw_kind_of(component);
    HW_ARCHIVE(archive, component->process.time);
    HW_ARCHIVE(archive, component->process.tick);
    HW_ARCHIVE(archive, component->process.order);
    archive->failed |= archive->reads && isnan(component->process.time);
    archive_one(archive, component, kind->fusion ? kind->type->mode_size : kind->type->state_size);
    for (size_t i = 0; kind->fusion && i < kind->fusion->member_count; i++) {
        const hw_member *member = &kind->fusion->members[i];
        archive_one(archive, member->component, member->type->state_size);
    }
}

static void for_each_part(hw_context *context, void (*visit)(hw_context *context)) {
    if (hw_kind_of(context->whole)->fusion) {
        hw_fusion_for_each_member(context, visit);
    } else {
        visit(context);
    }
}

void hw_pack(hw_context *context, const void *bytes, size_t size) {
    if (!context->packing || context->packing->archive->reads) {
        hw_fail(context, "hw_pack belongs in 'pack'");
    } else if (size > 0 && !bytes) {
        hw_fail(context, "hw_pack needs a pointer to its %zu bytes", size);
    } else {
        hw_archive_put(context->packing->archive, bytes, size);
    }
}

static void pack(hw_context *context) {
    const hw_type *type = hw_kind_of(context->component)->type;
    if (!type->pack) return;
    hw_archive *archive = context->packing->archive;
    uint64_t size = 0;
    HW_ARCHIVE(archive, size);
    size_t start = archive->size;
    type->pack(context, hw_user_state(context->component));
    size = archive->size - start;
    if (!archive->failed) memcpy(archive->bytes + start - sizeof size, &size, sizeof size);
}

static void unpack(hw_context *context) {
    const hw_type *type = hw_kind_of(context->component)->type;
    if (!type->unpack) return;
    hw_archive *archive = context->packing->archive;
    uint64_t size = 0;
    HW_ARCHIVE(archive, size);
    const char *bytes = hw_archive_take(archive, size);
    if (!archive->failed) type->unpack(context, hw_user_state(context->component), bytes, size);
}

/* As for a replay, nothing that the types log or send counts. */
static void visit_for_packing(hw_context *context, hw_process *process, hw_packing *packing,
                              void (*visit)(hw_context *context)) {
    hw_kernel *kernel = &context->kernel;
    hw_stamp now = kernel->now;
    hw_kernel_visit(kernel, process, kernel->gvt);
    hw_context_enter(context, process, HW_IN_READ);
    context->packing = packing;
    kernel->replaying = true;
    for_each_part(context, visit);
    kernel->replaying = false;
    context->packing = NULL;
    kernel->now = now;
}

void hw_component_store(hw_context *context, hw_component *component, hw_packing *packing) {
    hw_archive *archive = packing->archive;
    hw_process *process = &component->process;
    archive_states(archive, component);
    uint32_t heap_size = (uint32_t)hw_heap_size(process->heap);
    HW_ARCHIVE(archive, heap_size);
    hw_archive_put(archive, process->heap, heap_size);
    visit_for_packing(context, process, packing, pack);
    if (process->behaviour->search) hw_segment_store(context, archive);
}

static void restore_heap(hw_kernel *kernel, hw_process *process, hw_archive *archive) {
    uint32_t size = 0;
    HW_ARCHIVE(archive, size);
    const char *copy = hw_archive_take(archive, size);
    archive->failed |= size > 0 && size < sizeof(hw_heap);
    if (!archive->failed && !hw_heap_load(&process->heap, copy, size))
        hw_kernel_fail(kernel, HW_NO_MEMORY);
    archive->failed |= hw_heap_size(process->heap) != size;
}

static void init_unless_unpacked(hw_context *context) {
    if (!hw_kind_of(context->component)->type->unpack) hw_devs_init(context);
}

/* Only for the tables that a type may fill in `init`; nothing else that it does counts. */
static void repeat_init(hw_context *context, hw_process *process) {
    hw_kernel *kernel = &context->kernel;
    hw_kernel_visit(kernel, process, (hw_stamp){0, HW_TICK_INIT});
    hw_context_enter(context, process, HW_IN_TRANSITION);
    hw_combined_clear_states(context);
    kernel->replaying = true;
    for_each_part(context, init_unless_unpacked);
    kernel->replaying = false;
}

void hw_component_restore(hw_context *context, hw_component *component, hw_packing *packing) {
    hw_archive *archive = packing->archive;
    hw_kernel *kernel = &context->kernel;
    hw_process *process = &component->process;
    repeat_init(context, process);
    hw_kernel_visit(kernel, process, kernel->gvt);
    hw_context_enter(context, process, HW_IN_TRANSITION);
    archive_states(archive, component);
    restore_heap(kernel, process, archive);
    if (kernel->status == HW_OK) visit_for_packing(context, process, packing, unpack);
    if (context->failed) return;
    hw_context_enter(context, process, HW_IN_TRANSITION);
    if (process->behaviour->search && !archive->failed) {
        process->attachment = hw_segment_restore(context, archive);
        if (!process->attachment) hw_kernel_fail(kernel, HW_NO_MEMORY);
    }
    if (archive->failed || kernel->status != HW_OK) return;
    for_each_part(context, hw_watch_start);
    hw_kernel_replan(kernel, process);
}
