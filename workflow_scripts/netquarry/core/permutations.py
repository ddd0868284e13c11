"""The exact search over shuffled data."""

import numpy as np

from netquarry.core._native import ffi, lib
from netquarry.core.calls import call, pointer
from netquarry.core.search import Options, Problem
from netquarry.model.arrays import Indices


def largest_under_null(
    problem: Problem, options: Options, strata: Indices, numbers: Indices, *, seed: int
) -> Indices:
    """The largest pattern of each numbered permutation, at each support from the least.

    Rows are shuffled among the genes or edges of each stratum. Number 0 is the real data.
    """
    if len(strata) != (problem.n_genes if problem.items == "genes" else len(problem.edges)):
        raise ValueError(f"each of the {problem.items} needs a stratum")
    largest = np.zeros((len(numbers), problem.n_conditions + 1), np.int32)
    fields = {
        "strata": pointer(strata, np.int32),
        "n_strata": int(strata.max(initial=0)) + 1,
        "seed": seed % 2**64,
        "numbers": pointer(numbers, np.int32),
        "n_permutations": len(numbers),
    }
    permutations = ffi.new("nq_permutations_t *", fields)
    arguments = (problem.to_c(), options.to_c(), permutations, pointer(largest, np.int32))
    call(lambda control: lib.nq_largest_under_null(*arguments, control), task="permuting")
    return largest[:, options.min_support :]
