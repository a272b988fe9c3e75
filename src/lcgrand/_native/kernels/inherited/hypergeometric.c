#include "hypergeometric.h"

/* NumPy's ratio of uniforms accepts the NaN that it makes of the pair (0, 1/2). So it draws through this
 * bit generator, which turns that pair into (0, 3/4). NumPy rejects that one. */
typedef struct {
    lcg_bitgen *stream;
    bool first_was_zero, is_second;
} pairs;

static double next_of_pair(void *state) {
    pairs *pair = state;
    double u = next_uniform(pair->stream);
    if (pair->is_second && pair->first_was_zero && u == 0.5) u = 0.75;
    pair->first_was_zero = u == 0, pair->is_second = !pair->is_second;
    return u;
}

static uint64_t next_word(void *state) {
    const lcg_bitgen *stream = ((pairs *)state)->stream;
    return stream->next_uint64(stream->state);
}

static uint32_t next_half(void *state) {
    const lcg_bitgen *stream = ((pairs *)state)->stream;
    return stream->next_uint32(stream->state);
}

int64_t small_hypergeometric(lcg_bitgen *bitgen, int64_t good, int64_t bad, int64_t sample) {
    lcg_bitgen in_pairs = {&(pairs){.stream = bitgen}, next_word, next_half, next_of_pair, next_word};
    return lcg_numpy.hypergeometric(&in_pairs, good, bad, sample);
}

/* log gamma(y), less Stirling's formula for it. */
static double stirling_error(double y) {
    if (y < 32) return lgamma(y) - ((y - 0.5) * log(y) - y + 0.5 * log(2 * PI));
    const double r = 1 / (y * y);
    return (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r / 1680))) / y;
}

/* log((x + d)! / x!) - d log(x + 1), without subtracting large terms. */
static double factorial_excess(uint64_t x, int64_t d) {
    const double y = x + 1, moved = x + 1 + (uint64_t)d, t = d / y;
    /* y ((1 + t) log(1 + t) - t), by its series for a small t. */
    const double excess = fabs(t) < 1e-3
                              ? d * t * (1.0 / 2 - t * (1.0 / 6 - t * (1.0 / 12 - t * (1.0 / 20 - t / 30))))
                              : moved * log1p(t) - d;
    return excess - 0.5 * log1p(t) + stirling_error(moved) - stirling_error(y);
}

static double difference(u128 a, u128 b) { return a >= b ? (double)(a - b) : -(double)(b - a); }

/* Stadlober's ratio of uniforms (1990), for `marked` and n up to half the total. */
static uint64_t marked_in_sample(lcg_bitgen *bitgen, uint64_t total, uint64_t marked, uint64_t n) {
    const uint64_t mode = (u128)(n + 1) * (marked + 1) / ((u128)total + 2);
    /* The other cells of the two-by-two table at the mode. A value's chance is inverse to their factorials.
     */
    const uint64_t missed = marked - mode, others = n - mode, rest = total - marked - others;
    const double share = (double)marked / total;
    const double spread = sqrt(n * share * (1 - share) * (total - n) / (total - 1) + 0.5);
    const double width = 2 * sqrt(2 / exp(1)) * spread + 3 - 2 * sqrt(3 / exp(1));
    const double centre = difference((u128)n * marked, (u128)mode * total) / total + 0.5;
    const u128 across = (u128)(missed + 1) * (others + 1);
    const double slope = log1p(difference((u128)(mode + 1) * (rest + 1), across) / (double)across);
    while (true) {
        const double u = 1 - next_uniform(bitgen),
                     x = floor(centre + width * (next_uniform(bitgen) - 0.5) / u);
        if (fabs(x) > 40 * spread) continue;
        const int64_t d = x;
        if (d < -(int64_t)mode || d > (int64_t)least(missed, others)) continue;
        const double log_fall = d * slope + factorial_excess(mode, d) + factorial_excess(rest, d) +
                                factorial_excess(missed, -d) + factorial_excess(others, -d);
        if (-2 * log(u) >= log_fall) return mode + (uint64_t)d;
    }
}

int64_t large_hypergeometric(lcg_bitgen *bitgen, int64_t good, int64_t bad, int64_t sample) {
    const uint64_t total = (uint64_t)good + bad, n = least(sample, total - sample), marked = least(good, bad);
    uint64_t count = n && marked ? marked_in_sample(bitgen, total, marked, n) : 0;
    if (good > bad) count = n - count;
    return n < (uint64_t)sample ? good - count : count;
}

static lcg_number precise_hypergeometric(lcg_call *call, const lcg_number *p) {
    const bool large = p[0].whole >= LCG_LARGE_URN || p[1].whole >= LCG_LARGE_URN;
    return whole((large ? large_hypergeometric : small_hypergeometric)(call->bitgen, p[0].whole, p[1].whole,
                                                                       p[2].whole));
}

static bool arrange_hypergeometric(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->form = LCG_AS_INT64;
    return plan->range[0].greatest < LCG_LARGE_URN && plan->range[1].greatest < LCG_LARGE_URN &&
           arrange_as_numpy(plan, source, job);
}
ALGORITHM(precise_hypergeometric, 3, walk_hypergeometric, arrange_hypergeometric);
