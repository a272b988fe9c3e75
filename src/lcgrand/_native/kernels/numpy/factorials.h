/* Log factorials for the steps of the counts. Their error is below 1e-12, or 1e-15 of the largest term. */
#pragma once
#include "count_trials.h"
#include "cursor.h"

#define LOG_SQRT_2PI 0.91893853320467274

INLINE double log_factorial(double k) {
    if (k < LCG_FACTORIALS) return lcg_numpy.log_factorial[(int)k];
    return (k + 0.5) * log(k) - k + (LOG_SQRT_2PI + 1 / (12 * k));
}

/* log a! + log b! + sign (log c! + log d!), where none of the four is above `most`. */
INLINE double four_log_factorials(double a, double b, double sign, double c, double d, double most) {
    if (LANES < 4 || most < LCG_FACTORIALS)
        return (log_factorial(a) + log_factorial(b)) + sign * (log_factorial(c) + log_factorial(d));
    const double four[] = {a, b, c, d};
    vf64 k;
    UNROLLED (i, LANES) k[i] = four[i % 4];
    k = v_log_factorial(k) + LOG_SQRT_2PI;
    return (k[0] + k[1 % LANES]) + sign * (k[2 % LANES] + k[3 % LANES]);
}
