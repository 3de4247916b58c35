/* What an island and the discrete side tell each other. */
#ifndef HW_MODELS_GRID_MESSAGES_H
#define HW_MODELS_GRID_MESSAGES_H

#include <stdint.h>

/* The inputs of an island. */
enum { HW_ISLAND_TRIP_GENERATOR, HW_ISLAND_OPEN_BRANCH, HW_ISLAND_LOAD };

/* The data of HW_ISLAND_LOAD, whose value is the served fraction. From now on the bus takes that
 * fraction of its demand (all of a negative one), and `extra_mw`. It starts with 1 and 0. */
typedef struct {
    double extra_mw;
    uint64_t bus; /* a position in the case */
} hw_load_report;

/* The inputs of a monitor. */
enum { HW_MONITOR_READING, HW_MONITOR_TRIPPED };

/* The data of HW_MONITOR_READING. Per unit on the generator's rating; rates are per second. */
typedef struct {
    double speed; /* w */
    double acceleration;
    double imbalance;  /* Pm - Pe */
    double power_rate; /* Pm' */
} hw_reading;

/* A relay's first input. The value is the number of stages whose frequency its part of the island
 * is now at or below. It starts with 0, and is 0 again when the bus goes dark. */
enum { HW_RELAY_DEPTH };

/* An actuator's first inputs. The data of HW_ACTUATOR_MONITORS is a byte for each monitor of the
 * grid: 1 if its bus is still joined to the actuator's. It starts with all of the same island. */
enum { HW_ACTUATOR_DARK, HW_ACTUATOR_MONITORS };

#endif
