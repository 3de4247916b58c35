#include "run/statistics/perfetto.h"

#include "text/json.h"
#include "text/number.h"

#include <inttypes.h>

/* Perfetto takes process 0 for the idle task of the system. */
static int process_of(int rank) {
    return rank + 1;
}

static double nanoseconds(double seconds) {
    return round(seconds * 1e9);
}

static hw_number_buffer in_microseconds(double nanoseconds) {
    return hw_number_text(nanoseconds / 1e3);
}

static bool name_track(FILE *stream, const char *what, int rank, const char *name) {
    return fprintf(stream,
                   "{\"ph\":\"M\",\"name\":\"%s\",\"pid\":%d,\"tid\":%d,"
                   "\"args\":{\"name\":\"%s\"}}",
                   what, process_of(rank), process_of(rank), name) >= 0;
}

bool hw_perfetto_ranks(FILE *stream, int ranks) {
    bool written = true;
    for (int rank = 0; written && rank < ranks; rank++) {
        char name[32];
        snprintf(name, sizeof name, "rank %d", rank);
        written = (rank == 0 || fputs(",\n", stream) != EOF) &&
                  name_track(stream, "process_name", rank, name) && fputs(",\n", stream) != EOF &&
                  name_track(stream, "thread_name", rank, "rollbacks");
    }
    return written;
}

/* Both ends are rounded, not the length, so that neighbours cannot come to overlap. */
static bool open_slice(FILE *stream, const hw_rollback *rollback, const char *category,
                       const char *name) {
    double start = nanoseconds(rollback->wall);
    double end = nanoseconds(rollback->wall + rollback->seconds);
    return fprintf(stream,
                   ",\n{\"ph\":\"X\",\"cat\":\"%s\",\"name\":\"%s\",\"pid\":%d,\"tid\":%d,"
                   "\"ts\":%s,\"dur\":%s",
                   category, name, process_of(rollback->rank), process_of(rollback->rank),
                   in_microseconds(start).text, in_microseconds(end - start).text) >= 0;
}

static bool bind_flow(FILE *stream, uint64_t id, const char *direction) {
    return fprintf(stream, ",\"bind_id\":\"0x%" PRIx64 "\",\"%s\":true", id, direction) >= 0;
}

static bool write_arguments(FILE *stream, const hw_told_rollback *told) {
    const hw_rollback *rollback = told->rollback;
    return fprintf(stream, ",\"args\":{\"id\":%" PRIu64, rollback->id) >= 0 &&
           (!rollback->parent || fprintf(stream, ",\"parent\":%" PRIu64, rollback->parent) >= 0) &&
           fprintf(stream, ",\"root\":%" PRIu64 ",\"culprit\":", rollback->root) >= 0 &&
           hw_json_write_text(stream, told->culprit) &&
           fprintf(stream, ",\"culprit_rank\":%d,\"victim\":", told->culprit_rank) >= 0 &&
           hw_json_write_text(stream, told->victim) && fputs(",\"from_time\":", stream) != EOF &&
           hw_json_write_number(stream, rollback->from_time) &&
           fputs(",\"to_time\":", stream) != EOF &&
           hw_json_write_number(stream, rollback->to_time) &&
           fprintf(stream, ",\"depth\":%" PRIu32 ",\"messages\":%" PRIu32 "}", rollback->depth,
                   rollback->messages) >= 0;
}

/* A slice binds to one flow only, and a rollback may be both child and parent. So the arrows to its
 * children leave from a slice within it. Unlike pairs of flow events, that needs no memory of where
 * and when a parent was. */
bool hw_perfetto_rollback(FILE *stream, const hw_told_rollback *told) {
    const hw_rollback *rollback = told->rollback;
    bool written = open_slice(stream, rollback, "rollback", told->cause) &&
                   (!rollback->parent || bind_flow(stream, rollback->parent, "flow_in")) &&
                   write_arguments(stream, told) && putc('}', stream) != EOF;
    if (!written || rollback->messages == 0) return written;
    hw_rollback within = *rollback;
    within.wall += rollback->seconds / 4;
    within.seconds /= 2;
    return open_slice(stream, &within, "cancellation", "messages") &&
           bind_flow(stream, rollback->id, "flow_out") && putc('}', stream) != EOF;
}

static bool write_counter(FILE *stream, const hw_moment *moment, const char *name, double time) {
    return !isfinite(time) ||
           fprintf(stream,
                   ",\n{\"ph\":\"C\",\"name\":\"%s\",\"pid\":%d,\"ts\":%s,\"args\":{\"time\":%s}}",
                   name, process_of((int)moment->of[HW_AT_RANK]),
                   in_microseconds(nanoseconds(moment->of[HW_AT_SECONDS])).text,
                   hw_number_text(time).text) >= 0;
}

bool hw_perfetto_moment(FILE *stream, const hw_moment *moment) {
    return write_counter(stream, moment, "GVT", moment->of[HW_AT_GVT]) &&
           write_counter(stream, moment, "clock", moment->of[HW_AT_CLOCK]);
}

bool hw_perfetto_end(FILE *stream) {
    return fputs("\n]}\n", stream) != EOF;
}
