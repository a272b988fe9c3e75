/* The range of an array of parameters, in one pass. */
#include "kernel.h"

lcg_range ON_BACKEND(lcg_range_of)(const double *x, size_t n) {
    vf64 least = VF(INFINITE), greatest = VF(-INFINITE);
    vmask ordered = v_eq(0.0, 0.0);
    vu64 bits = {0};
    for (size_t i = 0; i < n; i += LANES) {
        vf64 next = {0};
        if (n - i >= LANES)
            next = v_load(x + i);
        else /* The lanes past the end repeat an entry. */
            FOR_LANES (lane) next[lane] = x[i + lane < n ? i + lane : i];
        least = v_min(next, least), greatest = v_max(next, greatest);
        ordered &= v_eq(next, next);
        bits |= (vu64)next;
    }
    lcg_range range = {INFINITE, -INFINITE, .has_nan = !v_all(ordered)};
    FOR_LANES (lane) {
        range.least = least[lane] < range.least ? least[lane] : range.least;
        range.greatest = greatest[lane] > range.greatest ? greatest[lane] : range.greatest;
        range.has_sign_bit |= bits[lane] >> 63;
    }
    return range;
}
