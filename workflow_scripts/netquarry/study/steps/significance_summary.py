"""How a study's patterns compare with chance, over all of its thresholds."""

import logging

import numpy as np

from netquarry.analyze.significance import least_significant_sizes
from netquarry.formats.null_sizes import read_null_sizes
from netquarry.formats.stored import load_table
from netquarry.model.columns import numbers_of
from netquarry.model.null_sizes import NullSizes
from netquarry.present.chance_figure import draw_chance_sizes
from netquarry.present.tables import write_rows
from netquarry.study.job import Job

log = logging.getLogger(__name__)


def summarize(job: Job) -> None:
    alpha = job.settings["alpha"]
    counts = []
    for start, path in zip(job.settings["rows"], job.paths("p_values"), strict=True):
        p = numbers_of(load_table(path)[0]["p_value"])
        least_p = float(p.min()) if len(p) else None
        significant = int((p <= alpha).sum())
        counts.append({**start, "patterns": len(p), "significant": significant, "least_p": least_p})
    write_rows(counts, job.path("counts"))

    null = NullSizes.join([read_null_sizes(path) for path in job.paths("chunks")])
    least = least_significant_sizes(null, alpha=alpha)
    if None in least:
        log.warning("%d permutations cannot give p <= %g. Ask for more.", len(null.numbers), alpha)
    columns = {
        "support": null.supports.tolist(),
        "largest": null.observed.tolist(),
        "chance_min": null.largest.min(axis=0).tolist(),
        "chance_median": np.quantile(null.largest, 0.5, axis=0, method="higher").tolist(),
        "chance_max": null.largest.max(axis=0).tolist(),
        "least_significant": least,
    }
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    # Past the highest support that any data set reaches, there is nothing to compare.
    rows = [row for row in rows if row["largest"] or row["chance_max"]] or rows[:1]
    write_rows(rows, job.path("sizes"))
    draw_chance_sizes(rows, job.paths("figure"), unit=null.size_column[2:], alpha=alpha)
