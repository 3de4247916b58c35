/* Conservative synchronisation: a rank executes only what no message can precede.
 *
 * In each round of GVT a rank promises to send nothing for a stamp before its earliest event plus
 * its lookahead. Every event causes only later stamps, so a promise lies beyond that event even
 * without lookahead, and the earliest event of all can always run.
 */
#ifndef HW_KERNEL_CAUTION_H
#define HW_KERNEL_CAUTION_H

#include "gvt/gvt.h"
#include "kernel/process.h"

typedef struct {
    hw_stamp stamp;
    hw_process *process;
} hw_passed_event;

/* Starts as zeros, which lets nothing run. */
typedef struct {
    hw_stamp safe;     /* only earlier events may run */
    hw_stamp promised; /* in the present round */
    hw_stamp answers;  /* to what it has sent since then come no earlier than this */
    /* GVT's time at the last two marks, which are some wall time apart, and when the last was made.
     */
    double marks[2];
    double marked_at;
    /* Transitions beyond GVT, in order. If another rank fails before them, they do not count. */
    hw_passed_event *passed;
    size_t passed_count;
    size_t passed_capacity;
} hw_caution;

/* Adds the rank's promise to its report. */
void hw_caution_promise(hw_caution *caution, hw_gvt_report *mine, double lookahead);
void hw_caution_conclude(hw_caution *caution, const hw_gvt_report *agreed);
/* The model time that GVT has covered lately. A rank that leads by no more is soon caught up with,
 * as it must be before the run can stop for a checkpoint. */
double hw_caution_reach(hw_caution *caution, double gvt, double wall);
void hw_caution_note_sending(hw_caution *caution, hw_stamp at);
/* Returns false without memory. */
bool hw_caution_note_transition(hw_caution *caution, hw_process *process);
/* At the end of the run: takes the transitions that GVT has not passed out of the counts. */
void hw_caution_retract(hw_caution *caution, hw_kernel_counts *counts);

#endif
