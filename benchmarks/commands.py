"""The whole `cohesive` command, against what any Python program must pay."""

from collections.abc import Iterator

from benchmarks.harness import Bench
from benchmarks.inputs import THRESHOLD, human
from benchmarks.table import Figure, Row, at_most, memory_row

IMPORTS = "import numpy, pyarrow.parquet"
COPY = (
    "import sys, pyarrow.parquet as pq; "
    "pq.write_table(pq.ParquetFile(sys.argv[1]).read(), sys.argv[2])"
)


def rows(bench: Bench) -> Iterator[Row]:
    data = human(bench)
    patterns = bench.folder / "command.parquet"
    small = bench.netquarry(*data.command(threshold=THRESHOLD, support=12), "--out", patterns)
    yield Row(
        f"`cohesive`, {data.label}, support 12: wall time",
        Figure("command", small.wall_seconds),
        Figure(f"`{IMPORTS}`", bench.python(IMPORTS).wall_seconds),
        at_most(3),
    )
    large = bench.netquarry(*data.command(threshold=THRESHOLD, support=1), "--out", patterns)
    copy = bench.python(COPY, patterns, bench.folder / "copy.parquet")
    work = f"`cohesive`, {data.label}, support 1, to Parquet"
    yield Row(
        f"{work}: wall time",
        Figure("command", large.wall_seconds),
        Figure("pyarrow reads and rewrites the result", copy.wall_seconds),
        at_most(2),
    )
    yield memory_row(f"{work}: memory", large.peak_bytes, limit_gb=1)
