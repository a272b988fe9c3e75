/* The accept-reject steps of a user's own density, which a Python or C callback separates.
 *
 * These read no more than the n values that they are given. Only the lists that they write need padding.
 */
#pragma once
#include "../../backend.h"

/* A trial whose u is below this calls the density even if the squeeze accepts it, to audit the squeeze. */
#define LCG_AUDIT 0x1p-9

#define LCG_MAX_COORDINATES 6

/* The curves at the proposed points of a block: heights, or their logarithms. */
typedef struct {
    const double *u, *envelope;
    const double *squeeze; /* or NULL */
    size_t count;
    bool logs;
} lcg_curves;

/* The trials under a step envelope that need the density. */
typedef struct {
    int64_t *place, *step;
    double *u;
    size_t count;
} lcg_undecided;

struct lcg_trials {
    /* Proposes x[first] to x[first + n - 1] from n <= LCG_BLOCK / 2 padded pairs of uniforms, and adds to the
     * undecided trials. A row of the table is [start, left, slope, squeeze / envelope]; a ratio above 1
     * always accepts.
     */
    void (*steps)(const lcg_table *, const double *pairs, size_t first, size_t n, double *x, lcg_undecided *);
    /* The same for points of `size` coordinates, from n rows of size + 2 uniforms that fit in LCG_BLOCK. A
     * row of the table is [squeeze / envelope, corner..., width...]. */
    void (*cells)(const lcg_table *, const double *uniforms, size_t size, size_t first, size_t n, double *x,
                  lcg_undecided *);
    /* Lists the trials that need the density, and counts them. */
    size_t (*undecided_trials)(const lcg_curves *, int64_t *places);
    /* Lists the trials that are accepted, and counts them. Sets `suspect` if some f is NaN, negative, or
     * outside its curves by more than the share `slack`. */
    size_t (*accept_trials)(const lcg_curves *, const double *f, double slack, int64_t *places, int *suspect);
};
