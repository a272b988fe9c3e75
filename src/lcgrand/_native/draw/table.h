/* Builds the tables that kernels/own/tables.c searches. */
#pragma once
#include "../backend.h"
#include "word_steps.h"

/* Fills guide[0] to guide[cells], for a power of two `cells`. `cumulative` does not decrease and reaches 1.
 */
void lcg_build_guide(const double *cumulative, size_t cells, int32_t *guide);
