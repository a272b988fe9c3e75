/* One round of trials for a distribution whose value is a vector or a matrix.
 *
 * A trial takes a fixed number of uniforms, of which the first become normals, and is accepted or rejected
 * as a whole. As in draw/blocks.c, a round has no more trials than there are values still to make.
 *
 * The uniforms are transposed into columns, so each lane takes a trial and every sum has one order on every
 * back end. Rejected trials are worked through like the others, and then overwritten in the output.
 */
#pragma once
#include "../../draw/row_jobs.h"
#include "../../math/sincospi.h"
#include "tabulated.h"

/* Columns after a trial's own, for intermediate results. */
#define SPARE_COLUMNS 4

/* A parameter that is a row or a matrix. */
typedef struct {
    const double *entries;
    int64_t *start; /* where each trial's begins among the entries, or NULL if all share one */
} row_parameter;

typedef struct {
    const lcg_vector_job *job;
    size_t dimension, trials;
    size_t stride; /* the length of a column: the trials, rounded up to whole vectors */
    double *input, *columns;
    int64_t *value;     /* which of the round's values each trial makes, or would have made */
    double *parameters; /* kappa or df for each trial, or NULL if all share one */
    row_parameter centre, factor;
    double *out; /* the round's first value */
} vector_round;

/* What a distribution supplies. `k` holds its constants for the trials from t on. */
typedef struct {
    void (*constants)(vf64 parameter, size_t dimension, vf64 *k);
    /* Optional: does the work that depends on no parameter. */
    void (*stage)(const vector_round *);
    /* Says which trials are accepted. It is NULL if all are. */
    vmask (*accepts)(const vector_round *, size_t t, const vf64 *k);
    /* Does the rest of the work that depends on kappa or df, in place. */
    void (*transform)(const vector_round *, size_t t, const vf64 *k);
    /* Stores the values from one row of the dimension on. It returns the row to go on from. */
    size_t (*store)(const vector_round *, size_t row);
} vector_recipe;

INLINE double *column(const vector_round *round, size_t j) { return round->columns + j * round->stride; }
INLINE double *spare_column(const vector_round *round, size_t j) {
    return column(round, round->job->width + j);
}

INLINE vf64 load_entry(row_parameter parameter, size_t t, size_t entry) {
    if (!parameter.start) return VF(parameter.entries[entry]);
    vf64 x = {0};
    UNROLLED (lane, LANES) x[lane] = parameter.entries[parameter.start[t + lane] + entry];
    return x;
}

/* Stores a column as one number of each value. A later trial overwrites a rejected one. */
static void store_column(const vector_round *round, const double *x, size_t place) {
    const size_t numbers = round->job->numbers, trials = round->trials;
    const int64_t *value = round->value;
    double *out = round->out + place;
    FOUR_AT_A_TIME
    for (size_t t = 0; t < trials; t++) out[value[t] * numbers] = x[t];
}

/* The last trial also fills the lanes past the end. */
static void transpose_input(const vector_round *round) {
    const size_t width = round->job->width, stride = round->stride, last = round->trials - 1;
    const double *input = round->input;
    double *columns = round->columns;
    for (size_t t = 0; t < stride; t += LANES) {
        int64_t starts[LANES];
        UNROLLED (lane, LANES) starts[lane] = (t + lane < last ? t + lane : last) * width;
        for (size_t j = 0; j < width; j += 4) {
            vf64 four[4];
            v_load_rows4(input + j, 1, starts, four);
            UNROLLED (c, 4) v_store(columns + (j + c) * stride + t, four[c]);
        }
    }
}

/* Box and Muller's formula, in place, on so many vectors of two columns. */
INLINE void box_muller_columns(double *first, double *second, int vectors) {
    vf64 radius[IN_FLIGHT], sine[IN_FLIGHT], cosine[IN_FLIGHT];
    UNROLLED (v, vectors) radius[v] = v_sqrt(-2.0 * v_log(v_load(first + v * LANES)));
    UNROLLED (v, vectors) v_sincos2pi(v_load(second + v * LANES), sine + v, cosine + v);
    UNROLLED (v, vectors) {
        v_store(first + v * LANES, cosine[v] * radius[v]);
        v_store(second + v * LANES, sine[v] * radius[v]);
    }
}

/* As in `standard_normal`: in pairs in the precise mode, and by inversion in the fast mode. */
static void make_normals(const vector_round *round) {
    const size_t normals = round->job->normals, stride = round->stride;
    if (round->job->fast)
        return standard_quantiles(LCG_NORMAL_QUANTILE, round->columns, normals * stride, round->columns);
    for (size_t j = 0; j < normals; j += 2) {
        double *first = column(round, j), *second = column(round, j + 1);
        size_t t = 0;
        for (; t + IN_FLIGHT * LANES <= stride; t += IN_FLIGHT * LANES)
            box_muller_columns(first + t, second + t, IN_FLIGHT);
        for (; t < stride; t += LANES) box_muller_columns(first + t, second + t, 1);
    }
}

/* Finds each trial's value, and returns the number accepted. */
INLINE size_t judge_shared(const vector_round *round, vector_recipe r, const vf64 *k) {
    int64_t *value = round->value;
    size_t made = 0;
    for (size_t t = 0; t < round->stride; t += LANES) {
        const unsigned accepted = v_bits(r.accepts(round, t, k) & v_within(t, round->trials));
        UNROLLED (lane, LANES) {
            value[t + lane] = made;
            made += accepted >> lane & 1;
        }
    }
    return made;
}

/* The same with a parameter for each value. As in kernel.h, it bets that a whole vector is accepted, and
 * goes on after the first rejection. */
INLINE size_t judge_varying(const vector_round *round, vector_recipe r, const double *parameters) {
    size_t made = 0;
    for (size_t t = 0; t < round->trials;) {
        vf64 k[MAX_CONSTANTS];
        r.constants(v_load(parameters + made), round->dimension, k);
        const unsigned accepted = v_bits(r.accepts(round, t, k) & v_within(t, round->trials));
        UNROLLED (lane, LANES) round->value[t + lane] = made + lane;
        if (accepted == ALL_LANES) {
            made += LANES, t += LANES;
            continue;
        }
        const size_t run = __builtin_ctz(~accepted);
        made += run, t += run + 1;
    }
    return made;
}

/* Finds where each trial's own row or matrix, of `size` numbers, begins. The input is free as a buffer. */
static void find_starts(const vector_round *round, const lcg_operand *which, size_t size, int64_t *start) {
    if (!start) return;
    const int64_t *taken = lcg_read_operand(which, round->job->progress.done, round->trials, round->input);
    for (size_t t = 0; t < round->stride; t++)
        start[t] = t < round->trials ? taken[round->value[t]] * size : 0;
}

/* Takes the round from its uniforms to where only storing is left. Returns the number of values. */
INLINE size_t run_trials(const vector_round *round, vector_recipe r) {
    const lcg_vector_job *job = round->job;
    const size_t dimension = round->dimension, trials = round->trials;
    transpose_input(round);
    make_normals(round);
    if (r.stage) r.stage(round);

    vf64 k[MAX_CONSTANTS];
    const double *given = &job->parameter.data->real;
    if (round->parameters)
        given = lcg_read_operand(&job->parameter, job->progress.done, trials + LANES, round->input);
    r.constants(VF(*given), dimension, k);
    size_t made = trials;
    if (!r.accepts)
        for (size_t t = 0; t < trials; t++) round->value[t] = t;
    else
        made = round->parameters ? judge_varying(round, r, given) : judge_shared(round, r, k);

    for (size_t t = 0; round->parameters && t < round->stride; t++)
        round->parameters[t] = given[t < trials ? round->value[t] : 0];
    for (size_t t = 0; t < round->stride; t += LANES) {
        if (round->parameters) r.constants(v_load(round->parameters + t), dimension, k);
        r.transform(round, t, k);
    }
    find_starts(round, &job->centre, dimension, round->centre.start);
    find_starts(round, &job->factor, dimension * dimension, round->factor.start);
    return made;
}
