/* The jobs that draw vectors, matrices and distinct indices, with other parameters for each value.
 *
 * A parameter that is a row or a matrix is an array of them, with an operand that says which one each value
 * takes. The caller zeroes a job, fills in its first part, and gives it the scratch that it asks for.
 */
#pragma once
#include "../backend.h"

/* Cholesky factors of a stack of matrices. The progress counts their rows. */
typedef struct {
    lcg_progress progress;
    const double *matrices;
    size_t dimension;
    double *factors; /* each has L in its lower triangle, and the transpose of L in its upper one */

    /* At a matrix that has no factor the task finishes early, with `progress.done` in that matrix. */
    bool asymmetric; /* whether that was the cause */
} lcg_cholesky_job;

typedef enum { LCG_VONMISES_FISHER, LCG_MULTIVARIATE_T, LCG_WISHART } lcg_vector_family;

/* Vectors or matrices, each from one accepted trial. The progress counts them. */
typedef struct {
    lcg_progress progress;
    lcg_vector_family family;
    size_t dimension;
    bool fast, float32;
    lcg_operand parameter;           /* kappa or df */
    const double *centres, *factors; /* unit mean directions or locations, and Cholesky factors */
    lcg_operand centre, factor;      /* which of those each value takes */
    void *out;
    double *scratch;

    /* lay_out_vectors sets these. */
    size_t normals, width; /* how many of a trial's uniforms become normals, and how many it has in all */
    bool rejects;
    size_t numbers; /* in a value */
    size_t block;   /* the most trials in a round */

    /* The round that is under way, if `trials` is not 0. */
    size_t trials, accepted, next_row;
} lcg_vector_job;

/* Rows of different indices, drawn without replacement. The progress counts indices. */
typedef struct {
    lcg_progress progress;
    const double *weights;
    size_t kinds, distinct;
    bool fast, logits;
    lcg_operand row; /* which row of the weights each value takes */
    int64_t *out;
    double *scratch;

    const double *in_tree; /* the row that the scratch was last built from */
} lcg_distinct_job;

struct lcg_row_tasks {
    lcg_task cholesky, draw_vectors, draw_distinct;
    /* Each returns the number of doubles that the job's scratch must hold. */
    size_t (*lay_out_vectors)(lcg_vector_job *);
    size_t (*distinct_scratch)(const lcg_distinct_job *);
    /* These two return the first row that is not valid, or `count` if all are. The first looks at `count` of
     * the job's rows from `first` on. The second divides rows by their lengths. */
    size_t (*check_distinct)(const lcg_distinct_job *, size_t first, size_t count);
    size_t (*unit_rows)(const double *rows, size_t size, size_t count, double *units);
    /* exp(logit - the greatest of its row). A row with NaN, +inf or only -inf gets a NaN. The weights are
     * padded, and may be the logits. */
    void (*weights_of_logits)(const double *logits, size_t kinds, size_t rows, double *weights);
    /* Replaces row i of z by matrices[which[i]] times it, rounded as in map_rows. The size is at most
     * LCG_MOST_MAPPED. */
    void (*map_each_row)(const double *matrices, const int64_t *which, size_t size, double *z, size_t rows);
};

#define LCG_MOST_MAPPED 32

/* clang-format off */
#define LCG_ROW_TASKS(X) \
    X(cholesky) X(draw_vectors) X(draw_distinct) X(lay_out_vectors) X(distinct_scratch) X(check_distinct) \
    X(unit_rows) X(weights_of_logits) X(map_each_row)
/* clang-format on */

/* A back end's tasks for so many values, where each lane takes a value. */
static inline const struct lcg_row_tasks *lcg_row_tasks_for(const lcg_backend *backend, size_t values) {
    return values == 1 ? backend->for_few->rows : backend->rows;
}

static inline const struct lcg_row_tasks *lcg_row_tasks_of(const lcg_backend *backend) {
    return backend->rows;
}

/* Whether every value takes the same entry. */
static inline bool lcg_is_shared(const lcg_operand *operand) { return operand->period == 1; }
