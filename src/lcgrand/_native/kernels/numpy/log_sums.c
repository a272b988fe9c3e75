/* The running sums of logarithms that poisson_step.h describes. */
#include "../../math/rough.h"
#include "poisson_step.h"

void fill_log_sums(log_sums *sums, const input_block *block) {
    const size_t n = block->count;
    BUFFER(float, u, LCG_BLOCK);
    BUFFER(uint32_t, terms, LANES32 + LCG_BLOCK);
    /* Any uniform below exp(-10) ends its count, so raising the least ones only keeps the sums small. */
    const double least = 1e-5;
    if (block->input == LCG_WORDS) {
        FOUR_AT_A_TIME
        for (size_t i = 0; i < n + LANES32; i += LANES)
            v_store_floats(u + i, v_max(v_uniform(v_load_bits(block->inputs + i)), least));
    } else {
        FOUR_AT_A_TIME
        for (size_t i = 0; i < n + LANES32; i += LANES)
            v_store_floats(u + i, v_max(v_load(block->inputs + i), least));
    }
    v32_store(terms, V32(0));
    FOUR_AT_A_TIME
    for (size_t i = 0; i < n; i += LANES32)
        v32_store(terms + LANES32 + i,
                  (vu32) __builtin_convertvector(v32_rough_log(v32_load_floats(u + i)) * -LOG_UNIT, vi32));
    vu32 sum = {0};
    sums->before[0] = 0;
    for (size_t i = 0; i < n; i += LANES32) {
        vu32 window = {0}; /* each lane's sum has moved on by LANES32 terms */
        UNROLLED (j, LANES32) window += v32_load(terms + LANES32 + i - j);
        v32_store(sums->before + 1 + i, sum += window);
    }
    for (size_t i = 0; i < LONGEST_COMPARED + LANES32; i += LANES32)
        v32_store(sums->before + n + 1 + i, V32(INT32_MAX));
    sums->is_filled = true;
}
