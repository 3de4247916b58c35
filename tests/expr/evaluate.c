/* The values of expressions. */
#include "tests/unit.h"

#include "expr/program.h"
#include "support/random.h"
#include "tests/expr/names.h"

#include <stdio.h>

static const double slots[] = {2, 3, 0}; /* x, y, z */

/* Gives 0.5, 0.25, 0.125 and so on. */
static double next_half(void *user) {
    int *drawn = user;
    return ldexp(1, -++*drawn);
}

static double evaluate(const char *text, int *drawn) {
    hw_arena arena = {0};
    hw_expr_scope scope = test_scope();
    hw_expr_error error;
    const hw_expr *tree = hw_expr_parse(&arena, text, strlen(text), &scope, &error);
    assert_string_equal(error.cause, "");
    double value = hw_program_evaluate(hw_program_compile(&arena, tree), (const double *[]){slots},
                                       &(hw_draw_source){next_half, drawn});
    hw_arena_free(&arena);
    return value;
}

static void expect_drawing(const char *text, double expected, int draws) {
    int drawn = 0;
    double value = evaluate(text, &drawn);
    if (!(fabs(value - expected) <= 1e-14 || value == expected ||
          (isnan(value) && isnan(expected)))) {
        fail_msg("%s is %.17g, not %.17g", text, value, expected);
    }
    assert_int_equal(drawn, draws);
}

/* Writes the values of the slots in place of their names, so that everything is folded. */
static void substitute_slots(char *text) {
    for (char *at = text; *at; at++) {
        bool starts_word = at == text || at[-1] < 'a';
        if (starts_word && *at >= 'x' && *at <= 'z') *at = (char)('0' + (int)slots[*at - 'x']);
    }
}

static void expect(const char *text, double expected) {
    char folded[4096];
    snprintf(folded, sizeof folded, "%s", text);
    substitute_slots(folded);
    expect_drawing(text, expected, 0);
    expect_drawing(folded, expected, 0);
}

static void follows_precedence(void **unused) {
    (void)unused;
    expect("x + y * 4", 14);
    expect("(x + y) * 4", 20);
    expect("10 - y - x", 5);
    expect("12 / y / x", 2);
    expect("x * 7 % 4", 2);
    expect("-x^2", -4);
    expect("x^y^x", 512);
    expect("x^-x * y", 0.75);
    expect("-x % y", 1);
    expect("x - -y + +x", 7);
    expect("x + 1 == y", 1);
    expect("not x > y", 1);
    expect("not z and z", 0);
    expect("x or y and z", 1);
    expect("not not y", 1);
}

static void compares_and_combines(void **unused) {
    (void)unused;
    expect("(x < 2) + 2 * (x <= 2) + 4 * (x > 2) + 8 * (x >= 2) + 16 * (x != 2)", 10);
    expect("(x < y) + 2 * (x <= y) + 4 * (x > y) + 8 * (x >= y) + 16 * (x != y)", 19);
    expect("x and y", 1);
    expect("z or y", 1);
    expect("z or z", 0);
    expect("1 and y", 1);
    expect("100 - if(z, 1, if(x > y, 2, 3)) * (y - x)", 97);
}

static void floors_the_remainder(void **unused) {
    (void)unused;
    expect("(z - 1) % 8", 7);
    expect("7 % -y", -2);
    expect("-7.5 % x", 0.5);
    expect("1 / (-6 % y)", INFINITY); /* so the remainder is not -0 */
    expect("x % z", NAN);
    expect("fmod(-7, y)", -1);
}

static void knows_the_functions(void **unused) {
    (void)unused;
    expect("sin(pi / 6) + cos(pi / y) + tan(pi / 4)", 2);
    expect("(asin(1) + acos(-1) + atan(1) + atan2(x, z)) / pi", 2.25);
    expect("log(exp(y)) + log2(8) + log10(100) + exp2(x) + log1p(expm1(x))", 14);
    expect("sinh(log(x)) + 2 * cosh(log(x)) + tanh(log(x))", 3.85);
    expect("exp(asinh(0.75)) + exp(acosh(1.25)) + exp(atanh(0.6))", 6);
    expect("sqrt(16) + cbrt(27) + hypot(y, 4) + pow(x, y)", 20);
    expect("floor(-2.5) + 10 * ceil(2.5) + 100 * round(2.5) + 1000 * trunc(-2.5)", -1673);
    expect("rint(2.5) + remainder(5, y) + copysign(x, -1) + fdim(y, x)", 0);
    expect("erf(z) + 2 * erfc(z) + tgamma(4)", 8);
    expect("abs(-x) + fabs(y) + 10 * sign(-y) + 100 * sign(z) + 1000 * sign(x)", 995);
    expect("min(y, x) + 10 * max(z, y, x, 1) + fmin(x, z) + 100 * fmax(x, z)", 232);
    expect("höhe * x", 20);
}

static void passes_nan_on(void **unused) {
    (void)unused;
    expect("min(z / z, 1)", NAN);
    expect("max(1, z / z)", NAN);
    expect("sign(sqrt(-x))", NAN);
}

static void draws_from_left_to_right(void **unused) {
    (void)unused;
    expect_drawing("uniform(x, 10)", 6, 1);
    expect_drawing("uniform(0, 1) - uniform(0, 1)", 0.25, 2);
    expect_drawing("exponential(y)", 3 * log(2), 1);
    /* The second number, 0.125, is an angle of 45 degrees. */
    expect_drawing("0 * uniform(0, 1) + normal(1, x)", 1 + 2 * sqrt(log(4.0 / 3)), 3);
    expect_drawing("exponential(-1)", NAN, 0);
    expect_drawing("normal(0, -1)", NAN, 0);
}

static double next_random(void *user) {
    return hw_random_uniform(1, 2, ++*(uint64_t *)user);
}

static void expect_moments(const char *text, double mean, double variance) {
    enum { DRAWS = 200000 };
    hw_arena arena = {0};
    hw_expr_scope scope = test_scope();
    hw_expr_error error;
    const hw_program *program =
        hw_program_compile(&arena, hw_expr_parse(&arena, text, strlen(text), &scope, &error));
    uint64_t drawn = 0;
    double sum = 0, squares = 0;
    for (int i = 0; i < DRAWS; i++) {
        double off = hw_program_evaluate(program, (const double *[]){slots},
                                         &(hw_draw_source){next_random, &drawn}) -
                     mean;
        sum += off;
        squares += off * off;
    }
    assert_near(sum / DRAWS, 0, 4 * sqrt(variance / DRAWS));
    assert_near(squares / DRAWS, variance, 0.04 * variance);
    hw_arena_free(&arena);
}

static void distributions_have_their_moments(void **unused) {
    (void)unused;
    expect_moments("lognormal(y, x)", 3, 4);
    expect_moments("1 + triangular(1, x, 6)", 4, (1 + 4 + 36 - 2 - 6 - 12) / 18.0);
    expect_moments("weibull(x, y)", 3 * sqrt(M_PI) / 2, 9 * (1 - M_PI / 4));
    expect_moments("gamma(y, x)", 6, 12);
    expect_moments("gamma(0.5, y)", 1.5, 4.5);
    expect_drawing("triangular(x, x, x)", 2, 1);
    expect_drawing("triangular(1, 0, 2)", NAN, 0);
    expect_drawing("lognormal(0, 1)", NAN, 0);
    expect_drawing("weibull(0, 1)", NAN, 0);
    expect_drawing("gamma(-1, 1)", NAN, 0);
}

static void skips_what_is_not_needed(void **unused) {
    (void)unused;
    expect_drawing("if(x, 7, uniform(0, 1))", 7, 0);
    expect_drawing("if(z, uniform(0, 1), 7)", 7, 0);
    expect_drawing("z and uniform(0, 1)", 0, 0);
    expect_drawing("x or uniform(0, 1)", 1, 0);
    expect_drawing("uniform(0, 1) and 0", 0, 1);
}

static void has_stack_for_the_deepest_expression(void **unused) {
    (void)unused;
    char text[4 * HW_EXPR_MAX_NESTING] = "x";
    for (size_t i = 1; i < HW_EXPR_MAX_NESTING; i++) memcpy(text + 2 * i - 1, "^1", sizeof "^1");
    expect(text, 2);
}

/* Writes a random expression, and computes its value on the way. */
static double write_random(FILE *text, uint64_t seed, int depth) {
    uint64_t choice = hw_mix(seed);
    if (depth == 0 || choice % 5 == 0) {
        fputc("xyz7"[choice % 4], text);
        return choice % 4 == 3 ? 7 : slots[choice % 4];
    }
    static const char *const operators[] = {"+", "-", "*", "/", "<", " and ", " or "};
    fputc('(', text);
    double a = write_random(text, choice + 1, depth - 1);
    fputs(operators[choice % 7], text);
    double b = write_random(text, choice + 2, depth - 1);
    fputc(')', text);
    const double values[] = {a + b, a - b, a * b, a / b, a < b, a != 0 && b != 0, a != 0 || b != 0};
    return values[choice % 7];
}

static void agrees_with_c_on_random_expressions(void **unused) {
    (void)unused;
    for (uint64_t seed = 1; seed <= 3000; seed++) {
        char text[1024] = "";
        FILE *file = fmemopen(text, sizeof text, "w");
        double expected = write_random(file, seed, 5);
        assert_int_equal(fclose(file), 0);
        expect(text, expected);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(follows_precedence),
        cmocka_unit_test(compares_and_combines),
        cmocka_unit_test(floors_the_remainder),
        cmocka_unit_test(knows_the_functions),
        cmocka_unit_test(passes_nan_on),
        cmocka_unit_test(draws_from_left_to_right),
        cmocka_unit_test(distributions_have_their_moments),
        cmocka_unit_test(skips_what_is_not_needed),
        cmocka_unit_test(has_stack_for_the_deepest_expression),
        cmocka_unit_test(agrees_with_c_on_random_expressions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
