"""How well predicted complexes match known ones, by the scores of Nepusz et al. (2012)."""

import logging
import math
from collections import Counter
from collections.abc import Sequence
from os import PathLike
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from netquarry.formats.gene_sets import read_complexes
from netquarry.formats.networks import read_network
from netquarry.formats.output import StrPath
from netquarry.formats.table import Source
from netquarry.model.arrays import Floats, Indices, Ragged
from netquarry.model.errors import InputError
from netquarry.model.gene_sets import GeneSets
from netquarry.model.names import find_names, match_genes, sort_names

if TYPE_CHECKING:
    import pandas as pd

log = logging.getLogger(__name__)

SCORES = ("frac", "acc", "mmr", "sum")
LEAST_GENES, MOST_GENES = 3, 100
# An overlap must pass these to count for frac and for mmr.
FOUND_OVERLAP, MATCHED_OVERLAP = 0.25, 0.2


def score(predicted: Source, reference: Source, network: Source) -> "pd.DataFrame":
    """Score predicted complexes against known ones, as one row: frac, acc, mmr and their sum.

    Parameters
    ----------
    predicted, reference
        Patterns, a pattern table, a file of one complex a line, a CORUM table or lists of genes.
    network
        Where the predictions were made. Each known complex is cut to its genes, and counts if at
        least half of it, and 3 to 100 genes, remain.
    """
    import pandas as pd

    return pd.DataFrame([GoldStandard(reference, read_network(network).genes).score(predicted)])


class GoldStandard:
    """The known complexes that could be found in one network."""

    def __init__(
        self, reference: Source, network_genes: Sequence[str], *, file: StrPath | None = None
    ) -> None:
        file = file or _path(reference)
        self._genes = sorted({gene.upper() for gene in network_genes})
        genes, known = _read_upper_case(reference)
        cut = known.renumber(self._find(genes, "the gold standard", file))
        cut = cut.take(cut.sizes >= np.maximum(LEAST_GENES, known.sizes / 2))
        self._known = _without_repeated(cut.take(cut.sizes <= MOST_GENES), "known")
        if not len(self._known):
            raise InputError(
                f"none of its {len(known):,} complexes has half of its genes, "
                f"and {LEAST_GENES} to {MOST_GENES}, in the network",
                "Give known complexes of the network's organism, one a line.",
                file=file,
            )
        log.info("%d of the %d known complexes could be found", len(self._known), len(known))

    def score(self, predicted: Source) -> dict[str, float]:
        genes, sets = _read_upper_case(predicted)
        sets = _without_repeated(sets, "predicted")
        inside = sets.renumber(self._find(genes, "the predictions", _path(predicted)))
        table = _matrix(self._known, self._genes) @ _matrix(inside, self._genes).T
        if not table.nnz:
            return dict.fromkeys(SCORES, 0.0)
        rows, columns, shared = sparse.find(table)
        overlaps = shared**2 / (self._known.sizes[rows] * sets.sizes[columns])
        frac = len(np.unique(rows[overlaps > FOUND_OVERLAP])) / len(self._known)
        sensitivity = table.max(axis=1).sum() / len(self._known.members)
        precision = table.max(axis=0).sum() / shared.sum()
        acc = math.sqrt(sensitivity * precision)
        strong = overlaps > MATCHED_OVERLAP
        matched = _best_matching(rows[strong], columns[strong], overlaps[strong])
        mmr = matched / len(self._known)
        return dict(zip(SCORES, (frac, acc, mmr, frac + acc + mmr), strict=True))

    def _find(self, genes: list[str], label: str, file: StrPath | None) -> Indices:
        try:
            return match_genes(genes, self._genes, label=label, among_label="the network")
        except InputError as error:
            raise InputError(error.cause, error.remedy, file=file) from None


def count_overlapping_pairs(complexes: GeneSets) -> int:
    matrix = _matrix(complexes.members, complexes.genes)
    return sparse.triu(matrix @ matrix.T, k=1).nnz


def _matrix(sets: Ragged, genes: Sequence[str]) -> sparse.csr_array:
    ones = np.ones(len(sets.members))
    return sparse.csr_array((ones, sets.members, sets.offsets), (len(sets), len(genes)), copy=True)


def _path(source: Source) -> StrPath | None:
    return source if isinstance(source, str | PathLike) else None


def _read_upper_case(source: Source) -> tuple[list[str], Ragged]:
    """The genes that are in some complex, and each complex that has any as a sorted row."""
    complexes = read_complexes(source)
    names = [gene.upper() for gene in complexes.genes]
    genes, _ = sort_names([names[gene] for gene in np.unique(complexes.members.members)])
    members = find_names(names, genes)[complexes.members.members]
    keys = np.unique(complexes.members.rows.astype(np.int64) << 32 | members)
    _, sizes = np.unique(keys >> 32, return_counts=True)
    return genes, Ragged.from_sizes(sizes, keys & 0xFFFFFFFF)


def _without_repeated(sets: Ragged, kind: str) -> Ragged:
    """Drop every copy of a repeated set, as the published scores do."""
    keys = [sets[row].tobytes() for row in range(len(sets))]
    copies = Counter(keys)
    single = np.array([copies[key] == 1 for key in keys], dtype=bool)
    if not single.all():
        level = logging.WARNING if kind == "predicted" else logging.INFO
        log.log(level, "left out %d %s complexes that are not unique", (~single).sum(), kind)
    return sets.take(single)


def _best_matching(rows: Indices, columns: Indices, weights: Floats) -> float:
    """The weight of the heaviest matching."""
    if not len(weights):
        return 0.0
    # The solver matches every row and ignores zeros: so give each a spare column, and add 1 to all.
    n_rows = int(rows.max()) + 1
    offered = sparse.coo_array((weights + 1, (rows, columns)))
    graph = sparse.hstack([offered, sparse.eye_array(n_rows)], format="csr")
    # Whole numbers, because rounding can keep the solver from ending.
    whole = graph.copy()
    whole.data = np.round(graph.data * 2**30)
    chosen = min_weight_full_bipartite_matching(whole, maximize=True)
    return math.fsum(graph[chosen] - 1)
