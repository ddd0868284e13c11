"""One pattern's network, above a dot plot of its best gene sets."""

from collections.abc import Collection, Iterable, Sequence
from typing import TYPE_CHECKING

from matplotlib.axes import Axes
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator

from netquarry.formats.output import StrPath
from netquarry.model.arrays import Indices
from netquarry.present.drawing import MAX_DRAWN_GENES, draw_module
from netquarry.present.figures import figure, say, shorten, wrap

if TYPE_CHECKING:
    import pandas as pd

N_DOTS = 8
_DOTS_HEIGHT, _TITLE_HEIGHT = 2.3, 0.75  # inches


def draw_enriched_pattern(
    paths: Iterable[StrPath],
    *,
    title: str,
    genes: Sequence[str],
    edges: Indices,
    conditions: Sequence[str],
    in_best_set: Collection[str],
    hits: "pd.DataFrame",
) -> None:
    """`hits` holds the pattern's rows of ``enrich``, the best first."""
    network_height = min(5.2, 1.6 + len(genes) / 16)
    height = _TITLE_HEIGHT + network_height + _DOTS_HEIGHT
    with figure(paths, height=height, arrange=False) as drawn:
        network = drawn.add_axes((0.02, _DOTS_HEIGHT / height, 0.96, network_height / height))
        draw_module(network, genes, edges, marked=in_best_set)
        size = f"{len(genes):,} genes, {len(edges):,} edges"
        if len(genes) > MAX_DRAWN_GENES:
            size += f"; {MAX_DRAWN_GENES} genes are drawn"
        notes = [f"{size}. Orange: in {shorten(hits['gene_set'].iloc[0], 60)}."]
        if conditions:
            notes.append(wrap(f"In {len(conditions)}: {', '.join(conditions)}", 115, 2))
        drawn.text(0.02, 1 - 0.08 / height, shorten(title, 90), size=9.5, weight="bold", va="top")
        drawn.text(0.02, 1 - 0.28 / height, "\n".join(notes), size=7.5, color="0.25", va="top")
        _dot_plot(drawn.add_axes((0.47, 0.45 / height, 0.36, 1.65 / height)), hits.head(N_DOTS))


def draw_nothing_enriched(paths: Iterable[StrPath], collection: str) -> None:
    with figure(paths, height=1.2) as drawn:
        say(drawn.subplots(), f"No pattern is enriched in {shorten(collection, 60)}.")


def _dot_plot(axes: Axes, hits: "pd.DataFrame") -> None:
    import gseapy
    import numpy as np

    terms = hits.rename(columns={"overlap": "Genes of the pattern in the set"}).assign(
        # Names that are cut short must stay distinct, or they would share a row.
        Term=[shorten(name, 46) + "\u200b" * n for n, name in enumerate(hits["gene_set"])],
        Overlap=hits["overlap"].astype(str) + "/" + hits["set_size"].astype(str),
        **{"Adjusted P-value": np.maximum(hits["q"], 1e-300)},
    )
    x = "Genes of the pattern in the set"
    gseapy.dotplot(terms.iloc[::-1], x=x, ax=axes, cutoff=1, top_term=N_DOTS, size=2.6)
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True, min_n_ticks=1))
    axes.margins(y=0.12)
    for part in (axes, *axes.child_axes, *axes.figure.axes[2:]):
        part.tick_params(labelsize=7)
        for text in part.findobj(Text):
            text.set(size=7, weight="normal")
            if text.get_text().startswith("$\\log"):
                text.set_text("-log10 q")
