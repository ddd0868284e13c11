#include "baselines/walk.h"

#include <stdlib.h>

/* Keeps the small arrays of two threads off one cache line. */
enum { PADDING = 128 };

nq_status_t nq_walk_start(void *state, nq_sink_t *sink)
{
    const nq_graph_t *graph = &sink->search->graph;
    const nq_search_options_t *options = &sink->search->options;
    size_t n_slots = (size_t)graph->n_items + PADDING;
    nq_walk_t *walk = state;
    *walk = (nq_walk_t){
        .sink = sink,
        .graph = *graph,
        .min_support = options->min_support,
        /* Whether a set is closed or maximal depends on the larger ones. */
        .max_size = options->kind == NQ_ALL ? options->max_size : 0,
        .rules_off = options->rules_off,
        .kind = options->kind,
        .members = nq_allocate(n_slots, sizeof *walk->members),
        .candidates = nq_allocate(n_slots, sizeof *walk->candidates),
        .is_member = nq_allocate(n_slots, sizeof *walk->is_member),
        .is_candidate = nq_allocate(n_slots, sizeof *walk->is_candidate),
        .degrees = nq_allocate((size_t)graph->n_genes + PADDING, sizeof *walk->degrees),
        .levels = nq_allocate(n_slots, sizeof *walk->levels),
        .masks = nq_allocate(n_slots, graph->words * sizeof *walk->masks),
    };
    if (!walk->members || !walk->candidates || !walk->is_member || !walk->is_candidate ||
        !walk->degrees || !walk->levels || !walk->masks)
        return NQ_ENOMEM;
    /* The empty set has every condition, and the anchor for its one candidate. */
    for (size_t w = 0; w < graph->words; w++) walk->masks[w] = UINT64_MAX;
    walk->levels[0].end = 1;
    return NQ_OK;
}

void nq_walk_stop(void *state)
{
    nq_walk_t *walk = state;
    free(walk->members);
    free(walk->candidates);
    free(walk->is_member);
    free(walk->is_candidate);
    free(walk->degrees);
    free(walk->levels);
    free(walk->masks);
}
