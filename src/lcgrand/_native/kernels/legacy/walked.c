/* RandomState's von Mises, Zipf and logarithmic series. They differ from the Generator's only in rounding and
 * at extreme parameters, so they share its walks. The functions here make the values that are in doubt. */
#include "../numpy/walks.h"

#define PI 3.14159265358979323846

static lcg_number legacy_vonmises(lcg_call *call, const lcg_number *p) {
    const double mu = p[0].real, kappa = p[1].real;
    const bool fused = call->fused;
    if (kappa < LEAST_KAPPA) return real(PI * (2 * next_uniform(call->bitgen) - 1));
    const double tau = 1 + sqrt(multiply_add(fused, 4 * kappa, kappa, 1));
    const double rho = (tau - sqrt(2 * tau)) / (2 * kappa);
    const double r = kappa < 1e-5 ? 1 / kappa + kappa : multiply_add(fused, rho, rho, 1) / (2 * rho);
    double cosine, y, v;
    do {
        const double z = cos(PI * next_uniform(call->bitgen));
        cosine = multiply_add(fused, r, z, 1) / (r + z);
        y = kappa * (r - cosine), v = next_uniform(call->bitgen);
    } while (!(multiply_add(fused, y, 2 - y, -v) >= 0 || log(y / v) + 1 - y >= 0));
    const double angle = (next_uniform(call->bitgen) < 0.5 ? -acos(cosine) : acos(cosine)) + mu;
    const double turned = fmod(fabs(angle) + PI, 2 * PI) - PI;
    return real(angle < 0 ? -turned : turned);
}

static bool arrange_vonmises(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    return arrange_on_uniforms(plan, source, job) && plan->range[1].greatest <= MOST_KAPPA;
}
ALGORITHM(legacy_vonmises, 2, walk_vonmises_on_uniforms, arrange_vonmises);

static lcg_number legacy_logseries(lcg_call *call, const lcg_number *p) {
    while (true) {
        const double v = next_uniform(call->bitgen);
        if (v >= p[0].real) return whole(1);
        const double q = 1 - exp(log(1 - p[0].real) * next_uniform(call->bitgen));
        if (v > q * q) return whole(v >= q ? 1 : 2);
        const double count = floor(1 + log(v) / log(q));
        if (v != 0 && count >= 1) return whole(count);
    }
}

static bool arrange_counts(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->form = LCG_AS_INT64;
    return arrange_on_uniforms(plan, source, job);
}

/* Nearer to 1, a count may be too large for a walk's doubles. */
static bool arrange_logseries(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    return arrange_counts(plan, source, job) && plan->range[0].greatest < 1 - 1e-12;
}
ALGORITHM(legacy_logseries, 1, walk_logseries, arrange_logseries);

static lcg_number legacy_zipf(lcg_call *call, const lcg_number *p) {
    const double shape = p[0].real - 1, at_one = pow(2, shape);
    while (true) {
        const double k = floor(pow(1 - next_uniform(call->bitgen), -1 / shape)),
                     v = next_uniform(call->bitgen);
        if (!(1 <= k && k < 0x1p63)) continue;
        const double ratio = pow(1 + 1 / k, shape);
        if (v * k * (ratio - 1) / (at_one - 1) <= ratio / at_one) return whole(k);
    }
}

static bool arrange_zipf(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    static lcg_installed uncut; /* as in NumPy 1.26 */
    job->numpy = &uncut;
    return arrange_counts(plan, source, job) && plan->range[0].greatest < MOST_ZIPF_EXPONENT;
}
ALGORITHM(legacy_zipf, 1, walk_zipf, arrange_zipf);
