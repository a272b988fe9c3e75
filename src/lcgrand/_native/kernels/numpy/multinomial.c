/* NumPy's multinomial: a binomial for each kind in turn, from the trials that the earlier kinds have left.
 *
 * A binomial's constants cannot be worked out ahead, since its n is not known. But the same few values of n
 * come up again and again, so they are worked out for a vector of neighbouring ones, and remembered. */
#include <stdlib.h>

#include "binomial_step.h"

/* Counts between two checks for Ctrl-C. */
#define COUNTS_AT_ONCE (1 << 17)
#define MOST_REMEMBERED (4096 / LANES)

typedef struct {
    binomial_constants constants;
    double p;
    int64_t first; /* lane 0's n */
} remembered;

typedef struct {
    lcg_multinomial_job *job;
    remembered *memory;
    size_t slots; /* a power of two */
} rows_context;

RARE void remember(remembered *slot, int64_t first, double p) {
    slot->first = first, slot->p = p;
    set_up_binomials(&slot->constants, (double)first + v_iota(), VF(p));
}

/* A share may be outside [0, 1], where the chances before it have used up the whole to within rounding. */
INLINE int64_t take_count(cursor *c, const rows_context *rows, size_t kind, int64_t n, double p) {
    const size_t start = c->place;
    if (p > 0 && p <= 1 && n > 0 && n < MOST_COUNT) {
        remembered *slot = rows->memory + (((size_t)n / LANES + kind * 157) & (rows->slots - 1));
        const int lane = (size_t)n % LANES;
        if (slot->first != n - lane || slot->p != p) remember(slot, n - lane, p);
        const int64_t count = take_binomial(c, n, p, &slot->constants, lane);
        if (!rarely(c->unsure)) return count;
    }
    lcg_binomial_cache cache;
    cache.words[0] = 0;
    const int64_t count = c->numpy->binomial(replay_from(c->block, start), p, n, &cache);
    c->place = c->block->used, c->unsure = false;
    return count;
}

/* Returns the number of counts made, or `wanted` if the job is finished. */
static size_t counts_round(input_block *block, const void *context, size_t wanted) {
    const rows_context *rows = context;
    lcg_multinomial_job *job = rows->job;
    const size_t kinds = job->kinds;
    make_uniforms(block, least(2 * (job->progress.total - job->progress.done) * kinds, LCG_BLOCK));
    cursor c = cursor_on(block, LCG_UNIFORMS, job->numpy ? job->numpy : &lcg_numpy, false);
    size_t made = 0;
    while (made < wanted && c.place < c.count && job->progress.done < job->progress.total) {
        const size_t row = job->progress.done;
        const double *shares = job->shares + (job->varying ? lcg_entry(&job->row, row)->whole * kinds : 0);
        const int64_t trials = (job->varying ? lcg_entry(&job->trials, row) : job->trials.data)->whole;
        int64_t *out = job->out + row * kinds, left = trials - job->taken;
        size_t kind = job->kind;
        for (; kind + 1 < kinds && (left > 0 || !kind) && made < wanted && c.place < c.count; kind++, made++)
            left -= out[kind] = take_count(&c, rows, kind, left, shares[kind]);
        job->kind = kind, job->taken = trials - left;
        if (kind + 1 < kinds && (left > 0 || !kind)) break;
        for (; kind + 1 < kinds; kind++, made++) out[kind] = 0;
        out[kind] = left > 0 ? left : 0;
        job->kind = job->taken = 0, job->progress.done++, made++;
    }
    block->used = c.place;
    return job->progress.done == job->progress.total ? wanted : least(made, wanted);
}

lcg_outcome ON_BACKEND(lcg_numpy_multinomial)(lcg_source *source, lcg_progress *progress) {
    rows_context rows = {(lcg_multinomial_job *)progress, NULL, 1};
    while (rows.slots < least(progress->total * rows.job->kinds / 16, MOST_REMEMBERED)) rows.slots *= 2;
    char *room = malloc((rows.slots + 1) * sizeof(remembered));
    if (!room) return LCG_NO_MEMORY;
    rows.memory = (remembered *)(room + -(uintptr_t)room % sizeof(vf64));
    for (size_t i = 0; i < rows.slots; i++) rows.memory[i].first = -1;
    lcg_progress counts = {.total = COUNTS_AT_ONCE};
    const lcg_outcome outcome = run_rounds(source, &counts, USUAL_ROUNDS, counts_round, &rows);
    free(room);
    return outcome == LCG_STALLED ? outcome : lcg_outcome_of(progress);
}
