/* Vector code for streams of the default engine. Each function may run on for a few vectors past its end. */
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

/* Writes the `width` words that follow the state x, on the scalar multiplier, and returns the next state. */
INLINE u128 take_words(u128 x, u128 c, int width, double *row) {
    for (int j = 0; j < width; j++) {
        const uint64_t word = wide_step(&x, DXSM_MULTIPLIER, c, LCG_DXSM);
        memcpy(row + j, &word, sizeof word);
    }
    return x;
}

INLINE void convert_words(double *words, size_t n, fill_form form) {
    for (size_t i = 0; i < n && form != AS_WORD; i += LANES)
        store_words(words + i, word_of(v_load_bits(words + i)), form);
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
            const u128 x = take_words((u128)high[at] << 64 | low[at], c, width, rows + at * width);
            low[at] = x;
            high[at] = x >> 64;
        }
    }
    if (CHAINED_STEPS) convert_words(rows + split * width, split * width, form);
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

INLINE void words_ahead(const lcgrand_stream *stream, int width, size_t n, double *rows,
                        lcg_value_ahead *ahead) {
    const u128 c = lcg_joined(stream->c);
    u128 x = lcg_joined(stream->x);
    for (size_t i = 0; i < n; i++) {
        x = take_words(x, c, width, rows + i * width);
        lcg_split(x, ahead[i].x);
    }
}

static void rows_ahead(const lcgrand_stream *stream, lcg_input input, int width, size_t n, double *rows,
                       lcg_value_ahead *ahead) {
    if (width == 1)
        words_ahead(stream, 1, n, rows, ahead);
    else
        words_ahead(stream, width, n, rows, ahead);
    v_store(rows + n * width, VF(0.0));
    if (input == LCG_POSITIVE_UNIFORMS)
        convert_words(rows, n * width, AS_POSITIVE_UNIFORM);
    else if (input == LCG_UNIFORMS)
        convert_words(rows, n * width, AS_UNIFORM);
}

const struct lcg_stream_lanes ON_BACKEND(lcg_streams) = {open_all, absorb, take_rows, rows_ahead};
