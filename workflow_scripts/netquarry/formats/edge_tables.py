"""Tables with a row per edge: plain edge lists and STRING's links."""

import logging

import numpy as np

from netquarry.formats import edge_header, gene_columns
from netquarry.formats.files import EmptyInputError
from netquarry.formats.numbers import is_fraction
from netquarry.formats.table import Rows, Table
from netquarry.model.errors import InputError
from netquarry.model.names import sort_names
from netquarry.model.network import EdgeList

log = logging.getLogger(__name__)


def read_edge_table(
    table: Table, *, weights: bool, labels: bool, header: bool | None, min_score: float | None
) -> EdgeList:
    ends = edge_header.find_ends(table)
    label = edge_header.find_labels(table, ends) if labels else None
    weight = None
    if weights or min_score is not None:
        weight = edge_header.find_weights(table, ends, labels=label)
    rows = table.load(
        texts=[*ends] if label is None else [*ends, label],
        numbers=[] if weight is None else [weight],
    )
    rows = gene_columns.without_total(rows, ends[0])
    if header is None:
        scored = any(is_fraction(cell) for cells in table.sample[:1] for cell in cells)
        in_doubt = not table.has_header and weight is None and not scored
        rows = edge_header.without_headers(rows, ends, first_in_doubt=in_doubt)
    for column in ends:
        gene_columns.refuse_blank(rows, column)
    return edges_of_rows(rows, ends, label=label, weights=weights, min_score=min_score)


def edges_of_rows(
    rows: Rows, ends: tuple[int, int], *, label: int | None, weights: bool, min_score: float | None
) -> EdgeList:
    """Make edges of rows whose one column of numbers, if they have any, holds the weights."""
    if min_score is not None:
        rows = _scoring(rows, min_score)
    values = None
    if weights and rows.numbers.shape[1]:
        values = rows.numbers[:, 0]
        _refuse_unless(rows, np.isfinite(values), "is missing or infinite", "Give each a number.")
        _refuse_unless(rows, values >= 0, "is negative", "Use absolute values, or drop the edge.")
    first, second = (rows.names[column] for column in ends)
    genes, positions = sort_names(first.distinct + second.distinct)
    pairs = np.empty((len(rows), 2), dtype=np.int32)
    pairs[:, 0] = positions[first.codes]
    pairs[:, 1] = positions[len(first.distinct) :][second.codes]
    if label is None:
        return EdgeList(genes, pairs, values)
    kinds = rows.names[label]
    names, positions = sort_names(kinds.distinct)
    return EdgeList(genes, pairs, values, positions[kinds.codes], tuple(names))


def _refuse_unless(rows: Rows, good: np.ndarray, fault: str, remedy: str) -> None:
    if not good.all():
        raise rows.error(int(np.argmin(good)), f"the edge's weight {fault}", remedy)


def _scoring(rows: Rows, min_score: float) -> Rows:
    if not len(rows):
        return rows
    if not rows.numbers.shape[1]:
        cause = "has no scores to cut by"
        raise InputError(cause, "Leave out the minimum score.", file=rows.file)
    scores = rows.numbers[:, 0]
    _refuse_unless(rows, ~np.isnan(scores), "is missing", "Give each a number.")
    scale = f"Its scores run from {scores.min():g} to {scores.max():g}"
    if 0 < min_score < 1 and scores.min() >= 100:
        cause = f"a minimum score of {min_score:g} is on another scale than the file"
        raise InputError(cause, f"{scale}: try {1000 * min_score:g}.", file=rows.file)
    kept = rows.take(scores >= min_score)
    if not len(kept):
        raise EmptyInputError(f"no edge scores {min_score:g}", f"{scale}.", file=rows.file)
    log.info("%s: %d of %d rows score %g or more", rows.file, len(kept), len(rows), min_score)
    return kept
