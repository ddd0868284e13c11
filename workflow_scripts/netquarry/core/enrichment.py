"""Batches of hypergeometric tests."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from netquarry.core._native import ffi, lib
from netquarry.core.calls import borrowed_array, call, pointer, thread_count
from netquarry.model.arrays import Counts, Indices, Ragged

_TASK = "testing gene sets"
_HIT = np.dtype([("p", "f8"), ("q", "f8"), ("set", "i4"), ("overlap", "i4")])


@dataclass(frozen=True, eq=False)
class SetTests:
    """Patterns to hold against gene sets. A hit is a pair with ``p <= alpha``."""

    patterns: Ragged
    in_background: Indices  # per gene of the patterns: its position in the background, or -1
    sets: Ragged  # positions in the background
    n_background: int
    alpha: float
    threads: int | None

    def summarize(self, rows: Counts, *, best_q: bool = True) -> dict[str, NDArray[Any]]:
        """The arrays of ``nq_enrichment_summary_t`` for the patterns at `rows`."""
        counts = ("size", "best_set", "best_overlap", "hits", "hits_corrected")
        arrays: dict[str, NDArray[Any]] = {name: np.empty(len(rows), np.int32) for name in counts}
        for name in ("best_p", "best_q") if best_q else ("best_p",):
            arrays[name] = np.empty(len(rows))
        for name in ("set_patterns", "set_patterns_corrected"):
            arrays[name] = np.empty(len(self.sets), np.int64)
        outputs = {name: pointer(array, array.dtype) for name, array in arrays.items()}
        summary = ffi.new("nq_enrichment_summary_t *", outputs)
        self._run(lib.nq_enrichment_summarize, rows, summary)
        return arrays

    def list_hits(self, rows: Counts) -> tuple[Indices, NDArray[np.void]]:
        """How many hits each of `rows` has, and records of their p, q, set and overlap."""
        counts = np.empty(len(rows), np.int32)
        hits = ffi.gc(ffi.new("nq_hit_t **"), lambda held: lib.nq_hits_destroy(held[0]))
        self._run(lib.nq_enrichment_list, rows, pointer(counts, np.int32), hits)
        return counts, borrowed_array(hits, hits[0], int(counts.sum()), _HIT)

    def _run(self, function: Any, rows: Counts, *outputs: Any) -> None:
        fields = {
            "n_background": self.n_background,
            "n_sets": len(self.sets),
            "set_offsets": pointer(self.sets.offsets, np.int64),
            "set_members": pointer(self.sets.members, np.int32),
            "n_genes": len(self.in_background),
            "in_background": pointer(self.in_background, np.int32),
            "n_patterns": len(rows),
            "starts": pointer(self.patterns.offsets[rows], np.int64),
            "ends": pointer(self.patterns.offsets[rows + 1], np.int64),
            "members": pointer(self.patterns.members, np.int32),
            "alpha": self.alpha,
            "n_threads": thread_count(self.threads),
        }
        task = ffi.new("nq_enrichment_t *", fields)
        call(lambda control: function(task, *outputs, control), task=_TASK)


def draw_subsets(n_items: int, sizes: Indices, *, seed: int) -> Ragged:
    """A random subset of ``range(n_items)`` for each of `sizes`."""
    members = np.empty(int(sizes.sum()), np.int32)
    arguments = (len(sizes), pointer(sizes, np.int32), seed % 2**64, pointer(members, np.int32))
    call(lambda _: lib.nq_draw_subsets(n_items, *arguments), task="drawing random gene sets")
    return Ragged.from_sizes(sizes, members)
