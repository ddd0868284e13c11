"""Drawing the most enriched pattern of each collection."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from netquarry.analyze.enrichment import enrichment_table
from netquarry.analyze.subnetworks import Subnetworks
from netquarry.formats.patterns import read_patterns
from netquarry.formats.stored import load_graph, load_model, load_table
from netquarry.model.columns import numbers_of, to_pandas
from netquarry.model.gene_sets import GeneSets
from netquarry.present.enriched_figure import draw_enriched_pattern, draw_nothing_enriched
from netquarry.study.job import Job
from netquarry.study.plan import FIGURE_FORMATS


def most_enriched(job: Job) -> None:
    patterns_at, graph_at = cache(read_patterns), cache(load_graph)
    for index, collection in enumerate(job.settings["collections"]):
        paths = job.paths("figures")[index * len(FIGURE_FORMATS) :][: len(FIGURE_FORMATS)]
        chosen = next(_most_hit(job, index), None)
        if chosen is None:
            draw_nothing_enriched(paths, collection)
            continue
        level, pattern_id = chosen
        patterns = patterns_at(job.paths("patterns")[level])
        row = patterns.ids.tolist().index(pattern_id)
        gene_sets = load_model(GeneSets, job.paths("gene_sets")[index])
        background = load_model(list, job.paths("backgrounds")[level])
        found = enrichment_table(
            patterns, gene_sets, background, alpha=job.settings["alpha"], rows=[row], threads=1
        )
        hits, genes = to_pandas(found), patterns.genes_of(row)
        best = gene_sets.members[gene_sets.names.index(hits["gene_set"].iloc[0])]
        folded = {gene_sets.genes[gene].casefold() for gene in best}
        draw_enriched_pattern(
            paths,
            title=f"Pattern {pattern_id} at {job.settings['labels'][level]}: "
            f"{len(hits)} {collection} set{'s' * (len(hits) > 1)} enriched, "
            f"{(hits['q'] <= job.settings['alpha']).sum()} after correction",
            genes=genes,
            edges=Subnetworks(patterns, graph_at(job.paths("graphs")[level])).edges_of(row),
            conditions=patterns.conditions_of(row),
            in_best_set={gene for gene in genes if gene.casefold() in folded},
            hits=hits,
        )


def _most_hit(job: Job, collection: int) -> Iterator[tuple[int, Any]]:
    """Each threshold's position and its pattern with the most hits, from the strictest on."""
    files = job.paths("best_sets")[collection :: len(job.settings["collections"])]
    for level, path in reversed(list(enumerate(files))):
        table, _ = load_table(path, ["pattern", "hits", "hits_corrected"])
        if len(table):
            # By uncorrected hits alone, a few well-studied genes that are in many sets would win.
            order = np.lexsort((-numbers_of(table["hits"]), -numbers_of(table["hits_corrected"])))
            yield level, table["pattern"][int(order[0])].as_py()
