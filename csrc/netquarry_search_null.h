/* The exact search over shuffled data: how large patterns get by chance. */
#ifndef NETQUARRY_SEARCH_NULL_H
#define NETQUARRY_SEARCH_NULL_H

#include "netquarry_search.h"

/**
 * Each permutation shuffles whole rows of masks and values among the items (genes or edges) of each
 * stratum. It depends only on the seed and its number. Number 0 leaves the data as they are.
 */
typedef struct {
    const int32_t *strata; /* per item, below n_strata; the caller's */
    int32_t n_strata;
    uint64_t seed;
    const int32_t *numbers; /* of the permutations to run; the caller's */
    int32_t n_permutations;
} nq_permutations_t;

/**
 * Run nq_largest_patterns on each permutation, options->n_threads of them at a time.
 * @param largest  out: n_conditions + 1 sizes per permutation, allocated by the caller
 */
nq_status_t nq_largest_under_null(const nq_problem_t *problem, const nq_search_options_t *options,
                                  const nq_permutations_t *permutations, int32_t *largest,
                                  nq_control_t *control);

#endif
