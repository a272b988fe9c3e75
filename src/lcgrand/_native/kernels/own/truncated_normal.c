/* The truncated normal by inversion, with one uniform, on any interval. With bounds a < b in standard units:
 *   usually     the quantile of whichever of Phi(a) + u D and Q(b) + (1 - u) D is smaller, D being the mass;
 *   far out     where the tail areas would underflow, Newton's method on their logarithm;
 *   narrow      where D would be lost to cancellation, the Taylor series of the density.
 */
#define INTERLEAVED 2
#include "../../math/exp.h"
#include "../../math/mills_ratio.h"
#include "../../math/normal_quantile.h"
#include "kernel.h"

#define FAR 30.0
#define NARROW 0x1p-8
#define OUT_OF_REACH 1e150

typedef struct {
    vf64 lower, upper, loc, scale;
    vf64 a, width, gap; /* the gap is from the mean to the interval */
    vf64 below, above, mass;
    vmask far, narrow;
} interval;

INLINE vf64 upper_tail(vf64 x) { return v_exp(-0.5 * x * x) * 0x1.9884533d43651p-2 * v_mills_ratio(x); }

/* (x - y) / unit, even where x - y alone overflows. */
INLINE vf64 in_units(vf64 x, vf64 y, vf64 unit) {
    vf64 shrink = v_select(v_lt(v_abs(x - y), INFINITE), 1.0, 0.5);
    return (shrink * x - shrink * y) / v_max(0x1p-1074, shrink * unit);
}

/* Out of reach the distribution is exponential with rate gap / scale, so the two can shrink together. */
RARE vf64 scale_within_reach(const interval *s) {
    vf64 half_distance = v_max(0.5 * s->lower - 0.5 * s->loc, 0.5 * s->loc - 0.5 * s->upper);
    vf64 shrunk = s->scale * (0.5 * OUT_OF_REACH * (s->scale / half_distance));
    return v_select(v_ge(s->gap, OUT_OF_REACH), shrunk, s->scale);
}

INLINE interval describe(const lcg_block *block, size_t at) {
    vf64 k[MAX_CONSTANTS];
    load_constants(block, (recipe){.params = 4}, block->varying, at, k);
    interval s = {.lower = k[0], .upper = k[1], .loc = k[2], .scale = k[3]};
    vf64 b = v_clamp(in_units(s.upper, s.loc, s.scale), -OUT_OF_REACH, OUT_OF_REACH);
    s.a = v_clamp(in_units(s.lower, s.loc, s.scale), -OUT_OF_REACH, OUT_OF_REACH);
    s.gap = v_max(0.0, v_max(s.a, -b));
    if (rarely(v_any(v_ge(s.gap, OUT_OF_REACH)))) s.scale = scale_within_reach(&s);
    s.width = v_min(OUT_OF_REACH, in_units(s.upper, s.lower, s.scale));
    vf64 beyond_a = upper_tail(v_abs(s.a)), beyond_b = upper_tail(v_abs(b));
    s.below = v_select(v_lt(s.a, 0.0), beyond_a, 1.0 - beyond_a);
    s.above = v_select(v_gt(b, 0.0), beyond_b, 1.0 - beyond_b);
    s.mass = v_select(v_gt(s.gap, 0.0), v_abs(beyond_a - beyond_b), (1.0 - beyond_a) - beyond_b);
    s.narrow = v_lt(s.width * v_max(s.gap, 1.0), NARROW);
    s.far = v_gt(s.gap, FAR);
    return s;
}

/* -log(Q(gap + depth) / Q(gap)), given the Mills ratio at both points. */
INLINE vf64 decay(vf64 gap, vf64 depth, vf64 at_gap, vf64 at_depth) {
    return v_fma(depth, v_fma(depth, 0.5, gap), v_log(at_gap / at_depth));
}

RARE vf64 far_quantile(const interval *s, vf64 u) {
    vmask right = v_gt(s->a, 0.0);
    vf64 at_gap = v_mills_ratio(s->gap);
    vf64 cut = v_exp(-decay(s->gap, s->width, at_gap, v_mills_ratio(s->gap + s->width)));
    vf64 target = -v_log(v_select(right, v_fma(u, cut, 1.0 - u), v_fma(1.0 - u, cut, u)));
    vf64 depth = target * at_gap; /* within 3%, and each step squares the error */
    for (int step = 0; step < 3; step++) {
        vf64 at_depth = v_mills_ratio(s->gap + depth);
        depth -= (decay(s->gap, depth, at_gap, at_depth) - target) * at_depth;
    }
    return v_select(right, v_fma(s->scale, depth, s->lower), v_fma(-s->scale, depth, s->upper));
}

/* At the fraction t of the width, the area is t + t^2 bend(t), with Hermite polynomials as coefficients. */
RARE vf64 narrow_quantile(const interval *s, vf64 u) {
    vf64 p = s->a * s->width, q = s->width * s->width, pp = p * p;
    vf64 c0 = -0.5 * p, c1 = (pp - q) * (1.0 / 6), c2 = p * (3.0 * q - pp) * (1.0 / 24),
         c3 = (pp * (pp - 6.0 * q) + 3.0 * q * q) * (1.0 / 120);
    vf64 target = v_fma(u, c0 + (c1 + (c2 + c3)), u), t = u;
    for (int step = 0; step < 6; step++) t = target - t * t * v_fma(t, v_fma(t, v_fma(t, c3, c2), c1), c0);
    return v_fma(s->upper - s->lower, t, s->lower);
}

static size_t run_truncated_normal(const lcg_block *block) {
    enum { CHUNK = LCG_VARYING_BLOCK };
    interval each[CHUNK / LANES];
    double z[CHUNK + LCG_PAD], side[CHUNK];
    const size_t step = block->varying;
    if (!step) each[0] = describe(block, 0);
    for (size_t done = 0; done < block->count; done += CHUNK) {
        const size_t count = block->count - done < CHUNK ? block->count - done : CHUNK;
        const double *input = block->input + done;
        size_t i;
        for (i = 0; i < count; i += LANES) {
            interval *s = each + i / LANES * step;
            if (step) *s = describe(block, done + i);
            vf64 u = v_load(input + i), below = v_fma(u, s->mass, s->below),
                 above = v_fma(1.0 - u, s->mass, s->above);
            v_store(z + i, v_select(s->far | s->narrow, 0.5, v_min(below, above)));
            v_store(side + i, above - below);
        }
        UNROLLED (j, IN_FLIGHT - 1) v_store(z + i + j * LANES, VF(0.5));
        normal_quantiles(z, count, z);
        for (i = 0; i < count; i += LANES) {
            const interval *s = each + i / LANES * step;
            vf64 x = v_fma(s->scale, v_flip_sign(v_load(z + i), v_load(side + i)), s->loc);
            if (rarely(v_any(s->far))) x = v_select(s->far, far_quantile(s, v_load(input + i)), x);
            if (rarely(v_any(s->narrow))) x = v_select(s->narrow, narrow_quantile(s, v_load(input + i)), x);
            v_store(block->out + done + i, v_clamp(x, s->lower, s->upper));
        }
    }
    return block->count;
}
CUSTOM_KERNEL(truncated_normal, .width = 1, .params = 4);
