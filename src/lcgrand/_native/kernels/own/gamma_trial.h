/* Marsaglia and Tsang's trial ("A simple method for generating gamma variables", 2000), for every shape.
 *
 * With d = shape - 1/3 and v = (1 + z / sqrt(9 d))^3 for a normal z, the value d v is accepted when
 * log u <= h = z^2 / 2 + d (1 - v + log v). A shape below 1 is drawn as shape + 1 and multiplied by
 * exp(-E / shape) for an exponential E. Given acceptance, the slack h - log u is such an E and independent
 * of z, so every trial takes two uniforms.
 */
#pragma once
#include "../../math/exp.h"
#include "tabulated.h"

/* Offsets of one gamma's constants. GAMMA_BOOST is 1 / shape where the shape is below 1, and else 0. */
enum { GAMMA_D, GAMMA_C, GAMMA_BOOST, GAMMA_CONSTANTS };

INLINE void prepare_gamma_trial(vf64 shape, vf64 *k) {
    vmask small = v_lt(shape, 1.0);
    k[GAMMA_D] = shape + v_select(small, 2.0 / 3, -1.0 / 3);
    k[GAMMA_C] = 1.0 / (3.0 * v_sqrt(k[GAMMA_D]));
    k[GAMMA_BOOST] = v_any(small) ? v_select(small, v_min(LARGEST, 1.0 / shape), 0.0) : VF(0.0);
}

/* From two columns of uniforms to z and u. */
enum { GAMMA_Z, GAMMA_U };
INLINE void stage_gamma_trial(double *const *u, const lcg_block *block) {
    normals_of(block, u[GAMMA_Z], u[GAMMA_Z]);
}

/* With s = 1 + t, h = 3 d (log s - t + t^2 / 2 - t^3 / 3), which cancels far less. Past d = 2^40, h is below
 * 1e-10 and only its rounding error would grow. */
INLINE vmask gamma_trial(const vf64 *staged, const vf64 *k, vf64 *v, vf64 *slack) {
    vf64 s = v_fma(staged[GAMMA_Z], k[GAMMA_C], 1.0), t = s - 1.0;
    vf64 rest = v_fma(t * t, v_fma(t, -1.0 / 3, 0.5), v_log(s) - t);
    *slack = v_fma(3.0 * v_min(0x1p40, k[GAMMA_D]), rest, -v_log(staged[GAMMA_U]));
    *v = s * s * s;
    return ~(v_le(s, 0.0) | v_lt(*slack, 0.0));
}

INLINE vmask is_unboosted(const vf64 *k) { return v_eq(k[GAMMA_BOOST], 0.0); }

/* h >= -(3 d / 4) t^4 / min(1, s) and log u <= u - 1, which settles nearly every trial with no logarithm. */
INLINE vmask gamma_squeeze(const vf64 *staged, const vf64 *k, vf64 *v) {
    vf64 s = v_fma(staged[GAMMA_Z], k[GAMMA_C], 1.0), t = s - 1.0, square = t * t, least = v_min(s, 1.0);
    *v = s * s * s;
    return v_le(0.75 * k[GAMMA_D] * square * square, v_fma(-staged[GAMMA_U], least, least));
}

/* A trial's value, for a unit scale. */
INLINE vf64 gamma_value(const vf64 *k, vf64 v, vf64 slack) {
    return k[GAMMA_D] * v * v_exp(-slack * k[GAMMA_BOOST]);
}
