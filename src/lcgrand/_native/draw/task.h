/* What every route to a kernel shares: the form of a task, its outcome, and its parameters.
 *
 * A job is a struct that describes some values to make. Its first member is an lcg_progress, which names the
 * task that makes them. A task works for some milliseconds at most, so that its caller can answer Ctrl-C.
 */
#pragma once
#include "../source/source.h"

/* A rejection loop gives up after this many rejections in a row. Built-in trials pass half the time or more.
 */
#define LCG_STALL (1 << 20)

/* The most inputs that a value may take on average. No algorithm needs more than 20 of a sound stream. */
#define LCG_ALLOWANCE 64

typedef enum {
    LCG_FINISHED,
    LCG_PAUSED,  /* call the task again */
    LCG_STALLED, /* the stream is so far from uniform that nearly every trial is rejected */
    LCG_NO_MEMORY,
} lcg_outcome;

typedef struct lcg_progress lcg_progress;
typedef lcg_outcome (*lcg_task)(lcg_source *, lcg_progress *job);

struct lcg_progress {
    lcg_task task;
    size_t done, total; /* values */
    size_t excess;      /* inputs used beyond the allowance */
};

/* How many values to make next, if no more than `most`. */
static inline size_t lcg_slice(const lcg_progress *job, size_t most) {
    return job->total - job->done < most ? job->total - job->done : most;
}

static inline lcg_outcome lcg_outcome_of(const lcg_progress *job) {
    return job->done < job->total ? LCG_PAUSED : LCG_FINISHED;
}

/* A parameter or a value. */
typedef union {
    double real;
    int64_t whole;
} lcg_number;

/* A contiguous array of parameters, broadcast to the output: value i takes entry i / repeat % period.
 *
 * That describes an array whose own axes are adjacent in the output. If it has further axes beyond one that
 * is broadcast, `outer` describes those in the same way, and counts whole periods of this operand. */
typedef struct lcg_operand {
    const lcg_number *data;
    size_t repeat, period;
    const struct lcg_operand *outer;
} lcg_operand;

static inline lcg_operand lcg_scalar_operand(const lcg_number *x) { return (lcg_operand){x, 1, 1, NULL}; }

/* The entry that value i takes. */
const lcg_number *lcg_entry(const lcg_operand *, size_t i);

/* The entries for n values from `first` on: in the array itself if they lie side by side there, and else
 * copied to the buffer. Values past the end of the output start again from its beginning. */
const void *lcg_read_operand(const lcg_operand *, size_t first, size_t n, void *buffer);

/* The number of entries in the array. */
size_t lcg_entry_count(const lcg_operand *);

/* The number of values after which the entries repeat. */
size_t lcg_cycle(const lcg_operand *);
