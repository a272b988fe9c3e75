/* Best and Fisher's rejection from a wrapped Cauchy ("Efficient simulation of the von Mises distribution",
 * 1979). Vector code gives a cosine for every input, which is good enough to decide a trial. Only a trial
 * that is accepted needs the C library's cosine and arc cosine. */
#include "../../math/sincospi.h"
#include "walks.h"

#define PI 3.14159265358979323846

/* Best and Fisher's r, rounded as NumPy's is. */
INLINE vf64 hat_parameter(bool fused, vf64 kappa) {
    const vf64 tau = 1.0 + v_sqrt(v_multiply_add(fused, 4.0 * kappa, kappa, VF(1.0)));
    const vf64 rho = (tau - v_sqrt(2.0 * tau)) / (2.0 * kappa);
    const vf64 r = v_multiply_add(fused, rho, rho, VF(1.0)) / (2.0 * rho);
    return v_select(v_lt(kappa, 1e-5), 1.0 / kappa + kappa, r);
}

INLINE vf64 uniforms_at(lcg_input input, const input_block *block, size_t place) {
    const vf64 given = v_load(block->inputs + place);
    return input == LCG_WORDS ? v_uniform((vu64)given) : given;
}

/* Returns the uniform of the trial that is accepted. */
INLINE double take_trials(cursor *c, double kappa, double r, const double *cosines) {
    const double top = kappa * (r - 1) * (r + 1);
    while (c->place < c->count) {
        const double y = top / (r + cosines[c->place]), u = take_uniform(c), v = take_uniform(c);
        /* NumPy's y has lost up to 1e-15 kappa (1 + y) to cancellation, and is at least 1/2. */
        const double excess = rough_log(v / y) + y - 1, margin = ROUGH_MARGIN + 1e-8 * y;
        if (excess < -margin) return rarely(v == 0) ? give_up(c) : u;
        if (rarely(excess < margin || v == 0)) break;
    }
    return give_up(c);
}

/* With one concentration for all, the trial at every place can be decided ahead. This replaces each cosine by
 * -1 if its trial is accepted, 1 if it is rejected and 0 if it is in doubt. */
INLINE void decide_trials(lcg_input input, const input_block *block, double kappa, double r,
                          double *cosines) {
    const double top = kappa * (r - 1) * (r + 1);
    for (size_t i = 0; i < block->count; i += LANES) {
        const vf64 y = top / (r + v_load(cosines + i)), v = uniforms_at(input, block, i + 1);
        const vf64 excess = v_short_log(v / y) + y - 1.0, margin = v_fma(y, 1e-8, ROUGH_MARGIN);
        v_store(cosines + i,
                v_select(v_gt(v_abs(excess), margin) & v_gt(v, 0.0), v_flip_sign(VF(1.0), excess), 0.0));
    }
}

INLINE double take_decided(cursor *c, const double *verdicts) {
    while (c->place < c->count && verdicts[c->place] > 0) c->place += 2;
    if (rarely(c->place >= c->count || verdicts[c->place] == 0)) return give_up(c);
    const double u = take_uniform(c);
    c->place++;
    return u;
}

INLINE double wrapped(double angle) {
    double turned = fabs(angle) + PI;
    turned = rarely(turned >= 4 * PI) ? fmod(turned, 2 * PI) : turned - (turned >= 2 * PI) * (2 * PI);
    return (turned - PI) * (1 - 2 * (angle < 0));
}

/* On uniforms, no concentration may be above MOST_KAPPA. */
INLINE size_t walk_on(lcg_input input, input_block *block, const void *state, size_t wanted) {
    walk w;
    BUFFER(double, r, MOST_WALKED);
    BUFFER(double, cosines, LCG_BLOCK);
    double angles[MOST_WALKED], sides[MOST_WALKED];
    uint16_t at[MOST_WALKED];
    size_t count = 0;
    start_walk(&w, block, state, wanted, input);
    const bool fused = w.job->fused;
    FOR_SET_UP (&w, i) v_store(r + i, hat_parameter(fused, v_param(&w, 1, i)));
    const bool has_trials = w.mask || param_now(&w, 1) <= MOST_KAPPA;
    for (size_t i = 0; has_trials && i < block->count; i += LANES)
        v_store(cosines + i, v_cos2pi(0.5 * uniforms_at(input, block, i)));
    const bool is_decided = LANES > 1 && has_trials && lcg_entry_count(w.job->param + 1) == 1;
    if (is_decided) decide_trials(input, block, param_now(&w, 1), r[0], cosines);
    FOR_STEPS (&w, c, input) {
        const double kappa = param_now(&w, 1);
        if (kappa < LEAST_KAPPA) {
            w.x[w.made] = PI * (2 * take_uniform(&c) - 1);
        } else if (input == LCG_WORDS && kappa > MOST_KAPPA) {
            double x = multiply_add(fused, sqrt(1 / kappa), take_normal(&c), param_now(&w, 0));
            if (x < -PI) x += 2 * PI;
            w.x[w.made] = x > PI ? x - 2 * PI : x;
        } else {
            angles[count] = PI * (is_decided ? take_decided(&c, cosines)
                                             : take_trials(&c, kappa, r[w.made & w.mask], cosines));
            sides[count] = take_uniform(&c) - 0.5;
            at[count++] = w.made;
        }
    }
    for (size_t j = 0; j < count; j++) angles[j] = cos(angles[j]);
    for (size_t j = 0; j < count; j++) {
        const double hat = r[at[j] & w.mask];
        angles[j] = multiply_add(fused, hat, angles[j], 1) / (hat + angles[j]);
    }
    for (size_t j = 0; j < count; j++) angles[j] = acos(angles[j]);
    for (size_t j = 0; j < count; j++)
        w.x[at[j]] = wrapped(copysign(angles[j], sides[j]) + w.param[0][at[j]]);
    return end_walk(&w);
}

/* For a scalar concentration below LEAST_KAPPA. */
static size_t flat_walk(input_block *block, const void *state, size_t wanted) {
    walk w;
    const double *u = start_formula(&w, block, state, wanted);
    FOR_MADE (&w, i) v_store(w.x + i, PI * (2.0 * v_load(u + i) - 1.0));
    return end_walk(&w);
}

INLINE bool is_flat(const void *state) {
    const lcg_operand *kappa = ((const walk_state *)state)->job->param + 1;
    return lcg_entry_count(kappa) == 1 && kappa->data->real < LEAST_KAPPA;
}

static size_t vonmises_walk(input_block *block, const void *state, size_t wanted) {
    return is_flat(state) ? flat_walk(block, state, wanted) : walk_on(LCG_WORDS, block, state, wanted);
}
WALK_TASK(extern, vonmises)

static size_t vonmises_on_uniforms_walk(input_block *block, const void *state, size_t wanted) {
    return is_flat(state) ? flat_walk(block, state, wanted) : walk_on(LCG_UNIFORMS, block, state, wanted);
}
WALK_TASK(extern, vonmises_on_uniforms)

static lcg_number numpy_vonmises(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->vonmises(call->bitgen, p[0].real, p[1].real));
}
ALGORITHM(numpy_vonmises, 2, walk_vonmises, arrange_on_words);
