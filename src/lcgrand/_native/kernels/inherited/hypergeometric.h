/* The number of good items in a sample without replacement. */
#pragma once
#include "../../draw/jobs.h"
#include "inherited.h"

#define small_hypergeometric ON_BACKEND(lcg_small_hypergeometric)
#define large_hypergeometric ON_BACKEND(lcg_large_hypergeometric)

/* NumPy's values, for fewer than LCG_LARGE_URN good items and as few bad ones. */
int64_t small_hypergeometric(lcg_bitgen *, int64_t good, int64_t bad, int64_t sample);

/* For any urn. */
int64_t large_hypergeometric(lcg_bitgen *, int64_t good, int64_t bad, int64_t sample);
