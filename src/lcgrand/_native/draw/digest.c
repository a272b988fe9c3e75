#include <stdlib.h>
#include <string.h>

#include "../engine/output.h"
#include "../kernels/own/trials.h"
#include "digest.h"
#include "blocks.h"
#include "jobs.h"
#include "table.h"

#define WIDE(high, low) ((u128)(high) << 64 | (low))

void lcg_open_sample(lcg_sample *g, lcg_sample_engine which) {
    const struct {
        u128 a, c, m;
        lcg_output output;
    } samples[LCG_DIGEST_ENGINES] = {
        {DXSM_MULTIPLIER, WIDE(0x5851f42d4c957f2d, 0x14057b7ef767814f), 0, LCG_DXSM},
        {WIDE(0x2360ed051fc65da4, 0x4385df649fccf645), 1, 0, LCG_XSL_RR},
        {4189216101, 1, WIDE(1ull << 32, 0), LCG_PLAIN},
        {6364136223846793005, 1, WIDE(1, 0), LCG_PLAIN},
        {25214903917, 11, 1ull << 48, LCG_JAVA},
        {16807, 0, 2147483647, LCG_PLAIN},
        {3141592621, 2718281829, 10000000000, LCG_PLAIN},
        {2307085864, 0, 9223372036854775783u, LCG_PLAIN},
        {6364136223846793005, 0, ~(u128)0 >> 1, LCG_PLAIN},
        {1, 0x9e3779b97f4a7c15u, WIDE(1, 0), LCG_SPLITMIX},
        {6364136223846793005, 1, WIDE(1, 0), LCG_SPLITMIX},
    };
    memset(g, 0, sizeof *g);
    lcg *engine = &g->engine;
    lcg_configure(engine, samples[which].a, samples[which].m, samples[which].output, (lcg_field){0},
                  (lcg_field){0});
    const u128 c = samples[which].c, x = lcg_jump(engine, 1, c, 1000 * lcg_steps_in_uniform(engine));
    g->generator = (lcg_generator){{.x = x, .c = c}, engine};
    lcg_open_own(&g->source, &g->generator);
}

bool lcg_finish_sample(lcg_sample *g, lcg_progress *job, size_t total) {
    *job = (lcg_progress){.task = job->task, .total = total};
    lcg_outcome outcome;
    while ((outcome = job->task(&g->source, job)) == LCG_PAUSED) continue;
    return outcome == LCG_FINISHED;
}

/* FNV-1a, a word at a time, over the values and the final state. */
static uint64_t checksum(uint64_t sum, const lcg_sample *g, const double *values, size_t n) {
    for (size_t i = 0; i <= n; i++) {
        uint64_t word = g->generator.state.x;
        if (i < n) memcpy(&word, values + i, sizeof word);
        sum = (sum ^ word ^ word >> 32) * 0x100000001b3;
    }
    return sum;
}

uint64_t lcg_digest_engine(lcg_sample_engine engine, size_t n) {
    lcg_sample g;
    lcg_open_sample(&g, engine);
    double *out = calloc(n, sizeof *out);
    const lcg_method method = lcg_block_method(lcg_kernel_index("positive_uniform"));
    lcg_plan plan;
    lcg_start_plan(&plan, &method, out, n);
    uint64_t sum = out && lcg_finish_sample(&g, &plan.progress, n) ? checksum(0, &g, out, n) : 0;
    free(out);
    return sum;
}

/* Four valid sets of parameters, which reach both sides of the kernel's switches. */
#define SETS 4
static const struct {
    const char *kernel;
    unsigned integers; /* bit j: parameter j is one */
    double sets[SETS][LCG_MAX_PARAMS];
} PARAMETERS[] = {
    {"geometric", 0, {{0.3}, {1e-12}, {1}, {1e-19}}},
    {"truncated_normal", 0, {{1, 3, 0, 1}, {40, 41, 0, 1}, {1, 1.001, 0, 2}, {-1e9, -9, 1, 1}}},
    {"triangular", 0, {{0, 1, 3}, {-1, -1, 1}, {0, 2, 2}, {-1e308, 0, 1e308}}},
    {"scaled_log_gamma", 0, {{0.5, 0.1}, {0.1, 0.1}, {1e-9, 1e-9}, {0.9, 1e-9}}},
    {"poisson", 0, {{300}, {4}, {10}, {1e16}}},
    {"binomial", 1, {{2000, 0.3}, {20, 0.9}, {20, 0.5}, {1e18, 0.75}}},
    {"negative_binomial", 0, {{5, 0.05}, {0.5, 0.5}, {100, 0.9}, {1e9, 1e-3}}},
    {"poisson_quantile", 0, {{300}, {4}, {31}, {1e16}}},
    {"binomial_quantile", 1, {{2000, 0.3}, {20, 0.9}, {200, 0.6}, {1e18, 0.75}}},
    {"zipf", 0, {{2}, {1.001}, {1.2}, {50}}},
    {"logseries", 0, {{0.6}, {1e-9}, {0.999999}, {0}}},
    {"hypergeometric", 7, {{100, 100, 50}, {7, 3, 9}, {1e18, 5, 1e17}, {3e15, 5e15, 1e15}}},
    {"noncentral_chisquare", 0, {{2.5, 6.3}, {3, 20}, {0.004, 0.02}, {4.5, 2e15}}},
    {"noncentral_f", 0, {{4, 9, 3}, {0.5, 7, 0.1}, {9, 0.01, 1e9}, {1, 1, 0}}},
    {"bernoulli", 0, {{0.3}, {0}, {1}, {0.999}}},
    {"log_gamma", 0, {{2.5}, {0.3}, {1e-300}, {1e15}}},
    {"skew_normal", 0, {{4, 0, 1}, {-0.3, 1, 2}, {0, 0, 1}, {1e300, 0, 1}}},
    {"stable", 0, {{1.5, 0.5, 0, 1}, {1, -0.7, 1, 3}, {0.005, 1, 0, 1}, {2, 0, 1, 2}}},
    {"generalized_inverse_gaussian", 0, {{1.5, 2, 1}, {-0.3, 0.01, 3}, {1e-3, 1e-200, 1}, {-1e9, 1e12, 1}}},
    {"polya_gamma", 0, {{1, 0.7}, {1, -3}, {3, 1.5}, {1000, 90}}},
    {"lookup", 1, {{0}}},
    {"lookup_words", 1, {{0}, {-7}, {1e18}}},
    {"choice", 1, {{0}}},
    {"bounded32", 7, {{5, 2999999999, 1294967296}, {0, 999, 296}}},
    {"bounded64", 7, {{5, 0x1p62, 0x1p61}, {0, 1e15, 1}}},
    {"word_between", 3, {{5, 1e15}, {-0x1p62, 0x1.8p62}, {7, 7}, {0, -1}}},
    {NULL, 0, {{2.5, 6.3}, {0.3, 1.5}, {0.004, 0.02}, {1e15, 2e15}}},
};

uint64_t lcg_digest_kernel(int index, bool fast, size_t n, int workers) {
    static const double cumulative[] = {0.001, 0.002, 0.002, 0.3, 0.75, 1};
    const lcg_kernel *kernel = lcg_active->kernels[index];
    size_t which = 0;
    while (PARAMETERS[which].kernel && strcmp(PARAMETERS[which].kernel, kernel->name)) which++;
    double *out = calloc((1 + LCG_MAX_PARAMS) * n, sizeof *out), rows[6 * 8];
    if (!out || n < SETS) return free(out), 0;
    int32_t guide[17];
    for (int i = 0; i < 6 * 8; i++) rows[i] = i % 8 == 1 ? 9 : 1.0 / (i + 1);
    lcg_build_guide(cumulative, 16, guide);
    lcg_word_steps steps;
    if (kernel->input == LCG_HALF_WORDS) lcg_build_steps(cumulative, &steps);
    lcg_sample g;
    lcg_open_sample(&g, fast ? LCG_SAMPLE_SPLITMIX : LCG_SAMPLE_DXSM);
    const lcg_method method = lcg_block_method(index);
    lcg_plan plan;
    lcg_start_plan(&plan, &method, out, n);
    plan.fast = fast, plan.workers = workers;
    plan.table = &(lcg_table){cumulative, rows, guide, 16, &steps};
    for (size_t j = 0; j < LCG_MAX_PARAMS; j++)
        for (size_t i = 0; i < n; i++) {
            double value = PARAMETERS[which].sets[i % SETS][j];
            int64_t whole = PARAMETERS[which].integers >> j & 1 ? value : 0;
            memcpy(out + (j + 1) * n + i, whole ? (void *)&whole : (void *)&value, sizeof value);
        }
    const bool varies = kernel->params && kernel->input <= LCG_UNIFORMS &&
                        !(PARAMETERS[which].integers && kernel->params == 1);
    uint64_t sum = 0;
    for (int set = 0; set < (kernel->params ? SETS + varies : 1); set++) {
        for (size_t j = 0; j < LCG_MAX_PARAMS; j++) {
            plan.array[j] = (lcg_operand){(lcg_number *)out + (j + 1) * n, 1, n, NULL};
            plan.scalar[j] = plan.array[j].data[set % SETS];
        }
        plan.varying = set == SETS ? (1u << LCG_MAX_PARAMS) - 1 : 0;
        sum = lcg_finish_sample(&g, &plan.progress, n) ? checksum(sum, &g, out, n) : 0;
    }
    free(out);
    return sum;
}

uint64_t lcg_digest_samplers(size_t n) {
    static const double cumulative[] = {0.001, 0.3, 0.75, 1}, mean[] = {1, -2, 0.3};
    static const double rows[] = {0, -3, 7, 0, 0.001, -2, 1.1, 0.9, 0.3, 0.1, 0.7, 0.99, 0.75, 2, 0.3, 2};
    static const double matrix[] = {0.7, 0, 0, -0.2, 1.3, 0, 0.1, 0.9, 3.1};
    const struct lcg_trials *trials = lcg_active->trials;
    const size_t capacity = n + LCG_PAD;
    double *x = calloc(8 * capacity, sizeof *x), pairs[LCG_BLOCK + 3 * LCG_PAD] = {0};
    if (!x) return 0;
    int32_t guide[17];
    lcg_build_guide(cumulative, 16, guide);
    lcg_sample g;
    lcg_open_sample(&g, LCG_SAMPLE_DXSM);

    double *lists = x + 4 * capacity;
    lcg_undecided undecided = {(int64_t *)lists, (int64_t *)(lists + capacity), lists + 2 * capacity, 0};
    for (size_t first = 0, count; first < n; first += count) {
        count = n - first < LCG_BLOCK / 2 ? n - first : LCG_BLOCK / 2;
        lcg_take(&g.source, LCG_POSITIVE_UNIFORMS, 2 * count, pairs);
        for (size_t i = 2 * count; i < 2 * (count + LCG_PAD); i++) pairs[i] = 0.5;
        trials->steps(&(lcg_table){cumulative, rows, guide, 16, NULL}, pairs, first, count, x, &undecided);
    }
    uint64_t sum = checksum(checksum(0, &g, x, n), &g, lists, 3 * capacity);

    lcg_take(&g.source, LCG_POSITIVE_UNIFORMS, 4 * n, x);
    for (int logs = 0, suspect; logs < 2; logs++) {
        const lcg_curves curves = {x, x + n, x + 2 * n, n, logs};
        sum = checksum(sum, &g, lists, trials->undecided_trials(&curves, undecided.place));
        sum = checksum(sum, &g, lists,
                       trials->accept_trials(&curves, x + 3 * n, 1e-9, undecided.place, &suspect));
        sum += suspect;
    }
    lcg_active->map_rows(mean, matrix, 3, x, n, pairs);
    sum = checksum(sum, &g, x, 3 * n);
    free(x);
    return sum;
}

uint64_t lcg_digest_others(size_t n) {
    static const double shares[] = {0.2, 0.9, 0.01};
    lcg_sample g;
    lcg_open_sample(&g, LCG_SAMPLE_DXSM);
    double *out = calloc(4 * n, sizeof *out);
    if (!out) return 0;
    uint64_t sum = 0;
    for (lcg_number total = {.whole = 30}; total.whole < 1000000; total.whole *= 100) {
        lcg_multinomial_job job = {.progress.task = lcg_active->multinomial,
                                   .trials = lcg_scalar_operand(&total),
                                   .shares = shares,
                                   .kinds = 4,
                                   .out = (int64_t *)out};
        sum = lcg_finish_sample(&g, &job.progress, n) ? checksum(sum, &g, out, 4 * n) : 0;
    }
    lcg_method method = lcg_block_method(lcg_kernel_index("cauchy"));
    method.support = (lcg_support){-0.1, 3.3, false, true};
    lcg_plan plan;
    lcg_start_plan(&plan, &method, out, 2 * n);
    plan.out_type = LCG_OUT_FLOAT32;
    sum = lcg_finish_sample(&g, &plan.progress, 2 * n) ? checksum(sum, &g, out, n) : 0;
    free(out);
    return sum;
}

uint64_t lcg_digest_picks(size_t n) {
    enum { MOST_KINDS = 9 };
    lcg_sample g;
    lcg_open_sample(&g, LCG_SAMPLE_DXSM);
    const size_t capacity = n + LCG_PAD;
    double *u = calloc((3 + MOST_KINDS) * capacity, sizeof *u);
    if (!u) return 0;
    double *picks = u + capacity, *weights = u + 3 * capacity;
    int64_t *rows = (int64_t *)(u + 2 * capacity);
    for (size_t i = 0; i < n; i++) rows[i] = n - 1 - i;
    lcg_take(&g.source, LCG_POSITIVE_UNIFORMS, n, u);
    lcg_take(&g.source, LCG_POSITIVE_UNIFORMS, n * MOST_KINDS, weights);
    weights[MOST_KINDS] = -1;
    uint64_t sum = 0;
    for (size_t kinds = 1; kinds <= MOST_KINDS; kinds++) {
        sum += lcg_active->pick_in_rows(weights, kinds, rows, u, n, (int64_t *)picks);
        sum = checksum(sum, &g, picks, n);
    }
    free(u);
    return sum;
}
