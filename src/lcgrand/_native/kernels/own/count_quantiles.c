/* The Poisson and binomial of the fast mode and of keyed streams: inversion of one uniform, for any
 * parameters.
 *
 * Below a mean of 32 the probabilities are summed from 0. From there on the count is a polynomial in the
 * normal quantile z, rounded: the Cornish-Fisher expansion, with Sheppard's corrections to the cumulants for
 * the lattice. Giles expands the Poisson quantile about z too ("Algorithm 955", 2016), and checks close calls
 * exactly; here enough terms are kept for every step of the cdf to be within 5e-10 of its place.
 * A binomial counts the rarer of its outcomes. A Poisson is the limit where that has no chance.
 *
 * That is enough for 32-bit uniforms. With longer ones, the far tails and the series' close calls are settled
 * by count_sums.h, which happens to less than one value in 500.
 */
#define INTERLEAVED 2
#include "../../math/count_expansion.h"
#include "../../math/exp.h"
#include "count_sums.h"
#include "tabulated.h"

/* The means fall into bands, each with its method. Two bands search, since a vector goes on until its last
 * lane has ended. A series' order is the last power of 1 / deviation that it keeps, plus 1. */
enum { BANDS = 5, SEARCH = 0, LONG_ORDER = COUNT_EXPANSION_ORDER };
static const double BAND_STARTS[BANDS + 1] = {0, 10, 32, 100, 512, INFINITE};
static const int BAND_ORDERS[BANDS] = {SEARCH, SEARCH, LONG_ORDER, 6, 4};

typedef struct {
    vf64 n, p;            /* n is an integer in a double's bits, and p is at most 1/2 */
    vf64 mean, mean_rest; /* the mean is their sum */
    vmask flipped;        /* whether p is the chance of failure */
} count_law;

INLINE count_law law_at(const lcg_block *block, bool binomial, bool varying, size_t at) {
    const vf64 first = load_param(block, 0, varying, at);
    if (!binomial) return (count_law){.mean = first};
    const vf64 chance = load_param(block, 1, varying, at), p = v_min(chance, 1.0 - chance);
    /* Without its low 11 bits n is an exact double, so FMA recovers what the product lost. */
    const vf64 high = v_from_uint((vu64)first & ~0x7ffull),
               low = (vf64)(((vu64)first & 0x7ff) | (vu64)VF(0x1p52)) - 0x1p52;
    const vf64 mean = (high + low) * p;
    return (count_law){first, p, mean, v_fma(low, p, v_fma(high, p, -mean)), v_gt(chance, 0.5)};
}

/* The kth probability is power / k!, and each step multiplies the power by rate - k slope. */
typedef struct {
    vf64 power, rate, slope;
} count_terms;

INLINE count_terms terms_of(count_law law, bool binomial) {
    if (!binomial) return (count_terms){.power = v_exp(-law.mean), .rate = law.mean};
    const vf64 inverse = 1.0 / (1.0 - law.p);
    return (count_terms){v_exp(v_from_uint((vu64)law.n) * v_log1m(law.p)), law.mean * inverse,
                         law.p * inverse};
}

enum { ABREAST = IN_FLIGHT < 4 ? IN_FLIGHT : 4, STEPS_AT_ONCE = 4 };

/* For each lane, how many cumulative probabilities are at most u. */
INLINE void search_counts(const count_terms *terms, bool binomial, const vf64 *u, vu64 *found) {
    vf64 power[ABREAST], rest[ABREAST]; /* `rest` is u less the probabilities so far */
    vu64 beyond[ABREAST];               /* the steps that found it negative, counted by its sign bit */
    UNROLLED (j, ABREAST) power[j] = terms[j].power, rest[j] = u[j], beyond[j] = (vu64){0};
    uint64_t k = 0;
    for (bool more = true; more && k < sizeof INVERSE_FACTORIAL / sizeof(double); k += STEPS_AT_ONCE) {
        UNROLLED (step, STEPS_AT_ONCE)
            UNROLLED (j, ABREAST) {
                rest[j] = v_fma(power[j], -INVERSE_FACTORIAL[k + step], rest[j]);
                beyond[j] += (vu64)rest[j] >> 63;
                power[j] *=
                    binomial ? v_fma(terms[j].slope, -(double)(int)(k + step), terms[j].rate) : terms[j].rate;
            }
        vf64 greatest = rest[0];
        UNROLLED (j, ABREAST) greatest = v_max(greatest, rest[j]);
        more = v_any(v_ge(greatest, 0.0));
    }
    UNROLLED (j, ABREAST) found[j] = k - beyond[j];
}

/* count - mean = deviation z odd(y) + skew (constant + z^2 even(y)), where y = z^2 / variance. */
typedef struct {
    vf64 deviation, inverse_variance, skew;
    vf64 constant, odd[LONG_ORDER / 2 + 1], even[LONG_ORDER / 2];
} count_series;

/* The coefficient of z^power, less its leading factors: a polynomial in 1 / variance and skew^2. */
INLINE vf64 series_term(const count_series *s, bool binomial, int order, int power) {
    const int first_order = power ? power - 1 : 1, last = (order - first_order) / 2;
    vf64 sum = {0};
    UNROLLED (i, last + 1) {
        const int n = last - i, terms = first_order / 2 + n + 1;
        vf64 term = binomial ? v_horner(s->skew * s->skew, BINOMIAL_EXPANSION[power][n], terms)
                             : VF(POISSON_EXPANSION[power][n]);
        sum = i ? v_fma(sum, s->inverse_variance, term) : term;
    }
    return sum;
}

INLINE void expand(count_law law, bool binomial, int order, count_series *s) {
    const vf64 variance = binomial ? law.mean * (1.0 - law.p) : law.mean;
    s->deviation = v_sqrt(variance), s->inverse_variance = 1.0 / variance, s->skew = 1.0 - 2.0 * law.p;
    s->constant = series_term(s, binomial, order, 0);
    UNROLLED (m, order / 2 + 1) s->odd[m] = series_term(s, binomial, order, 2 * m + 1);
    UNROLLED (m, order / 2) s->even[m] = series_term(s, binomial, order, 2 * m + 2);
}

INLINE vf64 distance_from_mean(const count_series *s, int order, vf64 z) {
    const vf64 square = z * z, y = square * s->inverse_variance;
    vf64 odd = s->odd[order / 2], even = s->even[order / 2 - 1];
    UNROLLED (m, order / 2) odd = v_fma(odd, y, s->odd[order / 2 - 1 - m]);
    UNROLLED (m, order / 2 - 1) even = v_fma(even, y, s->even[order / 2 - 2 - m]);
    return v_fma(s->deviation * z, odd, s->skew * v_fma(square, even, s->constant));
}

/* The integer nearest to mean + distance. The mean's whole part is set aside, as it may pass 2^53. */
INLINE vu64 rounded_count(count_law law, vf64 distance) {
    const vf64 whole = v_floor(law.mean);
    return v_to_int(whole) + v_small_to_int(distance + ((law.mean - whole) + law.mean_rest));
}

/* Counting failures mirrors u, so that a value still rises with it. */
INLINE vf64 mirrored(count_law law, bool binomial, vf64 x, vf64 mirror) {
    return binomial ? v_select(law.flipped, mirror, x) : x;
}
INLINE vf64 successes(count_law law, bool binomial, vu64 rarer) {
    return mirrored(law, binomial, (vf64)rarer, (vf64)((vu64)law.n - rarer));
}

/* Beyond this, the search's roundings and the series' error grow large beside the probabilities. */
#define FAR_TAIL 0x1p-20
/* From this variance on, the series is within 1e-9 of a count even in the farthest tail. */
#define SURE_VARIANCE 0x1p20

/* Replaces the values of the doubtful lanes, for the rows from `at` on. */
RARE void settle(const lcg_block *block, bool binomial, size_t at, unsigned doubtful) {
    const count_law law = law_at(block, binomial, block->varying, at);
    for (; doubtful; doubtful &= doubtful - 1) {
        const int lane = __builtin_ctz(doubtful);
        if (at + lane >= block->count) return;
        const bool flipped = v_bits(law.flipped) >> lane & 1;
        const uint64_t n = ((vu64)law.n)[lane];
        const double u = block->input[at + lane], p = law.p[lane];
        const count_ratios ratios = {law.mean[lane], (int64_t)n, p / (1 - p), binomial};
        const uint64_t rarer = summed_quantile(ratios, u < 0.5 ? u : 1 - u, (u >= 0.5) != flipped);
        const uint64_t value = flipped ? n - rarer : rarer;
        memcpy(block->out + at + lane, &value, sizeof value);
    }
}

/* Whether the series might round to the wrong count. Short of the far tails, its error is below 2^-10 of a
 * count, and below 64 / variance^2. */
INLINE vmask is_doubtful(count_law law, const count_series *s, vf64 u, vf64 distance) {
    const vf64 x = distance + ((law.mean - v_floor(law.mean)) + law.mean_rest);
    const vf64 margin = v_min(0x1p-10, 64.0 * s->inverse_variance * s->inverse_variance);
    const vmask close = v_lt(v_abs(x - v_floor(x) - 0.5), margin);
    return (close | v_lt(v_min(u, 1.0 - u), FAR_TAIL)) & v_gt(s->inverse_variance, 1 / SURE_VARIANCE);
}

INLINE void by_search(const lcg_block *block, bool binomial, bool varying) {
    count_law laws[ABREAST];
    count_terms terms[ABREAST];
    if (!varying)
        UNROLLED (j, ABREAST)
            laws[j] = law_at(block, binomial, false, 0), terms[j] = terms_of(laws[j], binomial);
    for (size_t i = 0; i < block->count; i += ABREAST * LANES) {
        vf64 u[ABREAST];
        vu64 found[ABREAST];
        UNROLLED (j, ABREAST) {
            if (varying)
                laws[j] = law_at(block, binomial, true, i + j * LANES),
                terms[j] = terms_of(laws[j], binomial);
            u[j] = v_load(block->input + i + j * LANES), u[j] = mirrored(laws[j], binomial, u[j], 1.0 - u[j]);
        }
        search_counts(terms, binomial, u, found);
        UNROLLED (j, ABREAST) v_store(block->out + i + j * LANES, successes(laws[j], binomial, found[j]));
        if (block->fast) continue;
        vf64 greatest = u[0];
        UNROLLED (j, ABREAST) greatest = v_max(greatest, u[j]);
        if (rarely(v_any(v_gt(greatest, 1 - FAR_TAIL))))
            UNROLLED (j, ABREAST) settle(block, binomial, i + j * LANES, v_bits(v_gt(u[j], 1 - FAR_TAIL)));
    }
}

INLINE void by_series(const lcg_block *block, bool binomial, bool varying, int order) {
    const size_t count = block->count;
    const bool fast = block->fast;
    double *out = block->out, *normals = fast ? block->input : out; /* `settle` needs the uniforms */
    normals_of(block, block->input, normals);
    count_law law;
    count_series series;
    if (!varying) law = law_at(block, binomial, false, 0), expand(law, binomial, order, &series);
    for (size_t i = 0; i < count; i += LANES) {
        if (varying) law = law_at(block, binomial, true, i), expand(law, binomial, order, &series);
        const vf64 z = v_load(normals + i);
        const vf64 distance = distance_from_mean(&series, order, mirrored(law, binomial, z, -z));
        v_store(out + i, successes(law, binomial, rounded_count(law, distance)));
        if (fast) continue;
        const unsigned doubtful = v_bits(is_doubtful(law, &series, v_load(block->input + i), distance));
        if (rarely(doubtful)) settle(block, binomial, i, doubtful);
    }
}

/* For a block whose means all lie in the band. */
INLINE void invert_band(const lcg_block *block, bool binomial, bool varying, int band) {
    if (BAND_ORDERS[band] == SEARCH) return by_search(block, binomial, varying);
    UNROLLED (each, BANDS)
        if (BAND_ORDERS[each] != SEARCH && each == band)
            by_series(block, binomial, varying, BAND_ORDERS[each]);
}

INLINE vmask is_in_band(vf64 mean, int band) {
    return v_ge(mean, BAND_STARTS[band]) & v_lt(mean, BAND_STARTS[band + 1]);
}

INLINE size_t with_scalars(const lcg_block *block, bool binomial) {
    const vf64 mean = law_at(block, binomial, false, 0).mean;
    int band = 0;
    while (mean[0] >= BAND_STARTS[band + 1]) band++;
    invert_band(block, binomial, false, band);
    return block->count;
}

/* The rows of each band are packed together, so that none pays for another's method. */
INLINE size_t with_arrays(const lcg_block *block, bool binomial) {
    enum { ROOM = LCG_VARYING_BLOCK + LCG_PAD };
    const size_t count = block->count;
    double means[ROOM], u[ROOM], params[2][ROOM], values[ROOM];
    uint64_t rows[ROOM];
    vf64 least = VF(INFINITE), most = VF(0.0);
    for (size_t i = 0; i < count; i += LANES) {
        const vf64 mean = law_at(block, binomial, true, i).mean;
        v_store(means + i, mean), least = v_min(least, mean), most = v_max(most, mean);
    }
    for (int band = 0; band < BANDS; band++) {
        if (!v_any(v_lt(least, BAND_STARTS[band + 1])) || !v_any(v_ge(most, BAND_STARTS[band]))) continue;
        lcg_block part = *block;
        const bool is_mixed = !v_all(is_in_band(least, band) & is_in_band(most, band));
        if (is_mixed) {
            size_t n = 0;
            vu64 row = v_to_int(v_iota());
            for (size_t i = 0; i < count; i += LANES, row += LANES)
                n += v_compress_store(rows + n, (vf64)row, is_in_band(v_load(means + i), band));
            while (n && rows[n - 1] >= count) n--;
            if (!n) continue;
            UNROLLED (j, ABREAST) v_store(rows + n + j * LANES, (vf64)VU(rows[0]));
            for (size_t i = 0; i < ((n + ABREAST * LANES - 1) & -(ABREAST * LANES)); i++) {
                u[i] = block->input[rows[i]];
                UNROLLED (j, 1 + binomial) memcpy(params[j] + i, block->param[j] + rows[i], sizeof(double));
            }
            part.count = n, part.input = u, part.out = values, part.param[0] = params[0],
            part.param[1] = params[1];
        }
        invert_band(&part, binomial, true, band);
        for (size_t i = 0; is_mixed && i < part.count; i++)
            memcpy(block->out + rows[i], values + i, sizeof(double));
    }
    return count;
}

static size_t run_poisson_quantile(const lcg_block *block) {
    return block->varying ? with_arrays(block, false) : with_scalars(block, false);
}
CUSTOM_KERNEL(poisson_quantile, .width = 1, .params = 1);

static size_t run_binomial_quantile(const lcg_block *block) {
    return block->varying ? with_arrays(block, true) : with_scalars(block, true);
}
CUSTOM_KERNEL(binomial_quantile, .width = 1, .params = 2);
