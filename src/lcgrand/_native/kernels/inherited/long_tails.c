/* Zipf and the logarithmic series. */
#include "inherited.h"

/* floor(x), where x can only move in steps of `spacing`. The uniform u fills in the integers between. */
static int64_t with_low_bits(double x, double spacing, double u) {
    if (spacing < 0.25) return x;
    const int64_t cell = (int64_t)1 << (ilogb(spacing) + 3); /* a power of two, of four steps or more */
    return ((int64_t)x & -cell) + (int64_t)(u * cell);
}

/* Kept in the call's cache from one value to the next. `shape` is not 0 once they are set. */
typedef struct {
    double shape, at_one, cut_off, kept;
} zipf_constants;

/* Devroye's rejection from a Pareto cut at 2^63, with the same trials as a recent NumPy. */
static int64_t heavy_zipf(lcg_bitgen *bitgen, double a, zipf_constants *with) {
    const double shape = a - 1;
    if (with->shape != shape)
        *with = (zipf_constants){shape, -expm1(-shape * LOG_OF_2), pow(0x1p63, -shape),
                                 -expm1(-63 * LOG_OF_2 * shape)};
    const double at_one = with->at_one, cut_off = with->cut_off, kept = with->kept;
    while (true) {
        const double u = next_uniform(bitgen), v = next_uniform(bitgen), level = u * cut_off + (1 - u);
        /* For a small shape, `level` is too near 1 to hold all of u's digits. */
        const bool by_level = shape > 0.0625;
        const double x = by_level ? pow(level, -1 / shape) : exp(-log1p(-u * kept) / shape);
        if (!(1 <= x && x < 0x1p63)) continue;
        /* One step of u moves x by `stretch` parts in 2^53. Given acceptance, v / chance is uniform. */
        const double stretch = (by_level ? 1 : 2 * kept) / (shape * level);
        const double spacing = x * fmin(stretch * 0x1p-53, 0x1p-8);
        /* The chance is above at_one / shape, which settles most trials. */
        if (spacing < 0.25 && v * shape < at_one * (1 - 1e-9)) return x;
        const double k = floor(x), chance = at_one / (k * -expm1(-shape * log1p(1 / k)));
        if (v < chance) return with_low_bits(x, spacing, v / chance);
    }
}

static lcg_number precise_zipf(lcg_call *call, const lcg_number *p) {
    const double a = p[0].real;
    /* From here up a value is 1, but for a chance below 1e-308. Older NumPy spins there. */
    if (a >= 1025) return whole(1);
    /* NumPy's test loses its digits as a value nears 2^53, which matters where such values are common. */
    if (a < 1.5) return whole(heavy_zipf(call->bitgen, a, (zipf_constants *)&call->binomial));
    return whole(call->numpy->zipf(call->bitgen, a));
}

static bool arrange_zipf(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->form = LCG_AS_INT64;
    return plan->range[0].least >= 1.5 && plan->range[0].greatest < MOST_ZIPF_EXPONENT &&
           arrange_as_numpy(plan, source, job);
}
ALGORITHM(precise_zipf, 1, walk_zipf, arrange_zipf);

/* Near p = 1, NumPy takes the logarithm of a chance that has been rounded to a few steps below 1. There this
 * draws Kemp's mixture: a geometric whose chance of success is (1 - p)^u. */
static lcg_number precise_logseries(lcg_call *call, const lcg_number *params) {
    const double p = params[0].real;
    lcg_bitgen *bitgen = call->bitgen;
    if (!(1 - p < 0x1p-44)) return whole(call->numpy->logseries(bitgen, p));
    const double log_v = log_uniform(bitgen), success = exp(log1p(-p) * next_uniform(bitgen));
    const double x = 1 + log_v / log1p(-success);
    return whole(with_low_bits(x, x * 0x1p-50, next_uniform(bitgen)));
}

static bool arrange_logseries(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->form = LCG_AS_INT64;
    return 1 - plan->range[0].greatest >= 0x1p-44 && arrange_as_numpy(plan, source, job);
}
ALGORITHM(precise_logseries, 1, walk_logseries, arrange_logseries);
