"""One differential test."""

from netquarry.formats.output import write_json
from netquarry.formats.samples import read_sample_sheet
from netquarry.formats.table_writer import write_table
from netquarry.prepare.contrasts import choose_samples, label_samples
from netquarry.prepare.counts import read_counts
from netquarry.prepare.differential import compare, result_table
from netquarry.prepare.tcga import groups_by_stage
from netquarry.study.job import Job
from netquarry.study.steps.reading import mappings


def compare_groups(job: Job) -> None:
    counts = read_counts(
        job.path("source"),
        mappings=mappings(job, "names"),
        estimated=job.settings.get("estimated", False),
    )
    if job.has("clinical"):
        groups = groups_by_stage(counts.columns, job.path("clinical"))
    elif job.has("samples"):
        sheet = read_sample_sheet(job.path("samples"), column=job.settings.get("column"))
        groups = label_samples(counts.columns, sheet)
    else:
        groups = label_samples(counts.columns, None)
    named = {key: job.settings.get(key) for key in ("case", "control")}
    named = {key: str(label) for key, label in named.items() if label is not None}
    tumours, controls = choose_samples(groups, **named)
    result = compare(counts, tumours, controls, threads=job.threads)
    write_table(result_table(result), job.path("table"))
    sizes = {"controls": len(controls), "tumors": len(tumours)}
    write_json({"samples": sum(sizes.values()), **sizes}, job.path("sizes"))
