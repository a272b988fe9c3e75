/* The refill loop, for every block kernel.
 *
 * A round never runs more trials than there are values still to make. So it cannot overshoot: the stream
 * always stops just after the last trial that was used, and batch sizes cannot show.
 */
#include <string.h>

#include "blocks.h"
#include "count_table.h"

#define BUFFER(name, length) double name[length] __attribute__((aligned(64)))

static size_t least(size_t a, size_t b) { return a < b ? a : b; }
static const lcg_kernel *kernel_at(int index) { return lcg_active->kernels[index]; }

/* Harmless inputs for the lanes past the end. */
static void pad(double *from, size_t n) {
    static const double halves[] = {0.5, 0.5, 0.5, 0.5};
    for (size_t i = 0; i < n; i += 4) memcpy(from + i, halves, sizeof halves);
}

static void point_at_scalars(const lcg_plan *plan, lcg_block *block) {
    for (int j = 0; j < LCG_MAX_PARAMS; j++) block->param[j] = &plan->scalar[j].real;
}

/* Runs a kernel with one entry of every parameter for each row. */
static size_t run_varying(const lcg_kernel *kernel, const lcg_plan *plan, size_t first, lcg_block block) {
    BUFFER(copies[LCG_MAX_PARAMS], LCG_VARYING_BLOCK + LCG_PAD + 8);
    for (int j = 0; j < kernel->params; j++) {
        const lcg_operand operand = lcg_parameter(plan, j);
        block.param[j] = lcg_read_operand(&operand, first, block.count + LCG_PAD, copies[j]);
    }
    block.varying = true;
    return kernel->run(&block);
}

/* Runs a kernel on a block whose first value is value `first` of the plan. */
static size_t run(int index, const lcg_plan *plan, size_t first, double *input, size_t rows, double *out) {
    const lcg_backend *backend = lcg_backend_for(rows);
    const lcg_kernel *kernel = backend->kernels[index];
    lcg_block block = {.input = input, .count = rows, .fast = plan->fast, .table = plan->table, .out = out};
    pad(input + rows * kernel->width, backend->overrun * kernel->width);
    if (plan->varying && kernel->params) return run_varying(kernel, plan, first, block);
    point_at_scalars(plan, &block);
    return kernel->run(&block);
}

static size_t rows_in_block(const lcg_kernel *kernel, const lcg_plan *plan) {
    if (plan->varying && kernel->width <= LCG_BLOCK / LCG_VARYING_BLOCK)
        return LCG_VARYING_BLOCK >> kernel->pairs;
    return LCG_BLOCK / (kernel->width == 1 ? 1 + kernel->pairs : kernel->width);
}

/* Takes `rows` rows from the stream, and returns how many values the first kernel made from them. */
size_t lcg_run_rows(lcg_source *source, const lcg_plan *plan, size_t first, size_t rows, double *values) {
    const lcg_kernel *kernel = kernel_at(plan->kernel);
    if (!kernel->run) {
        lcg_take(source, lcg_input_of(kernel, plan), rows, values);
        return rows;
    }
    BUFFER(input, LCG_BLOCK + LCG_MAX_WIDTH * LCG_PAD);
    size_t made = 0;
    for (size_t count; rows; rows -= count) {
        count = least(rows, rows_in_block(kernel, plan));
        lcg_take(source, lcg_input_of(kernel, plan), count * lcg_inputs_in_row(kernel), input);
        made += run(plan->kernel, plan, first + made, input, count, values + made);
    }
    return made;
}

static void store_float32(const lcg_plan *plan, const double *values, size_t first, size_t n) {
    const int low = plan->method->low_param, high = plan->method->high_param;
    lcg_support support = plan->method->support;
    const bool bounds_vary = low >= 0 && plan->varying & (1u << low | 1u << high);
    for (size_t i = 0, count = bounds_vary ? 1 : n; i < n; i += count) {
        if (low >= 0) {
            const lcg_operand lows = lcg_parameter(plan, low), highs = lcg_parameter(plan, high);
            support.low = lcg_entry(&lows, first + i)->real;
            support.high = lcg_entry(&highs, first + i)->real;
        }
        lcg_backend_for(count)->to_float32(values + i, count, support, (float *)plan->out + first + i);
    }
}

/* The values are 0 or 1. Compilers vectorise the loop of a fixed length even at -O2. */
static void store_booleans(const uint64_t *restrict values, size_t n, uint8_t *restrict out) {
    for (; n >= 16; n -= 16, values += 16, out += 16)
        for (int j = 0; j < 16; j++) out[j] = values[j];
    for (size_t i = 0; i < n; i++) out[i] = values[i];
}

void lcg_store(const lcg_plan *plan, const double *values, size_t first, size_t n) {
    if (plan->out_type == LCG_OUT_64 && n == 1) {
        memcpy((double *)plan->out + first, values, sizeof(double)); /* inline, unlike the next */
    } else if (plan->out_type == LCG_OUT_64) {
        memcpy((double *)plan->out + first, values, n * sizeof(double));
    } else if (plan->out_type == LCG_OUT_FLOAT32) {
        store_float32(plan, values, first, n);
    } else if (plan->out_type == LCG_OUT_BOOL) {
        store_booleans((const uint64_t *)values, n, (uint8_t *)plan->out + first);
    } else {
        for (size_t i = 0; i < n; i++) ((uint32_t *)plan->out)[first + i] = ((const uint64_t *)values)[i];
    }
}

/* A parameter that varies may be the output array itself. */
static bool reads_its_output(const lcg_plan *plan) {
    const uintptr_t out = (uintptr_t)plan->out, out_end = out + plan->progress.total * sizeof(double);
    for (int j = 0; plan->varying >> j; j++) {
        if (!(plan->varying >> j & 1)) continue;
        const lcg_operand *array = plan->array + j;
        if ((uintptr_t)array->data < out_end && out < (uintptr_t)(array->data + lcg_entry_count(array)))
            return true;
    }
    return false;
}

/* Where a kernel may write n values in place, overrun and all, or NULL. The overrun must spoil no parameter
 * that is yet to be read. */
static double *in_place(const lcg_plan *plan, size_t first, size_t n, size_t end) {
    bool fits = plan->out_type == LCG_OUT_64 && first + n + LCG_PAD <= end && !reads_its_output(plan);
    return fits ? (double *)plan->out + first : NULL;
}

/* Takes n of the first kernel's values, from a padded buffer, to their place. Nothing is written from `end`
 * on. */
void lcg_deliver(const lcg_plan *plan, double *values, size_t first, size_t n, size_t end) {
    if (plan->method->then < 0) return lcg_store(plan, values, first, n);
    const lcg_kernel *then = lcg_backend_for(n)->kernels[plan->method->then];
    BUFFER(results, LCG_BLOCK + LCG_PAD);
    for (size_t count; n; n -= count, first += count, values += count) {
        count = least(n, rows_in_block(then, plan));
        lcg_block block = {
            .input = values, .count = count, .fast = plan->fast, .out = in_place(plan, first, count, end)};
        point_at_scalars(plan, &block);
        if (!block.out) block.out = results;
        plan->varying ? run_varying(then, plan, first, block) : then->run(&block);
        if (block.out == results) lcg_store(plan, results, first, count);
    }
}

/* A kernel on half words takes them in pairs. To run a single one, it is given a pair of two alike. */
static size_t run_one_half(lcg_source *source, const lcg_plan *plan, double *values) {
    BUFFER(input, 1 + LCG_PAD);
    lcg_take(source, LCG_HALF_WORDS, 1, input);
    memcpy((char *)input + sizeof(uint32_t), input, sizeof(uint32_t));
    return run(plan->kernel, plan, 0, input, 1, values) / 2;
}

bool lcg_draw_serial(lcg_source *source, const lcg_plan *plan, size_t first, size_t end) {
    const lcg_kernel *kernel = kernel_at(plan->kernel);
    const bool halves = kernel->input == LCG_HALF_WORDS, normals = kernel->pairs && !halves;
    const size_t most = rows_in_block(kernel, plan);
    lcg_state *state = source->state;
    BUFFER(scratch, LCG_BLOCK + LCG_PAD);
    for (size_t made, rejected = 0; first < end; first += made) {
        size_t wanted = end - first, rows = 1;
        double *values = scratch;
        if (normals && state->has_normal) {
            scratch[0] = state->normal, state->has_normal = false, made = 1;
        } else if (halves && (state->has_half || wanted == 1)) {
            made = run_one_half(source, plan, values);
        } else if (kernel->write_floats && plan->out_type == LCG_OUT_FLOAT32) {
            made = least(LCG_BLOCK, wanted / 2 * 2);
            lcg_take(source, LCG_HALF_WORDS, made, scratch);
            kernel->write_floats(scratch, made, (float *)plan->out + first);
            continue;
        } else {
            rows = least(most, (wanted + normals) >> kernel->pairs);
            double *direct =
                plan->method->then < 0 ? in_place(plan, first, rows << kernel->pairs, end) : NULL;
            if (direct) values = direct;
            made = lcg_run_rows(source, plan, first, rows, values);
            if (made > wanted) state->normal = values[--made], state->has_normal = true;
        }
        if (values == scratch) {
            if (plan->method->then >= 0) pad(values + made, lcg_backend_for(made)->overrun);
            lcg_deliver(plan, values, first, made, end);
        }
        rejected = made ? 0 : rejected + rows;
        if (rejected > LCG_STALL) return false;
    }
    return true;
}

/* Makes a plan's only value with the least overhead. False, with nothing drawn, if that needs the loop. */
static inline __attribute__((always_inline)) bool draw_one(lcg_source *source, const lcg_plan *plan) {
    const lcg_backend *backend = lcg_active->for_few;
    const lcg_kernel *kernel = backend->kernels[plan->kernel];
    if (kernel->input > LCG_UNIFORMS || plan->varying || plan->out_type != LCG_OUT_64) return false;
    if (!kernel->run && plan->method->then < 0) {
        *(double *)plan->out = lcg_next_uniform(source, lcg_input_of(kernel, plan));
        return true;
    }
    if (kernel->rejects && source->kind != &lcg_own_source) return false; /* it could not be put back */
    const lcg_input kind = lcg_input_of(kernel, plan);
    lcg_state *state = source->state;
    BUFFER(input, LCG_MAX_WIDTH * LCG_PAD);
    BUFFER(values, LCG_PAD);
    lcg_block block = {.input = input, .count = 1, .fast = plan->fast, .table = plan->table, .out = values};
    point_at_scalars(plan, &block);
    if (kernel->pairs && state->has_normal) {
        values[0] = state->normal, state->has_normal = false;
    } else if (!kernel->run) {
        values[0] = lcg_next_uniform(source, kind);
    } else {
        const lcg_state before = *state;
        for (int j = 0; j < kernel->width; j++) input[j] = lcg_next_uniform(source, kind);
        pad(input + kernel->width, backend->overrun * kernel->width);
        if (!kernel->run(&block)) {
            *state = before;
            return false;
        }
        if (kernel->pairs) state->normal = values[1], state->has_normal = true;
    }
    if (plan->method->then >= 0) input[0] = values[0], backend->kernels[plan->method->then]->run(&block);
    memcpy(plan->out, values, sizeof(double));
    return true;
}

/* Inputs for each thread between two checks for Ctrl-C. A table too large for the cache is far slower. */
#define INPUTS_IN_SLICE (1 << 22)
#define INPUTS_IN_UNCACHED_SLICE (1 << 19)
#define MOST_CACHED_CELLS (1 << 16)

static __attribute__((noinline)) lcg_outcome run_slice(lcg_source *source, lcg_progress *progress) {
    const lcg_plan *plan = (const lcg_plan *)progress;
    lcg_plan with_table;
    const bool uncached = plan->table && plan->table->cells > MOST_CACHED_CELLS;
    const size_t inputs = (uncached ? INPUTS_IN_UNCACHED_SLICE : INPUTS_IN_SLICE) * least(plan->workers, 64);
    size_t n = progress->total - progress->done;
    if (n > inputs / LCG_MAX_WIDTH) n = least(n, inputs / kernel_at(plan->kernel)->width);
    /* A signal handler may draw other counts between two slices, so each slice asks for the table again. */
    if (plan->count) {
        lcg_copy_block_plan(&with_table, plan);
        if (!lcg_use_count_table(source, &with_table, n)) return LCG_NO_MEMORY;
        plan = &with_table;
    }
    if (progress->total != 1 || !plan->count || !draw_one(source, plan)) {
        lcg_load_state(source);
        if (!lcg_draw(source, plan, progress->done, progress->done + n)) return LCG_STALLED;
    }
    progress->done += n;
    return lcg_outcome_of(progress);
}

lcg_outcome lcg_run_blocks(lcg_source *source, lcg_progress *progress) {
    const lcg_plan *plan = (const lcg_plan *)progress;
    if (progress->total != 1 || plan->count || !draw_one(source, plan)) return run_slice(source, progress);
    progress->done = 1;
    return LCG_FINISHED;
}

void lcg_apply(const lcg_plan *plan, const double *rows, size_t n) {
    const lcg_kernel *kernel = kernel_at(plan->kernel);
    BUFFER(input, LCG_BLOCK + LCG_MAX_WIDTH * LCG_PAD);
    BUFFER(scratch, LCG_BLOCK + LCG_PAD);
    for (size_t first = 0, count; first < n; first += count) {
        count = least(n - first, rows_in_block(kernel, plan));
        double *direct = plan->method->then < 0 ? in_place(plan, first, count, n) : NULL,
               *values = direct ? direct : scratch;
        memcpy(kernel->run ? input : values, rows + first * kernel->width,
               count * kernel->width * sizeof(double));
        if (kernel->run) run(plan->kernel, plan, first, input, count, values);
        if (direct) continue;
        pad(values + count, LCG_PAD);
        lcg_deliver(plan, values, first, count, n);
    }
}
