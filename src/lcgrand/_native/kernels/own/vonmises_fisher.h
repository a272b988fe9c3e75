/* The von Mises-Fisher distribution, whose density on the unit sphere is proportional to exp(kappa mu . x).
 *
 * A value is first made about the axis (1, 0, ..., 0), in the round's first columns, and then turned to mu.
 * Its other coordinates never come from 1 - x0^2, so they keep their digits however large kappa is.
 */
#pragma once
#include "../../math/exp.h"
#include "vector_round.h"

/* Maps the axis to mu, and the other coordinates z by the reflection in mu + sign(mu0) axis, which is never
 * short. With the sum s of mu_j z_j over j > 0, the value is x0 mu - (sign(mu0) s, mu_j s / (1 + |mu0|) -
 * z_j).
 */
static size_t store_about_mu(const vector_round *round, size_t row) {
    const size_t dimension = round->dimension, stride = round->stride;
    const row_parameter mu = round->centre;
    double *z = round->columns;
    for (size_t t = 0; t < stride; t += LANES) {
        vf64 sum = {0};
        for (size_t j = 1; j < dimension; j++)
            sum = v_fma(load_entry(mu, t, j), v_load(z + j * stride + t), sum);
        const vf64 first = load_entry(mu, t, 0), cosine = v_load(z + t);
        const vf64 along = cosine - sum / (1.0 + v_abs(first));
        v_store(z + t, v_fma(cosine, first, -v_flip_sign(sum, first)));
        for (size_t j = 1; j < dimension; j++)
            v_store(z + j * stride + t, v_fma(load_entry(mu, t, j), along, v_load(z + j * stride + t)));
    }
    for (size_t j = 0; j < dimension; j++) store_column(round, column(round, j), j);
    return dimension;
}

/* In one dimension the value is mu if u < 1 / (1 + exp(-2 kappa)), and otherwise -mu. */
INLINE void sign_constants(vf64 kappa, size_t dimension, vf64 *k) {
    k[0] = 1.0 / (1.0 + v_exp(-2.0 * kappa));
}
INLINE void choose_sign(const vector_round *round, size_t t, const vf64 *k) {
    v_store(round->columns + t, v_select(v_lt(v_load(round->columns + t), k[0]), 1.0, -1.0));
}
#define SIGN_RECIPE {.constants = sign_constants, .transform = choose_sign, .store = store_about_mu}

/* In three dimensions kappa (1 - x0) is an exponential that is cut off at 2 kappa. The first uniform inverts
 * that, and the second is the angle about the axis. */
enum { MASS, INVERSE_ROOT };
INLINE void sphere_constants(vf64 kappa, size_t dimension, vf64 *k) {
    kappa = v_max(0x1p-200, kappa); /* which is as uniform as 0 is */
    k[MASS] = -v_expm1(-2.0 * kappa);
    k[INVERSE_ROOT] = 1.0 / v_sqrt(kappa);
}
INLINE void invert_on_sphere(const vector_round *round, size_t t, const vf64 *k) {
    double *x = column(round, 0) + t, *y = column(round, 1) + t, *z = column(round, 2) + t;
    const vf64 exponential = -v_log1m(v_load(x) * k[MASS]);
    const vf64 drop = v_min(2.0, exponential * k[INVERSE_ROOT] * k[INVERSE_ROOT]);
    const vf64 radius = v_sqrt(exponential * (2.0 - drop)) * k[INVERSE_ROOT];
    vf64 sine, cosine;
    v_sincos2pi(v_load(y), &sine, &cosine);
    v_store(x, 1.0 - drop), v_store(y, radius * cosine), v_store(z, radius * sine);
}
#define SPHERE_RECIPE {.constants = sphere_constants, .transform = invert_on_sphere, .store = store_about_mu}

/* Any other dimension m + 1 takes the rejection method of Wood ("Simulation of the von Mises Fisher
 * distribution", 1994). A uniform point y on the sphere gives both his beta variate, (1 - y0) / 2, and the
 * direction about the axis. With c = kappa / (m / 2 + hypot(kappa, m / 2)) and g = 1 + c y0, the proposal is
 *   x0 = 1 - (1 - c) (1 - y0) / g,   x_j = sqrt(1 - c^2) y_j / g,
 * and it is accepted when log u <= m (1 - 1 / g - log g). */
enum { PULL, ONE_LESS_PULL, SPREAD };
enum { LOG_OF_U = 1, INVERSE_LENGTH }; /* spare columns */

INLINE void wood_constants(vf64 kappa, size_t dimension, vf64 *k) {
    const double m = (double)dimension - 1, half = 0.5 * m;
    const vmask huge = v_gt(kappa, 0x1p500);
    const vf64 sum = half + v_select(huge, kappa, v_sqrt(v_fma(kappa, kappa, half * half)));
    const vf64 square = m / sum; /* 1 - c^2 */
    k[PULL] = v_select(huge, 1.0, kappa / sum);
    k[ONE_LESS_PULL] = square / (1.0 + k[PULL]);
    k[SPREAD] = v_sqrt(square);
}

/* On a circle y comes from one uniform, and otherwise from normals. Only y0 is divided by the length here. */
static void stage_wood(const vector_round *round) {
    const size_t dimension = round->dimension, stride = round->stride;
    const double *u = column(round, round->job->width - 1);
    double *y = round->columns, *log_u = spare_column(round, LOG_OF_U);
    double *inverse_length = spare_column(round, INVERSE_LENGTH);
    for (size_t t = 0; t < stride; t += LANES) v_store(log_u + t, v_log(v_load(u + t)));
    for (size_t t = 0; t < stride; t += LANES) {
        vf64 first = v_load(y + t), second, square = {0}, inverse = VF(1.0);
        if (dimension == 2) {
            v_sincos2pi(first, &second, &first);
            v_store(y + stride + t, second);
        } else {
            for (size_t j = 0; j < dimension; j++)
                square = v_fma(v_load(y + j * stride + t), v_load(y + j * stride + t), square);
            inverse = 1.0 / v_sqrt(square);
        }
        v_store(y + t, first * inverse), v_store(inverse_length + t, inverse);
    }
}

/* No u accepts a g as small as the bound, which also rejects the NaN of normals that are all 0. */
INLINE vmask wood_accepts(const vector_round *round, size_t t, const vf64 *k) {
    const vf64 g = v_fma(k[PULL], v_load(round->columns + t), 1.0);
    const vf64 height = ((double)round->dimension - 1) * ((g - 1.0) / g - v_log(g));
    return v_gt(g, 0x1p-10) & v_le(v_load(spare_column(round, LOG_OF_U) + t), height);
}

INLINE void wood_proposal(const vector_round *round, size_t t, const vf64 *k) {
    const size_t dimension = round->dimension, stride = round->stride;
    double *y = round->columns + t;
    const vf64 first = v_load(y), inverse = 1.0 / v_fma(k[PULL], first, 1.0);
    const vf64 scale = k[SPREAD] * inverse * v_load(spare_column(round, INVERSE_LENGTH) + t);
    v_store(y, v_max(-1.0, v_fma(k[ONE_LESS_PULL] * inverse, first - 1.0, 1.0)));
    for (size_t j = 1; j < dimension; j++) v_store(y + j * stride, scale * v_load(y + j * stride));
}
#define WOOD_RECIPE               \
    {.constants = wood_constants, \
     .stage = stage_wood,         \
     .accepts = wood_accepts,     \
     .transform = wood_proposal,  \
     .store = store_about_mu}
