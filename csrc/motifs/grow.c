/*
 * Motifs grow one edge at a time, a size after the other. A gene can root a motif only if it roots
 * every motif that is one edge smaller, so a child is matched only at the roots that those share.
 */
#include <stdlib.h>
#include <string.h>

#include "motifs/matcher.h"
#include "motifs/search.h"

/* The parents of one size, which the threads share out. */
typedef struct {
    nq_search_t *search;
    const nq_motif_task_t *task;
    nq_control_t *control;
    size_t end;
    bool only_counting; /* stop at the support, and keep no child */
    _Atomic size_t next;
    _Atomic int64_t n_motifs, n_bytes;
} level_t;

typedef struct {
    level_t *level;
    nq_matcher_t matcher;
    int32_t *draw_counts;
    /* The children of the parent in hand. */
    nq_node_t *children;
    uint64_t *roots;
    size_t n_children, children_capacity, roots_capacity;
} grower_t;

static const nq_node_t *find_node(const nq_search_t *search, const nq_motif_t *motif)
{
    const nq_node_t *node = &search->seeds[motif->root_label];
    for (int i = 0; i < motif->n_edges; i++) {
        int32_t size = node->n_children;
        if (!size) return NULL;
        for (node = node->children; size > 1; size -= size / 2)
            if (node[size / 2].motif.edges[i] <= motif->edges[i]) node += size / 2;
        if (node->motif.edges[i] != motif->edges[i]) return NULL;
    }
    return node;
}

NQ_HOT static void count_roots(nq_node_t *node)
{
    int32_t count = 0, word = 0;
    for (; word < node->candidates->n_selected_words; word++)
        count += __builtin_popcountll(node->roots[word]);
    node->selected = count;
    for (; word < node->candidates->n_words; word++)
        count += __builtin_popcountll(node->roots[word]);
    node->total = count;
}

static bool is_supported(grower_t *grower, nq_node_t *node)
{
    const level_t *level = grower->level;
    count_roots(node);
    return node->selected >= level->task->min_support ||
           (level->task->n_draws && !level->only_counting &&
            nq_some_draw_supports(level->search, level->task, node, grower->draw_counts));
}

/* Give the child the roots that all its smaller motifs share. @return false if one was pruned */
static bool inherit_roots(const nq_search_t *search, const nq_node_t *parent, nq_node_t *child)
{
    size_t n_words = (size_t)parent->candidates->n_words;
    memcpy(child->roots, parent->roots, n_words * sizeof *child->roots);
    for (int omitted = 0; omitted < parent->motif.n_edges; omitted++) {
        nq_motif_t rest;
        if (!nq_motif_without(&child->motif, search->index.directed, omitted, &rest)) continue;
        const nq_node_t *smaller = find_node(search, &rest);
        if (!smaller) return false;
        for (size_t word = 0; word < n_words; word++) child->roots[word] &= smaller->roots[word];
    }
    return true;
}

static void match_words(grower_t *grower, nq_node_t *child, int32_t start, int32_t end)
{
    for (int32_t word = start; word < end && !nq_cancelled(grower->level->control); word++)
        if (child->roots[word])
            child->roots[word] = nq_matcher_filter(&grower->matcher, child->roots[word],
                                                   child->candidates->genes + 64 * (size_t)word);
}

static bool reaches_support_early(grower_t *grower, const nq_node_t *child)
{
    int32_t missing = grower->level->task->min_support;
    for (int32_t word = 0; word < child->candidates->n_selected_words; word++)
        for (uint64_t left = child->roots[word]; left; left &= left - 1)
            if (nq_matcher_filter(&grower->matcher, left & -left,
                                  child->candidates->genes + 64 * (size_t)word) &&
                --missing == 0)
                return true;
    return false;
}

/* The selected genes first: most children that fail need no more. */
static bool match_child(grower_t *grower, nq_node_t *child)
{
    const nq_class_t *candidates = child->candidates;
    if (!is_supported(grower, child) || !nq_matcher_prepare(&grower->matcher, &child->motif))
        return false;
    if (grower->level->only_counting) return reaches_support_early(grower, child);
    match_words(grower, child, 0, candidates->n_selected_words);
    if (!grower->level->task->n_draws && !is_supported(grower, child)) return false;
    match_words(grower, child, candidates->n_selected_words, candidates->n_words);
    return is_supported(grower, child);
}

static nq_status_t try_edge(grower_t *grower, const nq_node_t *parent, uint32_t edge)
{
    const nq_search_t *search = grower->level->search;
    nq_node_t child = {.motif = parent->motif, .candidates = parent->candidates};
    child.motif.edges[child.motif.n_edges++] = edge;
    if (nq_cancelled(grower->level->control)) return NQ_ECANCELLED;
    if (!nq_motif_is_canonical(&child.motif, search->index.directed)) return NQ_OK;

    size_t n_words = (size_t)parent->candidates->n_words;
    NQ_TRY(NQ_RESERVE(grower->children, grower->children_capacity, grower->n_children + 1));
    NQ_TRY(NQ_RESERVE(grower->roots, grower->roots_capacity, (grower->n_children + 1) * n_words));
    child.roots = grower->roots + grower->n_children * n_words;
    if (inherit_roots(search, parent, &child) && match_child(grower, &child))
        grower->children[grower->n_children++] = child;
    return NQ_OK;
}

/* Try the edges between two vertices that sort after the parent's, for a range of labels. */
static nq_status_t try_edges(grower_t *grower, const nq_node_t *parent, int later, int earlier,
                             int first_label, int end_label)
{
    const nq_index_t *index = &grower->level->search->index;
    int n_edges = parent->motif.n_edges, n_directions = index->directed && later != earlier ? 2 : 1;
    for (int backward = 0; backward < n_directions; backward++) {
        /* Two vertices have at most one edge in each direction. */
        if (n_edges &&
            motif_edge(later, earlier, backward, 0, 0) <= parent->motif.edges[n_edges - 1])
            continue;
        for (int edge_label = 0; edge_label < index->n_edge_labels; edge_label++)
            for (int label = first_label; label < end_label; label++)
                if (later == earlier || arcs_of(index, backward, edge_label, label)->owners)
                    NQ_TRY(try_edge(grower, parent,
                                    motif_edge(later, earlier, backward, edge_label, label)));
    }
    return NQ_OK;
}

static nq_status_t find_children(grower_t *grower, const nq_node_t *parent)
{
    const nq_motif_t *motif = &parent->motif;
    int last = motif_vertices(motif) - 1, first_anchor = 0;
    int label = last ? (uint16_t)motif->edges[motif->n_edges - 1] : motif->root_label;
    /* Vertices come breadth-first, so a new one hangs no nearer to the root than the last. */
    for (int i = motif->n_edges - 1; i >= 0 && edge_later(motif->edges[i]) == last; i--)
        first_anchor = edge_earlier(motif->edges[i]);
    grower->n_children = 0;
    for (int earlier = first_anchor; earlier <= last; earlier++)
        NQ_TRY(try_edges(grower, parent, last, earlier, label, label + 1));
    if (last + 1 == grower->level->task->max_vertices) return NQ_OK;
    for (int earlier = first_anchor; earlier <= last; earlier++)
        NQ_TRY(
            try_edges(grower, parent, last + 1, earlier, 0, grower->level->search->index.n_labels));
    return NQ_OK;
}

static nq_status_t adopt_children(grower_t *grower, nq_node_t *parent)
{
    level_t *level = grower->level;
    size_t n_children = grower->n_children, n_words = (size_t)parent->candidates->n_words;
    size_t root_bytes = n_children * n_words * sizeof *grower->roots;
    level->n_motifs += (int64_t)n_children;
    level->n_bytes += (int64_t)root_bytes;
    if (level->n_motifs > level->task->max_patterns) return NQ_EPATTERNS;
    if (level->n_bytes > level->task->max_bytes) return NQ_EMEMBERS;
    if (!n_children || level->only_counting) return NQ_OK;

    nq_node_t *children = malloc(n_children * sizeof *children + root_bytes);
    if (!children) return NQ_ENOMEM;
    uint64_t *roots = memcpy(children + n_children, grower->roots, root_bytes);
    for (size_t i = 0; i < n_children; i++) {
        children[i] = grower->children[i];
        children[i].roots = roots + i * n_words;
    }
    parent->children = children;
    parent->n_children = (int32_t)n_children;
    return NQ_OK;
}

static nq_status_t grow_parents(grower_t *grower)
{
    level_t *level = grower->level;
    NQ_TRY(nq_matcher_init(&grower->matcher, &level->search->index, level->control));
    grower->draw_counts = nq_allocate((size_t)level->task->n_draws, sizeof *grower->draw_counts);
    if (!grower->draw_counts) return NQ_ENOMEM;
    for (size_t i; (i = level->next++) < level->end;) {
        nq_node_t *parent = level->search->nodes[i];
        if (parent->total < level->task->min_support) continue;
        NQ_TRY(find_children(grower, parent));
        if (nq_cancelled(level->control)) return NQ_ECANCELLED;
        NQ_TRY(adopt_children(grower, parent));
        if (!level->only_counting) nq_advance(level->control, 1, (int64_t)grower->n_children);
    }
    return NQ_OK;
}

static nq_status_t work(void *level_address, int32_t worker)
{
    (void)worker;
    level_t *level = level_address;
    grower_t grower = {.level = level};
    nq_status_t status = grow_parents(&grower);
    if (status != NQ_OK) level->next = level->end;
    level->search->search_nodes += grower.matcher.nodes;
    nq_matcher_free(&grower.matcher);
    free(grower.draw_counts);
    free(grower.children);
    free(grower.roots);
    return status;
}

static nq_status_t run_level(level_t *level, size_t start, bool only_counting)
{
    size_t n_parents = level->end - start, n_threads = (size_t)level->task->n_threads;
    level->next = start;
    level->only_counting = only_counting;
    level->n_motifs = (int64_t)level->end - level->search->index.n_labels;
    return nq_run_workers((int32_t)(n_parents < n_threads ? n_parents : n_threads), work, level);
}

nq_status_t nq_grow_motifs(nq_search_t *search, const nq_motif_task_t *task, nq_control_t *control)
{
    level_t level = {.search = search, .task = task, .control = control};
    size_t start = 0;
    double growth = 1;
    for (int size = 1; size <= task->max_edges && start < search->n_nodes; size++) {
        level.end = search->n_nodes;
        double n_parents = (double)(level.end - start);
        nq_expect(control, (int64_t)level.end);
        /* Where the limit looks near, a count that is far cheaper than the search refuses early. */
        if ((double)level.end + n_parents * growth > (double)task->max_patterns) {
            int64_t n_bytes = level.n_bytes;
            NQ_TRY(run_level(&level, start, true));
            level.n_bytes = n_bytes;
        }
        NQ_TRY(run_level(&level, start, false));
        NQ_TRY(NQ_RESERVE(search->nodes, search->nodes_capacity,
                          level.n_motifs + search->index.n_labels));
        for (; start < level.end; start++)
            for (int32_t i = 0; i < search->nodes[start]->n_children; i++)
                search->nodes[search->n_nodes++] = &search->nodes[start]->children[i];
        growth = (double)(search->n_nodes - level.end) / n_parents;
    }
    return NQ_OK;
}
