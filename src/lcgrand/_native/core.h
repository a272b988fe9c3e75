/* The core's functions, as a table. The core is linked into one extension module, and the others reach it
 * through this table. _common/core.pxd declares it for Cython. */
#pragma once
#include "draw/algorithm.h"
#include "draw/blocks.h"
#include "draw/digest.h"
#include "draw/guard.h"
#include "draw/jobs.h"
#include "draw/quantile_tables.h"
#include "draw/table.h"
#include "kernels/own/trials.h"

/* Each is the function lcg_<name>. */
/* clang-format off */
#define LCG_CORE_FUNCTIONS(X) \
    X(new_engine) X(free_engine) X(bitgen_of) X(short_period) X(open_own) X(open_callbacks) \
    X(open_pcg64) X(open_mt19937) X(close_source) X(kernel_index) X(algorithm_index) X(start_plan) \
    X(prepare) X(apply) X(check_rule) X(read_operand) X(cycle) X(build_guide) X(prepare_quantile_tables) \
    X(start_guard) X(borrow_functions) X(read_ziggurats)
/* clang-format on */

#define LCG_DECLARE_CORE_FUNCTION(name) __typeof__(lcg_##name) *name;

typedef struct {
    LCG_CORE_FUNCTIONS(LCG_DECLARE_CORE_FUNCTION)
    const lcg_backend **active;
    const struct lcg_stream_functions *streams; /* see streams/streams.h */
} lcg_core_table;

extern const lcg_core_table lcg_core;
