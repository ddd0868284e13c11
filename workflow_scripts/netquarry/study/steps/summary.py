"""Tables over all of a study's thresholds."""

from collections.abc import Mapping
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from netquarry.analyze.topology import MEANS, large_enough, mean_topology
from netquarry.formats.stored import load_table
from netquarry.model.columns import numbers_of
from netquarry.present.tables import write_rows
from netquarry.study.job import Job

_SHARES = ("enriched", "corrected", "random", "random_corrected")


def describe_patterns(path: Path, least_sizes: Mapping[str, int]) -> dict[str, Any]:
    """Counts and means from a pattern file, whose lists stay unread."""
    table, _ = load_table(path, [*MEANS.values(), "maximal"])
    columns = {name: numbers_of(table[name]) for name in table.column_names}
    analysed = large_enough(columns, least_sizes)
    return {
        "patterns": len(table),
        **({"maximal": int(columns["maximal"].sum())} if "maximal" in columns else {}),
        "analysed": int(analysed.sum()),
        **mean_topology(columns, analysed),
        "largest": int(columns["n_genes"].max(initial=0)),
    }


def patterns_by_support(job: Job) -> None:
    from netquarry.present.support_figure import draw_patterns_by_support

    rows = _threshold_rows(job)
    write_rows(rows, job.path("table"))
    draw_patterns_by_support(rows, job.paths("figure"))


def enrichment(job: Job) -> None:
    starts = job.settings["rows"]
    rows = [
        {**start, **{name: row[name] for name in ("analysed", *MEANS)}}
        for start, row in zip(starts, _threshold_rows(job), strict=True)
    ]
    top_sets = []
    pairs = product(zip(starts, rows, strict=True), job.settings["collections"])
    for ((start, row), collection), path in zip(pairs, job.paths("sets"), strict=True):
        table, metadata = load_table(path)
        for name in _SHARES:
            share = metadata["shares"].get(name)
            row[f"{collection}_{name}"] = None if share is None else round(100 * share, 1)
        for rank, best in enumerate(_most_often(table, job.settings["top_sets"]), 1):
            top_sets.append({**start, "collection": collection, "rank": rank, **best})
    write_rows(rows, job.path("enrichment"))
    leading = dict.fromkeys(name for start in starts for name in start)
    columns = [*leading, "collection", "rank", *table.column_names]
    write_rows(top_sets, job.path("top_sets"), columns=columns)


def _threshold_rows(job: Job) -> list[dict[str, Any]]:
    return [
        {**start, **describe_patterns(path, job.settings["least_sizes"])}
        for start, path in zip(job.settings["rows"], job.paths("patterns"), strict=True)
    ]


def _most_often(sets: Any, n_sets: int) -> list[dict[str, Any]]:
    counts = numbers_of(sets["patterns"])
    least = max(1, np.sort(counts)[-n_sets:].min(initial=counts.max(initial=0)))
    rows = [sets.slice(index, 1).to_pylist()[0] for index in np.flatnonzero(counts >= least)]
    rows.sort(key=lambda row: (-row["patterns"], -row["patterns_corrected"], row["gene_set"]))
    return rows[:n_sets]
