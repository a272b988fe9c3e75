/* What matched_counts.c and counts.c take from each other. */
#pragma once
#include "../../backend.h"
#include "../../simd/types.h"

#define match_poissons ON_BACKEND(lcg_match_poissons)
#define match_binomials ON_BACKEND(lcg_match_binomials)
#define match_negative_binomials ON_BACKEND(lcg_match_negative_binomials)
#define finish_poissons ON_BACKEND(lcg_finish_poissons)
#define finish_binomials ON_BACKEND(lcg_finish_binomials)

/* Each runs a block of its kernel and counts the values. It returns false if the parameters do not suit. */
bool match_poissons(const lcg_block *, size_t *made);
bool match_binomials(const lcg_block *, size_t *made);
bool match_negative_binomials(const lcg_block *, size_t *made);

/* The first n values of the block whose means are small hold a uniform. These replace it by the count. */
void finish_poissons(const lcg_block *, const double *means, size_t n);
void finish_binomials(const lcg_block *, const double *means, size_t n);
