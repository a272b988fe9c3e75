/* Arithmetic on rows, summed in one order on every back end, which BLAS does not promise. */
#include "kernel.h"

/* For mean + A z, each lane takes one row, and four vectors of rows share each entry of A. */
#define ROWS (4 * LANES)
_Static_assert(ROWS <= LCG_PAD, "the scratch holds LCG_PAD rows");

INLINE void map_tile(const double *mean, const double *matrix, size_t size, double *z, size_t count,
                     double *restrict scratch) {
    if (count < ROWS) memset(scratch, 0, size * ROWS * sizeof *scratch);
    for (size_t k = 0; k < size; k++)
        UNROLLED (i, (int)count) scratch[k * ROWS + i] = z[i * size + k];
    for (size_t j = 0; j < size; j++) {
        const double *a = matrix + j * size;
        vf64 sum[4] = {0};
        for (size_t k = 0; k < size; k++)
            if (a[k] != 0)
                UNROLLED (v, 4) sum[v] = v_fma(a[k], v_load(scratch + k * ROWS + v * LANES), sum[v]);
        double x[ROWS];
        UNROLLED (v, 4) v_store(x + v * LANES, sum[v] + mean[j]);
        UNROLLED (i, (int)count) z[i * size + j] = x[i];
    }
}

void ON_BACKEND(lcg_map_rows)(const double *mean, const double *matrix, size_t size, double *z, size_t rows,
                              double *scratch) {
    for (; rows >= ROWS; rows -= ROWS, z += ROWS * size) map_tile(mean, matrix, size, z, ROWS, scratch);
    if (rows) map_tile(mean, matrix, size, z, rows, scratch);
}

void ON_BACKEND(lcg_normalise_rows)(double *x, size_t rows, size_t size) {
    for (; rows; rows--, x += size) {
        double total = 0;
        for (size_t j = 0; j < size; j++) total += x[j];
        size_t j = 0;
        for (; j + LANES <= size; j += LANES) v_store(x + j, v_load(x + j) / total);
        for (; j < size; j++) x[j] /= total;
    }
}
