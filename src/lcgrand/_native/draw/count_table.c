#include <stdlib.h>
#include <string.h>

#include "count_table.h"
#include "table.h"

#define LCG_COUNT_ENTRIES (LCG_MOST_STEPS + 1)
#define LCG_COUNT_CELLS 4096

/* The table of the count distribution that a source drew last. */
typedef struct lcg_count_table {
    lcg_count kind;
    int kernel;               /* the one that was inverted */
    int lookup, lookup_words; /* the kernels that read the table */
    uint64_t params[2];
    int64_t offset;    /* the count at index 0 */
    size_t draws, due; /* how many there have been, and how many an inverted kernel's table waits for */
    lcg_table table;
    double cumulative[LCG_COUNT_ENTRIES];
    int32_t guide[LCG_COUNT_CELLS + 1];
    lcg_word_steps steps;
} lcg_count_table;

/* A count with p(k + 1) / p(k) = (limit - slope k) rate / (k + 1) (Panjer's class). */
typedef struct {
    double limit, slope, rate, mean, variance;
    int64_t flipped_from; /* n, if the failures of a binomial are counted in place of its successes; or -1 */
} recurrence;

static recurrence recurrence_of(lcg_count kind, const double *params) {
    if (kind == LCG_POISSON) return (recurrence){1, 0, params[0], params[0], params[0], -1};
    double p = params[1], q = 1 - p;
    if (kind == LCG_NEGATIVE_BINOMIAL)
        return (recurrence){params[0], -1, q, params[0] * q / p, params[0] * q / (p * p), -1};
    int64_t n;
    memcpy(&n, params, sizeof n);
    if (p > 0.5) return (recurrence){n, 1, q / p, n * q, n * q * p, n};
    return (recurrence){n, 1, p / q, n * p, n * p * q, -1};
}

/* Up to these limits, a table takes less time to build than NumPy takes for one value. */
bool lcg_count_has_table(lcg_count kind, const double *params) {
    return recurrence_of(kind, params).variance <= 256 && (kind != LCG_NEGATIVE_BINOMIAL || params[1] >= 0.1);
}

/* Leaves out tails of less than 2^-60, and normalises by the sum, so that no exponential is needed. */
static void tabulate(lcg_count_table *cache, recurrence r) {
    double *cumulative = cache->cumulative, start = r.mean - 9.5 * __builtin_sqrt(r.variance);
    double k = cache->offset = start > 0 ? start : 0, weight = 1, total = 0;
    size_t size = 0;
    do {
        cumulative[size++] = total += weight;
        weight *= (r.limit - r.slope * k) * r.rate / (k + 1);
        k++;
    } while (weight > total * 0x1p-64 && size < LCG_COUNT_ENTRIES);
    if (r.flipped_from >= 0) {
        cache->offset = r.flipped_from - (cache->offset + size - 1);
        for (size_t i = 0; 2 * i + 1 < size; i++) {
            double low = cumulative[i], high = cumulative[size - 2 - i];
            cumulative[i] = total - high, cumulative[size - 2 - i] = total - low;
        }
    }
    const double inverse = 1 / total; /* the product of a number and its reciprocal never rounds above 1 */
    for (size_t i = 0; i < size; i++) cumulative[i] *= inverse;
    cumulative[size - 1] = 1;
    /* A guide of one cell: plain bisection. */
    cache->guide[0] = INT32_MIN, cache->guide[1] = size - 1;
    cache->table = (lcg_table){.cumulative = cumulative, .guide = cache->guide, .cells = 1};
}

/* Readies the table for `draws` more values. Their number changes only the size of its guide. */
static void prepare_count_table(lcg_count_table *cache, lcg_count kind, const double *params, size_t draws) {
    if (cache->kind != kind || memcmp(cache->params, params, sizeof cache->params)) {
        cache->kind = kind, cache->draws = 0;
        memcpy(cache->params, params, sizeof cache->params);
        tabulate(cache, recurrence_of(kind, params));
    }
    cache->draws += draws;
    size_t cells = cache->draws >= 512 ? LCG_COUNT_CELLS : cache->draws >= 16 ? 256 : 1;
    if (cells > cache->table.cells)
        lcg_build_guide(cache->cumulative, cache->table.cells = cells, cache->guide);
}

/* The fast mode's counts come from a kernel that rises with its 32-bit word, so bisection finds the very
 * words at which it steps up. A table of those gives the same values. It is only a cache, and is made once
 * enough draws have asked for the same parameters. */

/* A table repays its making after this many draws, and this many for each of its steps. */
#define DRAWS_THAT_REPAY 16384
#define DRAWS_FOR_A_STEP 128

/* Makes the table, or else puts off the time when it is due. */
static void tabulate_kernel(lcg_count_table *cache, const lcg_plan *original) {
    int64_t counts[LCG_MOST_STEPS];
    lcg_plan plan;
    lcg_copy_block_plan(&plan, original);
    plan.out = counts;
    lcg_apply(&plan, (const double[]){0x1p-33, 1 - 0x1p-33}, 2);
    const size_t steps = counts[1] - counts[0];
    cache->due = steps > LCG_MOST_STEPS ? SIZE_MAX : steps * DRAWS_FOR_A_STEP;
    if (cache->draws < cache->due) return;
    cache->offset = counts[0];
    /* Each entry becomes the share of the words whose count is at most its own, one bit at a time. */
    double *share = cache->cumulative, u[LCG_MOST_STEPS];
    memset(share, 0, steps * sizeof *share);
    for (double bit = 0.5; bit >= 0x1p-32; bit /= 2) {
        for (size_t i = 0; i < steps; i++) u[i] = share[i] + bit - 0x1p-33;
        lcg_apply(&plan, u, steps);
        for (size_t i = 0; i < steps; i++) share[i] += counts[i] - cache->offset <= (int64_t)i ? bit : 0;
    }
    share[steps] = 1;
    lcg_build_guide(share, LCG_COUNT_CELLS, cache->guide);
    lcg_build_steps(share, &cache->steps);
    cache->table = (lcg_table){share, NULL, cache->guide, LCG_COUNT_CELLS, &cache->steps};
}

/* Whether the table is ready, once `draws` more values have asked for it. */
static bool prepare_inverse_table(lcg_count_table *cache, const lcg_plan *plan, const double *params,
                                  size_t draws) {
    if (cache->kind != LCG_INVERTED_KERNEL || cache->kernel != plan->kernel ||
        memcmp(cache->params, params, sizeof cache->params)) {
        cache->kind = LCG_INVERTED_KERNEL, cache->kernel = plan->kernel,
        cache->draws = cache->table.cells = 0;
        cache->due = DRAWS_THAT_REPAY;
        memcpy(cache->params, params, sizeof cache->params);
    }
    if (!cache->table.cells && (cache->draws += draws) >= cache->due) tabulate_kernel(cache, plan);
    return cache->table.cells != 0;
}

/* For up to this many values, searching the table is quicker than reading its steps. */
#define FEW_LOOKUPS 16

bool lcg_use_count_table(lcg_source *source, lcg_plan *plan, size_t draws) {
    lcg_count_table *cache = source->count_table;
    if (!cache) {
        cache = source->count_table = calloc(1, sizeof *cache);
        if (!cache) return false;
        cache->lookup = lcg_kernel_index("lookup");
        cache->lookup_words = lcg_kernel_index("lookup_words");
    }
    const double *params = &plan->scalar[0].real;
    const bool inverted = plan->count == LCG_INVERTED_KERNEL;
    if (inverted && !prepare_inverse_table(cache, plan, params, draws)) return true;
    if (!inverted) prepare_count_table(cache, plan->count, params, draws);
    plan->kernel = inverted && draws > FEW_LOOKUPS ? cache->lookup_words : cache->lookup;
    plan->table = &cache->table;
    plan->scalar[0].whole = cache->offset;
    return true;
}
