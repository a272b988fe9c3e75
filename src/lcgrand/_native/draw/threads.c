/* Splits one draw between threads. They take chunks of rows in turn, jumping ahead to each.
 *
 * Where rows may be rejected, a chunk's place in the output is known only once the chunks before it are
 * counted, so it is made in a buffer and then delivered. Threads last for one round: there is no pool to
 * break on fork, and small calls never come here.
 */
#include <stdatomic.h>
#include <stdlib.h>

#include "blocks.h"
#include "os_threads.h"

#define CHUNK_VALUES 16384      /* fits the L2 cache */
#define VALUES_PER_WORKER 65536 /* less does not repay starting a thread */
#define MOST_WORKERS 256
#define MOST_WAITING 3 /* chunks that a thread may hold, so that a slow core does not stop a fast one */

typedef struct {
    const lcg_source *source;
    const lcg_plan *plan;
    const lcg_kernel *kernel;
    size_t first, rows, chunk_rows, chunks;
    atomic_size_t taken;  /* chunks */
    atomic_size_t *yield; /* with rejection: for each chunk, 1 + its number of values once that is known */
} round;

static void skip_rows(const round *r, lcg_source *source, size_t rows) {
    lcg_commit(source, lcg_input_of(r->kernel, r->plan), rows * lcg_inputs_in_row(r->kernel));
}

/* Takes the next chunk, and moves the thread's own source to it. Returns its rows, or 0 if none is left. */
static size_t take_chunk(round *r, size_t *chunk, lcg_source *source) {
    if ((*chunk = atomic_fetch_add(&r->taken, 1)) >= r->chunks) return 0;
    const size_t row = *chunk * r->chunk_rows;
    *source->state = *r->source->state;
    skip_rows(r, source, row);
    return r->rows - row < r->chunk_rows ? r->rows - row : r->chunk_rows;
}

static void work_in_place(void *shared) {
    round *r = shared;
    lcg_generator generator = {.engine = r->source->engine};
    lcg_source source;
    lcg_open_own(&source, &generator);
    for (size_t chunk, rows; (rows = take_chunk(r, &chunk, &source));) {
        const size_t first = r->first + chunk * CHUNK_VALUES;
        lcg_draw_serial(&source, r->plan, first, first + (rows << r->kernel->pairs));
    }
}

static void work_in_buffers(void *shared) {
    round *r = shared;
    double (*buffers)[CHUNK_VALUES + LCG_PAD] = calloc(MOST_WAITING, sizeof *buffers);
    if (!buffers) return;
    lcg_generator generator = {.engine = r->source->engine};
    lcg_source source;
    lcg_open_own(&source, &generator);
    /* The chunks that wait are a ring, from `delivered` to `started`. Chunk `counted` begins at `first`. */
    size_t waiting[MOST_WAITING], delivered = 0, started = 0, counted = 0, first = r->first;
    for (bool more = true; more || delivered < started;) {
        size_t yield = delivered < started ? atomic_load(r->yield + counted) : 0;
        if (yield) {
            const size_t values = yield - 1, oldest = delivered % MOST_WAITING;
            if (counted == waiting[oldest]) {
                lcg_deliver(r->plan, buffers[oldest], first, values, first + values);
                delivered++;
            }
            counted++;
            first += values;
        } else if (more && started - delivered < MOST_WAITING) {
            size_t *chunk = waiting + started % MOST_WAITING, rows = take_chunk(r, chunk, &source);
            more = rows != 0;
            if (!more) continue;
            const size_t values = lcg_run_rows(&source, r->plan, 0, rows, buffers[started % MOST_WAITING]);
            atomic_store(r->yield + *chunk, 1 + values);
            started++;
        } else {
            thread_yield();
        }
    }
    free(buffers);
}

/* Runs `rows` rows and returns the number of values made. The chunks of a thread that fails to start go to
 * the others; if none can work, nothing is made and the stream stays where it is. */
static size_t run_round(lcg_source *source, const lcg_plan *plan, size_t first, size_t rows, size_t workers) {
    const lcg_kernel *kernel = lcg_active->kernels[plan->kernel];
    round r = {.source = source, .plan = plan, .kernel = kernel, .first = first, .rows = rows};
    r.chunk_rows = CHUNK_VALUES >> kernel->pairs, r.chunks = (rows + r.chunk_rows - 1) / r.chunk_rows;
    if (kernel->rejects && !(r.yield = calloc(r.chunks, sizeof *r.yield))) return 0;
    void (*work)(void *) = kernel->rejects ? work_in_buffers : work_in_place;
    thread threads[MOST_WORKERS];
    size_t started = 0, made = kernel->rejects ? 0 : rows << kernel->pairs;
    while (started + 1 < workers && thread_start(threads + started, work, &r)) started++;
    work(&r);
    while (started) thread_join(threads + --started);
    if (r.taken) skip_rows(&r, source, rows);
    for (size_t i = 0; r.yield && r.taken && i < r.chunks; i++) made += r.yield[i] - 1;
    free(r.yield);
    return made;
}

bool lcg_draw(lcg_source *source, const lcg_plan *plan, size_t first, size_t end) {
    const int workers = plan->workers;
    const lcg_kernel *kernel = lcg_active->kernels[plan->kernel];
    /* With rejection, a parameter for each element ties every trial to the one before. */
    const bool splits =
        workers > 1 && source->engine && !(kernel->rejects && kernel->params && plan->varying);
    while (splits && end - first >= 2 * VALUES_PER_WORKER) {
        if (kernel->pairs && kernel->input != LCG_HALF_WORDS && source->state->has_normal) {
            if (!lcg_draw_serial(source, plan, first, first + 1)) return false;
            first++;
            continue;
        }
        size_t useful = (end - first) / VALUES_PER_WORKER,
               most = workers < MOST_WORKERS ? workers : MOST_WORKERS;
        size_t made =
            run_round(source, plan, first, (end - first) >> kernel->pairs, useful < most ? useful : most);
        if (!made) break;
        first += made;
    }
    return lcg_draw_serial(source, plan, first, end);
}
