/* Charting a schedule. It counts from the start of the run, so it is not restored, but run through
 * one repeat and into the next. */
#include "synthesis/abstraction/chart.h"

bool hw_chart_timetable(hw_chart *chart) {
    hw_bench *bench = &chart->bench;
    size_t length = hw_schedule_length(bench->part->members->component);
    uint32_t state = 0;
    if (!hw_chart_find(chart, bench->part->start, (hw_entrance){0}, &state)) return false;
    double now = 0;
    for (size_t sent = 0; sent <= length && hw_bench_due(bench) < INFINITY; state++) {
        double wait = chart->states[state].deadline = hw_bench_due(bench) - now;
        now = hw_bench_due(bench);
        if (!hw_bench_fire(bench)) return false;
        sent += bench->output_count;
        hw_net_transition way = {.window = {wait, wait}, .next = 1}; /* unless there is a new one */
        if (sent <= length && !hw_chart_find(chart, bench->after, (hw_entrance){0}, &way.next))
            return false;
        if (!hw_chart_join(chart, state, way)) return false;
    }
    return true;
}
