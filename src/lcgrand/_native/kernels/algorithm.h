/* Defines an algorithm: see draw/algorithm.h. The build finds each line that starts with the macro. */
#pragma once
#include "../draw/algorithm.h"
#include "../simd/types.h"

/* Defines the algorithm `name` from the function name(call, parameters), which makes one value. Any further
 * arguments are the fields for its replay kernel. */
#define ALGORITHM(function, count, ...)                                                                 \
    static void loop_##function(lcg_call *call, const lcg_entries *params, size_t n, lcg_number *out) { \
        for (size_t i = 0; i < n; i++) {                                                                \
            lcg_number row[LCG_MAX_PARAMS] = {0};                                                       \
            UNROLLED (j, count) row[j] = params[j].data[i & params[j].mask];                            \
            out[i] = function(call, row);                                                               \
        }                                                                                               \
    }                                                                                                   \
    const lcg_algorithm ON_BACKEND(lcg_algorithm_##function) = {                                        \
        .name = #function, .params = count, .loop = loop_##function, __VA_ARGS__}

INLINE lcg_number real(double x) { return (lcg_number){.real = x}; }
INLINE lcg_number whole(int64_t k) { return (lcg_number){.whole = k}; }

INLINE double next_uniform(lcg_bitgen *bitgen) { return bitgen->next_double(bitgen->state); }

/* Whether every entry of parameter j lies strictly between two numbers. */
INLINE bool lies_between(const lcg_plan *plan, int j, double below, double above) {
    return below < plan->range[j].least && plan->range[j].greatest < above;
}
