/* Each line as an expression in x, y and z: parsed, evaluated and bounded. */
#include "expr/enclose.h"
#include "expr/program.h"
#include "support/random.h"
#include "tests/expr/names.h"
#include "tests/fuzz/fuzz.h"

static const double POINT[] = {0.75, -2, 1e9};

static double draw(void *user) {
    return hw_random_uniform(1, 1, (*(uint64_t *)user)++);
}

/* The compiled program must agree with a plain walk of the tree. */
static double walk(const hw_expr *tree) {
    const hw_expr *const *of = tree->operands;
    const hw_operation *operation = hw_operation_of(tree->op);
    if (tree->op == HW_OP_CONSTANT) return tree->constant;
    if (tree->op == HW_OP_SLOT) return POINT[tree->slot];
    if (tree->op == HW_OP_IF) return walk(of[walk(of[0]) != 0 ? 1 : 2]);
    if (tree->op == HW_OP_AND) return walk(of[0]) != 0 && walk(of[1]) != 0;
    if (tree->op == HW_OP_OR) return walk(of[0]) != 0 || walk(of[1]) != 0;
    if (operation->unary) return operation->unary(walk(of[0]));
    return operation->binary(walk(of[0]), walk(of[1]));
}

static void check_bounds(const hw_expr *tree) {
    static const hw_enclosure motions[][3] = {
        {{{0.75, 1e-3}}, {{-2, 0.1, 0.01, 0, 1e-4}, 1e-6}, {{1e9, 1}}},
        {{{0, 1}}, {{0}}, {{-3, 0, 5}, 0.5, 1e-16}},
        {{{1e300, 1e299}}, {{1e-310, 1e-310}}, {{0}, INFINITY}},
    };
    for (size_t i = 0; i < sizeof motions / sizeof *motions; i++) {
        hw_enclosure bound = hw_expr_enclose(tree, &(hw_enclosure_bank){.moving = motions[i]});
        for (int k = 0; k < HW_ENCLOSURE_TERMS; k++) FUZZ_CHECK(!isnan(bound.terms[k]));
        FUZZ_CHECK(bound.error >= 0 && bound.noise >= 0 && isfinite(bound.noise));
    }
}

static void check_tree(hw_arena *arena, const hw_expr *tree) {
    const hw_program *program = hw_program_compile(arena, tree);
    FUZZ_CHECK(program);
    uint64_t drawn = 0;
    double value =
        hw_program_evaluate(program, &(const double *){POINT}, &(hw_draw_source){draw, &drawn});
    if (hw_expr_draws(tree)) return;
    double reference = walk(tree);
    FUZZ_CHECK(value == reference || (isnan(value) && isnan(reference)));
    check_bounds(tree);
}

static void read_line(fuzz_input line, fuzz_answer *answer) {
    hw_arena arena = {0};
    hw_expr_scope scope = test_scope();
    hw_expr_error error = {0};
    const hw_expr *tree = hw_expr_parse(&arena, line.bytes, line.size, &scope, &error);
    FUZZ_CHECK(!error.no_memory && error.offset <= line.size);
    if (tree) check_tree(&arena, tree);
    if (!tree) fuzz_refuse(answer, error.cause);
    hw_arena_free(&arena);
}

void fuzz_expression(fuzz_input input, fuzz_answer *answer) {
    fuzz_each_line(input, answer, read_line);
}
