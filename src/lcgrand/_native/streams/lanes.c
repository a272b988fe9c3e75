/* Streams of the default engine, with one in each lane. Each function may run on for a few vectors. */
#include "../engine/fill_wide.h"
#include "streams.h"

/* Philox's rounds form one long chain, so several vectors go through them together. */
enum { TOGETHER = LANES == 1 ? 1 : LANES == 8 ? 4 : 2 };

INLINE vu64 times_half(vu64 a, uint64_t b) { return v_mul32(a, VU(b)); }

/* The states before the part are all `origin`, or if that is NULL, they are in `low` and `high`. */
INLINE void absorb_as(uint64_t *low, uint64_t *high, const uint64_t *origin, const uint64_t *parts,
                      lcg_part_kind kind, size_t n) {
    for (size_t i = 0; i < n; i += TOGETHER * LANES) {
        vu64 w[TOGETHER][4];
        UNROLLED (j, TOGETHER) {
            const size_t at = i + j * LANES;
            w[j][0] = (origin ? VU(origin[0]) : v_load_bits(low + at)) ^ v_load_bits(parts + at);
            w[j][2] = origin ? VU(origin[1]) : v_load_bits(high + at);
            w[j][1] = w[j][0] >> 32;
            w[j][3] = w[j][2] >> 32;
        }
        UNROLLED (round, PHILOX_ROUNDS)
            UNROLLED (j, TOGETHER) PHILOX_ROUND(w[j], round, kind, times_half);
        UNROLLED (j, TOGETHER) {
            v_store(low + i + j * LANES, (vf64)v_join32(w[j][0], w[j][1]));
            v_store(high + i + j * LANES, (vf64)v_join32(w[j][2], w[j][3]));
        }
    }
}

/* With one origin, the compiler moves two of the multiplications out of the loop. */
static void open_all(uint64_t *low, uint64_t *high, const uint64_t origin[2], const uint64_t *parts,
                     size_t n) {
    absorb_as(low, high, (const uint64_t[]){origin[0], origin[1]}, parts, LCG_INTEGER_PART, n);
}

static void absorb(uint64_t *low, uint64_t *high, const uint64_t *parts, lcg_part_kind kind, size_t n) {
    if (kind == LCG_INTEGER_PART)
        absorb_as(low, high, NULL, parts, LCG_INTEGER_PART, n);
    else
        absorb_as(low, high, NULL, parts, LCG_TEXT_PART, n);
}

/* Steps x = a x + c on 32-bit limbs, and returns the word for that step. The multiplier a has 64 bits. */
INLINE vword step(vu64 *low, vu64 *high, u128 c) {
    const vword x_low = word_of(*low), x_high = word_of(*high), a = word_of(VU(DXSM_MULTIPLIER));
    const uint64_t c0 = (uint32_t)c, c1 = (uint32_t)(c >> 32);
    /* A product of two limbs leaves room for two more limbs to be added. */
    const vu64 first = v_mul32(x_low.low, a.low) + c0;
    const vu64 cross = v_mul32(x_low.top, a.low) + (first >> 32) + c1;
    const vu64 second = v_mul32(x_low.low, a.top) + (cross & 0xffffffff);
    const vu64 carried = v_mul32(x_low.top, a.top) + (cross >> 32) + (second >> 32);
    *low = v_join32(first, second);
    *high = word_bits(word_times(x_high, a)) + carried + (uint64_t)(c >> 64);
    return wide_words((wide){x_high, x_low}, LCG_DXSM);
}

/* One row for each lane. */
INLINE void take_in_lanes(uint64_t *low, uint64_t *high, u128 c, fill_form form, int width, double *rows) {
    vu64 x_low = v_load_bits(low), x_high = v_load_bits(high);
    double columns[LCG_MAX_WIDTH][LANES];
    if (width == 1) {
        store_words(rows, step(&x_low, &x_high, c), form);
    } else if (width == 2) {
        UNROLLED (j, 2) store_words(columns[j], step(&x_low, &x_high, c), form);
        v_store(rows, (vf64)v_zip_low(v_load(columns[0]), v_load(columns[1])));
        v_store(rows + LANES, (vf64)v_zip_high(v_load(columns[0]), v_load(columns[1])));
    } else {
        for (int j = 0; j < width; j++) {
            store_words(columns[j], step(&x_low, &x_high, c), form);
            FOR_LANES (lane) memcpy(rows + lane * width + j, columns[j] + lane, sizeof *rows);
        }
    }
    v_store(low, (vf64)x_low);
    v_store(high, (vf64)x_high);
}

/* One stream's row, as words, on the scalar multiplier. */
INLINE void take_words(uint64_t *low, uint64_t *high, u128 c, int width, double *row) {
    u128 x = (u128)*high << 64 | *low;
    for (int j = 0; j < width; j++) {
        const uint64_t word = wide_step(&x, DXSM_MULTIPLIER, c, LCG_DXSM);
        memcpy(row + j, &word, sizeof word);
    }
    *low = x;
    *high = x >> 64;
}

/* Where the block fill shares its work with the scalar multiplier, this gives it half of the streams too. */
INLINE void take_rows_as(uint64_t *low, uint64_t *high, u128 c, fill_form form, int width, size_t n,
                         double *rows) {
    const size_t split = CHAINED_STEPS ? (n + 2 * LANES - 1) / (2 * LANES) * LANES : n;
    for (size_t i = 0; i < split; i += LANES) {
        take_in_lanes(low + i, high + i, c, form, width, rows + i * width);
        if (!CHAINED_STEPS) continue;
        UNROLLED (lane, LANES) {
            const size_t at = split + i + lane;
            take_words(low + at, high + at, c, width, rows + at * width);
        }
    }
    if (!CHAINED_STEPS || form == AS_WORD) return;
    for (size_t i = split * width; i < 2 * split * width; i += LANES)
        store_words(rows + i, word_of(v_load_bits(rows + i)), form);
}

static void take_rows(uint64_t *low, uint64_t *high, u128 c, lcg_input input, int width, size_t n,
                      double *rows) {
    if (input != LCG_POSITIVE_UNIFORMS)
        take_rows_as(low, high, c, input == LCG_WORDS ? AS_WORD : AS_UNIFORM, width, n, rows);
    else if (width == 1)
        take_rows_as(low, high, c, AS_POSITIVE_UNIFORM, 1, n, rows);
    else if (width == 2)
        take_rows_as(low, high, c, AS_POSITIVE_UNIFORM, 2, n, rows);
    else
        take_rows_as(low, high, c, AS_POSITIVE_UNIFORM, width, n, rows);
}

const struct lcg_stream_lanes ON_BACKEND(lcg_streams) = {open_all, absorb, take_rows};
