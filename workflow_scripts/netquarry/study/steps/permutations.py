"""Mining one chunk of permutations."""

from netquarry.analyze.null_models import cohesive_null, frequent_null
from netquarry.formats.null_sizes import write_null_sizes
from netquarry.formats.stored import load_model
from netquarry.model.matrix import GeneMatrix
from netquarry.model.network import Network, NetworkStack
from netquarry.study.job import Job


def permute(job: Job) -> None:
    settings = job.settings
    if job.has("attributes"):
        network = load_model(Network, job.path("graph"))
        attributes = load_model(GeneMatrix, job.path("attributes"))
        model = cohesive_null(network, attributes, settings["mining"])
    else:
        model = frequent_null(load_model(NetworkStack, job.path("graph")), settings["mining"])
    first, last, seed = settings["first"], settings["last"], int(settings["seed"])
    write_null_sizes(model.permute(first, last, seed=seed, threads=job.threads), job.path("chunk"))
