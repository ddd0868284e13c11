/* Benjamini-Hochberg over `n_tests` tests, given only those of least p. */
#ifndef NQ_FALSE_DISCOVERY_H
#define NQ_FALSE_DISCOVERY_H

#include "netquarry.h"

/* A value this near to a cut-off is on it: 5 of 100 genes must pass 0.05 however it rounds. */
#define NQ_ON_CUTOFF (1 + 1e-12)

static inline double nq_snap_to(double cutoff, double value)
{
    return value > cutoff && value <= cutoff * NQ_ON_CUTOFF ? cutoff : value;
}

/** Keep, in their order, the tests with q <= level, without sorting. @return their number */
int32_t nq_keep_discoveries(nq_hit_t *tests, int32_t n, int32_t n_tests, double level);

/** Sort by p, then set, and fill in q, at most 1. `spare` has room for n tests. */
void nq_adjust(nq_hit_t *tests, int32_t n, int32_t n_tests, nq_hit_t *spare);

#endif
