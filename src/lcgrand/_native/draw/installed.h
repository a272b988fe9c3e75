/* What the installed NumPy lends to the kernels: its exported C functions, and the tables that they use.
 *
 * Calling the functions in the NumPy that is running, and not in a copy linked at build time, gives that
 * NumPy's values.
 */
#pragma once
#include "../engine/lcg.h"

/* Each is X(result, name, parameters after the bit generator). NumPy exports it as random_<name>. */
#define LCG_NUMPY_FUNCTIONS(X)                                  \
    X(double, standard_normal)                                  \
    X(float, standard_normal_f)                                 \
    X(double, standard_exponential)                             \
    X(float, standard_exponential_f)                            \
    X(double, uniform, double, double)                          \
    X(double, normal, double, double)                           \
    X(double, lognormal, double, double)                        \
    X(double, exponential, double)                              \
    X(double, standard_gamma, double)                           \
    X(double, gamma, double, double)                            \
    X(double, chisquare, double)                                \
    X(double, beta, double, double)                             \
    X(double, f, double, double)                                \
    X(double, standard_t, double)                               \
    X(double, vonmises, double, double)                         \
    X(double, noncentral_chisquare, double, double)             \
    X(double, noncentral_f, double, double, double)             \
    X(float, standard_gamma_f, float)                           \
    X(void, standard_exponential_inv_fill, intptr_t, double *)  \
    X(void, standard_exponential_inv_fill_f, intptr_t, float *) \
    X(double, standard_cauchy)                                  \
    X(double, laplace, double, double)                          \
    X(double, gumbel, double, double)                           \
    X(double, logistic, double, double)                         \
    X(double, rayleigh, double)                                 \
    X(double, pareto, double)                                   \
    X(double, weibull, double)                                  \
    X(double, power, double)                                    \
    X(double, triangular, double, double, double)               \
    X(double, wald, double, double)                             \
    X(int64_t, geometric, double)                               \
    X(int64_t, negative_binomial, double, double)               \
    X(int64_t, poisson, double)                                 \
    X(int64_t, binomial, double, int64_t, void *cache)          \
    X(int64_t, zipf, double)                                    \
    X(int64_t, logseries, double)                               \
    X(int64_t, hypergeometric, int64_t, int64_t, int64_t)

/* Room for NumPy's binomial_t several times over. Its first member says whether the rest is set. */
typedef struct {
    uint64_t words[64];
} lcg_binomial_cache;

#define LCG_LAYERS 256

/* A ziggurat's draw picks a layer and a whole number, and tries x = number * width. */
typedef struct {
    _Alignas(16) double width;
    double limit; /* a number below it is accepted at once */
} lcg_layer;

typedef struct {
    lcg_layer layer[LCG_LAYERS];
    double height[LCG_LAYERS + 1]; /* of each layer's top; NaN for layer 0, which has the tail */
    double tolerance;              /* NumPy's test of a wedge is right to this fraction of the density */
    bool known;                    /* whether NumPy's function was seen to behave as the kernel expects */
} lcg_ziggurat;

typedef enum {
    LCG_NORMAL,
    LCG_EXPONENTIAL,
    LCG_NORMAL32,
    LCG_EXPONENTIAL32,
    LCG_ZIGGURATS
} lcg_ziggurat_kind;

#define LCG_DECLARE_NUMPY_FUNCTION(result, name, ...) result (*name)(lcg_bitgen *, ##__VA_ARGS__);

#define LCG_FACTORIALS 2048

typedef struct lcg_installed {
    LCG_NUMPY_FUNCTIONS(LCG_DECLARE_NUMPY_FUNCTION)
    double (*log)(double), (*exp)(double); /* the C library's */
    bool libm_is_bounded;                  /* whether their errors are known: see kernels/numpy/last_bit.h */
    lcg_ziggurat ziggurat[LCG_ZIGGURATS];
    /* Two algorithms have changed since NumPy 1.26. A trial shows which form is installed. */
    bool wald_subtracts; /* whether the smaller root is a difference of large terms, as it was at first */
    bool zipf_is_cut;    /* whether the uniform is kept above the level at which a value would overflow */
    double log_factorial[LCG_FACTORIALS]; /* log k!, for decisions that have a margin */
} lcg_installed;

extern lcg_installed lcg_numpy;

/* Fills in lcg_numpy, with a function that finds each symbol or returns NULL. False if one is missing. */
bool lcg_borrow_functions(void *(*find)(const char *symbol));

/* Reads the ziggurats' tables off those functions. False if one is not as the kernels expect. */
bool lcg_read_ziggurats(void);

/* Where a ziggurat finds the layer and the number in a word, or in a half word for float32. */
typedef struct {
    bool normal, halves;
    int layer_shift, number_shift, number_bits;
} lcg_unit_layout;

static inline lcg_unit_layout lcg_layout_of(lcg_ziggurat_kind kind) {
    switch (kind) {
    case LCG_NORMAL: return (lcg_unit_layout){true, false, 0, 9, 52};
    case LCG_EXPONENTIAL: return (lcg_unit_layout){false, false, 3, 11, 53};
    case LCG_NORMAL32: return (lcg_unit_layout){true, true, 0, 9, 23};
    default: return (lcg_unit_layout){false, true, 1, 9, 23};
    }
}

/* One value from NumPy's own ziggurat. */
static inline double lcg_ziggurat_value(const lcg_installed *numpy, lcg_ziggurat_kind kind,
                                        lcg_bitgen *bitgen) {
    switch (kind) {
    case LCG_NORMAL: return numpy->standard_normal(bitgen);
    case LCG_EXPONENTIAL: return numpy->standard_exponential(bitgen);
    case LCG_NORMAL32: return numpy->standard_normal_f(bitgen);
    default: return numpy->standard_exponential_f(bitgen);
    }
}
