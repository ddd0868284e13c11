"""The top motifs of a search, as in Figures 3 and 4 of Meysman et al. 2015."""

from collections.abc import Iterable

import numpy as np

from netquarry.formats.output import StrPath
from netquarry.model.arrays import Counts
from netquarry.model.motif import parse_motif
from netquarry.model.patterns import Patterns
from netquarry.present.figures import PAGE_WIDTH, RED, figure, say, wrap
from netquarry.present.motif_drawing import draw_motif, label_shapes

N_COLUMNS = 4
# Inches.
_DRAWING, _CAPTION, _TITLE, _CAUTION = 1.3, 0.45, 0.35, 0.3


def top_rows(found: Patterns, per_size: int) -> Counts:
    """The significant motifs of least p for each number of edges, the smallest motifs first."""
    sizes = found.columns["n_edges"][: found.settings["significant"]]
    best = [np.flatnonzero(sizes == size)[:per_size] for size in np.unique(sizes)]
    return np.concatenate([np.empty(0, np.int64), *best])


def draw_top_motifs(top: Patterns, paths: Iterable[StrPath], *, caution: str = "") -> None:
    """Draw every motif of `top`, starting a new row with each number of edges."""
    motifs, settings = [parse_motif(text) for text in top.ids], top.settings
    cells = _cells(top.columns["n_edges"].tolist())
    heading = _TITLE + _CAUTION * bool(caution)
    height = heading + (cells[-1][0] + 1 if cells else 1) * (_DRAWING + _CAPTION)
    with figure(paths, height=height, arrange=False) as drawn:
        title = (
            f"{settings['significant']:,} of {settings['tested']:,} motifs are significant for "
            f"{settings['n_selected']:,} selected among {settings['population']:,} genes "
            f"(support {settings['min_support']})"
        )
        margin = 0.1 / PAGE_WIDTH
        drawn.text(margin, 1 - 0.1 / height, title, va="top", fontsize=9)
        drawn.text(margin, 1 - 0.3 / height, wrap(caution, 125, 2), va="top", fontsize=7, color=RED)
        if not motifs:
            say(drawn.add_axes((0, 0, 1, 1 - heading / height)), "No motif is significant.")
        shapes = label_shapes(motifs)
        for index, (motif, (row, column)) in enumerate(zip(motifs, cells, strict=True)):
            bottom = height - heading - row * (_DRAWING + _CAPTION) - _DRAWING
            axes = drawn.add_axes(
                (column / N_COLUMNS, bottom / height, 1 / N_COLUMNS, _DRAWING / height)
            )
            draw_motif(axes, motif, shapes=shapes)
            selected, total, p = (top.columns[name][index] for name in ("selected", "total", "p"))
            value = f"= {p:.1e}" if p else "< 1e-300"
            caption = f"p {value}\n{selected:,} of {total:,} roots selected"
            axes.text(0.5, 0, caption, transform=axes.transAxes, ha="center", va="top", fontsize=7)


def _cells(sizes: list[int]) -> list[tuple[int, int]]:
    cells, row, column = [], -1, 0
    for index, size in enumerate(sizes):
        column += 1
        if not index or size != sizes[index - 1] or column == N_COLUMNS:
            row, column = row + 1, 0
        cells.append((row, column))
    return cells
