#include <stdlib.h>
#include <string.h>

#include "digest.h"
#include "row_digest.h"

#define SETS 5 /* of parameters */
#define MOST_ROWS 9
#define MOST_KINDS 70

static const lcg_number SET_NUMBERS[SETS] = {
    {.whole = 0}, {.whole = 1}, {.whole = 2}, {.whole = 3}, {.whole = 4}};

static uint64_t add_words(uint64_t sum, const void *words, size_t n) {
    for (size_t i = 0; i < n; i++) {
        uint64_t word;
        memcpy(&word, (const uint64_t *)words + i, sizeof word);
        sum = (sum ^ word ^ word >> 32) * 0x100000001b3;
    }
    return sum;
}

static uint64_t digest_dimension(const struct lcg_row_tasks *tasks, lcg_vector_job job, lcg_sample *g) {
    const size_t k = job.dimension, n = job.progress.total;
    double matrices[SETS * MOST_ROWS * MOST_ROWS], factors[SETS * MOST_ROWS * MOST_ROWS];
    double rows[SETS * MOST_ROWS + LCG_PAD], centres[SETS * MOST_ROWS];
    for (size_t i = 0; i < SETS * k * k; i++) /* like Hilbert's matrices */
        matrices[i] = 1.0 / (1 + i / (k * k) + i / k % k + i % k) + (i / k % k == i % k);
    lcg_cholesky_job factoring = {{.task = tasks->cholesky}, matrices, k, factors, false};
    lcg_take(&g->source, LCG_POSITIVE_UNIFORMS, SETS * k, rows);
    for (size_t i = 0; i < SETS * k; i++) rows[i] -= 0.5;
    lcg_finish_sample(g, &factoring.progress, SETS * k);
    tasks->unit_rows(rows, k, SETS, centres);

    const double least = job.family == LCG_WISHART ? k - 1 : 0;
    const lcg_number parameters[SETS] = {{least + 5}, {least + 0.01}, {least + 1}, {1e3}, {1e200}};
    job.parameter.data = parameters, job.centres = centres, job.factors = factors;
    job.scratch = malloc(tasks->lay_out_vectors(&job) * sizeof(double));
    job.out = malloc(n * job.numbers * sizeof(double));
    uint64_t sum = 0;
    if (job.scratch && job.out && lcg_finish_sample(g, &job.progress, n))
        sum = add_words(g->generator.state.x, job.out, n * job.numbers);
    free(job.scratch), free(job.out);

    const int64_t which[SETS] = {4, 2, 0, 1, 2};
    tasks->map_each_row(factors, which, k, centres, SETS);
    return add_words(sum, centres, SETS * k);
}

uint64_t lcg_digest_vectors(const struct lcg_row_tasks *tasks, lcg_vector_family family, bool fast,
                            size_t n) {
    static const size_t dimensions[] = {1, 2, 3, 4, MOST_ROWS};
    lcg_sample g;
    lcg_open_sample(&g, LCG_SAMPLE_DXSM);
    uint64_t sum = 0;
    for (size_t i = 0; i < sizeof dimensions / sizeof *dimensions; i++)
        for (size_t sets = 1; sets <= SETS; sets += SETS - 1) {
            const lcg_operand each = {SET_NUMBERS, 1, sets, NULL};
            const lcg_vector_job job = {.progress = {.task = tasks->draw_vectors, .total = n},
                                        .family = family,
                                        .dimension = dimensions[i],
                                        .fast = fast,
                                        .parameter = each,
                                        .centre = each,
                                        .factor = each};
            const uint64_t part = digest_dimension(tasks, job, &g);
            sum = add_words(sum, &part, 1);
        }
    return sum;
}

uint64_t lcg_digest_distinct(const struct lcg_row_tasks *tasks, bool logits, size_t n) {
    static const size_t lengths[] = {3, 17, 64, MOST_KINDS};
    lcg_sample g;
    lcg_open_sample(&g, LCG_SAMPLE_DXSM);
    double weights[SETS * MOST_KINDS + LCG_PAD];
    uint64_t sum = 0;
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
        const size_t kinds = lengths[i], distinct = 3;
        lcg_take(&g.source, LCG_POSITIVE_UNIFORMS, SETS * kinds, weights);
        weights[1] = 1e300; /* beside which the others underflow */
        lcg_distinct_job job = {.progress.task = tasks->draw_distinct,
                                .weights = weights,
                                .kinds = kinds,
                                .distinct = distinct,
                                .logits = logits,
                                .row = {SET_NUMBERS, 3, SETS, NULL},
                                .out = malloc(n * distinct * sizeof(int64_t))};
        job.scratch = malloc((tasks->distinct_scratch(&job) + 1) * sizeof(double));
        const bool ready = job.out && job.scratch && tasks->check_distinct(&job, 0, SETS) == SETS;
        sum = ready && lcg_finish_sample(&g, &job.progress, n * distinct)
                  ? add_words(sum, job.out, n * distinct)
                  : 0;
        free(job.scratch), free(job.out);
        tasks->weights_of_logits(weights, kinds, SETS, weights);
        sum = add_words(sum, weights, SETS * kinds);
    }
    return sum;
}
