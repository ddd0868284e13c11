"""Building one coexpression network."""

import logging

import numpy as np

from netquarry.formats.gene_lists import read_gene_list
from netquarry.formats.output import write_json
from netquarry.formats.samples import read_sample_sheet
from netquarry.formats.stored import load_model, save_model
from netquarry.formats.table_writer import write_table
from netquarry.model.errors import InputError, examples
from netquarry.model.matrix import GeneMatrix
from netquarry.model.network import Network
from netquarry.prepare.coexpression import coexpression_network, coexpression_table
from netquarry.prepare.dysregulation import changed_genes, read_changes
from netquarry.prepare.gene_selection import select_genes
from netquarry.prepare.samples import group_samples, take_samples
from netquarry.prepare.tcga import groups_by_stage
from netquarry.study.job import Job
from netquarry.study.steps.reading import current_names, mappings

log = logging.getLogger(__name__)

_ARGUMENTS = {"correlation": "threshold", "correlation_method": "method"}


def coexpression(job: Job) -> None:
    expression = load_model(GeneMatrix, job.path("expression"))
    if job.settings["group"] is not None:
        expression = take_samples(expression, _samples_of_group(job, expression.columns))
    genes = _listed_genes(job)
    if job.has("changes") and not genes:
        log.warning("%s: no gene changes enough, so its network is empty", job.path("changes"))
        network = Network([], np.empty((0, 2), np.int32), np.empty(0))
    else:
        chosen = select_genes(expression, genes=genes, most_variable=job.settings["most_variable"])
        options = {_ARGUMENTS.get(key, key): x for key, x in job.settings["correlation"].items()}
        network = coexpression_network(chosen, threads=job.threads, **options)
    save_model(network, job.path("model"))
    write_table(coexpression_table(network), job.path("edges"))
    sizes = {"samples": len(expression.columns), "genes": len(network.genes)}
    write_json(sizes, job.path("sizes"))


def _samples_of_group(job: Job, samples: list[str]) -> list[str]:
    sheet = None
    if job.has("clinical"):
        sheet = groups_by_stage(samples, job.path("clinical"))
        samples = list(sheet)
    elif job.has("samples"):
        sheet = read_sample_sheet(job.path("samples"), column=job.settings["column"])
    groups = group_samples(samples, sheet)
    if job.settings["group"] not in groups:
        raise InputError(
            f"no sample is in the group {job.settings['group']!r}; there are {examples(groups)}",
            "List the groups to use under `groups`.",
        )
    return groups[job.settings["group"]]


def _listed_genes(job: Job) -> list[str] | None:
    if job.has("genes"):
        return current_names(job, read_gene_list(job.path("genes")), job.path("genes"))
    if job.has("changes"):
        changes = read_changes(job.path("changes"), q=job.settings["q"], mappings=mappings(job))
        return changed_genes(changes, log2fc=job.settings["log2fc"])
    return None
