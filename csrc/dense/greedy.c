/* Greedy choice with lazily updated gains, and the cov/k thinning of MDS built on it. */
#include <stdlib.h>

#include "dense/cover.h"

typedef struct {
    double gain; /* as last computed: an upper bound */
    int64_t set;
} offer_t;

static bool is_before(offer_t a, offer_t b)
{
    return a.gain != b.gain ? a.gain > b.gain : a.set < b.set;
}

static void sift_down(offer_t *heap, int64_t size, int64_t parent)
{
    offer_t moved = heap[parent];
    for (int64_t child; (child = 2 * parent + 1) < size; parent = child) {
        child += child + 1 < size && is_before(heap[child + 1], heap[child]);
        if (!is_before(heap[child], moved)) break;
        heap[parent] = heap[child];
    }
    heap[parent] = moved;
}

static nq_status_t drain(const nq_greedy_t *greedy, offer_t *heap, int64_t size,
                         nq_control_t *control)
{
    for (int64_t set = size - 1; set >= 0; set--) {
        if (nq_cancelled(control)) return NQ_ECANCELLED;
        heap[set] = (offer_t){greedy->gain(greedy->context, set), set};
        sift_down(heap, size, set);
    }
    for (bool go_on = true; go_on && size && heap[0].gain >= greedy->least_gain;) {
        if (nq_cancelled(control)) return NQ_ECANCELLED;
        double gain = greedy->gain(greedy->context, heap[0].set);
        if (gain < heap[0].gain) {
            heap[0].gain = gain;
        } else {
            NQ_TRY(greedy->take(greedy->context, heap[0].set, &go_on));
            heap[0] = heap[--size];
        }
        sift_down(heap, size, 0);
    }
    return NQ_OK;
}

nq_status_t nq_choose_greedily(const nq_greedy_t *greedy, int64_t n_sets, nq_control_t *control)
{
    offer_t *heap = nq_allocate((size_t)n_sets, sizeof *heap);
    if (!heap) return NQ_ENOMEM;
    nq_status_t status = drain(greedy, heap, n_sets, control);
    free(heap);
    return status;
}

typedef struct {
    const nq_dense_sets_t *sets;
    double diversity;
    uint8_t *covered;
    int32_t n_covered;
    nq_dense_result_t *result;
} cover_t;

static double count_new_genes(void *context, int64_t set)
{
    const cover_t *cover = context;
    return nq_count_unmarked(cover->covered, nq_set_members(cover->sets, set),
                             nq_set_size(cover->sets, set));
}

static nq_status_t add_to_cover(void *context, int64_t set, bool *go_on)
{
    cover_t *cover = context;
    const int32_t *members = nq_set_members(cover->sets, set);
    int32_t size = nq_set_size(cover->sets, set);
    cover->n_covered += nq_count_unmarked(cover->covered, members, size);
    nq_mark(cover->covered, members, size, 1);
    NQ_TRY(nq_append_set(cover->result, members, size));
    *go_on = cover->n_covered / (double)cover->result->sets.n_sets >= cover->diversity;
    return NQ_OK;
}

nq_status_t nq_dense_diversify(int32_t n_genes, const nq_dense_sets_t *sets, double diversity,
                               nq_control_t *control, nq_dense_result_t *result)
{
    if (!(diversity > 0) || !nq_sets_are_valid(sets, n_genes)) return NQ_EINVAL;
    cover_t cover = {sets, diversity, nq_allocate((size_t)n_genes, 1), 0, result};
    if (!cover.covered) return NQ_ENOMEM;
    nq_greedy_t greedy = {count_new_genes, add_to_cover, &cover, 0};
    nq_status_t status = nq_choose_greedily(&greedy, sets->n_sets, control);
    free(cover.covered);
    return status;
}
