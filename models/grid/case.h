/* What the grid model takes from a MATPOWER case. */
#ifndef HW_MODELS_GRID_CASE_H
#define HW_MODELS_GRID_CASE_H

#include <hywarp/model.h>

/* As a position in a table: none. */
#define HW_NOWHERE UINT32_MAX

typedef enum { HW_BUS_PQ = 1, HW_BUS_PV, HW_BUS_REFERENCE, HW_BUS_ISOLATED } hw_bus_type;

/* Each row knows the line that it was written on. Numbers are finite, unless noted. */
typedef struct {
    uint64_t number;
    hw_bus_type type;
    unsigned line;
    double load_mw;
    double shunt_mw;
    double angle_degrees;
} hw_case_bus;

/* Equipment at an isolated bus is not in service, whatever its status. */
typedef struct {
    uint32_t bus; /* a position in `buses` */
    unsigned line;
    bool in_service;
    double output_mw;
    double max_mw; /* may be infinite */
} hw_case_generator;

typedef struct {
    uint32_t from; /* positions in `buses`; they may be equal */
    uint32_t to;
    unsigned line;
    bool in_service;
    double susceptance; /* status / (reactance x tap), per unit; 0 if not in service */
    double shift_degrees;
} hw_case_branch;

/* The tables have every row of the file, in its order. */
typedef struct {
    const char *path;
    double base_mva;
    const hw_case_bus *buses;
    const hw_case_generator *generators;
    const hw_case_branch *branches;
    uint32_t bus_count;
    uint32_t generator_count;
    uint32_t branch_count;
    const uint32_t *by_number; /* the positions of the buses, sorted by their numbers */
} hw_case;

/* The model owns the case. NULL fails the model. */
const hw_case *hw_case_read(hw_model *model, const char *path);

/* Of all but the path and the lines. */
uint64_t hw_case_digest(const hw_case *grid);

/* Whether a file's text is meant as a case, and not as a model file or a job shop. */
bool hw_case_text_recognised(const char *text);

/* The position of the bus with this number, or HW_NOWHERE. */
static inline uint32_t hw_case_find_bus(const hw_case *grid, double number) {
    for (uint32_t low = 0, high = grid->bus_count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        double found = (double)grid->buses[grid->by_number[middle]].number;
        if (found == number) return grid->by_number[middle];
        if (found < number) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return HW_NOWHERE;
}

#endif
