/* Ends a rejection loop that draws one number at a time, if a degenerate stream would make it spin.
 *
 * Such a loop may be NumPy's, and cannot be left from outside. So it draws through a guard, which counts its
 * calls. When they run out, the guard feeds it filler until it finishes, and its result is thrown away.
 */
#pragma once
#include "task.h"

typedef struct lcg_guard {
    lcg_bitgen bitgen; /* what the loop draws from */
    const lcg_bitgen *stream;
    uint64_t calls_left;
    bool failed;
    uint64_t filler;
    /* If this is not NULL, it is asked for more calls when they run out, and returns 0 to fail. The filler's
     * words then count down, which ends a shuffle soonest. */
    uint64_t (*renew)(struct lcg_guard *);
    void *context;
} lcg_guard;

void lcg_start_guard(lcg_guard *, const lcg_bitgen *stream, uint64_t calls);

/* What a scalar loop should make `values` from: the stream itself if it is sound, and else the guard. */
lcg_bitgen *lcg_guarded(lcg_source *, lcg_guard *, size_t values);
