/* The precise mode's inherited methods call NumPy's function wherever its cdf is right to about 1e-6 or
 * better. Each file here says where that is not so, and draws those parameters in another way.
 *
 * Their values are released, so the order of the operations must not change.
 */
#pragma once
#include <math.h>

#include "../algorithm.h"

#define PI 3.14159265358979323846
#define LOG_OF_2 0.69314718055994530942

INLINE double log_uniform(lcg_bitgen *bitgen) { return log(1 - next_uniform(bitgen)); }
