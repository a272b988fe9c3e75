/* An algorithm makes values one at a time, from a varying number of inputs each, as NumPy's do.
 *
 * It always has a scalar loop. It may also have a replay kernel, which gives the same values from vector
 * code. kernels/algorithm.h has the macro that defines one.
 */
#pragma once
#include "plan.h"

/* What the function that makes one value may use, besides its parameters. */
typedef struct {
    lcg_bitgen *bitgen;
    const lcg_installed *numpy;
    bool fused;                  /* the plan's */
    lcg_spare_normal *spare;     /* the source's */
    lcg_binomial_cache binomial; /* kept from one value to the next */
} lcg_call;

/* Some entries of a parameter. Value i takes data[i & mask], so a mask of 0 makes it a scalar. */
typedef struct {
    const lcg_number *data;
    size_t mask;
} lcg_entries;

typedef struct lcg_algorithm {
    const char *name;
    int params;
    void (*loop)(lcg_call *, const lcg_entries *params, size_t n, lcg_number *out);
    lcg_task replay; /* takes an lcg_replay_job; NULL if there is no replay kernel */
    /* Describes a call to the replay kernel, or returns false if the kernel does not suit it. The job comes
     * with no parameters, a loc of -0.0 and a scale of 1. */
    bool (*arrange)(const lcg_plan *, const lcg_source *, lcg_replay_job *);
} lcg_algorithm;

/* The task of a plan that takes its algorithm's scalar loop. */
lcg_outcome lcg_run_scalar_loop(lcg_source *, lcg_progress *plan);
