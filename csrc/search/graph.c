/* From the caller's problem to the graph that the engines search. */
#include <stdlib.h>

#include "search/driver.h"

static int compare_keys(const void *a, const void *b)
{
    uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

NQ_HOT static nq_status_t keep_edges(const nq_problem_t *problem, int32_t least_bits,
                                     nq_graph_t *graph)
{
    size_t words = graph->words;
    int32_t n_kept = 0;
    uint32_t n_genes = (uint32_t)problem->n_genes;
    int64_t previous = -1;
    bool ordered = true;
    for (size_t edge = 0; edge < (size_t)problem->n_edges; edge++) {
        int32_t a = problem->edges[2 * edge], b = problem->edges[2 * edge + 1];
        if ((uint32_t)a >= n_genes || (uint32_t)b >= n_genes || a == b) return NQ_EINVAL;
        int64_t key = (int64_t)a << 32 | b;
        ordered &= (a < b) & (previous < key);
        previous = key;
        int32_t n_bits = 0;
        if (words && graph->items == NQ_EDGES)
            n_bits = nq_count_bits(problem->masks + edge * words, words);
        else if (words)
            n_bits = nq_count_shared(problem->masks + a * words, problem->masks + b * words, words);
        graph->edges[2 * (size_t)n_kept] = a;
        graph->edges[2 * (size_t)n_kept + 1] = b;
        if (graph->edge_ids) graph->edge_ids[n_kept] = (int32_t)edge;
        n_kept += n_bits >= least_bits;
    }
    graph->n_edges = n_kept;
    graph->ordered = ordered;
    return NQ_OK;
}

static nq_status_t link_neighbours(nq_graph_t *graph)
{
    size_t n_ends = 2 * (size_t)graph->n_edges;
    graph->offsets = nq_allocate((size_t)graph->n_genes + 2, sizeof *graph->offsets);
    graph->neighbours = nq_allocate_large(n_ends * sizeof *graph->neighbours);
    if (!graph->offsets || !graph->neighbours) return NQ_ENOMEM;
    if (graph->items == NQ_EDGES) {
        graph->incident = nq_allocate_large(n_ends * sizeof *graph->incident);
        if (!graph->incident) return NQ_ENOMEM;
    }
    /* Filling moves each gene's cursor from its start to its end, which is the next one's start. */
    int64_t *cursors = graph->offsets + 1;
    for (size_t end = 0; end < n_ends; end++) cursors[graph->edges[end] + 1]++;
    for (int32_t gene = 0; gene < graph->n_genes; gene++) cursors[gene + 1] += cursors[gene];
    for (size_t end = 0; end < n_ends; end++) {
        int64_t entry = cursors[graph->edges[end]]++;
        graph->neighbours[entry] = graph->edges[end ^ 1];
        if (graph->incident) graph->incident[entry] = (int32_t)(end / 2);
    }
    return NQ_OK;
}

/** @param keys, places  scratch space, zeroed, for every bit of a mask's words */
NQ_HOT static nq_status_t order_bits(const nq_problem_t *problem, int32_t least_bits,
                                     nq_graph_t *graph, uint64_t *keys, int32_t *places)
{
    size_t words = graph->words, n_bits = (size_t)graph->n_bits;
    for (size_t item = 0; item < (size_t)graph->n_items; item++) {
        const uint64_t *mask =
            problem->masks + (graph->edge_ids ? (size_t)graph->edge_ids[item] : item) * words;
        if (nq_count_bits(mask, words) < least_bits) continue;
        NQ_EACH_BIT(bit, mask, words) keys[bit]++;
        for (size_t w = 0; problem->two_signs && w < words; w++)
            if (mask[w] & mask[w] >> 1 & 0x5555555555555555u) return NQ_EINVAL;
    }
    for (size_t bit = n_bits; bit < 64 * words; bit++)
        if (keys[bit]) return NQ_EINVAL;
    for (size_t bit = 0; bit < n_bits; bit++) keys[bit] = keys[bit] << 32 | bit;
    qsort(keys, n_bits, sizeof *keys, compare_keys);
    for (size_t place = 0; place < n_bits; place++) {
        uint32_t bit = (uint32_t)keys[place];
        places[bit] = (int32_t)place;
        graph->n_unlike_bits += !place || keys[place] >> 32 != keys[place - 1] >> 32;
        graph->condition_of_bit[place] = (int32_t)(problem->two_signs ? bit / 2 : bit);
    }
    for (size_t item = 0; item < (size_t)graph->n_items; item++) {
        const uint64_t *mask =
            problem->masks + (graph->edge_ids ? (size_t)graph->edge_ids[item] : item) * words;
        if (nq_count_bits(mask, words) < least_bits) continue;
        NQ_EACH_BIT(bit, mask, words) nq_set_bit(graph->masks + item * words, (size_t)places[bit]);
    }
    return NQ_OK;
}

nq_status_t nq_graph_build(const nq_problem_t *problem, int32_t least_bits, nq_graph_t *graph)
{
    *graph = (nq_graph_t){.items = problem->items,
                          .n_genes = problem->n_genes,
                          .n_bits = problem->n_conditions * (problem->two_signs ? 2 : 1)};
    size_t words = graph->words = nq_words_for((size_t)graph->n_bits);
    graph->edges = nq_allocate_large(2 * (size_t)problem->n_edges * sizeof *graph->edges);
    if (!graph->edges) return NQ_ENOMEM;
    if (graph->items == NQ_EDGES) {
        graph->edge_ids = nq_allocate((size_t)problem->n_edges, sizeof *graph->edge_ids);
        if (!graph->edge_ids) return NQ_ENOMEM;
    }
    NQ_TRY(keep_edges(problem, least_bits, graph));
    NQ_TRY(link_neighbours(graph));
    graph->n_items = graph->items == NQ_EDGES ? graph->n_edges : graph->n_genes;

    graph->masks = nq_allocate((size_t)graph->n_items * words, sizeof *graph->masks);
    graph->condition_of_bit = nq_allocate((size_t)graph->n_bits, sizeof *graph->condition_of_bit);
    uint64_t *keys = nq_allocate(64 * words, sizeof *keys);
    int32_t *places = nq_allocate(64 * words, sizeof *places);
    bool allocated = graph->masks && graph->condition_of_bit && keys && places;
    nq_status_t status = allocated ? NQ_OK : NQ_ENOMEM;
    if (status == NQ_OK && words) status = order_bits(problem, least_bits, graph, keys, places);
    free(keys);
    free(places);
    return status;
}

void nq_graph_free(nq_graph_t *graph)
{
    free(graph->edges);
    free(graph->masks);
    free(graph->offsets);
    free(graph->neighbours);
    free(graph->incident);
    free(graph->edge_ids);
    free(graph->condition_of_bit);
}
