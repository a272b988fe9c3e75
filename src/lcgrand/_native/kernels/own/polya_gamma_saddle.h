/* A trial for J = 4 PG(h, 2 c) at any whole h from 2 on, whose cost does not grow with h.
 *
 * J has the Laplace transform (cosh c / cosh sqrt(c^2 + 2 s))^h. Windle, Polson and Scott ("Sampling
 * Polya-Gamma random variates: alternate and approximate techniques", 2014) draw from the saddle point
 * approximation to its density. Here that is the first step of the trial, and a second step makes it exact.
 *
 * The trial proposes the saddle point v, not the value, so there is no equation to solve. With w = sqrt(v),
 * which is imaginary for v < 0, let
 *
 *   t = v + pi^2 / 4,     m = tanh(w) / w,     V = t^2 (m - 1 / cosh^2 w) / (4 v),
 *   D = log(cosh w / cosh c) - (v - c^2) m / 2.
 *
 * The value is h m. Let t0 and V0 be t and V at v = c^2. Then y = log(t / t0) has a density proportional to
 * R sqrt(V / V0) exp(-h D), where R is the true density of J over its approximation.
 *
 * The envelope: dD/dy = (1 - e^-y) V, and d(log V)/dy lies between 0 and 1/2. So with H = h V0, the logarithm
 * of sqrt(V / V0) exp(-h D) is at most -H y^2 / 2 for y < 0, and y / 4 - H (y - 1 + e^-y) for y > 0.
 *
 * R lies between 1 - 1 / (12 h), as for a gamma, and 1, as for an inverse Gaussian. So it is needed in at
 * most one trial in 12 h, and is then integrated to full precision. The bounds on R and on the slope of log V
 * were found numerically, and tests/generator/test_polya_gamma.py checks them.
 */
#pragma once
#include "../../math/exp.h"
#include "../../math/hyperbolic.h"
#include "../../math/sincospi.h"
#include "tangent_hat.h"

#define QUARTER_PI_SQUARED 0x1.3bd3cc9be45dep1
#define TWO_PI 0x1.921fb54442d18p2

/* The greatest c for this trial. Then t is outside the next two with a chance below 1e-30. */
#define LARGEST_SADDLE_TILT 32.0
#define LEAST_T 0x1p-10
#define GREATEST_T 0x1p14

/* cosh w is found from its series at w / 2^DOUBLINGS, by doubling the argument. That needs only v, so it
 * serves real, imaginary and complex w alike. */
enum { DOUBLINGS = 8 };
#define SHRINKAGE (1.0 / (1 << 2 * DOUBLINGS))

typedef struct {
    vf64 cosh, mean, curvature; /* cosh w, m and V */
} saddle;

INLINE saddle saddle_at(vf64 v) {
    const vf64 t = v + QUARTER_PI_SQUARED;
    v *= SHRINKAGE;
    /* cosh w = 1 + v f, and sinh(w) / w = 1 + v g. */
    vf64 f = v_cosh_rest(v), g = v_sinh_rest(v);
    for (int i = 0; i < DOUBLINGS; i++) {
        const vf64 cosh = v_fma(v, f, 1.0);
        g = 0.25 * v_fma(g, cosh, f);
        f *= v_fma(0.5, cosh, 0.5);
        v *= 4.0;
    }
    const vf64 cosh = v_fma(v, f, 1.0), sech = 1.0 / cosh, half = 0.5 * t * sech;
    return (saddle){cosh, v_fma(v, g, 1.0) * sech, v_fma(g, cosh, f) * half * half};
}

typedef struct {
    vf64 re, im;
} complex_lanes;

INLINE complex_lanes times(complex_lanes a, complex_lanes b) {
    return (complex_lanes){v_fma(a.re, b.re, -a.im * b.im), v_fma(a.re, b.im, a.im * b.re)};
}

/* cosh sqrt(v). If e = cosh w - 1, then cosh 2w - 1 = e (2 e + 4). */
INLINE complex_lanes cosh_of_root(complex_lanes v) {
    enum { TERMS = sizeof COSH_REST / sizeof(double) };
    v = (complex_lanes){v.re * SHRINKAGE, v.im * SHRINKAGE};
    complex_lanes e = {VF(0.0), VF(0.0)};
    for (int i = TERMS - 1; i >= 0; i--) e = times((complex_lanes){e.re + COSH_REST[i], e.im}, v);
    for (int i = 0; i < DOUBLINGS; i++) e = times(e, (complex_lanes){v_fma(e.re, 2.0, 4.0), 2.0 * e.im});
    return (complex_lanes){e.re + 1.0, e.im};
}

/* R for one trial, by inverting the Laplace transform along the parabola t' = t (1 + i eta)^2, which passes
 * through the saddle point and keeps clear of the poles. With eta = xi / (2 sqrt(h V)),
 *
 *   R = (2 pi)^(-1/2) integral of Re (1 + i eta) (exp(m (t' - t) / 2) cosh w / cosh w')^h d xi.
 *
 * The integrand is close to exp(-xi^2 / 2), so the midpoint rule converges geometrically. The lanes are its
 * nodes. They are summed in order afterwards, so that the vector's width cannot show. */
RARE double density_ratio(uint32_t h, double v, double cosh, double mean, double curvature) {
    enum { NODES = 32 };
    const double step = 0.375, t = v + QUARTER_PI_SQUARED;
    const vf64 eta_step = 0.5 * step / v_sqrt(VF(h * curvature));
    double terms[NODES], sum = 0;
    for (int first = 0; first < NODES; first += LANES) {
        const vf64 eta = (v_iota() + (first + 0.5)) * eta_step;
        const complex_lanes shift = {-t * eta * eta, 2 * t * eta}; /* t' - t */
        const complex_lanes there = cosh_of_root((complex_lanes){v + shift.re, shift.im});
        const vf64 size =
            v_exp(0.5 * mean * shift.re) * cosh / v_fma(there.re, there.re, there.im * there.im);
        complex_lanes turn, term = {VF(1.0), eta};
        v_sincos2pi(0.5 / TWO_PI * mean * shift.im, &turn.im, &turn.re);
        complex_lanes base = times(turn, (complex_lanes){size * there.re, -size * there.im});
        for (uint32_t power = h; power; power >>= 1) {
            if (power & 1) term = times(term, base);
            base = times(base, base);
        }
        v_store(terms + first, term.re);
    }
    for (int i = NODES - 1; i >= 0; i--) sum += terms[i];
    return sum * step * 0x1.9884533d43651p-1; /* sqrt(2 / pi), which counts both halves of the parabola */
}

/* Offsets of the constants. LOG_TOP is the logarithm of sqrt(V0) times the height of the envelope's top. */
enum { TILT_SQUARED = HAT_CONSTANTS, SECH_OF_TILT, LOG_TOP, SADDLE_CONSTANTS };

RARE void prepare_saddle(vf64 h, vf64 c, vf64 *k) {
    c = v_min(LARGEST_SADDLE_TILT, c);
    k[TILT_SQUARED] = c * c;
    const saddle centre = saddle_at(k[TILT_SQUARED]);
    const vf64 precision = h * centre.curvature, variance = 1.0 / precision; /* H and 1 / H */
    const vf64 top = variance * (1.0 / 30); /* no less than the greatest value of the bound for y > 0 */
    const vf64 left = v_sqrt(2.0 * variance), right = v_fma(0.75, variance, left), fall = v_expm1(-right);
    prepare_hat(
        (tangent){left, top + 1.0, precision * left},
        (tangent){right, v_fma(precision, right + fall, top - 0.25 * right), -precision * fall - 0.25}, k);
    k[SECH_OF_TILT] = 1.0 / centre.cosh;
    k[LOG_TOP] = v_fma(0.5, v_log(centre.curvature), top);
}

/* Proposes J from the uniform `position`, and tests it with u. Only the `wanted` lanes are right. */
RARE vmask saddle_trial(vf64 position, vf64 u, vf64 h, const vf64 *k, vmask wanted, vf64 *x) {
    vf64 log_hat;
    const vf64 t = (k[TILT_SQUARED] + QUARTER_PI_SQUARED) * v_exp(hat_quantile(position, k, &log_hat));
    const vf64 v = v_clamp(t, LEAST_T, GREATEST_T) - QUARTER_PI_SQUARED;
    const saddle at = saddle_at(v);
    *x = h * at.mean;
    const vf64 deviance = v_fma(-0.5 * at.mean, v - k[TILT_SQUARED], v_log(at.cosh * k[SECH_OF_TILT]));
    /* The trial is accepted if R is at least this. */
    const vf64 needed = u * v_exp(v_fma(h, deviance, log_hat + k[LOG_TOP])) / v_sqrt(at.curvature);
    const vmask possible = wanted & v_le(needed, 1.0) & v_gt(t, LEAST_T) & v_lt(t, GREATEST_T);
    vf64 ratio = 1.0 - 1.0 / (12.0 * h);
    for (unsigned unsure = v_bits(possible & v_gt(needed, ratio)); unsure; unsure &= unsure - 1) {
        const int i = __builtin_ctz(unsure);
        ratio[i] = density_ratio(h[i], v[i], at.cosh[i], at.mean[i], at.curvature[i]);
    }
    return possible & v_le(needed, ratio);
}
