/* The range of a pattern's values in each of its conditions, for a problem with a tolerance. */
#ifndef NQ_SEARCH_RANGES_H
#define NQ_SEARCH_RANGES_H

#include "search/driver.h"

typedef struct {
    const nq_search_t *search;
    double *lowest, *highest; /* per bit */
    bool *inside;             /* per gene; all false between calls */
} nq_ranges_t;

NQ_INLINE double nq_value(const nq_search_t *search, int32_t gene, size_t bit)
{
    size_t row = (size_t)gene * (size_t)search->problem->n_conditions;
    return search->problem->values[row + (size_t)search->graph.condition_of_bit[bit]];
}

/** @param ranges  zeroed; for nq_ranges_free, even on failure */
nq_status_t nq_ranges_init(nq_ranges_t *ranges, const nq_search_t *search);
void nq_ranges_free(nq_ranges_t *ranges);

/** Measure the genes at each bit of `mask`, which all have, and clear those past the tolerance. */
void nq_ranges_narrow(nq_ranges_t *ranges, const int32_t *genes, int32_t n_genes, uint64_t *mask);

/**
 * The highest support that the genes last measured keep when one neighbour joins them, or one
 * less than the minimum if none keeps that.
 */
int32_t nq_ranges_best_growth(nq_ranges_t *ranges, const int32_t *genes, int32_t n_genes,
                              const uint64_t *mask);

#endif
