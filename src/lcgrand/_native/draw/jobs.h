/* The jobs that are not one number for each set of parameters. A back end has a task for each. */
#pragma once
#include "../backend.h"

typedef enum {
    LCG_RAW_HALVES, /* four bytes each */
    LCG_BOOLEANS,
    LCG_NARROW, /* of one or two bytes, from `first` to first + span, with span > 0 */
    /* Of four or eight bytes, from low to high - open. Each span is below 2^32, and the source looks ahead.
     */
    LCG_EACH_BOUNDS,
    LCG_GROWING, /* of eight bytes: value i runs from 0 to span + i, which is positive and below 2^32 */
} lcg_integers_kind;

/* NumPy's integers. */
typedef struct {
    lcg_progress progress;
    lcg_integers_kind kind;
    size_t bytes;
    uint64_t first, span;
    lcg_operand low, high;
    bool open;
    void *out;
} lcg_integers_job;

typedef enum {
    LCG_TOGETHER, /* one shuffle for all the slices, as in `shuffle` */
    LCG_APART,    /* one for each in turn, as in `permuted` */
    LCG_SAMPLE,   /* like the first, with the picks that `choice` makes */
} lcg_shuffle_kind;

/* Fisher and Yates's shuffle, from the last item. The progress counts swaps, and may stop short. */
typedef struct {
    lcg_progress progress;
    lcg_shuffle_kind kind;
    char *data;
    size_t length, bytes; /* a slice has 2 to 2^31 items, of so many bytes */
    ptrdiff_t stride;
    size_t slices[2]; /* they lie on a grid, whose second axis runs faster */
    ptrdiff_t slice_stride[2];
} lcg_shuffle_job;

/* Rows of multinomial counts. The progress counts rows. */
typedef struct {
    lcg_progress progress;
    lcg_operand trials;
    lcg_operand row;      /* which row of the shares each takes; read only if `varying` */
    bool varying, fast;   /* whether a parameter is an array, and whether this is the fast mode */
    const double *shares; /* in a row, entry j is the chance of kind j among the kinds from j on */
    size_t kinds;
    int64_t *out;
    /* For NumPy's own values, whose task needs a source that looks ahead. They start at 0. */
    const struct lcg_installed *numpy; /* what makes a binomial that is in doubt, if not lcg_numpy */
    size_t kind;                       /* the next one in the row */
    int64_t taken;                     /* the sum of the row so far */
} lcg_multinomial_job;

/* NumPy refuses a hypergeometric with this many items, since its log factorials lose their digits. */
#define LCG_LARGE_URN 1000000000

/* Rows of counts of each color, drawn without replacement. The progress counts rows. */
typedef struct {
    lcg_progress progress;
    const int64_t *colors;
    size_t kinds;
    int64_t total, sample;
    bool fast, follows_numpy; /* the mode */
    uint32_t *items;          /* room for each item's color, if they are to be shuffled; else NULL */
    int64_t *out;             /* zeroed, if there are items */
    /* Where the task has got to. They start at 0. */
    int64_t place, passed, taken, listed;
} lcg_urn_job;
