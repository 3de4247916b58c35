#include "run/statistics/counts.h"

#include "kernel/waiting.h"

static void derive(hw_counts *counts) {
    double *of = counts->of;
    of[HW_COUNT_EXECUTED] = of[HW_COUNT_EVENTS] + of[HW_COUNT_UNDONE];
    of[HW_COUNT_PRIMARY] = of[HW_COUNT_ROLLBACKS] - of[HW_COUNT_SECONDARY];
}

hw_counts hw_counts_of_type(const hw_type_entry *entry) {
    const hw_tally *tally = &entry->tally;
    const hw_solver_tally *solver = &entry->solver;
    hw_counts counts = {{
        [HW_COUNT_EVENTS] = (double)tally->events,
        [HW_COUNT_UNDONE] = (double)tally->events_rolled_back,
        [HW_COUNT_REPLAYED] = (double)tally->events_replayed,
        [HW_COUNT_SNAPSHOTS] = (double)tally->snapshots,
        [HW_COUNT_SNAPSHOT_BYTES] = (double)tally->snapshot_bytes,
        [HW_COUNT_SECONDARY] = (double)tally->rollbacks[HW_BY_ANTI_MESSAGE],
        [HW_COUNT_BY_EARLY_EVENT] = (double)tally->rollbacks[HW_BY_EARLY_EVENT],
        [HW_COUNT_FOR_MEMORY] = (double)tally->rollbacks[HW_FOR_MEMORY],
        [HW_COUNT_DEPTH_SUM] = (double)entry->depth_sum,
        [HW_COUNT_ANTI_MESSAGES] = (double)tally->anti_messages,
        [HW_COUNT_SPARED] = (double)tally->anti_messages_spared,
        [HW_COUNT_STEPS] = (double)solver->steps,
        [HW_COUNT_DISCARDED_STEPS] = (double)solver->steps_discarded,
        [HW_COUNT_UNBOUNDED_STEPS] = (double)solver->unbounded_steps,
        [HW_COUNT_GUARD_SAMPLES] = (double)solver->guard_samples,
        [HW_COUNT_ESTIMATED] = (double)solver->estimated_events,
        [HW_COUNT_EARLY] = (double)solver->early_state_events,
        [HW_COUNT_ERROR_SUM] = solver->estimate_error_sum,
        [HW_COUNT_COMPONENTS] = (double)entry->components,
        [HW_COUNT_STATE_BYTES] = (double)entry->state_bytes,
        [HW_COUNT_SECONDS + HW_EXECUTING] = tally->stopwatch.seconds,
        [HW_COUNT_DEEPEST] = (double)tally->deepest,
        [HW_COUNT_LARGEST_ERROR] = solver->estimate_error_max,
    }};
    for (int i = 0; i < HW_CAUSES; i++)
        counts.of[HW_COUNT_ROLLBACKS] += (double)tally->rollbacks[i];
    for (int i = 0; i < HW_DEPTH_BINS; i++)
        counts.of[HW_COUNT_DEPTHS + i] = (double)tally->depths[i];
    derive(&counts);
    return counts;
}

hw_counts hw_counts_of_rank(const hw_type_list *types, const hw_kernel *kernel) {
    hw_counts counts = {{0}};
    for (uint32_t i = 0; i < types->count; i++) {
        hw_counts part = hw_counts_of_type(&types->entries[i]);
        hw_counts_add(&counts, &part);
    }
    const hw_kernel_counts *own = &kernel->counts;
    double *of = counts.of;
    of[HW_COUNT_EVENTS] = (double)own->events;
    of[HW_COUNT_UNDONE] = (double)own->events_rolled_back;
    of[HW_COUNT_ROLLBACKS] = (double)own->rollbacks;
    of[HW_COUNT_SECONDARY] = (double)own->secondary_rollbacks;
    of[HW_COUNT_ANTI_MESSAGES] = (double)own->anti_messages;
    of[HW_COUNT_SPARED] = (double)own->anti_messages_spared;
    of[HW_COUNT_RANKS] = 1;
    of[HW_COUNT_BETWEEN_RANKS] = (double)own->messages_between_ranks;
    of[HW_COUNT_GVT_ROUNDS] = (double)own->gvt_rounds;
    of[HW_COUNT_PEAK_HISTORY] = (double)own->peak_history_bytes;
    of[HW_COUNT_PEAK_SPECULATIVE] = (double)own->peak_speculative_bytes;
    of[HW_COUNT_MEMORY_THROTTLES] = (double)own->memory_throttles;
    of[HW_COUNT_RECLAIMED] = (double)own->events_reclaimed;
    of[HW_COUNT_MINUS_LOOKAHEAD] = -kernel->settings.lookahead;
    for (int i = 0; i < HW_ACTIVITIES; i++) of[HW_COUNT_SECONDS + i] = own->seconds[i];
    derive(&counts);
    return counts;
}

void hw_counts_add(hw_counts *whole, const hw_counts *part) {
    for (int i = 0; i < HW_FIRST_MAXIMUM; i++) whole->of[i] += part->of[i];
    for (int i = HW_FIRST_MAXIMUM; i < HW_COUNT_KINDS; i++)
        if (part->of[i] > whole->of[i]) whole->of[i] = part->of[i];
}

bool hw_counts_add_ranks(hw_counts *counts, MPI_Comm communicator) {
    return hw_reduce_all(counts->of, HW_FIRST_MAXIMUM, MPI_DOUBLE, MPI_SUM, communicator) &&
           hw_reduce_all(counts->of + HW_FIRST_MAXIMUM, HW_COUNT_KINDS - HW_FIRST_MAXIMUM,
                         MPI_DOUBLE, MPI_MAX, communicator);
}
