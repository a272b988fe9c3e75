#include <string.h>

#include "blocks.h"
#include "quantile_tables.h"

enum { INTERVALS = 1 << LCG_INTERVAL_BITS, TERMS = 4 };

double lcg_quantile_rows[LCG_QUANTILES][2 * LCG_HALF_ROWS * TERMS] __attribute__((aligned(64)));

/* The cubic through four points: Newton's divided differences, multiplied out. */
static void fit_cubic(const double *q, const double *values, double *row) {
    memcpy(row, values, TERMS * sizeof *row);
    for (int order = 1; order < TERMS; order++)
        for (int j = TERMS - 1; j >= order; j--) row[j] = (row[j] - row[j - 1]) / (q[j] - q[j - order]);
    for (int node = TERMS - 2; node >= 0; node--)
        for (int j = node; j < TERMS - 1; j++) row[j] -= q[node] * row[j + 1];
}

/* The rows for q from `least` to twice that. */
static void fit_octave(lcg_quantile quantile, lcg_plan *plan, double least, bool upper) {
    static const double chebyshev[TERMS] = {0.03806, 0.30866, 0.69134, 0.96194}; /* (1 - cos(j pi / 8)) / 2 */
    double u[INTERVALS * TERMS], q[INTERVALS * TERMS], values[INTERVALS * TERMS];
    for (int i = 0; i < INTERVALS * TERMS; i++) {
        const double distance = least * (1 + (i / TERMS + chebyshev[i % TERMS]) / INTERVALS);
        u[i] = upper ? 1 - distance : distance;
        q[i] = upper ? (1 - u[i]) * LCG_UPPER_SCALE : distance;
    }
    plan->out = values;
    lcg_apply(plan, u, INTERVALS * TERMS);
    for (int i = 0; i < INTERVALS * TERMS; i += TERMS) {
        uint64_t bits;
        memcpy(&bits, q + i, sizeof bits);
        fit_cubic(q + i, values + i, lcg_quantile_rows[quantile] + LCG_ROW_START(quantile, bits));
    }
}

void lcg_prepare_quantile_tables(void) {
    static const struct {
        const char *kernel;
        double standard[2]; /* its parameters */
    } sources[LCG_QUANTILES] = {
        [LCG_NORMAL_QUANTILE] = {"normal_quantile", {0}}, [LCG_CAUCHY_QUANTILE] = {"cauchy", {0}},
        [LCG_LOGISTIC_QUANTILE] = {"logistic", {0, 1}},   [LCG_GUMBEL_QUANTILE] = {"gumbel", {0, 1}},
        [LCG_RAYLEIGH_QUANTILE] = {"rayleigh", {1}},
    };
    static bool ready;
    for (lcg_quantile quantile = 0; !ready && quantile < LCG_QUANTILES; quantile++) {
        const lcg_method method = lcg_block_method(lcg_kernel_index(sources[quantile].kernel));
        lcg_plan plan;
        lcg_start_plan(&plan, &method, NULL, 0);
        memcpy(plan.scalar, sources[quantile].standard, sizeof sources[quantile].standard);
        for (double least = 0x1p-33; least < 0.5; least *= 2) {
            fit_octave(quantile, &plan, least, false);
            if (!LCG_IS_SYMMETRIC(quantile)) fit_octave(quantile, &plan, least, true);
        }
    }
    ready = true;
}
