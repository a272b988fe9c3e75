/* What a distribution's parameters must satisfy, alone and together. */
#pragma once
#include "../backend.h"

/* As in NumPy, a NaN passes unless the rule's comment says otherwise. */
typedef enum {
    LCG_FREE,
    LCG_NON_NEGATIVE, /* -0.0 counts as negative */
    LCG_POSITIVE,
    LCG_POSITIVE_NOT_NAN, /* from here on a NaN fails */
    LCG_PROBABILITY,
    LCG_POSITIVE_PROBABILITY,
    LCG_POISSON_MEAN,
    LCG_COUNT, /* an integer that is not negative; every other parameter is a double */
    LCG_PROBABILITY_BELOW_ONE,
    LCG_ABOVE_ONE,
    LCG_FINITE,
    LCG_WITHIN_ONE, /* from -1 to 1 */
    LCG_POSITIVE_UP_TO_TWO,
    LCG_POSITIVE_IN_RANGE, /* far enough from 0 and infinity that it and its reciprocal leave room to work */
    LCG_WHOLE_SHAPE,       /* a double with no fraction, from 1 to LCG_LARGEST_WHOLE_SHAPE */
} lcg_rule;

typedef enum {
    LCG_UNRELATED,
    LCG_RANGE,            /* low, high */
    LCG_TRIANGLE,         /* left, mode, right */
    LCG_TRUNCATION,       /* lower, upper, loc, scale */
    LCG_BOUNDED_FAILURES, /* the negative binomial's n and p */
    LCG_URN,              /* ngood, nbad, nsample */
} lcg_relation;

/* Why some parameters were refused. */
typedef struct {
    int param;          /* which one broke its rule, or -1 if they broke their relation */
    lcg_number value;   /* that parameter's bad value */
    const char *demand; /* the rest of a sentence that starts with its name, or a whole one for a relation */
    bool overflows;     /* whether NumPy calls this an overflow rather than a bad value */
} lcg_fault;

/* NumPy's limit: ten standard deviations short of the largest int64. */
#define LCG_LARGEST_MEAN 9.223372006484771e18

/* The Polya-Gamma kernel raises rounded numbers to this power, which multiplies their relative error. */
#define LCG_LARGEST_WHOLE_SHAPE 1e6

static inline bool lcg_allows(lcg_rule rule, lcg_number x) {
    switch (rule) {
    case LCG_FREE: return true;
    case LCG_NON_NEGATIVE: return !__builtin_signbit(x.real) || x.real != x.real;
    case LCG_POSITIVE: return !(x.real <= 0);
    case LCG_POSITIVE_NOT_NAN: return x.real > 0;
    case LCG_PROBABILITY: return 0 <= x.real && x.real <= 1;
    case LCG_POSITIVE_PROBABILITY: return 0 < x.real && x.real <= 1;
    case LCG_POISSON_MEAN: return 0 <= x.real && x.real <= LCG_LARGEST_MEAN;
    case LCG_COUNT: return x.whole >= 0;
    case LCG_PROBABILITY_BELOW_ONE: return 0 <= x.real && x.real < 1;
    case LCG_ABOVE_ONE: return x.real > 1;
    case LCG_FINITE: return __builtin_fabs(x.real) < __builtin_inf();
    case LCG_WITHIN_ONE: return -1 <= x.real && x.real <= 1;
    case LCG_POSITIVE_UP_TO_TWO: return 0 < x.real && x.real <= 2;
    case LCG_POSITIVE_IN_RANGE: return 1e-300 <= x.real && x.real <= 1e300;
    case LCG_WHOLE_SHAPE:
        return 1 <= x.real && x.real <= LCG_LARGEST_WHOLE_SHAPE && x.real == (int32_t)x.real;
    }
    return false;
}

/* Checks n entries of one parameter, and finds their range. If one fails, it sets the fault's value and
 * demand, and returns false. */
bool lcg_check_rule(lcg_rule, const lcg_number *entries, size_t n, lcg_range *, lcg_fault *);

/* Checks all the parameters of one value together. */
bool lcg_check_relation(lcg_relation, const lcg_number *params, lcg_fault *);
