#include <math.h>
#include <string.h>

#include "check.h"
#include "netquarry.h"
#include "runtime.h"

enum { N_GENES = 240, GROUP = 6 };
enum { COMPLEXES, LEFTMOST, TREE, PRUNED_TREE, N_SEARCHES };

/* Cliques of GROUP genes, among weak random edges. */
static nq_dense_graph_t *planted_graph(void)
{
    static int32_t edges[N_GENES * N_GENES];
    static double weights[N_GENES * N_GENES / 2];
    uint64_t state = 1;
    int64_t n_edges = 0;
    for (int32_t a = 0; a < N_GENES; a++) {
        for (int32_t b = a + 1; b < N_GENES; b++) {
            bool planted = a / GROUP == b / GROUP;
            if (!planted && nq_random_below(&state, 100)) continue;
            edges[2 * n_edges] = a;
            edges[2 * n_edges + 1] = b;
            weights[n_edges++] = planted ? 1 : 0.1 * (double)nq_random_below(&state, 4);
        }
    }
    nq_dense_graph_t *graph;
    CHECK(nq_dense_graph_init(N_GENES, n_edges, edges, weights, &graph) == NQ_OK);
    return graph;
}

static nq_status_t search(int kind, const nq_dense_graph_t *graph, double density, int32_t threads,
                          nq_control_t *control, nq_dense_result_t *result)
{
    nq_dense_tree_options_t options = {density, 100000, N_GENES, kind == PRUNED_TREE ? 1 : 0};
    if (kind == COMPLEXES) return nq_dense_complexes(graph, density, threads, control, result);
    if (kind == LEFTMOST) return nq_dense_leftmost(graph, density, threads, control, result);
    return nq_dense_tree(graph, &options, threads, control, result);
}

static void check_same(const nq_dense_sets_t *a, const nq_dense_sets_t *b)
{
    CHECK(a->n_sets == b->n_sets && a->n_sets > 0);
    CHECK(!memcmp(a->offsets, b->offsets, (size_t)(a->n_sets + 1) * sizeof *a->offsets));
    CHECK(!memcmp(a->members, b->members, (size_t)a->offsets[a->n_sets] * sizeof *a->members));
}

static void check_planted(const nq_dense_sets_t *sets, int64_t n_sets)
{
    CHECK(sets->n_sets == n_sets);
    for (int64_t set = 0; set < n_sets; set++) {
        const int32_t *members = sets->members + sets->offsets[set];
        CHECK(sets->offsets[set + 1] - sets->offsets[set] == GROUP);
        CHECK(members[0] / GROUP == members[GROUP - 1] / GROUP);
    }
}

static void test_searches(const nq_dense_graph_t *graph, nq_control_t *cancelled)
{
    for (int kind = 0; kind < N_SEARCHES; kind++) {
        nq_dense_result_t one = {0}, many = {0};
        CHECK(search(kind, graph, 0.9, 3, NULL, &one) == NQ_OK);
        check_planted(&one.sets, N_GENES / GROUP);
        nq_dense_result_destroy(&one);
        CHECK(search(kind, graph, 0.65, 1, NULL, &one) == NQ_OK);
        CHECK(search(kind, graph, 0.65, 4, NULL, &many) == NQ_OK);
        check_same(&one.sets, &many.sets);
        CHECK(one.search_nodes == many.search_nodes);
        nq_dense_result_destroy(&one);
        nq_dense_result_destroy(&many);
        CHECK(search(kind, graph, 0.6, 2, cancelled, &one) == NQ_ECANCELLED);
        CHECK(search(kind, graph, 1.5, 1, NULL, &one) == NQ_EINVAL);
        CHECK(search(kind, graph, NAN, 1, NULL, &one) == NQ_EINVAL);
        CHECK(search(kind, graph, 0.6, 0, NULL, &one) == NQ_EINVAL);
        nq_dense_result_destroy(&one);
    }
    nq_dense_result_t result = {0};
    CHECK(search(TREE, graph, 0.05, 4, NULL, &result) == NQ_EBUDGET);
    nq_dense_result_destroy(&result);
}

static void test_choices(const nq_dense_graph_t *graph, nq_control_t *cancelled)
{
    nq_dense_result_t all = {0}, some = {0};
    CHECK(nq_dense_leftmost(graph, 0.9, 2, NULL, &all) == NQ_OK);
    CHECK(nq_dense_sieve(N_GENES, &all.sets, 7, 3, NULL, &some) == NQ_OK);
    check_planted(&some.sets, 7);
    nq_dense_result_destroy(&some);
    CHECK(nq_dense_diversify(N_GENES, &all.sets, GROUP + 1, NULL, &some) == NQ_OK);
    check_planted(&some.sets, 1);
    nq_dense_result_destroy(&some);
    CHECK(nq_dense_sieve(N_GENES, &all.sets, 7, 2, cancelled, &some) == NQ_ECANCELLED);
    CHECK(nq_dense_diversify(N_GENES, &all.sets, 4, cancelled, &some) == NQ_ECANCELLED);
    CHECK(nq_dense_merge(graph, &all.sets, 0.9, cancelled, &some) == NQ_ECANCELLED);
    CHECK(nq_dense_sieve(N_GENES, &all.sets, 0, 1, NULL, &some) == NQ_EINVAL);
    CHECK(nq_dense_sieve(N_GENES - 1, &all.sets, 7, 1, NULL, &some) == NQ_EINVAL);
    CHECK(nq_dense_diversify(N_GENES, &all.sets, 0, NULL, &some) == NQ_EINVAL);
    nq_dense_result_destroy(&some);
    nq_dense_result_destroy(&all);
}

static void test_pieces(const nq_dense_graph_t *graph)
{
    int32_t pieces[N_GENES], sizes[N_GENES] = {0};
    CHECK(nq_dense_partition(graph, 0, pieces) == NQ_EINVAL);
    CHECK(nq_dense_partition(graph, 20, pieces) == NQ_OK);
    for (int32_t gene = 0; gene < N_GENES; gene++) CHECK(++sizes[pieces[gene]] <= 20);
    CHECK(sizes[0] == 20);

    /* Two parts of one clique become that clique. */
    nq_dense_sets_t parts = {2, (int64_t[]){0, 2, 5}, (int32_t[]){0, 1, 2, 3, 4}};
    nq_dense_result_t merged = {0};
    CHECK(nq_dense_merge(graph, &parts, 0.9, NULL, &merged) == NQ_OK);
    check_planted(&merged.sets, 1);
    int32_t n_edges;
    double density;
    CHECK(nq_dense_measure(graph, &merged.sets, NULL, &n_edges, &density) == NQ_OK);
    CHECK(n_edges == GROUP * (GROUP - 1) / 2 && density == 1);
    nq_dense_result_destroy(&merged);
    nq_dense_sets_t sparse = {1, (int64_t[]){0, 2}, (int32_t[]){0, GROUP}};
    CHECK(nq_dense_merge(graph, &sparse, 0.9, NULL, &merged) == NQ_EINVAL);
    nq_dense_result_destroy(&merged);
}

/* An unweighted network is searched on rows of bits, and with halved weights on lists. */
static void test_bits_against_lists(nq_control_t *cancelled)
{
    static int32_t edges[N_GENES * N_GENES];
    static double halves[N_GENES * N_GENES / 2];
    uint64_t state = 2;
    int64_t n_edges = 0;
    for (int32_t a = 0; a < N_GENES; a++) {
        for (int32_t b = a + 1; b < N_GENES; b++) {
            if (nq_random_below(&state, 2 + (uint64_t)a / 4)) continue;
            edges[2 * n_edges] = a;
            edges[2 * n_edges + 1] = b;
            halves[n_edges++] = 0.5;
        }
    }
    nq_dense_graph_t *plain, *halved;
    CHECK(nq_dense_graph_init(N_GENES, n_edges, edges, NULL, &plain) == NQ_OK);
    CHECK(nq_dense_graph_init(N_GENES, n_edges, edges, halves, &halved) == NQ_OK);
    nq_dense_result_t on_bits = {0}, on_lists = {0};
    CHECK(nq_dense_leftmost(plain, 0.5, 2, cancelled, &on_bits) == NQ_ECANCELLED);
    CHECK(nq_dense_leftmost(plain, 0.5, 3, NULL, &on_bits) == NQ_OK);
    CHECK(nq_dense_leftmost(halved, 0.25, 1, NULL, &on_lists) == NQ_OK);
    check_same(&on_bits.sets, &on_lists.sets);
    nq_dense_result_destroy(&on_bits);
    nq_dense_result_destroy(&on_lists);
    nq_dense_graph_destroy(plain);
    nq_dense_graph_destroy(halved);
}

static void test_odd_graphs(void)
{
    nq_dense_graph_t *graph;
    CHECK(nq_dense_graph_init(2, 1, (int32_t[]){1, 0}, NULL, &graph) == NQ_EINVAL && !graph);
    CHECK(nq_dense_graph_init(2, 1, (int32_t[]){0, 2}, NULL, &graph) == NQ_EINVAL);
    CHECK(nq_dense_graph_init(2, 2, (int32_t[]){0, 1, 0, 1}, NULL, &graph) == NQ_EINVAL);
    CHECK(nq_dense_graph_init(2, 1, (int32_t[]){0, 1}, (double[]){-1}, &graph) == NQ_EINVAL);
    for (int32_t n_genes = 0; n_genes <= 3; n_genes += 3) {
        int32_t triangle[] = {0, 1, 0, 2, 1, 2};
        CHECK(nq_dense_graph_init(n_genes, n_genes, triangle, (double[3]){0}, &graph) == NQ_OK);
        for (int kind = 0; kind < N_SEARCHES; kind++) {
            nq_dense_result_t result = {0};
            CHECK(search(kind, graph, 0.5, 2, NULL, &result) == NQ_OK && !result.sets.n_sets);
            nq_dense_result_destroy(&result);
        }
        nq_dense_graph_destroy(graph);
    }
}

int main(void)
{
    nq_dense_graph_t *graph = planted_graph();
    nq_control_t *cancelled = nq_control_init();
    nq_control_cancel(cancelled);
    test_searches(graph, cancelled);
    test_choices(graph, cancelled);
    test_pieces(graph);
    test_bits_against_lists(cancelled);
    test_odd_graphs();
    nq_control_destroy(cancelled);
    nq_dense_graph_destroy(graph);
    return 0;
}
