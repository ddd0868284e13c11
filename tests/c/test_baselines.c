#include <string.h>

#include "check.h"
#include "netquarry.h"
#include "runtime.h"

enum { MOST_GENES = 48, MOST_EDGES = MOST_GENES * MOST_GENES / 2, MOST_WORDS = 2 };

typedef struct {
    int32_t edges[2 * MOST_EDGES];
    uint64_t masks[MOST_EDGES * MOST_WORDS];
    nq_problem_t problem;
} input_t;

/** Keeps `percent` of the pairs. Of 70 conditions only a few vary, so that masks often nest. */
static void make_input(input_t *input, uint64_t seed, nq_items_t items, int32_t n_genes,
                       uint64_t percent, int32_t n_conditions)
{
    int32_t n_edges = 0;
    for (int32_t a = 0; a < n_genes; a++)
        for (int32_t b = a + 1; b < n_genes; b++)
            if (nq_random_below(&seed, 100) < percent) {
                input->edges[2 * n_edges] = a;
                input->edges[2 * n_edges++ + 1] = b;
            }
    size_t words = ((size_t)n_conditions + 63) / 64;
    for (size_t w = 0; w < MOST_EDGES * words; w++)
        input->masks[w] = (nq_random(&seed) | nq_random(&seed)) & 0x1f;
    input->problem = (nq_problem_t){.items = items,
                                    .n_genes = n_genes,
                                    .n_edges = n_edges,
                                    .n_conditions = n_conditions,
                                    .edges = input->edges,
                                    .masks = words ? input->masks : NULL};
}

static void check_same_rows(nq_rows_t a, nq_rows_t b, int64_t n_rows)
{
    CHECK(!a.offsets == !b.offsets);
    if (!a.offsets || !n_rows) return;
    CHECK(!memcmp(a.offsets, b.offsets, (size_t)(n_rows + 1) * sizeof *a.offsets));
    CHECK(!memcmp(a.members, b.members, (size_t)a.offsets[n_rows] * sizeof *a.members));
}

static void check_agrees_with_auto(const nq_problem_t *problem, nq_search_options_t options)
{
    nq_search_result_t found, expected;
    CHECK(nq_search(problem, &options, &found, NULL) == NQ_OK);
    options.algorithm = NQ_AUTO;
    options.rules_off = 0;
    CHECK(nq_search(problem, &options, &expected, NULL) == NQ_OK);
    CHECK(found.n_patterns == expected.n_patterns);
    check_same_rows(found.genes, expected.genes, found.n_patterns);
    check_same_rows(found.edges, expected.edges, found.n_patterns);
    check_same_rows(found.conditions, expected.conditions, found.n_patterns);
    for (int64_t i = 0; i < found.n_patterns; i++) CHECK(found.maximal[i] == expected.maximal[i]);
    nq_search_result_free(&found);
    nq_search_result_free(&expected);
}

static nq_items_t items_of(nq_algorithm_t algorithm)
{
    return algorithm == NQ_CSMINER || algorithm == NQ_RSSP ? NQ_GENES : NQ_EDGES;
}

static void test_agreement(input_t *input, nq_algorithm_t algorithm)
{
    for (uint64_t seed = 0; seed < 48; seed++) {
        make_input(input, seed, items_of(algorithm), (int32_t)(seed % 11), 28, seed % 2 ? 5 : 70);
        for (nq_kind_t kind = NQ_CLOSED; kind <= NQ_ALL; kind++)
            check_agrees_with_auto(&input->problem,
                                   (nq_search_options_t){.kind = kind,
                                                         .algorithm = algorithm,
                                                         .min_support = 2 + (int32_t)(seed % 3),
                                                         .n_threads = 3,
                                                         .rules_off = (uint32_t)(seed * 37 % 128),
                                                         .list_edges = 1});
    }
}

typedef struct {
    const nq_problem_t *problem;
    nq_search_options_t options;
    nq_control_t *control;
} endless_t;

static nq_status_t search_or_cancel(void *context, int32_t worker)
{
    endless_t *endless = context;
    nq_search_result_t result;
    if (worker == 0)
        return nq_search(endless->problem, &endless->options, &result, endless->control);
    while (!nq_control_progress(endless->control).found) continue;
    nq_control_cancel(endless->control);
    return NQ_OK;
}

static void test_an_endless_search_stops(input_t *input, nq_algorithm_t algorithm)
{
    make_input(input, 0, items_of(algorithm), MOST_GENES, 100, 0);
    nq_search_options_t options = {
        .kind = NQ_ALL, .algorithm = algorithm, .n_threads = 2, .max_patterns = 5000};
    nq_search_result_t result;
    CHECK(nq_search(&input->problem, &options, &result, NULL) == NQ_EPATTERNS);

    options.count_only = 1;
    endless_t endless = {&input->problem, options, nq_control_init()};
    CHECK(nq_run_workers(2, search_or_cancel, &endless) == NQ_ECANCELLED);
    nq_control_destroy(endless.control);
}

static void test_the_other_items_are_refused(input_t *input, nq_algorithm_t algorithm)
{
    make_input(input, 0, items_of(algorithm) == NQ_GENES ? NQ_EDGES : NQ_GENES, 5, 50, 5);
    nq_search_options_t options = {.algorithm = algorithm, .min_support = 1};
    nq_search_result_t result;
    CHECK(nq_search(&input->problem, &options, &result, NULL) == NQ_EINVAL);
}

int main(void)
{
    static input_t input;
    for (nq_algorithm_t algorithm = NQ_CSMINER; algorithm <= NQ_MULE; algorithm++) {
        test_agreement(&input, algorithm);
        test_an_endless_search_stops(&input, algorithm);
        test_the_other_items_are_refused(&input, algorithm);
    }
    return 0;
}
