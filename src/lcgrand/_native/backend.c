/* Gathers one instruction set's functions into its back end. */
#include "backend.h"
#include "draw/algorithm.h"
#include "draw/row_jobs.h"
#include "kernel_list.h" /* KERNELS and ALGORITHMS, which the build finds in the sources */
#include "simd/simd.h"
#include "streams/streams.h"

#define DECLARE(name) extern const lcg_kernel ON_BACKEND(lcg_kernel_##name);
#define ADDRESS(name) &ON_BACKEND(lcg_kernel_##name),
KERNELS(DECLARE)
static const lcg_kernel *const kernels[] = {KERNELS(ADDRESS) NULL};

#define DECLARE_ALGORITHM(name) extern const lcg_algorithm ON_BACKEND(lcg_algorithm_##name);
#define ADDRESS_OF_ALGORITHM(name) &ON_BACKEND(lcg_algorithm_##name),
ALGORITHMS(DECLARE_ALGORITHM)
static const lcg_algorithm *const algorithms[] = {ALGORITHMS(ADDRESS_OF_ALGORITHM) NULL};

#define DECLARE_MEMBER(member) extern __typeof__(*((lcg_backend *)0)->member) ON_BACKEND(lcg_##member)
DECLARE_MEMBER(fill);
DECLARE_MEMBER(fill_words);
DECLARE_MEMBER(fill_halves);
DECLARE_MEMBER(to_float32);
DECLARE_MEMBER(multinomial);
DECLARE_MEMBER(map_rows);
DECLARE_MEMBER(pick_in_rows);
DECLARE_MEMBER(normalise_rows);
DECLARE_MEMBER(trials);
DECLARE_MEMBER(streams);
DECLARE_MEMBER(twist);
DECLARE_MEMBER(temper);
DECLARE_MEMBER(range_of);
DECLARE_MEMBER(range_of_counts);
DECLARE_MEMBER(are_ordered);
DECLARE_MEMBER(integers);
DECLARE_MEMBER(shuffle);
DECLARE_MEMBER(urn);
DECLARE_MEMBER(numpy_multinomial);

#define DECLARE_ROW_TASK(member) \
    extern __typeof__(*((struct lcg_row_tasks *)0)->member) ON_BACKEND(lcg_##member);
#define ROW_TASK(member) .member = ON_BACKEND(lcg_##member),
LCG_ROW_TASKS(DECLARE_ROW_TASK)
static const struct lcg_row_tasks rows = {LCG_ROW_TASKS(ROW_TASK)};

#define TEXT(word) TEXT_EXPANDED(word)
#define TEXT_EXPANDED(word) #word

extern const lcg_backend JOIN(lcg_backend, LCG_FOR_FEW);

const lcg_backend ON_BACKEND(lcg_backend) = {
    .name = TEXT(LCG_PUBLIC_NAME),
    .variant = TEXT(LCG_BACKEND),
    .overrun = (IN_FLIGHT + (CAN_INTERLEAVE ? 4 : 1)) * LANES, /* a turn of a loop, and a vector more */
    .for_few = &JOIN(lcg_backend, LCG_FOR_FEW),
    .fill = ON_BACKEND(lcg_fill),
    .fill_words = ON_BACKEND(lcg_fill_words),
    .fill_halves = ON_BACKEND(lcg_fill_halves),
    .to_float32 = ON_BACKEND(lcg_to_float32),
    .multinomial = ON_BACKEND(lcg_multinomial),
    .map_rows = ON_BACKEND(lcg_map_rows),
    .pick_in_rows = ON_BACKEND(lcg_pick_in_rows),
    .normalise_rows = ON_BACKEND(lcg_normalise_rows),
    .kernels = kernels,
    .trials = &ON_BACKEND(lcg_trials),
    .streams = &ON_BACKEND(lcg_streams),
    .rows = &rows,
    .algorithms = algorithms,
    .twist = ON_BACKEND(lcg_twist),
    .temper = ON_BACKEND(lcg_temper),
    .range_of = ON_BACKEND(lcg_range_of),
    .range_of_counts = ON_BACKEND(lcg_range_of_counts),
    .are_ordered = ON_BACKEND(lcg_are_ordered),
    .integers = ON_BACKEND(lcg_integers),
    .shuffle = ON_BACKEND(lcg_shuffle),
    .urn = ON_BACKEND(lcg_urn),
    .numpy_multinomial = ON_BACKEND(lcg_numpy_multinomial),
};
