/* Chooses among the papers' algorithms. */
#include "search/engine.h"

const nq_engine_t *nq_baseline_engine(nq_algorithm_t algorithm, nq_items_t items, nq_kind_t kind)
{
    (void)algorithm, (void)items, (void)kind;
    return NULL;
}
