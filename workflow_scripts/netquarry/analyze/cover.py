"""A greedy cover of many near-duplicate patterns by a few that overlap little."""

from dataclasses import dataclass

import numpy as np

from netquarry.model.arrays import Counts, Flags, Floats, Masks, Ragged, count_bits, pack_masks
from netquarry.model.patterns import Patterns

_SMALLEST_P = 1e-300


@dataclass(frozen=True)
class Cover:
    """The chosen patterns, best first."""

    rows: Counts
    stands_for: Counts  # candidates, itself among them
    new_pairs: Counts  # gene-condition pairs that no earlier choice holds
    n_pairs: int  # distinct pairs over all candidates


def compactness(patterns: Patterns) -> Floats:
    """support x ln(1 + edges) x density^(1/4); for motifs, -log10 p.

    Counting pairs would put first the giant components of one or two conditions. Here size
    counts only by its logarithm, and the density of a giant takes even that back.
    """
    columns = patterns.columns
    if patterns.method == "motifs":
        return -np.log10(np.maximum(columns["p"], _SMALLEST_P))
    sizes = patterns.members.sizes
    n_edges = columns.get("n_edges", sizes - 1).astype(np.float64)
    density = columns.get("density", 2 * n_edges / np.maximum(sizes * (sizes - 1), 1))
    return count_bits(_condition_masks(patterns)) * np.log1p(n_edges) * density**0.25


def pair_counts(patterns: Patterns) -> Floats:
    return (count_bits(_condition_masks(patterns)) * patterns.members.sizes).astype(np.float64)


def cover(
    patterns: Patterns, scores: Floats, candidates: Flags, *, top: int, overlap: float
) -> Cover:
    """Choose up to `top` of the `candidates`, none of which may be empty.

    Each round takes the highest score x share of pairs not yet covered. The choice then stands
    for every candidate that has a condition of its own and `overlap` of the genes of the smaller
    of the two, and these drop out.
    """
    rows = np.flatnonzero(candidates)
    members = patterns.members if candidates.all() else patterns.members.take(candidates)
    masks = _condition_masks(patterns)[rows]
    n_pairs = _count_distinct_pairs(members, masks, len(patterns.genes))
    covered = np.zeros((len(patterns.genes), masks.shape[1]), np.uint64)
    sizes = members.sizes
    pairs = sizes * count_bits(masks)
    uncovered = pairs.copy()
    alive = np.ones(len(rows), bool)
    chosen: list[tuple[int, int, int]] = []
    while len(chosen) < top and alive.any():
        best = int(np.argmax(np.where(alive, scores[rows] * (uncovered / pairs), -1)))
        genes, mask = members[best], masks[best]
        inside = np.zeros(len(patterns.genes), bool)
        inside[genes] = True
        hits = np.flatnonzero(inside[members.members])
        shared = np.diff(np.searchsorted(hits, members.offsets))
        alike = shared >= overlap * np.minimum(sizes, len(genes))
        alike &= (masks & mask).any(axis=1)
        chosen.append((rows[best], int((alike & alive).sum()), uncovered[best]))
        alive &= ~alike

        owners = np.repeat(np.flatnonzero(alive), shared[alive])
        met = members.members[hits[np.repeat(alive, shared)]]
        np.subtract.at(uncovered, owners, count_bits(masks[owners] & mask & ~covered[met]))
        covered[genes] |= mask

        # Copying the survivors pays once they hold the lesser part of the members.
        if 2 * sizes[alive].sum() < len(members.members):
            members = members.take(alive)
            rows, masks, sizes = rows[alive], masks[alive], sizes[alive]
            pairs, uncovered, alive = pairs[alive], uncovered[alive], alive[alive]
    picked, stands_for, new_pairs = np.array(chosen, np.int64).reshape(-1, 3).T
    return Cover(picked, stands_for, new_pairs, n_pairs)


def _condition_masks(patterns: Patterns) -> Masks:
    """Patterns without conditions all share one."""
    if patterns.attributes is None:
        return np.ones((len(patterns), 1), np.uint64)
    flags = np.zeros((len(patterns), len(patterns.conditions) + 1), bool)
    flags[patterns.attributes.rows, patterns.attributes.members] = True
    flags[:, -1] = patterns.attributes.sizes == 0
    return pack_masks(flags)


def _count_distinct_pairs(members: Ragged, masks: Masks, n_genes: int) -> int:
    total = 0
    for word in masks.T:
        held = np.zeros(n_genes, np.uint64)
        np.bitwise_or.at(held, members.members, np.repeat(word, members.sizes))
        total += int(np.bitwise_count(held).sum())
    return total
