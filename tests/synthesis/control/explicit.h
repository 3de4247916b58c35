/* A second reading of a small net, without zones: time goes on in quarters, and every clock has one
 * value. The net has two parts with whole windows up to 2, a link from the first to the second with
 * a delay of 0 or 1, and a sensor in each part. Output 0 is the sensor, and input 0 takes commands.
 */
#ifndef HW_TESTS_SYNTHESIS_EXPLICIT_H
#define HW_TESTS_SYNTHESIS_EXPLICIT_H

#include "synthesis/control/rows.h"
#include "tests/synthesis/control/workshop.h"

enum { QUARTERS = 4, WAIT = -1 };
enum { SILENT = -1, SENT = 2, NOTICES = 3 }; /* otherwise the sensor that was heard */

typedef union {
    struct {
        uint8_t mode[2], clock[2];
        uint8_t in_link[QUARTERS + 1]; /* by the time that is left */
        uint8_t to_send[2], to_hear[2];
        uint8_t position, owed, waited, has_time_passed;
        uint16_t controller;
    };
    int64_t words[3];
} moment;

typedef struct {
    int command;
    int delay;
} order;

typedef struct {
    uint32_t from, to;
    moment next;
    int notice;
    unsigned goals;
} arc;

typedef struct {
    const workshop *w;
    bool allows_detours;
    hw_rows moments;
    arc *arcs;
    size_t arc_count, arc_capacity;
    bool has_breach;
    bool is_too_large;
} unfolding;

unsigned all_goals(const workshop *w);
moment first_moment(unfolding *u);
uint32_t add_moment(hw_rows *moments, moment m);
moment moment_at(const hw_rows *moments, size_t number);

/* Appends the arcs from a moment, leading nowhere yet. */
void unfold(unfolding *u, uint32_t from, order plan);
bool can_miss_a_goal_for_ever(const unfolding *u);
void unfolding_free(unfolding *u);

#endif
