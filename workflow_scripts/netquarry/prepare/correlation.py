"""Correlations between blocks of genes, by matrix products, over the samples that a pair shares."""

import threading
from dataclasses import dataclass

import numpy as np

from netquarry.model.arrays import Counts, Flags, Floats

GENES_PER_BLOCK = 512
# r is rounded, so that a pair exactly on the threshold passes it.
DECIMALS = 12
_ROUNDING = 10.0**-DECIMALS
# A variance that is under this share of the sum of squares it came from has lost too many digits.
_LEAST_SHARE = 1e-3
_VALUES_AT_ONCE = 200_000


@dataclass(frozen=True, eq=False)
class Block:
    rows: Counts  # of the expression table
    scaled: Floats  # near 0 and within 1, and 0 where a value is missing
    present: Flags
    unit: Floats  # per gene: what was scaled to 1
    complete: bool


class Correlator:
    """Holds the genes that vary, in blocks. Threads may share it."""

    def __init__(self, values: Floats, *, ranked: bool, min_samples: int) -> None:
        self._values, self._ranked, self._min_samples = values, ranked, min_samples
        self.stop = threading.Event()
        counts = (~np.isnan(values)).sum(axis=1)
        varies = np.fmax.reduce(values, axis=1) > np.fmin.reduce(values, axis=1)
        usable = np.flatnonzero(varies & (counts >= min_samples))
        self.n_genes = len(usable)
        # A pair of complete blocks takes one product and any other six, so keep them apart.
        complete = counts[usable] == values.shape[1]
        self.blocks = [
            self._block(rows[start : start + GENES_PER_BLOCK])
            for rows in (usable[complete], usable[~complete])
            for start in range(0, len(rows), GENES_PER_BLOCK)
        ]

    def strong_pairs(
        self, first: Block, second: Block, *, floor: float, positive_only: bool
    ) -> tuple[Counts, Counts, Floats]:
        """The two rows and r of each pair at or over `floor`. Of no use once `stop` is set."""
        if first.complete and second.complete:
            r, doubtful = first.scaled @ second.scaled.T, None
        else:
            r, doubtful = self._with_gaps(first, second, floor)
        wanted = np.abs(r) >= floor - _ROUNDING
        if doubtful is not None:
            wanted |= doubtful
        left, right = np.nonzero(np.triu(wanted, 1) if first is second else wanted)
        r, rows_a, rows_b = r[left, right], first.rows[left], second.rows[right]
        if doubtful is not None:
            again = doubtful[left, right]
            r[again] = self._pair_by_pair(rows_a[again], rows_b[again])
        r = r.round(DECIMALS).clip(-1, 1)
        kept = (r if positive_only else np.abs(r)) >= max(floor, _ROUNDING)
        return rows_a[kept], rows_b[kept], r[kept]

    def _block(self, rows: Counts) -> Block:
        values = self._values[rows]
        present = ~np.isnan(values)
        if self._ranked:
            values = _ranks(values, present)
        scaled, unit = _shift_and_scale(values, present)
        complete = bool(present.all())
        if complete:
            centred = scaled - scaled.mean(axis=1, keepdims=True)
            length = np.linalg.norm(centred, axis=1)
            scaled, unit = centred / length[:, None], unit * length
        return Block(rows, scaled, present, unit, complete)

    def _with_gaps(self, first: Block, second: Block, floor: float) -> tuple[Floats, Flags]:
        """r, which is 0 where a pair has none, and the pairs whose r the products leave open."""
        x, y = first.scaled, second.scaled
        has_x, has_y = first.present.astype(np.float64), second.present.astype(np.float64)
        n = has_x @ has_y.T
        sum_x, sum_y = x @ has_y.T, has_x @ y.T
        squares_x, squares_y = (x * x) @ has_y.T, has_x @ (y * y).T
        with np.errstate(divide="ignore", invalid="ignore"):
            spread_x, spread_y = squares_x - sum_x**2 / n, squares_y - sum_y**2 / n
            r = (x @ y.T - sum_x * sum_y / n) / (np.sqrt(spread_x) * np.sqrt(spread_y))
            doubtful = (spread_x < _LEAST_SHARE * squares_x) | (spread_y < _LEAST_SHARE * squares_y)
            if self._ranked:
                turn = _largest_turn(first, n, spread_x) + _largest_turn(second, n.T, spread_y.T).T
                # Ranking anew can turn the two genes towards each other by at most this angle.
                reach = np.arccos(np.abs(r).clip(max=1)) - turn
                doubtful |= (turn > 0) & (reach <= np.arccos(floor - _ROUNDING))
        defined = (n >= self._min_samples) & (squares_x > 0) & (squares_y > 0)
        return np.where(defined, r, 0), doubtful & defined

    def _pair_by_pair(self, rows_a: Counts, rows_b: Counts) -> Floats:
        r = np.zeros(len(rows_a))
        step = max(1, _VALUES_AT_ONCE // self._values.shape[1])
        for start in range(0, len(r), step):
            if self.stop.is_set():
                break
            part = slice(start, start + step)
            x, y = self._values[rows_a[part]], self._values[rows_b[part]]
            shared = ~(np.isnan(x) | np.isnan(y))
            x, y = self._centre(x, shared), self._centre(y, shared)
            lengths = np.sqrt(np.vecdot(x, x) * np.vecdot(y, y))
            np.divide(np.vecdot(x, y), lengths, out=r[part], where=lengths > 0)
        return r

    def _centre(self, values: Floats, present: Flags) -> Floats:
        if self._ranked:
            values = _ranks(values, present)
        else:
            values, _ = _shift_and_scale(values, present)
        return np.where(present, values - values.mean(axis=1, where=present, keepdims=True), 0)


def _ranks(values: Floats, present: Flags) -> Floats:
    from scipy.stats import rankdata

    return rankdata(np.where(present, values, np.inf), axis=1)


def _shift_and_scale(values: Floats, present: Flags) -> tuple[Floats, Floats]:
    """Subtract the median: no outlier moves it, and a mostly constant gene becomes exactly 0."""
    ordered = np.sort(np.where(present, values, np.inf), axis=1)
    median = np.take_along_axis(ordered, present.sum(axis=1, keepdims=True) // 2, axis=1)
    shifted = np.where(present, values - median, 0)
    unit = np.abs(shifted).max(axis=1)
    unit[unit == 0] = 1
    return shifted / unit[:, None], unit


def _largest_turn(block: Block, n_shared: Floats, spread: Floats) -> Floats:
    """Bound the angle between a gene's own ranks and its ranks within the shared samples.

    Dropping d samples lowers each rank by 0 to d, so the change has a deviation of at most d / 2.
    """
    dropped = block.present.sum(axis=1, keepdims=True) - n_shared
    sine = dropped / 2 / (np.sqrt(spread / n_shared) * block.unit[:, None])
    return np.where(sine < 1, np.arcsin(sine), np.pi)
