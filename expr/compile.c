#include "expr/instruction.h"

/* A first pass with no `code` only counts. */
typedef struct {
    hw_instruction *code;
    size_t count;
} writer;

static void emit_tree(writer *out, const hw_expr *node);

static size_t emit(writer *out, int code, const hw_expr *node) {
    if (out->code) {
        out->code[out->count] = (hw_instruction){.code = (uint16_t)code,
                                                 .bank = (uint16_t)hw_slot_bank(node->slot),
                                                 .argument = hw_slot_position(node->slot),
                                                 .constant = node->constant,
                                                 .operation = hw_operation_of(node->op)};
    }
    return out->count++;
}

static void end_skip(writer *out, size_t skip) {
    if (out->code) out->code[skip].argument = (uint32_t)(out->count - skip - 1);
}

static void emit_choice(writer *out, const hw_expr *test, const hw_expr *yes, const hw_expr *no) {
    emit_tree(out, test);
    size_t over_yes = emit(out, HW_DO_SKIP_IF_FALSE, test);
    emit_tree(out, yes);
    size_t over_no = emit(out, HW_DO_SKIP, test);
    end_skip(out, over_yes);
    emit_tree(out, no);
    end_skip(out, over_no);
}

/* `a and b` is if(a, b != 0, 0), and `a or b` is if(a, 1, b != 0). */
static void emit_logical(writer *out, const hw_expr *node) {
    static const hw_expr zero = {.op = HW_OP_CONSTANT, .constant = 0};
    static const hw_expr one = {.op = HW_OP_CONSTANT, .constant = 1};
    const hw_expr truth = {.op = HW_OP_NOT_EQUAL, .operands = {node->operands[1], &zero}};
    if (node->op == HW_OP_AND) {
        emit_choice(out, node->operands[0], &truth, &zero);
    } else {
        emit_choice(out, node->operands[0], &one, &truth);
    }
}

static void emit_unary(writer *out, hw_opcode code, const hw_expr *node) {
    emit_tree(out, node->operands[0]);
    emit(out, code, node);
}

static void emit_stacked(writer *out, hw_opcode code, const hw_expr *node) {
    emit_tree(out, node->operands[0]);
    for (unsigned i = 1; i < hw_operation_of(node->op)->arity; i++) {
        emit(out, HW_DO_PUSH, node);
        emit_tree(out, node->operands[i]);
    }
    emit(out, code, node);
}

static void emit_binary(writer *out, hw_opcode code, const hw_expr *node) {
    bool swap = (code == HW_DO_ADD || code == HW_DO_MULTIPLY) && hw_expr_is_leaf(node->operands[0]);
    const hw_expr *left = node->operands[swap];
    const hw_expr *right = node->operands[!swap];
    if (!hw_expr_is_leaf(right)) {
        emit_stacked(out, code, node);
        return;
    }
    emit_tree(out, left);
    const hw_expr fused = {.op = node->op, .slot = right->slot, .constant = right->constant};
    emit(out, (int)code + (right->op == HW_OP_SLOT ? HW_FORM_SLOT : HW_FORM_CONSTANT), &fused);
}

static hw_opcode opcode_of(hw_op op) {
    switch (op) {
    case HW_OP_CONSTANT:
        return HW_DO_LOAD_CONSTANT;
    case HW_OP_SLOT:
        return HW_DO_LOAD_SLOT;
    case HW_OP_NEGATE:
        return HW_DO_NEGATE;
    case HW_OP_ADD:
        return HW_DO_ADD;
    case HW_OP_SUBTRACT:
        return HW_DO_SUBTRACT;
    case HW_OP_MULTIPLY:
        return HW_DO_MULTIPLY;
    case HW_OP_DIVIDE:
        return HW_DO_DIVIDE;
    default:
        if (hw_operation_draws(op)) return (hw_opcode)(HW_DO_UNIFORM + (op - HW_OP_UNIFORM));
        return hw_operation_of(op)->unary ? HW_DO_UNARY : HW_DO_BINARY;
    }
}

static void emit_tree(writer *out, const hw_expr *node) {
    if (hw_expr_is_leaf(node)) {
        emit(out, opcode_of(node->op), node);
    } else if (node->op == HW_OP_IF) {
        emit_choice(out, node->operands[0], node->operands[1], node->operands[2]);
    } else if (node->op == HW_OP_AND || node->op == HW_OP_OR) {
        emit_logical(out, node);
    } else if (hw_operation_of(node->op)->arity == 1) {
        emit_unary(out, opcode_of(node->op), node);
    } else if (hw_operation_draws(node->op)) {
        emit_stacked(out, opcode_of(node->op), node);
    } else {
        emit_binary(out, opcode_of(node->op), node);
    }
}

const hw_program *hw_program_compile(hw_arena *arena, const hw_expr *tree) {
    writer counter = {0};
    emit_tree(&counter, tree);
    writer out = {.code = hw_arena_alloc(arena, counter.count + 1, sizeof *out.code)};
    if (!out.code) return NULL;
    emit_tree(&out, tree);
    emit(&out, HW_DO_RETURN, tree);
    return out.code;
}
