/* The network, with weights as integers so that no sum depends on the order of its terms. */
#ifndef NQ_DENSE_GRAPH_H
#define NQ_DENSE_GRAPH_H

#include <math.h>

#include "netquarry.h"
#include "runtime.h"

/* The weight 1. Twice NQ_DENSE_MAX_EDGES of them fit an int64_t. */
#define NQ_WEIGHT_UNIT 1e11

/* An edge is two arcs. Gene g has arcs first_arc[g] to first_arc[g + 1] - 1, by rising target. */
struct nq_dense_graph {
    int32_t n_genes;
    int32_t *first_arc;
    int32_t *targets;
    int64_t *weights;   /* per arc */
    int64_t *strengths; /* per gene: the weight of its edges */
};

/** The least weight at which `size` genes reach `density`, allowing for the weights' rounding. */
static inline int64_t nq_weight_needed(double density, int32_t size)
{
    double needed = ceil(0.5 * size * (size - 1.0) * (density * NQ_WEIGHT_UNIT - 0.5));
    return needed < 1 ? 1 : needed < 9e18 ? (int64_t)needed : INT64_MAX;
}

static inline bool nq_is_density(double density) { return density > 0 && density <= 1; }

/** @return the genes by falling strength, then falling number, to free; NULL without memory */
int32_t *nq_seed_order(const nq_dense_graph_t *graph);

typedef struct {
    int32_t n_edges;
    int64_t weight;
} nq_inside_t;

/** The edges among `members`. `marks` has a zero per gene, and is left so. */
nq_inside_t nq_edges_inside(const nq_dense_graph_t *graph, const int64_t *weights,
                            const int32_t *members, int32_t size, uint8_t *marks);

/** `marks` is as above, and `queue` has room for `size` genes. */
bool nq_is_connected(const nq_dense_graph_t *graph, const int32_t *members, int32_t size,
                     uint8_t *marks, int32_t *queue);

#endif
