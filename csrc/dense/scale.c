/* MDS-Scale: cutting the network into pieces, and joining the sets that were mined from them. */
#include <stdlib.h>

#include "dense/growth.h"
#include "dense/sets.h"

static void fill_piece(const nq_dense_graph_t *graph, int32_t root, int32_t piece_size,
                       int32_t *queue, int32_t *pieces)
{
    int32_t size = 1;
    queue[0] = root;
    for (int32_t next = 0; next < size; next++) {
        int32_t gene = queue[next];
        for (int32_t arc = graph->first_arc[gene]; arc < graph->first_arc[gene + 1]; arc++) {
            if (size == piece_size) return;
            if (pieces[graph->targets[arc]] >= 0) continue;
            pieces[graph->targets[arc]] = pieces[root];
            queue[size++] = graph->targets[arc];
        }
    }
}

nq_status_t nq_dense_partition(const nq_dense_graph_t *graph, int32_t piece_size, int32_t *pieces)
{
    if (piece_size < 1) return NQ_EINVAL;
    int32_t *order = nq_seed_order(graph);
    int32_t *queue = order ? nq_allocate((size_t)graph->n_genes, sizeof *queue) : NULL;
    if (!queue) {
        free(order);
        return NQ_ENOMEM;
    }
    for (int32_t gene = 0; gene < graph->n_genes; gene++) pieces[gene] = -1;
    for (int32_t i = 0, n_pieces = 0; i < graph->n_genes; i++) {
        if (pieces[order[i]] >= 0) continue;
        pieces[order[i]] = n_pieces++;
        fill_piece(graph, order[i], piece_size, queue, pieces);
    }
    free(order);
    free(queue);
    return NQ_OK;
}

typedef struct {
    nq_dense_result_t pooled;
    nq_growth_t set;
    nq_overlaps_t extended;
    nq_near_t *neighbours;
    int32_t *queue;
} merge_t;

static int compare_ties(const void *left, const void *right)
{
    const nq_near_t *a = left, *b = right;
    return a->weight != b->weight ? (a->weight > b->weight ? -1 : 1) : a->gene - b->gene;
}

/** One pass over the neighbours of the set as it came, the most strongly tied first. */
static nq_status_t extend(merge_t *merge, double density, const nq_control_t *control)
{
    nq_growth_t *set = &merge->set;
    size_t n_neighbours = 0;
    for (int32_t i = 0; i < set->n_near; i++)
        if (!set->is_member[set->near[i].gene]) merge->neighbours[n_neighbours++] = set->near[i];
    qsort(merge->neighbours, n_neighbours, sizeof *merge->neighbours, compare_ties);
    for (size_t i = 0; i < n_neighbours; i++) {
        int32_t gene = merge->neighbours[i].gene;
        int64_t weight = set->inside.weight + nq_weight_to_set(set, gene);
        if (weight >= nq_weight_needed(density, set->size + 1)) nq_growth_add(set, gene);
    }
    return nq_cancelled(control) ? NQ_ECANCELLED : NQ_OK;
}

static bool is_mostly_covered(nq_overlaps_t *extended, const int32_t *members, int32_t size)
{
    nq_find_overlaps(extended, members, size);
    for (int32_t i = 0; i < extended->n_met; i++)
        if (extended->shared[extended->met[i]] > size / 2) return true;
    return false;
}

static nq_status_t run(merge_t *merge, const nq_dense_graph_t *graph, const nq_dense_sets_t *sets,
                       double density, nq_control_t *control, nq_dense_result_t *result)
{
    nq_growth_t *set = &merge->set;
    NQ_TRY(nq_append_sets(&merge->pooled, sets));
    NQ_TRY(nq_sort_sets(&merge->pooled));
    NQ_TRY(nq_growth_init(set, graph));
    NQ_TRY(nq_overlaps_init(&merge->extended, graph->n_genes, sets->n_sets));
    merge->neighbours = nq_allocate((size_t)graph->n_genes, sizeof *merge->neighbours);
    merge->queue = nq_allocate((size_t)graph->n_genes, sizeof *merge->queue);
    if (!merge->neighbours || !merge->queue) return NQ_ENOMEM;
    const nq_dense_sets_t *pooled = &merge->pooled.sets;
    nq_expect(control, pooled->n_sets);
    for (int64_t each = 0; each < pooled->n_sets; each++) {
        const int32_t *members = nq_set_members(pooled, each);
        int32_t size = nq_set_size(pooled, each);
        nq_advance(control, 1, 0);
        if (is_mostly_covered(&merge->extended, members, size)) continue;
        nq_growth_clear(set);
        if (!nq_is_connected(graph, members, size, set->is_member, merge->queue)) return NQ_EINVAL;
        for (int32_t i = 0; i < size; i++) nq_growth_add(set, members[i]);
        if (set->inside.weight < nq_weight_needed(density, size)) return NQ_EINVAL;
        NQ_TRY(extend(merge, density, control));
        result->search_nodes += set->size - size;
        NQ_TRY(nq_overlaps_add(&merge->extended, set->members, set->size));
        NQ_TRY(nq_append_set(result, set->members, set->size));
    }
    return nq_sort_sets(result);
}

nq_status_t nq_dense_merge(const nq_dense_graph_t *graph, const nq_dense_sets_t *sets,
                           double density, nq_control_t *control, nq_dense_result_t *result)
{
    if (!nq_is_density(density) || !nq_sets_are_valid(sets, graph->n_genes)) return NQ_EINVAL;
    merge_t merge = {0};
    nq_status_t status = run(&merge, graph, sets, density, control, result);
    nq_dense_result_destroy(&merge.pooled);
    nq_growth_destroy(&merge.set);
    nq_overlaps_destroy(&merge.extended);
    free(merge.neighbours);
    free(merge.queue);
    return status;
}
