/* The multivariate hypergeometric, by NumPy's two methods, for an urn of any size. */
#include "../../draw/blocks.h"
#include "../../draw/guard.h"
#include "hypergeometric.h"

/* Colors drawn, or items moved, between two checks for Ctrl-C. */
#define STEPS_IN_SLICE (1 << 16)

/* For more than half of the items, NumPy's methods draw those that are left behind. */
static bool draws_the_rest(const lcg_urn_job *job) {
    const bool numpys = job->items || (!job->fast && job->total < LCG_LARGE_URN);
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

/* The fast mode's count of good items, from its block kernel. It is -1 if the stream stalls. */
static int64_t fast_hypergeometric(lcg_source *source, const lcg_method *method, int64_t good, int64_t bad,
                                   int64_t sample) {
    int64_t count;
    lcg_plan plan;
    lcg_start_plan(&plan, method, &count, 1);
    plan.fast = true;
    plan.scalar[0].whole = good, plan.scalar[1].whole = bad, plan.scalar[2].whole = sample;
    return lcg_run_blocks(source, &plan.progress) == LCG_FINISHED ? count : -1;
}

/* Draws each color in turn, against all the colors after it. False if the fast mode's kernel stalls. */
static bool by_marginals(lcg_source *source, lcg_bitgen *bitgen, lcg_urn_job *job) {
    const lcg_method method = lcg_block_method(job->fast ? lcg_kernel_index("hypergeometric") : -1);
    for (size_t steps = 0; steps < STEPS_IN_SLICE && job->progress.done < job->progress.total; steps++) {
        int64_t *row = job->out + job->progress.done * job->kinds;
        const bool is_last = (size_t)job->place + 1 == job->kinds;
        const int64_t good = job->colors[job->place], bad = job->total - job->passed - good;
        const int64_t wanted = items_to_draw(job) - job->taken;
        int64_t count = wanted < good ? wanted : good;
        if (job->fast) {
            if (wanted && good && bad) count = fast_hypergeometric(source, &method, good, bad, wanted);
            if (count < 0) return false;
        } else if (wanted && !is_last) {
            count = (job->total < LCG_LARGE_URN ? small_hypergeometric : large_hypergeometric)(bitgen, good,
                                                                                               bad, wanted);
        }
        row[job->place] = count;
        job->place++, job->passed += good, job->taken += count;
        if (is_last) finish_row(job, row);
    }
    return true;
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
static void by_count(lcg_bitgen *bitgen, lcg_urn_job *job) {
    if (job->listed < job->total) return list_items(job);
    uint32_t *items = job->items;
    const int64_t wanted = items_to_draw(job);
    for (size_t steps = 0; steps < STEPS_IN_SLICE && job->progress.done < job->progress.total; steps++) {
        int64_t *row = job->out + job->progress.done * job->kinds;
        if (job->taken == wanted) {
            finish_row(job, row);
            steps += job->kinds;
            continue;
        }
        const int64_t next = job->taken++, pick = next + up_to(bitgen, job->total - next - 1);
        const uint32_t color = items[pick];
        items[pick] = items[next], items[next] = color;
        row[color]++;
    }
}

lcg_outcome ON_BACKEND(lcg_urn)(lcg_source *source, lcg_progress *progress) {
    lcg_urn_job *job = (lcg_urn_job *)progress;
    lcg_guard guard;
    lcg_bitgen *bitgen = lcg_guarded(source, &guard, STEPS_IN_SLICE);
    if (job->items)
        by_count(bitgen, job);
    else if (!by_marginals(source, bitgen, job))
        return LCG_STALLED;
    return guard.failed ? LCG_STALLED : lcg_outcome_of(progress);
}
