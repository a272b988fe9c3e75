/* Successive draws without replacement from each row of weights or logits. Each draw takes one uniform u, and
 * picks the first kind at which the running sum of the remaining weights exceeds u times their total.
 *
 * No total is found by subtraction, and the weights are scaled afresh as the heavy kinds are taken. So the
 * light kinds keep their ratios, however light they are.
 */
#include "../../draw/row_jobs.h"
#include "../../math/log.h"
#include "logits.h"

/* A row of up to this many kinds is summed again for each draw, and a longer one is kept in a tree. The two
 * ways round differently, so this number is part of the values. */
#define MOST_SUMMED 64

#define WORK_IN_SLICE (1 << 21) /* weights read between two checks for Ctrl-C */

static lcg_input input_of(const lcg_distinct_job *job) {
    return job->fast ? LCG_MIDDLES : LCG_POSITIVE_UNIFORMS;
}

/* The weight or logit of a kind that cannot be drawn. */
static double impossible(const lcg_distinct_job *job) { return job->logits ? -INFINITE : 0.0; }

size_t ON_BACKEND(lcg_check_distinct)(const lcg_distinct_job *job, size_t first, size_t count) {
    const double none = impossible(job), *x = job->weights + first * job->kinds;
    const size_t kinds = job->kinds;
    for (size_t i = 0; i < count; i++, x += kinds) {
        size_t possible = 0, j = 0;
        unsigned invalid = 0;
        for (; j + LANES <= kinds; j += LANES) {
            const vf64 some = v_load(x + j);
            possible += __builtin_popcount(v_bits(v_gt(some, none)));
            invalid |= v_bits(v_ge(some, none) & v_le(some, LARGEST)) ^ ALL_LANES;
        }
        for (; j < kinds; j++) {
            possible += x[j] > none;
            invalid |= !(x[j] >= none && x[j] <= LARGEST);
        }
        if (invalid || possible < job->distinct) return i;
    }
    return count;
}

/* Short rows, one in each lane. */

/* A total below this could have lost digits to underflow. */
#define LEAST_REMAINING 0x1p-800

/* In the chosen lanes, sets the weights from what was given for the kinds that are left. Their greatest is
 * then from 2^-700 to 2^900. */
static void weigh(const vf64 *given, size_t kinds, bool logits, vmask chosen, vf64 *weights) {
    vf64 top = given[0];
    for (size_t j = 1; j < kinds; j++) top = v_max(given[j], top);
    const vf64 scale = v_select(v_gt(top, 0x1p900), 0x1p-128, v_select(v_lt(top, 0x1p-700), 0x1p700, 1.0));
    if (!logits) {
        for (size_t j = 0; j < kinds; j++) weights[j] = v_select(chosen, given[j] * scale, weights[j]);
        return;
    }
    for (size_t j = 0; j < kinds; j += 4) {
        vf64 four[4];
        UNROLLED (c, 4) four[c] = relative_weight(given[j + c] - top);
        UNROLLED (c, 4) weights[j + c] = v_select(chosen, four[c], weights[j + c]);
    }
}

INLINE vf64 running_sums(const vf64 *weights, size_t kinds, vf64 *sums) {
    vf64 sum = {0};
    FOUR_AT_A_TIME
    for (size_t j = 0; j < kinds; j++) sums[j] = sum += weights[j];
    return sum;
}

/* Draws for `count` values, at most one for each lane. `u` and `out` have a row for each. */
static void draw_in_lanes(const lcg_distinct_job *job, const int64_t *rows, const double *u, size_t count,
                          int64_t *out) {
    const size_t kinds = job->kinds, distinct = job->distinct;
    const double none = impossible(job);
    vf64 given[MOST_SUMMED + 3], weights[MOST_SUMMED + 3], sums[MOST_SUMMED], taken[MOST_SUMMED];
    int64_t starts[LANES], places[LANES];
    UNROLLED (lane, LANES) { /* the lanes past the end repeat the first */
        const size_t value = (size_t)lane < count ? lane : 0;
        starts[lane] = rows[value] * kinds, places[lane] = value * distinct;
    }
    size_t j = 0;
    for (; j + 4 <= kinds; j += 4) v_load_rows4(job->weights + j, 1, starts, given + j);
    for (; j < kinds; j++)
        UNROLLED (lane, LANES) given[j][lane] = job->weights[starts[lane] + j];
    UNROLLED (c, 3) given[kinds + c] = VF(none);
    for (j = 0; j < kinds + 3; j++) weights[j] = VF(0.0);
    weigh(given, kinds, job->logits, v_eq(0.0, 0.0), weights);

    for (size_t draw = 0; draw < distinct; draw++) {
        vf64 total = running_sums(weights, kinds, sums), level = {0};
        const vmask faint = v_lt(total, LEAST_REMAINING);
        if (rarely(v_any(faint))) {
            for (size_t earlier = 0; earlier < draw; earlier++)
                FOR_LANES (lane) given[((vu64)taken[earlier])[lane]][lane] = none;
            weigh(given, kinds, job->logits, faint, weights);
            total = running_sums(weights, kinds, sums);
        }
        UNROLLED (lane, LANES) level[lane] = u[places[lane] + draw];
        level *= total;
        /* The sums above the level are counted by the sign bit of the difference. */
        vu64 pick = VU(kinds);
        vmask passed = v_lt(0.0, 0.0);
        FOUR_AT_A_TIME
        for (j = 0; j < kinds; j++) {
            const vmask above = v_lt(level, sums[j]);
            pick -= (vu64)(level - sums[j]) >> 63;
            weights[j] = v_select(above & ~passed, 0.0, weights[j]);
            passed = above;
        }
        /* Only another thread that writes to the weights could leave no sum above the level. */
        taken[draw] = v_select(passed, (vf64)pick, 0.0);
        UNROLLED (lane, LANES) out[places[lane] + draw] = ((vu64)taken[draw])[lane];
    }
}

static void draw_from_short_rows(lcg_source *source, lcg_distinct_job *job) {
    const size_t distinct = job->distinct, block = LCG_BLOCK / distinct / 8 * 8;
    lcg_progress *progress = &job->progress;
    for (size_t work = 0; work < WORK_IN_SLICE && progress->done < progress->total;) {
        double u[LCG_BLOCK + LCG_PAD];
        int64_t buffer[LCG_BLOCK];
        const size_t draws = lcg_slice(progress, block * distinct), values = draws / distinct;
        const int64_t *rows = lcg_read_operand(&job->row, progress->done / distinct, values, buffer);
        lcg_take(source, input_of(job), draws, u);
        for (size_t i = 0; i < values; i += LANES)
            draw_in_lanes(job, rows + i, u + i * distinct, values - i,
                          job->out + progress->done + i * distinct);
        progress->done += draws;
        work += draws * (job->kinds + 8);
    }
}

/* Long rows, in a tree whose leaves are the kinds. A node holds the greatest logit below it, and the sum of
 * the weights below it relative to that logit. So no sum underflows, and a draw changes only one path. */

#define CHILDREN 8
#define MOST_LEVELS 22

typedef struct {
    size_t levels, start[MOST_LEVELS + 1]; /* the nodes are numbered by level, from the leaves to the root */
    double *top, *sum;
    double *running; /* a node's weight with its earlier siblings', relative to their parent's top */
} weight_tree;

static weight_tree tree_of(const lcg_distinct_job *job) {
    weight_tree tree = {0};
    for (size_t nodes = job->kinds;; nodes = (nodes + CHILDREN - 1) / CHILDREN) {
        tree.start[tree.levels + 1] = tree.start[tree.levels] + (nodes + CHILDREN - 1) / CHILDREN * CHILDREN;
        tree.levels++;
        if (nodes == 1) break;
    }
    const size_t size = tree.start[tree.levels];
    if (job->scratch) tree.top = job->scratch, tree.sum = tree.top + size, tree.running = tree.sum + size;
    return tree;
}

size_t ON_BACKEND(lcg_distinct_scratch)(const lcg_distinct_job *job) {
    if (job->kinds <= MOST_SUMMED) return 0;
    const weight_tree tree = tree_of(job);
    return 3 * tree.start[tree.levels];
}

/* Works out a node of a level above the leaves from its children. */
INLINE void update_node(const weight_tree *tree, size_t level, size_t node) {
    const size_t first = tree->start[level - 1] + node * CHILDREN;
    const double top = greatest_of(tree->top + first, CHILDREN), finite = top > -LARGEST ? top : -LARGEST;
    double weights[CHILDREN], sum = 0;
    UNROLLED (v, CHILDREN / LANES) {
        const vf64 weight = relative_weight(v_load(tree->top + first + v * LANES) - finite);
        v_store(weights + v * LANES, level == 1 ? weight : weight * v_load(tree->sum + first + v * LANES));
    }
    UNROLLED (j, CHILDREN) tree->running[first + j] = sum += weights[j];
    tree->top[tree->start[level] + node] = top, tree->sum[tree->start[level] + node] = sum;
}

static void build_tree(const weight_tree *tree, const lcg_distinct_job *job, const double *row) {
    memcpy(tree->top, row, job->kinds * sizeof *row);
    for (size_t j = job->kinds; j < tree->start[1]; j++) tree->top[j] = impossible(job);
    for (size_t j = 0; !job->logits && j < tree->start[1]; j += LANES)
        v_store(tree->top + j, v_log_any(v_load(tree->top + j)));
    for (size_t level = 1; level < tree->levels; level++) {
        const size_t start = tree->start[level], nodes = (start - tree->start[level - 1]) / CHILDREN;
        for (size_t node = 0; node < nodes; node++) update_node(tree, level, node);
        for (size_t j = start + nodes; j < tree->start[level + 1]; j++)
            tree->top[j] = -INFINITE, tree->sum[j] = 0;
    }
}

static void set_leaf(const weight_tree *tree, size_t kind, double logit) {
    tree->top[kind] = logit;
    for (size_t level = 1, node = kind / CHILDREN; level < tree->levels; level++, node /= CHILDREN)
        update_node(tree, level, node);
}

/* At each node, u becomes its place within the chosen child's share. */
static size_t descend(const weight_tree *tree, double u) {
    size_t node = 0;
    for (size_t level = tree->levels - 1; level > 0; level--) {
        const double *running = tree->running + tree->start[level - 1] + node * CHILDREN;
        const double wanted = u * running[CHILDREN - 1];
        size_t child = 0;
        UNROLLED (j, CHILDREN - 1) child += running[j] <= wanted && running[j] < running[CHILDREN - 1];
        const double before = child ? running[child - 1] : 0;
        u = (wanted - before) / (running[child] - before);
        node = node * CHILDREN + child;
    }
    return node;
}

/* Readies the tree for a value, and returns the work done. A tree depends only on its leaves, so if the last
 * value had the same row, putting its kinds back gives the same bits as building again. */
static size_t start_value(const weight_tree *tree, lcg_distinct_job *job, size_t work_of_draw) {
    const size_t done = job->progress.done, work_of_restoring = job->distinct * work_of_draw;
    const double *row = job->weights + lcg_entry(&job->row, done / job->distinct)->whole * job->kinds;
    if (row != job->in_tree || work_of_restoring > job->kinds) {
        build_tree(tree, job, job->in_tree = row);
        return job->kinds;
    }
    for (size_t i = done - job->distinct; i < done - 1; i++) {
        const size_t kind = job->out[i];
        set_leaf(tree, kind, job->logits ? row[kind] : v_log_any(VF(row[kind]))[0]);
    }
    return work_of_restoring;
}

static void draw_from_long_rows(lcg_source *source, lcg_distinct_job *job) {
    const weight_tree tree = tree_of(job);
    const size_t work_of_draw = CHILDREN * tree.levels;
    lcg_progress *progress = &job->progress;
    for (size_t work = 0; work < WORK_IN_SLICE && progress->done < progress->total;) {
        const size_t left = job->distinct - progress->done % job->distinct;
        const size_t draws = left < LCG_BLOCK ? left : LCG_BLOCK;
        if (left == job->distinct) work += start_value(&tree, job, work_of_draw);
        double u[LCG_BLOCK + LCG_PAD];
        lcg_take(source, input_of(job), draws, u);
        for (size_t i = 0; i < draws; i++) {
            const size_t kind = descend(&tree, u[i]);
            job->out[progress->done++] = kind;
            if (i + 1 < left) set_leaf(&tree, kind, -INFINITE); /* a value's last kind can stay */
        }
        work += draws * work_of_draw;
    }
}

lcg_outcome ON_BACKEND(lcg_draw_distinct)(lcg_source *source, lcg_progress *progress) {
    lcg_distinct_job *job = (lcg_distinct_job *)progress;
    if (job->kinds <= MOST_SUMMED)
        draw_from_short_rows(source, job);
    else
        draw_from_long_rows(source, job);
    return lcg_outcome_of(progress);
}
