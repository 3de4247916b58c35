/* The discrete side of a small grid, with a mock island that plays a script and notes the reports.
 * Buses are numbered 10, 20 and so on; everything here takes their positions. */
#ifndef HW_TESTS_GRID_CONTROL_RIG_H
#define HW_TESTS_GRID_CONTROL_RIG_H

#include "models/grid/control/parts.h"
#include "tests/unit.h"

#include <hywarp/hywarp.h>

enum { RIG_ROOM = 256, RIG_ROWS = 20000 };

typedef struct {
    double time;
    const char *array; /* such as "grid.monitor" */
    uint32_t index;
    unsigned port;
    double value;
    double data[4];
    size_t size;
} rig_cue;

typedef struct {
    double time;
    size_t island;
    uint64_t bus;
    double served;
    double extra_mw;
} rig_report;

typedef struct {
    double time;
    char name[48];
    double value;
} rig_row;

typedef struct {
    hw_model *model;
    hw_run *run;
    hw_case grid;
    hw_grid_layout layout;
    hw_control_settings settings; /* at first, ones that ask for no parts */
    const hw_control *control;
    hw_case_bus buses[RIG_ROOM];
    uint32_t island_of[RIG_ROOM];
    hw_case_generator generators[RIG_ROOM];
    hw_machine_data machines[RIG_ROOM];
    hw_case_branch branches[RIG_ROOM];
    rig_cue cues[RIG_ROOM];
    size_t cue_count;
    rig_report reports[RIG_ROWS];
    size_t report_count;
    rig_row rows[RIG_ROWS];
    size_t row_count;
} rig;

/* For cmocka, which hands the rig to the test as its state. */
int rig_open(void **state);
int rig_close(void **state);
#define RIG_TEST(test) cmocka_unit_test_setup_teardown(test, rig_open, rig_close)
int rig_main(const struct CMUnitTest *tests, size_t count);

/* Starts again from nothing. */
void rig_reset(rig *r);

void rig_buses(rig *r, uint32_t count, double load_mw);
void rig_generator(rig *r, uint32_t bus, double rating_mw);
void rig_branch(rig *r, uint32_t from, uint32_t to);
/* With NULL for a key, it is left out. */
void rig_stage(rig *r, const char *below_hz, const char *delay, const char *shed);

void rig_send(rig *r, double time, const char *array, uint32_t index, unsigned port, double value);
void rig_send_data(rig *r, double time, const char *array, uint32_t index, unsigned port,
                   const void *data, size_t size);
/* Gives a monitor's request straight to an actuator. */
void rig_request(rig *r, double time, uint32_t actuator, uint32_t monitor, uint32_t steps);

/* Adds the component `grid`, and records its outputs. */
hw_status rig_build(rig *r);
/* These build first, if that has not been done. */
void rig_run(rig *r, double until);
void rig_expect_failure(rig *r, const char *text);

double rig_result(const rig *r, const char *name);
/* The rows of a name must be these pairs of time and value. */
void rig_expect_rows(const rig *r, const char *name, const double (*expected)[2], size_t count);
#define EXPECT_ROWS(r, name, ...)                                               \
    do {                                                                        \
        const double expected[][2] = {__VA_ARGS__};                             \
        rig_expect_rows(r, name, expected, sizeof expected / sizeof *expected); \
    } while (0)
/* The same for the served fractions that a bus has reported. */
void rig_expect_served(const rig *r, uint32_t bus, const double (*expected)[2], size_t count);
#define EXPECT_SERVED(r, bus, ...)                                               \
    do {                                                                         \
        const double expected[][2] = {__VA_ARGS__};                              \
        rig_expect_served(r, bus, expected, sizeof expected / sizeof *expected); \
    } while (0)

#endif
