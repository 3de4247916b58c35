/* Turning a condition into a guard: a number that is 0 or more while the condition holds, and that
 * moves as smoothly as the condition's sides do. */
#include "models/automaton/draft.h"

/* Far below any real value, and far from overflow. */
#define LOWEST_GUARD (-1e150)

/* Whether every operation on a moving value passes the test. */
static bool moves_only_by(const hw_expr *tree, bool (*test)(const hw_expr *node)) {
    if (!hw_tree_moves(tree)) return true;
    if (!test(tree)) return false;
    for (int i = 0; i < HW_EXPR_MAX_OPERANDS && tree->operands[i]; i++)
        if (!moves_only_by(tree->operands[i], test)) return false;
    return true;
}

static bool never_jumps(const hw_expr *node) {
    switch (node->op) {
    case HW_OP_IF:
        return !hw_tree_moves(node->operands[0]);
    case HW_OP_NOT:
    case HW_OP_AND:
    case HW_OP_OR:
    case HW_OP_MODULO:
    case HW_OP_FMOD:
    case HW_OP_REMAINDER:
    case HW_OP_SIGN:
    case HW_OP_COPYSIGN:
    case HW_OP_FLOOR:
    case HW_OP_CEIL:
    case HW_OP_ROUND:
    case HW_OP_TRUNC:
    case HW_OP_RINT:
        return false;
    default:
        return !hw_operation_compares(node->op);
    }
}

/* Errs towards false. */
static bool stays_finite(const hw_expr *node) {
    switch (node->op) {
    case HW_OP_DIVIDE:
        return !hw_tree_moves(node->operands[1]);
    case HW_OP_POWER:
        return node->operands[1]->op == HW_OP_CONSTANT && node->operands[1]->constant == 2;
    case HW_OP_SLOT:
    case HW_OP_NEGATE:
    case HW_OP_ADD:
    case HW_OP_SUBTRACT:
    case HW_OP_MULTIPLY:
    case HW_OP_ABS:
    case HW_OP_MIN:
    case HW_OP_MAX:
    case HW_OP_SIN:
    case HW_OP_COS:
        return true;
    default:
        return false;
    }
}

const hw_expr *hw_draft_keep_on(hw_draft *draft, const hw_expr *guard) {
    if (moves_only_by(guard, stays_finite)) return guard;
    return HW_NODE(draft, HW_OP_MAX, guard, hw_draft_constant(draft, LOWEST_GUARD));
}

static const hw_expr *subtract(hw_draft *draft, const hw_expr *a, const hw_expr *b) {
    if (b->op == HW_OP_CONSTANT && b->constant == 0) return a;
    return HW_NODE(draft, HW_OP_SUBTRACT, a, b);
}

static bool is_equality(hw_op op) {
    return op == HW_OP_EQUAL || op == HW_OP_NOT_EQUAL;
}

const hw_expr *hw_draft_compare(hw_draft *draft, const hw_expr *comparison, bool wanted) {
    hw_op op = comparison->op;
    const hw_expr *const *sides = comparison->operands;
    bool strict = (op == HW_OP_LESS || op == HW_OP_GREATER || op == HW_OP_NOT_EQUAL) == wanted;
    const hw_expr *margin = NULL;
    if (is_equality(op)) {
        margin = HW_NODE(draft, HW_OP_ABS, subtract(draft, sides[0], sides[1]));
        if (!strict) margin = HW_NODE(draft, HW_OP_NEGATE, margin);
    } else {
        bool left_is_greater = (op == HW_OP_GREATER || op == HW_OP_GREATER_EQUAL) == wanted;
        margin = subtract(draft, sides[!left_is_greater], sides[left_is_greater]);
    }
    margin = hw_draft_keep_on(draft, margin);
    return strict ? HW_NODE(draft, HW_OP_STRICT, margin) : margin;
}

static const hw_expr *certain(hw_draft *draft, bool holds) {
    return hw_draft_constant(draft, holds ? INFINITY : HW_GUARD_OFF);
}

static const hw_expr *also(hw_draft *draft, const hw_expr *active, const hw_expr *test,
                           bool wanted) {
    return HW_NODE(draft, HW_OP_AND, active, wanted ? test : HW_NODE(draft, HW_OP_NOT, test));
}

/* Whether a part of this condition needs a switch, and may be undefined. */
static bool has_partial_equality(const hw_expr *tree) {
    if (hw_operation_tests_truth(tree->op)) {
        for (int i = 0; i < HW_EXPR_MAX_OPERANDS && tree->operands[i]; i++)
            if (has_partial_equality(tree->operands[i])) return true;
        return false;
    }
    if (!hw_operation_compares(tree->op)) return !moves_only_by(tree, stays_finite);
    return is_equality(tree->op) && !(moves_only_by(tree->operands[0], stays_finite) &&
                                      moves_only_by(tree->operands[1], stays_finite));
}

static const hw_expr *guard_of(hw_draft *draft, const hw_expr *tree, bool wanted,
                               const hw_expr *active);

/* The right side counts only where the left one leaves the answer open. HW_OP_BOTH and
 * HW_OP_EITHER hide a NaN elsewhere, but a switch has a guard of its own, which must be off. */
static const hw_expr *guard_of_pair(hw_draft *draft, const hw_expr *tree, bool wanted,
                                    const hw_expr *active) {
    const hw_expr *left = tree->operands[0];
    const hw_expr *right = tree->operands[1];
    bool is_and = tree->op == HW_OP_AND;
    hw_op join = is_and == wanted ? HW_OP_BOTH : HW_OP_EITHER;
    const hw_expr *first = guard_of(draft, left, wanted, active);
    if (hw_tree_moves(left) && !has_partial_equality(right))
        return HW_NODE(draft, join, first, guard_of(draft, right, wanted, active));
    const hw_expr *open = also(draft, active, hw_draft_latch_truth(draft, left, active), is_and);
    const hw_expr *second = HW_NODE(draft, HW_OP_IF, open, guard_of(draft, right, wanted, open),
                                    certain(draft, join == HW_OP_EITHER));
    return hw_tree_moves(left) ? HW_NODE(draft, join, first, second) : second;
}

static const hw_expr *guard_of_choice(hw_draft *draft, const hw_expr *tree, bool wanted,
                                      const hw_expr *active) {
    const hw_expr *test = tree->operands[0];
    if (hw_tree_moves(test)) {
        const hw_expr *first = HW_NODE(draft, HW_OP_AND, test, tree->operands[1]);
        const hw_expr *second =
            HW_NODE(draft, HW_OP_AND, HW_NODE(draft, HW_OP_NOT, test), tree->operands[2]);
        return guard_of(draft, HW_NODE(draft, HW_OP_OR, first, second), wanted, active);
    }
    const hw_expr *yes =
        guard_of(draft, tree->operands[1], wanted, also(draft, active, test, true));
    const hw_expr *no =
        guard_of(draft, tree->operands[2], wanted, also(draft, active, test, false));
    return HW_NODE(draft, HW_OP_IF, test, yes, no);
}

static const hw_expr *guard_of_comparison(hw_draft *draft, const hw_expr *tree, bool wanted,
                                          const hw_expr *active) {
    if (!hw_draft_ok(draft)) return tree;
    const hw_expr *difference = subtract(draft, tree->operands[0], tree->operands[1]);
    if (!is_equality(tree->op) || !moves_only_by(difference, never_jumps))
        return hw_draft_compare(draft, tree, wanted);
    return hw_draft_crossing(draft, difference, (tree->op == HW_OP_EQUAL) == wanted, active);
}

/* The guard that holds while the truth of `tree` is `wanted`. */
static const hw_expr *guard_of(hw_draft *draft, const hw_expr *tree, bool wanted,
                               const hw_expr *active) {
    if (!hw_tree_moves(tree))
        return HW_NODE(draft, HW_OP_IF, tree, certain(draft, wanted), certain(draft, !wanted));
    if (tree->op == HW_OP_NOT) return guard_of(draft, tree->operands[0], !wanted, active);
    if (tree->op == HW_OP_AND || tree->op == HW_OP_OR)
        return guard_of_pair(draft, tree, wanted, active);
    if (tree->op == HW_OP_IF) return guard_of_choice(draft, tree, wanted, active);
    if (!hw_operation_compares(tree->op))
        tree = HW_NODE(draft, HW_OP_NOT_EQUAL, tree, hw_draft_constant(draft, 0));
    return guard_of_comparison(draft, tree, wanted, active);
}

const hw_expr *hw_draft_when(hw_draft *draft, const hw_expr *condition) {
    return guard_of(draft, condition, true, hw_draft_constant(draft, 1));
}
