"""Building one coexpression network."""

from netquarry.formats.gene_lists import read_gene_list
from netquarry.formats.output import write_json
from netquarry.formats.stored import load_model, save_model
from netquarry.formats.table_writer import write_table
from netquarry.model.matrix import GeneMatrix
from netquarry.model.names import find_names
from netquarry.prepare.coexpression import coexpression_network, coexpression_table
from netquarry.prepare.gene_selection import select_genes
from netquarry.study.job import Job

_ARGUMENTS = {"correlation": "threshold", "correlation_method": "method"}


def coexpression(job: Job) -> None:
    options = {_ARGUMENTS.get(key, key): value for key, value in job.settings.items()}
    expression = load_model(GeneMatrix, job.path("expression"))
    if (samples := options.pop("samples")) is not None:
        values = expression.values[:, find_names(samples, expression.columns)]
        expression = GeneMatrix(expression.genes, samples, values)
    expression = select_genes(
        expression,
        genes=read_gene_list(job.path("genes")) if job.has("genes") else None,
        most_variable=options.pop("most_variable", None),
    )
    network = coexpression_network(expression, threads=job.threads, **options)
    save_model(network, job.path("model"))
    write_table(coexpression_table(network), job.path("edges"))
    sizes = {"samples": len(expression.columns), "genes": len(expression.genes)}
    write_json(sizes, job.path("sizes"))
