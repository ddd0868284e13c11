/* Completes, selects and stores the patterns that an engine finds. */
#include <stdlib.h>
#include <string.h>

#include "search/driver.h"

enum { FIRST_BLOCK_BYTES = 1 << 16, BLOCK_DOUBLINGS = 7 };

static bool sorter_init(nq_sorter_t *set, size_t range)
{
    set->n_summary_words = nq_words_for(nq_words_for(range));
    set->bits = nq_allocate(nq_words_for(range) + NQ_PADDING / 8, sizeof *set->bits);
    set->used_words = nq_allocate(set->n_summary_words + NQ_PADDING / 8, sizeof *set->used_words);
    return set->bits && set->used_words;
}

NQ_INLINE void sorter_add(nq_sorter_t *set, int32_t number)
{
    nq_set_bit(set->bits, (size_t)number);
    nq_set_bit(set->used_words, (size_t)number / 64);
}

/** Empty the set into `sorted`. @return its size */
NQ_INLINE int32_t sorter_drain(nq_sorter_t *set, int32_t *sorted)
{
    int32_t count = 0;
    NQ_EACH_BIT(word, set->used_words, set->n_summary_words) {
        for (uint64_t rest = set->bits[word]; rest; rest &= rest - 1)
            sorted[count++] = (int32_t)(64 * word) + __builtin_ctzll(rest);
        set->bits[word] = 0;
    }
    for (size_t w = 0; w < set->n_summary_words; w++) set->used_words[w] = 0;
    return count;
}

NQ_INLINE void set_marks(uint64_t *marks, const int32_t *numbers, int32_t count)
{
    for (int32_t i = 0; i < count; i++) nq_set_bit(marks, (size_t)numbers[i]);
}

NQ_INLINE void clear_marks(uint64_t *marks, const int32_t *numbers, int32_t count)
{
    for (int32_t i = 0; i < count; i++) marks[numbers[i] / 64] = 0;
}

NQ_INLINE bool selects_by_edges(const nq_search_t *search)
{
    const nq_search_options_t *options = &search->options;
    int32_t fewest_edges = search->graph.items == NQ_EDGES;
    return options->min_edges > fewest_edges || options->min_degree || options->min_density > 0;
}

static bool selects(const nq_search_t *search)
{
    const nq_search_options_t *options = &search->options;
    return selects_by_edges(search) || options->min_genes > 1 || options->max_size ||
           options->n_containing || options->n_required || options->n_forbidden;
}

nq_sink_t *nq_sink_init(const nq_search_t *search, nq_team_t *team, bool only_largest)
{
    const nq_graph_t *graph = &search->graph;
    size_t n_genes = (size_t)graph->n_genes;
    size_t n_edges = graph->items == NQ_EDGES ? (size_t)graph->n_edges : 0;
    nq_sink_t *sink = nq_allocate(1, sizeof *sink + NQ_PADDING);
    if (!sink) return NULL;
    sink->search = search;
    sink->team = team;
    sink->only_counts = search->options.count_only && !only_largest && !selects(search);
    if (only_largest) sink->largest = nq_allocate((size_t)graph->n_bits + 2, sizeof *sink->largest);
    nq_store_t *store = sink->store = nq_allocate(1, sizeof *store + NQ_PADDING);
    if (store && (sink->largest || !only_largest) && sorter_init(&store->gene_set, n_genes) &&
        sorter_init(&store->edge_set, n_edges) &&
        (store->genes = nq_allocate(n_genes, sizeof *store->genes)) &&
        (store->edges = nq_allocate(n_edges, sizeof *store->edges)) &&
        (store->degrees = nq_allocate(n_genes, sizeof *store->degrees)) &&
        (store->mask = nq_allocate(graph->words + NQ_PADDING / 8, sizeof *store->mask)) &&
        (store->conditions = nq_allocate(graph->words + NQ_PADDING / 8, sizeof *store->conditions)))
        return sink;
    nq_sink_destroy(sink);
    return NULL;
}

void nq_sink_destroy(nq_sink_t *sink)
{
    if (!sink) return;
    nq_store_t *store = sink->store;
    if (store) {
        for (size_t block = 0; block < store->n_blocks; block++) free(store->blocks[block]);
        free(store->blocks);
        free(store->entries);
        free(store->gene_set.bits);
        free(store->gene_set.used_words);
        free(store->edge_set.bits);
        free(store->edge_set.used_words);
        free(store->genes);
        free(store->edges);
        free(store->degrees);
        free(store->mask);
        free(store->conditions);
    }
    free(store);
    free(sink->largest);
    free(sink);
}

/* ---- What the engine left out ---- */

NQ_INLINE void find_mask(const nq_graph_t *graph, nq_store_t *store, nq_found_t *found)
{
    const int32_t *items = graph->items == NQ_GENES ? found->genes : found->edges;
    int32_t n_items = graph->items == NQ_GENES ? found->n_genes : found->n_edges;
    for (size_t w = 0; w < graph->words; w++) {
        uint64_t shared = UINT64_MAX;
        for (int32_t i = 0; i < n_items; i++) shared &= graph->masks[items[i] * graph->words + w];
        store->mask[w] = shared;
    }
    found->mask = store->mask;
}

NQ_INLINE void sort_genes(const nq_graph_t *graph, nq_store_t *store, nq_found_t *found)
{
    if (found->genes) {
        for (int32_t i = 0; i < found->n_genes; i++) sorter_add(&store->gene_set, found->genes[i]);
    } else {
        for (int32_t i = 0; i < found->n_edges; i++) {
            sorter_add(&store->gene_set, graph->edges[2 * (size_t)found->edges[i]]);
            sorter_add(&store->gene_set, graph->edges[2 * (size_t)found->edges[i] + 1]);
        }
    }
    found->n_genes = sorter_drain(&store->gene_set, store->genes);
    found->genes = store->genes;
}

NQ_INLINE void sort_edges(const nq_graph_t *graph, nq_store_t *store, nq_found_t *found)
{
    if (found->edges) {
        for (int32_t i = 0; i < found->n_edges; i++) sorter_add(&store->edge_set, found->edges[i]);
        sorter_drain(&store->edge_set, store->edges);
    } else {
        /* A closed pattern holds every edge at its genes that has its conditions. */
        int32_t count = 0;
        for (int32_t i = 0; i < found->n_genes; i++) {
            int32_t gene = found->genes[i];
            for (int64_t entry = graph->offsets[gene]; entry < graph->offsets[gene + 1]; entry++) {
                int32_t edge = graph->incident[entry];
                if (graph->neighbours[entry] > gene &&
                    nq_covers(graph->masks + edge * graph->words, found->mask, graph->words))
                    store->edges[count++] = edge;
            }
        }
    }
    found->edges = store->edges;
}

/** Fill store->degrees for the pattern's genes. @return its number of edges */
NQ_INLINE int32_t find_degrees(const nq_graph_t *graph, nq_store_t *store, const nq_found_t *found)
{
    if (graph->items == NQ_EDGES) {
        for (int32_t i = 0; i < found->n_genes; i++) store->degrees[found->genes[i]] = 0;
        for (int32_t i = 0; i < found->n_edges; i++) {
            store->degrees[graph->edges[2 * (size_t)found->edges[i]]]++;
            store->degrees[graph->edges[2 * (size_t)found->edges[i] + 1]]++;
        }
        return found->n_edges;
    }
    uint64_t *inside = store->gene_set.bits;
    int64_t n_ends = 0;
    set_marks(inside, found->genes, found->n_genes);
    for (int32_t i = 0; i < found->n_genes; i++) {
        int32_t gene = found->genes[i], degree = 0;
        for (int64_t entry = graph->offsets[gene]; entry < graph->offsets[gene + 1]; entry++)
            degree += nq_has_bit(inside, (uint32_t)graph->neighbours[entry]);
        n_ends += store->degrees[gene] = degree;
    }
    clear_marks(inside, found->genes, found->n_genes);
    return (int32_t)(n_ends / 2);
}

NQ_INLINE bool is_maximal(const nq_search_t *search, nq_store_t *store, const nq_found_t *found)
{
    if (found->maximal != NQ_MAXIMAL_UNKNOWN) return found->maximal == NQ_MAXIMAL_YES;
    if (search->options.kind == NQ_MAXIMAL) return true;
    if (search->options.kind == NQ_CLOSED)
        return nq_is_maximal(search, found->genes, found->n_genes, found->mask, NULL);
    bool of_genes = search->graph.items == NQ_GENES;
    uint64_t *inside = of_genes ? store->gene_set.bits : store->edge_set.bits;
    const int32_t *items = of_genes ? found->genes : found->edges;
    int32_t n_items = of_genes ? found->n_genes : found->n_edges;
    set_marks(inside, items, n_items);
    bool maximal = nq_is_maximal(search, found->genes, found->n_genes, found->mask, inside);
    clear_marks(inside, items, n_items);
    return maximal;
}

/* ---- Selecting ---- */

bool nq_has_required(const nq_search_t *search, const uint64_t *mask)
{
    const nq_graph_t *graph = &search->graph;
    for (int32_t i = 0; i < search->options.n_required; i++) {
        bool found = false;
        NQ_EACH_BIT(bit, mask, graph->words)
            found |= graph->condition_of_bit[bit] == search->options.required[i];
        if (!found) return false;
    }
    return true;
}

NQ_INLINE bool has_wanted_conditions(const nq_search_options_t *options, const uint64_t *conditions)
{
    for (int32_t i = 0; i < options->n_required; i++)
        if (!nq_has_bit(conditions, (size_t)options->required[i])) return false;
    for (int32_t i = 0; i < options->n_forbidden; i++)
        if (nq_has_bit(conditions, (size_t)options->forbidden[i])) return false;
    return true;
}

NQ_INLINE bool is_dense_enough(const nq_search_options_t *options, const nq_store_t *store,
                               const nq_found_t *found)
{
    double n_pairs = found->n_genes * (found->n_genes - 1.0) / 2;
    if ((n_pairs > 0 ? found->n_edges / n_pairs : 0) < options->min_density) return false;
    for (int32_t i = 0; options->min_degree && i < found->n_genes; i++)
        if (store->degrees[found->genes[i]] < options->min_degree) return false;
    return found->n_edges >= options->min_edges;
}

/* ---- Storing ---- */

static nq_status_t add_block(nq_store_t *store, size_t least_bytes)
{
    size_t doublings = store->n_blocks < BLOCK_DOUBLINGS ? store->n_blocks : BLOCK_DOUBLINGS;
    size_t n_bytes = (size_t)FIRST_BLOCK_BYTES << doublings;
    if (n_bytes < 4 * least_bytes) n_bytes = 4 * least_bytes;
    NQ_TRY(NQ_RESERVE(store->blocks, store->block_capacity, store->n_blocks + 1));
    char *block = nq_allocate_large(n_bytes);
    if (!block) return NQ_ENOMEM;
    store->blocks[store->n_blocks++] = store->free_space = block;
    store->n_free_bytes = n_bytes;
    return NQ_OK;
}

NQ_INLINE nq_status_t store_record(nq_sink_t *sink, const nq_found_t *found, int32_t support,
                                   int32_t size)
{
    const nq_search_t *search = sink->search;
    nq_store_t *store = sink->store;
    size_t words = search->graph.words;
    int32_t n_listed_edges = nq_lists_edges(search) ? found->n_edges : 0;
    size_t n_members = (size_t)found->n_genes + (size_t)n_listed_edges;
    size_t n_bytes = sizeof(nq_record_t) + 8 * (words + (n_members + 1) / 2);
    if (n_bytes > store->n_free_bytes) NQ_TRY(add_block(store, n_bytes));
    NQ_TRY(NQ_RESERVE(store->entries, store->entry_capacity, store->n_entries + 1));
    nq_record_t *record = (void *)store->free_space;
    store->free_space += n_bytes;
    store->n_free_bytes -= n_bytes;
    store->n_members += (int64_t)n_members + support;

    *record = (nq_record_t){found->n_genes, found->n_edges, n_listed_edges,
                            is_maximal(search, store, found)};
    nq_copy_bits(record->conditions, store->conditions, words);
    int32_t *members = (int32_t *)(record->conditions + words);
    memcpy(members, found->genes, (size_t)found->n_genes * sizeof *members);
    for (int32_t i = 0; i < n_listed_edges; i++)
        members[found->n_genes + i] = search->graph.edge_ids[found->edges[i]];
    store->entries[store->n_entries++] = (nq_entry_t){(uint64_t)support << 32 | (uint32_t)size,
                                                      words ? store->conditions[0] : 0, record};
    return nq_poll(sink);
}

NQ_INLINE void note_size(nq_sink_t *sink, int32_t support, int32_t size)
{
    for (; support >= sink->search->options.min_support && sink->largest[support] < size; support--)
        sink->largest[support] = size;
}

NQ_HOT static nq_status_t keep(nq_sink_t *sink, nq_found_t found)
{
    const nq_graph_t *graph = &sink->search->graph;
    const nq_search_options_t *options = &sink->search->options;
    nq_store_t *store = sink->store;
    bool of_genes = graph->items == NQ_GENES, stores = !options->count_only;
    int32_t size = of_genes ? found.n_genes : found.n_edges;
    if (options->max_size && size > options->max_size) return NQ_OK;
    if (found.genes && found.n_genes < options->min_genes) return NQ_OK;

    if (!found.mask) find_mask(graph, store, &found);
    int32_t support = nq_count_bits(found.mask, graph->words);
    if (sink->largest && size <= sink->largest[support]) return NQ_OK;
    if (stores || options->n_required || options->n_forbidden) {
        for (size_t w = 0; w < graph->words; w++) store->conditions[w] = 0;
        NQ_EACH_BIT(bit, found.mask, graph->words)
            nq_set_bit(store->conditions, (size_t)graph->condition_of_bit[bit]);
        if (!has_wanted_conditions(options, store->conditions)) return NQ_OK;
    }

    bool needs_edges = selects_by_edges(sink->search);
    if (stores || needs_edges || options->n_containing || options->min_genes > 1) {
        if (!found.genes || !found.genes_sorted) sort_genes(graph, store, &found);
        if (found.n_genes < options->min_genes) return NQ_OK;
        if (!nq_holds_wanted_genes(options, found.genes, found.n_genes)) return NQ_OK;
    }
    if (stores || needs_edges) {
        if (!of_genes && (options->min_degree || (stores && nq_lists_edges(sink->search))))
            sort_edges(graph, store, &found);
        if (options->min_degree || (!found.n_edges && found.n_genes > 1))
            found.n_edges = find_degrees(graph, store, &found);
        if (needs_edges && !is_dense_enough(options, store, &found)) return NQ_OK;
    }

    sink->n_patterns++;
    if (sink->largest) note_size(sink, support, size);
    return stores ? store_record(sink, &found, support, size) : NQ_OK;
}

nq_status_t nq_keep(nq_sink_t *sink, const nq_found_t *found) { return keep(sink, *found); }
