"""Chunks of permutations, as Parquet. Permutation 0 is the real data."""

import numpy as np

from netquarry.formats.output import StrPath
from netquarry.formats.stored import load_table
from netquarry.formats.table_writer import write_table
from netquarry.model.columns import make_table, numbers_of
from netquarry.model.null_sizes import NullSizes


def write_null_sizes(null: NullSizes, path: StrPath) -> None:
    columns = {
        "permutation": np.repeat(np.insert(null.numbers, 0, 0), len(null.supports)),
        "support": np.tile(null.supports, len(null.numbers) + 1),
        "largest": np.vstack([null.observed, null.largest]).ravel(),
    }
    metadata = {"size_column": null.size_column, "origin": null.origin}
    write_table(make_table(columns), path, metadata=metadata)


def read_null_sizes(path: StrPath) -> NullSizes:
    table, metadata = load_table(path, ["permutation", "support", "largest"])
    numbers, supports, largest = map(numbers_of, table.columns)
    width = int((numbers == 0).sum())
    return NullSizes(
        size_column=metadata["size_column"],
        supports=supports[:width],
        observed=largest[:width],
        numbers=numbers[width::width],
        largest=largest[width:].reshape(-1, width),
        origin=metadata["origin"],
    )
