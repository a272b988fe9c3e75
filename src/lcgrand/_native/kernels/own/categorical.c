/* One index from each row of weights: the first whose running sum exceeds u times the row's total. Each lane
 * takes a row, so the sums are in one order on every back end. */
#include "logits.h"

/* Below this, u times a total could be subnormal and round up to it. */
#define LEAST_TOTAL 0x1p-900

typedef struct {
    vf64 sum, least, level;
    vu64 above; /* how many running sums exceed the level, counted by the sign bit of the difference */
} row_walk;

INLINE void add_weight(row_walk *walk, bool picking, vf64 weight) {
    walk->sum += weight;
    if (picking)
        walk->above += (vu64)(walk->level - walk->sum) >> 63;
    else
        walk->least = v_min(walk->least, weight);
}

INLINE void walk_rows(row_walk *walk, bool picking, const double *weights, size_t kinds,
                      const int64_t *starts) {
    size_t j = 0;
    walk->sum = VF(0.0);
    for (; j + 4 <= kinds; j += 4) {
        vf64 columns[4];
        v_load_rows4(weights + j, 1, starts, columns);
        UNROLLED (c, 4) add_weight(walk, picking, columns[c]);
    }
    for (; j < kinds; j++) {
        vf64 column = {0};
        UNROLLED (lane, LANES) column[lane] = weights[starts[lane] + j];
        add_weight(walk, picking, column);
    }
}

bool ON_BACKEND(lcg_pick_in_rows)(const double *weights, size_t kinds, const int64_t *rows, const double *u,
                                  size_t n, int64_t *picks) {
    unsigned unusual = 0;
    for (size_t i = 0; i < n; i += LANES) {
        int64_t starts[LANES];
        UNROLLED (lane, LANES) starts[lane] = rows[i + lane] * kinds;
        row_walk walk = {0};
        walk_rows(&walk, false, weights, kinds, starts);
        const vmask usual = v_ge(walk.least, 0.0) & v_ge(walk.sum, LEAST_TOTAL) & v_le(walk.sum, LARGEST);
        walk.level = v_load(u + i) * walk.sum;
        walk_rows(&walk, true, weights, kinds, starts);
        v_store(picks + i, v_select(usual, (vf64)(kinds - walk.above), (vf64)VU(UINT64_MAX)));
        unusual |= v_bits(~usual & v_within(i, n));
    }
    return !unusual;
}

void ON_BACKEND(lcg_weights_of_logits)(const double *logits, size_t kinds, size_t rows, double *weights) {
    const size_t n = rows * kinds;
    for (size_t start = 0; start < n; start += kinds) {
        const double top = greatest_of(logits + start, kinds);
        size_t j = start;
        for (; j + LANES <= start + kinds; j += LANES) v_store(weights + j, v_load(logits + j) - top);
        for (; j < start + kinds; j++) weights[j] = logits[j] - top;
    }
    memset(weights + n, 0, IN_FLIGHT * LANES * sizeof *weights);
    map_column(weights, n, relative_weight);
}
