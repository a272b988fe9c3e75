#include <float.h>
#include <math.h>

#include "algorithm.h"
#include "count_table.h"
#include "jobs.h"

/* From this many values on, a replay kernel repays its set-up. */
#define FEWEST_REPLAYED 64

void lcg_start_plan(lcg_plan *plan, const lcg_method *method, void *out, size_t total) {
    const bool blocks = method->kernel >= 0;
    plan->progress = (lcg_progress){.task = blocks ? lcg_run_blocks : lcg_run_scalar_loop, .total = total};
    plan->method = method, plan->out = out, plan->out_type = LCG_OUT_64;
    plan->fast = plan->fused = false, plan->workers = 1, plan->varying = 0, plan->table = NULL;
    for (int j = 0; j < LCG_MAX_PARAMS; j++) plan->scalar[j].whole = 0;
    plan->route = blocks ? LCG_BY_BLOCKS : LCG_BY_SCALAR_LOOP;
    plan->kernel = method->kernel, plan->count = LCG_NO_COUNT;
}

static bool is_ordinary(lcg_rule rule, lcg_range range, lcg_out_type type) {
    if (range.has_nan || (range.has_sign_bit && rule != LCG_FREE)) return false;
    /* For float32 values NumPy casts the parameter too, which may warn, or round a large integer only once.
     */
    if (type == LCG_OUT_FLOAT32) return range.least >= FLT_MIN && range.greatest < 0x1p53;
    return range.least >= -DBL_MAX / 2 && range.greatest <= DBL_MAX / 2;
}

static bool not_ordinary(lcg_fault *fault) {
    *fault = (lcg_fault){.param = -1, .demand = "these parameters are left to NumPy"};
    return false;
}

static bool check_parameter(lcg_plan *plan, int j, lcg_fault *fault) {
    const lcg_rule rule = plan->method->rules[j];
    const lcg_number x = plan->scalar[j];
    if (!(plan->varying >> j & 1) && lcg_allows(rule, x)) {
        const double real = rule == LCG_COUNT ? x.whole : x.real;
        plan->range[j] = (lcg_range){real, real, isnan(real), signbit(real)};
    } else if (rule != LCG_FREE || plan->method->ordinary_only || plan->method->kernel < 0) {
        const lcg_operand operand = lcg_parameter(plan, j);
        if (!lcg_check_rule(rule, operand.data, lcg_entry_count(&operand), plan->range + j, fault)) {
            fault->param = j;
            return false;
        }
    }
    return !plan->method->ordinary_only || is_ordinary(rule, plan->range[j], plan->out_type) ||
           not_ordinary(fault);
}

static bool check_row(const lcg_method *method, const lcg_number *row, lcg_fault *fault) {
    if (!lcg_check_relation(method->relation, row, fault)) return false;
    if (!method->ordinary_only) return true;
    if (method->relation == LCG_URN)
        return (row[0].whole < LCG_LARGE_URN && row[1].whole < LCG_LARGE_URN) || not_ordinary(fault);
    /* From 0.0 to -0.0 is a range of -0.0, which NumPy counts as negative. */
    const bool special = method->relation == LCG_RANGE && signbit(row[1].real - row[0].real);
    return !special || not_ordinary(fault);
}

/* A quick test of n rows, without branches. If it fails, they may still be allowed. */
static bool are_plainly_related(const lcg_method *method, const lcg_number *const *column, size_t n) {
    const lcg_number *a = column[0], *b = column[1];
    bool plain = true;
    if (method->relation == LCG_RANGE) {
        plain = lcg_backend_for(n)->are_ordered(&a->real, &a->real, &b->real, n);
    } else if (method->relation == LCG_TRIANGLE) {
        plain = lcg_backend_for(n)->are_ordered(&a->real, &b->real, &column[2]->real, n);
    } else if (method->relation == LCG_URN) {
        for (size_t i = 0; i < n; i++)
            plain &= (column[2][i].whole - a[i].whole <= b[i].whole) & (a[i].whole < LCG_LARGE_URN) &
                     (b[i].whole < LCG_LARGE_URN);
    } else {
        return false;
    }
    return plain;
}

/* Checks the relation for each value, up to where the broadcast parameters start to repeat. */
static __attribute__((noinline)) bool check_every_row(const lcg_plan *plan, lcg_fault *fault) {
    const int params = plan->method->params;
    if (plan->method->relation == LCG_BOUNDED_FAILURES && plan->range[0].greatest < 1e9 &&
        plan->range[1].least > 1e-9)
        return true;
    lcg_operand operands[LCG_MAX_PARAMS];
    size_t rows = 1;
    for (int j = 0; j < params; j++) {
        operands[j] = lcg_parameter(plan, j);
        /* A cycle is a product of the output's last lengths, so the longest is a multiple of the others. */
        const size_t cycle = lcg_cycle(operands + j);
        if (cycle == 0) return true;
        rows = cycle > rows ? cycle : rows;
    }
    for (size_t first = 0, n; first < rows; first += n) {
        n = rows - first < LCG_VARYING_BLOCK ? rows - first : LCG_VARYING_BLOCK;
        lcg_number copies[LCG_MAX_PARAMS][LCG_VARYING_BLOCK], row[LCG_MAX_PARAMS] = {0};
        const lcg_number *columns[LCG_MAX_PARAMS] = {0};
        for (int j = 0; j < params; j++) columns[j] = lcg_read_operand(operands + j, first, n, copies[j]);
        if (are_plainly_related(plan->method, columns, n)) continue;
        for (size_t i = 0; i < n; i++) {
            for (int j = 0; j < params; j++) row[j] = columns[j][i];
            if (!check_row(plan->method, row, fault)) return false;
        }
    }
    return true;
}

static lcg_outcome run_replay(lcg_source *source, lcg_progress *progress) {
    lcg_plan *plan = (lcg_plan *)progress;
    lcg_progress *replay = &plan->replay.progress;
    plan->replay.fused = plan->fused;
    const lcg_outcome outcome = replay->task(source, replay);
    progress->done = replay->done;
    return outcome;
}

static __attribute__((noinline)) void choose_replay(lcg_plan *plan, const lcg_source *source) {
    static const lcg_number no_loc = {-0.0}, no_scale = {1.0}; /* they change no bit, not even of -0.0 */
    const lcg_algorithm *algorithm = lcg_active->algorithms[plan->method->algorithm];
    if (!algorithm->replay || !source->kind->looks_ahead) return;
    const lcg_operand nothing = lcg_scalar_operand(&no_loc);
    plan->replay =
        (lcg_replay_job){.progress = {.task = algorithm->replay, .total = plan->progress.total},
                         .numpy = &lcg_numpy,
                         .algorithm = algorithm,
                         .param = {nothing, nothing, nothing},
                         .loc = nothing,
                         .scale = lcg_scalar_operand(&no_scale),
                         .form = plan->out_type == LCG_OUT_FLOAT32 ? LCG_AS_FLOAT32 : LCG_AS_FLOAT64,
                         .out = plan->out};
    if (!algorithm->arrange(plan, source, &plan->replay)) return;
    plan->route = LCG_BY_REPLAY, plan->progress.task = run_replay;
}

/* A quick test for a short call, which needs no ranges. If it fails, the parameters may still be allowed. */
static inline bool has_plain_scalars(const lcg_plan *plan) {
    const lcg_method *method = plan->method;
    if (plan->varying || plan->progress.total >= FEWEST_REPLAYED || plan->out_type == LCG_OUT_FLOAT32)
        return false;
    for (int j = 0; j < method->params; j++) {
        const lcg_rule rule = method->rules[j];
        const lcg_number x = plan->scalar[j];
        if (rule != LCG_COUNT && !(fabs(x.real) <= DBL_MAX / 2)) return false;
        if (rule != LCG_FREE && (x.whole < 0 || !lcg_allows(rule, x))) return false;
    }
    return true;
}

static __attribute__((noinline)) bool check_parameters(lcg_plan *plan, lcg_fault *fault) {
    for (int j = 0; j < plan->method->params; j++)
        if (!check_parameter(plan, j, fault)) return false;
    return true;
}

bool lcg_prepare(lcg_plan *plan, const lcg_source *source, lcg_fault *fault) {
    const lcg_method *method = plan->method;
    if (!has_plain_scalars(plan) && !check_parameters(plan, fault)) return false;
    if (method->relation &&
        !(plan->varying ? check_every_row(plan, fault) : check_row(method, plan->scalar, fault)))
        return false;
    if (method->count && !plan->varying) {
        const bool by_table =
            method->count == LCG_INVERTED_KERNEL || lcg_count_has_table(method->count, &plan->scalar[0].real);
        if (by_table) plan->count = method->count;
    }
    if (method->kernel < 0 && plan->progress.total >= FEWEST_REPLAYED) choose_replay(plan, source);
    return true;
}
