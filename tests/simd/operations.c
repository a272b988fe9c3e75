/* Compares each operation in _native/simd with plain scalar C, on the back end that this is compiled for.
 *
 * It prints the name of each operation that it tests, and tools/check_backends.py fails if one is missing.
 */
#include "harness.h"
#ifndef INTERLEAVED
#include "simd/floats.h"
#endif

enum { ROUNDS = 2000 };

/* The inputs, which are new in each round. `chosen` has a bit for each lane, and `mask` is made from it. */
static vf64 x, y, z;
static vu64 a, b, c;
static unsigned chosen;
static vmask mask;

static void draw_inputs(void) {
    FILL(x, any_double());
    FILL(y, any_double());
    FILL(z, any_double());
    FILL(a, any_word());
    FILL(b, below(8) ? any_word() : a[i]);
    FILL(c, any_word());
    /* Counting through the masks meets each of them, for up to eight lanes. */
    chosen = (current_round < 256 ? (unsigned)~current_round : (unsigned)random_bits()) & ALL_LANES;
    vf64 signs = {0};
    FILL(signs, chosen >> i & 1 ? -1 : 1);
    mask = v_lt(signs, 0.0);
}

static void comparisons(void) {
    expect("v_bits", 0, v_bits(mask), chosen);
    expect("v_any", 0, v_any(mask), chosen != 0);
    expect("v_all", 0, v_all(mask), __builtin_popcount(chosen) == LANES);
    CHECK_MASK(v_lt, (x, y), x[i] < y[i]);
    CHECK_MASK(v_le, (x, y), x[i] <= y[i]);
    CHECK_MASK(v_eq, (x, y), x[i] == y[i]);
    CHECK_MASK(v_gt, (x, y), x[i] > y[i]);
    CHECK_MASK(v_ge, (x, y), x[i] >= y[i]);
    CHECK_MASK(v_lt_signed, ((vi64)a, (vi64)b), (int64_t)a[i] < (int64_t)b[i]);
    CHECK_MASK(v_lt_unsigned, (a, b), a[i] < b[i]);
    CHECK_BITS(v_select, (mask, (vf64)a, (vf64)b), chosen >> i & 1 ? a[i] : b[i]);
    CHECK_NUMBERS(v_select, (mask, -0.0, y), chosen >> i & 1 ? -0.0 : y[i]);
    CHECK_NUMBERS(v_min, (x, y), x[i] < y[i] ? x[i] : y[i]);
    CHECK_NUMBERS(v_max, (x, y), x[i] > y[i] ? x[i] : y[i]);
    CHECK_NUMBERS(v_clamp, (z, -1.0, 1.5), z[i] < -1 ? -1 : z[i] > 1.5 ? 1.5 : z[i]);
}

/* Not every C library's fma is exact, so the reference is a sum of 128-bit integers. */
static void fused_multiply_add(void) {
    vf64 p = {0}, q = {0}, r = {0};
    FILL(p, (int64_t)any_word() >> 11);
    FILL(q, (int64_t)any_word() >> 11);
    FILL(r, below(2) ? 1 - p[i] * q[i] : ldexp((int64_t)any_word() >> 11 | 1, current_round % 60));
    FILL(r, r[i] == 0 ? 1 : r[i]); /* integers cannot show the sign of a zero */
    CHECK_NUMBERS(v_fma, (p, q, r), (double)((__int128)p[i] * (__int128)q[i] + (__int128)r[i]));
    CHECK_NUMBERS(v_fma, (x, 1.0, y), x[i] + y[i]);
    CHECK_NUMBERS(v_fma, (x, y, -0.0), x[i] * y[i]);
}

static void arithmetic(void) {
    static const double terms[] = {3, -5, 7, 2};
    vf64 p = {0}, k = {0};
    CHECK_NUMBERS(v_sqrt, (x), sqrt(x[i]));
    CHECK_NUMBERS(v_floor, (x), floor(x[i]));
    CHECK_NUMBERS(v_abs, (x), fabs(x[i]));
    CHECK_NUMBERS(v_flip_sign, (x, y), signbit(y[i]) ? -x[i] : x[i]);
    CHECK_NUMBERS(v_iota, (), i);
    FILL(p, isnormal(x[i]) ? fabs(x[i]) : DBL_MIN);
    CHECK_NUMBERS(v_exponent, (p), ilogb(p[i]));
    FILL(p, 0.5 + (random_bits() >> 11) * 0x1.8p-53);
    FILL(k, below(2) ? below(3999) - 1999.0 : below(60) - 1080.0); /* the second kind are subnormal */
    CHECK_NUMBERS(v_ldexp, (p, k), (double)ldexpl(p[i], k[i]));
    CHECK_NUMBERS(v_poly, (k, terms), 3 - 5 * k[i] + 7 * k[i] * k[i] + 2 * k[i] * k[i] * k[i]);
    CHECK_NUMBERS(v_horner, (k, terms, 2), 3 - 5 * k[i]);
}

static void conversions(void) {
    CHECK_BITS(v_count, (a, mask), a[i] + (chosen >> i & 1));
    CHECK_NUMBERS(v_from_small, (a >> 12), (double)(a[i] >> 12));
    vf64 p = {0};
    CHECK_NUMBERS(v_from_uint, (a), (double)a[i]);
    FILL(p, fmin((int64_t)a[i], 0x1p63 - 1024));
    CHECK_BITS(v_to_int, (p), (int64_t)p[i]);
    FILL(p, ((int64_t)a[i] >> 11) / 4.0);
    CHECK_BITS(v_small_to_int, (p), (int64_t)rint(p[i]));
}

/* Element n of the sequence a, b, and of the sequence a[0], b[0], a[1], b[1], ... */
static uint64_t in_turn(int n) { return n < LANES ? a[n % LANES] : b[n % LANES]; }
static uint64_t zipped(int n) { return n % 2 ? b[n / 2] : a[n / 2]; }

/* Element `which` of the pair that lane i is in, from a for an even i and from b for an odd one. */
static uint64_t transposed(int i, int which) {
    return LANES == 1 ? zipped(which) : zipped(2 * (i - i % 2 + which) + i % 2);
}

static void permutations(void) {
    CHECK_BITS(v_evens, ((vf64)a, (vf64)b), in_turn(2 * i));
    CHECK_BITS(v_odds, ((vf64)a, (vf64)b), in_turn(2 * i + 1));
    CHECK_BITS(v_zip_low, ((vf64)a, (vf64)b), zipped(i));
    CHECK_BITS(v_zip_high, ((vf64)a, (vf64)b), zipped(LANES + i));
    CHECK_BITS(v_transpose_low, ((vf64)a, (vf64)b), transposed(i, 0));
    CHECK_BITS(v_transpose_high, ((vf64)a, (vf64)b), transposed(i, 1));
}

/* The addresses are one element into their arrays, so that they are not aligned for a vector. */
static void loads_and_stores(void) {
    double memory[LANES + 2];
    for (int i = 0; i < LANES + 2; i++) memory[i] = double_of(any_word());
    const uint64_t before = bits_of(memory[0]), after = bits_of(memory[LANES + 1]);
    CHECK_BITS(v_load, (memory + 1), bits_of(memory[i + 1]));
    CHECK_BITS(v_load_bits, (memory + 1), bits_of(memory[i + 1]));
    v_store(memory + 1, (vf64)a);
    for (int i = 0; i < LANES + 2; i++)
        expect("v_store", i, bits_of(memory[i]), i == 0 ? before : i <= LANES ? a[i - 1] : after);

    expect("v_compress_store", 0, v_compress_store(memory + 1, (vf64)b, mask), __builtin_popcount(chosen));
    int place = 1;
    FOR_LANES (i)
        if (chosen >> i & 1) expect("v_compress_store", i, bits_of(memory[place++]), b[i]);
    expect("v_compress_store", LANES, bits_of(memory[LANES + 1]), after);
}

static void lookups(void) {
    enum { ROWS = 9, STRIDE = 5 };
    double table[ROWS * STRIDE];
    int32_t narrow[ROWS];
    uint32_t places[LANES];
    int64_t rows[LANES];
    /* AVX2 has a shorter way for a table whose entries have no bits in their low halves. */
    const uint64_t kept = current_round % 2 ? UINT64_MAX : UINT64_MAX << 32;
    for (size_t i = 0; i < COUNT(table); i++) table[i] = double_of(random_bits() & kept);
    for (size_t i = 0; i < COUNT(narrow); i++) narrow[i] = random_bits();
    FILL(places, below(ROWS));
    FILL(rows, below(ROWS));
    CHECK_BITS(v_lookup8, (table, a), bits_of(table[a[i] % 8]));
    CHECK_BITS(v_lookup32, (narrow, places), (int64_t)narrow[places[i]]);
    vf64 columns[4];
    v_load_rows4(table, STRIDE, rows, columns);
    for (int j = 0; j < 4; j++)
        FOR_LANES (i) expect("v_load_rows4", i, bits_of(columns[j][i]), bits_of(table[rows[i] * STRIDE + j]));
}

/* The rest have no interleaved form. */
#ifndef INTERLEAVED

static void integers(void) {
    const uint64_t limb = (uint64_t)1 << 52;
    CHECK_BITS(v_join32, (a, b), (uint32_t)a[i] + (b[i] << 32));
    CHECK_BITS(v_mul32, (a, b), (uint64_t)(uint32_t)a[i] * (uint32_t)b[i]);
    CHECK_BITS(v_mul32_signed, (a, b), (int64_t)(int32_t)a[i] * (int32_t)b[i]);
    CHECK_BITS(v_madd52_low, (c, a, b), c[i] + (unsigned __int128)(a[i] % limb) * (b[i] % limb) % limb);
    CHECK_BITS(v_madd52_high, (c, a, b), c[i] + (unsigned __int128)(a[i] % limb) * (b[i] % limb) / limb);
    CHECK_BITS(v_rotate_right, (a, b & 63), ((unsigned __int128)a[i] << 64 | a[i]) >> b[i] % 64);
}

static void halves_and_pairs(void) {
    uint32_t halves[LANES32];
    memcpy(halves, &a, sizeof halves);
    const uint64_t top = (uint32_t)b[0];
    CHECK_BITS(v_split_order, (a), a[i % 2 ? (LANES + i - 1) / 2 : i / 2]);
    CHECK_BITS(v_first_halves, (v_split_order(a), VU(top)), top << 32 | halves[i]);
    CHECK_BITS(v_last_halves, (v_split_order(a), VU(top)), top << 32 | halves[LANES + i]);
    CHECK_BITS(v_load_halves, (halves + 1), halves[i + 1]);

    double table[9];
    const double *pairs[LANES];
    for (size_t i = 0; i < COUNT(table); i++) table[i] = any_double();
    FILL(pairs, table + below(COUNT(table) - 1));
    vf64 first, second;
    v_load_pairs(pairs, &first, &second);
    FOR_LANES (i) expect("v_load_pairs", i, number(first[i]), number(pairs[i][0]));
    FOR_LANES (i) expect("v_load_pairs", i, number(second[i]), number(pairs[i][1]));
#if LANES > 1
    const int place = current_round % (LANES / 2);
    const vf64 got = v_with_pair(x, place, table);
    for (int i = 0; i < 2 * place + 2; i++)
        expect("v_with_pair", i, number(got[i]), number(i < 2 * place ? x[i] : table[i % 2]));
#endif
}

static void lanes_of_32_bits(void) {
    const vu32 p = (vu32)a, q = (vu32)b;
    uint32_t memory[LANES32 + 2], places[LANES32];
    for (int i = 0; i < LANES32 + 2; i++) memory[i] = random_bits();
    for (int i = 0; i < LANES32; i++) places[i] = below(COUNT(memory));
    CHECK_32(v32_load, (memory + 1), memory[i + 1]);
    CHECK_32(v32_lookup, (memory, places), memory[places[i]]);
    const uint32_t before = memory[0], after = memory[LANES32 + 1];
    v32_store(memory + 1, p);
    for (int i = 0; i < LANES32 + 2; i++)
        expect("v32_store", i, memory[i], i == 0 ? before : i <= LANES32 ? p[i - 1] : after);

    const unsigned less = v32_below(p, q);
    for (int i = 0; i < 32; i++)
        expect("v32_below", i, less >> i & 1, i < LANES32 && (int32_t)p[i] < (int32_t)q[i]);
    const vu32 counted = v32_count_below(q, p, q);
    for (int i = 0; i < LANES32; i++)
        expect("v32_count_below", i, counted[i], (uint32_t)(q[i] + (less >> i & 1)));

    uint32_t choices[32];
    for (int i = 0; i < 32; i++) choices[i] = random_bits();
    for (int entries = 16; entries <= 32; entries *= 2) {
        const vu32 picked = v32_pick(choices, entries, p);
        for (int i = 0; i < LANES32; i++) expect("v32_pick", i, picked[i], choices[p[i] % entries]);
    }

    const unsigned bits = (current_round < 256 ? (unsigned)~current_round : random_bits()) % (1u << LANES32);
    const vu32 packed = v32_compress(p, bits);
    for (int i = 0, place = 0; i < LANES32; i++)
        if (bits >> i & 1) expect("v32_compress", i, packed[place++], p[i]);
}

#define CHECK_FLOATS(operation, arguments, wanted)                                               \
    do {                                                                                         \
        const vfloats got = operation arguments;                                                 \
        for (int i = 0; i < LANES32; i++) expect(#operation, i, number(got[i]), number(wanted)); \
    } while (0)

static void floats(void) {
    float memory[LANES32 + 2];
    vfloats p = {0}, q = {0}, small = {0};
    for (int i = 0; i < LANES32 + 2; i++) memory[i] = any_double();
    for (int i = 0; i < LANES32; i++)
        p[i] = any_double(), q[i] = any_double(), small[i] = below(4001) - 2000.0;
    CHECK_FLOATS(v32_load_floats, (memory + 1), memory[i + 1]);
    CHECK_FLOATS(v32_sqrt, (p), sqrtf(p[i]));
    CHECK_FLOATS(v32_abs, (p), fabsf(p[i]));
    CHECK_FLOATS(v32_min, (p, q), p[i] < q[i] ? p[i] : q[i]);
    CHECK_FLOATS(v32_by_sign, (p, q, small), signbit(p[i]) ? q[i] : small[i]);
    /* These are exact, so it does not matter how often they are rounded. */
    CHECK_FLOATS(v32_fma, (small, small - 7, 0.5f), (double)small[i] * (small[i] - 7) + 0.5);
    const unsigned less = v32_less(p, q);
    for (int i = 0; i < 32; i++) expect("v32_less", i, less >> i & 1, i < LANES32 && p[i] < q[i]);

    const float before = memory[0], after = memory[LANES + 1];
    v_store_floats(memory + 1, x);
    for (int i = 0; i < LANES + 2; i++)
        expect("v_store_floats", i, number(memory[i]),
               number(i == 0       ? before
                      : i <= LANES ? (float)x[i - 1]
                                   : after));
}

static void narrow_lanes(int bytes) {
    _Alignas(2) uint8_t memory[2 * LANES32 + 1];
    for (size_t i = 0; i < sizeof memory; i++) memory[i] = random_bits();
    CHECK_32(v32_load_narrow, (memory, bytes),
             bytes == 1 ? memory[i] : memory[2 * i] + 256 * memory[2 * i + 1]);
    const vu32 p = (vu32)a;
    const uint8_t after = memory[bytes * LANES32];
    v32_store_narrow(memory, p, bytes);
    for (int i = 0; i < bytes * LANES32; i++)
        expect("v32_store_narrow", i, memory[i], p[i / bytes] >> 8 * (i % bytes) & 255);
    expect("v32_store_narrow", bytes * LANES32, memory[bytes * LANES32], after);
}

#endif

int main(void) {
    for (current_round = 0; current_round < ROUNDS; current_round++) {
        draw_inputs();
        comparisons();
        fused_multiply_add();
        arithmetic();
        conversions();
        permutations();
        loads_and_stores();
        lookups();
#ifndef INTERLEAVED
        integers();
        halves_and_pairs();
        lanes_of_32_bits();
        floats();
        narrow_lanes(1);
        narrow_lanes(2);
#endif
    }
    return 0;
}
