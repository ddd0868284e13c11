#include "dense/potential.h"

int32_t nq_find_candidates(const nq_growth_t *set, int64_t missing, nq_candidate_t *candidates)
{
    int32_t count = 0;
    for (const nq_near_t *near = set->near, *end = near + set->n_near; near < end; near++)
        if (near->weight >= missing && near->n_links && !set->is_member[near->gene])
            candidates[count++] = (nq_candidate_t){.gene = near->gene, .n_links = near->n_links};
    return count;
}

void nq_rate_candidate(const nq_growth_t *set, int64_t missing, const int32_t *turns, int32_t now,
                       nq_candidate_t *candidate)
{
    const nq_dense_graph_t *graph = set->graph;
    int32_t gene = candidate->gene, n_peers = 0;
    for (int32_t arc = graph->first_arc[gene]; arc < graph->first_arc[gene + 1]; arc++) {
        int32_t other = graph->targets[arc];
        n_peers += nq_is_candidate(set, other, missing) & (!turns || turns[other] > now);
    }
    candidate->n_peers = n_peers;
    candidate->strength = graph->strengths[gene];
}

int nq_compare_candidates(const void *left, const void *right)
{
    const nq_candidate_t *a = left, *b = right;
    if (a->n_links != b->n_links) return b->n_links - a->n_links;
    if (a->n_peers != b->n_peers) return b->n_peers - a->n_peers;
    if (a->strength != b->strength) return a->strength > b->strength ? -1 : 1;
    return a->gene - b->gene;
}
