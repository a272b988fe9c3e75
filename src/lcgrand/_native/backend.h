/* What one instruction set provides, and which of them this CPU can run. */
#pragma once
#include "draw/task.h"

/* Vector code works in strides. It may read and write up to this many values past the count
 * that it is given, so its buffers are padded. Values travel as doubles, or as int64 in a double's bits. */
#define LCG_PAD 72
#define LCG_BLOCK 1024        /* uniforms made at a time: with the values they give, they fit the L1 cache */
#define LCG_VARYING_BLOCK 256 /* values made at a time when parameters vary */
#define LCG_MAX_PARAMS 4
#define LCG_MAX_WIDTH 7 /* inputs in a row */

/* A cumulative distribution with a guide to its search, and optionally a row of numbers for each entry. */
typedef struct {
    const double *cumulative, *rows;
    const int32_t *guide; /* cells + 1 entries; see draw/table.c */
    size_t cells;
    const struct lcg_word_steps *steps; /* for 32-bit words, or NULL; see draw/word_steps.h */
} lcg_table;

/* One block of work for a kernel. */
typedef struct {
    double *input; /* `count` rows of uniforms; the kernel may overwrite them */
    size_t count;
    bool varying; /* whether each of `param` points to one value for each row, or to one for all */
    bool fast;    /* whether the uniforms are LCG_MIDDLES, and nine digits will do */
    const double *param[LCG_MAX_PARAMS];
    const lcg_table *table;
    double *out;
    /* If this is not NULL, each value stays in its row's place, and the rejected rows are listed here. */
    int64_t *rejected;
} lcg_block;

/* A block kernel: it turns rows of inputs into values. */
typedef struct {
    const char *name;
    size_t (*run)(const lcg_block *); /* returns the number of values written */
    int width;                        /* inputs in a row */
    int params;
    bool rejects, pairs; /* whether a row may give no value, and whether it may give two */
    lcg_input input;
    /* A quicker way to run one row in full precision, or NULL. It says whether the row was accepted. */
    bool (*run_row)(double *row, const lcg_number *params, double *value);
    /* Optional, for a kernel on half words that never rejects: writes exactly n of its values as floats. */
    void (*write_floats)(const double *words, size_t n, float *out);
} lcg_kernel;

/* The open or closed interval that rounding to float32 must not leave. */
typedef struct {
    double low, high;
    bool low_open, high_open;
} lcg_support;

/* What one pass over an array of doubles finds. It serves both the parameters' rules and the choice of a
 * kernel. */
typedef struct {
    double least, greatest; /* of those that are not NaN */
    bool has_nan, has_sign_bit;
} lcg_range;

typedef struct lcg_backend {
    const char *name, *variant;
    size_t overrun; /* how much of LCG_PAD it uses */
    /* One lane, which gives the same bits sooner and spares the program the wide units' lower clock. */
    const struct lcg_backend *for_few;
    /* The fills return the state after n values. */
    u128 (*fill)(const lcg *, u128 x, u128 c, size_t n, bool positive, double *out);
    u128 (*fill_words)(const lcg *, u128 x, u128 c, size_t n, double *out);
    /* Gives (half + offset) / 2^32 for the 2 n halves of n words, the low one first. */
    u128 (*fill_halves)(const lcg *, u128 x, u128 c, size_t n, double offset, double *out);
    /* For source/mt19937.c: continues the twister's sequence by n words, and turns its words into inputs. */
    void (*twist)(uint32_t *words, size_t n);
    void (*temper)(const uint32_t *words, lcg_input, size_t n, void *out);
    lcg_range (*range_of)(const double *, size_t n), (*range_of_counts)(const int64_t *, size_t n);
    /* Whether low <= middle <= high in each of n rows, with high - low positive and finite. */
    bool (*are_ordered)(const double *low, const double *middle, const double *high, size_t n);
    /* Rounds n values; unlike the others it keeps within n. */
    void (*to_float32)(const double *, size_t n, lcg_support, float *out);
    /* Replaces each row z, of `size` numbers, by mean + matrix z. The scratch holds size * LCG_PAD. */
    void (*map_rows)(const double *mean, const double *matrix, size_t size, double *z, size_t rows,
                     double *scratch);
    /* Divides each row by its sum. It keeps within the rows. */
    void (*normalise_rows)(double *x, size_t rows, size_t size);
    /* picks[i] = the index that u[i] picks in row rows[i] of the weights, whose padding must name rows too.
     * It is -1, and the result false, if a weight is negative or NaN or the total is tiny or infinite. */
    bool (*pick_in_rows)(const double *weights, size_t kinds, const int64_t *rows, const double *u, size_t n,
                         int64_t *picks);
    const lcg_kernel *const *kernels;              /* ends with NULL */
    const struct lcg_algorithm *const *algorithms; /* likewise; see draw/algorithm.h */
    const struct lcg_trials *trials;               /* see kernels/own/trials.h */
    const struct lcg_stream_lanes *streams;        /* see streams/streams.h */
    const struct lcg_row_tasks *rows;              /* see draw/row_jobs.h */
    lcg_task integers, shuffle, multinomial, urn;  /* see draw/jobs.h */
    lcg_task numpy_multinomial;
} lcg_backend;

/* The back ends that this CPU can run, best first, ending with NULL. */
const lcg_backend *const *lcg_backends(void);

/* Whether AVX-512 is safe on the macOS whose kernel has this version, such as "21.3.0". */
bool lcg_darwin_keeps_mask_registers(const char *release);

/* The back end in use. */
extern const lcg_backend *lcg_active;

/* The one to use for so many rows. */
static inline const lcg_backend *lcg_backend_for(size_t rows) {
    return rows <= 2 ? lcg_active->for_few : lcg_active;
}

/* A kernel's place in `kernels`, which is the same on every back end, or -1. */
int lcg_kernel_index(const char *name);

/* The same for `algorithms`. */
int lcg_algorithm_index(const char *name);
