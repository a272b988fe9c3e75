#include "walk.h"
#include "../matching.h"

/* Enough for walk_pairs on the widest vectors. */
#define SPARE_INPUTS 24

static void read_parameters(walk *w, input_block *block, const void *state, size_t n) {
    w->block = block, w->state = (walk_state *)state, w->job = w->state->job;
    w->n = n, w->made = w->place = w->asked = w->mask = 0, w->one_input_each = w->is_matched = false;
    for (int j = 0; j < w->job->algorithm->params; j++) {
        const lcg_operand *operand = w->job->param + j;
        double *copies = w->state->copies[j];
        const bool varies = lcg_entry_count(operand) > 1;
        w->param[j] = varies || n > w->state->copied
                          ? lcg_read_operand(operand, w->job->progress.done, n + 2 * LANES, copies)
                          : copies;
        if (varies) w->mask = SIZE_MAX;
    }
    if (n > w->state->copied) w->state->copied = n;
}

/* How many of the values wanted are likely to fit one block of inputs. */
static size_t values_in_block(const walk_state *state, bool is_matched, size_t wanted) {
    return least(least(wanted, MOST_WALKED),
                 LCG_BLOCK / (1.02 * state->inputs_per_value[is_matched] + 0.01) + 1);
}

static void look_at_inputs(walk *w, lcg_input input) {
    const double each = 1.02 * w->state->inputs_per_value[w->is_matched];
    look_at(w->block, input, least(w->n * each + SPARE_INPUTS, LCG_BLOCK));
}

void start_walk(walk *w, input_block *block, const void *state, size_t wanted, lcg_input input) {
    read_parameters(w, block, state, values_in_block(state, false, wanted));
    look_at_inputs(w, input);
}

/* A run this long repays a walk of its own. */
#define SHORTEST_RUN 48

void start_walk_of_one_kind(walk *w, input_block *block, const void *state, size_t wanted,
                            vmask (*suits)(const walk *, size_t i)) {
    read_parameters(w, block, state, least(wanted, MOST_WALKED));
    const size_t most_stepped = values_in_block(state, false, wanted);
    size_t start = 0, end = 0; /* of a run of vectors that all suit */
    for (; CAN_MATCH && end < w->n && start < most_stepped; end += LANES) {
        if (v_all(suits(w, end))) continue;
        if (end - start >= SHORTEST_RUN) break;
        start = end + LANES;
    }
    w->is_matched = start == 0 && least(end, w->n) >= FEWEST_MATCHED;
    if (w->is_matched)
        w->n = values_in_block(state, true, least(end, w->n));
    else
        w->n = end - start >= SHORTEST_RUN ? least(start, most_stepped) : most_stepped;
    look_at_inputs(w, LCG_UNIFORMS);
}

const double *start_formula(walk *w, input_block *block, const void *state, size_t wanted) {
    read_parameters(w, block, state, least(wanted, MOST_WALKED));
    w->made = w->place = w->n, w->one_input_each = true;
    return make_uniforms(block, w->n);
}

/* A count that a walk makes is always one that a double holds. */
double scalar_value(const walk *w, const lcg_entries *params, size_t place) {
    lcg_call call;
    call.bitgen = replay_from(w->block, place), call.numpy = w->job->numpy, call.fused = w->job->fused;
    call.spare = w->block->source->spare, call.binomial.words[0] = 0;
    lcg_number x;
    w->job->algorithm->loop(&call, params, 1, &x);
    return w->job->form == LCG_AS_INT64 ? x.whole : x.real;
}

static double numpy_value(const walk *w, size_t i, size_t place) {
    lcg_entries params[LCG_MAX_PARAMS];
    for (int j = 0; j < w->job->algorithm->params; j++)
        params[j] = (lcg_entries){(const lcg_number *)w->param[j] + i, 0};
    return scalar_value(w, params, place);
}

void ask_numpy(walk *w) {
    w->answers[w->asked] = numpy_value(w, w->made, w->place);
    w->asked_at[w->asked++] = w->made;
    w->x[w->made] = 0.5; /* until the passes after the walk have run */
    w->ends[w->made++] = w->place = w->block->used;
}

bool numpy_accepts_pair(const walk *w, size_t trial, size_t value) {
    numpy_value(w, value, 2 * trial);
    return w->block->used == 2 * (trial + 1);
}

void take_pairs(walk *w, const uint32_t *trials, size_t n, double *seconds) {
    const double *inputs = (const double *)w->block->inputs;
    for (size_t i = 0; i < n; i++) w->x[i] = inputs[2 * trials[i]], w->ends[i] = 2 * trials[i] + 2;
    for (size_t i = 0; seconds && i < n; i++) seconds[i] = inputs[2 * trials[i] + 1];
    pad(w->x, n);
    if (seconds) pad(seconds, n);
    w->made = n, w->place = n ? w->ends[n - 1] : 0;
}

static size_t start_of(const walk *w, size_t i) { return w->one_input_each || !i ? i : w->ends[i - 1]; }

/* If NumPy takes other inputs for a doubtful value than the walk did, the round ends with that value. */
static void settle(walk *w, size_t i) {
    w->x[i] = numpy_value(w, i, start_of(w, i));
    if (w->block->used != start_of(w, i + 1)) w->made = i + 1, w->place = w->block->used;
}

size_t end_walk(walk *w) {
    for (size_t j = 0; j < w->asked; j++) w->x[w->asked_at[j]] = w->answers[j];
    pad(w->x, w->made);
    FOR_MADE (w, first) {
        if (!rarely(!v_all(v_eq(v_load(w->x + first), v_load(w->x + first))))) continue;
        for (size_t i = first; i < least(first + LANES, w->made); i++)
            if (isnan(w->x[i])) settle(w, i);
    }
    w->block->used = w->place;
    w->state->inputs_per_value[w->is_matched] = (double)w->place / (w->made ? w->made : 1);
    return deliver_values(w->job, w->x, w->made);
}

lcg_outcome run_walks(lcg_source *source, lcg_progress *job, round_function round) {
    walk_state state;
    start_walks(&state, job);
    return run_rounds(source, job, WALKS_AT_ONCE, round, &state);
}
