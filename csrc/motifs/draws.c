/*
 * The least p of each random selection (Westfall and Young). A motif's roots do not depend on the
 * selection, so they are matched once, and only counted for each draw.
 */
#include <stdlib.h>
#include <string.h>

#include "motifs/search.h"

/* Draws that are counted side by side, a byte each. */
enum { BLOCK = 128 };

nq_status_t nq_index_draws(nq_search_t *search, const nq_motif_task_t *task)
{
    search->draw_words = ((size_t)task->n_draws + BLOCK - 1) / BLOCK * (BLOCK / 64);
    search->drawn =
        nq_allocate((size_t)search->index.n_genes * search->draw_words, sizeof *search->drawn);
    if (!search->drawn) return NQ_ENOMEM;
    for (int32_t draw = 0; draw < task->n_draws; draw++) {
        for (int32_t i = 0; i < search->n_selected; i++) {
            int32_t gene = task->draws[(size_t)draw * (size_t)search->n_selected + (size_t)i];
            if (gene < 0 || gene >= search->index.n_genes || task->roles[gene] == NQ_OUTSIDE)
                return NQ_EINVAL;
            uint64_t *draws = search->drawn + (size_t)gene * search->draw_words;
            if (has_bit(draws, draw)) return NQ_EINVAL;
            set_bit(draws, draw);
        }
    }
    return NQ_OK;
}

bool nq_some_draw_supports(const nq_search_t *search, const nq_motif_task_t *task,
                           const nq_node_t *node, int32_t *counts)
{
    if (node->total < task->min_support) return false;
    memset(counts, 0, (size_t)task->n_draws * sizeof *counts);
    for (int32_t word = 0; word < node->candidates->n_words; word++) {
        for (uint64_t roots = node->roots[word]; roots; roots &= roots - 1) {
            int32_t gene = node->candidates->genes[64 * word + __builtin_ctzll(roots)];
            const uint64_t *drawn = search->drawn + (size_t)gene * search->draw_words;
            for (size_t i = 0; i < search->draw_words; i++)
                for (uint64_t draws = drawn[i]; draws; draws &= draws - 1)
                    if (++counts[64 * i + (size_t)__builtin_ctzll(draws)] == task->min_support)
                        return true;
        }
    }
    return false;
}

typedef struct {
    const nq_search_t *search;
    const nq_motif_task_t *task;
    nq_control_t *control;
    const nq_node_t **nodes; /* one per distinct set of roots, the smallest first */
    size_t n_nodes;
    double *least_p;
    _Atomic size_t next_block;
} tester_t;

typedef uint8_t block_t[BLOCK];

NQ_INLINE void count_drawn_roots(const nq_node_t *node, const uint8_t *selects, int32_t *counts)
{
    memset(counts, 0, BLOCK * sizeof *counts);
    for (int32_t word = 0; word < node->candidates->n_words;) {
        block_t sums = {0};
        for (int n_added = 0; word < node->candidates->n_words && n_added + 64 <= UINT8_MAX;
             word++) {
            for (uint64_t roots = node->roots[word]; roots; roots &= roots - 1, n_added++) {
                int32_t gene = node->candidates->genes[64 * word + __builtin_ctzll(roots)];
                for (size_t draw = 0; draw < BLOCK; draw++)
                    sums[draw] += selects[(size_t)gene * BLOCK + draw];
            }
        }
        for (int draw = 0; draw < BLOCK; draw++) counts[draw] += sums[draw];
    }
}

/* For a given count, p rises with the total. So only a count above all before it can lower p. */
NQ_HOT static nq_status_t test_block(const tester_t *tester, const uint8_t *selects,
                                     double *least_p)
{
    int32_t counts[BLOCK], record[BLOCK];
    for (int draw = 0; draw < BLOCK; draw++) {
        record[draw] = tester->task->min_support - 1;
        least_p[draw] = 1;
    }
    for (size_t i = 0; i < tester->n_nodes; i++) {
        if (nq_cancelled(tester->control)) return NQ_ECANCELLED;
        count_drawn_roots(tester->nodes[i], selects, counts);
        int n_records = 0;
        for (int draw = 0; draw < BLOCK; draw++) n_records += counts[draw] > record[draw];
        for (int draw = 0; n_records && draw < BLOCK; draw++) {
            if (counts[draw] <= record[draw]) continue;
            record[draw] = counts[draw];
            double p = motif_p(tester->search, counts[draw], tester->nodes[i]->total);
            if (p < least_p[draw]) least_p[draw] = p;
        }
    }
    return NQ_OK;
}

static nq_status_t work(void *tester_address, int32_t worker)
{
    (void)worker;
    tester_t *tester = tester_address;
    const nq_search_t *search = tester->search;
    size_t n_genes = (size_t)search->index.n_genes, n_draws = (size_t)tester->task->n_draws;
    uint8_t *selects = aligned_alloc(BLOCK, n_genes * BLOCK);
    nq_status_t status = selects ? NQ_OK : NQ_ENOMEM;
    for (size_t first; status == NQ_OK && (first = tester->next_block++ * BLOCK) < n_draws;) {
        for (size_t gene = 0; gene < n_genes; gene++)
            for (int draw = 0; draw < BLOCK; draw++)
                selects[gene * BLOCK + (size_t)draw] =
                    has_bit(search->drawn + gene * search->draw_words + first / 64, draw);
        double least_p[BLOCK];
        status = test_block(tester, selects, least_p);
        size_t n_tested = n_draws - first < BLOCK ? n_draws - first : BLOCK;
        memcpy(tester->least_p + first, least_p, n_tested * sizeof *least_p);
        nq_advance(tester->control, 1, 0);
    }
    free(selects);
    return status;
}

static int compare_roots(const void *first_address, const void *second_address)
{
    const nq_node_t *first = *(const nq_node_t *const *)first_address;
    const nq_node_t *second = *(const nq_node_t *const *)second_address;
    if (first->total != second->total) return first->total - second->total;
    if (first->candidates != second->candidates)
        return first->motif.root_label - second->motif.root_label;
    return memcmp(first->roots, second->roots,
                  (size_t)first->candidates->n_words * sizeof *first->roots);
}

nq_status_t nq_test_draws(const nq_search_t *search, const nq_motif_task_t *task, double *least_p,
                          nq_control_t *control)
{
    size_t n_motifs = search->n_nodes - (size_t)search->index.n_labels;
    const nq_node_t **nodes = nq_allocate(n_motifs, sizeof *nodes);
    if (!nodes) return NQ_ENOMEM;
    memcpy(nodes, search->nodes + search->index.n_labels, n_motifs * sizeof *nodes);
    qsort(nodes, n_motifs, sizeof *nodes, compare_roots);
    tester_t tester = {
        .search = search, .task = task, .control = control, .nodes = nodes, .least_p = least_p};
    for (size_t i = 0; i < n_motifs; i++)
        if (i == 0 || compare_roots(&nodes[tester.n_nodes - 1], &nodes[i]))
            nodes[tester.n_nodes++] = nodes[i];

    int32_t n_blocks = (task->n_draws - 1) / BLOCK + 1;
    if (control) nq_expect(control, nq_control_progress(control).done + n_blocks);
    nq_status_t status =
        nq_run_workers(n_blocks < task->n_threads ? n_blocks : task->n_threads, work, &tester);
    free(nodes);
    return status;
}
