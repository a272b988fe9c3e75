#include <math.h>

#include "small_gamma_table.h"

#define MARGIN 1e-3

threshold_bounds small_gamma_table[SHAPE_CELLS][UNIFORM_CELLS];

/* It falls as the shape rises. It is convex in y, and 0 at y = 1. */
static double tail_threshold(double y, double shape) { return pow(1 - shape + shape * y, 1 / shape) - y; }

void bound_threshold(int row, int column) {
    const double shape[] = {(double)row / SHAPE_CELLS, (row + 1.0) / SHAPE_CELLS};
    const double u[] = {(double)column / UNIFORM_CELLS, (column + 1.0) / UNIFORM_CELLS};
    double lower = INFINITY, upper = 0;
    if (u[0] <= 1 - shape[0]) { /* Here the threshold rises with both. */
        lower = row ? pow(u[0], 1 / shape[0]) : 0;
        upper = pow(fmin(u[1], 1 - shape[0]), 1 / shape[1]);
    }
    const bool has_tail = u[1] > 1 - shape[1];
    if (has_tail && (row == 0 || u[1] == 1)) { /* A tiny shape magnifies rounding, and y has no bound. */
        lower = 0, upper = 1e30;
    } else if (has_tail) {
        const double y[] = {fmax(log(shape[0] / (1 - u[0])), 0), log(shape[1] / (1 - u[1]))};
        lower = fmin(lower, tail_threshold(fmin(fmax(1, y[0]), y[1]), shape[1]));
        upper = fmax(upper, fmax(tail_threshold(y[0], shape[0]), tail_threshold(y[1], shape[0])));
    }
    threshold_bounds *cell = &small_gamma_table[row][column];
    atomic_store_explicit(&cell->lower, lower - MARGIN, memory_order_relaxed);
    atomic_store_explicit(&cell->inverse_of_upper, 1 / (upper + MARGIN), memory_order_relaxed);
}
