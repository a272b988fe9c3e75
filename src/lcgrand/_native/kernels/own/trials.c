#include "trials.h"
#include "../../math/log.h"
#include "table_search.h"

static void steps(const lcg_table *table, const double *pairs, size_t first, size_t n, double *x,
                  lcg_undecided *undecided) {
    enum { CAPACITY = LCG_BLOCK / 2 + LCG_PAD };
    double along[CAPACITY] __attribute__((aligned(64))), up[CAPACITY] __attribute__((aligned(64)));
    int64_t step[CAPACITY] __attribute__((aligned(64))), listed[CAPACITY];
    for (size_t i = 0; i < n; i += LANES) {
        vf64 u[2];
        load_columns(pairs + 2 * i, 2, u);
        v_store(along + i, u[0]), v_store(up + i, u[1]);
    }
    search_table(table, along, n, 0, step);

    const double *rows = table->rows;
    size_t count = 0;
    vu64 place = v_to_int(v_iota());
    for (size_t i = 0; i < n; i += LANES, place += LANES) {
        vf64 row[4], u = v_load(up + i);
        v_load_rows4(rows, 4, step + i, row);
        vf64 y = v_fma(v_load(along + i) - row[0], row[2], row[1]);
        vmask undecided = v_gt(u, row[3]) | (v_lt(u, LCG_AUDIT) & v_le(row[3], 1.0));
        if (rarely(n - i < LANES)) {
            undecided &= v_within(i, n);
            for (size_t j = 0; j < n - i; j++) x[first + i + j] = y[j];
        } else {
            v_store(x + first + i, y);
        }
        count += v_compress_store(listed + count, (vf64)place, undecided);
    }
    for (size_t j = 0, to = undecided->count; j < count; j++, to++) {
        const int64_t i = listed[j];
        undecided->place[to] = first + i, undecided->step[to] = step[i], undecided->u[to] = up[i];
    }
    undecided->count += count;
}

/* A row of uniforms is [cell, coordinates..., height]. The coordinates of a point lie side by side there, in
 * its cell and in x, so this loop takes a point at a time, and the compiler joins them. */
INLINE void cells_of_size(const lcg_table *table, const double *restrict uniforms, const int size,
                          size_t first, size_t n, double *restrict x, lcg_undecided *undecided) {
    enum { CAPACITY = LCG_BLOCK / 4 + LCG_PAD };
    double along[CAPACITY] __attribute__((aligned(64)));
    int64_t cell[CAPACITY] __attribute__((aligned(64)));
    for (size_t i = 0; i < n; i++) along[i] = uniforms[i * (size + 2)];
    v_store(along + n, VF(0.5));
    search_table(table, along, n, 0, cell);

    const double *restrict rows = table->rows;
    uint32_t listed[CAPACITY];
    size_t count = 0;
    x += first * size;
    for (size_t i = 0; i < n; i++) {
        const double *row = rows + cell[i] * (2 * size + 1), *u = uniforms + i * (size + 2) + 1;
        UNROLLED (j, size) x[i * size + j] = row[1 + j] + u[j] * row[1 + size + j];
        listed[count] = i;
        count += (u[size] > row[0]) | (u[size] < LCG_AUDIT);
    }
    for (size_t j = 0, to = undecided->count; j < count; j++, to++) {
        const size_t i = listed[j];
        undecided->place[to] = first + i, undecided->step[to] = cell[i];
        undecided->u[to] = uniforms[i * (size + 2) + size + 1];
    }
    undecided->count += count;
}

static void cells(const lcg_table *table, const double *uniforms, size_t size, size_t first, size_t n,
                  double *x, lcg_undecided *undecided) {
    UNROLLED (k, LCG_MAX_COORDINATES - 1)
        if (size == (size_t)k + 2) cells_of_size(table, uniforms, k + 2, first, n, x, undecided);
}

/* The vector at from[i], of an array that ends at n. */
INLINE vf64 load_within(const double *from, size_t i, size_t n) {
    if (!rarely(n - i < LANES)) return v_load(from + i);
    vf64 x = VF(0.5);
    for (size_t j = 0; j < n - i; j++) x[j] = from[i + j];
    return x;
}

/* u M g(y) <= height, where the height is not 0. */
INLINE vmask is_under(vf64 u, vf64 envelope, vf64 height, bool logs) {
    return logs ? v_le(v_log(u) + envelope, height) & v_gt(height, -INFINITE)
                : v_le(u * envelope, height) & v_gt(height, 0.0);
}

static size_t undecided_trials(const lcg_curves *curves, int64_t *places) {
    const lcg_curves c = *curves;
    size_t count = 0;
    vu64 place = v_to_int(v_iota());
    for (size_t i = 0; i < c.count; i += LANES, place += LANES) {
        vf64 u = load_within(c.u, i, c.count), envelope = load_within(c.envelope, i, c.count);
        vf64 squeeze = load_within(c.squeeze, i, c.count);
        /* Where the curves cross, one of them is wrong, and the density tells which. */
        vmask sure = is_under(u, envelope, squeeze, c.logs) & v_le(squeeze, envelope) & v_ge(u, LCG_AUDIT);
        count += v_compress_store(places + count, (vf64)place, ~sure & v_within(i, c.count));
    }
    return count;
}

static size_t accept_trials(const lcg_curves *curves, const double *density, double slack, int64_t *places,
                            int *suspect) {
    const lcg_curves c = *curves;
    /* Adding `slack` to a logarithm, or that share to a height. */
    const double factor = c.logs ? 1 : 1 + slack, term = c.logs ? slack : 0, least = c.logs ? -INFINITE : 0;
    size_t count = 0;
    unsigned faults = 0;
    vu64 place = v_to_int(v_iota());
    for (size_t i = 0; i < c.count; i += LANES, place += LANES) {
        vf64 u = load_within(c.u, i, c.count), envelope = load_within(c.envelope, i, c.count);
        vf64 f = load_within(density, i, c.count);
        vmask within = v_within(i, c.count), sound = v_ge(f, least) & v_le(f, v_fma(envelope, factor, term));
        if (c.squeeze) sound &= ~v_gt(load_within(c.squeeze, i, c.count), v_fma(f, factor, term));
        faults |= v_bits(within & ~sound);
        count += v_compress_store(places + count, (vf64)place, within & is_under(u, envelope, f, c.logs));
    }
    *suspect = faults != 0;
    return count;
}

const struct lcg_trials ON_BACKEND(lcg_trials) = {
    .steps = steps, .cells = cells, .undecided_trials = undecided_trials, .accept_trials = accept_trials};
