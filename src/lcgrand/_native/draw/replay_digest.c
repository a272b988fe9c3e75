/* Checksums that need no NumPy. Its stand-ins give any value at all, but use words as its functions do. */
#include <stdlib.h>
#include <string.h>

#include "algorithm.h"
#include "walk_digest.h"

static double uniform(lcg_bitgen *source) { return source->next_double(source->state); }

/* Takes one trial of two words, or more. */
static double trials(lcg_bitgen *source) {
    const double u = uniform(source);
    return uniform(source) < 0.5 ? u : trials(source);
}

static float half_trials(lcg_bitgen *source) {
    const uint32_t half = source->next_uint32(source->state);
    return half % 2 ? half : half_trials(source);
}

static double with_one(lcg_bitgen *source, double a) { return a * trials(source); }
static double with_two(lcg_bitgen *source, double a, double b) {
    return with_one(source, a) + with_one(source, b);
}
static int64_t poisson(lcg_bitgen *source, double mean) { return with_one(source, mean); }
static int64_t binomial(lcg_bitgen *source, double p, int64_t n, void *cache) { return with_one(source, n); }

/* (1 + x / 1024)^1024. */
static double rough_exp(double x) {
    x = 1 + x / 1024;
    for (int i = 0; i < 10; i++) x *= x;
    return x;
}

static lcg_installed numpy = {.standard_normal = trials,
                              .standard_exponential = trials,
                              .standard_normal_f = half_trials,
                              .standard_exponential_f = half_trials,
                              .standard_cauchy = trials,
                              .standard_gamma = with_one,
                              .standard_t = with_one,
                              .beta = with_two,
                              .f = with_two,
                              .wald = with_two,
                              .poisson = poisson,
                              .geometric = poisson,
                              .logseries = poisson,
                              .zipf = poisson,
                              .binomial = binomial,
                              .exp = rough_exp};

static void make_ziggurat(lcg_ziggurat *table, lcg_unit_layout layout) {
    const double numbers = (uint64_t)1 << layout.number_bits;
    table->known = true, table->tolerance = 1e-3, table->height[0] = __builtin_nan("");
    for (int i = 0; i < LCG_LAYERS; i++) {
        const double edge = (i + 1) / 80.0;
        table->layer[i].width = edge / numbers, table->layer[i].limit = numbers * i / (i + 1);
        table->height[i + 1] = rough_exp(layout.normal ? -edge * edge / 2 : -edge);
    }
}

/* Runs a job on one fixed stream. FNV-1a over its `bytes` of output and the final state. */
static uint64_t checksum(uint64_t sum, lcg_task task, lcg_progress *job, size_t total, void *out,
                         size_t bytes) {
    lcg_sample g;
    lcg_open_sample(&g, LCG_SAMPLE_DXSM);
    lcg_state *state = &g.generator.state;
    *state = (lcg_state){.x = lcg_jump(&g.engine, 1, 1, 1000), .c = 1, .has_half = true, .half = 0x12345678};
    job->task = task;
    if (!lcg_finish_sample(&g, job, total)) return 0;
    for (size_t i = 0; i < bytes; i++) sum = (sum ^ ((uint8_t *)out)[i]) * 0x100000001b3;
    return sum ^ (uint64_t)state->x ^ state->half ^ state->has_half;
}

uint64_t lcg_digest_replay(int which, size_t n) {
    static const struct {
        const char *algorithm;
        lcg_form form;
    } replays[LCG_DIGEST_REPLAYS] = {
        {"numpy_standard_normal", LCG_AS_FLOAT64},
        {"numpy_standard_exponential", LCG_AS_FLOAT64},
        {"numpy_standard_normal32", LCG_AS_FLOAT32},
        {"numpy_standard_exponential32", LCG_AS_FLOAT32},
        {"numpy_uniform", LCG_AS_FLOAT64},
        {"numpy_standard_gamma", LCG_AS_FLOAT64},
        {"numpy_chisquare", LCG_AS_FLOAT64},
        {"numpy_beta", LCG_AS_FLOAT64},
        {"numpy_f", LCG_AS_FLOAT64},
        {"numpy_standard_t", LCG_AS_FLOAT64},
        {"numpy_poisson", LCG_AS_INT64},
        {"numpy_binomial", LCG_AS_INT64},
    };
    static const lcg_number a[] = {{4}, {100}, {2e8}}, b[] = {{0.3}, {0.45}, {0.01}},
                            shapes[] = {{2.5}, {7}, {1000}};
    for (int i = 0; i < LCG_ZIGGURATS; i++) make_ziggurat(numpy.ziggurat + i, lcg_layout_of(i));
    const lcg_task task = lcg_active->algorithms[lcg_algorithm_index(replays[which].algorithm)]->replay;
    const lcg_form form = replays[which].form;
    const bool count = form == LCG_AS_INT64;
    lcg_replay_job job = {.numpy = &numpy, .out = calloc(n, sizeof(double))};
    uint64_t sum = 0;
    for (size_t set = 0; job.out && set < 3; set++) {
        /* Scalars, then one entry for each value in turn, then one for several. */
        const lcg_operand varying = {shapes, set == 2 ? 5 : 1, set && !count ? 3 : 1, NULL};
        job.param[0] = count ? lcg_scalar_operand(a + set) : varying;
        job.param[1] = count ? lcg_scalar_operand(b + set) : varying;
        job.loc = job.scale = count ? lcg_scalar_operand(a) : varying; /* a count must stay whole */
        job.form = form == LCG_AS_FLOAT64 && !set ? LCG_AS_EXP : form;
        sum = checksum(sum, task, &job.progress, n, job.out, n * sizeof(double));
    }
    free(job.out);
    return sum;
}

uint64_t lcg_digest_walk(const char *name, size_t n) {
    static const lcg_number chances[] = {{0.3}, {0.01}, {0.9}}, exponents[] = {{1.3}, {1.01}, {1.9}},
                            ends[] = {{0.95}, {1}};
    for (int i = 0; i < LCG_ZIGGURATS; i++) make_ziggurat(numpy.ziggurat + i, lcg_layout_of(i));
    const bool zipf = !strcmp(name, "numpy_zipf");
    const bool count = zipf || !strcmp(name, "numpy_geometric") || !strcmp(name, "numpy_logseries");
    lcg_replay_job job = {.numpy = &numpy,
                          .algorithm = lcg_active->algorithms[lcg_algorithm_index(name)],
                          .form = count ? LCG_AS_INT64 : LCG_AS_FLOAT64,
                          .out = calloc(n, sizeof(double))};
    job.param[1] = lcg_scalar_operand(ends);
    job.param[2] = job.loc = job.scale = lcg_scalar_operand(ends + 1);
    uint64_t sum = 0;
    for (int varies = 0; job.out && varies < 2; varies++) {
        job.param[0] = (lcg_operand){zipf ? exponents : chances, 1, varies ? 3 : 1, NULL};
        job.fused = numpy.wald_subtracts = numpy.zipf_is_cut = varies;
        sum = checksum(sum, job.algorithm->replay, &job.progress, n, job.out, n * sizeof(double));
    }
    free(job.out);
    return sum;
}

uint64_t lcg_digest_integers(lcg_integers_kind kind, size_t n) {
    static const int64_t lows[] = {-5, 0, 6}, highs[] = {7, 3000000000, 1000, 7, 70};
    lcg_integers_job job = {.kind = kind, .first = 3, .span = 99, .open = true, .out = calloc(n, 8)};
    job.low = (lcg_operand){(const lcg_number *)lows, 1, 3, NULL};
    job.high = (lcg_operand){(const lcg_number *)highs, 2, 5, NULL};
    uint64_t sum = 0;
    for (int wider = 0; job.out && wider < 2; wider++) {
        job.bytes = (kind == LCG_NARROW ? 1 : 4) << wider;
        sum = checksum(sum, lcg_active->integers, &job.progress, n, job.out, n * 8);
    }
    free(job.out);
    return sum;
}

uint64_t lcg_digest_shuffle(lcg_shuffle_kind kind, size_t n) {
    enum { SLICES = 3, MOST_BYTES = 64 };
    const size_t room = SLICES * n * MOST_BYTES;
    lcg_shuffle_job job = {.kind = kind, .data = malloc(room), .length = n, .slices = {1, SLICES}};
    if (!job.data) return 0;
    for (size_t i = 0; i < room; i++) job.data[i] = i % 127;
    uint64_t sum = 0;
    for (const char *bytes = "\1\4\10\20\77"; *bytes; bytes++) {
        job.stride = job.bytes = *bytes, job.slice_stride[1] = n * job.bytes;
        const size_t swaps = (n - 1) * (kind == LCG_APART ? SLICES : 1);
        sum = checksum(sum, lcg_active->shuffle, &job.progress, swaps, job.data, SLICES * n * job.bytes);
    }
    free(job.data);
    return sum;
}
