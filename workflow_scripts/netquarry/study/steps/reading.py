"""Reading the file of a ``stages.prepare.reading`` task, with current gene names."""

import logging
from functools import cache
from pathlib import Path
from typing import Any

from netquarry.prepare import gene_names
from netquarry.prepare.gene_names import GeneMapping, Model
from netquarry.study.job import Job

_read_mapping = cache(GeneMapping.read)


def network_options(job: Job) -> dict[str, Any]:
    """The keywords for ``read_network`` or ``read_edge_list``."""
    return job.settings["options"] | ({"names": job.path("names")} if job.has("names") else {})


def mappings(job: Job, key: str = "gene_names") -> list[GeneMapping]:
    gene_names.log.setLevel(logging.DEBUG)  # The job's log lists every name that did not map.
    return [_read_mapping(path) for path in job.paths(key)]


def current_names(job: Job, model: Model, file: Path | None = None, **options: str) -> Model:
    """Apply the study's `gene_names`, if it has any, to a model or a list of genes."""
    label = str(file or job.path("source"))
    return gene_names.map_genes(model, mappings(job), label=label, **options)
