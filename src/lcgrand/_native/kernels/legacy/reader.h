/* The algorithms of NumPy's RandomState, which NEP 19 has frozen. It exports none of them, so they are
 * written here, with NumPy's order of operations.
 *
 * Each is one scalar function that draws from a reader. In the scalar loop the reader passes every request
 * on to the bit generator. In a replay it serves them from a block of uniforms, for which the logarithms,
 * divisions and square roots of the polar method have been done in vector code.
 */
#pragma once
#include <math.h>

#include "../numpy/last_bit.h"
#include "../numpy/values.h"

/* Marsaglia and Tsang's constants for one shape. */
typedef struct {
    double shape, d, c;
} gamma_constants;

/* The polar method's factors for one block. Most algorithms read the same number of other uniforms, the gap,
 * after nearly every pair that gives normals. Once two gaps in a row are equal, the places of the later pairs
 * are predicted and their factors are worked out together. A wrong prediction costs only time. */
typedef struct {
    const lcg_installed *numpy;
    size_t pair_end;                   /* the place just after the last pair that gave normals */
    size_t gap;                        /* how many other uniforms were read before the search for that pair */
    BUFFER(double, factor, LCG_BLOCK); /* by a pair's place: NaN if it is rejected, and 0 if not worked out */
    uint16_t
        rejected[LCG_BLOCK]; /* by a predicted place: how many uniforms from there are in rejected pairs */
} polar_table;

typedef struct {
    const double *block;
    size_t place, count; /* `count` is 0 in the scalar loop */
    polar_table *table;
    size_t tabled;      /* the places before this one are in the table */
    lcg_bitgen *beyond; /* gives the uniforms after the block */
    bool fused;
    int has_normal;
    double normal;
    gamma_constants gamma[2];
} reader;

INLINE double read_uniform(reader *from) {
    return from->place < from->count ? from->block[from->place++] : next_uniform(from->beyond);
}

INLINE double read_exponential(reader *from) { return -log(1.0 - read_uniform(from)); }

#define fill_polar_table ON_BACKEND(lcg_fill_polar_table)
void fill_polar_table(polar_table *, const double *block, size_t count, size_t place, bool fused);

/* Marsaglia's polar method. A point (x, y) in the unit disc gives f y and then f x. */
INLINE double read_normal(reader *from) {
    if (from->has_normal) {
        const double spare = from->normal;
        from->has_normal = false, from->normal = 0; /* NumPy's state shows that it has been cleared */
        return spare;
    }
    if (rarely(from->place + 1 < from->count && !from->tabled)) {
        const size_t gap = from->place - from->table->pair_end;
        if (gap == from->table->gap) {
            fill_polar_table(from->table, from->block, from->count, from->place, from->fused);
            from->tabled = from->count - 1;
        }
        from->table->gap = gap;
    }
    if (from->place < from->tabled) from->place += from->table->rejected[from->place];
    double x, y, f;
    do {
        f = from->place < from->tabled ? from->table->factor[from->place] : 0;
        x = 2 * read_uniform(from) - 1;
        y = 2 * read_uniform(from) - 1;
        if (rarely(f == 0)) {
            const double square = multiply_add(from->fused, x, x, y * y);
            f = square < 1 && square > 0 ? sqrt(-2 * log(square) / square) : NAN;
        }
    } while (isnan(f));
    if (from->count) from->table->pair_end = from->place;
    from->normal = f * x, from->has_normal = true;
    return f * y;
}

INLINE reader start_reader(lcg_bitgen *beyond, const lcg_spare_normal *spare, bool fused) {
    return (reader){
        .beyond = beyond, .fused = fused, .has_normal = spare->has_normal, .normal = spare->normal};
}

INLINE void keep_spare(const reader *from, lcg_spare_normal *spare) {
    spare->has_normal = from->has_normal;
    spare->normal = from->normal;
}

typedef lcg_number (*legacy_function)(reader *, const lcg_number *params);

INLINE lcg_number one_value(lcg_call *call, const lcg_number *params, legacy_function value) {
    reader from = start_reader(call->bitgen, call->spare, call->fused);
    const lcg_number x = value(&from, params);
    keep_spare(&from, call->spare);
    return x;
}

/* A round of a replay. The job's `scale` holds the third parameter, if there is one. */
INLINE size_t read_block(input_block *block, const lcg_replay_job *job, size_t wanted, int params,
                         legacy_function value) {
    enum { USUAL_UNIFORMS = 4, SLACK = 12 };
    const size_t first = job->progress.done, n = least(wanted, LCG_BLOCK / 2);
    const lcg_operand *operands[] = {&job->param[0], &job->param[1], &job->scale};
    BUFFER(double, copies[3], LCG_BLOCK / 2);
    entries columns[3];
    UNROLLED (j, params) columns[j] = read_operand(operands[j], first, n, copies[j]);
    polar_table table;
    table.numpy = job->numpy, table.pair_end = 0, table.gap = SIZE_MAX;
    reader from = start_reader(&block->replay, block->source->spare, job->fused);
    from.table = &table, from.count = least(USUAL_UNIFORMS * n + 2 * SLACK, LCG_BLOCK);
    from.block = make_uniforms(block, from.count);
    block->used = from.count;
    lcg_number *out = (lcg_number *)job->out + first;
    size_t made = 0;
    /* It stops a little short of the block's end, so that few values have to read past it. */
    for (; made < n && from.place + SLACK < from.count; made++) {
        lcg_number row[3];
        UNROLLED (j, params) memcpy(row + j, columns[j].data + (made & columns[j].mask), sizeof *row);
        out[made] = value(&from, row);
    }
    if (from.place < from.count) block->used = from.place;
    keep_spare(&from, block->source->spare);
    return made;
}

INLINE bool arrange_reading(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->param[0] = lcg_parameter(plan, 0), job->param[1] = lcg_parameter(plan, 1),
    job->scale = lcg_parameter(plan, 2);
    return true;
}

/* Defines the task replay_<name> and the function `name`, which make many values and one, from the function
 * read_<name>(reader, parameters). */
#define FROM_READER(name, params)                                                   \
    ROUNDS_TASK(replay_##name, read_block(block, job, wanted, params, read_##name)) \
    static lcg_number name(lcg_call *call, const lcg_number *p) { return one_value(call, p, read_##name); }

/* Defines the whole algorithm from that function. The build finds it as it finds ALGORITHM. */
#define READING_ALGORITHM(name, params) \
    FROM_READER(name, params)           \
    ALGORITHM(name, params, replay_##name, arrange_reading)
