/* The multivariate t and the Wishart distribution, which are made from a Cholesky factor L, normals and
 * gammas.
 *
 * Each gamma takes one of a trial's normals, and one of the uniforms that follow the normals.
 */
#pragma once
#include "gamma_trial.h"
#include "vector_round.h"

/* The normal and the uniform of gamma i, for the trials from t on. */
INLINE void load_gamma(const vector_round *round, size_t t, size_t normal, size_t i, vf64 *staged) {
    staged[GAMMA_Z] = v_load(column(round, normal) + t);
    staged[GAMMA_U] = v_load(column(round, round->job->normals + i) + t);
}

INLINE vmask gamma_accepts(const vf64 *staged, const vf64 *k) {
    vf64 v, slack;
    const vmask sure = gamma_squeeze(staged, k, &v);
    return v_all(sure) ? sure : sure | gamma_trial(staged, k, &v, &slack);
}

/* An accepted gamma is the result times exp(-*fall), where the fall is 0 from a shape of 1 on. */
INLINE vf64 gamma_parts(const vf64 *staged, const vf64 *k, vf64 *fall) {
    vf64 v, slack = {0};
    if (v_all(is_unboosted(k)))
        gamma_squeeze(staged, k, &v);
    else
        gamma_trial(staged, k, &v, &slack);
    *fall = v_max(slack, 0x1p-100) * k[GAMMA_BOOST];
    return k[GAMMA_D] * v;
}

INLINE void multiply_vectors(const vector_round *round, size_t t, int vectors, row_parameter factor,
                             size_t entry, const double *x, size_t count, double *sums) {
    vf64 sum[4] = {0};
    for (size_t j = 0; j < count; j++, x += round->stride)
        UNROLLED (v, vectors)
            sum[v] = v_fma(load_entry(factor, t + v * LANES, entry + j), v_load(x + t + v * LANES), sum[v]);
    UNROLLED (v, vectors) v_store(sums + t + v * LANES, sum[v]);
}

/* For each trial, the sum of `count` entries of its factor, from `entry` on, times as many columns from x on.
 */
static void multiply_columns(const vector_round *round, size_t entry, const double *x, size_t count,
                             double *sums) {
    const row_parameter shared = {round->factor.entries, NULL};
    size_t t = 0;
    for (; !round->factor.start && t + 4 * LANES <= round->stride; t += 4 * LANES)
        multiply_vectors(round, t, 4, shared, entry, x, count, sums);
    for (; t < round->stride; t += LANES) multiply_vectors(round, t, 1, round->factor, entry, x, count, sums);
}

/* The t is loc + L z sqrt(a / G), for a gamma G of shape a = df / 2. */
enum { HALF_DF = GAMMA_CONSTANTS };
enum { FIRST_SCALE, SECOND_SCALE, COORDINATE }; /* spare columns */

INLINE void t_constants(vf64 df, size_t dimension, vf64 *k) {
    k[HALF_DF] = v_clamp(0.5 * df, 0x1p-1074, 0x1p600); /* at the top, G / a is exactly 1 */
    prepare_gamma_trial(k[HALF_DF], k);
}

INLINE vmask t_accepts(const vector_round *round, size_t t, const vf64 *k) {
    vf64 staged[2];
    load_gamma(round, t, round->dimension, 0, staged);
    return gamma_accepts(staged, k);
}

/* For a small df the root can overflow where the value does not, so it is kept as two equal factors. */
INLINE void t_scales(const vector_round *round, size_t t, const vf64 *k) {
    vf64 staged[2], fall;
    load_gamma(round, t, round->dimension, 0, staged);
    const vf64 gamma = gamma_parts(staged, k, &fall);
    vf64 first = v_sqrt(k[HALF_DF] / gamma), second = VF(1.0);
    const vmask usual = is_unboosted(k);
    if (!v_all(usual)) {
        const vf64 root = v_min(LARGEST, v_exp(0.25 * (fall + (v_log_any(k[HALF_DF]) - v_log(gamma)))));
        first = v_select(usual, first, root), second = v_select(usual, second, root);
    }
    v_store(spare_column(round, FIRST_SCALE) + t, first);
    v_store(spare_column(round, SECOND_SCALE) + t, second);
}

static size_t store_t(const vector_round *round, size_t row) {
    const double *first = spare_column(round, FIRST_SCALE), *second = spare_column(round, SECOND_SCALE);
    const row_parameter loc = round->centre;
    const size_t stride = round->stride;
    double *x = spare_column(round, COORDINATE);
    multiply_columns(round, row * round->dimension, round->columns, row + 1, x);
    for (size_t t = 0; t < stride; t += LANES)
        v_store(x + t, load_entry(loc, t, row) + v_load(x + t) * v_load(first + t) * v_load(second + t));
    store_column(round, x, row);
    return row + 1;
}
#define T_RECIPE {.constants = t_constants, .accepts = t_accepts, .transform = t_scales, .store = store_t}

/* The Wishart is B B' with B = L A (Bartlett, "On the theory of statistical regression", 1933). A is lower
 * triangular. Entry i of its diagonal is the root of a chi-square with df - i degrees of freedom, and below
 * the diagonal are normals. The trial's normals fill A column by column, and those that land on the diagonal
 * are the gammas'. */
INLINE size_t diagonal_place(size_t dimension, size_t i) { return i * (2 * dimension + 1 - i) / 2; }

INLINE void wishart_constants(vf64 df, size_t dimension, vf64 *k) { k[0] = df; }

INLINE void load_diagonal(const vector_round *round, size_t t, vf64 df, size_t i, vf64 *staged, vf64 *gamma) {
    load_gamma(round, t, diagonal_place(round->dimension, i), i, staged);
    prepare_gamma_trial(0.5 * (df - (double)i), gamma);
}

INLINE vmask wishart_accepts(const vector_round *round, size_t t, const vf64 *k) {
    vmask accepted = v_eq(0.0, 0.0);
    for (size_t i = 0; i < round->dimension; i++) {
        vf64 staged[2], gamma[GAMMA_CONSTANTS];
        load_diagonal(round, t, k[0], i, staged, gamma);
        accepted &= gamma_accepts(staged, gamma);
    }
    return accepted;
}

INLINE void wishart_diagonal(const vector_round *round, size_t t, const vf64 *k) {
    for (size_t i = 0; i < round->dimension; i++) {
        vf64 staged[2], gamma[GAMMA_CONSTANTS], fall;
        load_diagonal(round, t, k[0], i, staged, gamma);
        vf64 root = v_sqrt(2.0 * gamma_parts(staged, gamma, &fall));
        if (!v_all(is_unboosted(gamma))) root *= v_exp(-0.5 * fall);
        v_store(column(round, diagonal_place(round->dimension, i)) + t, root);
    }
}

/* B takes the place of the input, row by row. */
static size_t store_wishart(const vector_round *round, size_t i) {
    const size_t dimension = round->dimension, stride = round->stride;
    double *own = round->input + i * (i + 1) / 2 * stride, *x = spare_column(round, 0);
    for (size_t j = 0; j <= i; j++)
        multiply_columns(round, i * dimension + j, column(round, diagonal_place(dimension, j)), i + 1 - j,
                         own + j * stride);
    for (size_t j = 0; j <= i; j++) {
        const double *other = round->input + j * (j + 1) / 2 * stride;
        for (size_t t = 0; t < stride; t += LANES) {
            vf64 sum = {0};
            for (size_t at = t; at <= j * stride + t; at += stride)
                sum = v_fma(v_load(own + at), v_load(other + at), sum);
            v_store(x + t, sum);
        }
        store_column(round, x, i * dimension + j);
        if (j < i) store_column(round, x, j * dimension + i);
    }
    return i + 1;
}
#define WISHART_RECIPE               \
    {.constants = wishart_constants, \
     .accepts = wishart_accepts,     \
     .transform = wishart_diagonal,  \
     .store = store_wishart}
