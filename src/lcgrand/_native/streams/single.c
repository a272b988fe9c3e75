/* One stream, one value at a time. This is what Numba and the C interface call. */
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "../engine/output.h"
#include "streams.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define COLD static __attribute__((noinline, cold))

static lcg default_engine;
static lcg_method integers_method;
static _Thread_local char message[200];

void lcg_stream_set_up(void) {
    if (default_engine.a) return;
    lcg_configure(&default_engine, DXSM_MULTIPLIER, 0, LCG_DXSM, (lcg_field){0}, (lcg_field){0});
    integers_method = lcg_block_method(lcg_kernel_index("word_between"));
}

const char *lcg_stream_error(void) { return message; }

COLD int fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return -1;
}

static int fail_to_branch(void) { return fail("a family with a stride takes a key of one integer"); }

static int stall(void) {
    return fail("the stream is so far from uniform that nearly every trial is rejected");
}

int lcg_stream_branch(const lcgrand_streams *streams, uint64_t part, lcgrand_streams *out) {
    if (streams->origin.engine) return fail_to_branch();
    *out = *streams;
    lcg_absorb(out->origin.x, part, LCG_INTEGER_PART);
    return 0;
}

int lcg_stream_branch_text(const lcgrand_streams *streams, const char *text, size_t length,
                           lcgrand_streams *out) {
    if (streams->origin.engine) return fail_to_branch();
    *out = *streams;
    for (size_t i = 0; i < lcg_words_in_text(length); i++)
        lcg_absorb(out->origin.x, lcg_text_word(text, length, i), LCG_TEXT_PART);
    return 0;
}

/* A whole stride is one step of another LCG, with the same modulus. */
static __attribute__((noinline)) int open_by_stride(const lcgrand_streams *streams, uint64_t number,
                                                    lcgrand_stream *out) {
    if (number > streams->last)
        return fail("stream %" PRIu64 " would start beyond the LCG's period; the last is %" PRIu64, number,
                    streams->last);
    const lcgrand_stream origin = streams->origin;
    const u128 a = lcg_joined(streams->stride_a), c = lcg_joined(streams->stride_c);
    *out = origin;
    lcg_split(lcg_jump_by(origin.engine, a, lcg_joined(origin.x), c, number), out->x);
    return 0;
}

int lcg_stream_open(const lcgrand_streams *streams, uint64_t part, lcgrand_stream *out) {
    const lcgrand_stream *origin = &streams->origin;
    if (origin->engine) return open_by_stride(streams, part, out);
    uint64_t x[2] = {origin->x[0], origin->x[1]};
    lcg_absorb(x, part, LCG_INTEGER_PART);
    *out = (lcgrand_stream){{x[0], x[1]}, {origin->c[0], origin->c[1]}, NULL};
    return 0;
}

lcg_generator lcg_generator_at(const lcgrand_stream *stream) {
    return (lcg_generator){{.x = lcg_joined(stream->x), .c = lcg_joined(stream->c)},
                           stream->engine ? stream->engine : &default_engine};
}

void lcg_take_row(lcgrand_stream *stream, lcg_input input, int width, double *row) {
    lcg_generator generator = lcg_generator_at(stream);
    const lcg_bitgen bitgen = lcg_bitgen_of(&generator);
    for (int j = 0; j < width; j++) {
        lcg_number next;
        if (input == LCG_WORDS)
            next.whole = bitgen.next_uint64(bitgen.state);
        else
            next.real = lcg_uniform_by_callback(&bitgen, input, generator.engine->filler);
        memcpy(row + j, &next, sizeof next);
    }
    lcg_split(generator.state.x, stream->x);
}

/* The same, with the default engine's step written out. */
ALWAYS_INLINE void take_row(lcgrand_stream *stream, lcg_input input, int width, double *row) {
    if (stream->engine) return lcg_take_row(stream, input, width, row);
    u128 x = lcg_joined(stream->x);
    for (int j = 0; j < width; j++) {
        const uint64_t word = wide_step(&x, DXSM_MULTIPLIER, lcg_joined(stream->c), LCG_DXSM);
        if (input == LCG_WORDS)
            memcpy(row + j, &word, sizeof word);
        else if (__builtin_expect(word >> 11 == 0, 0))
            row[j] = input == LCG_UNIFORMS ? 0 : default_engine.filler;
        else
            row[j] = word_to_double(word);
    }
    lcg_split(x, stream->x);
}

double lcg_stream_uniform(lcgrand_stream *stream) {
    double u;
    take_row(stream, LCG_UNIFORMS, 1, &u);
    return u;
}

/* Runs a kernel that has a loop of its own on one row. The back end has one lane, so nothing is padded. */
static bool run_as_block(const lcg_kernel *kernel, double *row, const lcg_number *params,
                         const lcg_table *table, double *value) {
    double values[2]; /* a trial may write past its last value */
    lcg_block block = {.input = row, .count = 1, .table = table, .out = values};
    for (int j = 0; j < kernel->params; j++) block.param[j] = &params[j].real;
    const bool accepted = kernel->run(&block);
    memcpy(value, values, sizeof *value);
    return accepted;
}

ALWAYS_INLINE bool run_row(const lcg_kernel *kernel, double *row, const lcg_number *params, double *value) {
    if (kernel->run_row) return kernel->run_row(row, params, value);
    if (kernel->run) return run_as_block(kernel, row, params, NULL, value);
    memcpy(value, row, sizeof *value);
    return true;
}

ALWAYS_INLINE bool run_both_kernels(const lcg_method *method, double *row, const lcg_number *params,
                                    double *value) {
    const lcg_kernel *const *kernels = lcg_active->for_few->kernels;
    if (!run_row(kernels[method->kernel], row, params, value)) return false;
    if (method->then < 0) return true;
    row[0] = *value;
    return run_row(kernels[method->then], row, params, value);
}

ALWAYS_INLINE bool draw_unchecked(lcgrand_stream *stream, const lcg_method *method, const lcg_number *params,
                                  double *value) {
    const lcg_kernel *kernel = lcg_active->for_few->kernels[method->kernel];
    const u128 start = lcg_joined(stream->x);
    double row[2 * LCG_MAX_WIDTH]; /* a kernel may read a row more than it has */
    for (size_t rejected = 0; rejected <= LCG_STALL; rejected++) {
        take_row(stream, kernel->input, kernel->width, row);
        if (run_both_kernels(method, row, params, value)) return true;
    }
    lcg_split(start, stream->x);
    return false;
}

bool lcg_draw_unchecked(lcgrand_stream *stream, const lcg_method *method, const lcg_number *params,
                        double *value) {
    return draw_unchecked(stream, method, params, value);
}

/* Has lcg_prepare say what is wrong with the parameters. */
COLD int refuse(const lcgrand_method *method, const lcg_number *params) {
    lcg_plan plan;
    lcg_fault fault;
    lcg_start_plan(&plan, &method->method, NULL, 1);
    memcpy(plan.scalar, params, sizeof plan.scalar);
    lcg_prepare(&plan, NULL, &fault);
    if (fault.param < 0) return fail("%s", fault.demand);
    const char *name = method->names[fault.param];
    if (method->method.rules[fault.param] == LCG_COUNT)
        return fail("%s %s, not %" PRId64, name, fault.demand, fault.value.whole);
    return fail("%s %s, not %.15g", name, fault.demand, fault.value.real);
}

/* A stream uses no table and no replay, so of lcg_prepare's work only its checks are needed. */
ALWAYS_INLINE int check(const lcgrand_method *method, lcg_number *params) {
    lcg_fault fault;
    bool allowed = true;
    for (int j = 0; j < method->given; j++) allowed &= lcg_allows(method->method.rules[j], params[j]);
    for (int j = method->given; j < method->method.params; j++) params[j] = method->constants[j];
    const lcg_relation relation = method->method.relation;
    if (!allowed || (relation && !lcg_check_relation(relation, params, &fault)))
        return refuse(method, params);
    return 0;
}

int lcg_stream_check(const lcgrand_method *method, lcg_number params[LCG_MAX_PARAMS]) {
    return check(method, params);
}

int lcg_stream_draw(lcgrand_stream *stream, const lcgrand_method *method, const lcgrand_number *given,
                    lcgrand_number *out) {
    lcg_number params[LCG_MAX_PARAMS];
    for (int j = 0; j < LCG_MAX_PARAMS; j++) params[j].whole = j < method->given ? given[j].whole : 0;
    if (check(method, params)) return -1;
    return draw_unchecked(stream, &method->method, params, &out->real) ? 0 : stall();
}

static __attribute__((noinline)) bool run_any_row(double *row, const lcg_number *params, double *value,
                                                  const lcg_method *method) {
    return run_both_kernels(method, row, params, value);
}

/* The usual case ends in a tail call, and so needs no stack frame. */
bool lcg_stream_run_row(double *row, const lcg_number *params, double *value, const lcgrand_method *method) {
    const lcg_kernel *kernel = lcg_active->for_few->kernels[method->method.kernel];
    if (kernel->run_row && method->method.then < 0) return kernel->run_row(row, params, value);
    return run_any_row(row, params, value, &method->method);
}

int lcg_stream_integers(lcgrand_stream *stream, int64_t low, int64_t high, int64_t *out) {
    if (low >= high) return fail("low must be below high, not %" PRId64 " and %" PRId64, low, high);
    const lcg_number params[LCG_MAX_PARAMS] = {{.whole = low}, {.whole = high - 1}};
    lcg_number value;
    if (!lcg_draw_unchecked(stream, &integers_method, params, &value.real)) return stall();
    *out = value.whole;
    return 0;
}

/* For weights that the kernel passes over. If they are valid, their total is tiny or infinite, so they are
 * scaled by a power of two first, as the generators scale them. */
COLD int pick_scaled(const double *weights, size_t count, double u, int64_t *out) {
    double greatest = 0, total = 0;
    for (size_t i = 0; i < count; i++) {
        if (!(weights[i] >= 0) || isinf(weights[i]))
            return fail("weights must be finite and not negative, but has %g at index %" PRIu64, weights[i],
                        (uint64_t)i);
        greatest = fmax(greatest, weights[i]);
    }
    if (greatest == 0) return fail("weights is all zero");
    int exponent;
    frexp(greatest, &exponent);
    for (size_t i = 0; i < count; i++) total += ldexp(weights[i], -exponent);
    size_t pick = 0;
    for (double sum = 0; pick + 1 < count; pick++) {
        sum += ldexp(weights[pick], -exponent);
        if (sum > u * total) break;
    }
    *out = pick;
    return 0;
}

int lcg_stream_categorical(lcgrand_stream *stream, const double *weights, size_t count, int64_t *out) {
    if (!count) return fail("weights must not be empty");
    lcgrand_stream after = *stream;
    const int64_t first_row = 0;
    double u;
    take_row(&after, LCG_POSITIVE_UNIFORMS, 1, &u);
    const bool picked = lcg_active->for_few->pick_in_rows(weights, count, &first_row, &u, 1, out);
    if (!picked && pick_scaled(weights, count, u, out)) return -1;
    *stream = after;
    return 0;
}

void lcg_stream_look_up(lcgrand_stream *stream, const lcg_stream_table *table, lcgrand_number *out) {
    double u;
    take_row(stream, LCG_POSITIVE_UNIFORMS, 1, &u);
    run_as_block(lcg_active->for_few->kernels[table->kernel], &u, &table->offset, table->table, &out->real);
}

#define ADDRESS(name) .name = lcg_stream_##name,
const lcg_stream_functions lcg_streams = {LCG_STREAM_FUNCTIONS(ADDRESS)};
