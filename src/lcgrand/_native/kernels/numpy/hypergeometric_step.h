/* One hypergeometric count from a cursor on words, which has borrowed the waiting half.
 *
 * Fewer than ten items, drawn or left behind, are picked one by one. Larger samples are by Stadlober's ratio
 * of uniforms ("The ratio of uniforms approach for generating discrete random variates", 1990).
 */
#pragma once
#include "factorials.h"

INLINE bool is_picked_singly(int64_t total, int64_t sample) { return sample < 10 || sample > total - 10; }

/* Just enough bits of a half word for numbers up to `greatest`, which is positive. The mask is kept from one
 * call to the next, since counting leading zeros is slow on some CPUs. It may start as 0. */
INLINE uint32_t masked(uint32_t half, uint32_t greatest, uint32_t *mask) {
    if (rarely(greatest > *mask || greatest <= *mask / 2)) *mask = UINT32_MAX >> __builtin_clz(greatest);
    return half & *mask;
}

typedef struct {
    int64_t good, total, wanted;
    uint32_t mask;
} urn_picks;

INLINE bool has_choice(urn_picks urn) { return urn.wanted > 0 && urn.good > 0 && urn.total > urn.good; }

INLINE void pick(urn_picks *urn, uint32_t half) {
    const int64_t item = masked(half, urn->total - 1, &urn->mask), is_valid = item < urn->total;
    urn->good -= item < urn->good, urn->total -= is_valid, urn->wanted -= is_valid;
}

/* Picks up to the end of the block. Reading it as half words saves a branch that is hard to predict. */
INLINE void pick_within_block(cursor *c, urn_picks *urn) {
    const uint32_t *halves = (const uint32_t *)c->block->inputs;
    size_t next = 2 * c->place + !c->has_half;
    uint32_t half = halves[2 * c->place] ^ ((halves[2 * c->place] ^ c->half) & -(uint32_t)c->has_half);
    for (pick(urn, half); has_choice(*urn) && next < 2 * c->count;) pick(urn, halves[next++]);
    if (next > 2 * c->place) c->half = halves[(next - 1) | 1];
    c->has_half = next % 2, c->place = (next + 1) / 2;
}

/* It is never unsure. */
INLINE int64_t take_by_picks(cursor *c, int64_t good, int64_t total, int64_t sample) {
    const bool picks_the_rest = sample > total / 2;
    urn_picks urn = {good, total, picks_the_rest ? total - sample : sample, 0};
    if (has_choice(urn) && c->place < c->count) pick_within_block(c, &urn);
    while (rarely(has_choice(urn))) pick(&urn, take_half(c));
    const int64_t left = urn.total == urn.good ? urn.good - urn.wanted : urn.good;
    return picks_the_rest ? left : good - left;
}

/* The hat over the count of the scarcer kind, in the smaller of the sample and the rest. */
typedef struct {
    vf64 scarce, n, others; /* `others` is the plentiful kind less n */
    vf64 centre, width, end, mode;
} urn_hat;

INLINE void set_up_urn(urn_hat *to, vf64 good, vf64 bad, vf64 sample) {
    const vf64 total = good + bad, n = v_min(sample, total - sample), scarce = v_min(good, bad);
    const vf64 share = scarce / total, plenty = total - scarce;
    const vf64 spread = v_sqrt((total - n) * n * share * plenty / (total * (total - 1.0)) + 0.5);
    to->scarce = scarce, to->n = n, to->others = plenty - n;
    to->centre = n * share + 0.5, to->width = 1.7155277699214135 * spread + 0.8989161620588988;
    /* NumPy also rejects all from 16 spreads above the centre, rounded down. So the last step before
     * that is left in doubt. */
    to->end = v_min(v_min(n, scarce) + 1.0, to->centre + 16.0 * spread - 1.001);
    to->mode = v_floor((n + 1.0) * (scarce + 1.0) / (total + 2.0));
}

INLINE double log_weight(const urn_hat *hat, int lane, double k) {
    const double scarce = hat->scarce[lane], n = hat->n[lane], others = hat->others[lane];
    return four_log_factorials(k, scarce - k, 1, n - k, others + k, others + n);
}

/* `at_mode` is log_weight at the hat's mode. */
INLINE int64_t take_by_ratio(cursor *c, int64_t good, int64_t bad, int64_t sample, const urn_hat *hat,
                             int lane, double at_mode) {
    const double centre = hat->centre[lane], end = hat->end[lane], n = hat->n[lane];
    const double most = n < hat->scarce[lane] ? n : hat->scarce[lane];
    while (true) {
        const double u = take_uniform(c), x = centre + hat->width[lane] * (take_uniform(c) - 0.5) / u;
        const double k = whole_below(x);
        if (rarely(near_whole(x, k, 1e-11 + 1e-14 * (fabs(x) + centre)))) return give_up(c);
        if ((x < 0) | (x > most + 1) | (x > end + 1.002)) continue;
        const double excess = 2 * rough_log(u) - (at_mode - log_weight(hat, lane, k));
        const double margin = ROUGH_MARGIN + 2e-13 * (good + bad);
        if (excess > margin) continue;
        if (rarely(excess > -margin || x > end)) return give_up(c);
        const int64_t count = good > bad ? n - k : k;
        return n < sample ? good - count : count;
    }
}
