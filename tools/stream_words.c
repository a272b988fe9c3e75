/* Writes words from many keyed streams to stdout without end, for a test battery. See docs/quality.md.
 *
 *   cc -O2 -I src/lcgrand/_native tools/stream_words.c -o stream_words
 *   ./stream_words first         the first word of streams[0], streams[1], ...
 *   ./stream_words grid          the first word of streams[i, j], with j running from 0 to 1023 for each i
 *   ./stream_words interleaved   one word from each of streams[0] to streams[1023], again and again
 *
 * The family's 128 bits are 0 and its increment is 1, which is as regular as a seed could make them.
 */
#include <stdio.h>
#include <string.h>

#include "engine/output.h"
#include "streams/keys.h"

enum { STREAMS = 1024, ROWS = 8 };

int main(int count, char **arguments) {
    const char *pattern = count == 2 ? arguments[1] : "";
    const bool grid = !strcmp(pattern, "grid"), interleaved = !strcmp(pattern, "interleaved");
    if (!grid && !interleaved && strcmp(pattern, "first")) {
        fputs("usage: stream_words first|grid|interleaved\n", stderr);
        return 2;
    }
    static u128 states[STREAMS];
    static uint64_t words[ROWS][STREAMS];
    for (uint64_t row = 0;; row++) {
        uint64_t prefix[2] = {0, 0};
        if (grid) lcg_absorb(prefix, row, LCG_INTEGER_PART);
        for (uint64_t j = 0; j < STREAMS && !(interleaved && row); j++) {
            uint64_t x[2] = {prefix[0], prefix[1]};
            lcg_absorb(x, grid ? j : row * STREAMS + j, LCG_INTEGER_PART);
            states[j] = (u128)x[1] << 64 | x[0];
        }
        for (int j = 0; j < STREAMS; j++)
            words[row % ROWS][j] = wide_step(states + j, DXSM_MULTIPLIER, 1, LCG_DXSM);
        if (row % ROWS == ROWS - 1 && fwrite(words, sizeof words, 1, stdout) != 1) return 0;
    }
}
