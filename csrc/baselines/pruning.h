/* The tests that CSMiner and RASMA have in common, each over its own order of the candidates. */
#ifndef NQ_BASELINES_PRUNING_H
#define NQ_BASELINES_PRUNING_H

#include "baselines/walk.h"

/** A node may scan its list once per candidate, so a long scan looks for cancellation itself. */
NQ_INLINE nq_status_t nq_poll_if_long(nq_walk_t *walk, int32_t n_scanned)
{
    return n_scanned < 4096 ? NQ_OK : nq_poll(walk->sink);
}

/** Whether a smaller neighbour has every condition of the anchor. */
NQ_INLINE bool nq_anchor_is_covered(const nq_walk_t *walk, int32_t anchor, size_t words)
{
    const nq_graph_t *graph = &walk->graph;
    bool of_genes = graph->items == NQ_GENES;
    const int32_t *adjacent = of_genes ? graph->neighbours : graph->incident;
    const uint64_t *mask = nq_item_mask(walk, anchor, words);
    for (size_t side = 0; side < (of_genes ? 1 : 2); side++) {
        int32_t gene = of_genes ? anchor : graph->edges[2 * (size_t)anchor + side];
        for (int64_t entry = graph->offsets[gene];
             entry < graph->offsets[gene + 1] && adjacent[entry] < anchor; entry++)
            if (nq_covers(nq_item_mask(walk, adjacent[entry], words), mask, words)) return true;
    }
    return false;
}

/** Whether an item outside the set, among the first `count` of `list`, has all of `mask`. */
NQ_INLINE bool nq_is_covered(const nq_walk_t *walk, const int32_t *list, int32_t count,
                             const uint64_t *mask, size_t words)
{
    for (int32_t i = 0; i < count; i++) {
        /* One branch for both tests, since either alone is hard to predict. */
        uint64_t against = walk->is_member[list[i]];
        const uint64_t *other = nq_item_mask(walk, list[i], words);
        for (size_t w = 0; w < words; w++) against |= mask[w] & ~other[w];
        if (!against) return true;
    }
    return false;
}

/**
 * Take note of the candidate at `position`, which leaves the set its support.
 * @param prunes_covered  drop a child whose conditions an earlier candidate has
 * @param prunes_rest     after a child that keeps every condition, drop all the later ones
 * @return whether to search the child that it gives
 */
NQ_INLINE bool nq_judge_child(nq_walk_t *walk, const int32_t *list, int32_t position,
                              bool prunes_covered, bool prunes_rest, size_t words)
{
    nq_level_t *level = walk->levels + walk->size;
    int32_t item = list[position];
    level->next = position + 1;
    level->maximal = false;
    if (nq_walk_keeps_all(walk, item, words)) {
        level->closed = false;
        if (prunes_rest) level->next = level->end;
    }
    if (item < walk->members[0]) return false;
    return !prunes_covered ||
           !nq_is_covered(walk, list, position, nq_walk_child_mask(walk, item, words), words);
}

/**
 * Emit the set if it is of the kind. Its level holds the verdict of the later candidates, and the
 * earlier ones are checked here. None of those covers a set that passed the test for cover.
 */
NQ_INLINE nq_status_t nq_emit_if_of_kind(nq_walk_t *walk, const int32_t *list, bool passed_cover,
                                         size_t words)
{
    const nq_level_t *level = walk->levels + walk->size;
    if (walk->kind == NQ_CLOSED) {
        const uint64_t *mask = nq_set_mask(walk, walk->size, words);
        if (!level->closed) return NQ_OK;
        if (!passed_cover && nq_is_covered(walk, list, level->position, mask, words)) return NQ_OK;
        return nq_walk_emit(walk, level->maximal ? NQ_MAXIMAL_UNKNOWN : NQ_MAXIMAL_NO, words);
    }
    if (!level->maximal) return NQ_OK;
    for (int32_t i = 0; i < level->position; i++)
        if (!walk->is_member[list[i]] & nq_walk_fits(walk, list[i], words)) return NQ_OK;
    return nq_walk_emit(walk, NQ_MAXIMAL_YES, words);
}

#endif
