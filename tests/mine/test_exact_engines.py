"""Every engine against brute force, and against the others on inputs too large for that."""

import pytest

import brute_force
from netquarry import cohesive, frequent
from netquarry.core.search import KINDS, algorithms

CASES = [(seed, n) for n in (1, 3, 6, 9, 64, 65, 300) for seed in range(12 if n < 64 else 4)]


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
