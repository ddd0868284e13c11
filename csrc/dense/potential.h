/* The genes that can join a dense set, ranked by the potential of Abello et al. (2002):
 *
 *     |neighbours among the candidates| + |candidates| * (links to the set - density * (size + 1))
 *
 * One more link outweighs any count of neighbours, so the two compare one after the other. */
#ifndef NQ_DENSE_POTENTIAL_H
#define NQ_DENSE_POTENTIAL_H

#include "dense/growth.h"

typedef struct {
    int32_t gene, n_links, n_peers; /* its peers are its neighbours among the candidates */
    int64_t strength;
} nq_candidate_t;

/** The weight that a gene must bring for `set` to stay dense. */
static inline int64_t nq_weight_missing(const nq_growth_t *set, double density)
{
    return nq_weight_needed(density, set->size + 1) - set->inside.weight;
}

static inline bool nq_is_candidate(const nq_growth_t *set, int32_t gene, int64_t missing)
{
    const nq_near_t *near = &set->near[set->place[gene]];
    return (near->weight >= missing) & (near->n_links > 0) & !set->is_member[gene];
}

/** Write the genes that would keep `set` dense to `candidates`, and return their number. */
int32_t nq_find_candidates(const nq_growth_t *set, int64_t missing, nq_candidate_t *candidates);

/** Fill in what ranks `candidate`. With `turns`, only genes with a turn after `now` are peers. */
void nq_rate_candidate(const nq_growth_t *set, int64_t missing, const int32_t *turns, int32_t now,
                       nq_candidate_t *candidate);

/** For qsort: the higher potential first, then the higher strength, then the lower number. */
int nq_compare_candidates(const void *left, const void *right);

#endif
