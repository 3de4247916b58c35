#include "expr/enclose.h"

#include "expr/bound_piecewise.h"
#include "expr/bound_smooth.h"

static hw_bound bound_tree(const hw_expr *node, const hw_enclosure_bank *banks);

/* NULL if the leaf is fixed; then it gives `value`. */
static const hw_enclosure *read_leaf(const hw_expr *leaf, const hw_enclosure_bank *banks,
                                     double *value) {
    *value = leaf->constant;
    if (leaf->op == HW_OP_CONSTANT) return NULL;
    const hw_enclosure_bank *bank = &banks[hw_slot_bank(leaf->slot)];
    if (bank->moving) return &bank->moving[hw_slot_position(leaf->slot)];
    *value = bank->fixed[hw_slot_position(leaf->slot)];
    return NULL;
}

static hw_bound bound_leaf(const hw_expr *leaf, const hw_enclosure_bank *banks) {
    double value = 0;
    const hw_enclosure *moving = read_leaf(leaf, banks, &value);
    return moving ? hw_bound_of(moving) : hw_bound_constant(value, 0);
}

static hw_bound truth_of(const hw_expr *node, const hw_enclosure_bank *banks) {
    return hw_bound_test(HW_OP_NOT_EQUAL, bound_tree(node, banks));
}

static hw_bound bound_choice(const hw_expr *node, const hw_enclosure_bank *banks) {
    hw_bound test = truth_of(node->operands[0], banks);
    if (hw_bound_is_constant(&test)) {
        return bound_tree(node->operands[test.range.low != 0 ? 1 : 2], banks);
    }
    return hw_bound_hull(bound_tree(node->operands[1], banks),
                         bound_tree(node->operands[2], banks));
}

static hw_bound bound_logical(const hw_expr *node, const hw_enclosure_bank *banks) {
    double deciding = node->op == HW_OP_OR;
    hw_bound first = truth_of(node->operands[0], banks);
    if (hw_bound_is_constant(&first) && first.range.low == deciding) return first;
    hw_bound second = truth_of(node->operands[1], banks);
    return node->op == HW_OP_OR ? hw_bound_max(first, second) : hw_bound_min(first, second);
}

static hw_bound bound_unary(hw_op op, hw_bound x) {
    switch (op) {
    case HW_OP_NEGATE:
        return hw_bound_negate(x);
    case HW_OP_NOT:
        return hw_bound_test(HW_OP_EQUAL, x);
    case HW_OP_STRICT:
        return hw_bound_strict(x);
    case HW_OP_ABS:
        return hw_bound_abs(x);
    case HW_OP_SIGN:
    case HW_OP_FLOOR:
    case HW_OP_CEIL:
    case HW_OP_ROUND:
    case HW_OP_TRUNC:
    case HW_OP_RINT:
        return hw_bound_step(op, x);
    default:
        return hw_bound_function(op, x);
    }
}

static hw_bound bound_binary(hw_op op, hw_bound a, hw_bound b) {
    switch (op) {
    case HW_OP_ADD:
        return hw_bound_add(a, b);
    case HW_OP_SUBTRACT:
        return hw_bound_subtract(a, b);
    case HW_OP_MULTIPLY:
        return hw_bound_multiply(a, b);
    case HW_OP_DIVIDE:
        return hw_bound_divide(a, b);
    case HW_OP_POWER:
        return hw_bound_power(a, b);
    case HW_OP_MODULO:
    case HW_OP_FMOD:
    case HW_OP_REMAINDER:
        return hw_bound_rest(op, a, b);
    case HW_OP_BOTH:
    case HW_OP_EITHER:
        return hw_bound_join(op, a, b);
    case HW_OP_MIN:
        return hw_bound_min(a, b);
    case HW_OP_MAX:
        return hw_bound_max(a, b);
    case HW_OP_FDIM:
        return hw_bound_max(hw_bound_subtract(a, b), hw_bound_constant(0, 0));
    case HW_OP_ATAN2:
        return hw_bound_atan2(a, b);
    case HW_OP_HYPOT:
        return hw_bound_hypot(a, b);
    case HW_OP_COPYSIGN:
        return hw_bound_copysign(a, b);
    default:
        return hw_bound_compare(op, a, b);
    }
}

/* Such a value is computed alike at every point of the span. */
static bool is_exact(const hw_bound *x) {
    return hw_bound_is_constant(x) && x->form.noise == 0;
}

static hw_bound bound_tree(const hw_expr *node, const hw_enclosure_bank *banks) {
    if (hw_expr_is_leaf(node)) return bound_leaf(node, banks);
    if (node->op == HW_OP_IF) return bound_choice(node, banks);
    if (node->op == HW_OP_AND || node->op == HW_OP_OR) return bound_logical(node, banks);
    if (hw_operation_draws(node->op)) return hw_bound_unknown();
    hw_bound a = bound_tree(node->operands[0], banks);
    if (!node->operands[1]) return bound_unary(node->op, a);
    hw_bound b = bound_tree(node->operands[1], banks);
    if (!is_exact(&a) || !is_exact(&b)) return bound_binary(node->op, a, b);
    return hw_bound_constant(hw_operation_of(node->op)->binary(a.range.low, b.range.low), 0);
}

/* Drops the range, but keeps what it says about the sign. */
static hw_enclosure to_enclosure(hw_bound x) {
    if (hw_bound_is_nan(&x)) return hw_bound_unknown().form;
    if (hw_bound_is_constant(&x) || hw_bound_is_unknown(&x)) return x.form;
    hw_interval own = hw_enclosure_interval(&x.form);
    if (hw_interval_has_zero(own) && fabs(hw_interval_nearest(x.range, 0)) > x.form.noise) {
        return hw_bound_within(x.range, x.form.noise).form;
    }
    double margin = 2 * DBL_EPSILON * hw_interval_greatest_size(own);
    if (x.range.low < 0 && own.low >= 0) x.form.error += own.low + margin;
    if (x.range.high >= 0 && own.high < 0) x.form.error += margin - own.high;
    return x.form;
}

/* Most guards are a state less a level, and most of the time far from it. */
static bool enclose_distant_level(const hw_expr *node, const hw_enclosure_bank *banks,
                                  hw_enclosure *result) {
    if (node->op == HW_OP_STRICT) node = node->operands[0];
    if (node->op != HW_OP_SUBTRACT) return false;
    if (!hw_expr_is_leaf(node->operands[0]) || !hw_expr_is_leaf(node->operands[1])) return false;
    double left_value = 0;
    double right_value = 0;
    const hw_enclosure *left = read_leaf(node->operands[0], banks, &left_value);
    const hw_enclosure *right = read_leaf(node->operands[1], banks, &right_value);
    if (!left == !right) return false;
    const hw_enclosure *state = left ? left : right;
    const double *terms = state->terms;
    double sign = left ? 1 : -1;
    double middle = left ? terms[0] - right_value : left_value - terms[0];
    double spread =
        fabs(terms[1]) + fabs(terms[2]) + fabs(terms[3]) + fabs(terms[4]) + state->error;
    double noise = state->noise + DBL_EPSILON * (fabs(terms[0]) + fabs(middle));
    if (!(fabs(middle) > spread + noise)) return false;
    *result =
        (hw_enclosure){{middle, sign * terms[1], sign * terms[2], sign * terms[3], sign * terms[4]},
                       state->error,
                       noise};
    return true;
}

hw_enclosure hw_expr_enclose(const hw_expr *tree, const hw_enclosure_bank *banks) {
    hw_enclosure result;
    if (enclose_distant_level(tree, banks, &result)) return result;
    return to_enclosure(bound_tree(tree, banks));
}
