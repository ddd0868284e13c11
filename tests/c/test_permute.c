#include <math.h>
#include <string.h>

#include "check.h"
#include "netquarry.h"
#include "runtime.h"

enum { RUNS = 3000, SIZES = 3 };

static int32_t numbers[RUNS], largest[RUNS][SIZES], again[RUNS][SIZES];

/* A path of five items, of which the first two have both conditions. */
static void check_path(nq_items_t items)
{
    const int32_t edges[] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 5};
    const uint64_t masks[] = {3, 3, 1, 0, 0};
    int32_t strata[5] = {0}, extra = items == NQ_EDGES;
    nq_problem_t problem = {.items = items,
                            .n_genes = 5 + extra,
                            .n_edges = 4 + extra,
                            .n_conditions = 2,
                            .edges = edges,
                            .masks = masks};
    nq_search_options_t options = {.min_support = 2, .n_threads = 1};
    nq_permutations_t permutations = {strata, 2, 7, numbers, RUNS};
    CHECK(nq_largest_under_null(&problem, &options, &permutations, *largest, NULL) == NQ_OK);
    CHECK(largest[0][2] == 2);
    int n_adjacent = 0;
    for (int run = 0; run < RUNS; run++) n_adjacent += largest[run][2] == 2;
    CHECK(fabs((double)n_adjacent / RUNS - 4.0 / 10) < 0.03);

    options.n_threads = 4;
    nq_permutations_t later = {strata, 2, 7, numbers + 100, RUNS - 100};
    CHECK(nq_largest_under_null(&problem, &options, &later, *again, NULL) == NQ_OK);
    CHECK(!memcmp(largest[100], again, (RUNS - 100) * sizeof *again));

    strata[0] = strata[1] = 1;
    CHECK(nq_largest_under_null(&problem, &options, &permutations, *largest, NULL) == NQ_OK);
    for (int run = 0; run < RUNS; run++) CHECK(largest[run][2] == 2);

    nq_control_t *control = nq_control_init();
    nq_control_cancel(control);
    CHECK(nq_largest_under_null(&problem, &options, &later, *again, control) == NQ_ECANCELLED);
    nq_control_destroy(control);

    options.min_support = 3;
    CHECK(nq_largest_under_null(&problem, &options, &later, *again, NULL) == NQ_EINVAL);
    options.min_support = 1;
    strata[4] = 2;
    CHECK(nq_largest_under_null(&problem, &options, &later, *again, NULL) == NQ_EINVAL);
    strata[4] = 0;
    problem.n_genes = 3;
    CHECK(nq_largest_under_null(&problem, &options, &later, *again, NULL) == NQ_EINVAL);
}

int main(void)
{
    for (int32_t run = 0; run < RUNS; run++) numbers[run] = run;
    check_path(NQ_GENES);
    check_path(NQ_EDGES);
    return 0;
}
