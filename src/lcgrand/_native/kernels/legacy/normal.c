/* RandomState's normals, by Marsaglia's polar method, and the distributions made from them alone. */
#include "polar.h"
#include "reader.h"

void fill_polar_table(polar_table *table, const double *block, size_t count, size_t place, bool fused) {
    BUFFER(double, at_place, LCG_BLOCK);
    BUFFER(uint64_t, steps, LCG_BLOCK);
    for (size_t i = place / LANES * LANES; i < count; i += LANES) {
        vf64 x, y, square = to_point(v_load(block + i), v_load(block + i + 1), fused, &x, &y);
        v_store(at_place + i, square);
        v_store(steps + i,
                v_select(in_disc(square), (vf64)VU(2 + (uint64_t)table->gap), (vf64)VU((uint64_t)2)));
        v_store(table->factor + i, v_select(in_disc(square), 0.0, GAP));
    }
    BUFFER(double, squares, LCG_BLOCK / 2);
    BUFFER(double, factors, LCG_BLOCK / 2);
    uint16_t places[LCG_BLOCK / 2 + 1];
    size_t n = 0;
    memset(table->rejected, 0, count * sizeof *table->rejected);
    for (size_t start = place; place + 1 < count;) {
        places[n] = place, squares[n] = at_place[place], table->rejected[start] = place - start;
        const size_t accepted = table->factor[place] == 0;
        n += accepted, place += steps[place], start += (place - start) & -accepted;
    }
    UNROLLED (j, 2) v_store(squares + n + j * LANES, VF(0.5));
    libm_logs(table->numpy, squares, n, factors);
    for (size_t i = 0; i < n; i += LANES)
        v_store(factors + i, polar_factor(v_load(squares + i), v_load(factors + i)));
    for (size_t i = 0; i < n; i++) table->factor[places[i]] = factors[i];
}

/* How many of the trials it takes to accept `wanted`, given how many of all `trials` were accepted. */
static size_t trials_needed(const double *pairs, bool fused, size_t trials, size_t accepted, size_t wanted) {
    for (; trials; trials--) {
        const double x = 2 * pairs[2 * trials - 2] - 1, y = 2 * pairs[2 * trials - 1] - 1;
        const double square = multiply_add(fused, x, x, y * y);
        const bool inside = square < 1 && square > 0;
        if (inside && accepted == wanted) break;
        accepted -= inside;
    }
    return trials;
}

/* Every trial takes two uniforms, so the accepted ones can be packed together before any logarithm. */
INLINE size_t polar_round(input_block *block, const lcg_replay_job *job, size_t wanted, bool fused) {
    enum { MOST = LCG_BLOCK / 2 - 1 };
    lcg_spare_normal *spare = block->source->spare;
    const size_t had = spare->has_normal != 0, pairs_wanted = least((wanted - had + 1) / 2, MOST);
    /* About 79% are accepted, so these nearly always finish a short call. */
    const size_t trials = pairs_wanted ? least(pairs_wanted * 3 / 2 + 4, MOST) : 0;
    const double *pairs = make_uniforms(block, 2 * trials);
    BUFFER(double, xs, MOST);
    BUFFER(double, ys, MOST);
    BUFFER(double, squares, MOST);
    BUFFER(double, logs, MOST);
    BUFFER(double, normals, LCG_BLOCK);
    size_t accepted = 0;
    for (size_t i = 0; i < trials; i += LANES) { /* the padding's zeros are corners, which are rejected */
        vf64 x, y, square = load_points(pairs + 2 * i, fused, &x, &y);
        const vmask inside = in_disc(square);
        v_compress_store(xs + accepted, x, inside), v_compress_store(ys + accepted, y, inside);
        accepted += v_compress_store(squares + accepted, square, inside);
    }
    block->used =
        2 * (accepted < pairs_wanted ? trials : trials_needed(pairs, fused, trials, accepted, pairs_wanted));
    accepted = least(accepted, pairs_wanted);
    UNROLLED (j, 2) v_store(squares + accepted + j * LANES, VF(0.5));
    libm_logs(job->numpy, squares, accepted, logs);
    normals[0] = spare->normal;
    for (size_t i = 0; i < accepted; i += LANES) {
        const vf64 f = polar_factor(v_load(squares + i), v_load(logs + i));
        store_in_turns(normals + had + 2 * i, f * v_load(ys + i), f * v_load(xs + i));
    }
    const size_t made = had + 2 * accepted;
    if (made) spare->has_normal = made > wanted, spare->normal = made > wanted ? normals[wanted] : 0;
    return deliver_values(job, normals, least(made, wanted));
}

static size_t run_round(input_block *block, const void *context, size_t wanted) {
    const lcg_replay_job *job = context;
    return job->fused ? polar_round(block, job, wanted, true) : polar_round(block, job, wanted, false);
}

static lcg_outcome replay(lcg_source *source, lcg_progress *job) {
    return run_rounds(source, job, USUAL_ROUNDS, run_round, job);
}

static bool arrange(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    if (plan->method->params) take_loc_and_scale(plan, job);
    return true;
}

static bool arrange_lognormal(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->form = LCG_AS_EXP;
    return arrange(plan, source, job);
}

INLINE lcg_number read_standard_normal(reader *from, const lcg_number *p) { return real(read_normal(from)); }

static lcg_number legacy_standard_normal(lcg_call *call, const lcg_number *p) {
    return one_value(call, p, read_standard_normal);
}
ALGORITHM(legacy_standard_normal, 0, replay, arrange);

static lcg_number legacy_normal(lcg_call *call, const lcg_number *p) {
    return real(multiply_add(call->fused, p[1].real, legacy_standard_normal(call, p).real, p[0].real));
}
ALGORITHM(legacy_normal, 2, replay, arrange);

static lcg_number legacy_lognormal(lcg_call *call, const lcg_number *p) {
    return real(exp(legacy_normal(call, p).real));
}
ALGORITHM(legacy_lognormal, 2, replay, arrange_lognormal);

INLINE lcg_number read_legacy_cauchy(reader *from, const lcg_number *p) {
    const double top = read_normal(from);
    return real(top / read_normal(from));
}
READING_ALGORITHM(legacy_cauchy, 0);

/* Michael, Schucany and Haas's method (1976): a uniform picks one of two roots. */
INLINE lcg_number read_legacy_wald(reader *from, const lcg_number *p) {
    const double mean = p[0].real, scale = p[1].real, z = read_normal(from), y = mean * z * z;
    const double root = sqrt(multiply_add(from->fused, 4 * scale, y, y * y));
    const double x = multiply_add(from->fused, mean / (2 * scale), y - root, mean);
    return real(read_uniform(from) <= mean / (mean + x) ? x : mean * mean / x);
}
READING_ALGORITHM(legacy_wald, 2);
