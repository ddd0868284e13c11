"""Exporting a study's modules."""

from netquarry.formats.stored import load_model
from netquarry.model.matrix import GeneMatrix
from netquarry.present.export import EACH, export
from netquarry.study.job import Job


def modules(job: Job) -> None:
    attributes = load_model(GeneMatrix, job.path("attributes")) if job.has("attributes") else None
    if job.has("drawings"):
        job.path("drawings").mkdir(parents=True, exist_ok=True)
        out = job.path("drawings") / f"module-{EACH}.{job.settings['ending']}"
    else:
        out = job.path("file")
    export(job.path("modules"), out, attributes=attributes, top=job.settings["top"])
