/* The trees of expressions, and the messages for wrong ones. */
#include "tests/unit.h"

#include "tests/expr/names.h"

static const hw_expr *parse(hw_arena *arena, const char *text, hw_expr_error *error) {
    hw_expr_scope scope = test_scope();
    return hw_expr_parse(arena, text, strlen(text), &scope, error);
}

static void expect_error(const char *text, size_t offset, const char *cause) {
    hw_arena arena = {0};
    hw_expr_error error;
    assert_null(parse(&arena, text, &error));
    assert_contains(error.cause, cause);
    assert_int_equal(error.offset, offset);
    hw_arena_free(&arena);
}

static void keeps_structure_and_folds_constants(void **unused) {
    (void)unused;
    hw_arena arena = {0};
    hw_expr_error error;
    const hw_expr *tree = parse(&arena, "y <= 2 * höhe + if(1 < 2, 1, x)", &error);
    assert_int_equal(tree->op, HW_OP_LESS_EQUAL);
    assert_int_equal(tree->offset, 2);
    assert_int_equal(tree->operands[0]->op, HW_OP_SLOT);
    assert_int_equal(tree->operands[1]->op, HW_OP_CONSTANT);
    assert_near(tree->operands[1]->constant, 21, 0);
    assert_true(hw_expr_uses_slot(tree, 1));
    assert_false(hw_expr_uses_slot(tree, 0));
    assert_false(hw_expr_draws(tree));
    assert_true(hw_expr_draws(parse(&arena, "1 + uniform(0, 1)", &error)));
    hw_arena_free(&arena);
}

static void reads_only_the_given_length(void **unused) {
    (void)unused;
    hw_arena arena = {0};
    hw_expr_error error;
    assert_near(hw_expr_parse(&arena, "1+234", 3, &(hw_expr_scope){0}, &error)->constant, 3, 0);
    hw_arena_free(&arena);
}

static void points_at_wrong_syntax(void **unused) {
    (void)unused;
    expect_error("  ", 0, "expected a number");
    expect_error("1 +", 3, "at the end");
    expect_error("(1 + 2", 6, "')'");
    expect_error("1 + 2)", 5, "expected an operator, not ')'");
    expect_error("2 x", 2, "expected an operator, not 'x'");
    expect_error("1,5", 1, "not ','");
    expect_error("x * $", 4, "not '$'");
    expect_error("x * not y", 4, "not 'not'");
    expect_error("0 < x < 1", 6, "do not chain");
    expect_error("1 + 1e999", 4, "too large");
}

static void translates_other_languages(void **unused) {
    (void)unused;
    expect_error("x ** 2", 2, "write '^'");
    expect_error("x && y", 2, "write 'and'");
    expect_error("x = 1", 2, "write '=='");
    expect_error("!x", 0, "write 'not'");
    expect_error("x − 1", 2, "write '-'");
}

static void suggests_names_and_checks_calls(void **unused) {
    (void)unused;
    expect_error("1 + hohe", 4, "unknown name 'hohe'; did you mean 'höhe'?");
    expect_error("PI", 0, "did you mean 'pi'?");
    expect_error("2 * sqr(x)", 4, "unknown function 'sqr'; did you mean 'sqrt'?");
    expect_error("ln(x)", 0, "did you mean 'log'?");
    expect_error("true", 0, "write 1 for true");
    expect_error("sin + 1", 0, "is a function");
    expect_error("x(1 + y)", 0, "to multiply");
    expect_error("sin()", 0, "takes 1 argument");
    expect_error("sin(1, 2)", 0, "takes 1 argument");
    expect_error("if(1, 2)", 0, "takes 3 arguments");
    expect_error("min(1)", 0, "takes 2 or more");
    expect_error("min(1 2)", 6, "',' or ')'");
}

static void lets_the_caller_forbid_draws(void **unused) {
    (void)unused;
    hw_arena arena = {0};
    hw_expr_error error;
    hw_expr_scope scope = {.forbid_draws_in = "a flow"};
    const char *text = "if(0, normal(0, 1), 1)";
    assert_null(hw_expr_parse(&arena, text, strlen(text), &scope, &error));
    assert_int_equal(error.offset, 6);
    assert_contains(error.cause, "not allowed in a flow");
    hw_arena_free(&arena);
}

static void expect_too_much(const char *unit, size_t offset, const char *cause) {
    char text[100000] = "";
    for (size_t i = 0; i + 1 < sizeof text; i++) text[i] = unit[i % strlen(unit)];
    expect_error(text, offset, cause);
}

static void limits_nesting_and_height(void **unused) {
    (void)unused;
    expect_too_much("(", HW_EXPR_MAX_NESTING, "nested");
    expect_too_much("-", HW_EXPR_MAX_NESTING, "nested");
    expect_too_much("x^", 2 * HW_EXPR_MAX_NESTING, "nested");
    expect_too_much("abs(", 4 * HW_EXPR_MAX_NESTING, "nested");
    expect_too_much("x+", 2 * HW_EXPR_MAX_HEIGHT + 1, "in a row");
}

static void tells_which_names_are_free(void **unused) {
    (void)unused;
    assert_true(hw_expr_is_free_name("größe_2"));
    assert_true(hw_expr_is_free_name("order"));
    const char *const taken[] = {"", "pi", "or", "2x", "a-b", " a", "a b"};
    for (size_t i = 0; i < sizeof taken / sizeof *taken; i++)
        assert_false(hw_expr_is_free_name(taken[i]));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keeps_structure_and_folds_constants),
        cmocka_unit_test(reads_only_the_given_length),
        cmocka_unit_test(points_at_wrong_syntax),
        cmocka_unit_test(translates_other_languages),
        cmocka_unit_test(suggests_names_and_checks_calls),
        cmocka_unit_test(lets_the_caller_forbid_draws),
        cmocka_unit_test(limits_nesting_and_height),
        cmocka_unit_test(tells_which_names_are_free),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
