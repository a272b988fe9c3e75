/* NumPy's von Mises, for a mode any number of turns from 0. */
#include "inherited.h"

#define TURN (2 * PI)

/* Above this concentration NumPy adds a normal to the mode, and takes off one turn at the most. */
#define NORMAL_ABOVE 1e6

/* A mode this many times the spread rounds the sum of the two to about 2e-7 of that spread. */
#define COARSE_ABOVE 0x1p30

static lcg_number precise_vonmises(lcg_call *call, const lcg_number *p) {
    double mu = p[0].real;
    const double kappa = p[1].real;
    if (fabs(mu) <= TURN) return real(call->numpy->vonmises(call->bitgen, mu, kappa));
    const bool too_far =
        kappa > NORMAL_ABOVE ? fabs(mu) > 2 * TURN : fabs(mu) * sqrt(fmax(kappa, 1)) > COARSE_ABOVE;
    /* The sine and cosine take off whole turns exactly, where a remainder by TURN would drift. */
    if (too_far) mu = atan2(sin(mu), cos(mu));
    const double angle = call->numpy->vonmises(call->bitgen, mu, kappa);
    return real(fabs(angle) > PI ? angle - copysign(TURN, angle) : angle);
}

static bool arrange_vonmises(const lcg_plan *plan, const lcg_source *source, lcg_replay_job *job) {
    return -TURN <= plan->range[0].least && plan->range[0].greatest <= TURN &&
           arrange_as_numpy(plan, source, job);
}
ALGORITHM(precise_vonmises, 2, walk_vonmises, arrange_vonmises);
