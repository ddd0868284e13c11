#include "dense/sets.h"

#include <stdlib.h>
#include <string.h>

void nq_dense_result_destroy(nq_dense_result_t *result)
{
    free(result->sets.offsets);
    free(result->sets.members);
    *result = (nq_dense_result_t){0};
}

bool nq_sets_are_valid(const nq_dense_sets_t *sets, int32_t n_genes)
{
    if (n_genes < 0 || sets->n_sets < 0 || sets->n_sets > INT32_MAX) return false;
    if (sets->n_sets && (!sets->offsets || !sets->members || sets->offsets[0] < 0)) return false;
    for (int64_t set = 0; set < sets->n_sets; set++) {
        if (sets->offsets[set + 1] <= sets->offsets[set]) return false;
        int32_t previous = -1;
        for (int64_t i = sets->offsets[set]; i < sets->offsets[set + 1]; i++) {
            if (sets->members[i] <= previous || sets->members[i] >= n_genes) return false;
            previous = sets->members[i];
        }
    }
    return true;
}

static int compare_genes(const void *left, const void *right)
{
    return *(const int32_t *)left - *(const int32_t *)right;
}

static nq_status_t append_as_is(nq_dense_result_t *result, const int32_t *members, int32_t size)
{
    nq_dense_sets_t *sets = &result->sets;
    int64_t start = sets->n_sets ? sets->offsets[sets->n_sets] : 0;
    NQ_TRY(NQ_RESERVE(sets->offsets, result->offsets_capacity, sets->n_sets + 2));
    NQ_TRY(NQ_RESERVE(sets->members, result->members_capacity, start + size));
    memcpy(sets->members + start, members, (size_t)size * sizeof *members);
    sets->offsets[sets->n_sets] = start;
    sets->offsets[++sets->n_sets] = start + size;
    return NQ_OK;
}

nq_status_t nq_append_set(nq_dense_result_t *result, const int32_t *members, int32_t size)
{
    NQ_TRY(append_as_is(result, members, size));
    int32_t *copy = result->sets.members + result->sets.offsets[result->sets.n_sets - 1];
    qsort(copy, (size_t)size, sizeof *copy, compare_genes);
    return NQ_OK;
}

nq_status_t nq_append_sets(nq_dense_result_t *result, const nq_dense_sets_t *sets)
{
    for (int64_t set = 0; set < sets->n_sets; set++)
        NQ_TRY(append_as_is(result, nq_set_members(sets, set), nq_set_size(sets, set)));
    return NQ_OK;
}

typedef struct {
    const int32_t *members;
    int32_t size;
} span_t;

static int compare_spans(const void *left, const void *right)
{
    const span_t *a = left, *b = right;
    if (a->size != b->size) return b->size - a->size;
    for (int32_t i = 0; i < a->size; i++)
        if (a->members[i] != b->members[i]) return a->members[i] - b->members[i];
    return 0;
}

nq_status_t nq_sort_sets(nq_dense_result_t *result)
{
    const nq_dense_sets_t *sets = &result->sets;
    span_t *spans = nq_allocate((size_t)sets->n_sets, sizeof *spans);
    if (!spans) return NQ_ENOMEM;
    for (int64_t set = 0; set < sets->n_sets; set++)
        spans[set] = (span_t){nq_set_members(sets, set), nq_set_size(sets, set)};
    qsort(spans, (size_t)sets->n_sets, sizeof *spans, compare_spans);
    nq_dense_result_t sorted = {.search_nodes = result->search_nodes};
    nq_status_t status = NQ_OK;
    for (int64_t i = 0; i < sets->n_sets && status == NQ_OK; i++)
        if (!i || compare_spans(&spans[i - 1], &spans[i]))
            status = append_as_is(&sorted, spans[i].members, spans[i].size);
    free(spans);
    nq_dense_result_destroy(result);
    *result = sorted;
    return status;
}

nq_status_t nq_overlaps_init(nq_overlaps_t *index, int32_t n_genes, int64_t max_sets)
{
    *index = (nq_overlaps_t){
        .last_entry = nq_allocate((size_t)n_genes, sizeof *index->last_entry),
        .n_entries = 1,
        .met = nq_allocate((size_t)max_sets, sizeof *index->met),
        .shared = nq_allocate((size_t)max_sets, sizeof *index->shared),
    };
    return index->last_entry && index->met && index->shared ? NQ_OK : NQ_ENOMEM;
}

void nq_overlaps_destroy(nq_overlaps_t *index)
{
    free(index->last_entry);
    free(index->entries);
    free(index->met);
    free(index->shared);
}

nq_status_t nq_overlaps_add(nq_overlaps_t *index, const int32_t *members, int32_t size)
{
    NQ_TRY(NQ_RESERVE(index->entries, index->entries_capacity, index->n_entries + (size_t)size));
    for (int32_t i = 0; i < size; i++) {
        int64_t *last = &index->last_entry[members[i]];
        index->entries[index->n_entries] = (nq_membership_t){index->n_sets, *last};
        *last = (int64_t)index->n_entries++;
    }
    index->n_sets++;
    return NQ_OK;
}

void nq_find_overlaps(nq_overlaps_t *index, const int32_t *members, int32_t size)
{
    while (index->n_met) index->shared[index->met[--index->n_met]] = 0;
    for (int32_t i = 0; i < size; i++) {
        for (int64_t at = index->last_entry[members[i]]; at; at = index->entries[at].next) {
            int32_t set = index->entries[at].set;
            if (!index->shared[set]++) index->met[index->n_met++] = set;
        }
    }
}
