/* Partial Fisher-Yates shuffles of one pool, which need not be put back in order between draws. */
#include <stdlib.h>

#include "netquarry.h"
#include "runtime.h"

nq_status_t nq_draw_subsets(int32_t n_items, int64_t n_subsets, const int32_t *sizes, uint64_t seed,
                            int32_t *members)
{
    if (n_items < 0) return NQ_EINVAL;
    for (int64_t subset = 0; subset < n_subsets; subset++)
        if (sizes[subset] < 0 || sizes[subset] > n_items) return NQ_EINVAL;
    int32_t *pool = nq_allocate((size_t)n_items, sizeof *pool);
    if (!pool) return NQ_ENOMEM;
    for (int32_t i = 0; i < n_items; i++) pool[i] = i;
    for (int64_t subset = 0; subset < n_subsets; subset++)
        for (int32_t i = 0; i < sizes[subset]; i++) {
            int32_t chosen = i + (int32_t)nq_random_below(&seed, (uint64_t)(n_items - i));
            int32_t item = pool[chosen];
            pool[chosen] = pool[i];
            *members++ = pool[i] = item;
        }
    free(pool);
    return NQ_OK;
}
