"""Reading a study's inputs into stored models."""

from netquarry.formats.gene_lists import read_background
from netquarry.formats.gene_sets import read_gene_sets
from netquarry.formats.matrices import read_attributes, read_expression
from netquarry.formats.networks import read_network, read_network_stack
from netquarry.formats.stored import load_model, load_network, save_model
from netquarry.model.network import Network
from netquarry.prepare.counts import read_counts
from netquarry.prepare.dysregulation import attributes_of, read_changes
from netquarry.prepare.expression import log_expression, most_expressed, read_gtex
from netquarry.study.job import Job
from netquarry.study.steps.reading import current_names, mappings, network_options


def network(job: Job) -> None:
    model = read_network(job.path("source"), **network_options(job))
    save_model(current_names(job, model), job.path("model"))


def attributes(job: Job) -> None:
    model = read_attributes(job.path("source"))
    save_model(current_names(job, model, repeats="strongest"), job.path("model"))


def attributes_by_condition(job: Job) -> None:
    conditions = {
        name: read_changes(path, q=job.settings["q"], mappings=mappings(job))
        for name, path in zip(job.settings["names"], job.paths("conditions"), strict=True)
    }
    # The search's default threshold is 1 for a table of only ones, and else 2.
    only_lists = all(isinstance(changes, list) for changes in conditions.values())
    listed_value = job.settings.get("threshold") or (1 if only_lists else 2)
    save_model(attributes_of(conditions, listed_value=listed_value), job.path("model"))


def expression(job: Job) -> None:
    source = job.path("source")
    if job.settings["holds"] == "counts":
        chain = [*mappings(job, "names"), *mappings(job)]
        model = log_expression(
            read_counts(source, mappings=chain, estimated=job.settings["estimated"])
        )
    else:
        model = read_gtex(source) if job.settings["holds"] == "gtex" else read_expression(source)
        model = current_names(job, model, repeats="highest")
    if job.settings["n_genes"]:
        model = most_expressed(model, job.settings["n_genes"])
    save_model(model, job.path("model"))


def given_networks(job: Job) -> None:
    options = job.settings["options"]
    for index, path in zip(job.settings["have_ids"], job.paths("names"), strict=True):
        options[index]["names"] = path
    sources = {
        name: current_names(job, read_network(path, **own), path)
        if own or job.has("gene_names")
        else path
        for name, path, own in zip(
            job.settings["names"], job.paths("networks"), options, strict=True
        )
    }
    save_model(read_network_stack(sources), job.path("model"))


def built_networks(job: Job) -> None:
    files = zip(job.settings["names"], job.paths("networks"), strict=True)
    sources = {name: load_model(Network, path) for name, path in files}
    save_model(read_network_stack(sources), job.path("model"))


def gene_sets(job: Job) -> None:
    save_model(current_names(job, read_gene_sets(job.path("source"))), job.path("model"))


def background(job: Job) -> None:
    options = network_options(job)
    source = job.path("source")
    genes = read_network(source, **options).genes if options else read_background(source)
    save_model(current_names(job, genes), job.path("model"))


def genes_of_graphs(job: Job) -> None:
    genes = {gene for path in job.paths("graphs") for gene in load_network(path).genes}
    save_model(sorted(genes), job.path("model"))
