#include <math.h>

#include "rules.h"

static const char *const DEMANDS[] = {
    [LCG_NON_NEGATIVE] = "must not be negative",
    [LCG_POSITIVE] = "must be positive",
    [LCG_POSITIVE_NOT_NAN] = "must be positive",
    [LCG_PROBABILITY] = "must be from 0 to 1",
    [LCG_POSITIVE_PROBABILITY] = "must be above 0 and at most 1",
    [LCG_POISSON_MEAN] = "must be from 0 to 9.223372006484771e+18",
    [LCG_COUNT] = "must not be negative",
    [LCG_PROBABILITY_BELOW_ONE] = "must be at least 0 and below 1",
    [LCG_ABOVE_ONE] = "must be above 1",
    [LCG_FINITE] = "must be finite",
    [LCG_WITHIN_ONE] = "must be from -1 to 1",
    [LCG_POSITIVE_UP_TO_TWO] = "must be above 0 and at most 2",
    [LCG_POSITIVE_IN_RANGE] = "must be from 1e-300 to 1e+300",
    [LCG_WHOLE_SHAPE] = "must be a whole number from 1 to 1000000",
};

/* Every rule but LCG_WHOLE_SHAPE is an interval, so the ends of the range nearly always settle it. */
static bool surely_allows(lcg_rule rule, lcg_range range) {
    if (rule == LCG_FREE) return true;
    if (rule == LCG_COUNT) return !range.has_sign_bit;
    if (range.has_nan || (rule == LCG_NON_NEGATIVE && range.has_sign_bit)) return false;
    if (rule == LCG_WHOLE_SHAPE && range.least != range.greatest) return false;
    return lcg_allows(rule, (lcg_number){range.least}) && lcg_allows(rule, (lcg_number){range.greatest});
}

bool lcg_check_rule(lcg_rule rule, const lcg_number *entries, size_t n, lcg_range *range, lcg_fault *fault) {
    const lcg_backend *backend = lcg_backend_for(n);
    *range = rule == LCG_COUNT ? backend->range_of_counts(&entries->whole, n)
                               : backend->range_of(&entries->real, n);
    if (surely_allows(rule, *range)) return true;
    for (size_t i = 0; i < n; i++) {
        if (lcg_allows(rule, entries[i])) continue;
        *fault = (lcg_fault){.value = entries[i], .demand = DEMANDS[rule]};
        return false;
    }
    return true;
}

static bool refuse(lcg_fault *fault, const char *demand, bool overflows) {
    *fault = (lcg_fault){.param = -1, .demand = demand, .overflows = overflows};
    return false;
}

bool lcg_check_relation(lcg_relation relation, const lcg_number *p, lcg_fault *fault) {
    const double a = p[0].real, b = p[1].real;
    switch (relation) {
    case LCG_UNRELATED: break;
    case LCG_RANGE:
        if (!isfinite(b - a)) return refuse(fault, "high - low must be finite", true);
        if (b < a) return refuse(fault, "high must not be below low", false);
        break;
    case LCG_TRIANGLE:
        if (a > b || b > p[2].real || a == p[2].real)
            return refuse(fault, "left <= mode <= right must hold, with left < right", false);
        break;
    case LCG_TRUNCATION:
        if (!(a < b)) return refuse(fault, "lower must be below upper", false);
        if (isinf(p[2].real) || isinf(p[3].real)) return refuse(fault, "loc and scale must be finite", false);
        break;
    case LCG_BOUNDED_FAILURES:
        if ((1 - b) / b * (a + 10 * sqrt(a)) > LCG_LARGEST_MEAN)
            return refuse(fault, "n is too large or p too small: the values would not fit int64", false);
        break;
    case LCG_URN:
        if (p[2].whole - p[0].whole > p[1].whole)
            return refuse(fault, "nsample must be at most ngood + nbad", false);
        break;
    }
    return true;
}
