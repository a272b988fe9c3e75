/* A walk is a round for values that have their own parameters, or take a varying number of inputs.
 *
 * Where a value starts depends on all the values before it, so a cursor goes through them in order. All that
 * does not depend on that is done in vector passes: the inputs and each value's constants before the walk,
 * and logarithms, powers and the like after it.
 *
 *     walk w;
 *     start_walk(&w, ...);
 *     FOR_SET_UP (&w, i) ...
 *     FOR_STEPS (&w, c, LCG_WORDS) w.x[w.made] = ...;
 *     FOR_MADE (&w, i) ...
 *     return end_walk(&w);
 *
 * The algorithm's scalar loop makes any value of which the step is unsure, or which is left as DOUBTFUL.
 */
#pragma once
#include "cursor.h"

#define MOST_WALKED 512

/* The rounds between two checks for Ctrl-C. A slow value takes some hundreds of nanoseconds. */
#define WALKS_AT_ONCE 128

#define DOUBTFUL __builtin_nan("")

/* What lasts from one round to the next. */
typedef struct {
    const lcg_replay_job *job;
    double inputs_per_value[2]; /* in the last round of steps, and in the last of matched trials */
    waiting_half waiting;
    size_t copied; /* how many copies there are of each scalar parameter */
    BUFFER(double, copies[3], MOST_WALKED);
} walk_state;

INLINE void start_walks(walk_state *state, const lcg_progress *job) {
    state->job = (const lcg_replay_job *)job, state->copied = 0;
    state->inputs_per_value[0] = state->inputs_per_value[1] = 3;
}

typedef struct {
    input_block *block;
    walk_state *state;
    const lcg_replay_job *job;
    size_t n, made;         /* values */
    size_t place;           /* the inputs used */
    size_t mask;            /* value i takes the constants at i & mask, so 0 if every parameter is a scalar */
    const double *param[3]; /* for each value, and a vector more */
    bool one_input_each;    /* if so, `ends` is not filled in */
    bool is_matched;        /* see start_walk_of_one_kind */
    size_t asked;           /* how many values NumPy has made */
    uint16_t asked_at[MOST_WALKED];
    double answers[MOST_WALKED];
    BUFFER(double, x, MOST_WALKED);
    BUFFER(uint64_t, ends, MOST_WALKED); /* the place after each value */
} walk;

#define start_walk ON_BACKEND(lcg_start_walk)
#define start_walk_of_one_kind ON_BACKEND(lcg_start_walk_of_one_kind)
#define start_formula ON_BACKEND(lcg_start_formula)
#define scalar_value ON_BACKEND(lcg_scalar_value)
#define ask_numpy ON_BACKEND(lcg_ask_numpy)
#define numpy_accepts_pair ON_BACKEND(lcg_numpy_accepts_pair)
#define take_pairs ON_BACKEND(lcg_take_pairs)
#define end_walk ON_BACKEND(lcg_end_walk)
#define run_walks ON_BACKEND(lcg_run_walks)

/* Reads the parameters, and looks at about as many inputs as their values will take. */
void start_walk(walk *, input_block *, const void *state, size_t wanted, lcg_input);

/* The same on uniforms, where matching.h can take the values that `suits` picks. Smooth arrays, such as
 * images, have long runs of those. So a walk is either one such run, and then w->is_matched, or it ends
 * before one. */
void start_walk_of_one_kind(walk *, input_block *, const void *state, size_t wanted,
                            vmask (*suits)(const walk *, size_t i));

/* For values of one uniform each, which need no steps. Returns the uniforms. */
const double *start_formula(walk *, input_block *, const void *state, size_t wanted);

/* One value by the scalar loop, from the inputs at `place`. It sets block->used to where it stopped. */
double scalar_value(const walk *, const lcg_entries *params, size_t place);

/* Has the scalar loop make the next value, from the inputs at w->place, and moves past it. */
void ask_numpy(walk *);

/* These two are for trials that all take two uniforms, and that matching.h goes through in place of steps.
 * The first asks the scalar loop about one trial. The second ends the steps with the n trials listed, and
 * leaves their first uniforms in w->x, and their second ones in `seconds` unless that is NULL. */
bool numpy_accepts_pair(const walk *, size_t trial, size_t value);
void take_pairs(walk *, const uint32_t *trials, size_t n, double *seconds);

/* Settles the doubtful values, delivers them all, and counts them. */
size_t end_walk(walk *);

/* The task, for a round whose context is a walk_state. */
lcg_outcome run_walks(lcg_source *, lcg_progress *job, round_function);

INLINE void end_step(walk *w, cursor *c) {
    if (rarely(c->unsure)) {
        ask_numpy(w);
        c->unsure = false, c->place = w->place;
    } else {
        w->ends[w->made++] = w->place = c->place;
    }
}

#define FOR_SET_UP(w, i) for (size_t i = 0; i < ((w)->mask ? (w)->n + LANES - 1 : 1); i += LANES)
#define FOR_STEPS(w, c, input)                                                      \
    for (cursor c = cursor_on((w)->block, input, (w)->job->numpy, (w)->job->fused); \
         (w)->made < (w)->n && c.place < c.count; end_step(w, &c))
#define FOR_MADE(w, i) for (size_t i = 0; i < (w)->made; i += LANES)

/* Parameter j of the value that is being made, and of a vector of values. */
INLINE double param_now(const walk *w, int j) { return w->param[j][w->made]; }
INLINE int64_t count_now(const walk *w, int j) { return ((const lcg_number *)w->param[j])[w->made].whole; }
INLINE vf64 v_param(const walk *w, int j, size_t i) { return v_load(w->param[j] + i); }

/* Fills the padding after a walk's values with a harmless number. */
INLINE void pad(double *x, size_t n) {
    UNROLLED (j, 2) v_store(x + n + j * LANES, VF(0.5));
}

/* Defines the task walk_<name> from the round <name>_walk. */
#define WALK_TASK(linkage, name)                                             \
    linkage lcg_outcome walk_##name(lcg_source *source, lcg_progress *job) { \
        return run_walks(source, job, name##_walk);                          \
    }

/* Gives a job the algorithm's own parameters, as a walk needs. */
INLINE void take_parameters(const lcg_plan *plan, lcg_replay_job *job) {
    for (int j = 0; j < plan->method->params; j++) job->param[j] = lcg_parameter(plan, j);
}

/* Whether a walk can read words, and take normals and exponentials from them. */
INLINE bool can_walk_words(const lcg_source *source) {
    return lcg_has_mixed_words(source) && lcg_numpy.ziggurat[LCG_NORMAL].known &&
           lcg_numpy.ziggurat[LCG_EXPONENTIAL].known;
}

/* Arrangements for the walks that suit any parameters. */
static inline bool arrange_on_uniforms(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    take_parameters(plan, job);
    return true;
}

static inline bool arrange_on_words(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    take_parameters(plan, job);
    return can_walk_words(source);
}
