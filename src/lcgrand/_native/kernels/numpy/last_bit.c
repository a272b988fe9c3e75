#include "last_bit.h"
#include "../own/marks.h"
#include "last_bit_tables.h"

#define EXPONENT_FIELD 0x7ff0000000000000u

/* Whether every result within 1/2 + margin ULP of y + error is y. */
INLINE vmask is_clear(vf64 y, vf64 error, double margin) {
    /* Below a power of two the doubles are twice as close, so the ULP is that of the double before y. */
    const vf64 power_of_two = (vf64)(((vu64)y - 1) & EXPONENT_FIELD);
    return v_lt(v_abs(error), power_of_two * ((0.5 - margin) * 0x1p-52));
}

/* With x = 2^k z and z = c (1 + r), log x = k log 2 + log c + log(1 + r). The table gives c for z's cell. */
INLINE vf64 rounded_log(const double *from, vmask *clear) {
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
    *clear = is_clear(y, (high - y) + low, 0.035) & v_ge(x, 0x1p-1021) & v_le(x, 0x1p1022);
    return y;
}

/* With x = (128 k + j) log(2) / 128 + r, exp x = 2^k 2^(j / 128) exp r. */
INLINE vf64 rounded_exp(const double *from, vmask *clear) {
    static const double taylor[] = {1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720};
    const vf64 x = v_load(from), rounded = v_fma(x, 128 / (LN2_HIGH + LN2_LOW), ROUNDER),
               steps = rounded - ROUNDER;
    const vf64 r = v_fma(steps, -LN2_LOW / 128, v_fma(steps, -LN2_HIGH / 128, x));
    const double *rows[LANES];
    UNROLLED (i, LANES) rows[i] = EXP_ROWS + 2 * (((vu64)rounded)[i] & 127);
    vf64 power, correction;
    v_load_pairs(rows, &power, &correction);
    const vf64 growth = r + v_fma(r * r, v_poly(r, taylor), correction), y = v_fma(power, growth, power);
    *clear = is_clear(y, v_fma(power, growth, power - y), 0.025) & v_lt(v_abs(x), 700.0);
    return (vf64)((vu64)y + ((vu64)rounded >> 7 << 52)); /* adds k to the exponent */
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
