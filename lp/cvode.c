#include "lp/cvode.h"

#include "lp/linear_solver.h"
#include "lp/step_limit.h"
#include "lp/vector.h"

#include <cvode/cvode.h>
#include <float.h>
#include <string.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#define DEFAULT_POOL_BYTES ((size_t)64 << 20)

/* The first step is only a guess, and may have to shrink by many decades. */
enum { MAX_FAILED_TRIES = 40 };
enum { FEW_STATES = 64 };

/* The instances of one shape, in a ring: those without a borrower, then the longest idle. */
typedef struct hw_cvode_shelf {
    struct hw_cvode_shelf *next;
    hw_method method;
    size_t size;
    const hw_uses *uses;
    hw_sparsity *sparsity;
    SUNContext context;
    hw_cvode *first;
} shelf;

struct hw_cvode {
    hw_cvode *next;
    hw_cvode *previous;
    shelf *shelf;
    hw_cvode **loan;
    const hw_system *system;
    void *memory;
    N_Vector vector; /* the state at `tau` */
    N_Vector derivative;
    hw_linear_solver linear;
    SUNNonlinearSolver nonlinear_solver;
    double tau;
    double first_h; /* 0 once the first step is taken */
    double towards; /* CVODE wants a target, if only for the direction */
    bool was_undefined;
};

static int flow(double tau, N_Vector x, N_Vector dx, void *user) {
    hw_cvode *cvode = user;
    const hw_system *system = cvode->system;
    hw_system_flow(system, tau, NV_DATA_S(x), NV_DATA_S(dx));
    if (hw_all_finite(NV_DATA_S(dx), system->size)) return 0;
    cvode->was_undefined = true;
    return 1; /* asks for a smaller step */
}

static int jacobian(double tau, N_Vector x, N_Vector dx, SUNMatrix matrix, void *user,
                    N_Vector first, N_Vector second, N_Vector third) {
    const hw_cvode *cvode = user;
    hw_jacobian_point point = {.system = cvode->system,
                               .tau = tau,
                               .h = tau - cvode->tau,
                               .x = NV_DATA_S(x),
                               .flow = NV_DATA_S(dx),
                               .scratch = {NV_DATA_S(first), NV_DATA_S(second), NV_DATA_S(third)}};
    hw_linear_solver_jacobian(&cvode->linear, &point, matrix);
    return 0;
}

static void unlink_instance(hw_cvode *cvode) {
    shelf *home = cvode->shelf;
    if (home->first == cvode) home->first = cvode->next == cvode ? NULL : cvode->next;
    cvode->previous->next = cvode->next;
    cvode->next->previous = cvode->previous;
}

static void link_last(hw_cvode *cvode) {
    shelf *home = cvode->shelf;
    if (!home->first) home->first = cvode->previous = cvode;
    cvode->next = home->first;
    cvode->previous = home->first->previous;
    cvode->previous->next = cvode;
    cvode->next->previous = cvode;
}

static void free_instance(hw_cvode *cvode) {
    CVodeFree(&cvode->memory);
    if (cvode->nonlinear_solver) SUNNonlinSolFree(cvode->nonlinear_solver);
    hw_linear_solver_free(&cvode->linear);
    if (cvode->derivative) N_VDestroy(cvode->derivative);
    if (cvode->vector) N_VDestroy(cvode->vector);
    free(cvode);
}

static bool attach_solver(hw_cvode *cvode) {
    SUNContext context = cvode->shelf->context;
    if (cvode->shelf->method == HW_METHOD_ADAMS) {
        cvode->nonlinear_solver = SUNNonlinSol_FixedPoint(cvode->vector, 0, context);
        return cvode->nonlinear_solver &&
               CVodeSetNonlinearSolver(cvode->memory, cvode->nonlinear_solver) == CV_SUCCESS;
    }
    hw_linear_solver *linear = &cvode->linear;
    return hw_linear_solver_create(linear, cvode->shelf->sparsity, cvode->vector, context) &&
           CVodeSetLinearSolver(cvode->memory, linear->solver, linear->matrix) == CVLS_SUCCESS &&
           CVodeSetJacFn(cvode->memory, jacobian) == CVLS_SUCCESS;
}

/* CVODE stays silent, since a failure may belong to a future that is undone. */
static bool set_up(hw_cvode *cvode) {
    const shelf *home = cvode->shelf;
    cvode->vector = hw_vector_new(home->size, home->context);
    cvode->derivative = hw_vector_new(home->size, home->context);
    cvode->memory = CVodeCreate(home->method == HW_METHOD_ADAMS ? CV_ADAMS : CV_BDF, home->context);
    if (!cvode->vector || !cvode->derivative || !cvode->memory) return false;
#if SUNDIALS_VERSION_MAJOR < 7
    if (CVodeSetErrFile(cvode->memory, NULL) != CV_SUCCESS) return false;
#endif
    N_VConst(0, cvode->vector);
    return CVodeInit(cvode->memory, flow, 0, cvode->vector) == CV_SUCCESS &&
           CVodeSetUserData(cvode->memory, cvode) == CV_SUCCESS &&
           CVodeSetMaxErrTestFails(cvode->memory, MAX_FAILED_TRIES) == CV_SUCCESS &&
           CVodeSetMaxConvFails(cvode->memory, MAX_FAILED_TRIES) == CV_SUCCESS &&
           CVodeSetMaxHnilWarns(cvode->memory, -1) == CV_SUCCESS && attach_solver(cvode);
}

static bool create_context(SUNContext *context) {
#if SUNDIALS_VERSION_MAJOR < 7
    return SUNContext_Create(NULL, context) == 0;
#else
    if (SUNContext_Create(SUN_COMM_NULL, context) != SUN_SUCCESS) return false;
    if (SUNContext_ClearErrHandlers(*context) == SUN_SUCCESS) return true;
    SUNContext_Free(context);
    return false;
#endif
}

static shelf *shelf_for(hw_cvode_pool *pool, hw_method method, const hw_system *system) {
    size_t size = system->size;
    const hw_uses *uses = method == HW_METHOD_BDF ? system->type->derivative_uses : NULL;
    for (shelf *known = pool->shelves; known; known = known->next)
        if (known->method == method && known->size == size && hw_same_uses(known->uses, uses, size))
            return known;
    shelf *added = malloc(sizeof *added);
    if (!added) return NULL;
    *added = (shelf){.next = pool->shelves, .method = method, .size = size, .uses = uses};
    if (!hw_sparsity_new(uses, size, &added->sparsity) || !create_context(&added->context)) {
        hw_sparsity_free(added->sparsity);
        free(added);
        return NULL;
    }
    pool->shelves = added;
    return added;
}

static bool is_too_large(const shelf *home) {
    return home->method == HW_METHOD_BDF && !home->sparsity && home->size > HW_MAX_DENSE_STATES;
}

/* A lack of memory must not change the method, so it is left for the loan to report. */
double hw_cvode_price_of_bdf(hw_cvode_pool *pool, const hw_system *system) {
    if (system->size <= FEW_STATES) return 0;
    const shelf *home = shelf_for(pool, HW_METHOD_BDF, system);
    if (!home || home->sparsity) return 0;
    /* A dozen factorisations of n^3 / 3 products, against six flows of about 30 n. */
    return is_too_large(home) ? INFINITY : (double)system->size * system->size / 45;
}

static size_t instance_bytes(const shelf *home) {
    size_t bytes = 14000 + 20 * home->size * sizeof(double);
    if (home->method == HW_METHOD_BDF) bytes += hw_linear_solver_bytes(home->sparsity, home->size);
    return bytes;
}

/* The instance comes off its shelf. */
static hw_cvode *take_instance(hw_cvode_pool *pool, shelf *home) {
    hw_cvode *cvode = home->first;
    size_t max_bytes = pool->max_bytes ? pool->max_bytes : DEFAULT_POOL_BYTES;
    if (cvode && (!cvode->loan || pool->bytes + instance_bytes(home) > max_bytes)) {
        if (cvode->loan) *cvode->loan = NULL;
        unlink_instance(cvode);
        return cvode;
    }
    cvode = calloc(1, sizeof *cvode);
    if (!cvode) return NULL;
    cvode->shelf = home;
    if (!set_up(cvode)) {
        free_instance(cvode);
        return NULL;
    }
    pool->bytes += instance_bytes(home);
    return cvode;
}

static hw_step_outcome outcome_of(int code) {
    switch (code) {
    case CV_SUCCESS:
    case CV_TSTOP_RETURN:
        return HW_STEP_TAKEN;
    case CV_MEM_FAIL:
    case CV_LINIT_FAIL:
    case CV_LSETUP_FAIL:
        return HW_STEP_NO_MEMORY;
    case CV_ERR_FAILURE:
        return HW_STEP_TOO_SMALL;
    case CV_TOO_MUCH_ACC:
    case CV_ILL_INPUT:
        return HW_STEP_TOO_ACCURATE;
    case CV_FIRST_RHSFUNC_ERR:
    case CV_REPTD_RHSFUNC_ERR:
    case CV_UNREC_RHSFUNC_ERR:
    case CV_RHSFUNC_FAIL:
        return HW_STEP_NOT_FINITE;
    default:
        return HW_STEP_DIVERGED;
    }
}

hw_step_outcome hw_cvode_borrow(hw_cvode_pool *pool, const hw_system *system, hw_method method,
                                double tau, const double *x, double h, hw_cvode **loan) {
    shelf *home = shelf_for(pool, method, system);
    if (home && is_too_large(home)) return HW_STEP_TOO_MANY_STATES;
    hw_cvode *cvode = home ? take_instance(pool, home) : NULL;
    if (!cvode) return HW_STEP_NO_MEMORY;
    link_last(cvode);
    *loan = cvode;
    cvode->loan = loan;
    cvode->system = system;
    cvode->tau = tau;
    cvode->first_h = h;
    cvode->towards = tau + h;
    memcpy(NV_DATA_S(cvode->vector), x, system->size * sizeof *x);
    int code = CVodeReInit(cvode->memory, tau, cvode->vector);
    if (code == CV_SUCCESS)
        code = CVodeSStolerances(cvode->memory, system->solver->rtol, system->solver->atol);
    if (code == CV_SUCCESS) code = CVodeSetMaxStep(cvode->memory, system->solver->max_step);
    if (code == CV_SUCCESS) code = CVodeSetStopTime(cvode->memory, INFINITY);
    return outcome_of(code);
}

/* Never so short that CVODE would take the step's end for its start. */
static double limited_step(const hw_cvode *cvode, double h) {
    double limit = hw_step_limit(cvode->system, cvode->tau, NV_DATA_S(cvode->vector), h);
    return hw_smaller(hw_larger(limit, 512 * DBL_EPSILON * cvode->tau), h);
}

/* CVODE has chosen its next step already, and only a stop time can still shorten it. The step may
 * shrink within the call, but does not grow. */
static int limit_next_step(hw_cvode *cvode) {
    if (cvode->first_h > 0)
        return CVodeSetInitStep(cvode->memory, limited_step(cvode, cvode->first_h));
    double h = 0;
    int code = CVodeGetCurrentStep(cvode->memory, &h);
    if (code != CV_SUCCESS) return code;
    h = hw_smaller(h, hw_longest_step(cvode->system)); /* which CVODE keeps, but for rounding */
    double limit = limited_step(cvode, h);
    return CVodeSetStopTime(cvode->memory, limit < h ? cvode->tau + limit : INFINITY);
}

static hw_step_outcome advance(hw_cvode *cvode) {
    cvode->was_undefined = false;
    int code = limit_next_step(cvode);
    double end = cvode->tau;
    if (code == CV_SUCCESS)
        code = CVode(cvode->memory, cvode->towards, cvode->vector, &end, CV_ONE_STEP);
    cvode->tau = end;
    cvode->first_h = 0;
    return outcome_of(code);
}

hw_step_outcome hw_cvode_repeat(hw_cvode *cvode, unsigned steps) {
    hw_step_outcome outcome = HW_STEP_TAKEN;
    for (; steps > 0 && outcome == HW_STEP_TAKEN; steps--) outcome = advance(cvode);
    return outcome;
}

/* Taylor's series at the step's start, bent to begin exactly where the last step ended. */
static bool fit_polynomial(hw_cvode *cvode, const double *x, hw_step *step) {
    const double *derivative = NV_DATA_S(cvode->derivative);
    size_t width = step->degree + 1;
    if (width < 2) return false; /* CVODE's order is at least 1 */
    double scale = 1;
    for (size_t power = 0; power < width; power++) {
        if (CVodeGetDky(cvode->memory, step->start, (int)power, cvode->derivative) != CV_SUCCESS)
            return false;
        for (size_t i = 0; i < cvode->shelf->size; i++)
            step->coefficients[i * width + power] = derivative[i] == 0 ? 0 : derivative[i] * scale;
        scale *= (step->end - step->start) / (double)(power + 1);
    }
    for (size_t i = 0; i < cvode->shelf->size; i++) {
        double *coefficients = &step->coefficients[i * width];
        coefficients[1] += coefficients[0] - x[i];
        coefficients[0] = x[i];
    }
    return hw_all_finite(step->coefficients, width * cvode->shelf->size);
}

hw_step_outcome hw_cvode_step(hw_cvode *cvode, hw_cursor *cursor, hw_step **step) {
    size_t size = cvode->shelf->size;
    unlink_instance(cvode);
    link_last(cvode);
    hw_step_outcome outcome = advance(cvode);
    cursor->was_undefined = cvode->was_undefined;
    double end = cvode->tau;
    int order = 0;
    if (outcome == HW_STEP_TAKEN) outcome = outcome_of(CVodeGetLastOrder(cvode->memory, &order));
    if (outcome != HW_STEP_TAKEN) return outcome;
    if (end - cursor->tau <= DBL_EPSILON * cursor->tau) return HW_STEP_TOO_SMALL;
    *step = hw_step_new(cvode->system, cursor->tau, end, (size_t)order);
    if (!*step) return HW_STEP_NO_MEMORY;
    if (!fit_polynomial(cvode, cursor->x, *step)) {
        hw_step_free(cvode->system, *step);
        return HW_STEP_NOT_FINITE;
    }
    hw_step_evaluate(*step, size, end, cursor->x);
    cursor->tau = end;
    return HW_STEP_TAKEN;
}

void hw_cvode_return(hw_cvode *cvode) {
    *cvode->loan = NULL;
    cvode->loan = NULL;
    unlink_instance(cvode);
    link_last(cvode);
    cvode->shelf->first = cvode;
}

/* The shelf must have another. */
static void free_first_instance(hw_cvode_pool *pool, shelf *home) {
    hw_cvode *cvode = home->first, *second = cvode->next;
    if (cvode->loan) *cvode->loan = NULL;
    unlink_instance(cvode);
    home->first = second;
    free_instance(cvode);
    pool->bytes -= instance_bytes(home);
}

/* The pool's own growth lowers what it is offered, so a small excess is no reason to free any. */
void hw_cvode_pool_fit(hw_cvode_pool *pool, size_t bytes) {
    pool->max_bytes = bytes < DEFAULT_POOL_BYTES ? bytes : DEFAULT_POOL_BYTES;
    for (shelf *home = pool->shelves; home && pool->bytes > 2 * bytes; home = home->next)
        while (pool->bytes > 2 * bytes && home->first && home->first->next != home->first)
            free_first_instance(pool, home);
}

void hw_cvode_pool_free(hw_cvode_pool *pool) {
    for (shelf *home = pool->shelves, *next_shelf; home; home = next_shelf) {
        next_shelf = home->next;
        if (home->first) home->first->previous->next = NULL;
        for (hw_cvode *cvode = home->first, *next; cvode; cvode = next) {
            next = cvode->next;
            free_instance(cvode);
        }
        hw_sparsity_free(home->sparsity);
        SUNContext_Free(&home->context);
        free(home);
    }
    *pool = (hw_cvode_pool){0};
}
