/* Normals and exponentials. Every unit of a block is tried as if it began a value. The 1 or 2% that miss are
 * listed, their wedges are tested together, and the units that gave no value are squeezed out.
 *
 * A float32 is worked in doubles: its product is then exact, and is rounded once on delivery. */
#include "ziggurat.h"
#include "../../engine/output.h"
#include "../own/marks.h"
#include "../../math/exp.h"

INLINE uint64_t unit_at(lcg_unit_layout layout, const void *units, size_t place) {
    return layout.halves ? ((const uint32_t *)units)[place] : ((const uint64_t *)units)[place];
}

/* For each miss, the height that the next unit picks in its wedge, over the density. NaN for a tail. */
INLINE void test_wedges(lcg_unit_layout layout, const lcg_ziggurat *table, const void *units, const double *x,
                        const uint16_t *misses, size_t count, double *ratio) {
    BUFFER(double, tries, LCG_BLOCK);
    for (size_t j = 0; j < count; j++) {
        const size_t place = misses[j];
        const double *height = table->height + (uint8_t)(unit_at(layout, units, place) >> layout.layer_shift);
        const uint64_t next = unit_at(layout, units, place + 1);
        const double u = layout.halves ? (int32_t)(next >> 8) * 0x1p-24 : word_to_double(next);
        tries[j] = x[place], ratio[j] = height[1] + (height[0] - height[1]) * u;
    }
    v_store(tries + count, VF(0.0)), v_store(ratio + count, VF(0.0));
    for (size_t j = 0; j < count; j += LANES) {
        const vf64 at = v_load(tries + j);
        v_store(ratio + j, v_load(ratio + j) * v_exp(layout.normal ? 0.5 * at * at : at));
    }
}

/* Goes through the misses in order, since one that an earlier one has used up begins no value. */
static void settle_misses(lcg_ziggurat_kind kind, input_block *block, const lcg_replay_job *job, double *x,
                          size_t n, const uint16_t *misses, size_t count, const double *ratio) {
    const double tolerance = job->numpy->ziggurat[kind].tolerance;
    size_t next = 0;
    for (size_t j = 0; j < count; j++) {
        size_t place = misses[j];
        if (rarely(place < next)) continue;
        if (__builtin_fabs(ratio[j] - 1) > tolerance) {
            ((uint64_t *)x)[place] |= -(uint64_t)(ratio[j] > 1); /* all ones is a NaN: a gap with no branch */
            x[place + 1] = GAP, next = place + 2;
        } else {
            x[place] = lcg_ziggurat_value(job->numpy, kind, replay_from(block, place));
            for (next = block->used; ++place < least(next, n);) x[place] = GAP;
        }
    }
    block->used = next > n ? next : n;
}

INLINE size_t ziggurat_round(lcg_ziggurat_kind kind, input_block *block, const lcg_replay_job *job,
                             size_t wanted, double *x) {
    const lcg_unit_layout layout = lcg_layout_of(kind);
    const lcg_ziggurat *table = &job->numpy->ziggurat[kind];
    const size_t n = least(wanted, LCG_BLOCK - 1), size = layout.halves ? 4 : 8;
    const void *units = layout.halves ? (const void *)make_halves(block, n + 1) : make_words(block, n + 1);
    row_marks marks;
    for (size_t i = 0; i < n; i += LANES) {
        const void *first = (const char *)units + i * size;
        vmask hit;
        v_store(x + i, ziggurat_try(kind, table, layout.halves ? v_load_halves(first) : v_load_bits(first),
                                    first, size, &hit));
        mark_rows(&marks, i, ~hit);
    }
    uint16_t misses[LCG_BLOCK];
    BUFFER(double, ratio, LCG_BLOCK);
    const size_t count = list_marked(&marks, n, misses);
    test_wedges(layout, table, units, x, misses, count, ratio);
    settle_misses(kind, block, job, x, n, misses, count, ratio);
    return close_gaps(x, n);
}

size_t make_exponentials(input_block *block, const lcg_replay_job *job, size_t wanted, double *x) {
    return ziggurat_round(LCG_EXPONENTIAL, block, job, wanted, x);
}

/* Defines the task replay_<name>, and arrange_<name> for the distribution's standard form. */
#define ZIGGURAT_TASK(linkage, name, kind)                                                            \
    static size_t name##_round(input_block *block, const void *job, size_t wanted) {                  \
        BUFFER(double, x, LCG_BLOCK);                                                                 \
        return deliver_values(job, x, ziggurat_round(kind, block, job, wanted, x));                   \
    }                                                                                                 \
    linkage lcg_outcome replay_##name(lcg_source *source, lcg_progress *job) {                        \
        return run_rounds(source, job, USUAL_ROUNDS, name##_round, job);                              \
    }                                                                                                 \
    static bool arrange_##name(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) { \
        return can_replay_ziggurat(source, kind);                                                     \
    }

ZIGGURAT_TASK(static, normal, LCG_NORMAL)
ZIGGURAT_TASK(extern, exponential, LCG_EXPONENTIAL)
ZIGGURAT_TASK(static, normal32, LCG_NORMAL32)
ZIGGURAT_TASK(static, exponential32, LCG_EXPONENTIAL32)

static lcg_number numpy_standard_normal(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->standard_normal(call->bitgen));
}
ALGORITHM(numpy_standard_normal, 0, replay_normal, arrange_normal);

static lcg_number numpy_standard_normal32(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->standard_normal_f(call->bitgen));
}
ALGORITHM(numpy_standard_normal32, 0, replay_normal32, arrange_normal32);

static lcg_number numpy_standard_exponential(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->standard_exponential(call->bitgen));
}
ALGORITHM(numpy_standard_exponential, 0, replay_exponential, arrange_exponential);

static lcg_number numpy_standard_exponential32(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->standard_exponential_f(call->bitgen));
}
ALGORITHM(numpy_standard_exponential32, 0, replay_exponential32, arrange_exponential32);

static bool arrange_shifted_normal(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    take_loc_and_scale(plan, job);
    return can_replay_ziggurat(source, LCG_NORMAL);
}

static lcg_number numpy_normal(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->normal(call->bitgen, p[0].real, p[1].real));
}
ALGORITHM(numpy_normal, 2, replay_normal, arrange_shifted_normal);

static bool arrange_lognormal(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->form = LCG_AS_EXP;
    return arrange_shifted_normal(plan, source, job);
}

static lcg_number numpy_lognormal(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->lognormal(call->bitgen, p[0].real, p[1].real));
}
ALGORITHM(numpy_lognormal, 2, replay_normal, arrange_lognormal);

static bool arrange_scaled_exponential(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    job->scale = lcg_parameter(plan, 0);
    return can_replay_ziggurat(source, LCG_EXPONENTIAL);
}

static lcg_number numpy_exponential(lcg_call *call, const lcg_number *p) {
    return real(call->numpy->exponential(call->bitgen, p[0].real));
}
ALGORITHM(numpy_exponential, 1, replay_exponential, arrange_scaled_exponential);
