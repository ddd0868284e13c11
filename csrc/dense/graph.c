#include "dense/graph.h"

#include <stdlib.h>

#include "dense/sets.h"

static bool edges_are_valid(int32_t n_genes, int64_t n_edges, const int32_t *edges,
                            const double *weights)
{
    if (n_genes < 0 || n_edges < 0 || n_edges > NQ_DENSE_MAX_EDGES || (n_edges && !edges))
        return false;
    int64_t previous = -1;
    for (int64_t edge = 0; edge < n_edges; edge++) {
        int32_t first = edges[2 * edge], second = edges[2 * edge + 1];
        int64_t key = (int64_t)first * n_genes + second;
        if (first < 0 || first >= second || second >= n_genes || key <= previous) return false;
        if (weights && !(weights[edge] >= 0 && weights[edge] <= 1)) return false;
        previous = key;
    }
    return true;
}

nq_status_t nq_dense_graph_init(int32_t n_genes, int64_t n_edges, const int32_t *edges,
                                const double *weights, nq_dense_graph_t **graph)
{
    *graph = NULL;
    if (!edges_are_valid(n_genes, n_edges, edges, weights)) return NQ_EINVAL;
    nq_dense_graph_t *made = nq_allocate(1, sizeof *made);
    if (!made) return NQ_ENOMEM;
    made->n_genes = n_genes;
    made->first_arc = nq_allocate((size_t)n_genes + 2, sizeof *made->first_arc);
    made->targets = nq_allocate(2 * (size_t)n_edges, sizeof *made->targets);
    made->weights = nq_allocate(2 * (size_t)n_edges, sizeof *made->weights);
    made->strengths = nq_allocate((size_t)n_genes, sizeof *made->strengths);
    if (!made->first_arc || !made->targets || !made->weights || !made->strengths) {
        nq_dense_graph_destroy(made);
        return NQ_ENOMEM;
    }
    /* Filling a gene's arcs moves its cursor to where the next gene's begin. */
    int32_t *cursors = made->first_arc + 1;
    for (int64_t end = 0; end < 2 * n_edges; end++) cursors[edges[end] + 1]++;
    for (int32_t gene = 0; gene < n_genes; gene++) cursors[gene + 1] += cursors[gene];
    for (int64_t end = 0; end < 2 * n_edges; end++) {
        int32_t arc = cursors[edges[end]]++;
        made->targets[arc] = edges[end ^ 1];
        made->weights[arc] = (int64_t)((weights ? weights[end / 2] : 1) * NQ_WEIGHT_UNIT + 0.5);
        made->strengths[edges[end]] += made->weights[arc];
    }
    *graph = made;
    return NQ_OK;
}

void nq_dense_graph_destroy(nq_dense_graph_t *graph)
{
    if (!graph) return;
    free(graph->first_arc);
    free(graph->targets);
    free(graph->weights);
    free(graph->strengths);
    free(graph);
}

typedef struct {
    int64_t strength;
    int32_t gene;
} seed_t;

static int compare_seeds(const void *left, const void *right)
{
    const seed_t *a = left, *b = right;
    if (a->strength != b->strength) return a->strength > b->strength ? -1 : 1;
    return b->gene - a->gene;
}

int32_t *nq_seed_order(const nq_dense_graph_t *graph)
{
    size_t n_genes = (size_t)graph->n_genes;
    seed_t *seeds = nq_allocate(n_genes, sizeof *seeds);
    int32_t *order = seeds ? nq_allocate(n_genes, sizeof *order) : NULL;
    if (order) {
        for (size_t i = 0; i < n_genes; i++) seeds[i] = (seed_t){graph->strengths[i], (int32_t)i};
        qsort(seeds, n_genes, sizeof *seeds, compare_seeds);
        for (size_t i = 0; i < n_genes; i++) order[i] = seeds[i].gene;
    }
    free(seeds);
    return order;
}

nq_inside_t nq_edges_inside(const nq_dense_graph_t *graph, const int64_t *weights,
                            const int32_t *members, int32_t size, uint8_t *marks)
{
    nq_inside_t inside = {0};
    for (int32_t i = 0; i < size; i++) {
        int32_t gene = members[i];
        for (int32_t arc = graph->first_arc[gene]; arc < graph->first_arc[gene + 1]; arc++) {
            if (!marks[graph->targets[arc]]) continue;
            inside.n_edges++;
            inside.weight += weights[arc];
        }
        marks[gene] = 1;
    }
    nq_mark(marks, members, size, 0);
    return inside;
}

bool nq_is_connected(const nq_dense_graph_t *graph, const int32_t *members, int32_t size,
                     uint8_t *marks, int32_t *queue)
{
    if (size < 2) return true;
    int32_t n_reached = 1;
    queue[0] = members[0];
    nq_mark(marks, members + 1, size - 1, 1);
    for (int32_t next = 0; next < n_reached && n_reached < size; next++) {
        int32_t gene = queue[next];
        for (int32_t arc = graph->first_arc[gene]; arc < graph->first_arc[gene + 1]; arc++) {
            if (!marks[graph->targets[arc]]) continue;
            marks[graph->targets[arc]] = 0;
            queue[n_reached++] = graph->targets[arc];
        }
    }
    nq_mark(marks, members, size, 0);
    return n_reached == size;
}
