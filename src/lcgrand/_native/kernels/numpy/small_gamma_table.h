/* Settles most trials of NumPy's gamma with a shape below 1, by a table and with no logarithm.
 *
 * A trial has a uniform u and an exponential e, and is accepted if e is at least a threshold. Up to
 * u = 1 - shape that is u^(1 / shape). From there it is (1 - shape + shape y)^(1 / shape) - y, where
 * y = -log((1 - u) / shape). The table bounds it over each cell of a grid of u and the shape.
 */
#pragma once
#include <stdatomic.h>

#include "../../simd/types.h"

enum { SHAPE_CELLS = 32, UNIFORM_CELLS = 64 };

/* A cell is filled when it is first needed. Until then its zeros settle nothing. Threads that race to fill it
 * store the same numbers. */
typedef struct {
    _Atomic float inverse_of_upper, lower;
} threshold_bounds;

#define small_gamma_table ON_BACKEND(lcg_small_gamma_table)
#define bound_threshold ON_BACKEND(lcg_bound_threshold)
extern threshold_bounds small_gamma_table[SHAPE_CELLS][UNIFORM_CELLS];
void bound_threshold(int shape_cell, int uniform_cell);

typedef enum { ACCEPTED, REJECTED, UNSETTLED } trial_verdict;

/* Its margin covers single precision too. */
INLINE trial_verdict judge_small_gamma(double u, double e, double shape) {
    const int row = shape * SHAPE_CELLS, column = u * UNIFORM_CELLS;
    threshold_bounds *cell = &small_gamma_table[row][column];
    const float inverse = atomic_load_explicit(&cell->inverse_of_upper, memory_order_relaxed);
    if (!rarely(e * inverse <= 1)) return ACCEPTED;
    if (e < atomic_load_explicit(&cell->lower, memory_order_relaxed)) return REJECTED;
    if (rarely(inverse == 0)) bound_threshold(row, column);
    return UNSETTLED;
}
