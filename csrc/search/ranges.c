#include "search/ranges.h"

#include <stdlib.h>

nq_status_t nq_ranges_init(nq_ranges_t *ranges, const nq_search_t *search)
{
    size_t n_bits = (size_t)search->graph.n_bits;
    ranges->search = search;
    ranges->lowest = nq_allocate(n_bits, sizeof *ranges->lowest);
    ranges->highest = nq_allocate(n_bits, sizeof *ranges->highest);
    ranges->inside = nq_allocate((size_t)search->graph.n_genes, sizeof *ranges->inside);
    return ranges->lowest && ranges->highest && ranges->inside ? NQ_OK : NQ_ENOMEM;
}

void nq_ranges_free(nq_ranges_t *ranges)
{
    free(ranges->lowest);
    free(ranges->highest);
    free(ranges->inside);
}

void nq_ranges_narrow(nq_ranges_t *ranges, const int32_t *genes, int32_t n_genes, uint64_t *mask)
{
    const nq_search_t *search = ranges->search;
    NQ_EACH_BIT(bit, mask, search->graph.words) {
        double lowest = nq_value(search, genes[0], bit), highest = lowest;
        for (int32_t i = 1; i < n_genes; i++) {
            double value = nq_value(search, genes[i], bit);
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }
        ranges->lowest[bit] = lowest;
        ranges->highest[bit] = highest;
        if (highest - lowest > search->problem->tolerance) nq_clear_bit(mask, bit);
    }
}

NQ_HOT static int32_t best_growth(const nq_ranges_t *ranges, const int32_t *genes, int32_t n_genes,
                                  const uint64_t *mask)
{
    const nq_search_t *search = ranges->search;
    const nq_graph_t *graph = &search->graph;
    size_t words = graph->words;
    double tolerance = search->problem->tolerance;
    int32_t support = nq_count_bits(mask, words), best = search->options.min_support - 1;
    for (int32_t i = 0; i < n_genes && best < support; i++) {
        int64_t end = graph->offsets[genes[i] + 1];
        for (int64_t entry = graph->offsets[genes[i]]; entry < end; entry++) {
            int32_t other = graph->neighbours[entry], kept = 0;
            const uint64_t *own = graph->masks + other * words;
            if (nq_count_shared(own, mask, words) <= best || ranges->inside[other]) continue;
            NQ_EACH_BIT(bit, mask, words) {
                double value = nq_value(search, other, bit);
                kept += nq_has_bit(own, bit) & (value - ranges->lowest[bit] <= tolerance) &
                        (ranges->highest[bit] - value <= tolerance);
            }
            if (best < kept) best = kept;
        }
    }
    return best;
}

int32_t nq_ranges_best_growth(nq_ranges_t *ranges, const int32_t *genes, int32_t n_genes,
                              const uint64_t *mask)
{
    for (int32_t i = 0; i < n_genes; i++) ranges->inside[genes[i]] = true;
    int32_t best = best_growth(ranges, genes, n_genes, mask);
    for (int32_t i = 0; i < n_genes; i++) ranges->inside[genes[i]] = false;
    return best;
}
