#include <math.h>

#include "last_bit.h"
#include "../own/marks.h"
#include "last_bit_tables.h"

#define EXPONENT_FIELD 0x7ff0000000000000u

/* Whether every result within 1/2 + margin ULP of y + error is y. */
INLINE vmask is_clear(vf64 y, vf64 error, vf64 margin) {
    /* Below a power of two the doubles are twice as close, so the ULP is that of the double before y. */
    const vf64 power_of_two = (vf64)(((vu64)y - 1) & EXPONENT_FIELD);
    return v_lt(v_abs(error), power_of_two * ((0.5 - margin) * 0x1p-52));
}

/* With x = 2^k z and z = c (1 + r), log x = k log 2 + log c + log(1 + r). The table gives c for z's cell.
 * The result and `rest` add up to log x, to within 2^-52 of `square`, which is r^2. */
INLINE vf64 split_log(const double *from, vf64 *rest, vf64 *square) {
    static const double taylor[] = {-1.0 / 2, 1.0 / 3, -1.0 / 4, 1.0 / 5,
                                    -1.0 / 6, 1.0 / 7, -1.0 / 8, 1.0 / 9};
    const uint64_t raise = 0x3ff0000000000000 - LOG_CELLS_START; /* carries into the exponent at z's end */
    int64_t cell[LANES];
    UNROLLED (i, LANES) cell[i] = (((const uint64_t *)from)[i] + raise) >> 45 & 127;
    vf64 row[4];
    v_load_rows4(LOG_ROWS, 4, cell, row);
    const vf64 x = v_load(from);
    const vu64 raised = (vu64)x + raise;
    const vf64 k = v_exponent((vf64)raised),
               z = (vf64)((raised & ~(EXPONENT_FIELD | SIGN_BIT)) + LOG_CELLS_START);
    /* Both r and `coarse` are exact, and so is what the sum of the two loses. */
    const vf64 r = v_fma(z, row[0], -1.0), coarse = v_fma(k, LN2_HIGH, row[1]), high = coarse + r;
    const vf64 lost = (coarse - high) + r;
    const vf64 low = v_fma(r * r, v_poly(r, taylor), v_fma(k, LN2_LOW, row[2]) + lost), y = high + low;
    *rest = (high - y) + low, *square = r * r;
    return y;
}

INLINE vmask has_plain_log(vf64 x) { return v_ge(x, 0x1p-1021) & v_le(x, 0x1p1022); }

INLINE vf64 rounded_log(const double *from, vmask *clear) {
    vf64 rest, square;
    const vf64 y = split_log(from, &rest, &square);
    *clear = is_clear(y, rest, VF(0.035)) & has_plain_log(v_load(from));
    return y;
}

/* With x = (128 k + j) log(2) / 128 + r, exp x = 2^k 2^(j / 128) exp r. A tiny `rest` is added to x. */
INLINE vf64 exp_of_sum(vf64 x, vf64 rest, vf64 margin, vmask *clear) {
    static const double taylor[] = {1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720};
    const vf64 rounded = v_fma(x, 128 / (LN2_HIGH + LN2_LOW), ROUNDER), steps = rounded - ROUNDER;
    const vf64 r = v_fma(steps, -LN2_HIGH / 128, x) + v_fma(steps, -LN2_LOW / 128, rest);
    const double *rows[LANES];
    UNROLLED (i, LANES) rows[i] = EXP_ROWS + 2 * (((vu64)rounded)[i] & 127);
    vf64 power, correction;
    v_load_pairs(rows, &power, &correction);
    const vf64 growth = r + v_fma(r * r, v_poly(r, taylor), correction), y = v_fma(power, growth, power);
    *clear = is_clear(y, v_fma(power, growth, power - y), margin) & v_lt(v_abs(x), 700.0);
    return (vf64)((vu64)y + ((vu64)rounded >> 7 << 52)); /* adds k to the exponent */
}

INLINE vf64 rounded_exp(const double *from, vmask *clear) {
    return exp_of_sum(v_load(from), VF(0.0), VF(0.025), clear);
}

INLINE void map_like_libm(const lcg_installed *numpy, vf64 (*rounded)(const double *, vmask *),
                          double (*libm)(double), const double *x, size_t n, double *out) {
    if (LANES == 1 || !numpy->libm_is_bounded) {
        for (size_t i = 0; i < n; i++) out[i] = libm(x[i]);
        return;
    }
    row_marks close;
    for (size_t i = 0; i < n; i += 2 * LANES) {
        vmask clear[2];
        vf64 y[2];
        UNROLLED (j, 2) y[j] = rounded(x + i + j * LANES, clear + j);
        UNROLLED (j, 2) {
            v_store(out + i + j * LANES, y[j]);
            mark_rows(&close, i + j * LANES, ~clear[j]);
        }
    }
    uint16_t rows[LCG_BLOCK];
    for (size_t j = 0, count = list_marked(&close, n, rows); j < count; j++) out[rows[j]] = libm(x[rows[j]]);
}

void libm_logs(const lcg_installed *numpy, const double *x, size_t n, double *out) {
    map_like_libm(numpy, rounded_log, numpy->log, x, n, out);
}

void libm_exps(const lcg_installed *numpy, const double *x, size_t n, double *out) {
    map_like_libm(numpy, rounded_exp, numpy->exp, x, n, out);
}

void libm_powers(const lcg_installed *numpy, double *x, const double *y, size_t n) {
    if (LANES == 1 || !numpy->libm_is_bounded) {
        for (size_t i = 0; i < n; i++) x[i] = pow(x[i], y[i]);
        return;
    }
    double high[LCG_BLOCK + LANES], low[LCG_BLOCK + LANES], margin[LCG_BLOCK + LANES];
    for (size_t i = 0; i < n; i += LANES) {
        vf64 rest, square;
        const vf64 log_x = split_log(x + i, &rest, &square), by = v_load(y + i), product = by * log_x;
        v_store(high + i, product), v_store(low + i, v_fma(by, rest, v_fma(by, log_x, -product)));
        /* In ULP of the result: the error of the two exponentials, of this logarithm, and of the library's.
         */
        const vf64 error = v_fma(v_abs(by), 2.0 * square, v_fma(v_abs(product), 1e-4, 0.025));
        v_store(margin + i, v_select(has_plain_log(v_load(x + i)), error, 1.0));
    }
    row_marks close;
    for (size_t i = 0; i < n; i += LANES) {
        vmask clear;
        const vf64 power = exp_of_sum(v_load(high + i), v_load(low + i), v_load(margin + i), &clear);
        v_store(x + i, v_select(clear, power, v_load(x + i)));
        mark_rows(&close, i, ~clear);
    }
    uint16_t rows[LCG_BLOCK];
    for (size_t j = 0, count = list_marked(&close, n, rows); j < count; j++)
        x[rows[j]] = pow(x[rows[j]], y[rows[j]]);
}

/* Applies the function first to the values whose size is below `small`, then to those below `large`. */
static void map_in_groups(double (*libm)(double), double small, double large, double *x, size_t n) {
    uint64_t rows[3][LCG_BLOCK + LANES];
    size_t count[3] = {0};
    vu64 row = v_to_int(v_iota());
    for (size_t i = 0; i < n; i += LANES, row += LANES) {
        const vf64 size = v_abs(v_load(x + i));
        const vmask inside = v_lt_signed((vi64)row, (vi64)VU((uint64_t)n));
        const vmask is_small = v_lt(size, small), is_large = v_ge(size, large);
        const vmask groups[] = {is_small, ~(is_small | is_large), is_large};
        UNROLLED (j, 3) count[j] += v_compress_store(rows[j] + count[j], (vf64)row, groups[j] & inside);
    }
    for (int j = 0; j < 3; j++)
        for (size_t i = 0; i < count[j]; i++) x[rows[j][i]] = libm(x[rows[j][i]]);
}

/* The usual algorithms take off the nearest multiple of log 2, or the power of two nearest to 1 + x. */
void libm_expm1s(double *x, size_t n) { map_in_groups(expm1, 0.5 * LN2_HIGH, 1.5 * LN2_HIGH, x, n); }
void libm_log1ps(double *x, size_t n) { map_in_groups(log1p, 1 - sqrt(0.5), 0.5, x, n); }
