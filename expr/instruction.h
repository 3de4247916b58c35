/* The machine that the compiler writes for: one accumulator, and a stack of pending operands. */
#ifndef HW_EXPR_INSTRUCTION_H
#define HW_EXPR_INSTRUCTION_H

#include "expr/program.h"

typedef enum {
    HW_DO_RETURN,
    HW_DO_PUSH,
    HW_DO_LOAD_CONSTANT,
    HW_DO_LOAD_SLOT,
    HW_DO_SKIP,
    HW_DO_SKIP_IF_FALSE,
    HW_DO_NEGATE,
    HW_DO_UNARY,
    HW_DO_UNIFORM, /* the draws are in the order of their operations */
    HW_DO_EXPONENTIAL,
    HW_DO_NORMAL,
    HW_DO_LOGNORMAL,
    HW_DO_TRIANGULAR,
    HW_DO_WEIBULL,
    HW_DO_GAMMA,

    /* Each has three forms, in this order: stack op accumulator; accumulator op constant;
     * accumulator op slot. The last two spare most operations the stack. */
    HW_DO_ADD,
    HW_DO_ADD_CONSTANT,
    HW_DO_ADD_SLOT,
    HW_DO_SUBTRACT,
    HW_DO_SUBTRACT_CONSTANT,
    HW_DO_SUBTRACT_SLOT,
    HW_DO_MULTIPLY,
    HW_DO_MULTIPLY_CONSTANT,
    HW_DO_MULTIPLY_SLOT,
    HW_DO_DIVIDE,
    HW_DO_DIVIDE_CONSTANT,
    HW_DO_DIVIDE_SLOT,
    HW_DO_BINARY,
    HW_DO_BINARY_CONSTANT,
    HW_DO_BINARY_SLOT,
} hw_opcode;

enum { HW_FORM_STACK, HW_FORM_CONSTANT, HW_FORM_SLOT };

typedef struct hw_instruction {
    uint16_t code; /* an hw_opcode */
    uint16_t bank;
    uint32_t argument; /* a position in the bank, or the number of instructions to skip */
    double constant;
    const hw_operation *operation;
} hw_instruction;

#endif
