"""The distinct patterns of all of a study's thresholds, for its modules and its report."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from netquarry.formats.patterns import read_patterns
from netquarry.formats.stored import load_graph, load_model, load_table
from netquarry.model.arrays import Counts, Indices, Ragged
from netquarry.model.columns import numbers_of
from netquarry.model.gene_sets import GeneSets
from netquarry.model.joining import join_patterns
from netquarry.model.network import Network, NetworkStack
from netquarry.model.patterns import Patterns
from netquarry.study.job import Job


@dataclass(frozen=True)
class Pool:
    patterns: Patterns
    source_of: Indices  # for each pattern, the first file that holds it
    rows_of: dict[str, Counts]  # the patterns of each file, by its threshold's key
    graphs: list[Network | NetworkStack]
    graph_of: Indices  # for each file
    collections: dict[str, GeneSets]
    backgrounds: list[list[str]]  # for each graph, where there are collections

    @classmethod
    def load(cls, job: Job) -> "Pool":
        """Read what ``stages.modules.pool`` planned."""
        sources, p_values = job.settings["sources"], job.paths("p_values")
        parts = [read_patterns(path) for path in job.paths("patterns")]
        if p_values:
            parts = [_with_p_values(part, path) for part, path in zip(parts, p_values, strict=True)]
        patterns = join_patterns(parts)
        lengths = [len(part) for part in parts]
        source_of = np.repeat(np.arange(len(parts), dtype=np.int32), lengths)
        graph_of = np.array([source["graph"] for source in sources], np.int32)
        places = np.arange(len(patterns))
        if len(parts) > 1:
            first_copies = _first_copies(patterns, graph_of[source_of])
            kept = first_copies == places
            places = (np.cumsum(kept) - 1)[first_copies]
            patterns, source_of = patterns.take(kept), source_of[kept]
        files = np.split(places, np.cumsum(lengths)[:-1])
        gene_sets = [load_model(GeneSets, path) for path in job.paths("gene_sets")]
        graphs = [load_graph(path) for path in job.paths("graphs")]
        backgrounds = [load_model(list, path) for path in job.paths("backgrounds")]
        return cls(
            patterns,
            source_of,
            {source["key"]: rows for source, rows in zip(sources, files, strict=True)},
            graphs,
            graph_of,
            dict(zip(job.settings["collections"], gene_sets, strict=True)),
            backgrounds,
        )


def _with_p_values(patterns: Patterns, path: Path) -> Patterns:
    """The table has a row for each pattern, in their order."""
    table, _ = load_table(path, ["p_value"])
    return patterns.with_columns(p_value=numbers_of(table["p_value"]))


def _first_copies(patterns: Patterns, graph_of: Indices) -> Counts:
    """For each pattern, the first row that is the same pattern of the same graph."""
    if patterns.method == "motifs":
        keys = np.unique(patterns.ids, return_inverse=True)[1].astype(np.uint64)
    else:
        lists = (patterns.members, patterns.attributes, patterns.edge_members)
        hashes = [_hashes(rows, seed) for seed, rows in enumerate(lists) if rows is not None]
        keys = np.sum(hashes, axis=0)
    keys = keys + (graph_of.astype(np.uint64) << np.uint64(48))
    _, firsts, groups = np.unique(keys, return_index=True, return_inverse=True)
    return firsts[groups]


def _hashes(rows: Ragged, seed: int) -> np.ndarray:
    """The sum of a random 64-bit number per member: two different rows tie once in 2^64."""
    n_values = int(rows.members.max(initial=0)) + 1
    numbers = np.random.default_rng(seed).integers(2**64, size=n_values, dtype=np.uint64)
    sums = np.zeros(len(rows.members) + 1, np.uint64)
    np.cumsum(numbers[rows.members], out=sums[1:])
    return np.diff(sums[rows.offsets])
