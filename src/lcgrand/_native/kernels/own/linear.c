/* Arithmetic on rows, summed in one order on every back end, which BLAS does not promise. */
#include "../../draw/row_jobs.h"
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

INLINE double sum_of(const double *x, size_t size) {
    double total = 0;
    for (size_t j = 0; j < size; j++) total += x[j];
    return total;
}

void ON_BACKEND(lcg_normalise_rows)(double *x, size_t rows, size_t size) {
    /* A vector holds several short rows, so each entry's total is written out first. */
    for (; size < LANES && rows >= ROWS; rows -= ROWS, x += ROWS * size) {
        double totals[ROWS * LANES];
        for (size_t i = 0; i < ROWS; i++) v_store(totals + i * size, VF(sum_of(x + i * size, size)));
        for (size_t i = 0; i < ROWS * size; i += LANES) v_store(x + i, v_load(x + i) / v_load(totals + i));
    }
    for (; rows; rows--, x += size) {
        const double total = sum_of(x, size);
        size_t j = 0;
        for (; j + LANES <= size; j += LANES) v_store(x + j, v_load(x + j) / total);
        for (; j < size; j++) x[j] /= total;
    }
}

void ON_BACKEND(lcg_map_each_row)(const double *matrices, const int64_t *which, size_t size, double *z,
                                  size_t rows) {
    for (size_t i = 0; i < rows; i += LANES) {
        const size_t count = rows - i < LANES ? rows - i : LANES;
        const double *matrix[LANES];
        vf64 given[LCG_MOST_MAPPED], entry = {0};
        FOR_LANES (lane) {
            const size_t row = (size_t)lane < count ? i + lane : i;
            matrix[lane] = matrices + which[row] * size * size;
            for (size_t k = 0; k < size; k++) given[k][lane] = z[row * size + k];
        }
        for (size_t j = 0; j < size; j++) {
            vf64 sum = {0};
            for (size_t k = 0; k < size; k++) {
                UNROLLED (lane, LANES) entry[lane] = matrix[lane][j * size + k];
                sum = v_fma(entry, given[k], sum);
            }
            for (size_t lane = 0; lane < count; lane++) z[(i + lane) * size + j] = sum[lane];
        }
    }
}

size_t ON_BACKEND(lcg_unit_rows)(const double *x, size_t size, size_t count, double *units) {
    for (size_t i = 0; i < count; i++, x += size, units += size) {
        double scale = 1, square = 0;
        for (size_t j = 0; j < size; j++) square += x[j] * x[j];
        if (rarely(!(square > 0x1p-900 && square <= LARGEST))) {
            scale = square < 1 ? 0x1p600 : 0x1p-600, square = 0;
            for (size_t j = 0; j < size; j++) square += (scale * x[j]) * (scale * x[j]);
            if (!(square > 0 && square <= LARGEST)) return i;
        }
        const double length = __builtin_sqrt(square);
        for (size_t j = 0; j < size; j++) units[j] = scale * x[j] / length;
    }
    return count;
}

/* How far two mirrored entries may differ, relative to the root of the product of their diagonal entries. It
 * allows for the rounding of a computed inverse, or of float32. */
#define ASYMMETRY 1e-5

/* Copies column j of the lower triangle into a row, and says whether the upper triangle agrees with it. */
static bool read_column(const double *matrix, size_t n, size_t j, double *row) {
    for (size_t i = j; i < n; i++) {
        const double lower = matrix[i * n + j], upper = matrix[j * n + i];
        row[i] = lower;
        if (lower == upper) continue;
        const double scale = __builtin_sqrt(__builtin_fabs(matrix[i * n + i])) *
                             __builtin_sqrt(__builtin_fabs(matrix[j * n + j]));
        if (!(__builtin_fabs(lower - upper) <= ASYMMETRY * scale)) return false;
    }
    return true;
}

/* Turns row j of `factor` from a column of the matrix into a column of L, and says whether its pivot is
 * finite, and positive by more than its rounding error. Each entry loses its products in the order of k,
 * unfused, whatever the vector width. */
static bool eliminate(double *factor, size_t n, size_t j) {
    double *row = factor + j * n;
    const double rounding = j * 0x1p-50 * row[j];
    for (size_t k = 0; k < j; k++) {
        const double *earlier = factor + k * n, multiple = earlier[j];
        size_t i = j;
        for (; i + LANES <= n; i += LANES) v_store(row + i, v_load(row + i) - multiple * v_load(earlier + i));
        for (; i < n; i++) row[i] -= multiple * earlier[i];
    }
    if (!(row[j] > 0 && row[j] > rounding && row[j] <= LARGEST)) return false;
    const double root = row[j] = __builtin_sqrt(row[j]);
    for (size_t i = j + 1; i < n; i++) factor[i * n + j] = row[i] /= root;
    return true;
}

lcg_outcome ON_BACKEND(lcg_cholesky)(lcg_source *unused, lcg_progress *progress) {
    lcg_cholesky_job *job = (lcg_cholesky_job *)progress;
    const size_t n = job->dimension, end = progress->done + lcg_slice(progress, 1 + (1 << 24) / (n * n + 64));
    size_t start = progress->done / n * n * n, j = progress->done % n;
    for (; progress->done < end; progress->done++) {
        job->asymmetric = !read_column(job->matrices + start, n, j, job->factors + start + j * n);
        if (job->asymmetric || !eliminate(job->factors + start, n, j)) return LCG_FINISHED;
        if (++j == n) j = 0, start += n * n;
    }
    return lcg_outcome_of(progress);
}
