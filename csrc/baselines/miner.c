/*
 * Miner: Algorithm 1 of Hakim and Salem (2024), which lists every connected set of genes with
 * linear delay. Given conditions, it keeps to the cohesive sets, as that paper's text describes.
 */
#include "baselines/walk.h"

NQ_INLINE nq_status_t list_from(nq_walk_t *walk, int32_t anchor, size_t words)
{
    if (!nq_walk_fits(walk, anchor, words)) return NQ_OK;
    nq_listing_t listing =
        words && nq_rule_is_on(walk, NQ_RULE_NEIGHBOURS) ? NQ_LIST_SUPPORTED : NQ_LIST_ALL;
    NQ_TRY(nq_walk_begin(walk, anchor, listing, words));
    NQ_TRY(nq_walk_emit(walk, NQ_MAXIMAL_UNKNOWN, words));
    while (walk->size) {
        nq_level_t *level = walk->levels + walk->size;
        if (level->next == level->end) {
            nq_walk_remove(walk);
            continue;
        }
        int32_t position = level->next++, gene = walk->candidates[position];
        if (gene < anchor || !nq_walk_fits(walk, gene, words)) continue;
        NQ_TRY(nq_walk_add(walk, gene, position, listing, words));
        NQ_TRY(nq_walk_emit(walk, NQ_MAXIMAL_UNKNOWN, words));
    }
    return NQ_OK;
}

NQ_HOT static nq_status_t run(void *state, int64_t anchor)
{
    nq_walk_t *walk = state;
    return NQ_BY_WORDS(list_from, walk, anchor, walk->graph.words);
}

const nq_engine_t nq_miner_engine = {.whole_graph = true, NQ_WALK_ENGINE};
