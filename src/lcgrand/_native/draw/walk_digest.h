/* Checksums of the numpy mode's walks and formulas that call nothing in the C library. */
#pragma once
#include "digest.h"

/* Each takes parameters from 0 to 1, except that Zipf's are 1 more. */
#define LCG_DIGEST_WALKS                                                                            \
    "numpy_triangular", "numpy_standard_cauchy", "numpy_wald", "numpy_rayleigh", "numpy_geometric", \
        "numpy_logseries", "numpy_zipf"

/* Of n values from one of those algorithms, with scalar parameters and then with varying ones. */
uint64_t lcg_digest_walk(const char *algorithm, size_t n);
