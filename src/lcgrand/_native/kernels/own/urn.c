/* The fast mode's multivariate hypergeometric: each color in turn, against all the colors after it.
 *
 * A count waits for the one before, so this runs on one lane. But a color meets the same few sample sizes
 * again and again, so their hats are remembered, and so are the probabilities that have been needed.
 */
#if LANES == 1
#include <stdlib.h>

#include "../../draw/jobs.h"
#include "../../math/exp.h"
#include "hypergeometric_trial.h"

#define COUNTS_IN_SLICE (1 << 16)
#define MOST_REMEMBERED 512
#define REACH 32 /* the steps from the mode whose probabilities are remembered */

typedef struct {
    int64_t color, sample;
    vf64 k[HYPERGEOMETRIC_CONSTANTS];
    float greatest_u[2 * REACH]; /* that a step's trial accepts, to 1e-7 of itself; 0 if not yet known */
} remembered;

RARE void remember(remembered *hat, int64_t color, int64_t good, int64_t bad, int64_t sample) {
    *hat = (remembered){
        color, sample, {(vf64)VU((uint64_t)good), (vf64)VU((uint64_t)bad), (vf64)VU((uint64_t)sample)}, {0}};
    prepare_hypergeometric(hat->k);
}

RARE float greatest_u_at(const remembered *hat, vf64 step) {
    const float below_any_u = 0x1p-40f;
    if (!v_any(is_possible(step, hat->k))) return below_any_u;
    return v_max(v_exp(0.5 * log_ratio_at(step, hat->k)), below_any_u)[0];
}

RARE bool whole_trial(const remembered *hat, const vf64 *u) {
    vf64 unused;
    return v_any(hypergeometric(u, hat->k, &unused));
}

/* Returns -1 if the stream stalls. */
INLINE int64_t draw_count(lcg_source *source, remembered *hat) {
    for (size_t tried = 0; tried <= LCG_STALL; tried++) {
        vf64 u[2];
        UNROLLED (j, 2) u[j] = VF(lcg_next_uniform(source, LCG_MIDDLES));
        const vf64 step = proposed_step(u, hat->k);
        if (v_abs(step)[0] < REACH) {
            float *greatest = hat->greatest_u + REACH + (int)step[0];
            if (rarely(*greatest == 0)) *greatest = greatest_u_at(hat, step);
            if (u[0][0] > *greatest * (1 + 1e-6)) continue;
            if (u[0][0] < *greatest * (1 - 1e-6)) return count_at(step, hat->k)[0];
        }
        if (v_any(is_possible(step, hat->k)) && whole_trial(hat, u)) return count_at(step, hat->k)[0];
    }
    return -1;
}

static bool draw_counts(lcg_source *source, lcg_urn_job *job, remembered *memory, size_t slots) {
    for (size_t steps = 0; steps < COUNTS_IN_SLICE && job->progress.done < job->progress.total; steps++) {
        const int64_t color = job->place, good = job->colors[color], bad = job->total - job->passed - good;
        const int64_t wanted = job->sample - job->taken;
        int64_t count = wanted < good ? wanted : good;
        if (wanted && good && bad) {
            remembered *hat = memory + (((size_t)wanted + (size_t)color * 157) & (slots - 1));
            if (hat->color != color || hat->sample != wanted) remember(hat, color, good, bad, wanted);
            count = draw_count(source, hat);
            if (count < 0) return false;
        }
        job->out[job->progress.done * job->kinds + color] = count;
        job->place++, job->passed += good, job->taken += count;
        if ((size_t)job->place < job->kinds) continue;
        job->place = job->passed = job->taken = 0;
        job->progress.done++;
    }
    return true;
}

lcg_outcome ON_BACKEND(lcg_fast_urn)(lcg_source *source, lcg_urn_job *job) {
    size_t slots = 1;
    while (slots < MOST_REMEMBERED && slots < job->progress.total) slots *= 2;
    remembered *memory = malloc(slots * sizeof *memory);
    if (!memory) return LCG_NO_MEMORY;
    for (size_t i = 0; i < slots; i++) memory[i].color = -1;
    const bool is_sound = draw_counts(source, job, memory, slots);
    free(memory);
    return is_sound ? lcg_outcome_of(&job->progress) : LCG_STALLED;
}
#endif
