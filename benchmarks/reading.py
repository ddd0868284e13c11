"""Reading many networks into masks, against pandas."""

from collections.abc import Iterator

from benchmarks.harness import Bench
from benchmarks.stacks import tissues
from benchmarks.table import Figure, Row, at_most
from netquarry.formats.networks import read_network_stack


def rows(bench: Bench) -> Iterator[Row]:
    import pandas as pd

    stack = tissues(bench)
    own = bench.seconds(lambda: read_network_stack(stack.networks))
    plain = bench.seconds(lambda: [pd.read_csv(path, sep="\t") for path in stack.networks])
    yield Row(
        f"{stack.label}: wall time",
        Figure("into masks", own),
        Figure("`pandas.read_csv`", plain),
        at_most(2),
    )
