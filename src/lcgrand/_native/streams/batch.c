/* Many streams at once, and many values ahead of one stream.
 *
 * If each stream gives only a few values, a block has one row from each of many streams. The streams whose
 * rows are rejected are then packed together and tried again. If each gives many values, the streams take
 * turns in the generators' refill loop instead. Either way, a stream's value is that of its next accepted
 * row.
 */
#include <string.h>

#include "../draw/blocks.h"
#include "streams.h"

enum {
    ABREAST = LCG_VARYING_BLOCK, /* the most streams in a block */
    ROOM = ABREAST + LCG_PAD + 8,
    FEWEST_ABREAST = 3,  /* fewer streams than this are quicker one at a time */
    MOST_ROUNDS = 32,    /* streams that are rejected this often go on alone, where a stall is noticed */
    FEWEST_IN_TURN = 32, /* values for each stream that repay the start of the refill loop */
    VALUES_IN_SLICE = 1 << 19,
};

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

static lcgrand_stream stream_at(const lcg_batch *batch, size_t i) {
    lcgrand_stream stream = *batch->shared;
    stream.x[0] = batch->low[i];
    stream.x[1] = batch->high[i];
    return stream;
}

static void move_to(const lcg_batch *batch, size_t i, const uint64_t x[2]) {
    batch->low[i] = x[0];
    batch->high[i] = x[1];
}

void lcg_stream_open_all(const lcg_batch *batch, const lcg_operand *parts) {
    uint64_t copies[LCG_BLOCK + LCG_PAD];
    for (size_t first = 0; first < batch->count; first += LCG_BLOCK) {
        const size_t n = least(LCG_BLOCK, batch->count - first);
        lcg_active->streams->open(batch->low + first, batch->high + first, batch->shared->x,
                                  lcg_read_operand(parts, first, n + LCG_PAD, copies), n);
    }
}

static void absorb(const lcg_batch *batch, const lcg_operand *parts, lcg_part_kind kind) {
    uint64_t copies[LCG_BLOCK + LCG_PAD];
    for (size_t first = 0; first < batch->count; first += LCG_BLOCK) {
        const size_t n = least(LCG_BLOCK, batch->count - first);
        lcg_active->streams->absorb(batch->low + first, batch->high + first,
                                    lcg_read_operand(parts, first, n + LCG_PAD, copies), kind, n);
    }
}

void lcg_stream_absorb_all(const lcg_batch *batch, const lcg_operand *parts) {
    absorb(batch, parts, LCG_INTEGER_PART);
}

void lcg_stream_absorb_text_all(const lcg_batch *batch, const char *text, size_t length) {
    for (size_t i = 0; i < lcg_words_in_text(length); i++) {
        const lcg_number word = {.whole = lcg_text_word(text, length, i)};
        const lcg_operand parts = lcg_scalar_operand(&word);
        absorb(batch, &parts, LCG_TEXT_PART);
    }
}

void lcg_stream_stride_all(const lcg_batch *batch, const lcgrand_streams *streams, const uint64_t *numbers) {
    for (size_t i = 0; i < batch->count; i++) {
        lcgrand_stream stream = streams->origin;
        lcg_stream_open(streams, numbers[i], &stream);
        move_to(batch, i, stream.x);
    }
}

/* Pads the block's rows, and returns how many the kernel accepts. With no kernel, the inputs are the values.
 */
static size_t run_padded(const lcg_kernel *kernel, const lcg_block *block) {
    if (!kernel->run) return block->count;
    double *padding = block->input + block->count * kernel->width;
    for (size_t i = 0; i < lcg_active->overrun * kernel->width; i++) padding[i] = 0.5;
    return kernel->run(block);
}

/* Transforms the values of the first kernel's block. */
static void run_second_kernel(const lcg_method *method, lcg_block block, double *out) {
    block.input = block.out;
    block.out = out;
    run_padded(lcg_active->kernels[method->then], &block);
}

/* Runs the kernel on the next row of each stream. */
static size_t run_rows(const lcg_kernel *kernel, const lcg_batch *streams, lcg_block *block) {
    _Alignas(64) double rows[LCG_BLOCK + LCG_MAX_WIDTH * LCG_PAD];
    const int width = kernel->width;
    const size_t n = block->count = streams->count;
    block->input = kernel->run ? rows : block->out;
    if (streams->shared->engine) {
        for (size_t i = 0; i < n; i++) {
            lcgrand_stream stream = stream_at(streams, i);
            lcg_take_row(&stream, kernel->input, width, block->input + i * width);
            move_to(streams, i, stream.x);
        }
    } else {
        lcg_active->streams->take_rows(streams->low, streams->high, lcg_joined(streams->shared->c),
                                       kernel->input, width, n, block->input);
    }
    return run_padded(kernel, block);
}

/* Gives new values to the n streams whose rows the block lists as rejected. False if one stalls. */
static bool try_again(const lcg_method *method, const lcg_batch *streams, const lcg_block *first, size_t n) {
    const lcg_kernel *kernel = lcg_active->kernels[method->kernel];
    int64_t *places = first->rejected, rejected[ROOM];
    uint64_t low[ROOM], high[ROOM];
    double params[LCG_MAX_PARAMS][ROOM], values[ROOM];
    lcg_block block = *first;
    block.out = values;
    block.rejected = rejected;
    for (int round = 0; n >= FEWEST_ABREAST && round < MOST_ROUNDS; round++) {
        for (size_t i = 0; i < n; i++) low[i] = streams->low[places[i]], high[i] = streams->high[places[i]];
        for (size_t i = n; i < n + lcg_active->overrun; i++) low[i] = high[i] = 0;
        for (int j = 0; block.varying && j < kernel->params; j++) {
            for (size_t i = 0; i < n + LCG_PAD; i++)
                memcpy(params[j] + i, first->param[j] + places[i < n ? i : 0], sizeof(double));
            block.param[j] = params[j];
        }
        const size_t left = n - run_rows(kernel, &(lcg_batch){streams->shared, low, high, n}, &block);
        for (size_t i = 0; i < n; i++) {
            move_to(streams, places[i], (uint64_t[]){low[i], high[i]});
            memcpy(first->out + places[i], values + i, sizeof(double));
        }
        for (size_t i = 0; i < left; i++) places[i] = places[rejected[i]];
        n = left;
    }
    const lcg_method trial = lcg_block_method(method->kernel);
    for (size_t i = 0; i < n; i++) {
        lcg_number row[LCG_MAX_PARAMS] = {0};
        for (int j = 0; j < kernel->params; j++)
            memcpy(row + j, first->param[j] + (first->varying ? places[i] : 0), sizeof *row);
        lcgrand_stream stream = stream_at(streams, places[i]);
        if (!lcg_draw_unchecked(&stream, &trial, row, first->out + places[i])) return false;
        move_to(streams, places[i], stream.x);
    }
    return true;
}

/* Parameter j of n values, which start at value `first` and are `step` apart. The result is padded. */
static const double *read_parameter(const lcg_plan *plan, int j, size_t first, size_t step, size_t n,
                                    lcg_number *copies) {
    if (!plan->varying) return &plan->scalar[j].real;
    const lcg_operand operand = lcg_parameter(plan, j);
    if (step == 1 || operand.period == 1) return lcg_read_operand(&operand, first, n + LCG_PAD, copies);
    for (size_t i = 0; i < n; i++) copies[i] = *lcg_entry(&operand, first + i * step);
    for (size_t i = n; i < n + LCG_PAD; i++) copies[i] = copies[0];
    return &copies->real;
}

/* One value from each stream of a block. They are the plan's values `first`, first + step, and so on. */
static bool draw_abreast(const lcg_batch *streams, const lcg_plan *plan, size_t first, size_t step) {
    const lcg_method *method = plan->method;
    const lcg_kernel *kernel = lcg_active->kernels[method->kernel];
    const size_t n = streams->count;
    _Alignas(64) double values[ROOM], results[ROOM];
    lcg_number copies[LCG_MAX_PARAMS][ROOM];
    int64_t rejected[ROOM];
    /* If the next values are still to be made, the kernel may write past its own, straight to the output. */
    double *out = (double *)plan->out + first;
    double *last = step == 1 && first + ROOM <= plan->progress.total ? out : results;
    lcg_block block = {
        .varying = plan->varying, .out = method->then < 0 ? last : values, .rejected = rejected};
    for (int j = 0; j < method->params; j++)
        block.param[j] = read_parameter(plan, j, first, step, n, copies[j]);
    const size_t accepted = run_rows(kernel, streams, &block);
    if (accepted < n && !try_again(method, streams, &block, n - accepted)) return false;
    if (method->then >= 0) run_second_kernel(method, block, last);
    for (size_t i = 0; last != out && i < n; i++) memcpy(out + i * step, results + i, sizeof *out);
    return true;
}

/* All the values of the next block of streams. */
static bool draw_block(const lcg_batch *batch, lcg_plan *plan, size_t each) {
    /* A multiple of every vector's length, so that only the last block steps lanes past its end. */
    const size_t most = least(ABREAST, LCG_BLOCK / lcg_active->kernels[plan->kernel]->width & -32);
    const size_t done = plan->progress.done, first = done / each;
    const lcg_batch streams = {batch->shared, batch->low + first, batch->high + first,
                               least(most, batch->count - first)};
    for (size_t j = 0; j < each; j++)
        if (!draw_abreast(&streams, plan, done + j, each)) return false;
    plan->progress.done += streams.count * each;
    return true;
}

/* The next stream's values, or a slice of them. */
static bool draw_in_turn(const lcg_batch *batch, lcg_plan *plan, size_t each) {
    const size_t done = plan->progress.done, i = done / each;
    const size_t end = least((i + 1) * each, done + VALUES_IN_SLICE);
    lcgrand_stream stream = stream_at(batch, i);
    lcg_generator generator = lcg_generator_at(&stream);
    lcg_source source;
    lcg_open_own(&source, &generator);
    if (!lcg_draw_serial(&source, plan, done, end)) return false;
    lcg_split(generator.state.x, stream.x);
    move_to(batch, i, stream.x);
    plan->progress.done = end;
    return true;
}

lcg_outcome lcg_stream_draw_all(const lcg_batch *batch, lcg_plan *plan) {
    const lcg_progress *progress = &plan->progress;
    const size_t end = least(progress->total, progress->done + VALUES_IN_SLICE);
    while (progress->done < end) {
        const size_t each = progress->total / batch->count;
        const bool in_turn = each >= FEWEST_IN_TURN || batch->count < FEWEST_ABREAST;
        if (!(in_turn ? draw_in_turn : draw_block)(batch, plan, each)) return LCG_STALLED;
    }
    return progress->done < progress->total ? LCG_PAUSED : LCG_FINISHED;
}

/* Packs the values of the accepted rows together, and counts the rows that each takes. */
static void drop_rejected(lcg_values_ahead *ahead, size_t n, const int64_t *rejected, size_t rejections) {
    bool is_rejected[LCG_MOST_AHEAD] = {0};
    for (size_t i = 0; i < rejections; i++) is_rejected[rejected[i]] = true;
    for (size_t i = 0, kept = 0, start = 0; i < n; i++) {
        ahead->values[kept] = ahead->values[i];
        ahead->rows[kept] = i + 1 - start;
        kept += !is_rejected[i];
        start = is_rejected[i] ? start : i + 1;
    }
}

_Static_assert(LCG_MOST_AHEAD <= UINT8_MAX && LCG_MOST_AHEAD * LCG_MAX_WIDTH <= LCG_BLOCK, "too far ahead");

size_t lcg_stream_look_ahead(const lcgrand_stream *stream, const lcgrand_method *method,
                             const lcg_number *params, size_t n, lcg_values_ahead *out) {
    const lcg_kernel *kernel = lcg_active->kernels[method->method.kernel];
    const lcg *engine = lcg_generator_at(stream).engine;
    const u128 x = lcg_joined(stream->x), c = lcg_joined(stream->c);
    _Alignas(64) double rows[LCG_BLOCK + LCG_MAX_WIDTH * LCG_PAD], values[ROOM];
    int64_t rejected[ROOM];
    double *last = &out->values->real;
    lcg_block block = {.count = n, .out = method->method.then < 0 ? last : values, .rejected = rejected};
    block.input = kernel->run ? rows : block.out;
    for (int j = 0; j < LCG_MAX_PARAMS; j++) block.param[j] = &params[j].real;
    if (kernel->input == LCG_WORDS)
        lcg_active->fill_words(engine, x, c, n * kernel->width, block.input);
    else
        lcg_active->fill(engine, x, c, n * kernel->width, kernel->input != LCG_UNIFORMS, block.input);
    const size_t accepted = run_padded(kernel, &block);
    if (method->method.then >= 0) run_second_kernel(&method->method, block, last);
    if (kernel->rejects) drop_rejected(out, n, rejected, n - accepted);
    return accepted;
}
