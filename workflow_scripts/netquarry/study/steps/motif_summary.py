"""The tables and the figure of a `motifs` study."""

from typing import Any

import numpy as np

from netquarry.formats.patterns import read_patterns
from netquarry.formats.stored import load_table
from netquarry.model.columns import numbers_of
from netquarry.model.patterns import Patterns
from netquarry.present.motif_figure import draw_top_motifs, top_rows
from netquarry.present.tables import write_rows
from netquarry.study.job import Job

_CHECKS = ("by_permutation", "in_other_population")
_COMPARISON = (
    *("min_support", "conclusion", "changed", "population", "genes", "selected", "significant"),
    *("other_population", "other_genes", "other_selected", "other_significant"),
    "significant_in_both",
)
_UNCHECKED = {"by_permutation": None, "background": {"conclusion": "The checks are off."}}


def summarize(job: Job) -> None:
    searches = [read_patterns(path) for path in job.paths("patterns")]
    checks = [load_table(path) for path in job.paths("checks")]
    outcomes: list[dict[str, Any]] = [outcome for _, outcome in checks] or [_UNCHECKED] * len(
        searches
    )
    pairs = list(zip(searches, outcomes, strict=True))
    write_rows([_summary(found, outcome) for found, outcome in pairs], job.path("summary"))
    comparisons = [
        {"min_support": found.settings["min_support"], **outcome["background"]}
        for found, outcome in pairs
    ]
    write_rows(comparisons, job.path("comparison"), columns=_COMPARISON)

    shown = int(np.argmax([found.settings["significant"] for found in searches]))
    found, comparison = searches[shown], comparisons[shown]
    rows = top_rows(found, job.settings["top_motifs"])
    columns = dict(found.columns)
    if checks:
        table = checks[shown][0]
        columns |= {name: numbers_of(table[name]) for name in _CHECKS if name in table.column_names}
    support = {"min_support": found.settings["min_support"]}
    top = [support | {name: values[row] for name, values in columns.items()} for row in rows]
    write_rows(top, job.path("top"), columns=[*support, *columns])
    caution = comparison["conclusion"] if comparison.get("changed") else ""
    draw_top_motifs(found.take(rows), job.paths("figure"), caution=caution)


def _summary(found: Patterns, outcome: dict[str, Any]) -> dict[str, Any]:
    settings = found.settings
    return {
        "min_support": settings["min_support"],
        "patterns": len(found),
        "tested": settings["tested"],
        "significant": settings["significant"],
        "correction": settings["correction"],
        "significant_by_permutation": outcome["by_permutation"],
        "least_p": found.columns["p"][0] if len(found) else None,
        "selected": settings["n_selected"],
        "population": settings["population"],
    }
