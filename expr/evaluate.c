#include "expr/draws.h"
#include "expr/instruction.h"
#include "expr/parse.h"

/* The compiler pairs each pop with an earlier push, which the analyser cannot know. */
/* NOLINTBEGIN(clang-analyzer-core.*) */
double hw_program_evaluate(const hw_program *program, const double *const *banks,
                           const hw_draw_source *draws) {
    double stack[(HW_EXPR_MAX_OPERANDS - 1) * HW_EXPR_MAX_NESTING];
    double *top = stack;
    double x = 0;
    for (const hw_instruction *at = program;; at++) {
        /* clang-format off */
        switch ((hw_opcode)at->code) {
        case HW_DO_RETURN: return x;
        case HW_DO_PUSH: *top++ = x; break;
        case HW_DO_LOAD_CONSTANT: x = at->constant; break;
        case HW_DO_LOAD_SLOT: x = banks[at->bank][at->argument]; break;
        case HW_DO_SKIP: at += at->argument; break;
        case HW_DO_SKIP_IF_FALSE: if (x == 0) at += at->argument; break;
        case HW_DO_NEGATE: x = -x; break;
        case HW_DO_UNARY: x = at->operation->unary(x); break;
        case HW_DO_EXPONENTIAL: x = hw_draw_exponential(draws, x); break;
        case HW_DO_UNIFORM: x = hw_draw_uniform(draws, *--top, x); break;
        case HW_DO_NORMAL: x = hw_draw_normal(draws, *--top, x); break;
        case HW_DO_LOGNORMAL: x = hw_draw_lognormal(draws, *--top, x); break;
        case HW_DO_TRIANGULAR: top -= 2; x = hw_draw_triangular(draws, top[0], top[1], x); break;
        case HW_DO_WEIBULL: x = hw_draw_weibull(draws, *--top, x); break;
        case HW_DO_GAMMA: x = hw_draw_gamma(draws, *--top, x); break;
        case HW_DO_ADD: x = *--top + x; break;
        case HW_DO_ADD_CONSTANT: x += at->constant; break;
        case HW_DO_ADD_SLOT: x += banks[at->bank][at->argument]; break;
        case HW_DO_SUBTRACT: x = *--top - x; break;
        case HW_DO_SUBTRACT_CONSTANT: x -= at->constant; break;
        case HW_DO_SUBTRACT_SLOT: x -= banks[at->bank][at->argument]; break;
        case HW_DO_MULTIPLY: x = *--top * x; break;
        case HW_DO_MULTIPLY_CONSTANT: x *= at->constant; break;
        case HW_DO_MULTIPLY_SLOT: x *= banks[at->bank][at->argument]; break;
        case HW_DO_DIVIDE: x = *--top / x; break;
        case HW_DO_DIVIDE_CONSTANT: x /= at->constant; break;
        case HW_DO_DIVIDE_SLOT: x /= banks[at->bank][at->argument]; break;
        case HW_DO_BINARY: x = at->operation->binary(*--top, x); break;
        case HW_DO_BINARY_CONSTANT: x = at->operation->binary(x, at->constant); break;
        case HW_DO_BINARY_SLOT: x = at->operation->binary(x, banks[at->bank][at->argument]); break;
        }
        /* clang-format on */
    }
}
/* NOLINTEND(clang-analyzer-core.*) */
