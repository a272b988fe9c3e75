/* Checksums of what the active back end computes. Every back end must give the same ones. */
#pragma once
#include "jobs.h"

/* Engines that cover each family of moduli and each output. The committed digests go by their numbers. */
typedef enum {
    LCG_SAMPLE_DXSM,
    LCG_SAMPLE_XSL_RR,
    LCG_SAMPLE_POWER_128,
    LCG_SAMPLE_POWER_64,
    LCG_SAMPLE_JAVA,
    LCG_SAMPLE_SMALL_PRIME,
    LCG_SAMPLE_SMALL_COMPOSITE,
    LCG_SAMPLE_MEDIUM,
    LCG_SAMPLE_LARGE,
    LCG_SAMPLE_SPLITMIX,
    LCG_SAMPLE_MULTIPLIED_SPLITMIX,
    LCG_DIGEST_ENGINES
} lcg_sample_engine;

/* A generator on one of those engines, at a fixed place in its stream. */
typedef struct {
    lcg engine;
    lcg_generator generator;
    lcg_source source;
} lcg_sample;

void lcg_open_sample(lcg_sample *, lcg_sample_engine);

/* Runs a job from its start until it has made `total` values. False if it fails. */
bool lcg_finish_sample(lcg_sample *, lcg_progress *job, size_t total);

/* Of n uniforms from one of those engines. */
uint64_t lcg_digest_engine(lcg_sample_engine engine, size_t n);

/* Of n values from a kernel, first with fixed parameters and then, if it takes them, with varying ones.
 * A fast kernel that reads the quantile tables needs them prepared. */
uint64_t lcg_digest_kernel(int kernel, bool fast, size_t n, int workers);

/* Of n trials through each of the samplers' steps, and of their linear map. */
uint64_t lcg_digest_samplers(size_t n);

/* Of the multinomial's two methods, and of rounding to float32. */
uint64_t lcg_digest_others(size_t n);

/* Of n picks from rows of weights. */
uint64_t lcg_digest_picks(size_t n);

/* Of the kernels that give NumPy's values, with simple stand-ins for NumPy's functions. The first takes a
 * number below LCG_DIGEST_REPLAYS. */
#define LCG_DIGEST_REPLAYS 12
uint64_t lcg_digest_replay(int which, size_t n);
uint64_t lcg_digest_integers(lcg_integers_kind, size_t n);
uint64_t lcg_digest_shuffle(lcg_shuffle_kind, size_t n);
