/* From a distribution and its parameters to values. lcg_prepare checks the parameters and chooses a route,
 * and the task that it names then draws. Every caller goes this way, so all get the same values.
 *
 * There are three routes:
 *   a block kernel, which turns a block of inputs into values (blocks.h);
 *   a replay kernel, which follows NumPy's algorithm on many inputs at once (algorithm.h);
 *   a scalar loop, which makes one value at a time (algorithm.h).
 */
#pragma once
#include "installed.h"
#include "rules.h"

/* The families of counts that are drawn from a table when their parameters are narrow scalars. */
typedef enum {
    LCG_NO_COUNT,
    LCG_POISSON,
    LCG_BINOMIAL,
    LCG_NEGATIVE_BINOMIAL,
    LCG_INVERTED_KERNEL /* any kernel that rises with its 32-bit uniform */
} lcg_count;

/* How one mode draws one distribution. */
typedef struct {
    int params;
    lcg_rule rules[LCG_MAX_PARAMS];
    lcg_relation relation;
    /* For a mode that must act as NumPy does: refuse any parameter that some version of NumPy might treat
     * specially, such as a NaN, an infinity or -0.0. The caller then leaves the call to NumPy. */
    bool ordinary_only;

    lcg_support support;       /* the interval that rounding to float32 must not leave */
    int low_param, high_param; /* the parameters that are its ends instead, or -1 */

    int kernel;      /* a block kernel's index on the back end, or -1 */
    int then;        /* another, which transforms the first one's values and takes the parameters; or -1 */
    lcg_count count; /* the family whose table may stand in for the kernel */
    int algorithm;   /* if there is no block kernel, an algorithm's index on the back end */
} lcg_method;

typedef enum { LCG_OUT_64, LCG_OUT_FLOAT32, LCG_OUT_INT32, LCG_OUT_BOOL } lcg_out_type;
typedef enum { LCG_BY_BLOCKS, LCG_BY_REPLAY, LCG_BY_SCALAR_LOOP } lcg_route;
typedef enum { LCG_AS_FLOAT64, LCG_AS_FLOAT32, LCG_AS_INT64, LCG_AS_EXP } lcg_form;

/* What a replay kernel makes: loc + scale x in the given form, where x has the parameters `param`. */
typedef struct {
    lcg_progress progress;
    const lcg_installed *numpy;
    const struct lcg_algorithm *algorithm; /* its scalar loop makes the values that a kernel is unsure of */
    lcg_operand param[3], loc, scale;
    bool scale_is_high; /* whether `scale` holds the upper ends of intervals that start at `loc` */
    bool fused;         /* the plan's */
    lcg_form form;
    lcg_number derived[2]; /* room for scalar parameters that are worked out from the caller's */
    void *out;
} lcg_replay_job;

/* One call: the job of making progress.total values. */
typedef struct {
    lcg_progress progress;
    const lcg_method *method;

    /* The caller sets these. */
    void *out;
    lcg_out_type out_type;
    bool fast;   /* whether to take the fast mode's 32-bit uniforms, and stop at nine digits */
    bool fused;  /* whether to follow a NumPy that was compiled with fused multiply-adds; may be set late */
    int workers; /* the most threads to use */
    unsigned varying; /* bit j is set if parameter j is array[j] rather than scalar[j] */
    lcg_number scalar[LCG_MAX_PARAMS];
    const lcg_table *table; /* for a kernel that searches one */

    /* lcg_prepare sets the rest. */
    lcg_route route;
    int kernel;      /* the method's, or the lookup that stands in for it */
    lcg_count count; /* the table that this call is drawn from, if any */

    lcg_operand array[LCG_MAX_PARAMS];
    lcg_range range[LCG_MAX_PARAMS];
    lcg_replay_job replay;
} lcg_plan;

static inline lcg_method lcg_block_method(int kernel) {
    return (lcg_method){.support = {.low = -__builtin_inf(), .high = __builtin_inf()},
                        .low_param = -1,
                        .high_param = -1,
                        .kernel = kernel,
                        .then = -1,
                        .algorithm = -1};
}

/* Starts a plan for `total` values, on the block kernel or else the scalar loop. A caller whose parameters
 * need no checks may run it without lcg_prepare. */
void lcg_start_plan(lcg_plan *, const lcg_method *, void *out, size_t total);

/* Checks the parameters, and chooses the route and the table. If it returns false, the fault says why. It
 * draws nothing, and the source may be NULL for a block kernel. The plan must not be moved afterwards. */
bool lcg_prepare(lcg_plan *, const lcg_source *, lcg_fault *);

static inline lcg_operand lcg_parameter(const lcg_plan *plan, int j) {
    return plan->varying >> j & 1 ? plan->array[j] : lcg_scalar_operand(plan->scalar + j);
}
