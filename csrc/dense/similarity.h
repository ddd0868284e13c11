#ifndef NQ_DENSE_SIMILARITY_H
#define NQ_DENSE_SIMILARITY_H

#include "dense/graph.h"

/**
 * Write, for each arc, the cosine between the rows of its two genes in the weight matrix, in which
 * a gene is tied to itself as strongly as to its closest partner.
 */
nq_status_t nq_arc_similarities(const nq_dense_graph_t *graph, int32_t n_workers,
                                nq_control_t *control, double *similarities);

#endif
