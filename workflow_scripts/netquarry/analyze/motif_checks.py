"""Whether significant motifs stand under the permutation correction and another background."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Any

import numpy as np

from netquarry.mine.motif_inputs import read_selection
from netquarry.mine.motifs import motifs
from netquarry.model.arrays import Flags
from netquarry.model.errors import LimitError
from netquarry.model.network import EdgeList
from netquarry.model.patterns import Patterns

log = logging.getLogger(__name__)

ALL_GENES, REGULATORS, GIVEN = "all genes", "the regulators", "the background"


@dataclass(frozen=True)
class Checks:
    holds: dict[str, Flags]  # per check that ran, and per motif: whether it is significant there
    by_permutation: int | None  # significant motifs
    background: dict[str, Any]  # a row that compares the two populations


def check_motifs(
    found: Patterns,
    network: EdgeList,
    selected: Sequence[str],
    *,
    background: Sequence[str] | None,
    **options: Any,
) -> Checks:
    """Search again. `options` are those that gave `found`, less `all`."""
    options |= {"min_support": found.settings["min_support"]}
    is_selected, _ = read_selection(network.genes, selected, None)
    holds: dict[str, Flags] = {}
    permuted: Patterns | None = found
    if found.settings["correction"] != "permutation":
        permuting = {**options, "background": background, "correction": "permutation"}
        permuted = _search(network, is_selected, permuting)
    if permuted is not None:
        holds["by_permutation"] = _significant_in(permuted, found)

    row = {"population": GIVEN if background else ALL_GENES, **_counts(found)}
    name, other = _against_other_population(found, network, is_selected, background, options)
    if other is None:
        row["conclusion"] = "Not compared with another population."
    else:
        holds["in_other_population"] = _significant_in(other, found)
        kept = int((holds["in_other_population"] & _significant_in(found, found)).sum())
        row |= {"other_population": name}
        row |= {f"other_{column}": count for column, count in _counts(other).items()}
        row |= {"significant_in_both": kept}
        row["changed"] = _loses_best(found, other) or _loses_best(other, found)
        row["conclusion"] = _conclude(row)
        log.log(logging.WARNING if row["changed"] else logging.INFO, "%s", row["conclusion"])
    return Checks(holds, None if permuted is None else permuted.settings["significant"], row)


def _against_other_population(
    found: Patterns,
    network: EdgeList,
    is_selected: Flags,
    background: Sequence[str] | None,
    options: dict[str, Any],
) -> tuple[str, Patterns | None]:
    if background:
        return ALL_GENES, _search(network, is_selected, options)
    regulates = np.bincount(network.ends[:, 0], minlength=len(network.genes)) > 0
    both = is_selected & regulates
    if not found.settings["directed"] or regulates.all() or 2 * both.sum() <= is_selected.sum():
        return REGULATORS, None
    support = min(options["min_support"], int(both.sum()))
    among = {**options, "background": compress(network.genes, regulates), "min_support": support}
    return REGULATORS, _search(network, both, among)


def _search(network: EdgeList, is_selected: Flags, options: dict[str, Any]) -> Patterns | None:
    try:
        return motifs(network, compress(network.genes, is_selected), **options)
    except LimitError as error:
        log.warning("a check is left out: %s", error)
        return None


def _significant_in(other: Patterns, found: Patterns) -> Flags:
    significant = set(other.ids[: other.settings["significant"]])
    return np.array([motif in significant for motif in found.ids], dtype=bool)


def _counts(found: Patterns) -> dict[str, int]:
    names = {"genes": "population", "selected": "n_selected", "significant": "significant"}
    return {column: found.settings[name] for column, name in names.items()}


def _loses_best(found: Patterns, other: Patterns) -> bool:
    """Whether `found` has a significant motif, and its best is not significant in `other`."""
    return found.settings["significant"] > 0 and not _significant_in(other, found)[0]


def _conclude(row: dict[str, Any]) -> str:
    own, other, both = row["significant"], row["other_significant"], row["significant_in_both"]
    verdict = "changes" if row["changed"] else "does not change"
    return (
        f"The background {verdict} the conclusion. Significant motifs: {own:,} against "
        f"{row['population']}, {other:,} against {row['other_population']} "
        f"({row['other_genes']:,} genes), {both:,} against both."
    )
