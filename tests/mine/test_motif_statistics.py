import networkx as nx
import numpy as np
import pytest
from scipy.stats import binom, false_discovery_control, hypergeom

import netquarry
from motif_oracle import edge_list
from netquarry.mine.motif_inputs import read_labelled_network
from netquarry.mine.motif_statistics import adjust, bound_motifs, derive_support

NO_DRAWS = np.empty(0)


def random_network(seed, n_genes, n_edges, n_labels):
    rng = np.random.default_rng(seed)
    ends = rng.integers(n_genes, size=(n_edges, 2))
    network = edge_list([(f"g{a}", f"g{b}", "") for a, b in ends])
    return network, [(gene, f"L{rng.integers(n_labels)}") for gene in network.genes]


def test_holm_on_a_worked_example():
    p = np.array([0.005, 0.01, 0.03, 0.04])
    holm = adjust(p, "holm", least_p=NO_DRAWS, alpha=0.05)
    np.testing.assert_allclose(holm, [0.02, 0.03, 0.06, 0.06])


def test_benjamini_hochberg_agrees_with_scipy():
    p = np.sort(np.random.default_rng(0).random(200).round(2) ** 3)
    adjusted = adjust(p, "bh", least_p=NO_DRAWS, alpha=0.05)
    np.testing.assert_allclose(adjusted, false_discovery_control(p))


def test_a_permutation_p_counts_ties_and_is_never_zero():
    least_p = np.array([0.5, 0.1, 0.1, 1.0])
    adjusted = adjust(np.array([0.01, 0.1, 1.0]), "permutation", least_p=least_p, alpha=0.2)
    assert adjusted.tolist() == [0.2, 0.6, 1.0]


@pytest.mark.parametrize("n_tests", [1, 100, 72_742, 10**30])
def test_the_derived_support_is_the_least_that_can_pass(n_tests):
    k = derive_support(alpha=0.05, n_tests=n_tests, n_selected=887, n_population=6402)
    assert hypergeom.pmf(k, 6402, 887, k) <= 0.05 / n_tests < hypergeom.pmf(k - 1, 6402, 887, k - 1)


@pytest.mark.parametrize("undirected", [False, True])
@pytest.mark.parametrize("max_edges", [1, 3])
def test_no_network_has_more_motifs_than_the_bound(undirected, max_edges):
    network = edge_list([(a, b, kind) for a in "abcd" for b in "abcd" for kind in "+-"])
    labels = [(gene, label) for gene in "abcd" for label in "XY"]
    options = {"edge_labels": True, "undirected": undirected, "wildcard": False}
    graph = read_labelled_network(network, labels, **options)
    bound = bound_motifs(graph, max_edges=max_edges, max_vertices=max_edges + 1)
    found = netquarry.motifs(network, ["a"], labels=labels, max_edges=max_edges, **options)
    assert found.settings["tested"] == bound if max_edges == 1 else found.settings["tested"] < bound


def test_on_random_selections_permutation_holds_the_level_and_bonferroni_does_not():
    network, labels = random_network(0, n_genes=300, n_edges=600, n_labels=10)
    rng = np.random.default_rng(1)
    n_trials, false_alarms = 400, {"bonferroni": 0, "permutation": 0}
    for trial in range(n_trials):
        selected = rng.choice(network.genes, 10, replace=False).tolist()
        options = {"max_edges": 2, "min_support": 2, "permutations": 99, "seed": trial}
        for correction in false_alarms:
            found = netquarry.motifs(
                network, selected, labels=labels, correction=correction, threads=1, **options
            )
            false_alarms[correction] += len(found) > 0
    assert 0 < false_alarms["permutation"] <= binom.ppf(0.99, n_trials, 0.05)
    assert false_alarms["bonferroni"] > binom.ppf(0.999999, n_trials, 0.05)


def test_permutation_finds_a_planted_motif_and_follows_its_seed():
    graph = nx.gnm_random_graph(200, 300, seed=0, directed=True)
    for gene in range(0, 30, 3):
        graph.add_edges_from([(gene, gene + 1), (gene + 1, gene + 2), (gene, gene + 2)])
    first, again, other = (
        netquarry.motifs(
            graph,
            map(str, range(0, 30, 3)),
            max_edges=3,
            correction="permutation",
            seed=seed,
            all=True,
        )
        for seed in (1, 1, 2)
    )
    assert (first.ids[0], first.columns["p_adjusted"][0]) == ("1->2,1->3,2->3", 0.001)
    assert first.to_arrow().equals(again.to_arrow())
    assert not first.to_arrow().equals(other.to_arrow())
