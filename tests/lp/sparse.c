/* BDF on large systems: accurate, small, and the same whoever had the instance before. */
#include "tests/lp/solving.h"

typedef struct {
    uint32_t width;
    uint32_t height;
    hw_method method;
} plate;

/* Heat on the unit square, or on a rod if there is one row, with the border held at zero. */
static void conduct(const hw_point *point, double *dx) {
    const plate *p = point->parameters;
    const double *x = point->x;
    double across = (p->width + 1.0) * (p->width + 1.0);
    double along = (p->height + 1.0) * (p->height + 1.0);
    for (size_t row = 0, i = 0; row < p->height; row++) {
        for (size_t cell = 0; cell < p->width; cell++, i++) {
            double sides = (cell > 0 ? x[i - 1] : 0) + (cell + 1 < p->width ? x[i + 1] : 0);
            double ends =
                (row > 0 ? x[i - p->width] : 0) + (row + 1 < p->height ? x[i + p->width] : 0);
            dx[i] = across * (sides - 2 * x[i]) + (p->height > 1 ? along * (ends - 2 * x[i]) : 0);
        }
    }
}

/* An eigenvector of the second difference, decayed by its eigenvalue. */
static double wave(uint32_t cells, size_t cell, int number, double time) {
    if (cells == 1) return 1;
    double angle = number * M_PI / (cells + 1);
    double rate = pow(2 * (cells + 1) * sin(angle / 2), 2);
    return exp(-rate * time) * sin(angle * (double)(cell + 1));
}

static double temperature(const plate *p, size_t i, double time) {
    const int modes[][2] = {{1, 1}, {2, 3}, {29, 17}};
    double sum = 0;
    for (size_t mode = 0; mode < 3; mode++)
        sum += wave(p->width, i % p->width, modes[mode][0], time) *
               wave(p->height, i / p->width, modes[mode][1], time);
    return sum;
}

static void heat_follows_its_modes(void **state) {
    const plate *p = *state;
    size_t size = (size_t)p->width * p->height;
    hw_uses *uses = grid_uses(p->width, p->height);
    hw_type type = {.continuous_count = size, .derivatives = conduct, .derivative_uses = uses};
    double *x = zeros(size, sizeof *x);
    for (size_t i = 0; i < size; i++) x[i] = temperature(p, i, 0);
    solving job = {&type, {p->method, 1e-8, 1e-10}, p, 0.02};
    assert_int_equal(solve(&job, x), HW_STEP_TAKEN);
    for (size_t i = 0; i < size; i++) assert_near(x[i], temperature(p, i, job.end), 2e-7);
    assert_int_equal(job.last_method, HW_METHOD_BDF);
    assert_in_range(job.steps, 1, 1000);
    assert_in_range(job.pool_bytes, 1, 2000 * size);
    free(x);
    free(uses);
}

enum { SIZE = 100, STEPS = 60 };

/* Pairs that follow (sin t, sin t). A large `spin` puts the pivots off the diagonal. */
static void spin_pairs(const hw_point *point, double *dx) {
    double spin = *(const double *)point->parameters;
    for (size_t i = 0; i < SIZE; i++) {
        double own = point->x[i] - sin(point->time);
        double other = point->x[i ^ 1] - sin(point->time);
        dx[i] = cos(point->time) - (double)(i + 1) * own + (i % 2 ? spin : -spin) * other;
    }
}

typedef struct {
    hw_system system;
    hw_cvode *loan;
    hw_cursor cursor;
    double x[SIZE];
} borrower;

static void start(borrower *b, const hw_type *type, const double *spin) {
    static const hw_solver_settings solver = {HW_METHOD_BDF, 1e-6, 1e-6};
    *b = (borrower){.system = {.type = type, .solver = &solver, .parameters = spin, .size = SIZE},
                    .cursor.x = b->x};
}

static void take_steps(borrower *b, hw_cvode_pool *pool, unsigned steps) {
    if (!b->loan) {
        assert_int_equal(
            hw_cvode_borrow(pool, &b->system, HW_METHOD_BDF, 0, (double[SIZE]){0}, 1e-3, &b->loan),
            HW_STEP_TAKEN);
        assert_int_equal(hw_cvode_repeat(b->loan, b->cursor.steps), HW_STEP_TAKEN);
    }
    for (; steps > 0; steps--, b->cursor.steps++) {
        hw_step *step = NULL;
        assert_int_equal(hw_cvode_step(b->loan, &b->cursor, &step), HW_STEP_TAKEN);
        free(step);
    }
}

/* The first two share a pattern through different tables; the third has a wider one. */
static void a_stolen_instance_gives_the_bits_of_a_fresh_one(void **state) {
    (void)state;
    const double spins[] = {0.3, 1e9, 7};
    hw_uses *uses[] = {grid_uses(2, SIZE / 2), grid_uses(2, SIZE / 2), grid_uses(4, SIZE / 4)};
    hw_type types[3];
    borrower fresh[3];
    borrower rivals[3];
    for (size_t i = 0; i < 3; i++) {
        types[i] = (hw_type){
            .continuous_count = SIZE, .derivatives = spin_pairs, .derivative_uses = uses[i]};
        hw_cvode_pool own = {0};
        start(&fresh[i], &types[i], &spins[i]);
        start(&rivals[i], &types[i], &spins[i]);
        take_steps(&fresh[i], &own, STEPS);
        assert_in_range(own.bytes, 1, 2 * sizeof(double) * SIZE * SIZE);
        hw_cvode_pool_free(&own);
    }
    hw_cvode_pool pool = {.max_bytes = 1};
    for (unsigned turn = 0; turn < STEPS / 5; turn++) {
        for (size_t i = 0; i < 3; i++) take_steps(&rivals[i], &pool, 5);
        assert_null(rivals[0].loan);
        assert_non_null(rivals[1].loan);
    }
    for (size_t i = 0; i < 3; i++) {
        assert_near(rivals[i].cursor.tau, fresh[i].cursor.tau, 0);
        assert_memory_equal(rivals[i].x, fresh[i].x, sizeof fresh[i].x);
        assert_near(rivals[i].x[0], sin(rivals[i].cursor.tau), 1e-4);
    }
    hw_cvode_pool_free(&pool);
    for (size_t i = 0; i < 3; i++) free(uses[i]);
}

static bool has_bdf(const hw_uses *uses, uint32_t size) {
    hw_type type = {.continuous_count = size, .derivative_uses = uses};
    hw_cvode_pool pool = {0};
    bool answer =
        hw_cvode_price_of_bdf(&pool, &(hw_system){.type = &type, .size = size}) < INFINITY;
    hw_cvode_pool_free(&pool);
    return answer;
}

static void a_jacobian_that_cannot_be_held_is_refused(void **state) {
    (void)state;
    enum { LARGE = 4001 };
    assert_true(has_bdf(NULL, LARGE - 1));
    assert_false(has_bdf(NULL, LARGE));
    hw_uses *uses = grid_uses(LARGE, 1);
    assert_true(has_bdf(uses, LARGE));
    uint32_t all[LARGE];
    for (uint32_t i = 0; i < LARGE; i++) {
        all[i] = i;
        uses[i] = (hw_uses){all, LARGE};
    }
    assert_false(has_bdf(uses, LARGE));
    free(uses);

    hw_type type = {.continuous_count = LARGE, .derivatives = conduct};
    solving job = {&type, {HW_METHOD_BDF, 1e-6, 1e-9}, &(plate){LARGE, 1}, 1};
    assert_int_equal(solve(&job, (double[LARGE]){1}), HW_STEP_TOO_MANY_STATES);
    assert_int_equal(job.pool_bytes, 0);
}

static hw_method method_of_auto(uint32_t size, double end) {
    hw_type type = {.continuous_count = size, .derivatives = conduct};
    solving job = {&type, {HW_METHOD_AUTO, 1e-6, 1e-9}, &(plate){size, 1}, end};
    double *x = zeros(size, sizeof *x);
    for (size_t i = 0; i < size; i++) x[i] = temperature(job.parameters, i, 0);
    assert_int_equal(solve(&job, x), HW_STEP_TAKEN);
    assert_near(x[size / 2], temperature(job.parameters, size / 2, end), 1e-5);
    free(x);
    return job.last_method;
}

static void auto_puts_off_a_large_dense_jacobian(void **state) {
    (void)state;
    assert_int_equal(method_of_auto(300, 0.005), HW_METHOD_AUTO);
    assert_int_equal(method_of_auto(300, 1), HW_METHOD_BDF);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        {"a rod", heat_follows_its_modes, NULL, NULL, &(plate){5000, 1, HW_METHOD_BDF}},
        {"a rod by auto", heat_follows_its_modes, NULL, NULL, &(plate){5000, 1, HW_METHOD_AUTO}},
        {"a plate", heat_follows_its_modes, NULL, NULL, &(plate){80, 60, HW_METHOD_BDF}},
        cmocka_unit_test(a_stolen_instance_gives_the_bits_of_a_fresh_one),
        cmocka_unit_test(auto_puts_off_a_large_dense_jacobian),
        cmocka_unit_test(a_jacobian_that_cannot_be_held_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
