/* The route of the block kernels: source -> a block of inputs -> kernel -> the user's array. */
#pragma once
#include <string.h>

#include "plan.h"

/* The task of a plan whose method has a block kernel. */
lcg_outcome lcg_run_blocks(lcg_source *, lcg_progress *plan);

/* Makes n values from rows that the caller supplies, for a kernel that gives one value for each row. */
void lcg_apply(const lcg_plan *, const double *rows, size_t n);

/* Converts n values to the plan's type, and stores them in its output from place `first` on. */
void lcg_store(const lcg_plan *, const double *values, size_t first, size_t n);

/* Copies all that a block kernel reads of a plan with scalar parameters. */
static inline void lcg_copy_block_plan(lcg_plan *to, const lcg_plan *from) {
    memcpy(to, from, offsetof(lcg_plan, array));
}

/* The rest is shared by blocks.c and threads.c. */

static inline lcg_input lcg_input_of(const lcg_kernel *kernel, const lcg_plan *plan) {
    if (plan->fast && kernel->input == LCG_POSITIVE_UNIFORMS) return LCG_MIDDLES;
    return plan->fast && kernel->input == LCG_UNIFORMS ? LCG_SHORT_UNIFORMS : kernel->input;
}

static inline size_t lcg_inputs_in_row(const lcg_kernel *kernel) {
    return kernel->input == LCG_HALF_WORDS ? 2 : kernel->width;
}

/* Both make values `first` to end - 1, the first on the plan's workers. False if the refill loop stalled. */
bool lcg_draw(lcg_source *, const lcg_plan *, size_t first, size_t end);
bool lcg_draw_serial(lcg_source *, const lcg_plan *, size_t first, size_t end);

size_t lcg_run_rows(lcg_source *, const lcg_plan *, size_t first, size_t rows, double *values);
void lcg_deliver(const lcg_plan *, double *values, size_t first, size_t n, size_t end);
