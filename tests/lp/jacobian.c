/* Patterns, their colours, the differences over them, and the linear solvers. */
#include "lp/linear_solver.h"
#include "lp/vector.h"
#include "support/random.h"
#include "tests/lp/solving.h"

#include <sunmatrix/sunmatrix_dense.h>

/* Derivative i is the sum of (i + 1) x[j]^2 over the states j that it lists. */
static void sum_squares(const hw_point *point, double *dx) {
    const hw_type *type = point->parameters;
    for (size_t i = 0; i < type->continuous_count; i++) {
        const hw_uses *uses = &type->derivative_uses[i];
        for (size_t k = 0; k < uses->count; k++)
            if (uses->items[k] < type->continuous_count)
                dx[i] += (double)(i + 1) * point->x[uses->items[k]] * point->x[uses->items[k]];
    }
}

static double times_listed(const hw_uses *uses, size_t column) {
    double times = 0;
    for (size_t k = 0; k < uses->count; k++) times += uses->items[k] == column;
    return times;
}

/* Random rows with duplicates and signal inputs; some are empty, and two are long. */
static void differences_match_the_derivatives(void **state) {
    (void)state;
    enum { SIZE = 200, LONG = 70 };
    static uint32_t items[SIZE][LONG];
    static double found[SIZE][SIZE];
    hw_uses uses[SIZE];
    double x[SIZE];
    for (size_t i = 0; i < SIZE; i++) {
        for (size_t k = 0; k < LONG; k++) items[i][k] = hw_mix(i * LONG + k) % (SIZE + 20);
        items[i][2] = items[i][0];
        uses[i] = (hw_uses){items[i], i % 100 == 7 ? LONG : i % 5};
        x[i] = 1 + (double)i / SIZE;
    }
    hw_type type = {.continuous_count = SIZE, .derivatives = sum_squares, .derivative_uses = uses};
    hw_solver_settings solver = {HW_METHOD_BDF, 1e-6, 1e-9};
    hw_system system = {.type = &type, .solver = &solver, .parameters = &type, .size = SIZE};
    double flow[SIZE];
    double scratch[HW_JACOBIAN_VECTORS][SIZE];
    hw_system_flow(&system, 0, x, flow);
    hw_jacobian_point point = {&system, 0, 1e-6, x, flow, {scratch[0], scratch[1], scratch[2]}};
    hw_sparsity *sparsity = NULL;
    assert_true(hw_sparsity_new(uses, SIZE, &sparsity));
    assert_non_null(sparsity);
    const hw_index_lists *columns = &sparsity->columns;
    double *entries = zeros((size_t)columns->starts[SIZE], sizeof *entries);
    hw_jacobian_sparse(&point, sparsity, entries);
    for (size_t j = 0; j < SIZE; j++)
        for (sunindextype at = columns->starts[j]; at < columns->starts[j + 1]; at++)
            found[columns->items[at]][j] += entries[at];
    for (size_t i = 0; i < SIZE; i++)
        for (size_t j = 0; j < SIZE; j++)
            assert_near(found[i][j] / (double)(i + 1), 2 * x[j] * times_listed(&uses[i], j), 1e-4);
    free(entries);
    hw_sparsity_free(sparsity);
}

static void check_pattern(const hw_uses *uses, size_t size, size_t entries, size_t colours) {
    hw_sparsity *sparsity = NULL;
    assert_true(hw_sparsity_new(uses, size, &sparsity));
    assert_non_null(sparsity);
    assert_int_equal(sparsity->columns.starts[size], entries);
    assert_int_equal(sparsity->colours.count, colours);
    assert_in_range(sparsity->factor_entries, entries, 2 * entries);
    hw_sparsity_free(sparsity);
}

/* At this size, anything quadratic would not finish. */
static void a_full_row_or_column_costs_no_more_than_its_entries(void **state) {
    (void)state;
    const size_t size = 500000;
    hw_uses *uses = grid_uses(size, 1);
    check_pattern(uses, size, 3 * size - 2, 3);
    uint32_t *all = zeros(size, sizeof *all);
    for (uint32_t i = 0; i < size; i++) {
        all[i] = i;
        uses[i] = (hw_uses){all, 1};
    }
    check_pattern(uses, size, 2 * size - 1, 2);
    uses[0].count = size;
    check_pattern(uses, size, 3 * size - 2, size);
    free(all);
    free(uses);
}

enum { ORDER = 64 };

/* Factorises a matrix of blocks {{a, b}, {c, d}}, and solves for 1, 2, 3... if that succeeds. */
static int solve_blocks(const hw_linear_solver *linear, N_Vector x, const double block[2][2]) {
    double *values = NV_DATA_S(x);
    assert_int_equal(SUNMatZero(linear->matrix), 0);
    for (sunindextype i = 0; i < ORDER; i++) {
        sunindextype first = i - i % 2;
        values[i] = block[i % 2][0] * (double)(first + 1) + block[i % 2][1] * (double)(first + 2);
        for (sunindextype k = 0; k < 2; k++) {
            if (linear->sparsity) {
                SM_INDEXPTRS_S(linear->matrix)[i + 1] = 2 * i + 2;
                SM_INDEXVALS_S(linear->matrix)[2 * i + k] = first + k;
                SM_DATA_S(linear->matrix)[2 * i + k] = block[k][i % 2];
            } else {
                SM_ELEMENT_D(linear->matrix, first + k, i) = block[k][i % 2];
            }
        }
    }
    int code = SUNLinSolSetup(linear->solver, linear->matrix);
    if (code != 0) return code;
    assert_int_equal(SUNLinSolSolve(linear->solver, linear->matrix, x, x, 0), 0);
    for (size_t i = 0; i < ORDER; i++) assert_near(values[i], (double)(i + 1), 1e-11);
    return 0;
}

static SUNContext new_context(void) {
    SUNContext context = NULL;
    assert_int_equal(SUNContext_Create(0, &context), 0);
    return context;
}

/* A positive code lets CVODE go on with a smaller step. */
static void both_solvers_find_new_pivots_and_outlive_a_singular_matrix(void **state) {
    (void)state;
    uint32_t partners[ORDER];
    hw_uses uses[ORDER];
    for (uint32_t i = 0; i < ORDER; i++) {
        partners[i] = i ^ 1;
        uses[i] = (hw_uses){&partners[i], 1};
    }
    hw_sparsity *sparsity = NULL;
    assert_true(hw_sparsity_new(uses, ORDER, &sparsity));
    assert_non_null(sparsity);
    SUNContext context = new_context();
    N_Vector x = hw_vector_new(ORDER, context);
    for (int is_sparse = 0; is_sparse < 2; is_sparse++) {
        hw_linear_solver linear;
        assert_true(hw_linear_solver_create(&linear, is_sparse ? sparsity : NULL, x, context));
        assert_int_equal(SUNLinSolInitialize(linear.solver), 0);
        assert_true(solve_blocks(&linear, x, (const double[2][2]){{1, 2}, {2, 4}}) > 0);
        assert_int_equal(solve_blocks(&linear, x, (const double[2][2]){{4, 1}, {2, 3}}), 0);
        assert_int_equal(solve_blocks(&linear, x, (const double[2][2]){{0, 1}, {2, 0}}), 0);
        assert_true(solve_blocks(&linear, x, (const double[2][2]){{1, 2}, {2, 4}}) > 0);
        assert_int_equal(solve_blocks(&linear, x, (const double[2][2]){{1e-9, 1}, {2, 3}}), 0);
        hw_linear_solver_free(&linear);
    }
    N_VDestroy(x);
    SUNContext_Free(&context);
    hw_sparsity_free(sparsity);
}

/* Each operation, on clones and in place as CVODE has them. */
static double mix_vectors(N_Vector first) {
    N_Vector v[] = {first, N_VClone(first), N_VClone(first)};
    double factors[] = {0.3, -1.7, 1};
    for (size_t i = 0; i < ORDER; i++) NV_DATA_S(first)[i] = sin((double)i);
    N_VAbs(v[0], v[1]);
    N_VAddConst(v[1], 0.1, v[1]);
    N_VInv(v[1], v[1]);
    N_VConst(0.7, v[2]);
    N_VLinearSum(0.3, v[0], -1.1, v[2], v[2]);
    N_VScale(1.3, v[2], v[2]);
    assert_int_equal(N_VScaleAddMulti(2, factors, v[2], v, v), 0);
    assert_int_equal(N_VScaleVectorArray(3, factors, v, v), 0);
    assert_int_equal(N_VLinearCombination(3, factors, v, v[0]), 0);
    double norm = N_VWrmsNorm(v[0], v[1]);
    for (size_t i = 0; i < 3; i++) N_VDestroy(v[i]);
    return norm;
}

static void our_vector_agrees_with_the_serial_one(void **state) {
    (void)state;
    SUNContext context = new_context();
    double expected = mix_vectors(N_VNew_Serial(ORDER, context));
    assert_near(mix_vectors(hw_vector_new(ORDER, context)), expected, 1e-14 * expected);
    SUNContext_Free(&context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(differences_match_the_derivatives),
        cmocka_unit_test(a_full_row_or_column_costs_no_more_than_its_entries),
        cmocka_unit_test(both_solvers_find_new_pivots_and_outlive_a_singular_matrix),
        cmocka_unit_test(our_vector_agrees_with_the_serial_one)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
