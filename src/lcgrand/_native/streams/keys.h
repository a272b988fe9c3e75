/* The map from a key to the start of its stream. Its values are frozen.
 *
 * A family of streams holds 128 bits. Each part of a key is XORed into the low 64 of them, and the result is
 * permuted by Philox4x32-10 (Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as easy as 1, 2, 3",
 * 2011). What is left after the last part is the stream's first state. So consecutive integers run Philox in
 * the counter mode that it was designed for, and a prefix need be absorbed only once.
 *
 * All the streams of one seed share an increment. They are scattered places on one cycle of 2^128 steps,
 * and there are no related increments to correlate them.
 */
#pragma once
#include <stddef.h>
#include <stdint.h>

/* The first word of Philox's own key, which keeps strings apart from integers. The second is 0. */
typedef enum { LCG_INTEGER_PART, LCG_TEXT_PART } lcg_part_kind;

#define PHILOX_ROUNDS 10
#define PHILOX_MULTIPLIER_0 0xd2511f53u
#define PHILOX_MULTIPLIER_1 0xcd9e8d57u
#define PHILOX_KEY_STEP_0 0x9e3779b9u
#define PHILOX_KEY_STEP_1 0xbb67ae85u

/* One round on the four 32-bit words w[0] to w[3], for scalars and for vectors. Each word is the low half of
 * 64 bits whose high half does not matter, and `times` multiplies two such halves. */
#define PHILOX_ROUND(w, round, kind, times)                                          \
    do {                                                                             \
        const __typeof__(w[0]) first = times(w[0], PHILOX_MULTIPLIER_0),             \
                               second = times(w[2], PHILOX_MULTIPLIER_1);            \
        w[0] = second >> 32 ^ (w[1] ^ (uint32_t)(kind + round * PHILOX_KEY_STEP_0)); \
        w[2] = first >> 32 ^ (w[3] ^ (uint32_t)(round * PHILOX_KEY_STEP_1));         \
        w[1] = second;                                                               \
        w[3] = first;                                                                \
    } while (0)

static inline uint64_t lcg_times_half(uint64_t a, uint32_t b) { return (a & 0xffffffff) * b; }

/* x[0] is the low word of the 128 bits. */
static inline void lcg_absorb(uint64_t x[2], uint64_t part, lcg_part_kind kind) {
    const uint64_t low = x[0] ^ part;
    uint64_t w[4] = {low, low >> 32, x[1], x[1] >> 32};
    _Pragma("GCC unroll 10") for (unsigned round = 0; round < PHILOX_ROUNDS; round++)
        PHILOX_ROUND(w, round, kind, lcg_times_half);
    x[0] = (w[0] & 0xffffffff) | w[1] << 32;
    x[1] = (w[2] & 0xffffffff) | w[3] << 32;
}

/* A string is absorbed as a run of words: its length in bytes, and then its UTF-8 in little-endian words, of
 * which the last is filled with zeros. */
static inline size_t lcg_words_in_text(size_t length) { return 1 + (length + 7) / 8; }

static inline uint64_t lcg_text_word(const char *text, size_t length, size_t place) {
    if (place == 0) return length;
    uint64_t word = 0;
    for (size_t i = 8 * (place - 1); i < 8 * place && i < length; i++)
        word |= (uint64_t)(unsigned char)text[i] << 8 * (i % 8);
    return word;
}
