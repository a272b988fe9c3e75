/* RandomState's binomial: inversion for a mean up to 30, and from there Kachitvichyanukul and Schmeiser's
 * BTPE ("Binomial random variate generation", 1988), whose names and constants these are.
 *
 * The Generator's has been corrected in small ways, and this one has not. They differ only where the replay
 * kernel in numpy/binomial.c is in doubt, so that kernel serves both, and asks this file's function there.
 */
#include "reader.h"

/* What is kept from one value to the next, in an lcg_binomial_cache. */
typedef struct {
    uint64_t is_set;
    int64_t n, limit; /* the mode, or for inversion the largest count before the search starts again */
    double p, at_zero;
    double x_m, x_l, x_r, c, lambda_l, lambda_r, p1, p2, p3, p4;
} constants;

_Static_assert(sizeof(constants) <= sizeof(lcg_binomial_cache), "the cache has room for them");

static void set_up(constants *k, bool fused, int64_t n, double p) {
    const double q = 1 - p, mean = n * p;
    k->is_set = true, k->n = n, k->p = p;
    if (mean <= 30) {
        const double reach = multiply_add(fused, 10, sqrt(multiply_add(fused, mean, q, 1)), mean);
        k->at_zero = exp(n * log(q));
        k->limit = n < reach ? n : (int64_t)reach;
        return;
    }
    const double peak = multiply_add(fused, n, p, p);
    k->limit = floor(peak);
    k->p1 = floor(multiply_add(fused, 2.195, sqrt(mean * q), -(4.6 * q))) + 0.5;
    k->x_m = k->limit + 0.5, k->x_l = k->x_m - k->p1, k->x_r = k->x_m + k->p1;
    k->c = 0.134 + 20.5 / (15.3 + k->limit);
    const double left = (peak - k->x_l) / multiply_add(fused, -k->x_l, p, peak),
                 right = (k->x_r - peak) / (k->x_r * q);
    k->lambda_l = left * (1 + left / 2), k->lambda_r = right * (1 + right / 2);
    k->p2 = k->p1 * (1 + 2 * k->c), k->p3 = k->p2 + k->c / k->lambda_l, k->p4 = k->p3 + k->c / k->lambda_r;
}

static int64_t by_inversion(reader *from, const constants *k) {
    const double q = 1 - k->p;
    while (true) {
        double u = read_uniform(from), chance = k->at_zero;
        for (int64_t count = 0; count <= k->limit; count++) {
            if (!(u > chance)) return count;
            u -= chance;
            chance = (k->n - count) * k->p * chance / ((count + 1) * q);
        }
    }
}

/* A term of Stirling's series for log x!, with the constant that NumPy has always had in place of 13860. */
static double stirling_term(double x) {
    const double square = x * x;
    return (13680 - (462 - (132 - (99 - 140 / square) / square) / square) / square) / x / 166320;
}

/* Whether the height v is under the probability of the count, relative to that of the mode. */
static bool is_under(const constants *k, int64_t count, double v) {
    const int64_t n = k->n, mode = k->limit, distance = count > mode ? count - mode : mode - count;
    const double p = k->p, q = 1 - p, variance = n * p * q;
    if (distance <= 20 || distance >= variance / 2 - 1) {
        const double odds = p / q, scaled = odds * (int64_t)((uint64_t)n + 1);
        double ratio = 1;
        for (int64_t i = mode + 1; i <= count; i++) ratio *= scaled / i - odds;
        for (int64_t i = count + 1; i <= mode; i++) ratio /= scaled / i - odds;
        return !(v > ratio);
    }
    const double rho =
        distance / variance * ((distance * (distance / 3.0 + 0.625) + 1.0 / 6) / variance + 0.5);
    const double t = (int64_t)(-(uint64_t)distance * distance) / (2 * variance), log_v = log(v);
    if (log_v < t - rho || log_v > t + rho) return log_v < t - rho;
    const double x1 = count + 1.0, f1 = mode + 1.0, z = n + 1.0 - mode, w = (double)n - count + 1;
    const double log_ratio =
        k->x_m * log(f1 / x1) + (n - mode + 0.5) * log(z / w) + (count - mode) * log(w * p / (x1 * q));
    return !(log_v > log_ratio + stirling_term(f1) + stirling_term(z) + stirling_term(x1) + stirling_term(w));
}

static int64_t by_rejection(reader *from, const constants *k) {
    while (true) {
        const double u = read_uniform(from) * k->p4, v = read_uniform(from);
        if (u <= k->p1) return floor(multiply_add(from->fused, -k->p1, v, k->x_m) + u); /* the triangle */
        double x, height;
        if (u <= k->p2) { /* the parallelograms */
            x = k->x_l + (u - k->p1) / k->c;
            height = multiply_add(from->fused, v, k->c, 1) - fabs(k->limit - x + 0.5) / k->p1;
            if (height > 1) continue;
        } else if (u <= k->p3) { /* the left tail */
            x = k->x_l + log(v) / k->lambda_l, height = v * (u - k->p2) * k->lambda_l;
            if (x < 0) continue;
        } else {
            x = k->x_r - log(v) / k->lambda_r, height = v * (u - k->p3) * k->lambda_r;
            if (!(x < 0x1p63) || (int64_t)x > k->n) continue;
        }
        const int64_t count = floor(x);
        if (is_under(k, count, height)) return count;
    }
}

/* For p above 1/2, NumPy counts the failures. Unlike the Generator, it draws even if n or p is 0. */
static int64_t read_binomial(reader *from, constants *k, int64_t n, double chance) {
    const double p = chance <= 0.5 ? chance : 1 - chance;
    if (!k->is_set || k->n != n || k->p != p) set_up(k, from->fused, n, p);
    const int64_t count = n * p <= 30 ? by_inversion(from, k) : by_rejection(from, k);
    return chance <= 0.5 ? count : n - count;
}

/* These two have the form of the Generator's function. */
static int64_t unfused(lcg_bitgen *bitgen, double p, int64_t n, void *cache) {
    return read_binomial(&(reader){.beyond = bitgen}, cache, n, p);
}

static int64_t fused(lcg_bitgen *bitgen, double p, int64_t n, void *cache) {
    return read_binomial(&(reader){.beyond = bitgen, .fused = true}, cache, n, p);
}

extern const lcg_algorithm ON_BACKEND(lcg_algorithm_numpy_binomial);

static lcg_outcome replay(lcg_source *source, lcg_progress *progress) {
    static lcg_installed functions[] = {{.binomial = unfused, .log = log, .exp = exp},
                                        {.binomial = fused, .log = log, .exp = exp}};
    lcg_replay_job *job = (lcg_replay_job *)progress;
    job->numpy = functions + job->fused;
    return ON_BACKEND(lcg_algorithm_numpy_binomial).replay(source, progress);
}

static bool arrange(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    return ON_BACKEND(lcg_algorithm_numpy_binomial).arrange(plan, source, job);
}

static lcg_number legacy_binomial(lcg_call *call, const lcg_number *p) {
    return whole((call->fused ? fused : unfused)(call->bitgen, p[1].real, p[0].whole, &call->binomial));
}
ALGORITHM(legacy_binomial, 2, replay, arrange);
