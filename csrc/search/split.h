/*
 * The split search. A node is a connected component of the items that have some conditions. A child
 * demands one more condition, later than its parent's, and is a component of what is left. A child
 * whose items all share an earlier condition that the parent lacks is reached elsewhere, and dropped.
 * This is LCM's prefix-preserving extension (Uno et al. 2004), with components for closure.
 */
#ifndef NQ_SEARCH_SPLIT_H
#define NQ_SEARCH_SPLIT_H

#include "search/driver.h"

/** What all threads share. */
typedef struct {
    /* The edges worth searching, each a word of two genes and then its mask. */
    uint64_t *edges;
    size_t n_edges;
    int32_t *genes, n_genes; /* their genes, ascending */
    uint64_t *forbidden;     /* the bits of options.forbidden */
    int32_t shard_bits;      /* a pattern's first few bits decide its shard */
} nq_split_plan_t;

/** A component on the stack. Its edges, genes and masks lie on stacks of their own. */
typedef struct {
    size_t first_edge, n_edges, first_gene;
    int32_t n_genes, least_support;
} nq_split_node_t;

typedef struct {
    nq_sink_t *sink;
    const nq_search_t *search;
    const nq_split_plan_t *plan;
    nq_split_node_t *nodes;
    uint64_t *masks; /* two per node: its conditions, and those it has yet to branch on */
    uint64_t *edges;
    int32_t *genes;
    size_t n_nodes, node_capacity, mask_capacity, edge_capacity, gene_capacity;
    /* Scratch space for one split. */
    uint64_t *kept, *part_masks, *parent, *allowed;
    struct nq_split_part *parts;
    size_t kept_capacity, part_capacity, part_mask_capacity;
    int32_t *leaders, *part_of;
} nq_split_t;

/** The bits that a child on `bit`, or anything under it, may have. */
NQ_INLINE void nq_split_allowed(const nq_split_plan_t *plan, const uint64_t *parent, size_t bit,
                                uint64_t *allowed, size_t words)
{
    for (size_t w = 0; w < words; w++)
        allowed[w] = (parent[w] | ~nq_bits_below(bit, w)) & ~plan->forbidden[w];
}

/**
 * Whether this shard may own a pattern whose bits below `n_settled` are those of `mask`.
 * With every bit settled, exactly one shard does.
 */
bool nq_split_may_own(const nq_split_t *self, const uint64_t *mask, size_t n_settled);

/** Emit a component, if it is a pattern of the kind and of this shard. Its genes are sorted. */
nq_status_t nq_split_report(nq_split_t *self, const int32_t *genes, int32_t n_genes, int32_t n_edges,
                            const uint64_t *mask);

#endif
