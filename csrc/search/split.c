/* The split search on lists of edges. An edge between two genes has the conditions that both have. */
#include "search/split.h"

#include <stdlib.h>
#include <string.h>

/* Shards are dealt at least this many subtrees each, to even them out. */
enum { SUBTREES_PER_SHARD = 64, MOST_SHARD_BITS = 8 };

/** One component of a split. */
typedef struct nq_split_part {
    size_t n_edges, next_edge, next_gene;
    int32_t n_genes;
    bool kept;
} part_t;

/** A branch that one thread gives another: the parent's mask, then its genes. */
typedef struct {
    int32_t n_genes, bit;
    uint64_t mask[];
} branch_t;

NQ_INLINE uint32_t first_end(const uint64_t *edge) { return (uint32_t)edge[0]; }
NQ_INLINE uint32_t second_end(const uint64_t *edge) { return (uint32_t)(edge[0] >> 32); }

/* ---- The plan ---- */

static void release(void *shared)
{
    nq_split_plan_t *plan = shared;
    free(plan->edges);
    free(plan->genes);
    free(plan->forbidden);
    free(plan);
}

static bool has_required(const nq_search_t *search, const uint64_t *mask)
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

static nq_status_t prepare(nq_search_t *search, int64_t *n_tasks)
{
    const nq_graph_t *graph = &search->graph;
    const nq_search_options_t *options = &search->options;
    size_t words = graph->words;
    nq_split_plan_t *plan = search->shared = nq_allocate(1, sizeof *plan);
    if (!plan) return NQ_ENOMEM;
    plan->edges = nq_allocate_large((size_t)graph->n_edges * (words + 1) * sizeof *plan->edges);
    plan->genes = nq_allocate((size_t)graph->n_genes, sizeof *plan->genes);
    plan->forbidden = nq_allocate(words, sizeof *plan->forbidden);
    if (!plan->edges || !plan->genes || !plan->forbidden) return NQ_ENOMEM;

    for (size_t e = 0; e < (size_t)graph->n_edges; e++) {
        uint64_t *edge = plan->edges + plan->n_edges * (words + 1);
        size_t a = (size_t)graph->edges[2 * e], b = (size_t)graph->edges[2 * e + 1];
        edge[0] = (uint64_t)b << 32 | a;
        if (graph->items == NQ_EDGES) a = b = e;
        nq_intersect(edge + 1, graph->masks + a * words, graph->masks + b * words, words);
        plan->n_edges += !options->n_required || has_required(search, edge + 1);
    }
    for (int32_t gene = 0; gene < graph->n_genes; gene++)
        if (graph->offsets[gene] < graph->offsets[gene + 1]) plan->genes[plan->n_genes++] = gene;
    for (int32_t bit = 0; bit < graph->n_bits; bit++)
        for (int32_t i = 0; i < options->n_forbidden; i++)
            if (graph->condition_of_bit[bit] == options->forbidden[i])
                nq_set_bit(plan->forbidden, (size_t)bit);

    double n_subtrees = 1;
    while (n_subtrees < (double)SUBTREES_PER_SHARD * options->n_shards &&
           plan->shard_bits < MOST_SHARD_BITS) {
        n_subtrees *= (double)(graph->n_bits - plan->shard_bits) / (plan->shard_bits + 1);
        plan->shard_bits++;
    }
    /* A task per first condition, and one for the patterns of a single gene. */
    *n_tasks = graph->n_bits + (graph->items == NQ_GENES);
    return NQ_OK;
}

static nq_status_t start(void *state, nq_sink_t *sink)
{
    nq_split_t *self = state;
    const nq_graph_t *graph = &sink->search->graph;
    self->sink = sink;
    self->search = sink->search;
    self->plan = sink->search->shared;
    self->leaders = nq_allocate((size_t)graph->n_genes, sizeof *self->leaders);
    self->part_of = nq_allocate((size_t)graph->n_genes, sizeof *self->part_of);
    self->parent = nq_allocate(2 * graph->words, sizeof *self->parent);
    if (!self->leaders || !self->part_of || !self->parent) return NQ_ENOMEM;
    self->allowed = self->parent + graph->words;
    return NQ_OK;
}

static void stop(void *state)
{
    nq_split_t *self = state;
    free(self->nodes);
    free(self->masks);
    free(self->edges);
    free(self->genes);
    free(self->kept);
    free(self->part_masks);
    free(self->parent);
    free(self->parts);
    free(self->leaders);
    free(self->part_of);
}

/* ---- Reporting ---- */

bool nq_split_may_own(const nq_split_t *self, const uint64_t *mask, size_t n_settled)
{
    const nq_search_t *search = self->search;
    if (search->options.n_shards == 1) return true;
    uint64_t hash = 0;
    int32_t n_used = 0;
    NQ_EACH_BIT(bit, mask, search->graph.words) {
        if (bit >= n_settled || n_used == self->plan->shard_bits) break;
        hash += bit;
        hash = nq_random(&hash);
        n_used++;
    }
    if (n_used < self->plan->shard_bits && n_settled < (size_t)search->graph.n_bits) return true;
    return hash % (uint64_t)search->options.n_shards == (uint64_t)search->options.shard;
}

nq_status_t nq_split_report(nq_split_t *self, const int32_t *genes, int32_t n_genes, int32_t n_edges,
                            const uint64_t *mask)
{
    const nq_search_t *search = self->search;
    if (!nq_split_may_own(self, mask, (size_t)search->graph.n_bits)) return NQ_OK;
    if (search->options.kind == NQ_MAXIMAL && !nq_closed_is_maximal(search, genes, n_genes, mask))
        return NQ_OK;
    nq_found_t found = {
        .genes = genes, .n_genes = n_genes, .n_edges = n_edges, .mask = mask, .genes_sorted = true};
    return nq_emit(self->sink, &found);
}

/** A gene alone is closed unless a neighbour has all its conditions. */
static nq_status_t report_single_genes(nq_split_t *self)
{
    const nq_graph_t *graph = &self->search->graph;
    size_t words = graph->words;
    for (int32_t gene = 0; gene < graph->n_genes; gene++) {
        const uint64_t *mask = graph->masks + gene * words;
        bool closed = nq_first_bit(mask, words) >= 0;
        for (int64_t entry = graph->offsets[gene]; closed && entry < graph->offsets[gene + 1]; entry++)
            closed = !nq_covers(graph->masks + graph->neighbours[entry] * words, mask, words);
        if (!closed) continue;
        NQ_TRY(nq_step(self->sink));
        NQ_TRY(nq_split_report(self, &gene, 1, 0, mask));
    }
    return NQ_OK;
}

/* ---- Splitting ---- */

NQ_INLINE int32_t find_leader(int32_t *leaders, int32_t gene)
{
    int32_t leader = leaders[gene];
    while (leader != leaders[leader]) {
        leaders[gene] = leaders[leader];
        gene = leader;
        leader = leaders[leader];
    }
    return leader;
}

/** Copy the edges that have `bit` and can reach the support to self->kept. @return how many */
NQ_INLINE size_t keep_edges(nq_split_t *self, const uint64_t *edges, size_t n_edges, size_t bit,
                            int32_t least_support, size_t words)
{
    uint64_t *restrict kept = self->kept;
    const uint64_t *restrict allowed = self->allowed;
    size_t n_kept = 0;
    for (const uint64_t *edge = edges; n_edges--; edge += words + 1) {
        nq_copy_bits(kept + n_kept * (words + 1), edge, words + 1);
        n_kept += nq_has_bit(edge + 1, bit) & (nq_count_shared(edge + 1, allowed, words) >= least_support);
    }
    return n_kept;
}

/** Number the components of the kept edges in self->part_of; -1 is for a gene without edges. */
NQ_INLINE size_t number_parts(nq_split_t *self, const int32_t *genes, int32_t n_genes, size_t n_kept,
                              size_t words)
{
    int32_t *leaders = self->leaders, *part_of = self->part_of, n_parts = 0;
    for (int32_t i = 0; i < n_genes; i++) {
        leaders[genes[i]] = genes[i];
        part_of[genes[i]] = -1;
    }
    for (const uint64_t *edge = self->kept; n_kept--; edge += words + 1) {
        int32_t a = find_leader(leaders, (int32_t)first_end(edge));
        int32_t b = find_leader(leaders, (int32_t)second_end(edge));
        leaders[a > b ? a : b] = a > b ? b : a;
    }
    /* A gene's leader is lower than the gene, so it has its part by then. */
    for (int32_t i = 0; i < n_genes; i++) {
        int32_t gene = genes[i], leader = leaders[gene];
        if (leader == gene) continue;
        if (part_of[leader] < 0) part_of[leader] = n_parts++;
        part_of[gene] = part_of[leader];
    }
    return (size_t)n_parts;
}

/** Count each part's genes and edges, and find the bits that all and that any of its edges have. */
NQ_INLINE void measure_parts(nq_split_t *self, const int32_t *genes, int32_t n_genes, size_t n_kept,
                             size_t n_parts, size_t words)
{
    for (size_t part = 0; part < n_parts; part++) {
        self->parts[part] = (part_t){0};
        for (size_t w = 0; w < 2 * words; w++)
            self->part_masks[2 * part * words + w] = w < words ? UINT64_MAX : 0;
    }
    for (int32_t i = 0; i < n_genes; i++)
        if (self->part_of[genes[i]] >= 0) self->parts[self->part_of[genes[i]]].n_genes++;
    for (const uint64_t *edge = self->kept; n_kept--; edge += words + 1) {
        size_t part = (size_t)self->part_of[first_end(edge)];
        uint64_t *masks = self->part_masks + 2 * part * words;
        self->parts[part].n_edges++;
        for (size_t w = 0; w < words; w++) {
            masks[w] &= edge[1 + w];
            masks[words + w] |= edge[1 + w];
        }
    }
}

/** Put a node on the stack, with room for its edges and genes. */
NQ_INLINE nq_status_t push_node(nq_split_t *self, size_t n_edges, int32_t n_genes,
                                int32_t least_support, size_t words)
{
    nq_split_node_t node = {.n_edges = n_edges, .n_genes = n_genes, .least_support = least_support};
    if (self->n_nodes) {
        const nq_split_node_t *below = self->nodes + self->n_nodes - 1;
        node.first_edge = below->first_edge + below->n_edges;
        node.first_gene = below->first_gene + (size_t)below->n_genes;
    }
    NQ_TRY(NQ_RESERVE(self->nodes, self->node_capacity, self->n_nodes + 1));
    NQ_TRY(NQ_RESERVE(self->masks, self->mask_capacity, 2 * (self->n_nodes + 1) * words));
    NQ_TRY(NQ_RESERVE(self->edges, self->edge_capacity, (node.first_edge + n_edges + 1) * (words + 1)));
    NQ_TRY(NQ_RESERVE(self->genes, self->gene_capacity, node.first_gene + (size_t)n_genes));
    self->nodes[self->n_nodes++] = node;
    return NQ_OK;
}

/** Push the children on `bit` of self->parent, which is the top node or else the whole graph. */
NQ_INLINE nq_status_t split(nq_split_t *self, size_t bit, size_t words)
{
    const nq_split_plan_t *plan = self->plan;
    const nq_search_options_t *options = &self->search->options;
    size_t first_child = self->n_nodes, stride = words + 1;
    nq_split_node_t parent = {
        .n_edges = plan->n_edges, .n_genes = plan->n_genes, .least_support = options->min_support};
    if (first_child) parent = self->nodes[first_child - 1];
    nq_split_allowed(plan, self->parent, bit, self->allowed, words);
    nq_set_bit(self->parent, bit);
    if (!nq_split_may_own(self, self->parent, bit + 1)) return NQ_OK;

    NQ_TRY(nq_poll(self->sink));
    NQ_TRY(NQ_RESERVE(self->kept, self->kept_capacity, (parent.n_edges + 1) * stride));
    const uint64_t *edges = first_child ? self->edges + parent.first_edge * stride : plan->edges;
    size_t n_kept = keep_edges(self, edges, parent.n_edges, bit, parent.least_support, words);
    if (!n_kept) return NQ_OK;
    const int32_t *genes = first_child ? self->genes + parent.first_gene : plan->genes;
    size_t n_parts = number_parts(self, genes, parent.n_genes, n_kept, words);
    NQ_TRY(NQ_RESERVE(self->parts, self->part_capacity, n_parts));
    NQ_TRY(NQ_RESERVE(self->part_masks, self->part_mask_capacity, 2 * n_parts * words));
    measure_parts(self, genes, parent.n_genes, n_kept, n_parts, words);

    int32_t wanted_part = options->n_containing ? self->part_of[options->containing[0]] : -1;
    for (size_t p = 0; p < n_parts; p++) {
        part_t *part = self->parts + p;
        const uint64_t *shared = self->part_masks + 2 * p * words, *seen = shared + words;
        part->kept = nq_covers(self->allowed, shared, words) && part->n_genes >= options->min_genes &&
                     (int64_t)part->n_edges >= options->min_edges &&
                     (!options->n_containing || (int32_t)p == wanted_part);
        if (!part->kept) continue;
        NQ_TRY(push_node(self, part->n_edges, part->n_genes, parent.least_support, words));
        part->next_edge = self->nodes[self->n_nodes - 1].first_edge;
        part->next_gene = self->nodes[self->n_nodes - 1].first_gene;
        uint64_t *masks = self->masks + 2 * (self->n_nodes - 1) * words;
        for (size_t w = 0; w < words; w++) {
            masks[w] = shared[w];
            masks[words + w] = seen[w] & self->allowed[w] & ~shared[w];
        }
    }
    if (self->n_nodes == first_child) return NQ_OK;

    genes = first_child ? self->genes + parent.first_gene : plan->genes;
    for (int32_t i = 0; i < parent.n_genes; i++) {
        int32_t part = self->part_of[genes[i]];
        if (part >= 0 && self->parts[part].kept) self->genes[self->parts[part].next_gene++] = genes[i];
    }
    for (const uint64_t *edge = self->kept; n_kept--; edge += stride) {
        part_t *part = self->parts + self->part_of[first_end(edge)];
        if (part->kept) nq_copy_bits(self->edges + part->next_edge++ * stride, edge, stride);
    }
    for (size_t child = first_child; child < self->n_nodes; child++) {
        const nq_split_node_t *node = self->nodes + child;
        uint64_t *mask = self->masks + 2 * child * words;
        genes = self->genes + node->first_gene;
        NQ_TRY(nq_step(self->sink));
        if (!nq_holds_wanted_genes(options, genes, node->n_genes))
            memset(mask + words, 0, words * sizeof *mask);
        else if (nq_count_bits(mask, words) >= node->least_support)
            NQ_TRY(nq_split_report(self, genes, node->n_genes, (int32_t)node->n_edges, mask));
    }
    return NQ_OK;
}

/** Give away the lowest node's next branch, which is likely the largest one left. */
static nq_status_t donate_branch(nq_split_t *self)
{
    size_t words = self->search->graph.words;
    for (size_t index = 0; index + 1 < self->n_nodes; index++) {
        const nq_split_node_t *node = self->nodes + index;
        uint64_t *mask = self->masks + 2 * index * words;
        int32_t bit = nq_first_bit(mask + words, words);
        if (bit < 0) continue;
        size_t gene_bytes = (size_t)node->n_genes * sizeof *self->genes;
        branch_t *branch = malloc(sizeof *branch + words * sizeof *mask + gene_bytes);
        if (!branch) return NQ_ENOMEM;
        *branch = (branch_t){node->n_genes, bit};
        nq_copy_bits(branch->mask, mask, words);
        memcpy(branch->mask + words, self->genes + node->first_gene, gene_bytes);
        nq_clear_bit(mask + words, (size_t)bit);
        return nq_donate(self->sink, branch);
    }
    return NQ_OK;
}

NQ_INLINE nq_status_t empty_stack(nq_split_t *self, size_t words)
{
    while (self->n_nodes) {
        if (nq_work_wanted(self->sink)) NQ_TRY(donate_branch(self));
        uint64_t *mask = self->masks + 2 * (self->n_nodes - 1) * words, *open = mask + words;
        int32_t bit = nq_first_bit(open, words);
        if (bit < 0) {
            self->n_nodes--;
            continue;
        }
        nq_clear_bit(open, (size_t)bit);
        nq_copy_bits(self->parent, mask, words);
        NQ_TRY(split(self, (size_t)bit, words));
    }
    return NQ_OK;
}

/** Search under `bit` of self->parent. */
NQ_HOT static nq_status_t search_branch(nq_split_t *self, size_t bit)
{
    size_t words = self->search->graph.words;
    NQ_TRY(words == 1 ? split(self, bit, 1) : split(self, bit, words));
    return words == 1 ? empty_stack(self, 1) : empty_stack(self, words);
}

static nq_status_t run(void *state, int64_t task)
{
    nq_split_t *self = state;
    if (task == self->search->graph.n_bits) return report_single_genes(self);
    memset(self->parent, 0, self->search->graph.words * sizeof *self->parent);
    return search_branch(self, (size_t)task);
}

static nq_status_t resume(void *state, const void *work)
{
    nq_split_t *self = state;
    const branch_t *branch = work;
    const nq_graph_t *graph = &self->search->graph;
    size_t words = graph->words, n_edges = 0, most_edges = 0;
    const int32_t *genes = (const int32_t *)(branch->mask + words);
    for (int32_t i = 0; i < branch->n_genes; i++)
        most_edges += (size_t)(graph->offsets[genes[i] + 1] - graph->offsets[genes[i]]);
    NQ_TRY(push_node(self, most_edges / 2, branch->n_genes, self->search->options.min_support, words));
    memcpy(self->genes, genes, (size_t)branch->n_genes * sizeof *genes);
    memset(self->masks, 0, 2 * words * sizeof *self->masks);

    for (int32_t i = 0; i < branch->n_genes; i++) {
        size_t a = (size_t)genes[i];
        for (int64_t entry = graph->offsets[a]; entry < graph->offsets[a + 1]; entry++) {
            size_t b = (size_t)graph->neighbours[entry];
            if (b < a || !nq_is_among(genes, branch->n_genes, (int32_t)b)) continue;
            uint64_t *edge = self->edges + n_edges * (words + 1);
            edge[0] = (uint64_t)b << 32 | a;
            if (graph->incident) nq_copy_bits(edge + 1, graph->masks + graph->incident[entry] * words, words);
            else nq_intersect(edge + 1, graph->masks + a * words, graph->masks + b * words, words);
            n_edges += nq_covers(edge + 1, branch->mask, words);
        }
    }
    self->nodes->n_edges = n_edges;
    nq_copy_bits(self->parent, branch->mask, words);
    return search_branch(self, (size_t)branch->bit);
}

const nq_engine_t nq_split_engine = {.shards_itself = true,
                                     .prepare = prepare,
                                     .release = release,
                                     .state_size = sizeof(nq_split_t),
                                     .start = start,
                                     .run = run,
                                     .resume = resume,
                                     .stop = stop};
