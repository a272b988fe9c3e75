/* The multinomial, as one binomial for each kind but the last: shares[j] is the chance of kind j among the
 * kinds from j on. */
#include <stdatomic.h>

#include "../../draw/jobs.h"
#include "count_trial.h"

#define MOST_KINDS_ACROSS_ROWS 128

enum { ABREAST = (IN_FLIGHT + 1) / 2, ROWS = ABREAST * LANES };

typedef struct {
    double p, log_q, odds; /* of the rarer of a kind and the rest */
    bool flipped;
} share;

/* Replaces each row's uniform by what a kind takes of the trials `left`. */
INLINE void take_share(share kind, const vf64 *left, vf64 *x) {
    count_search searches[ABREAST];
    const vmask wanted = v_eq(0.0, 0.0);
    UNROLLED (v, ABREAST)
        searches[v] = binomial_search(x[v], left[v], VF(kind.p), VF(kind.log_q), VF(kind.odds), wanted);
    vu64 found[ABREAST];
    search_together(searches, ABREAST, 1, found);
    UNROLLED (v, ABREAST) x[v] = kind.flipped ? left[v] - v_from_small(found[v]) : v_from_small(found[v]);
}

/* Every binomial is inverted, so a row takes kinds - 1 uniforms and a vector can take a row in each lane. */
static void across_rows(lcg_source *source, lcg_input input, int64_t n, const double *shares, size_t kinds,
                        size_t rows, int64_t *out) {
    share each[MOST_KINDS_ACROSS_ROWS];
    for (size_t j = 0; j + 1 < kinds; j++) {
        const double p = shares[j] > 0.5 ? 1 - shares[j] : shares[j];
        each[j] = (share){p, v_log1m(VF(p))[0], p / (1 - p), shares[j] > 0.5};
    }
    double uniforms[MOST_KINDS_ACROSS_ROWS * ROWS + LCG_PAD];
    for (size_t count; rows; rows -= count, out += count * kinds) {
        count = rows < ROWS ? rows : ROWS;
        lcg_take(source, input, count * (kinds - 1), uniforms);
        vf64 left[ABREAST], x[ABREAST];
        UNROLLED (v, ABREAST) left[v] = VF((double)n), x[v] = VF(0.0);
        double *column = (double *)x;
        for (size_t j = 0; j < kinds; j++) {
            if (j + 1 < kinds) {
                for (size_t i = 0; i < ROWS; i++) column[i] = i < count ? uniforms[i * (kinds - 1) + j] : 0;
                take_share(each[j], left, x);
                UNROLLED (v, ABREAST) left[v] -= x[v];
            } else {
                UNROLLED (v, ABREAST) x[v] = left[v];
            }
            for (size_t i = 0; i < count; i++) out[i * kinds + j] = column[i];
        }
    }
}

/* The answer of binomial_trial, where it is plain without the probabilities, for p <= 1/2; else -1. Each
 * count here waits for the one before, so latency is all that matters. */
INLINE int64_t easy_binomial(double u, double v, int64_t n, double p) {
    double mean = n * p, variance = mean * (1 - p), s = u < 0.5 ? u : 1 - u;
    if (mean < SEARCH_BELOW) return u < 1 - mean ? 0 : -1;
    double b = __builtin_sqrt(variance) * 2.53 + 1.15, a = b * 0.0248 + (p * 0.01 - 0.0873);
    if (s < 0.07 || v > BINOMIAL_BOX(b, variance)) return -1;
    int64_t base = mean;
    return base + (int64_t)__builtin_floor((a * (2 / s) + b) * (u - 0.5) + ((mean - base) + 0.5));
}

#define FACTORIALS 2048

/* log k! for each k below FACTORIALS, to 1e-11. Threads that race to fill an entry store the same number. */
INLINE double log_factorial(int64_t k) {
    static _Atomic double table[FACTORIALS];
    double x = atomic_load_explicit(table + k, memory_order_relaxed);
    if (rarely(x == 0) && k > 1) {
        const vf64 real = VF((double)k);
        x = (real * (v_log(real) - 1.0) + 0.5 * v_log(TWO_PI * real) + v_stirling_error(real))[0];
        atomic_store_explicit(table + k, x, memory_order_relaxed);
    }
    return x;
}

/* binomial_trial on one lane. Where the table shows that the decision is not close, it skips the saddle-point
 * formula, which takes twice as long. The error of this test is below 1e-6. */
INLINE bool accepts_binomial(const vf64 *u, const vf64 *k, int64_t n, vf64 *x) {
    if (n >= FACTORIALS || v_any(v_lt(k[MEAN], SEARCH_BELOW))) return v_any(binomial_trial(u, k, x));
    vf64 height;
    const vf64 p = k[RARER], count = v_floor(k[MEAN]) + hat_proposal(u[0], k, 0.5, &height);
    if (!(0 <= count[0] && count[0] <= n)) return false;
    const int64_t hits = count[0];
    const vf64 level = u[1] * height, square = level * level / (TWO_PI * k[MEAN] * (1.0 - p));
    const vf64 log_chance = count * v_short_log(p) + (k[REAL_N] - count) * v_short_log(1.0 - p) +
                            (log_factorial(n) - log_factorial(hits) - log_factorial(n - hits));
    const double excess = (0.5 * v_short_log(square) - log_chance)[0];
    if (rarely(!(__builtin_fabs(excess) > 1e-5 && square[0] > 1e-300))) return v_any(binomial_trial(u, k, x));
    *x = (vf64)VU((uint64_t)hits);
    return excess < 0;
}

static int64_t one_binomial(lcg_source *source, lcg_input input, int64_t n, double share) {
    const double p = share > 0.5 ? 1 - share : share;
    for (size_t tried = 0; tried < LCG_STALL; tried++) {
        double u = lcg_next_uniform(source, input),
               v = n * p < SEARCH_BELOW ? 0.5 : lcg_next_uniform(source, input);
        int64_t count = easy_binomial(u, v, n, p);
        if (count < 0) {
            vf64 k[BINOMIAL_CONSTANTS] = {(vf64)VU((uint64_t)n), VF(p)}, x;
            prepare_binomial(k);
            if (!accepts_binomial((vf64[]){VF(u), VF(v)}, k, n, &x)) continue;
            count = ((vi64)x)[0];
        }
        return share > 0.5 ? n - count : count;
    }
    return -1;
}

static bool one_row(lcg_source *source, lcg_input input, int64_t left, const double *shares, size_t kinds,
                    int64_t *out) {
    for (size_t j = 0; j + 1 < kinds; j++) {
        out[j] = left ? one_binomial(source, input, left, shares[j]) : 0;
        if (out[j] < 0) return false;
        left -= out[j];
    }
    out[kinds - 1] = left;
    return true;
}

#define COUNTS_IN_SLICE (1 << 15)

lcg_outcome ON_BACKEND(lcg_multinomial)(lcg_source *source, lcg_progress *progress) {
    const lcg_multinomial_job *job = (lcg_multinomial_job *)progress;
    const size_t kinds = job->kinds, first = progress->done;
    const int64_t n = job->trials.data->whole;
    const bool across =
        !job->varying && kinds <= MOST_KINDS_ACROSS_ROWS && n <= 1000 && n <= 100 * ((int64_t)kinds - 1);
    if (LANES > 1 && (!across || progress->total == 1))
        return lcg_active->for_few->multinomial(source, progress);
    const lcg_input input = job->fast ? LCG_MIDDLES : LCG_POSITIVE_UNIFORMS;
    const size_t rows = lcg_slice(progress, COUNTS_IN_SLICE / kinds + 1);
    if (across) across_rows(source, input, n, job->shares, kinds, rows, job->out + first * kinds);
    for (size_t i = first; !across && i < first + rows; i++) {
        const int64_t trials = job->varying ? lcg_entry(&job->trials, i)->whole : n;
        const double *shares = job->shares + (job->varying ? lcg_entry(&job->row, i)->whole * kinds : 0);
        if (!one_row(source, input, trials, shares, kinds, job->out + i * kinds)) return LCG_STALLED;
    }
    progress->done += rows;
    return lcg_outcome_of(progress);
}
