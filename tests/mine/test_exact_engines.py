"""Every engine against brute force, and against the others on inputs too large for that."""

from functools import partial

import numpy as np
import pytest

import brute_force
from netquarry import cohesive, frequent
from netquarry.core.search import KINDS, algorithms
from netquarry.model.arrays import pack_masks
from netquarry.model.matrix import GeneMatrix
from netquarry.model.network import EdgeList, Network, NetworkStack

CASES = [(seed, n) for n in (1, 3, 6, 9, 64, 65, 300) for seed in range(6 if 1 < n < 64 else 2)]


@pytest.mark.parametrize("kind", KINDS)
def test_cohesive_matches_the_definition(kind):
    for seed, n_conditions in CASES:
        network, attributes, support = brute_force.random_cohesive(seed, n_conditions)
        asked = {"min_support": support, "kind": kind, "threshold": 1}
        expected = brute_force.cohesive(network, attributes, **asked)
        for algorithm in algorithms("genes", kind):
            for threads in (1, 3):
                found = cohesive(network, attributes, algorithm=algorithm, threads=threads, **asked)
                brute_force.assert_same(found, expected)
            counted = cohesive(network, attributes, algorithm=algorithm, count=True, **asked)
            assert (len(counted), counted.stats["patterns"]) == (0, len(expected))


@pytest.mark.parametrize("kind", KINDS)
def test_frequent_matches_the_definition(kind):
    for seed, n_conditions in CASES:
        stack, support = brute_force.random_frequent(seed, n_conditions)
        asked = {"min_support": support, "kind": kind}
        expected = brute_force.frequent(stack, **asked)
        for algorithm in algorithms("edges", kind):
            for threads, edges in ((1, False), (3, True)):
                found = frequent(stack, algorithm=algorithm, threads=threads, edges=edges, **asked)
                assert (found.edges is not None) == (edges or kind == "all")
                brute_force.assert_same(found, expected)
            counted = frequent(stack, algorithm=algorithm, count=True, **asked)
            assert (len(counted), counted.stats["patterns"]) == (0, len(expected))


def assert_identical(found, expected):
    assert found.to_arrow().equals(expected.to_arrow())


@pytest.mark.parametrize(
    ("n_genes", "n_edges", "n_conditions", "support"),
    [(100, 300, 9, 1), (300, 900, 70, 30), (1500, 9000, 9, 3), (9000, 60_000, 8, 1)],
)
def test_split_and_growth_agree_on_components_of_every_size(
    n_genes, n_edges, n_conditions, support
):
    rng = np.random.default_rng(n_genes)
    ends = rng.integers(n_genes, size=(n_edges, 2), dtype=np.int32)
    network = Network.from_edge_list(EdgeList(brute_force.names("g", n_genes), ends))
    conditions = brute_force.names("c", n_conditions)
    columns = np.arange(n_conditions) % 9
    attributes = GeneMatrix(
        network.genes, conditions, 1.0 * (rng.random((n_genes, 9)) < 0.6)[:, columns]
    )
    flags = (rng.random((len(network.edges), 9)) < 0.5)[:, columns]
    stack = NetworkStack(network, conditions, pack_masks(flags))
    for mine in (partial(cohesive, network, attributes), partial(frequent, stack)):
        expected = mine(min_support=support, kind="closed", algorithm="growth", threads=1)
        assert len(expected) > 300
        for algorithm, threads in (("split", 1), ("split", 5), ("growth", 5)):
            found = mine(min_support=support, kind="closed", algorithm=algorithm, threads=threads)
            assert_identical(found, expected)
        selected = {"in_conditions": conditions[2], "not_in": conditions[5], "min_genes": 3}
        by_split, by_growth = (
            mine(min_support=support, algorithm=algorithm, threads=3, **selected)
            for algorithm in ("split", "growth")
        )
        assert len(by_split)
        assert_identical(by_split, by_growth)


@pytest.mark.parametrize("algorithm", ["split", "growth"])
def test_a_path_of_200000_genes_is_one_pattern(algorithm):
    genes = brute_force.names("g", 200_000)
    order = np.random.default_rng(0).permutation(len(genes)).astype(np.int32)
    path = Network.from_edge_list(EdgeList(genes, np.column_stack([order[:-1], order[1:]])))
    attributes = GeneMatrix(genes, ["a", "b"], np.ones((len(genes), 2)))
    stack = NetworkStack(path, ["a", "b"], np.full((len(path.edges), 1), 3, np.uint64))
    for found in (
        cohesive(path, attributes, min_support=1, algorithm=algorithm),
        frequent(stack, min_support=1, algorithm=algorithm),
    ):
        assert found.columns["n_edges"].tolist() == [199_999]
        assert np.array_equal(found.members[0], np.arange(200_000))
