/* Every trial of Marsaglia and Tsang's takes a normal and then a uniform, whether it is accepted or not. So
 * the stream falls into pairs of uniforms, and the pair after each point that the polar method accepts is for
 * the two trials of that point's normals. All the trials of a block can therefore be found before any is
 * decided.
 *
 * The exception is a normal so far below 0 that its trial takes no uniform. A round ends before it.
 */
#include "gamma_rounds.h"
#include "../../math/log.h"
#include "polar.h"

#define EVEN_BITS 0x5555555555555555u

typedef struct {
    size_t spare; /* 1 if the first trial has the normal that was left over, and else 0 */
    size_t count;
    BUFFER(int64_t, points, MOST_GAMMAS / 2); /* which pair each accepted point is */
    BUFFER(double, z, MOST_GAMMAS);
    BUFFER(double, u, MOST_GAMMAS);
} gamma_trials;

/* Lists the accepted points among the first n pairs. The pair after an accepted point is not tried as a
 * point, so in a run of pairs that lie inside the disc, only the first, the third and so on are accepted.
 *
 * Each pair has one bit of a mask. Adding 1 at the start of a run carries through the run and clears it.
 * Doing that only at even bits leaves the runs that start at odd bits. Those keep their odd bits, and the
 * other runs keep their even ones. */
INLINE size_t list_points(const double *pairs, size_t n, bool fused, int64_t *points) {
    size_t count = 0;
    uint64_t is_used = 0; /* whether the next pair follows an accepted point */
    for (size_t first = 0; first < n; first += 64) {
        uint64_t inside = 0;
        for (size_t i = 0; i < least(64, n - first); i += LANES) {
            vf64 x, y;
            inside |= (uint64_t)v_bits(in_disc(load_points(pairs + 2 * (first + i), fused, &x, &y))) << i;
        }
        inside &= ~is_used & (n - first < 64 ? ((uint64_t)1 << (n - first)) - 1 : UINT64_MAX);
        const uint64_t in_odd_runs = inside & (inside + (inside & ~(inside << 1) & EVEN_BITS));
        uint64_t accepted = inside & (in_odd_runs ^ EVEN_BITS);
        is_used = accepted >> 63;
        for (; accepted; accepted &= accepted - 1) points[count++] = first + __builtin_ctzll(accepted);
    }
    return count;
}

/* Finds a few more than `wanted` trials, or as many as a block holds. */
static void find_trials(input_block *block, const lcg_replay_job *job, size_t wanted, gamma_trials *to) {
    const lcg_spare_normal *spare = block->source->spare;
    const size_t had = to->spare = spare->has_normal != 0, n = least(wanted * 5 / 4 + 8, LCG_BLOCK / 2 - 2);
    const double *inputs = make_uniforms(block, had + 2 * (n + 1)), *pairs = inputs + had;
    const size_t count = list_points(pairs, n, job->fused, to->points);
    v_store(to->points + count, VF(0.0));
    BUFFER(double, xs, MOST_GAMMAS / 2);
    BUFFER(double, ys, MOST_GAMMAS / 2);
    BUFFER(double, squares, MOST_GAMMAS / 2);
    BUFFER(double, logs, MOST_GAMMAS / 2);
    to->z[0] = spare->normal, to->u[0] = inputs[0], to->count = had + 2 * count;
    for (size_t i = 0; i < count; i += LANES) {
        vf64 row[4];
        v_load_rows4(pairs, 2, to->points + i, row);
        vf64 x, y, square = to_point(row[0], row[1], job->fused, &x, &y);
        v_store(xs + i, x), v_store(ys + i, y), v_store(squares + i, square);
        store_in_turns(to->u + had + 2 * i, row[2], row[3]);
    }
    UNROLLED (j, 2) v_store(squares + count + j * LANES, VF(0.5));
    libm_logs(job->numpy, squares, count, logs);
    for (size_t i = 0; i < count; i += LANES) {
        const vf64 f = polar_factor(v_load(squares + i), v_load(logs + i));
        store_in_turns(to->z + had + 2 * i, f * v_load(ys + i), f * v_load(xs + i));
    }
    v_store(to->z + to->count, VF(0.0)), v_store(to->u + to->count, VF(0.5));
}

/* Writes each trial's gamma or a GAP, where the even trials have one shape and the odd trials the other. It
 * drops the trials from the first that takes no uniform. */
static void decide_trials(gamma_trials *trials, bool fused, double even, double odd, double *x) {
    const vf64 d = v_zip_low(VF(even), VF(odd)) - 1.0 / 3, c = 1.0 / v_sqrt(9.0 * d);
    const vf64 margin = v_fma(d, 1e-9, 1e-8); /* for the short logarithms, and NumPy's rounding */
    for (size_t i = 0; i < trials->count; i += LANES) {
        const vf64 z = v_load(trials->z + i), u = v_load(trials->u + i), square = z * z;
        const vf64 root = v_multiply_add(fused, c, z, VF(1.0)), cube = root * root * root;
        const vf64 excess = v_short_log(u) - v_fma(d, 1.0 - cube + v_short_log(cube), 0.5 * square);
        const vmask accepted = v_lt(excess, -margin);
        /* NumPy's squeeze must fail too. A uniform of 0 has no short logarithm. */
        const vmask rejected =
            v_gt(excess, margin) & v_gt(u, v_max(0.0, v_fma(-0.0331 * square, square, 1 + 1e-9)));
        v_store(x + i, v_select(accepted, d * cube, GAP));
        for (unsigned rest = ALL_LANES & ~v_bits((accepted | rejected) & v_gt(root, 0.0)); rarely(rest);
             rest &= rest - 1) {
            const int j = __builtin_ctz(rest);
            if (root[j] <= 0) {
                trials->count = least(trials->count, i + j);
                return;
            }
            x[i + j] = accepts_gamma(fused, d[j], z[j], cube[j], u[j]) ? d[j] * cube[j] : GAP;
        }
    }
}

/* Leaves the stream and the spare normal as they are just after a trial. */
static void stop_after(input_block *block, const gamma_trials *trials, size_t trial) {
    const size_t paired = trial - trials->spare;
    const bool leaves_normal = trial >= trials->spare && paired % 2 == 0;
    block->used =
        trials->spare + (trial < trials->spare ? 0 : 2 * trials->points[paired / 2] + 3 + paired % 2);
    block->source->spare->has_normal = leaves_normal;
    block->source->spare->normal = leaves_normal ? trials->z[trial + 1] : 0;
}

size_t make_large_gammas(input_block *block, const lcg_replay_job *job, const double *shapes, size_t in_row,
                         size_t wanted, double *x) {
    const size_t most = least(wanted, MOST_GAMMAS / in_row) * in_row;
    gamma_trials trials;
    find_trials(block, job, most, &trials);
    /* Each rejection changes whether a row's first shape meets the even trials or the odd ones. */
    BUFFER(double, decided[2], MOST_GAMMAS);
    for (size_t j = 0; j < in_row; j++)
        decide_trials(&trials, job->fused, shapes[j], shapes[in_row - 1 - j], decided[j]);
    BUFFER(uint64_t, trial_of, MOST_GAMMAS);
    size_t made = 0, tried = 0;
    while (tried < trials.count && made < most) {
        const vf64 gammas = v_load(decided[(tried - made) & (in_row - 1)] + tried);
        v_store(x + made, gammas), v_store(trial_of + made, (vf64)(v_small_to_int(v_iota()) + tried));
        if (!rarely(!v_all(v_eq(gammas, gammas)) || trials.count - tried < LANES)) {
            made += LANES, tried += LANES;
            continue;
        }
        const size_t run = least(__builtin_ctz(~v_bits(v_eq(gammas, gammas))), trials.count - tried);
        made += run, tried += run + 1;
    }
    const size_t rows = least(made, most) / in_row;
    block->used = 0;
    if (rows) stop_after(block, &trials, trial_of[rows * in_row - 1]);
    UNROLLED (j, 2) v_store(x + rows * in_row + j * LANES, VF(0.5));
    return rows;
}
