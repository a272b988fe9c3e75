/* Matches the trials of a rejection method to values that have their own parameters.
 *
 * Each rejection moves all the later values on by one trial, so no trial knows its parameters until those
 * before it are decided. Here a vector of trials is judged against the values that it would meet after no
 * rejection, after one, and so on. The verdicts then show which of those shifts applies to each trial. The
 * judging is done on floats, by a rough formula that leaves the closest calls to an exact one.
 */
#pragma once
#include "../math/rough.h"

/* With fewer lanes, the extra work has not been shown to pay. */
#define CAN_MATCH (LANES >= 4)

#define MOST_MATCHED 512
#define FEWEST_MATCHED 16
#define SHIFTS (LANES >= 8 ? 4 : 3)

/* A float for each trial or each value. Reads stray to either side, where any number will do. */
typedef struct {
    float before[LANES32], of[MOST_MATCHED + SHIFTS * LANES32];
} __attribute__((aligned(sizeof(vfloats)))) float_column;

INLINE vfloats floats_at(const float_column *column, ptrdiff_t i) {
    return v32_load_floats((const float *)column + sizeof column->before / sizeof(float) + i);
}

/* Sets the entries round the first n of some adjacent columns, since stray ones could be slow denormals. */
INLINE void pad_columns(void *columns, size_t bytes, size_t n) {
    for (float_column *column = columns; bytes; bytes -= sizeof *column, column++) {
        v32_store(column->before, (vu32)VFLOATS(1.0f));
        UNROLLED (j, SHIFTS) v32_store(column->of + n + j * LANES32, (vu32)VFLOATS(1.0f));
    }
}

/* A bit for each lane. One that is in neither is too close to call. */
typedef struct {
    unsigned accepted, rejected;
} verdicts;

/* For each j below SHIFTS, it judges the vector of trials from trial[j] against the values from value[j].
 * Taking them through a long formula together lets their latencies overlap. */
typedef void (*rough_judge)(const void *context, const size_t *trial, const ptrdiff_t *value, verdicts *);
typedef bool (*exact_judge)(const void *context, size_t trial, size_t value);

INLINE unsigned first_lanes(size_t n) { return (1u << (n < LANES32 ? n : LANES32)) - 1; }

/* Adds the chosen trials of the vector from `first` to a padded list, and counts them. */
INLINE size_t list_trials(uint32_t *list, size_t first, unsigned chosen) {
    static const uint32_t lanes[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    v32_store(list, v32_compress(v32_load(lanes) + (uint32_t)first, chosen));
    return __builtin_popcount(chosen);
}

/* Goes through n trials, and lists the one that each value accepts. It stops after `wanted` values, and
 * returns their number. */
INLINE size_t match_trials(const void *context, rough_judge rough, exact_judge exact, size_t n, size_t wanted,
                           uint32_t *list) {
    size_t tried = 0, made = 0;
    while (tried < n && made < wanted) {
        size_t trial[SHIFTS];
        ptrdiff_t value[SHIFTS];
        verdicts after[SHIFTS];
        UNROLLED (j, SHIFTS) trial[j] = tried, value[j] = (ptrdiff_t)made - j;
        rough(context, trial, value, after);
        unsigned known = 0, dropped = 0, doubtful = 0; /* `known` is the lanes whose shift is known */
        UNROLLED (j, SHIFTS) {
            const unsigned failed = ~after[j].accepted & ~known & first_lanes(n - tried);
            known = failed ^ (failed - 1); /* up to the first that failed, or all */
            dropped |= failed & known, doubtful |= failed & known & ~after[j].rejected;
        }
        known &= first_lanes(n - tried);
        if (rarely(doubtful)) known = (doubtful - 1) & ~doubtful;
        made += list_trials(list + made, tried, known & ~dropped), tried += __builtin_popcount(known);
        if (rarely(doubtful) && made < wanted) {
            const bool accepted = exact(context, tried, made);
            list[made] = tried++, made += accepted;
        }
    }
    return made < wanted ? made : wanted;
}

/* The same for scalar parameters, where no trial waits for another. The first vector of values serves all. */
INLINE size_t list_accepted(const void *context, rough_judge rough, exact_judge exact, size_t n,
                            uint32_t *list) {
    size_t made = 0;
    for (size_t first = 0; first < n; first += SHIFTS * LANES32) {
        size_t trial[SHIFTS];
        verdicts on[SHIFTS];
        UNROLLED (j, SHIFTS) trial[j] = first + j * LANES32;
        rough(context, trial, (const ptrdiff_t[SHIFTS]){0}, on);
        for (int j = 0; j < SHIFTS && trial[j] < n; j++) {
            const unsigned within = first_lanes(n - trial[j]);
            for (unsigned rest = ~(on[j].accepted | on[j].rejected) & within; rarely(rest); rest &= rest - 1)
                on[j].accepted |= (unsigned)exact(context, trial[j] + __builtin_ctz(rest), 0)
                                  << __builtin_ctz(rest);
            made += list_trials(list + made, trial[j], on[j].accepted & within);
        }
    }
    return made;
}
