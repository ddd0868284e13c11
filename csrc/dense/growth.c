#include "dense/growth.h"

#include <stdlib.h>
#include <string.h>

#include "dense/sets.h"

nq_status_t nq_growth_init(nq_growth_t *set, const nq_dense_graph_t *graph)
{
    size_t n_genes = (size_t)graph->n_genes;
    *set = (nq_growth_t){
        .graph = graph,
        .arc_weights = graph->weights,
        .members = nq_allocate(n_genes, sizeof *set->members),
        .is_member = nq_allocate(n_genes, sizeof *set->is_member),
        .near = nq_allocate(n_genes + 1, sizeof *set->near),
        .place = nq_allocate(n_genes, sizeof *set->place),
        .watched = nq_allocate(n_genes, sizeof *set->watched),
    };
    if (set->near) set->near++;
    if (!set->members || !set->is_member || !set->near || !set->place || !set->watched)
        return NQ_ENOMEM;
    memset(set->place, -1, n_genes * sizeof *set->place);
    return NQ_OK;
}

void nq_growth_destroy(nq_growth_t *set)
{
    free(set->members);
    free(set->is_member);
    if (set->near) free(set->near - 1);
    free(set->place);
    free(set->watched);
}

void nq_growth_add(nq_growth_t *set, int32_t gene)
{
    /* Local copies, which the stores below cannot change, stay in registers. */
    const int32_t *targets = set->graph->targets;
    const int64_t *weights = set->arc_weights;
    nq_near_t *near = set->near;
    int32_t *place = set->place, n_near = set->n_near, end = set->graph->first_arc[gene + 1];
    int32_t watched_links = set->watched_links;
    if (place[gene] < 0) near[place[gene] = n_near++] = (nq_near_t){.gene = gene};
    set->inside.weight += near[place[gene]].weight;
    set->inside.n_edges += near[place[gene]].n_links;
    set->members[set->size++] = gene;
    set->is_member[gene] = 1;
    for (int32_t arc = set->graph->first_arc[gene]; arc < end; arc++) {
        int32_t other = targets[arc], at = place[other];
        if (at < 0) {
            near[place[other] = n_near++] = (nq_near_t){weights[arc], other, 1};
        } else {
            near[at].weight += weights[arc];
            if (++near[at].n_links == watched_links) set->watched[set->n_watched++] = other;
        }
    }
    set->n_near = n_near;
}

void nq_growth_remove(nq_growth_t *set, int32_t gene)
{
    const nq_dense_graph_t *graph = set->graph;
    int32_t position = --set->size;
    while (set->members[position] != gene) position--;
    set->members[position] = set->members[set->size];
    set->is_member[gene] = 0;
    set->inside.weight -= set->near[set->place[gene]].weight;
    set->inside.n_edges -= set->near[set->place[gene]].n_links;
    for (int32_t arc = graph->first_arc[gene]; arc < graph->first_arc[gene + 1]; arc++) {
        nq_near_t *other = &set->near[set->place[graph->targets[arc]]];
        other->weight -= set->arc_weights[arc];
        other->n_links--;
    }
}

void nq_growth_forget(nq_growth_t *set, int32_t n_near)
{
    for (int32_t i = n_near, end = set->n_near; i < end; i++) set->place[set->near[i].gene] = -1;
    set->n_near = n_near;
}

void nq_growth_clear(nq_growth_t *set)
{
    nq_mark(set->is_member, set->members, set->size, 0);
    nq_growth_forget(set, 0);
    set->size = set->watched_links = set->n_watched = 0;
    set->inside = (nq_inside_t){0};
}
