/* Reads parameters that are broadcast to the output. */
#include <string.h>

#include "task.h"

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* i / repeat % period. Division is slow, and the usual operands need none. */
static size_t inner_place(const lcg_operand *operand, size_t i) {
    if (operand->period == 1) return 0;
    if (operand->repeat > 1) i /= operand->repeat;
    return i < operand->period ? i : i % operand->period;
}

static size_t place_of(const lcg_operand *operand, size_t i) {
    return inner_place(operand, i) + (operand->outer ? operand->period * place_of(operand->outer, i) : 0);
}

const lcg_number *lcg_entry(const lcg_operand *operand, size_t i) {
    return operand->data + place_of(operand, i);
}

static void fill_with(lcg_number *out, size_t n, lcg_number x) {
    const lcg_number four[] = {x, x, x, x};
    size_t i = 0;
    for (; i + 4 <= n; i += 4) memcpy(out + i, four, sizeof four);
    for (; i < n; i++) out[i] = x;
}

/* Copies the entries for n values from one period of the operand, which starts at `data`. */
static void copy_entries(const lcg_operand *operand, const lcg_number *data, size_t first, size_t n,
                         lcg_number *out) {
    const size_t repeat = operand->repeat, period = operand->period;
    size_t place = inner_place(operand, first);
    if (period == 1) return fill_with(out, n, data[0]);
    if (repeat > 1) {
        for (size_t done = 0, run = repeat - first % repeat; done < n; done += run, run = repeat) {
            fill_with(out + done, least(run, n - done), data[place]);
            place = place + 1 == period ? 0 : place + 1;
        }
        return;
    }
    /* Copy one period, from `place` round to the same place. Then double what is there until it is enough. */
    size_t have = least(period - place, n), rest = least(place, n - have);
    memcpy(out, data + place, have * sizeof *data);
    memcpy(out + have, data, rest * sizeof *data);
    for (have += rest; have < n; have *= 2) memcpy(out + have, out, least(have, n - have) * sizeof *data);
}

const void *lcg_read_operand(const lcg_operand *operand, size_t first, size_t n, void *buffer) {
    const lcg_operand *outer = operand->outer;
    if (operand->repeat == 1 && inner_place(operand, first) + n <= operand->period)
        return lcg_entry(operand, first);
    for (size_t done = 0, run; done < n; done += run) {
        const size_t i = first + done;
        run = outer ? least(n - done, outer->repeat - i % outer->repeat) : n;
        const lcg_number *data = operand->data + (outer ? operand->period * place_of(outer, i) : 0);
        copy_entries(operand, data, i, run, (lcg_number *)buffer + done);
    }
    return buffer;
}

size_t lcg_entry_count(const lcg_operand *operand) {
    return operand->period * (operand->outer ? lcg_entry_count(operand->outer) : 1);
}

size_t lcg_cycle(const lcg_operand *operand) {
    if (operand->outer) return lcg_cycle(operand->outer);
    return operand->period == 1 ? 1 : operand->repeat * operand->period;
}
