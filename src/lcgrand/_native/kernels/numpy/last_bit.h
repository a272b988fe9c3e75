/* The C library's own log, exp and pow, to the last bit, mostly without calling it.
 *
 * A value that NumPy returns depends on how its C library rounds. From version 2.28, glibc states that its
 * log is within 0.520 ULP and its exp within 0.511. So wherever the exact result is a little further than
 * that from halfway between two doubles, the library must give the nearer one. These functions work the
 * result out to about 0.01 ULP in vector code, and call the library for the 5 to 7% that are too close to
 * call. With any other C library they call it for every value.
 */
#pragma once
#include "../../draw/installed.h"
#include "../../simd/lanes32.h"

#define libm_logs ON_BACKEND(lcg_libm_logs)
#define libm_exps ON_BACKEND(lcg_libm_exps)
#define libm_powers ON_BACKEND(lcg_libm_powers)
#define libm_expm1s ON_BACKEND(lcg_libm_expm1s)
#define libm_log1ps ON_BACKEND(lcg_libm_log1ps)

/* out[i] = log(x[i]), or exp(x[i]), for any n <= LCG_BLOCK numbers. The two buffers are padded and apart. */
void libm_logs(const lcg_installed *, const double *x, size_t n, double *out);
void libm_exps(const lcg_installed *, const double *x, size_t n, double *out);

/* Replaces x[i] by pow(x[i], y[i]), likewise. glibc's bound is that of its exp, and a little more for the
 * error of its logarithm, which is 1.5 parts in 2^68. */
void libm_powers(const lcg_installed *, double *x, const double *y, size_t n);

/* Replace x[i] by expm1(x[i]), or log1p(x[i]). These have no bound that is tight enough, so the library is
 * called for every value. But the values are first grouped by size, so that its branches are predictable. */
void libm_expm1s(double *x, size_t n);
void libm_log1ps(double *x, size_t n);
