/* The multinomial, as one binomial for each kind but the last: shares[j] is the chance of kind j among the
 * kinds from j on. */
#include <stdlib.h>

#include "../../draw/jobs.h"
#include "../numpy/cursor.h"
#include "../rough_counts.h"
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

#define MOST_AHEAD 256

/* The uniforms of a source, one at a time. If the source can look ahead, they are made in blocks. */
typedef struct {
    lcg_source *source;
    lcg_input input;
    size_t used, count;
    double *block;
} uniform_reader;

INLINE double read_uniform(uniform_reader *from) {
    if (!from->count) return lcg_next_uniform(from->source, from->input);
    if (rarely(from->used == from->count)) {
        lcg_commit(from->source, from->input, from->used);
        from->source->kind->look(from->source, from->input, 0, from->count + 1, from->block);
        from->used = 0;
    }
    return from->block[from->used++];
}

/* binomial_trial on one lane, for p <= 1/2. It gives -1 for a rejection. */
RARE int64_t whole_trial(double u, double v, int64_t n, double p) {
    vf64 k[BINOMIAL_CONSTANTS] = {(vf64)VU((uint64_t)n), VF(p)}, x;
    prepare_binomial(k);
    return v_any(binomial_trial((vf64[]){VF(u), VF(v)}, k, &x)) ? ((vi64)x)[0] : -1;
}

/* Each count waits for the one before, so latency is all that matters. A kind meets the same few numbers of
 * trials again and again, so their hats are remembered. rough_counts.h explains the fields. */
typedef struct {
    int64_t n, base; /* proposals are counted from `base` */
    double p, a, b, centre, box, area, distance, mean, other_mean;
} hat;

INLINE void set_up_hat(hat *to, int64_t n, double p) {
    const double mean = n * p, q = 1 - p, variance = mean * q, deviation = __builtin_sqrt(variance);
    const double b = deviation * 2.53 + 1.15, more = n + 1.0, inverse = (1.0 / 24) / (more * p * q);
    const int64_t base = mean;
    const double area = (2.83 + 5.1 / b) * MODE_BOUND(variance) * __builtin_sqrt(more * p * q);
    *to = (hat){.n = n,
                .base = base,
                .p = p,
                .a = b * 0.0248 + (p * 0.01 - 0.0873),
                .b = b,
                .centre = (mean - base) + 0.5,
                .box = BINOMIAL_BOX(b, variance),
                .area = area * (1 - inverse * (1 + 2 * p * q)),
                .distance = (base - more * p) + (0.5 + inverse * (q - p)),
                .mean = more * p,
                .other_mean = more * q};
}

/* The answer of whole_trial. Testing every trial in full costs less than a branch on Hormann's box. */
INLINE int64_t quick_trial(double u, double v, const hat *with) {
    const double s = 0.5 - __builtin_fabs(u - 0.5), square = s * s;
    const double x = (with->a * (2 / v_min(u, 1 - u)[0]) + with->b) * (u - 0.5) + with->centre,
                 steps = whole_below(x);
    const double distance = steps + with->distance;
    double margin = STIRLING_MARGIN;
    const double excess = rough_log(v * square * with->area / (with->b * square + with->a)) +
                          one_deviance(distance, with->mean, &margin) +
                          one_deviance(-distance, with->other_mean, &margin);
    if (rarely(with->mean > MOST_ROUGH_MEAN || v * square < 1e-14 || near_whole(x, steps, 1e-6) ||
               !(__builtin_fabs(excess) > margin)))
        return s >= 0.07 && v <= with->box ? with->base + (int64_t)steps
                                           : whole_trial(u, v, with->n, with->p);
    const bool accepted = (excess < 0) & (-with->mean < distance) & (distance < with->other_mean);
    return rarely(!accepted) ? -1 : with->base + (int64_t)steps;
}

/* Returns -1 if the stream stalls. */
INLINE int64_t one_binomial(uniform_reader *from, int64_t n, double share, hat *slot) {
    const double p = share > 0.5 ? 1 - share : share;
    int64_t count = -1;
    if (n * p < SEARCH_BELOW) {
        const double u = read_uniform(from);
        count = u < 1 - n * p ? 0 : whole_trial(u, 0.5, n, p);
    } else if (slot->n != n || slot->p != p) {
        set_up_hat(slot, n, p);
    }
    for (size_t tried = 0; count < 0; tried++) {
        if (rarely(tried == LCG_STALL)) return -1;
        const double u = read_uniform(from);
        count = quick_trial(u, read_uniform(from), slot);
    }
    return share > 0.5 ? n - count : count;
}

#define MOST_HATS 2048

/* Makes the rows from `first` on, a count at a time. False if the stream stalls. */
static bool row_by_row(lcg_source *source, lcg_input input, const lcg_multinomial_job *job, size_t first,
                       size_t rows) {
    size_t slots = 1;
    while (slots < least(rows * job->kinds / 8, MOST_HATS)) slots *= 2;
    hat one = {0}, *many = slots > 1 ? calloc(slots, sizeof(hat)) : NULL, *hats = many ? many : &one;
    const size_t mask = many ? slots - 1 : 0;
    const size_t kinds = job->kinds, ahead = least(2 * rows * (kinds - 1), MOST_AHEAD);
    double block[MOST_AHEAD + 1 + LCG_PAD];
    uniform_reader from = {source, input, 0, source->kind->looks_ahead && ahead >= 32 ? ahead : 0, block};
    if (from.count) source->kind->look(source, input, 0, from.count + 1, block);
    bool is_sound = true;
    for (size_t i = first; is_sound && i < first + rows; i++) {
        int64_t left = (job->varying ? lcg_entry(&job->trials, i) : job->trials.data)->whole;
        int64_t *out = job->out + i * kinds;
        const double *shares = job->shares + (job->varying ? lcg_entry(&job->row, i)->whole * kinds : 0);
        for (size_t j = 0; is_sound && j + 1 < kinds; j++) {
            const int64_t count =
                left ? one_binomial(&from, left, shares[j], hats + ((left + j * 517) & mask)) : 0;
            out[j] = count, is_sound = count >= 0, left -= is_sound ? count : 0;
        }
        out[kinds - 1] = left;
    }
    if (from.count) lcg_commit(source, input, from.used);
    free(many);
    return is_sound;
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
    if (LANES == 1 && !across && !row_by_row(source, input, job, first, rows)) return LCG_STALLED;
    progress->done += rows;
    return lcg_outcome_of(progress);
}
