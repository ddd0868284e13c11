"""Testing one threshold's patterns against one collection of gene sets."""

import numpy as np

from netquarry.analyze.enrichment import summarize_enrichment
from netquarry.analyze.topology import large_enough
from netquarry.formats.patterns import read_patterns
from netquarry.formats.stored import load_model
from netquarry.formats.table_writer import write_table
from netquarry.model.columns import make_table, name_column
from netquarry.model.gene_sets import GeneSets
from netquarry.study.job import Job


def summarize(job: Job) -> None:
    patterns = read_patterns(job.path("patterns"), only_genes=True)
    gene_sets = load_model(GeneSets, job.path("gene_sets"))
    sizes = {**patterns.columns, "n_genes": patterns.members.sizes}
    analysed = large_enough(sizes, job.settings["least_sizes"])
    found = summarize_enrichment(
        patterns,
        gene_sets,
        load_model(list, job.path("background")),
        alpha=job.settings["alpha"],
        rows=analysed,
        seed=job.settings["seed"],
        threads=job.threads,
    )
    hit = found.best_set >= 0
    best_sets = make_table(
        {
            "pattern": patterns.ids[analysed][hit],
            "gene_set": name_column(found.best_set[hit], gene_sets.names),
            "overlap": found.best_overlap[hit],
            "set_size": found.set_size[found.best_set[hit]].astype(np.int32),
            "p": found.best_p[hit],
            "q": found.best_q[hit],
            "hits": found.hits[hit],
            "hits_corrected": found.hits_corrected[hit],
        }
    )
    write_table(best_sets, job.path("best_sets"))
    sets = {
        "gene_set": gene_sets.names,
        "set_size": found.set_size,
        "patterns": found.set_patterns,
        "patterns_corrected": found.set_patterns_corrected,
    }
    shares = (
        {
            "enriched": hit.mean(),
            "corrected": np.mean(found.hits_corrected > 0),
            "random": found.random_enriched,
            "random_corrected": found.random_enriched_corrected,
        }
        if analysed.any()
        else {}
    )
    write_table(make_table(sets), job.path("sets"), metadata={"shares": shares})
