/* Vector code for the steps of a walk whose trials all take two inputs. */
#pragma once
#include "walk.h"

/* Tries the vector of values from i on, which is a multiple of LANES, each with its two inputs. Two half
 * words both come in u, and the second one also in v. A lane that is in neither mask is too close to call. */
typedef vf64 (*pair_trial)(const void *constants, size_t i, vf64 u, vf64 v, vmask *accepted, vmask *rejected);

typedef struct {
    vf64 x;
    vu64 ends;
    vmask accepted, rejected;
} tried_pairs;

INLINE tried_pairs try_pairs(const walk *w, bool halves, pair_trial trial, const void *constants, size_t i,
                             size_t place) {
    vf64 u, v;
    if (halves) {
        u = v_load((const uint32_t *)w->block->inputs + place), v = (vf64)((vu64)u >> 32);
    } else {
        const vf64 low = v_load(w->block->inputs + place), high = v_load(w->block->inputs + place + LANES);
        u = v_evens(low, high), v = v_odds(low, high);
    }
    tried_pairs t = {.ends = 2 * v_to_int(v_iota()) + (place + 2)};
    t.x = trial(constants, i & w->mask, u, v, &t.accepted, &t.rejected);
    return t;
}

INLINE void keep_accepted(walk *w, tried_pairs t, vmask among) {
    v_compress_store(w->ends + w->made, (vf64)t.ends, t.accepted & among);
    w->made += v_compress_store(w->x + w->made, t.x, t.accepted & among);
}

/* With scalar parameters no trial depends on another. This takes two vectors of them, or stops after the
 * first value that is in doubt. Returns false if there is no room for so many. */
INLINE bool take_alike(walk *w, bool halves, pair_trial trial, const void *constants) {
    if (w->made + 2 * LANES > w->n || w->place + 4 * LANES > w->block->count) return false;
    tried_pairs t[2];
    UNROLLED (j, 2) t[j] = try_pairs(w, halves, trial, constants, 0, w->place + 2 * LANES * j);
    const unsigned clear = v_bits(t[0].accepted | t[0].rejected) | v_bits(t[1].accepted | t[1].rejected)
                                                                       << LANES;
    if (rarely(clear != (ALL_LANES | ALL_LANES << LANES))) {
        const int trials = __builtin_ctz(~clear);
        UNROLLED (j, 2) keep_accepted(w, t[j], v_lt(v_iota(), (double)(trials - j * LANES)));
        w->place += 2 * trials;
        ask_numpy(w);
    } else {
        UNROLLED (j, 2) keep_accepted(w, t[j], t[j].accepted);
        w->place += 4 * LANES;
    }
    return true;
}

/* A vector seldom has this many rejections. */
#define OFFSETS (LANES >= 8 ? 3 : LANES > 1 ? 2 : 1)

/* Each rejection moves all the later values on by one trial. So a vector of values is tried at several
 * offsets at once, and the masks then show which offset each value has. Returns false if the next value is in
 * doubt. */
INLINE bool take_at_offsets(walk *w, bool halves, pair_trial trial, const void *constants) {
    size_t lane = w->made % LANES, rejections = 0;
    const size_t i = w->made - lane, start = w->place - 2 * lane, wanted = least(w->n - i, LANES);
    tried_pairs t[OFFSETS];
    UNROLLED (k, OFFSETS) t[k] = try_pairs(w, halves, trial, constants, i, start + 2 * k);
    vf64 x = v_load(w->x + i), ends = v_load(w->ends + i);
    unsigned open =
        (1u << wanted) - 1; /* the lanes that are wanted, until one is neither accepted nor rejected */
    UNROLLED (k, OFFSETS) {
        const vmask later = v_ge(v_iota(), (double)(int)lane);
        x = v_select(later, t[k].x, x), ends = v_select(later, (vf64)t[k].ends, ends);
        lane += __builtin_ctz(~((v_bits(t[k].accepted) & open) >> lane));
        const unsigned is_rejected = (v_bits(t[k].rejected) & open) >> lane & 1;
        rejections += is_rejected, open &= -is_rejected;
    }
    v_store(w->x + i, x), v_store(w->ends + i, ends);
    w->made = i + lane, w->place = start + 2 * (lane + rejections);
    return open || lane == wanted;
}

/* Takes the steps of a walk, which may be on half words. No trial may be both accepted and rejected. */
INLINE void walk_pairs(walk *w, bool halves, pair_trial trial, const void *constants) {
    while (w->made < w->n && w->place + 2 * (LANES + OFFSETS) <= w->block->count) {
        if (!w->mask && take_alike(w, halves, trial, constants)) continue;
        if (rarely(w->place < 2 * (w->made % LANES) || !take_at_offsets(w, halves, trial, constants)))
            ask_numpy(w);
    }
}
