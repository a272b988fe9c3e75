/* The precise mode's inherited methods call NumPy's function wherever its cdf is right to about 1e-6 or
 * better. Each file here says where that is not so, and draws those parameters in another way.
 *
 * Their values are released, so the order of the operations must not change.
 */
#pragma once
#include <math.h>

#include "../numpy/walks.h"

#define PI 3.14159265358979323846
#define LOG_OF_2 0.69314718055994530942

/* Where a whole call has NumPy's values, the numpy mode's replay kernel can make them. A float32 must be kept
 * inside the support, which only the scalar loop does. */
INLINE bool arrange_as_numpy(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    for (int j = 0; j < plan->method->params; j++)
        if (plan->range[j].has_nan) return false;
    return plan->out_type == LCG_OUT_64 && arrange_on_words(plan, source, job);
}

INLINE double log_uniform(lcg_bitgen *bitgen) { return log(1 - next_uniform(bitgen)); }
