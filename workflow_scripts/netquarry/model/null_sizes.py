"""How large patterns get by chance."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from netquarry.model.arrays import Indices
from netquarry.model.errors import InputError


@dataclass(frozen=True, eq=False)
class NullSizes:
    """The largest pattern with at least each support, in the real data and in permutations."""

    size_column: str  # n_genes or n_edges
    supports: Indices  # from the least to the number of conditions
    observed: Indices  # per support
    numbers: Indices  # of the permutations, from 1
    largest: Indices  # shape (permutations, supports)
    origin: str  # a digest of the data, the settings and the seed

    @classmethod
    def join(cls, chunks: Sequence["NullSizes"]) -> "NullSizes":
        numbers = np.concatenate([chunk.numbers for chunk in chunks])
        if len({chunk.origin for chunk in chunks}) > 1 or len(set(numbers)) < len(numbers):
            raise InputError(
                "the chunks of permutations overlap, or come from different data or settings",
                "Delete them and run the workflow again.",
            )
        largest = np.vstack([chunk.largest for chunk in chunks])
        return replace(chunks[0], numbers=numbers, largest=largest)
