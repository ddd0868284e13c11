/* The leftmost branch on rows of bits, for an unweighted network. There sets grow to hundreds of
 * hubs, and a step through their lists of partners costs far more than through their rows. */
#ifndef NQ_DENSE_BIT_GROWTH_H
#define NQ_DENSE_BIT_GROWTH_H

#include "dense/graph.h"

typedef struct {
    const nq_dense_graph_t *graph;
    const uint64_t *rows; /* of nq_bit_rows */
    size_t n_words;
    int32_t size, *members;
    uint64_t *barred; /* in: the genes that may not join; heads the memory of all these rows */
    uint64_t *met;    /* out: the genes that were candidates at some step */
    uint64_t *inside, *candidates, *best, *spare;
    uint64_t *planes; /* row b holds bit b of each gene's number of links to the set */
} nq_bit_growth_t;

/** A row fills whole cache lines. */
static inline size_t nq_words_per_row(const nq_dense_graph_t *graph)
{
    return ((size_t)graph->n_genes + 511) / 512 * 8;
}

static inline void nq_set_gene(uint64_t *row, int32_t gene)
{
    row[gene / 64] |= UINT64_C(1) << gene % 64;
}

static inline bool nq_has_gene(const uint64_t *row, int32_t gene)
{
    return row[(uint32_t)gene / 64] >> (uint32_t)gene % 64 & 1;
}

/** Whether `graph` is unweighted, and small and dense enough for rows to pay. */
bool nq_suits_bit_rows(const nq_dense_graph_t *graph);
/** @return a row of partners per gene, to free; NULL without memory */
uint64_t *nq_bit_rows(const nq_dense_graph_t *graph);

/** Destroy it even on failure. */
nq_status_t nq_bit_growth_init(nq_bit_growth_t *set, const nq_dense_graph_t *graph,
                               const uint64_t *rows);
void nq_bit_growth_destroy(nq_bit_growth_t *set);

/** Start anew from `seed`, and add the candidate of most potential while there is one. */
nq_status_t nq_grow_on_bits(nq_bit_growth_t *set, int32_t seed, double density,
                            const nq_control_t *control);

#endif
