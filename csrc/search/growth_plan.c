/* Ranks the edges for the growth search. */
#include <stdlib.h>
#include <string.h>

#include "search/growth.h"

/** @param starts, cursors, mask  scratch space per support (zeroed), per gene and for one mask */
NQ_HOT static void rank_edges(const nq_search_t *search, nq_growth_plan_t *plan, int32_t *starts,
                              int64_t *cursors, uint64_t *mask)
{
    const nq_graph_t *graph = &search->graph;
    size_t words = graph->words, n_edges = (size_t)graph->n_edges;
    int32_t least = search->options.min_support, highest = least;
    for (size_t edge = 0; edge < n_edges; edge++) {
        nq_edge_mask(graph, edge, mask, words);
        int32_t support = nq_count_bits(mask, words);
        starts[support - 1]++;
        if (highest < support) highest = support;
    }
    plan->shard_support = least + (highest - least) / 2;
    for (int32_t support = highest - 1; support > 0; support--)
        starts[support - 1] += starts[support];
    for (size_t edge = 0; edge < n_edges; edge++) {
        nq_edge_mask(graph, edge, mask, words);
        plan->edge_at_rank[starts[nq_count_bits(mask, words)]++] = (int32_t)edge;
    }

    memcpy(cursors, graph->offsets, (size_t)graph->n_genes * sizeof *cursors);
    for (size_t rank = 0; rank < n_edges; rank++) {
        size_t edge = (size_t)plan->edge_at_rank[rank];
        for (size_t end = 2 * edge; end < 2 * edge + 2; end++) {
            uint64_t *link = plan->links + (size_t)cursors[graph->edges[end]]++ * (words + 1);
            link[0] = (uint64_t)rank << 32 | (uint32_t)graph->edges[end ^ 1];
            nq_edge_mask(graph, edge, link + 1, words);
        }
    }
}

nq_status_t nq_growth_prepare(nq_search_t *search, int64_t *n_tasks)
{
    const nq_graph_t *graph = &search->graph;
    size_t n_edges = (size_t)graph->n_edges;
    nq_growth_plan_t *plan = search->shared = nq_allocate(1, sizeof *plan);
    if (!plan) return NQ_ENOMEM;
    plan->edge_at_rank = nq_allocate(n_edges, sizeof *plan->edge_at_rank);
    plan->links = nq_allocate_large(2 * n_edges * (graph->words + 1) * sizeof *plan->links);
    int32_t *starts = nq_allocate((size_t)graph->n_bits + 1, sizeof *starts);
    int64_t *cursors = nq_allocate((size_t)graph->n_genes, sizeof *cursors);
    uint64_t *mask = nq_allocate(graph->words, sizeof *mask);
    bool allocated = plan->edge_at_rank && plan->links && starts && cursors && mask;
    if (allocated) rank_edges(search, plan, starts, cursors, mask);
    free(starts);
    free(cursors);
    free(mask);
    /* A task per anchor, and one for the patterns of a single gene. */
    *n_tasks = (int64_t)graph->n_edges + (graph->items == NQ_GENES);
    return allocated ? NQ_OK : NQ_ENOMEM;
}

void nq_growth_release(void *shared)
{
    nq_growth_plan_t *plan = shared;
    free(plan->edge_at_rank);
    free(plan->links);
    free(plan);
}
