"""Gene names to integers, and one input's names to another's."""

import logging
from collections import Counter
from collections.abc import Sequence

import numpy as np

from netquarry.model.arrays import Indices
from netquarry.model.errors import InputError, examples

log = logging.getLogger(__name__)

# Below this share of the shorter list, two inputs are taken to use different naming schemes.
LEAST_SHARED = 0.01


def sort_names(names: Sequence[str]) -> tuple[list[str], Indices]:
    """Return the distinct names in order, and the position of each of `names` among them."""
    distinct = sorted(set(names))
    return distinct, find_names(names, distinct)


def find_names(names: Sequence[str], among: Sequence[str]) -> Indices:
    """Return the position of each of `names` in `among`, or -1."""
    position = {name: index for index, name in enumerate(among)}
    return np.array([position.get(name, -1) for name in names], dtype=np.int32)


def match_genes(
    genes: Sequence[str], among: Sequence[str], *, label: str, among_label: str
) -> Indices:
    """Return the position of each of the distinct `genes` in `among`, or -1, and report on it.

    Names that differ only in letter case match where each side has just one such name.
    The labels name the two inputs in messages, such as "the network".
    """
    positions = find_names(genes, among)
    _match_other_case(genes, among, positions)
    n_shared = int((positions >= 0).sum())
    shorter = min(len(genes), len(among))
    if shorter and n_shared < max(1, LEAST_SHARED * shorter):
        raise InputError(
            f"{label} and {among_label} share {n_shared or 'no'} gene names: "
            f"the first has {examples(genes)} and the second {examples(among)}",
            "Name genes the same way in both, or map them (docs/gene-names.md).",
        )
    log.info("%d of the %d genes of %s are in %s", n_shared, len(genes), label, among_label)
    return positions


def _match_other_case(genes: Sequence[str], among: Sequence[str], positions: Indices) -> None:
    unmatched = np.flatnonzero(positions < 0).tolist()
    if not unmatched:
        return
    folded = [name.casefold() for name in among]
    position = {name: index for index, name in enumerate(folded)}
    near = [index for index in unmatched if genes[index].casefold() in position]
    if not near:
        return
    uses = Counter(folded) + Counter(name.casefold() for name in genes)
    near = [index for index in near if uses[genes[index].casefold()] == 2]
    positions[near] = [position[genes[index].casefold()] for index in near]
    if near:
        shown = examples(genes[index] for index in near)
        log.warning("%d genes match only in another letter case: %s", len(near), shown)
