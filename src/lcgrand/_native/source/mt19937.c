/* A view of NumPy's MT19937, which makes its outputs in vector code.
 *
 * The twister is one endless sequence of words, of which NumPy keeps a block of 624, its key. A look copies
 * the key to a window and continues the sequence there. A commit copies back the block that the stream has
 * reached. So the state stays in NumPy's memory, and NumPy's own functions can draw in between.
 * The copies use memmove, because GCC turns a memcpy of this size into a slow string instruction.
 */
#include <stdlib.h>
#include <string.h>

#include "../backend.h"

enum { N = LCG_TWISTER_WORDS, WINDOW = 6 * N, MOST_AT_ONCE = WINDOW - 2 * N };

_Static_assert(N % 16 == 0, "a block is a whole number of vectors");

/* Places in the sequence count from the start of NumPy's key. */
typedef struct lcg_twister {
    size_t first,
        end; /* the window holds these places, which are multiples of N; `end` is 0 if it is stale */
    uint32_t words[WINDOW + 4 * LCG_PAD];
} lcg_twister;

/* How many words of the sequence one input takes. */
static size_t words_in(lcg_input input) { return input <= LCG_WORDS ? 2 : 1; }

/* Where the n words from `place` on are in the window, once it has been moved and filled to hold them. */
static const uint32_t *words_at(lcg_source *source, size_t place, size_t n) {
    const lcg_mt19937_memory *memory = source->bitgen.state;
    lcg_twister *window = source->twister;
    if (!window->end || place < window->first) {
        memmove(window->words, memory->key, sizeof memory->key);
        window->first = 0, window->end = N;
    }
    while (window->end < place + n) {
        if (window->end - window->first == WINDOW) {
            const size_t kept = place < window->end - N ? place / N * N : window->end - N;
            memmove(window->words, window->words + (kept - window->first),
                    (window->end - kept) * sizeof(uint32_t));
            window->first = kept;
        }
        lcg_active->twist(window->words + (window->end - window->first), N);
        window->end += N;
    }
    return window->words + (place - window->first);
}

/* NumPy twists as soon as the position is 624. Only a corrupt state has one outside 0 to 624. */
static size_t position_of(const lcg_mt19937_memory *memory) {
    return (unsigned)memory->position < N ? memory->position : N;
}

static void look(lcg_source *source, lcg_input input, size_t skip, size_t n, void *out) {
    const size_t each = words_in(input);
    size_t place = position_of(source->bitgen.state) + skip * each;
    if (!skip) source->twister->end = 0; /* NumPy may have drawn since the last look */
    for (size_t count; n; n -= count) {
        count = n < MOST_AT_ONCE / each ? n : MOST_AT_ONCE / each;
        lcg_active->temper(words_at(source, place, count * each), input, count, out);
        place += count * each;
        out = (char *)out + count * lcg_bytes_in(input);
    }
}

static void commit(lcg_source *source, lcg_input input, size_t n) {
    lcg_mt19937_memory *memory = source->bitgen.state;
    if (!n) return;
    /* NumPy twists only when it needs another word, so its key is the block of the last word used. */
    const size_t end = position_of(memory) + n * words_in(input), block = (end - 1) / N * N;
    if (block) memmove(memory->key, words_at(source, block, N), sizeof memory->key);
    memory->position = end - block;
    source->twister->end = 0;
}

void lcg_open_mt19937(lcg_source *source, const lcg_bitgen *bitgen) {
    static const lcg_source_kind kind = {.look = look, .commit = commit, .looks_ahead = true};
    lcg_open_callbacks(source, bitgen);
    source->twister = calloc(1, sizeof(lcg_twister));
    if (source->twister) source->kind = &kind;
}
