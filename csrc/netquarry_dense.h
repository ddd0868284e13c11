/* Dense subgraphs as protein complexes. */
#ifndef NETQUARRY_DENSE_H
#define NETQUARRY_DENSE_H

#include <stddef.h>

#include "netquarry.h"

/* A set's density is the weight of its edges over the number of its pairs. A set is dense if it
 * is connected and its density reaches the threshold. No result depends on `n_threads`. */

enum { NQ_DENSE_MAX_EDGES = 40000000, NQ_DENSE_MAX_NODES = 1000000000 };

/** A weighted network. It never changes, so threads may share it. */
typedef struct nq_dense_graph nq_dense_graph_t;

/** Set `i` is members[offsets[i]] to members[offsets[i + 1] - 1], in rising order. */
typedef struct {
    int64_t n_sets;
    int64_t *offsets;
    int32_t *members;
} nq_dense_sets_t;

/** Start it zeroed, and pass it to nq_dense_result_destroy whatever the call returned. */
typedef struct {
    nq_dense_sets_t sets; /* its arrays are NULL while it holds no set */
    int64_t search_nodes;
    size_t offsets_capacity, members_capacity;
} nq_dense_result_t;

/** Free the arrays of `result`, and leave it zeroed. */
void nq_dense_result_destroy(nq_dense_result_t *result);

/**
 * @param edges    n_edges pairs of genes, sorted, distinct, the smaller gene first; copied
 * @param weights  n_edges numbers in [0, 1], kept to 11 decimals; NULL for all 1
 * @param graph    out: for nq_dense_graph_destroy to free; NULL on failure
 */
nq_status_t nq_dense_graph_init(int32_t n_genes, int64_t n_edges, const int32_t *edges,
                                const double *weights, nq_dense_graph_t **graph);
void nq_dense_graph_destroy(nq_dense_graph_t *graph);

/** Fill the caller's `n_edges` and `densities`, which have an entry per set. */
nq_status_t nq_dense_measure(const nq_dense_graph_t *graph, const nq_dense_sets_t *sets,
                             nq_control_t *control, int32_t *n_edges, double *densities);

/**
 * Cohesive complexes of three genes or more, and the cores inside them, best first.
 * @param density  in [0, 1]; every result reaches it
 */
nq_status_t nq_dense_complexes(const nq_dense_graph_t *graph, double density, int32_t n_threads,
                               nq_control_t *control, nq_dense_result_t *result);

/**
 * The leftmost branch of MDS: one dense set per seed, pairs included, in the order of the seeds.
 * @param density  in (0, 1], here and below
 */
nq_status_t nq_dense_leftmost(const nq_dense_graph_t *graph, double density, int32_t n_threads,
                              nq_control_t *control, nq_dense_result_t *result);

typedef struct {
    double density;
    int64_t max_nodes; /* 1 to NQ_DENSE_MAX_NODES; the search reserves 16 bytes for each */
    int64_t top;       /* the number of sets that pruning by diversity aims at */
    double pruning;    /* in [0, 1], the share of the largest possible cover; 0 prunes nothing */
} nq_dense_tree_options_t;

/**
 * The full tree of MDS: of all sets that can be grown gene by gene while staying dense, those
 * that lie in no other, pairs included, largest first. A pruned search runs on one thread.
 * @return NQ_EBUDGET past `max_nodes`
 */
nq_status_t nq_dense_tree(const nq_dense_graph_t *graph, const nq_dense_tree_options_t *options,
                          int32_t n_threads, nq_control_t *control, nq_dense_result_t *result);

/** Cut the network breadth first, and write each gene's piece to the caller's `pieces`. */
nq_status_t nq_dense_partition(const nq_dense_graph_t *graph, int32_t piece_size, int32_t *pieces);

/**
 * Extend the dense `sets` of all pieces on the whole network, largest first, skipping each that
 * lies more than half inside an extended one. The order of `sets` does not matter.
 * @return NQ_EINVAL also if a set is not dense
 */
nq_status_t nq_dense_merge(const nq_dense_graph_t *graph, const nq_dense_sets_t *sets,
                           double density, nq_control_t *control, nq_dense_result_t *result);

/** At most `top` of `sets`, in their order, that cover at least half of what any `top` can. */
nq_status_t nq_dense_sieve(int32_t n_genes, const nq_dense_sets_t *sets, int64_t top,
                           int32_t n_threads, nq_control_t *control, nq_dense_result_t *result);

/** Pick the set with most new genes, until a pick leaves under `diversity` genes per set. */
nq_status_t nq_dense_diversify(int32_t n_genes, const nq_dense_sets_t *sets, double diversity,
                               nq_control_t *control, nq_dense_result_t *result);

#endif
