/* Enclosures against the values at many points, and how quickly they narrow. */
#include "tests/unit.h"

#include "expr/enclose.h"
#include "expr/program.h"
#include "support/random.h"
#include "tests/expr/names.h"

#include <float.h>

enum { SLOTS = 3, POINTS = 40 };

typedef struct {
    hw_arena arena;
    uint64_t seed;
    uint64_t drawn;
} source;

static double unit(source *from) {
    return hw_random_uniform(from->seed, 1, from->drawn++);
}

static int below(source *from, int count) {
    return (int)(unit(from) * count);
}

static const hw_expr *node(hw_arena *arena, hw_op op, const hw_expr *a, const hw_expr *b) {
    return hw_expr_new(arena, (hw_expr){.op = op, .operands = {a, b}});
}

static const hw_expr *random_leaf(source *from) {
    static const double constants[] = {0, 1, -1, 2, 3, -2, 0.5, -0.3, 1.7, 20, 1e3, INFINITY};
    hw_expr leaf = {.op = HW_OP_SLOT, .slot = (uint32_t)below(from, SLOTS)};
    if (below(from, 3) == 0) {
        int choice = below(from, sizeof constants / sizeof *constants);
        leaf = (hw_expr){.op = HW_OP_CONSTANT, .constant = constants[choice]};
    }
    return hw_expr_new(&from->arena, leaf);
}

static bool joins_guards(hw_op op) {
    return op == HW_OP_STRICT || op == HW_OP_BOTH || op == HW_OP_EITHER;
}

static hw_op random_op(source *from, hw_op parent) {
    bool joined = parent == HW_OP_BOTH || parent == HW_OP_EITHER;
    if (joined && below(from, 3) == 0) return (hw_op)(HW_OP_STRICT + below(from, 3));
    if (below(from, 3) == 0) return (hw_op)(HW_OP_ADD + below(from, 3));
    for (;;) {
        hw_op op = (hw_op)(HW_OP_NEGATE + below(from, HW_OP_COUNT - HW_OP_NEGATE));
        if (!hw_operation_draws(op) && !joins_guards(op)) return op;
    }
}

static const hw_expr *random_tree(source *from, hw_op op, int depth) {
    if (depth == 0) return random_leaf(from);
    hw_expr tree = {.op = op};
    for (unsigned i = 0; i < hw_operation_of(op)->arity; i++) {
        hw_op inner = random_op(from, op);
        tree.operands[i] = random_tree(from, inner, below(from, depth));
    }
    return hw_expr_new(&from->arena, tree);
}

static hw_enclosure random_motion(source *from) {
    double span = pow(10, 1 - 5 * unit(from));
    hw_enclosure motion = {{below(from, 4) ? 6 * unit(from) - 3 : below(from, 5) - 2}, 0, 0};
    int degree = below(from, HW_ENCLOSURE_TERMS);
    for (int k = 1; k <= degree; k++) motion.terms[k] = (2 * unit(from) - 1) * pow(span, k);
    if (below(from, 4) == 0) motion.error = span * span * unit(from);
    return motion;
}

static double polynomial(const hw_enclosure *form, double s) {
    double value = 0;
    for (int k = HW_ENCLOSURE_TERMS - 1; k >= 0; k--) value = value * s + form->terms[k];
    return value;
}

static hw_enclosure enclose_tree(const hw_expr *tree, const hw_enclosure *slots) {
    return hw_expr_enclose(tree, &(hw_enclosure_bank){.moving = slots});
}

static bool covers(const hw_enclosure *bound, double s, double value, bool sign_only) {
    double middle = polynomial(bound, s);
    double slack = bound->error * (1 + 1e-11) + 8 * (bound->noise + DBL_EPSILON * fabs(middle));
    if (isinf(middle)) slack = 0;
    if (sign_only) return value >= 0 ? middle + slack >= 0 : value < 0 && middle - slack < 0;
    return value == middle || fabs(value - middle) <= slack + DBL_MIN;
}

static bool jumps(double value, double neighbour) {
    return value != neighbour && !(isnan(value) && isnan(neighbour)) &&
           !(fabs(value - neighbour) <= 1e-6 * (1 + fabs(neighbour)));
}

/* Whether some operation's result hangs on rounding, or on the sign of a zero or a NaN. */
static bool is_delicate(hw_arena *arena, const hw_expr *tree, const double *at) {
    double x[HW_EXPR_MAX_OPERANDS] = {0};
    for (int i = 0; i < HW_EXPR_MAX_OPERANDS && tree->operands[i]; i++) {
        if (is_delicate(arena, tree->operands[i], at)) return true;
        x[i] = hw_program_evaluate(hw_program_compile(arena, tree->operands[i]), &at, NULL);
    }
    const hw_operation *f = hw_operation_of(tree->op);
    if (tree->op >= HW_OP_LESS && tree->op <= HW_OP_NOT_EQUAL) return fabs(x[0] - x[1]) < 1e-12;
    if (tree->op == HW_OP_COPYSIGN && isnan(x[1])) return true;
    if (tree->op == HW_OP_IF || tree->op == HW_OP_AND || tree->op == HW_OP_OR) {
        return fabs(x[0]) < 1e-14 || (tree->op != HW_OP_IF && fabs(x[1]) < 1e-14);
    }
    for (int side = -1; side <= 1 && f->arity > 0; side += 2) {
        double a = x[0] + side * 1e-14 * (1 + fabs(x[0]));
        double b = x[1] + side * 1e-14 * (1 + fabs(x[1]));
        if (f->unary ? jumps(f->unary(x[0]), f->unary(a))
                     : jumps(f->binary(x[0], x[1]), f->binary(a, x[1])) ||
                           jumps(f->binary(x[0], x[1]), f->binary(x[0], b))) {
            return true;
        }
    }
    return false;
}

typedef struct {
    int known;   /* cases with a finite error */
    int excused; /* cases that missed a delicate point */
} tally;

static void check_random_case(hw_op op, int depth, uint64_t seed, tally *count) {
    source from = {.seed = seed};
    const hw_expr *tree = random_tree(&from, op, depth);
    const hw_program *program = hw_program_compile(&from.arena, tree);
    hw_enclosure slots[SLOTS];
    for (int i = 0; i < SLOTS; i++) slots[i] = random_motion(&from);
    hw_enclosure bound = enclose_tree(tree, slots);
    for (int k = 0; k < HW_ENCLOSURE_TERMS; k++) assert_false(isnan(bound.terms[k]));
    assert_true(bound.error >= 0 && bound.noise >= 0 && isfinite(bound.noise));
    bool excused = false;
    for (int point = 0; point <= POINTS && isfinite(bound.error); point++) {
        double s = 2.0 * point / POINTS - 1;
        double at[SLOTS];
        for (int i = 0; i < SLOTS; i++)
            at[i] = polynomial(&slots[i], s) + slots[i].error * (below(&from, 3) - 1) * 0.999;
        double value = hw_program_evaluate(program, (const double *[]){at}, NULL);
        if (covers(&bound, s, value, joins_guards(op))) continue;
        excused = depth > 1 && is_delicate(&from.arena, tree, at);
        if (excused) continue;
        fail_msg("%s, seed %llu, s = %g: %.17g is not %.17g +- %g (noise %g)",
                 hw_operation_of(op)->name, (unsigned long long)seed, s, value,
                 polynomial(&bound, s), bound.error, bound.noise);
    }
    hw_arena_free(&from.arena);
    count->known += isfinite(bound.error) != 0;
    count->excused += excused;
}

static void check_every_operation(int depth, int cases) {
    for (int op = HW_OP_NEGATE; op < HW_OP_COUNT; op++) {
        if (hw_operation_draws((hw_op)op)) continue;
        tally count = {0};
        for (int i = 0; i < cases; i++)
            check_random_case((hw_op)op, depth, (uint64_t)op * 1000000 + (uint64_t)i, &count);
        assert_true(count.known > cases / 8 && count.excused < cases / 50);
    }
}

static void each_operation_is_sound(void **state) {
    (void)state;
    check_every_operation(1, 2000);
}

static void random_trees_are_sound(void **state) {
    (void)state;
    check_every_operation(5, 2000);
}

static const hw_expr *parse(hw_arena *arena, const char *text) {
    hw_expr_scope scope = test_scope();
    hw_expr_error error;
    const hw_expr *tree = hw_expr_parse(arena, text, strlen(text), &scope, &error);
    assert_non_null(tree);
    return tree;
}

/* x runs from `low` to `high`, y is 1.5 + x / 2, and z is 0. */
static hw_enclosure enclose_over(const hw_expr *tree, double low, double high) {
    hw_enclosure x = {{low / 2 + high / 2, high / 2 - low / 2}, 0, 0};
    return enclose_tree(tree, (hw_enclosure[]){x, hw_enclosure_affine(x, 0.5, 1.5), {{0}, 0, 0}});
}

static hw_enclosure enclose(const char *text, double low, double high) {
    hw_arena arena = {0};
    hw_enclosure bound = enclose_over(parse(&arena, text), low, high);
    hw_arena_free(&arena);
    return bound;
}

static void expect_order(const char *text, double order) {
    double wide = enclose(text, 0.38, 0.42).error;
    double narrow = enclose(text, 0.39, 0.41).error;
    if (!(log2(wide / narrow) > order - 0.2 && wide < 0.05)) {
        fail_msg("the error of %s falls from %g to %g", text, wide, narrow);
    }
}

static void errors_shrink_at_their_order(void **state) {
    (void)state;
    /* clang-format off */
    static const char *const smooth[] = {
        "x^3 * y^3", "(-x)^7", "y^20 / 1e4", "1 / x", "x / y", "(-x)^-3", "x^1.5", "x^y", "2^x",
        "sqrt(x)", "cbrt(-x)", "exp(x)", "exp2(x)", "expm1(x)", "log(x)", "log2(x)", "log10(x)",
        "log1p(x)", "sin(x)", "cos(x)", "tan(x)", "asin(x)", "acos(x)", "atan(x)", "sinh(x)",
        "cosh(x)", "tanh(x)", "asinh(x)", "acosh(y)", "atanh(x)", "erf(x)", "erfc(x)",
        "hypot(x, y)", "atan2(x, y)", "atan2(y, x)", "atan2(-x, -y)", "abs(-sin(x))",
        "max(sin(x), x - 1)", "exp(y) % 2", "if(x < y, exp(sin(x * y)), 0)"};
    /* clang-format on */
    for (size_t i = 0; i < sizeof smooth / sizeof *smooth; i++) expect_order(smooth[i], 5);
    expect_order("tgamma(x)", 2);
    expect_order("abs(x - 0.4)", 1);
    expect_order("min(x, 0.8 - x)", 1);
}

static void expect_constant(hw_enclosure bound, double value) {
    hw_interval range = hw_enclosure_interval(&bound);
    assert_near(range.low, value, 0);
    assert_near(range.high, value, 0);
}

static void what_the_range_decides_is_exact(void **state) {
    (void)state;
    expect_constant(enclose("2 * y - x", 1, 2), 3);
    expect_constant(enclose("min(x, x + 0.125) - x", 1, 2), 0);
    expect_constant(enclose("(x + 7) % 3 - x", 0.25, 1.5), 1);
    expect_constant(enclose("floor(x) + ceil(x) + sign(-x)", 2.25, 2.75), 4);
    expect_constant(enclose("x >= 1 and not x == 3", 1, 2), 1);
    expect_constant(enclose("x < 0 and log(x) > 0", 0, 2), 0);
    expect_constant(enclose("if(x > 5, 1 / x, 7)", -1, 1), 7);
    expect_constant(enclose("sqrt(z) + sqrt(x - x) + acos(z + 1)", 1, 2), 0);
    expect_constant(enclose("sqrt(x) > 1", -2, -1), 0);
    expect_constant(enclose("1 / (1 + exp(1000 * x))", 1, 2), 0);
    expect_constant(enclose("x - inf", 1, 2), -INFINITY);
}

static void noise_does_not_keep_a_choice_open(void **state) {
    (void)state;
    assert_near(enclose("sin(x)^2 + cos(x)^2 > 1", 0.3, 0.3001).error, 0, 0);
    assert_near(enclose("sign(x * 0.1 * 3 - x * 0.3)", 1, 2).error, 0, 0);
    hw_enclosure identity = enclose("exp(log(x)) - x", 2, 2.0001);
    assert_true(identity.error <= identity.noise && identity.noise < 1e-14);
}

static void expect_range(hw_enclosure bound, double low, double high) {
    hw_interval range = hw_enclosure_interval(&bound);
    assert_near(range.low, low, 1e-14);
    assert_near(range.high, high, 1e-14);
    assert_true(bound.noise < 1e-14);
}

static void wide_spans_fall_back_on_the_image(void **state) {
    (void)state;
    expect_range(enclose("sin(x)", 0, 100), -1, 1);
    expect_range(enclose("sin(x)", 0, 1e50), -1, 1);
    expect_range(enclose("exp(-x)", 0, 1e50), 0, 1);
    expect_range(enclose("sqrt(max(x, 0))", -1, 4), 0, 2);
    expect_range(enclose("sqrt(x^2)", -1, 4), 0, 4);
    expect_range(enclose("min(exp(x), 3)", 0, 200), 1, 3);
    hw_enclosure huge = enclose("asinh(x)", 1e200, 4e200);
    assert_true(hw_enclosure_interval(&huge).high >= asinh(3.9e200));
    hw_enclosure vast = enclose("exp(x) - 2", 0, 200);
    assert_true(hw_enclosure_interval(&vast).low < 0);
}

static void poles_and_domains_are_unknown(void **state) {
    (void)state;
    static const char *const texts[] = {"1 / x",       "sqrt(x)",     "log(x + 1)",  "tan(2 * x)",
                                        "asin(2 * x)", "tgamma(x)",   "x^0.5",       "1 % x",
                                        "x * inf",     "sqrt(x - 5)", "0 * sqrt(x)", "sin(1 / x)"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_near(enclose(texts[i], -1, 1).error, INFINITY, 0);
}

static hw_enclosure enclose_guards(hw_op op, const char *first, const char *second) {
    hw_arena arena = {0};
    const hw_expr *tree =
        node(&arena, op, parse(&arena, first), second ? parse(&arena, second) : NULL);
    hw_enclosure bound = enclose_over(tree, -1, 1);
    hw_arena_free(&arena);
    return bound;
}

static void joined_guards_keep_the_side_that_matters(void **state) {
    (void)state;
    expect_range(enclose_guards(HW_OP_BOTH, "sqrt(x)", "x - 2"), -3, -1);
    expect_range(enclose_guards(HW_OP_BOTH, "z", "5 * x"), -5, 5);
    expect_range(enclose_guards(HW_OP_BOTH, "inf", "x"), -1, 1);
    expect_range(enclose_guards(HW_OP_EITHER, "x + 2", "log(x)"), 1, 3);
    expect_range(enclose_guards(HW_OP_EITHER, "x", "-inf"), -1, 1);
    expect_constant(enclose_guards(HW_OP_EITHER, "x", "inf"), INFINITY);
    assert_near(enclose_guards(HW_OP_BOTH, "x", "sqrt(x - 5)").error, INFINITY, 0);
}

static void a_strict_guard_does_not_hold_at_zero(void **state) {
    (void)state;
    expect_constant(enclose_guards(HW_OP_STRICT, "x - x", NULL), -DBL_MIN);
    expect_range(enclose_guards(HW_OP_STRICT, "x", NULL), -1, 1);
    hw_enclosure resting = enclose_guards(HW_OP_STRICT, "max(x, 0)", NULL);
    assert_true(hw_enclosure_interval(&resting).low < 0);
}

static void fixed_banks_are_constants(void **state) {
    (void)state;
    const hw_expr x = {.op = HW_OP_SLOT, .slot = hw_slot(0, 0)};
    const hw_expr level = {.op = HW_OP_SLOT, .slot = hw_slot(1, 1)};
    const hw_expr guard = {.op = HW_OP_SUBTRACT, .operands = {&level, &x}};
    const hw_enclosure_bank banks[] = {{.moving = &(hw_enclosure){{2, 1}, 0, 0}},
                                       {.fixed = (const double[]){0, 7}}};
    hw_enclosure bound = hw_expr_enclose(&guard, banks);
    expect_range(bound, 4, 6);
    assert_near(bound.terms[1], -1, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_operation_is_sound),
        cmocka_unit_test(random_trees_are_sound),
        cmocka_unit_test(errors_shrink_at_their_order),
        cmocka_unit_test(what_the_range_decides_is_exact),
        cmocka_unit_test(noise_does_not_keep_a_choice_open),
        cmocka_unit_test(wide_spans_fall_back_on_the_image),
        cmocka_unit_test(poles_and_domains_are_unknown),
        cmocka_unit_test(joined_guards_keep_the_side_that_matters),
        cmocka_unit_test(a_strict_guard_does_not_hold_at_zero),
        cmocka_unit_test(fixed_banks_are_constants),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
