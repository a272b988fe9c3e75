/* Streams that are found by a key or a stride: one at a time (single.c), or many abreast (batch.c).
 *
 * Both run the same block kernels on the same inputs, so they give the same bits. A stream whose `engine` is
 * NULL is of the default engine. Any other engine must outlive its streams.
 */
#pragma once
#include "../draw/plan.h"
#include "../include/lcgrand.h"
#include "keys.h"

/* A distribution on streams. Its kernel gives at most one value for each row, so none is ever cached. */
struct lcgrand_method {
    lcg_method method;
    int given;                            /* parameters that the caller gives; the others are constants */
    lcg_number constants[LCG_MAX_PARAMS]; /* in the places of those others */
    const char *names[LCG_MAX_PARAMS];
};

/* A sampler's table, with the kernel that reads it and that kernel's parameter. */
typedef struct {
    const lcg_table *table;
    int kernel;
    lcg_number offset;
} lcg_stream_table;

/* Streams that share an increment and an engine. Stream i has the state low[i] + 2^64 high[i]. If there are
 * several, both arrays are padded by LCG_PAD. */
typedef struct {
    const lcgrand_stream *shared;
    uint64_t *low, *high;
    size_t count;
} lcg_batch;

/* The most rows that lcg_stream_look_ahead tries in one call. */
#define LCG_MOST_AHEAD 128

/* The next values of a stream. */
typedef struct {
    lcg_number values[LCG_MOST_AHEAD + LCG_PAD + 8];
    uint8_t rows[LCG_MOST_AHEAD]; /* that each value takes, if the kernel can reject a row */
} lcg_values_ahead;

/* Each back end's vector code for n streams of the default engine: see lanes.c. */
struct lcg_stream_lanes {
    /* Sets state i to `origin` with the integer parts[i] absorbed. */
    void (*open)(uint64_t *low, uint64_t *high, const uint64_t origin[2], const uint64_t *parts, size_t n);
    /* Absorbs parts[i] into state i. */
    void (*absorb)(uint64_t *low, uint64_t *high, const uint64_t *parts, lcg_part_kind, size_t n);
    /* Writes a row of the next `width` inputs of each stream. */
    void (*take_rows)(uint64_t *low, uint64_t *high, u128 c, lcg_input, int width, size_t n, double *rows);
};

/* The functions that the extension modules and Numba call. Each is the function lcg_stream_<name>. */
#define LCG_STREAM_FUNCTIONS(X) \
    X(set_up)                   \
    X(branch)                   \
    X(branch_text)              \
    X(open)                     \
    X(uniform)                  \
    X(integers)                 \
    X(categorical)              \
    X(draw)                     \
    X(check)                    \
    X(run_row)                  \
    X(look_ahead)               \
    X(look_up)                  \
    X(error)                    \
    X(open_all)                 \
    X(absorb_all)               \
    X(absorb_text_all)          \
    X(stride_all)               \
    X(draw_all)

/* Call this once, before the others. */
void lcg_stream_set_up(void);

/* include/lcgrand.h explains these. */
int lcg_stream_branch(const lcgrand_streams *, uint64_t part, lcgrand_streams *out);
int lcg_stream_branch_text(const lcgrand_streams *, const char *text, size_t length, lcgrand_streams *out);
int lcg_stream_open(const lcgrand_streams *, uint64_t part, lcgrand_stream *out);
double lcg_stream_uniform(lcgrand_stream *);
int lcg_stream_integers(lcgrand_stream *, int64_t low, int64_t high, int64_t *out);
int lcg_stream_categorical(lcgrand_stream *, const double *weights, size_t count, int64_t *out);
int lcg_stream_draw(lcgrand_stream *, const lcgrand_method *, const lcgrand_number *params,
                    lcgrand_number *out);
const char *lcg_stream_error(void);

/* These three are the steps of lcg_stream_draw, for Numba, which steps the engine itself and checks
 * parameters only when they change. */

/* Checks the given parameters, and puts the method's constants after them. */
int lcg_stream_check(const lcgrand_method *, lcg_number params[LCG_MAX_PARAMS]);

/* Makes a value from one row of inputs and checked parameters, or returns false if the row is rejected. The
 * row may be overwritten, and must have room for 2 LCG_MAX_WIDTH inputs. */
bool lcg_stream_run_row(double *row, const lcg_number *params, double *value, const lcgrand_method *);

/* Runs the vector kernel on the next n rows of a stream of the default engine, without moving the stream.
 * It lists the values of the accepted rows in order, and returns their number. */
size_t lcg_stream_look_ahead(const lcgrand_stream *, const lcgrand_method *, const lcg_number *params,
                             size_t n, lcg_values_ahead *out);

/* Inverts the table at the stream's next uniform. */
void lcg_stream_look_up(lcgrand_stream *, const lcg_stream_table *, lcgrand_number *out);

/* Starts each stream of a batch at the state of `shared`, with one more part in its key. */
void lcg_stream_open_all(const lcg_batch *, const lcg_operand *parts);

/* These add a part to the key of every stream in a batch. */
void lcg_stream_absorb_all(const lcg_batch *, const lcg_operand *parts);
void lcg_stream_absorb_text_all(const lcg_batch *, const char *text, size_t length);

/* Starts stream i of a batch at numbers[i] strides. None of those may be above the family's `last`. */
void lcg_stream_stride_all(const lcg_batch *, const lcgrand_streams *, const uint64_t *numbers);

/* The task of a prepared plan whose output has an equal run of values for each stream. */
lcg_outcome lcg_stream_draw_all(const lcg_batch *, lcg_plan *);

#define LCG_DECLARE_STREAM_FUNCTION(name) __typeof__(lcg_stream_##name) *name;
typedef struct lcg_stream_functions {
    LCG_STREAM_FUNCTIONS(LCG_DECLARE_STREAM_FUNCTION)
} lcg_stream_functions;

extern const lcg_stream_functions lcg_streams;

/* The rest is shared by single.c and batch.c. */

static inline u128 lcg_joined(const uint64_t words[2]) { return (u128)words[1] << 64 | words[0]; }

static inline void lcg_split(u128 x, uint64_t words[2]) {
    words[0] = x;
    words[1] = x >> 64;
}

/* A generator that stands where the stream does. */
lcg_generator lcg_generator_at(const lcgrand_stream *);

/* Writes the stream's next `width` inputs. */
void lcg_take_row(lcgrand_stream *, lcg_input, int width, double *row);

/* Runs the method's kernel on the stream's rows until one is accepted, and then its second kernel, if any.
 * If it stalls, it returns false and leaves the stream where it was. */
bool lcg_draw_unchecked(lcgrand_stream *, const lcg_method *, const lcg_number *params, double *value);
