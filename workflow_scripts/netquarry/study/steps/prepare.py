"""Reading a study's inputs into stored models."""

from netquarry.formats.gene_lists import read_background
from netquarry.formats.gene_sets import read_gene_sets
from netquarry.formats.matrices import read_attributes, read_expression
from netquarry.formats.networks import read_network, read_network_stack
from netquarry.formats.stored import load_model, load_network, save_model
from netquarry.model.network import Network
from netquarry.study.job import Job


def network(job: Job) -> None:
    save_model(read_network(job.path("source"), **job.settings["options"]), job.path("model"))


def attributes(job: Job) -> None:
    save_model(read_attributes(job.path("source")), job.path("model"))


def expression(job: Job) -> None:
    save_model(read_expression(job.path("source")), job.path("model"))


def given_networks(job: Job) -> None:
    files = zip(job.settings["names"], job.paths("networks"), job.settings["options"], strict=True)
    sources = {
        name: read_network(path, **options) if options else path for name, path, options in files
    }
    save_model(read_network_stack(sources), job.path("model"))


def built_networks(job: Job) -> None:
    files = zip(job.settings["names"], job.paths("networks"), strict=True)
    sources = {name: load_model(Network, path) for name, path in files}
    save_model(read_network_stack(sources), job.path("model"))


def gene_sets(job: Job) -> None:
    save_model(read_gene_sets(job.path("source")), job.path("model"))


def background(job: Job) -> None:
    save_model(read_background(job.path("source")), job.path("model"))


def genes_of_graphs(job: Job) -> None:
    genes = {gene for path in job.paths("graphs") for gene in load_network(path).genes}
    save_model(sorted(genes), job.path("model"))
