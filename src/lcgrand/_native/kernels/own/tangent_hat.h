/* An envelope for a log-concave density whose mode is at or near 0: a flat top of height 1, and on each side
 * an exponential tail whose logarithm is a tangent to that of the density.
 *
 * Any two tangents give a valid envelope. Those that touch 1 below the top give the smallest, which accepts
 * 89% of the trials for a normal density.
 */
#pragma once
#include "../../math/log.h"
#include "kernel.h"

/* It touches the log density at `distance` from 0, where that is `drop` below the top and falls away at the
 * rate `slope`. All three are positive on both sides. */
typedef struct {
    vf64 distance, drop, slope;
} tangent;

/* Offsets of the envelope's constants. A rectangle of its height and HAT_AREA would begin at HAT_START. A
 * tail's area is also its scale, and its gain is the whole area over its own. */
enum { HAT_START, HAT_AREA, LEFT_AREA, RIGHT_AREA, LEFT_GAIN, RIGHT_GAIN, HAT_CONSTANTS };

INLINE void prepare_hat(tangent left, tangent right, vf64 *k) {
    k[LEFT_AREA] = 1.0 / left.slope;
    k[RIGHT_AREA] = 1.0 / right.slope;
    k[HAT_START] = -v_fma(1.0 - left.drop, k[LEFT_AREA], left.distance);
    k[HAT_AREA] = v_fma(1.0 - right.drop, k[RIGHT_AREA], right.distance) - k[HAT_START];
    k[LEFT_GAIN] = k[HAT_AREA] * left.slope;
    k[RIGHT_GAIN] = k[HAT_AREA] * right.slope;
}

/* The envelope's quantile at u. It also gives the logarithm of the envelope's height there. */
INLINE vf64 hat_quantile(vf64 u, const vf64 *k, vf64 *log_height) {
    /* In a tail, the height is the share of that tail's area that lies further out. */
    const vf64 left = u * k[LEFT_GAIN], right = (1.0 - u) * k[RIGHT_GAIN];
    const vf64 height = v_min(1.0, v_min(left, right));
    *log_height = v_log(height);
    const vf64 in_rectangle = v_fma(u, k[HAT_AREA], k[HAT_START]);
    const vf64 tail_scale = v_select(v_lt(left, right), k[LEFT_AREA], -k[RIGHT_AREA]);
    return v_fma(tail_scale, *log_height + (1.0 - height), in_rectangle);
}
