/*
 * Algorithm 1 of Salem et al. (2021), which lists every connected set of edges with linear delay;
 * given conditions, their Algorithm 2. On genes it is RSSP (Alokshiya et al. 2019).
 *
 * A child adds a candidate that is farther from the anchor than the item added last, or as far and
 * larger. Candidates are met in order of distance, so a position in their list tells the distance.
 */
#include "baselines/walk.h"

/** @return the position of the next valid candidate that keeps the support, or the list's end */
NQ_INLINE int32_t next_child(const nq_walk_t *walk, const nq_level_t *level, size_t words)
{
    int32_t anchor = walk->members[0], utmost = walk->members[walk->size - 1];
    int32_t position = level->next;
    for (; position < level->end; position++) {
        int32_t item = walk->candidates[position];
        bool is_valid = item > (position < level->layer_end ? utmost : anchor);
        if (is_valid && nq_walk_fits(walk, item, words)) break;
    }
    return position;
}

NQ_INLINE nq_status_t list_from(nq_walk_t *walk, int32_t anchor, size_t words)
{
    if (!nq_walk_fits(walk, anchor, words)) return NQ_OK;
    NQ_TRY(nq_walk_begin(walk, anchor, NQ_LIST_ALL, words));
    /* Sets of odd size come before their children and the others after, which bounds the delay. */
    NQ_TRY(nq_walk_emit(walk, NQ_MAXIMAL_UNKNOWN, words));
    while (walk->size) {
        nq_level_t *level = walk->levels + walk->size, *child = level + 1;
        int32_t position = next_child(walk, level, words);
        if (position == level->end) {
            if (walk->size % 2 == 0) NQ_TRY(nq_walk_emit(walk, NQ_MAXIMAL_UNKNOWN, words));
            nq_walk_remove(walk);
            continue;
        }
        level->next = position + 1;
        NQ_TRY(nq_walk_add(walk, walk->candidates[position], position, NQ_LIST_ALL, words));
        bool is_farther = position >= level->layer_end;
        child->layer_start = is_farther ? level->layer_end : level->layer_start;
        child->layer_end = is_farther ? level->end : level->layer_end;
        if (walk->size != walk->max_size) child->next = child->layer_start;
        if (walk->size % 2) NQ_TRY(nq_walk_emit(walk, NQ_MAXIMAL_UNKNOWN, words));
    }
    return NQ_OK;
}

NQ_HOT static nq_status_t run(void *state, int64_t anchor)
{
    nq_walk_t *walk = state;
    return NQ_BY_WORDS(list_from, walk, anchor, walk->graph.words);
}

const nq_engine_t nq_reverse_search_engine = {NQ_WALK_ENGINE};
const nq_engine_t nq_rssp_engine = {.whole_graph = true, NQ_WALK_ENGINE};
