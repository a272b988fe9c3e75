/* The multivariate hypergeometric, by NumPy's two methods, for an urn of any size. */
#include "../../draw/guard.h"
#include "../numpy/hypergeometric_step.h"
#include "hypergeometric.h"

/* Colors drawn, or items moved, between two checks for Ctrl-C. */
#define STEPS_IN_SLICE (1 << 16)

/* For more than half of the items, NumPy's methods draw those that are left behind. */
static bool draws_the_rest(const lcg_urn_job *job) {
    const bool numpys = job->items || job->total < LCG_LARGE_URN;
    return numpys && job->sample > job->total / 2;
}

static int64_t items_to_draw(const lcg_urn_job *job) {
    return draws_the_rest(job) ? job->total - job->sample : job->sample;
}

static void finish_row(lcg_urn_job *job, int64_t *row) {
    for (size_t j = 0; draws_the_rest(job) && j < job->kinds; j++) row[j] = job->colors[j] - row[j];
    job->place = job->passed = job->taken = 0;
    job->progress.done++;
}

/* The loops below draw from a bit generator; or, if they are given a cursor, from that until its block ends.
 */
INLINE bool goes_on(const lcg_urn_job *job, const cursor *c, size_t steps) {
    return steps < STEPS_IN_SLICE && job->progress.done < job->progress.total && (!c || c->place < c->count);
}

static int64_t scalar_hypergeometric(const lcg_urn_job *job, lcg_bitgen *bitgen, int64_t good, int64_t bad,
                                     int64_t sample) {
    if (job->follows_numpy) return lcg_numpy.hypergeometric(bitgen, good, bad, sample);
    return (job->total < LCG_LARGE_URN ? small_hypergeometric : large_hypergeometric)(bitgen, good, bad,
                                                                                      sample);
}

INLINE int64_t take_hypergeometric(const lcg_urn_job *job, cursor *c, int64_t good, int64_t bad,
                                   int64_t sample) {
    if (is_picked_singly(good + bad, sample)) return take_by_picks(c, good, good + bad, sample);
    const size_t start = c->place;
    urn_hat hat;
    set_up_urn(&hat, VF((double)good), VF((double)bad), VF((double)sample));
    int64_t count = take_by_ratio(c, good, bad, sample, &hat, 0, log_weight(&hat, 0, hat.mode[0]));
    if (rarely(c->unsure)) {
        count = scalar_hypergeometric(job, replay_from(c->block, start), good, bad, sample);
        c->place = c->block->used, c->unsure = false;
    }
    return count;
}

/* Draws each color in turn, against all the colors after it. Counts its steps. */
INLINE size_t by_marginals(lcg_bitgen *bitgen, cursor *c, lcg_urn_job *job) {
    size_t steps = 0;
    for (; goes_on(job, c, steps); steps++) {
        int64_t *row = job->out + job->progress.done * job->kinds;
        const bool is_last = (size_t)job->place + 1 == job->kinds;
        const int64_t good = job->colors[job->place], bad = job->total - job->passed - good;
        const int64_t wanted = items_to_draw(job) - job->taken;
        int64_t count = wanted < good ? wanted : good;
        if (wanted && !is_last) {
            count = c ? take_hypergeometric(job, c, good, bad, wanted)
                      : scalar_hypergeometric(job, bitgen, good, bad, wanted);
        }
        row[job->place] = count;
        job->place++, job->passed += good, job->taken += count;
        if (is_last) finish_row(job, row);
    }
    return steps;
}

/* An integer from 0 to `greatest`, which is positive, by NumPy's masked rejection. */
static uint64_t up_to(lcg_bitgen *bitgen, uint64_t greatest) {
    const uint64_t mask = UINT64_MAX >> __builtin_clzll(greatest);
    while (true) {
        const uint64_t word =
            mask <= UINT32_MAX ? bitgen->next_uint32(bitgen->state) : bitgen->next_uint64(bitgen->state);
        if ((word & mask) <= greatest) return word & mask;
    }
}

/* Writes down the color of some more of the items. */
static void list_items(lcg_urn_job *job) {
    for (size_t steps = 0; steps < 16 * STEPS_IN_SLICE && job->listed < job->total; steps++) {
        if (job->listed < job->passed + job->colors[job->place])
            job->items[job->listed++] = job->place;
        else
            job->passed += job->colors[job->place++];
    }
}

/* A partial shuffle of the items for each row. Their order carries over from one row to the next. */
INLINE size_t by_count(lcg_bitgen *bitgen, cursor *c, lcg_urn_job *job) {
    uint32_t *items = job->items;
    const int64_t wanted = items_to_draw(job);
    size_t steps = 0, rejected = 0;
    uint32_t mask = 0;
    for (; goes_on(job, c, steps); steps++) {
        int64_t *row = job->out + job->progress.done * job->kinds;
        if (job->taken == wanted) {
            finish_row(job, row);
            steps += job->kinds;
            continue;
        }
        const int64_t next = job->taken, greatest = job->total - next - 1;
        const int64_t offset = c ? masked(take_half(c), greatest, &mask) : up_to(bitgen, greatest);
        /* A cursor's offset may be rejected. Then the item changes places with itself, and is not counted. */
        const int64_t is_valid = offset <= greatest, pick = next + (offset & -is_valid);
        const uint32_t color = items[pick];
        items[pick] = items[next], items[next] = color;
        row[color] += is_valid, job->taken += is_valid, rejected += !is_valid;
    }
    return steps - rejected;
}

typedef struct {
    lcg_urn_job *job;
    waiting_half waiting;
} urn_state;

/* Returns the number of steps taken, or `wanted` if the job is finished. */
static size_t urn_round(input_block *block, const void *context, size_t wanted) {
    urn_state *state = (urn_state *)context;
    lcg_urn_job job = *state->job;
    make_words(block, least(4 * (job.progress.total - job.progress.done) * job.kinds + 64, LCG_BLOCK));
    cursor c = cursor_on(block, LCG_WORDS, &lcg_numpy, false);
    c.has_half = state->waiting.has_half, c.half = state->waiting.half;
    const size_t steps = job.items ? by_count(NULL, &c, &job) : by_marginals(NULL, &c, &job);
    *state = (urn_state){state->job, {c.has_half, c.half}};
    *state->job = job, block->used = c.place;
    return job.progress.done == job.progress.total ? wanted : least(steps, wanted);
}

static lcg_outcome replay_urn(lcg_source *source, lcg_urn_job *job) {
    urn_state state = {job, borrow_half(source)};
    lcg_progress steps = {.total = STEPS_IN_SLICE};
    const lcg_outcome outcome = run_rounds(source, &steps, SIZE_MAX, urn_round, &state);
    return_half(source, state.waiting);
    return outcome == LCG_STALLED ? outcome : lcg_outcome_of(&job->progress);
}

/* From this many counts on, a replay repays its set-up. */
#define FEWEST_REPLAYED 64

/* In own/urn.c, on the back ends of one lane. */
lcg_outcome ON_BACKEND(lcg_fast_urn)(lcg_source *, lcg_urn_job *);

lcg_outcome ON_BACKEND(lcg_urn)(lcg_source *source, lcg_progress *progress) {
    lcg_urn_job *job = (lcg_urn_job *)progress;
#if LANES == 1
    if (job->fast) return ON_BACKEND(lcg_fast_urn)(source, job);
#else
    if (job->fast) return lcg_active->for_few->urn(source, progress);
#endif
    if (job->items && job->listed < job->total) {
        list_items(job);
        return LCG_PAUSED;
    }
    const bool has_numpys_values = job->total < LCG_LARGE_URN;
    if (has_numpys_values && lcg_has_mixed_words(source) && progress->total * job->kinds >= FEWEST_REPLAYED)
        return replay_urn(source, job);
    lcg_guard guard;
    lcg_bitgen *bitgen = lcg_guarded(source, &guard, STEPS_IN_SLICE);
    if (job->items)
        by_count(bitgen, NULL, job);
    else
        by_marginals(bitgen, NULL, job);
    return guard.failed ? LCG_STALLED : lcg_outcome_of(progress);
}
