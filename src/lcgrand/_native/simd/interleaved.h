/* Makes a vector INTERLEAVED registers wide, so that each step of a formula is written for all of them before
 * the next step, and their latencies overlap.
 *
 * From here on the types, LANES and the operations below mean the wide vector. Masks must be vectors too.
 */
#pragma once
#include "portable.h"

enum { REGISTER_LANES = LANES, REGISTERS_IN_FLIGHT = IN_FLIGHT };

typedef double wide_f64 __attribute__((vector_size(8 * LANES * INTERLEAVED)));
typedef uint64_t wide_u64 __attribute__((vector_size(8 * LANES * INTERLEAVED)));
typedef int64_t wide_i64 __attribute__((vector_size(8 * LANES * INTERLEAVED)));

typedef union {
    wide_f64 whole;
    vf64 part[INTERLEAVED];
} registers;

INLINE vf64 part_of(wide_f64 x, int r) { return (registers){x}.part[r]; }
#define PART(type, x) ((type)part_of((wide_f64)(x), r))

/* Hides where a register came from. Clang would make one comparison of them all, and pack and unpack its
 * mask. */
INLINE vf64 on_its_own(vf64 x) {
#ifdef __AVX2__
    __asm__("" : "+x"(x));
#endif
    return x;
}

/* A function's body, which returns the expression's value for each register r. */
#define BY_REGISTER(result, expression)                              \
    {                                                                \
        registers made;                                              \
        UNROLLED (r, INTERLEAVED) made.part[r] = (vf64)(expression); \
        return (wide_##result)made.whole;                            \
    }

#define OF_ONE(word, result, type) \
    INLINE wide_##result wide_##word(wide_##type a) BY_REGISTER(result, word(PART(v##type, a)))
#define OF_TWO(word, result, type)                                 \
    INLINE wide_##result wide_##word(wide_##type a, wide_##type b) \
        BY_REGISTER(result, word(PART(v##type, a), PART(v##type, b)))
#define COMPARISON(word, type)                                \
    INLINE wide_i64 wide_##word(wide_##type a, wide_##type b) \
        BY_REGISTER(i64, word((v##type)on_its_own(PART(vf64, a)), (v##type)on_its_own(PART(vf64, b))))
#define OF_THREE(word, first)                                           \
    INLINE wide_f64 wide_##word(wide_##first a, wide_f64 b, wide_f64 c) \
        BY_REGISTER(f64, word(PART(v##first, a), PART(vf64, b), PART(vf64, c)))

/* clang-format off */
OF_ONE(v_sqrt, f64, f64)
OF_ONE(v_floor, f64, f64)
OF_ONE(v_exponent, f64, f64)
OF_ONE(v_from_uint, f64, u64)
OF_ONE(v_to_int, u64, f64)
COMPARISON(v_lt_, f64)
COMPARISON(v_le_, f64)
COMPARISON(v_eq_, f64)
COMPARISON(v_lt_signed, i64)
OF_TWO(v_min_, f64, f64)
OF_TWO(v_max_, f64, f64)
OF_TWO(v_ldexp, f64, f64)
OF_TWO(v_transpose_low, f64, f64)
OF_TWO(v_transpose_high, f64, f64)
OF_THREE(v_fma_, f64)
OF_THREE(v_select_, i64)

INLINE wide_f64 wide_v_lookup8(const double *table, wide_u64 index)
    BY_REGISTER(f64, v_lookup8(table, PART(vu64, index)))

INLINE wide_i64 wide_v_lookup32(const int32_t *table, const uint32_t *index)
    BY_REGISTER(i64, v_lookup32(table, index + r * LANES))

/* Register r of the sequence a, b. */
INLINE vf64 part_of_two(wide_f64 a, wide_f64 b, int r) { return part_of(r < INTERLEAVED ? a : b, r % INTERLEAVED); }
INLINE wide_f64 wide_v_evens(wide_f64 a, wide_f64 b)
    BY_REGISTER(f64, v_evens(part_of_two(a, b, 2 * r), part_of_two(a, b, 2 * r + 1)))
INLINE wide_f64 wide_v_odds(wide_f64 a, wide_f64 b)
    BY_REGISTER(f64, v_odds(part_of_two(a, b, 2 * r), part_of_two(a, b, 2 * r + 1)))

/* Register r of the sequence a[0], b[0], a[1], b[1], ... */
INLINE vf64 part_of_zip(wide_f64 a, wide_f64 b, int r) {
    const vf64 first = part_of(a, r / 2), second = part_of(b, r / 2);
    return r % 2 ? (vf64)v_zip_high(first, second) : (vf64)v_zip_low(first, second);
}
INLINE wide_f64 wide_v_zip_low(wide_f64 a, wide_f64 b) BY_REGISTER(f64, part_of_zip(a, b, r))
INLINE wide_f64 wide_v_zip_high(wide_f64 a, wide_f64 b) BY_REGISTER(f64, part_of_zip(a, b, INTERLEAVED + r))
    /* clang-format on */

    INLINE unsigned wide_v_bits(wide_i64 mask) {
    unsigned bits = 0;
    UNROLLED (r, INTERLEAVED) bits |= v_bits(PART(vi64, mask)) << r * LANES;
    return bits;
}

INLINE void wide_v_load_rows4(const double *table, size_t stride, const int64_t *index, wide_f64 column[4]) {
    registers columns[4];
    UNROLLED (r, INTERLEAVED) {
        vf64 own[4];
        v_load_rows4(table, stride, index + r * LANES, own);
        UNROLLED (j, 4) columns[j].part[r] = own[j];
    }
    UNROLLED (j, 4) column[j] = columns[j].whole;
}

INLINE size_t wide_v_compress_store(void *to, wide_f64 x, wide_i64 mask) {
    size_t count = 0;
    UNROLLED (r, INTERLEAVED)
        count += v_compress_store((double *)to + count, PART(vf64, x), PART(vi64, mask));
    return count;
}

#undef LANES
#undef IN_FLIGHT
#undef FOUR_AT_A_TIME
#undef v_sqrt
#undef v_floor
#undef v_exponent
#undef v_from_uint
#undef v_to_int
#undef v_lt_
#undef v_le_
#undef v_eq_
#undef v_lt_signed
#undef v_min_
#undef v_max_
#undef v_ldexp
#undef v_transpose_low
#undef v_transpose_high
#undef v_fma_
#undef v_select_
#undef v_bits
#undef v_lookup8
#undef v_lookup32
#undef v_load_rows4
#undef v_compress_store
#undef v_evens
#undef v_odds
#undef v_zip_low
#undef v_zip_high

#define LANES (INTERLEAVED * REGISTER_LANES)
#define IN_FLIGHT (REGISTERS_IN_FLIGHT / INTERLEAVED)
#define FOUR_AT_A_TIME /* the vectors are that wide already */
#define vf64 wide_f64
#define vu64 wide_u64
#define vi64 wide_i64
#define vmask wide_i64
#define v_sqrt wide_v_sqrt
#define v_floor wide_v_floor
#define v_exponent wide_v_exponent
#define v_from_uint wide_v_from_uint
#define v_to_int wide_v_to_int
#define v_lt_ wide_v_lt_
#define v_le_ wide_v_le_
#define v_eq_ wide_v_eq_
#define v_lt_signed wide_v_lt_signed
#define v_min_ wide_v_min_
#define v_max_ wide_v_max_
#define v_ldexp wide_v_ldexp
#define v_transpose_low wide_v_transpose_low
#define v_transpose_high wide_v_transpose_high
#define v_fma_ wide_v_fma_
#define v_select_ wide_v_select_
#define v_bits wide_v_bits
#define v_lookup8 wide_v_lookup8
#define v_lookup32 wide_v_lookup32
#define v_load_rows4 wide_v_load_rows4
#define v_compress_store wide_v_compress_store
#define v_evens wide_v_evens
#define v_odds wide_v_odds
#define v_zip_low wide_v_zip_low
#define v_zip_high wide_v_zip_high
