/* Checks on arrays of parameters, each in one pass. None reads past the end. */
#include "kernel.h"

/* The last vector of an array, in which the lanes past the end repeat an entry. */
INLINE vf64 load_rest(const void *array, size_t i, size_t n) {
    vu64 x = {0};
    FOR_LANES (lane) x[lane] = ((const uint64_t *)array)[i + lane < n ? i + lane : i];
    return (vf64)x;
}

typedef struct {
    vf64 least, greatest;
    vmask ordered;
    vu64 bits;
} lane_ranges;

INLINE void widen(lane_ranges *seen, vf64 next) {
    seen->least = v_min(next, seen->least), seen->greatest = v_max(next, seen->greatest);
    seen->ordered &= v_eq(next, next), seen->bits |= (vu64)next;
}

lcg_range ON_BACKEND(lcg_range_of)(const double *x, size_t n) {
    const size_t whole = n / LANES * LANES;
    lane_ranges seen = {VF(INFINITE), VF(-INFINITE), v_eq(0.0, 0.0), {0}};
    FOUR_AT_A_TIME
    for (size_t i = 0; i < whole; i += LANES) widen(&seen, v_load(x + i));
    if (whole < n) widen(&seen, load_rest(x, whole, n));
    lcg_range range = {INFINITE, -INFINITE, .has_nan = !v_all(seen.ordered)};
    FOR_LANES (lane) {
        range.least = seen.least[lane] < range.least ? seen.least[lane] : range.least;
        range.greatest = seen.greatest[lane] > range.greatest ? seen.greatest[lane] : range.greatest;
        range.has_sign_bit |= seen.bits[lane] >> 63;
    }
    return range;
}

lcg_range ON_BACKEND(lcg_range_of_counts)(const int64_t *x, size_t n) {
    vf64 lows = (vf64)VU((uint64_t)INT64_MAX), highs = (vf64)VU(SIGN_BIT);
    for (size_t i = 0; i < n; i += LANES) {
        const vf64 next = rarely(n - i < LANES) ? load_rest(x, i, n) : v_load(x + i);
        lows = v_select(v_lt_signed((vi64)next, (vi64)lows), next, lows);
        highs = v_select(v_lt_signed((vi64)highs, (vi64)next), next, highs);
    }
    int64_t least = INT64_MAX, greatest = INT64_MIN;
    FOR_LANES (lane) {
        least = ((vi64)lows)[lane] < least ? ((vi64)lows)[lane] : least;
        greatest = ((vi64)highs)[lane] > greatest ? ((vi64)highs)[lane] : greatest;
    }
    return (lcg_range){least, greatest, .has_sign_bit = least < 0};
}

INLINE vmask is_ordered(vf64 low, vf64 middle, vf64 high) {
    return v_le(low, middle) & v_le(middle, high) & v_lt(low, high) & v_le(high - low, LARGEST);
}

bool ON_BACKEND(lcg_are_ordered)(const double *low, const double *middle, const double *high, size_t n) {
    const size_t whole = n / LANES * LANES;
    vmask all = v_eq(0.0, 0.0);
    for (size_t i = 0; i < whole; i += LANES)
        all &= is_ordered(v_load(low + i), v_load(middle + i), v_load(high + i));
    if (whole < n)
        all &= is_ordered(load_rest(low, whole, n), load_rest(middle, whole, n), load_rest(high, whole, n));
    return v_all(all);
}
