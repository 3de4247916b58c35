/* Failure, and the limits on memory, work and nesting. */
#include "models/grid/matpower/interpreter.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { WORK_PER_ALLOCATION = 50, BYTES_PER_WORK = 8, LARGE_BLOCK = 32 << 20 };

struct hw_m_block {
    struct hw_m_block *older;
    size_t size;
    double bytes[];
};

void hw_m_report(hw_m *m, unsigned line, const char *format, ...) {
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    hw_model_fail_at(m->model, (hw_place){m->path, line, 0}, "%s", cause);
    m->failed = true;
}

bool hw_m_out_of_memory(hw_m *m) {
    hw_model_fail_memory(m->model);
    m->failed = true;
    return false;
}

bool hw_m_spend(hw_m *m, size_t work) {
    m->work_left -= (int64_t)work;
    if (m->work_left >= 0) return !m->failed;
    return HW_M_FAIL(m, "the file computes more than a case may; if no loop is endless, run it in "
                        "MATLAB or Octave and write the result with savecase");
}

bool hw_m_enter(hw_m *m) {
    if (m->nesting == HW_M_MOST_NESTING)
        return HW_M_FAIL(m, "blocks, calls or values are nested more than %d deep",
                         HW_M_MOST_NESTING);
    m->nesting++;
    return true;
}

void *hw_m_allocate(hw_m *m, hw_m_life life, size_t count, size_t size) {
    size_t bytes = sizeof(struct hw_m_block) + count * size;
    if (m->bytes_held + bytes > (size_t)HW_M_MOST_MIB << 20) {
        hw_m_report(m, m->at.token.line, "the file's values need more than the limit of %d MiB",
                    HW_M_MOST_MIB);
        return NULL;
    }
    /* A large block comes fresh from the system, and its page faults are its cost. */
    size_t work = bytes > LARGE_BLOCK ? bytes : WORK_PER_ALLOCATION + bytes / BYTES_PER_WORK;
    if (!hw_m_spend(m, work)) return NULL;
    struct hw_m_block *block = calloc(1, bytes);
    if (!block) {
        hw_m_out_of_memory(m);
        return NULL;
    }
    block->size = bytes;
    m->bytes_held += bytes;
    if (life == HW_M_TEMPORARY) {
        block->older = m->temporaries;
        m->temporaries = block;
    }
    return block->bytes;
}

static void free_block(hw_m *m, struct hw_m_block *block) {
    m->bytes_held -= block->size;
    free(block);
}

void hw_m_free(hw_m *m, void *kept) {
    if (kept) free_block(m, (struct hw_m_block *)kept - 1);
}

void hw_m_free_temporaries(hw_m *m, const struct hw_m_block *mark) {
    while (m->temporaries != mark) {
        struct hw_m_block *block = m->temporaries;
        m->temporaries = block->older;
        free_block(m, block);
    }
}
