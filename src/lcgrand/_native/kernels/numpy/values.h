/* What the replay kernels of the distributions share. */
#pragma once
#include "../algorithm.h"
#include "rounds.h"

#define deliver_values ON_BACKEND(lcg_deliver_values)
#define deliver_without_gaps ON_BACKEND(lcg_deliver_without_gaps)
#define close_gaps ON_BACKEND(lcg_close_gaps)

/* Marks the place of an input or a trial that gave no value. */
#define GAP __builtin_nan("")

/* Moves the values of a padded buffer to its front, and counts them. */
size_t close_gaps(double *x, size_t n);

/* Both take the job's next values, from a padded buffer, to their place, and count them. */
size_t deliver_values(const lcg_replay_job *, const double *x, size_t n);
size_t deliver_without_gaps(const lcg_replay_job *, double *x, size_t n);

/* a b + c, rounded once or twice as the installed NumPy's compiler has it. */
INLINE vf64 v_multiply_add(bool fused, vf64 a, vf64 b, vf64 c) { return fused ? v_fma(a, b, c) : a * b + c; }
INLINE double multiply_add(bool fused, double a, double b, double c) {
    return fused ? __builtin_fma(a, b, c) : a * b + c;
}

INLINE double scalar_param(const lcg_replay_job *job, int j) { return job->param[j].data->real; }

/* The bit generator that gives the block's inputs again from `place` on. block->used follows it. */
INLINE lcg_bitgen *replay_from(input_block *block, size_t place) {
    block->used = place;
    return &block->replay;
}

/* For a distribution whose two parameters are a location and a scale. */
INLINE void take_loc_and_scale(const lcg_plan *plan, lcg_replay_job *job) {
    job->loc = lcg_parameter(plan, 0), job->scale = lcg_parameter(plan, 1);
}
