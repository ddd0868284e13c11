/* Chooses among the papers' algorithms. */
#include "baselines/walk.h"

const nq_engine_t *nq_baseline_engine(nq_algorithm_t algorithm, nq_items_t items, nq_kind_t kind)
{
    bool all = kind == NQ_ALL;
    if (items == NQ_GENES) {
        if (algorithm == NQ_CSMINER) return all ? &nq_miner_engine : &nq_csminer_engine;
        if (algorithm == NQ_RSSP) return all ? &nq_rssp_engine : &nq_rssp_maximal_engine;
    } else {
        if (algorithm == NQ_RASMA) return all ? &nq_reverse_search_engine : &nq_rasma_engine;
        if (algorithm == NQ_MULE) return all ? &nq_mule_engine : &nq_mule_list_engine;
    }
    return NULL;
}
