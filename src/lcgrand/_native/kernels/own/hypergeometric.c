/* The fast mode's hypergeometric. */
#define INTERLEAVED 2
#define TOGETHER 1
#include "hypergeometric_trial.h"

REJECTION_KERNEL(hypergeometric, 2, 3, .constants = HYPERGEOMETRIC_CONSTANTS,
                 .prepare = prepare_hypergeometric, .trial = hypergeometric);
