/* The task that draws von Mises-Fisher vectors, multivariate t vectors and Wishart matrices. */
#include "factored.h"
#include "vonmises_fisher.h"

#define UNIFORMS_IN_ROUND 1280 /* with their columns, they fit the L1 cache */
#define MOST_TRIALS 256
#define WORK_IN_SLICE (1 << 22) /* multiplications between two checks for Ctrl-C */
#define WORK_OF_UNIFORM 8

/* A trial is accepted more than half the time, so a sound stream never has this many rejected in a row. */
#define FEWEST_IN_STALL 256

static size_t whole_vectors(size_t n) { return (n + LANES - 1) / LANES * LANES; }

/* The parts of the scratch, in order. Each of the four lists has an entry for each trial. */
static size_t input_size(const lcg_vector_job *job) { return job->block * job->width + LCG_PAD; }
static size_t columns_size(const lcg_vector_job *job) {
    return job->block * (job->width + SPARE_COLUMNS) + LCG_PAD;
}
static size_t list_size(const lcg_vector_job *job) { return job->block + LCG_PAD; }

size_t ON_BACKEND(lcg_lay_out_vectors)(lcg_vector_job *job) {
    const size_t dimension = job->dimension;
    size_t normals, others;
    job->numbers = dimension, job->rejects = true;
    if (job->family == LCG_MULTIVARIATE_T) {
        normals = dimension + 1, others = 1;
    } else if (job->family == LCG_WISHART) {
        normals = dimension * (dimension + 1) / 2, others = dimension;
        job->numbers = dimension * dimension;
    } else if (dimension > 3) {
        normals = dimension, others = 1;
    } else {
        normals = 0, others = dimension == 1 ? 1 : 2;
        job->rejects = dimension == 2;
    }
    job->normals = job->fast ? normals : normals + normals % 2; /* the last of a pair may go unused */
    job->width = job->normals + others;

    size_t block = UNIFORMS_IN_ROUND / job->width / (4 * LANES) * (4 * LANES);
    if (!block) block = job->family == LCG_MULTIVARIATE_T ? 4 * LANES : LANES; /* see multiply_columns */
    block = lcg_slice(&job->progress, block < MOST_TRIALS ? block : MOST_TRIALS);
    job->block = whole_vectors(block);
    return input_size(job) + columns_size(job) + 4 * list_size(job) +
           job->float32 * job->block * job->numbers;
}

static vector_round round_of(const lcg_vector_job *job) {
    double *columns = job->scratch + input_size(job), *lists = columns + columns_size(job);
    const size_t list = list_size(job);
    return (vector_round){
        .job = job,
        .dimension = job->dimension,
        .trials = job->trials,
        .stride = whole_vectors(job->trials),
        .input = job->scratch,
        .columns = columns,
        .value = (int64_t *)lists,
        .parameters = lcg_is_shared(&job->parameter) ? NULL : lists + list,
        .centre = {job->centres, lcg_is_shared(&job->centre) ? NULL : (int64_t *)(lists + 2 * list)},
        .factor = {job->factors, lcg_is_shared(&job->factor) ? NULL : (int64_t *)(lists + 3 * list)},
        .out = job->float32 ? lists + 4 * list : (double *)job->out + job->progress.done * job->numbers};
}

static void take_uniforms(lcg_source *source, const lcg_vector_job *job) {
    const size_t total = job->trials * job->width;
    for (size_t done = 0, count; done < total; done += count) {
        count = total - done < LCG_BLOCK ? total - done : LCG_BLOCK;
        lcg_take(source, job->fast ? LCG_MIDDLES : LCG_POSITIVE_UNIFORMS, count, job->scratch + done);
    }
}

/* One large matrix takes long to multiply, so the task may pause between the rows of a round's values. */
INLINE lcg_outcome run_rounds(lcg_source *source, lcg_vector_job *job, vector_recipe r) {
    lcg_progress *progress = &job->progress;
    for (size_t work = 0; work < WORK_IN_SLICE && progress->done < progress->total;) {
        const bool starts = !job->trials;
        if (starts) job->trials = lcg_slice(progress, job->block);
        const vector_round round = round_of(job);
        if (starts) {
            take_uniforms(source, job);
            job->accepted = run_trials(&round, r);
            job->next_row = job->accepted ? 0 : job->dimension;
            work += WORK_OF_UNIFORM * round.stride * job->width;
            progress->excess = job->accepted ? 0 : progress->excess + job->trials;
            if (progress->excess >= FEWEST_IN_STALL && progress->excess * job->width > LCG_STALL)
                return LCG_STALLED;
        }
        for (; job->next_row < job->dimension; work += round.stride * job->numbers) {
            if (work >= WORK_IN_SLICE) return LCG_PAUSED;
            job->next_row = r.store(&round, job->next_row);
        }
        if (job->float32 && job->accepted)
            lcg_active->to_float32(round.out, job->accepted * job->numbers,
                                   (lcg_support){-INFINITE, INFINITE, true, true},
                                   (float *)job->out + progress->done * job->numbers);
        progress->done += job->accepted;
        job->trials = 0;
    }
    return lcg_outcome_of(progress);
}

lcg_outcome ON_BACKEND(lcg_draw_vectors)(lcg_source *source, lcg_progress *progress) {
    lcg_vector_job *job = (lcg_vector_job *)progress;
    if (job->family == LCG_MULTIVARIATE_T) return run_rounds(source, job, (vector_recipe)T_RECIPE);
    if (job->family == LCG_WISHART) return run_rounds(source, job, (vector_recipe)WISHART_RECIPE);
    if (job->dimension == 1) return run_rounds(source, job, (vector_recipe)SIGN_RECIPE);
    if (job->dimension == 3) return run_rounds(source, job, (vector_recipe)SPHERE_RECIPE);
    return run_rounds(source, job, (vector_recipe)WOOD_RECIPE);
}
