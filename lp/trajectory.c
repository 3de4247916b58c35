#include "lp/trajectory.h"

#include "lp/extension.h"
#include "lp/sliding.h"

enum { KEPT_STEPS = 16, CHEAP_STATE_STEPS = 32, MAX_JUMPY_LEGS = 4 };

void hw_trajectory_start(hw_trajectory *trajectory, const hw_system *system, const double *x,
                         double *storage) {
    size_t size = system->size;
    trajectory->system = *system;
    trajectory->first_anchor =
        (hw_anchor){.method = size ? system->solver->method : HW_METHOD_RK, .x = storage};
    trajectory->anchors = &trajectory->first_anchor;
    trajectory->leg = NULL;
    trajectory->cursor = (hw_cursor){.x = storage + size, .flow = storage + 2 * size};
    trajectory->cvode = NULL;
    trajectory->oldest = trajectory->newest = trajectory->recent = NULL;
    trajectory->kept_from = 0;
    trajectory->bytes = 0;
    trajectory->step_count = 0;
    hw_copy(storage, x, size);
}

static void drop_oldest_step(hw_trajectory *trajectory) {
    hw_step *step = trajectory->oldest;
    trajectory->oldest = step->next;
    trajectory->kept_from = step->end;
    if (trajectory->newest == step) trajectory->newest = NULL;
    if (trajectory->recent == step) trajectory->recent = NULL;
    trajectory->bytes -= hw_step_bytes(step->degree, trajectory->system.size);
    hw_step_free(&trajectory->system, step);
}

/* The first anchor always stays, at the end of the list. */
static void drop_anchors_from(hw_trajectory *trajectory, hw_anchor **link) {
    while (*link && *link != &trajectory->first_anchor) {
        hw_anchor *anchor = *link;
        *link = anchor->older;
        free(anchor);
    }
}

static bool uses_cvode(hw_method method) {
    return method == HW_METHOD_ADAMS || method == HW_METHOD_BDF;
}

static bool is_first_runge_kutta_leg(const hw_trajectory *trajectory) {
    return trajectory->anchors == &trajectory->first_anchor &&
           !uses_cvode(trajectory->first_anchor.method);
}

/* Old steps have left the cache. Those of one Runge-Kutta leg are alike, and need no visit. */
static void drop_steps(hw_trajectory *trajectory) {
    const hw_system *system = &trajectory->system;
    size_t bytes = hw_step_bytes(HW_USUAL_DEGREE, system->size);
    if (!trajectory->oldest) return;
    if (is_first_runge_kutta_leg(trajectory) && hw_blocks_serve(system->blocks, bytes)) {
        hw_blocks_give_chain(system->blocks, trajectory->oldest, trajectory->newest, bytes);
        trajectory->oldest = trajectory->newest = trajectory->recent = NULL;
        trajectory->kept_from = trajectory->cursor.tau;
        trajectory->bytes = 0;
    }
    while (trajectory->oldest) drop_oldest_step(trajectory);
}

void hw_trajectory_shed(hw_trajectory *trajectory) {
    if (trajectory->step_count * trajectory->system.size <= CHEAP_STATE_STEPS &&
        is_first_runge_kutta_leg(trajectory))
        drop_steps(trajectory);
}

void hw_trajectory_free(hw_trajectory *trajectory) {
    hw_trajectory_rest(trajectory);
    drop_steps(trajectory);
    drop_anchors_from(trajectory, &trajectory->anchors);
}

hw_anchor *hw_trajectory_anchor_before(const hw_trajectory *trajectory, double tau) {
    hw_anchor *anchor = trajectory->anchors;
    while (anchor->older && anchor->tau >= tau) anchor = anchor->older;
    return anchor;
}

void hw_trajectory_forget(hw_trajectory *trajectory, double tau) {
    while (trajectory->oldest && trajectory->oldest->end < tau) drop_oldest_step(trajectory);
    if (trajectory->anchors == &trajectory->first_anchor) return;
    hw_anchor *needed =
        hw_trajectory_anchor_before(trajectory, hw_smaller(tau, trajectory->cursor.tau));
    drop_anchors_from(trajectory, &needed->older);
}

static void enter_leg(hw_trajectory *trajectory, hw_workspace *workspace, hw_anchor *anchor) {
    const hw_system *system = &trajectory->system;
    hw_cursor *cursor = &trajectory->cursor;
    hw_trajectory_rest(trajectory);
    trajectory->leg = anchor;
    if (!trajectory->oldest) trajectory->kept_from = anchor->tau;
    *cursor = (hw_cursor){.tau = anchor->tau, .x = cursor->x, .flow = cursor->flow};
    hw_copy(cursor->x, anchor->x, system->size);
    hw_system_flow(system, cursor->tau, cursor->x, cursor->flow);
    if (anchor->h == 0)
        anchor->h = hw_first_step_size(system, cursor, uses_cvode(anchor->method) ? 1 : 4,
                                       workspace->scratch);
    cursor->h = anchor->h;
}

void hw_trajectory_prepare(hw_trajectory *trajectory, hw_workspace *workspace) {
    if (!trajectory->leg) enter_leg(trajectory, workspace, &trajectory->first_anchor);
}

void hw_trajectory_start_curved(hw_trajectory *trajectory, hw_workspace *workspace) {
    hw_anchor *first = &trajectory->first_anchor;
    if (!uses_cvode(first->method)) return;
    *first = (hw_anchor){.method = HW_METHOD_RK, .x = first->x};
    enter_leg(trajectory, workspace, first);
}

/* When steps are taken again, their anchors may be there already. */
static hw_anchor *anchor_at_cursor(hw_trajectory *trajectory, hw_method method) {
    const hw_cursor *cursor = &trajectory->cursor;
    hw_anchor **link = &trajectory->anchors;
    while ((*link)->tau > cursor->tau) link = &(*link)->older;
    if ((*link)->tau == cursor->tau) return *link;
    size_t size = trajectory->system.size;
    hw_anchor *anchor = malloc(sizeof *anchor + size * sizeof(double));
    if (!anchor) return NULL;
    *anchor = (hw_anchor){.older = *link,
                          .tau = cursor->tau,
                          .h = uses_cvode(method) ? 0 : cursor->h,
                          .method = method,
                          .x = (double *)(anchor + 1)};
    hw_copy(anchor->x, cursor->x, size);
    *link = anchor;
    return anchor;
}

bool hw_trajectory_skip_to(hw_trajectory *trajectory, hw_workspace *workspace,
                           const hw_anchor *stored) {
    trajectory->cursor.tau = stored->tau;
    hw_copy(trajectory->cursor.x, stored->x, trajectory->system.size);
    hw_anchor *anchor = anchor_at_cursor(trajectory, stored->method);
    if (!anchor) return false;
    anchor->h = stored->h;
    anchor->jumpy_legs = stored->jumpy_legs;
    trajectory->step_count = anchor->steps_before = stored->steps_before;
    enter_leg(trajectory, workspace, anchor);
    return true;
}

static hw_step_outcome take_cvode_step(hw_trajectory *trajectory, hw_workspace *workspace,
                                       hw_step **step) {
    hw_step_outcome outcome = HW_STEP_TAKEN;
    if (!trajectory->cvode) {
        const hw_anchor *leg = trajectory->leg;
        outcome = hw_cvode_borrow(&workspace->cvode, &trajectory->system, leg->method, leg->tau,
                                  leg->x, leg->h, &trajectory->cvode);
        if (outcome == HW_STEP_TAKEN)
            outcome = hw_cvode_repeat(trajectory->cvode, trajectory->cursor.steps);
        trajectory->system.tally->steps += trajectory->cursor.steps;
        trajectory->system.tally->steps_discarded += trajectory->cursor.steps;
    }
    if (outcome == HW_STEP_TAKEN)
        outcome = hw_cvode_step(trajectory->cvode, &trajectory->cursor, step);
    if (outcome != HW_STEP_TAKEN) hw_trajectory_rest(trajectory);
    return outcome;
}

void hw_trajectory_make_room(hw_trajectory *trajectory, size_t bytes) {
    while (trajectory->oldest && trajectory->bytes > HW_KEPT_BYTES &&
           trajectory->bytes > KEPT_STEPS * bytes)
        drop_oldest_step(trajectory);
}

/* Waiting until the steps have cost as much as BDF would is never worse than twice the best. */
static bool bdf_pays(const hw_trajectory *trajectory, hw_workspace *workspace) {
    return hw_steps_so_far(trajectory) >=
           hw_cvode_price_of_bdf(&workspace->cvode, &trajectory->system);
}

static hw_method next_method(const hw_trajectory *trajectory, hw_workspace *workspace) {
    const hw_system *system = &trajectory->system;
    const hw_cursor *cursor = &trajectory->cursor;
    hw_method method = trajectory->leg->method;
    if (system->size == 0 || cursor->steps == 0) return method;
    bool is_stiff = method == HW_METHOD_AUTO && hw_runge_kutta_is_stiff(cursor);
    /* At rest, only BDF can take ever longer steps; without them an open run would never end. */
    bool rests =
        cursor->steps == HW_LEG_STEPS && !cursor->has_moved && system->solver->max_step == 0;
    if ((is_stiff || rests) && bdf_pays(trajectory, workspace)) return HW_METHOD_BDF;
    return method == HW_METHOD_RK ? system->solver->method : method;
}

static hw_step_outcome start_leg(hw_trajectory *trajectory, hw_workspace *workspace,
                                 hw_method method) {
    const hw_cursor *cursor = &trajectory->cursor;
    const hw_anchor *leg = trajectory->leg;
    bool is_jumpy = hw_flow_jumps_ahead(&trajectory->system, cursor, workspace->scratch);
    unsigned jumpy_legs = is_jumpy ? leg->jumpy_legs + 1 : 0;
    /* BDF would take a jump for stiffness, and sail through it unawares. */
    bool is_own_choice = method == HW_METHOD_BDF && trajectory->system.solver->method != method;
    if (is_own_choice && is_jumpy) method = leg->method;
    if (jumpy_legs == MAX_JUMPY_LEGS) return HW_STEP_SLIDING;
    hw_anchor *anchor = anchor_at_cursor(trajectory, method);
    if (!anchor) return HW_STEP_NO_MEMORY;
    anchor->jumpy_legs = jumpy_legs;
    anchor->steps_before = hw_steps_so_far(trajectory);
    enter_leg(trajectory, workspace, anchor);
    return HW_STEP_TAKEN;
}

hw_step_outcome hw_trajectory_choose_and_step(hw_trajectory *trajectory, hw_workspace *workspace,
                                              hw_step **step) {
    hw_cursor *cursor = &trajectory->cursor;
    hw_method method = next_method(trajectory, workspace);
    if (method != trajectory->leg->method || cursor->steps == HW_LEG_STEPS) {
        hw_step_outcome started = start_leg(trajectory, workspace, method);
        if (started != HW_STEP_TAKEN) return started;
    }
    if (uses_cvode(trajectory->leg->method)) return take_cvode_step(trajectory, workspace, step);
    return hw_runge_kutta_step(&trajectory->system, cursor, workspace->scratch, step);
}

hw_step *hw_trajectory_extrapolate(const hw_trajectory *trajectory, hw_workspace *workspace) {
    const hw_system *system = &trajectory->system;
    const hw_cursor *cursor = &trajectory->cursor;
    double h = 100 * HW_CRAMPED * hw_larger(cursor->tau, trajectory->first_anchor.h);
    hw_step *line = hw_step_new(system, cursor->tau, cursor->tau + h, 1);
    if (!line) return NULL;
    double *flow = workspace->scratch;
    hw_system_flow(system, cursor->tau, cursor->x, flow);
    for (size_t i = 0; i < system->size; i++) {
        line->coefficients[2 * i] = cursor->x[i];
        line->coefficients[2 * i + 1] = (line->end - line->start) * flow[i];
    }
    return line;
}

bool hw_trajectory_approach(hw_trajectory *trajectory, hw_workspace *workspace, double tau,
                            unsigned steps) {
    hw_trajectory_prepare(trajectory, workspace);
    for (; trajectory->cursor.tau < tau; steps--) {
        if (steps == 0) return false;
        if (hw_trajectory_extend(trajectory, workspace) != HW_STEP_TAKEN) break;
    }
    return true;
}

hw_step_outcome hw_trajectory_step_at(hw_trajectory *trajectory, hw_workspace *workspace,
                                      double tau, const hw_step **step) {
    hw_trajectory_prepare(trajectory, workspace);
    if (tau <= trajectory->kept_from) {
        while (trajectory->oldest) drop_oldest_step(trajectory);
        enter_leg(trajectory, workspace, hw_trajectory_anchor_before(trajectory, tau));
    }
    while (!trajectory->oldest || trajectory->cursor.tau < tau) {
        hw_step_outcome outcome = hw_trajectory_extend(trajectory, workspace);
        if (outcome != HW_STEP_TAKEN) return outcome;
    }
    hw_step *found = trajectory->recent;
    if (!found || found->start >= tau) found = trajectory->oldest;
    while (found->end < tau) found = found->next;
    *step = trajectory->recent = found;
    return HW_STEP_TAKEN;
}
