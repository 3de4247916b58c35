/* Components that share one process: those joined by signals, and those under a `select`.
 *
 * The process is a component itself, of a type that is made for it. That type's equations are those
 * of the members side by side, and its state holds a copy of their modes and then the members.
 */
#ifndef HW_LP_FUSION_H
#define HW_LP_FUSION_H

#include "builder/description.h"
#include "lp/component.h"

/* A member's standing under one `select`. */
typedef struct {
    uint32_t select; /* counted within the fusion */
    uint32_t rank;
} hw_standing;

typedef struct {
    hw_component *component;
    const hw_type *type;
    uint32_t index; /* in its array */
    hw_offsets offsets;
    uint32_t first_port;
    size_t mode_offset;
    const hw_standing *standings;
    size_t standing_count;
    bool has_bounded_inputs; /* every signal that it reads can be enclosed */
    bool is_due;             /* in the step in hand */
    bool is_blocked;
} hw_member;

/* A signal output that is connected. */
typedef struct {
    const hw_member *member;
    uint32_t output;
    uint32_t target_count;
    const uint32_t *targets; /* positions among all signal inputs */
    bool is_bounded;
} hw_source;

typedef struct hw_fusion {
    hw_type type;
    hw_member *members; /* by id */
    size_t member_count;
    hw_source *sources; /* each after those that it reads */
    size_t source_count;
    size_t input_count; /* of signals */
    double *u;
    hw_enclosure *u_bounds;
    uint32_t *best_ranks; /* by select */
    size_t select_count;
} hw_fusion;

/* Sets the callbacks of the type, from the members and sources. */
void hw_fusion_define_equations(hw_fusion *fusion);
/* Computes `u`. */
void hw_fusion_propagate(const hw_point *point);
/* The first member's `explain` that has a cause to give. */
const char *hw_fusion_explain(const hw_point *point, hw_id *culprit);

/* Orders the sources, and works out what each derivative reads. `connections` are those of the
 * members. On HW_BAD_INPUT, `error` names an algebraic loop. */
hw_status hw_fusion_connect(hw_fusion *fusion, const hw_model *model,
                            const hw_coupling *connections, size_t count, hw_arena *arena,
                            char *error, size_t error_size);

/* The last member whose id, first guard or first state is at most this. */
hw_member *hw_member_by_id(const hw_fusion *fusion, hw_id id);
hw_member *hw_member_by_guard(const hw_fusion *fusion, size_t guard);
hw_member *hw_member_by_state(const hw_fusion *fusion, size_t state);

/* The process's behaviour, start and end. */
bool hw_fusion_handle(void *host, hw_process *process, hw_event *const *bag, size_t count);
void hw_fusion_start(hw_context *context);
void hw_fusion_finish(hw_context *context);
/* Makes each member in turn the component in hand. */
void hw_fusion_for_each_member(hw_context *context, void (*visit)(hw_context *));
/* Hands what `latch` has changed in the copy of the modes back to the members. */
void hw_fusion_scatter_modes(hw_context *context);

#endif
