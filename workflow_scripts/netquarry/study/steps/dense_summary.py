"""The tables and figures of a `dense` study."""

from typing import Any

from netquarry.formats.stored import load_json
from netquarry.present.dense_figures import draw_counts, draw_run_times, draw_scores
from netquarry.present.tables import write_rows
from netquarry.study.job import Job
from netquarry.study.plan import FIGURE_FORMATS
from netquarry.study.steps.summary import describe_patterns

Row = dict[str, Any]


def summarize(job: Job) -> None:
    comparisons = [load_json(path) for path in job.paths("comparisons")]
    tables = {name: [row for each in comparisons for row in each[name]] for name in comparisons[0]}
    tables["gold-standards"] = comparisons[0]["gold-standards"]
    searches = [load_json(path) for path in job.paths("searches")]
    tables["summary"] = _summary(job, searches)
    tables["runtime-dense"] = _run_times(job, searches)
    for path in job.paths("tables"):
        write_rows(tables[path.stem], path)

    paths, step = job.paths("figures"), len(FIGURE_FORMATS)
    counts, *scores, run_times = (paths[i : i + step] for i in range(0, len(paths), step))
    draw_counts(tables["counts"], counts)
    for name, files in zip(job.settings["gold_standards"], scores, strict=True):
        draw_scores([row for row in tables["scores"] if row["gold_standard"] == name], files)
    draw_run_times(tables["runtime-dense"], run_times)


def _summary(job: Job, searches: list[Row]) -> list[Row]:
    rows = []
    for start, path, stats in zip(
        job.settings["rows"], job.paths("patterns"), searches, strict=True
    ):
        shape = describe_patterns(path, job.settings["least_sizes"])
        leading = {"density": start["density"], "patterns": shape["patterns"]}
        rows.append({**leading, **start, "covered_genes": stats["covered_genes"], **shape})
    return rows


def _run_times(job: Job, searches: list[Row]) -> list[Row]:
    listed = {start["algorithm"] for start in job.settings["rows"]}
    return [
        {**start, "algorithm": name, "edges": stats["network_edges"], "seconds": round(seconds, 4)}
        for start, stats in zip(job.settings["rows"], searches, strict=True)
        for name, seconds in stats["seconds"].items()
        if name == start["algorithm"] or name not in listed
    ]
