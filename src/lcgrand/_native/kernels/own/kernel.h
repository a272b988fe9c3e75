/* The loops that turn a formula, or a trial, into a kernel.
 *
 * Most distributions are one formula of a row of uniforms and the named parameters: see FORMULA_KERNEL. The
 * compiler moves what depends on the parameters alone out of the loop. The others supply a recipe of inline
 * functions, with an enum that names the places in k:
 *   prepare(k)          turns its parameters k[0], k[1], ... into the constants that it needs, in place;
 *   stage(columns, block) does in place, for a whole block, the work that depends on no parameter;
 *   formula(u, k)       gives the value for one row of uniforms u[0], u[1], ..., or
 *   trial(u, k, &x)     proposes x and says whether it is accepted.
 * No lane may depend on another, or results would depend on the vector width. A trial must accept when a
 * parameter is NaN.
 *
 * A branch keeps the compiler from interleaving vectors, so usual parameters may get a way without one:
 *   easy(k)             says which lanes have those;
 *   shortcut(u, k)      gives the formula's very bits there, or
 *   squeeze(u, k, &x)   gives the trial's x, which is not -0.0, and accepts most of what the trial would.
 *
 * With a parameter for each value, each trial waits for the one before. Slow work that does not affect
 * acceptance may then be put off until the whole block can overlap it:
 *   first_part(u, k, x) accepts what the trial would, and gives an unfinished value x[0] and a note x[1];
 *   finish(block, notes, n) turns the block's first n unfinished values into the trial's. A value that
 *                       the squeeze has made has an infinite note.
 */
#pragma once
#include "marks.h"

#define MAX_CONSTANTS 16
#define INFINITE __builtin_inf()
#define LARGEST 0x1.fffffffffffffp1023

/* Vectors in one turn of a formula's loop. A file of long formulas may ask for fewer. */
#ifndef TOGETHER
#define TOGETHER IN_FLIGHT
#endif

typedef struct {
    int width, params, constants;
    void (*prepare)(vf64 *k);
    void (*stage)(double *const *columns, const lcg_block *);
    vf64 (*formula)(const vf64 *u, const vf64 *k);
    vmask (*trial)(const vf64 *u, const vf64 *k, vf64 *x);
    vmask (*easy)(const vf64 *k);
    vf64 (*shortcut)(const vf64 *u, const vf64 *k);
    vmask (*squeeze)(const vf64 *u, const vf64 *k, vf64 *x);
    vmask (*first_part)(const vf64 *u, const vf64 *k, vf64 x[2]);
    void (*finish)(const lcg_block *, const double *notes, size_t n);
    size_t (*fast)(const lcg_block *); /* what runs instead in the fast mode, if anything is cheaper */
    bool (*quicker)(const lcg_block *, size_t *made); /* another way to the same values, if it says so */
} recipe;

/* Defines the kernel `name` from the fields of a recipe. */
#define KERNEL(name, row_width, param_count, rejects, input, ...)                                            \
    static size_t run_##name(const lcg_block *block) {                                                       \
        return run_recipe(block, (recipe){.width = row_width, .params = param_count, __VA_ARGS__});          \
    }                                                                                                        \
    static bool row_##name(double *row, const lcg_number *given, double *value) {                            \
        return run_row(row, given, value, (recipe){.width = row_width, .params = param_count, __VA_ARGS__}); \
    }                                                                                                        \
    const lcg_kernel ON_BACKEND(lcg_kernel_##name) = {                                                       \
        #name, run_##name, row_width, param_count, rejects, false, input, LANES == 1 ? row_##name : NULL,    \
        NULL}

#define RECIPE_KERNEL(name, row_width, param_count, ...) \
    KERNEL(name, row_width, param_count, false, LCG_POSITIVE_UNIFORMS, __VA_ARGS__)

#define REJECTION_KERNEL(name, row_width, param_count, ...) \
    KERNEL(name, row_width, param_count, true, LCG_POSITIVE_UNIFORMS, __VA_ARGS__)

/* Defines `adapter`, a recipe's formula that calls function(uniforms..., parameters...). */
#define FORMULA_OF(adapter, function, row_width, param_count)      \
    INLINE vf64 adapter(const vf64 *u, const vf64 *k) {            \
        return function(COLUMNS_##row_width PARAMS_##param_count); \
    }
#define COLUMNS_1 u[0]
#define COLUMNS_2 u[0], u[1]
#define PARAMS_0
#define PARAMS_1 , k[0]
#define PARAMS_2 , k[0], k[1]
#define PARAMS_3 , k[0], k[1], k[2]
#define PARAMS_4 , k[0], k[1], k[2], k[3]

/* Defines a kernel from the function name(uniforms..., parameters...), and any more fields of a recipe. */
#define FORMULA_KERNEL(name, row_width, param_count, ...)    \
    FORMULA_OF(name##_formula, name, row_width, param_count) \
    RECIPE_KERNEL(name, row_width, param_count, .formula = name##_formula, __VA_ARGS__)

/* The same from name(digits, u, parameters...), for a formula that cheaper maths serves in the fast mode. */
#define TWO_PRECISION_KERNEL(name, param_count)                                                         \
    INLINE vf64 name##_precise(const vf64 *u, const vf64 *k) {                                          \
        return name(ALL_DIGITS, u[0] PARAMS_##param_count);                                             \
    }                                                                                                   \
    INLINE vf64 name##_short(const vf64 *u, const vf64 *k) {                                            \
        return name(NINE_DIGITS, u[0] PARAMS_##param_count);                                            \
    }                                                                                                   \
    static size_t fast_##name(const lcg_block *block) {                                                 \
        return run_recipe(block, (recipe){.width = 1, .params = param_count, .formula = name##_short}); \
    }                                                                                                   \
    RECIPE_KERNEL(name, 1, param_count, .formula = name##_precise, .fast = fast_##name)

/* Defines a kernel that has its own loop, run_<name>. */
#define CUSTOM_KERNEL(kernel, ...) \
    const lcg_kernel ON_BACKEND(lcg_kernel_##kernel) = {.name = #kernel, .run = run_##kernel, __VA_ARGS__}

/* Defines a kernel whose values are its input, so that the engine writes them straight to the output. */
#define INPUT_KERNEL(kernel, kind) \
    const lcg_kernel ON_BACKEND(lcg_kernel_##kernel) = {.name = #kernel, .width = 1, .input = kind}

/* The lanes from `first` on that are among the first `count` rows. */
INLINE vmask v_within(size_t first, size_t count) {
    return v_lt(v_iota(), (double)((int64_t)count - (int64_t)first));
}

/* Reads LANES rows of `width` inputs as one vector for each column. */
INLINE void load_columns(const double *rows, int width, vf64 *u) {
    static const int64_t lanes[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    /* Shuffles that cross 128 bits are slow on four lanes, and serve only a width that is a power of two. */
    if (width > 4 || (width == 4 && LANES == 4)) {
        v_load_rows4(rows, width, lanes, u);
        v_load_rows4(rows + width - 4, width, lanes, u + width - 4);
        return;
    }
    UNROLLED (j, width) u[j] = v_load(rows + j * LANES);
    for (int split = 1; split < width; split *= 2) {
        vf64 before[LCG_MAX_WIDTH];
        UNROLLED (j, width) before[j] = u[j];
        UNROLLED (j, width / 2) {
            u[j] = v_evens(before[2 * j], before[2 * j + 1]);
            u[j + width / 2] = v_odds(before[2 * j], before[2 * j + 1]);
        }
    }
}

/* A parameter in each lane, for the rows from `at` on. */
INLINE vf64 load_param(const lcg_block *block, int which, bool varying, size_t at) {
    return varying ? v_load(block->param[which] + at) : (vf64)VU(*(const uint64_t *)block->param[which]);
}

INLINE void load_constants(const lcg_block *block, recipe r, bool varying, size_t at, vf64 *k) {
    UNROLLED (j, r.params) k[j] = load_param(block, j, varying, at);
    if (r.prepare) r.prepare(k);
}

INLINE void load_row(double *const *columns, recipe r, size_t at, vf64 *u) {
    UNROLLED (j, r.width) u[j] = v_load(columns[j] + at);
}

INLINE size_t map_formula(const lcg_block *block, recipe r, double *const *columns, vf64 *k, bool varying) {
    const size_t count = block->count;
    const int together = varying ? 1 : TOGETHER;
    double *out = block->out;
    vf64 u[LCG_MAX_WIDTH], x[TOGETHER];
    for (size_t i = 0; i < count; i += together * LANES) {
        if (varying) load_constants(block, r, true, i, k);
        UNROLLED (j, together) {
            load_row(columns, r, i + j * LANES, u);
            x[j] = r.formula(u, k);
        }
        UNROLLED (j, together) v_store(out + i + j * LANES, x[j]);
    }
    return count;
}

/* Adds the rows from `first` on that are not accepted to the block's list, which has `listed` so far. */
INLINE size_t list_rejected(const lcg_block *block, size_t listed, size_t first, vmask accepted) {
    const vf64 rows = (vf64)(v_small_to_int(v_iota()) + first);
    return listed +
           v_compress_store(block->rejected + listed, rows, ~accepted & v_within(first, block->count));
}

enum { TRIALS_AT_ONCE = (TOGETHER + 1) / 2 };

INLINE size_t compress_trials(const lcg_block *block, recipe r, double *const *columns, const vf64 *k) {
    const size_t count = block->count;
    double *out = block->out;
    vf64 u[LCG_MAX_WIDTH], x[TRIALS_AT_ONCE];
    vmask accepted[TRIALS_AT_ONCE];
    const bool keeps_places = block->rejected;
    size_t listed = 0;
    for (size_t i = 0; i < count; i += TRIALS_AT_ONCE * LANES) {
        UNROLLED (j, TRIALS_AT_ONCE) {
            load_row(columns, r, i + j * LANES, u);
            accepted[j] = r.trial(u, k, x + j);
        }
        if (keeps_places) {
            UNROLLED (j, TRIALS_AT_ONCE) {
                v_store(out + i + j * LANES, x[j]);
                listed = list_rejected(block, listed, i + j * LANES, accepted[j]);
            }
            continue;
        }
        if (rarely(count - i < TRIALS_AT_ONCE * LANES))
            UNROLLED (j, TRIALS_AT_ONCE) accepted[j] &= v_within(i + j * LANES, count);
        UNROLLED (j, TRIALS_AT_ONCE) out += v_compress_store(out, x[j], accepted[j]);
    }
    return keeps_places ? count - listed : (size_t)(out - block->out);
}

/* Runs the trial on the listed rows, packed into vectors, and sets x to -0.0 for those that it rejects. */
INLINE void try_listed(recipe r, double *const *columns, const vf64 *k, const uint16_t *rows, size_t count,
                       double *x) {
    double packed[LCG_MAX_WIDTH][LCG_BLOCK / 2 + LANES];
    for (size_t i = 0; i < count; i++)
        UNROLLED (j, r.width) packed[j][i] = columns[j][rows[i]];
    UNROLLED (j, r.width) v_store(packed[j] + count, VF(0.5));
    for (size_t i = 0; i < count; i += LANES) {
        vf64 u[LCG_MAX_WIDTH], value;
        UNROLLED (j, r.width) u[j] = v_load(packed[j] + i);
        vmask accepted = r.trial(u, k, &value);
        v_store(packed[0] + i, v_select(accepted, value, (vf64)VU(SIGN_BIT)));
    }
    for (size_t i = 0; i < count; i++) memcpy(x + rows[i], packed[0] + i, sizeof *x);
}

INLINE size_t squeeze_trials(const lcg_block *block, recipe r, double *const *columns, const vf64 *k) {
    const size_t count = block->count;
    /* A trial with a squeeze has two columns or more, so they are copies and the input is free. */
    double *out = block->out, *x = block->rejected ? out : block->input;
    row_marks unsure;
    for (size_t i = 0; i < count; i += TRIALS_AT_ONCE * LANES) {
        vf64 u[LCG_MAX_WIDTH], value[TRIALS_AT_ONCE];
        vmask sure[TRIALS_AT_ONCE];
        UNROLLED (j, TRIALS_AT_ONCE) {
            load_row(columns, r, i + j * LANES, u);
            sure[j] = r.squeeze(u, k, value + j);
        }
        UNROLLED (j, TRIALS_AT_ONCE) {
            v_store(x + i + j * LANES, value[j]);
            mark_rows(&unsure, i + j * LANES, ~sure[j]);
        }
    }
    uint16_t rows[LCG_BLOCK / 2];
    const size_t tried = list_marked(&unsure, count, rows);
    try_listed(r, columns, k, rows, tried, x);
    if (block->rejected) {
        size_t listed = 0;
        for (size_t i = 0; i < tried; i++) {
            block->rejected[listed] = rows[i];
            listed += ((const uint64_t *)x)[rows[i]] == SIGN_BIT;
        }
        return count - listed;
    }
    v_store(x + count, (vf64)VU(SIGN_BIT));
    for (size_t i = 0; i < count; i += LANES)
        out += v_compress_store(out, v_load(x + i), v_lt_signed((vi64)VU(SIGN_BIT), (vi64)v_load(x + i)));
    return out - block->out;
}

/* With a parameter for each element, which element a trial belongs to depends on all the trials before it.
 * So bet that a whole vector is accepted, keep the lanes before the first rejection, and go on after it.
 * The counts, whose rejections are too frequent for that, use matching.h instead.
 * If the rows keep their places, each has its own element, and there is nothing to bet on. */
INLINE size_t speculate_trials(const lcg_block *block, recipe r, double *const *columns) {
    const size_t count = block->count;
    double constants[MAX_CONSTANTS][LCG_VARYING_BLOCK + 8] __attribute__((aligned(64)));
    double notes[LCG_VARYING_BLOCK + 8];
    vf64 k[MAX_CONSTANTS], u[LCG_MAX_WIDTH], x[2];
    for (size_t i = 0; i < count + LANES; i += LANES) {
        load_constants(block, r, true, i, k);
        UNROLLED (j, r.constants) v_store(constants[j] + i, k[j]);
    }
    size_t tried = 0, made = 0, listed = 0;
    while (tried < count) {
        load_row(columns, r, tried, u);
        UNROLLED (j, r.constants) k[j] = v_load(constants[j] + made);
        x[1] = VF(INFINITE);
        unsigned accepted = r.squeeze ? v_bits(r.easy(k) & r.squeeze(u, k, x)) : 0;
        if (accepted != ALL_LANES) accepted |= v_bits(r.finish ? r.first_part(u, k, x) : r.trial(u, k, x));
        v_store(block->out + made, x[0]);
        if (r.finish) v_store(notes + made, x[1]);
        if (block->rejected) {
            for (unsigned rest = ~accepted & v_bits(v_within(tried, count)); rest; rest &= rest - 1)
                block->rejected[listed++] = tried + __builtin_ctz(rest);
            made += LANES, tried += LANES;
            continue;
        }
        if (accepted == ALL_LANES && count - tried >= LANES) {
            made += LANES, tried += LANES;
            continue;
        }
        size_t run = __builtin_ctz(~accepted);
        made += run < count - tried ? run : count - tried;
        tried += run + 1;
    }
    if (r.finish) r.finish(block, notes, block->rejected ? count : made);
    return block->rejected ? count - listed : made;
}

INLINE size_t run_recipe(const lcg_block *block, recipe r) {
    if (r.fast && block->fast) return r.fast(block);
    size_t made;
    if (r.quicker && r.quicker(block, &made)) return made;
    double store[LCG_BLOCK + LCG_MAX_WIDTH * (LCG_PAD + 8)] __attribute__((aligned(64))),
        *columns[LCG_MAX_WIDTH];
    const size_t reach = block->count + (r.trial && block->varying ? LANES : 0);
    columns[0] = block->input;
    if (r.width > 1) {
        UNROLLED (j, r.width) columns[j] = store + j * ((LCG_BLOCK / r.width + 7) / 8 * 8 + LCG_PAD);
        for (size_t i = 0; i < ((reach + IN_FLIGHT * LANES - 1) & -(IN_FLIGHT * LANES)); i += LANES) {
            vf64 u[LCG_MAX_WIDTH];
            load_columns(block->input + i * r.width, r.width, u);
            UNROLLED (j, r.width) v_store(columns[j] + i, u[j]);
        }
    }
    if (r.stage) r.stage(columns, block);
    vf64 k[MAX_CONSTANTS];
    if (r.params && block->varying)
        return r.trial ? speculate_trials(block, r, columns) : map_formula(block, r, columns, k, true);
    load_constants(block, r, false, 0, k);
    if (r.easy && v_all(r.easy(k))) {
        r.formula = r.shortcut;
        return r.trial ? squeeze_trials(block, r, columns, k) : map_formula(block, r, columns, k, false);
    }
    return r.trial ? compress_trials(block, r, columns, k) : map_formula(block, r, columns, k, false);
}

/* A kernel's run_row, for a back end of one lane: the recipe without any loop. */
INLINE bool run_row(double *row, const lcg_number *params, double *value, recipe r) {
    static const lcg_block one_row = {.count = 1};
    double *columns[LCG_MAX_WIDTH];
    vf64 k[MAX_CONSTANTS], u[LCG_MAX_WIDTH], x;
    UNROLLED (j, r.width) columns[j] = row + j;
    if (r.stage) r.stage(columns, &one_row);
    UNROLLED (j, r.params) k[j] = (vf64)VU((uint64_t)params[j].whole);
    if (r.prepare) r.prepare(k);
    load_row(columns, r, 0, u);
    const bool easy = r.easy && v_all(r.easy(k));
    bool accepted = true;
    if (r.trial)
        accepted = (easy && v_all(r.squeeze(u, k, &x))) || v_all(r.trial(u, k, &x));
    else
        x = easy ? r.shortcut(u, k) : r.formula(u, k);
    memcpy(value, &x, sizeof *value);
    return accepted;
}

/* For a stage: x = f(x) down one column. */
INLINE void map_column(double *x, size_t n, vf64 (*f)(vf64)) {
    for (size_t i = 0; i < n; i += IN_FLIGHT * LANES) {
        vf64 y[IN_FLIGHT];
        UNROLLED (j, IN_FLIGHT) y[j] = f(v_load(x + i + j * LANES));
        UNROLLED (j, IN_FLIGHT) v_store(x + i + j * LANES, y[j]);
    }
}
