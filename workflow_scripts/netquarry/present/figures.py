"""The look that all figures share, and saving them."""

import textwrap
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from netquarry.formats.output import StrPath, replacing

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, RED = "#0072B2", "#D55E00"
COLOURS = (BLUE, "#E69F00", "#009E73", "#CC79A7", "#56B4E9", RED, "#F0E442")
GREY = "#8A8F98"
PAGE_WIDTH = 7.0  # inches: two columns of a journal

_STYLE: Any = {
    "font.size": 8,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(color=COLOURS),
    "legend.frameon": False,
    "text.parse_math": False,  # A gene named $x$ is not a formula.
    "svg.fonttype": "none",
    "svg.hashsalt": "netquarry",  # With no date either, the same figure gives the same bytes.
    "pdf.fonttype": 42,
    "savefig.dpi": 200,
}
_NO_DATE = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}


@contextmanager
def figure(
    paths: Iterable[StrPath], *, height: float, width: float = PAGE_WIDTH, arrange: bool = True
) -> Iterator[Figure]:
    """Yield a figure, in inches, and save it to each of `paths` in the format of its ending.

    Formulas are off, so label a logarithmic axis with ``plain_log_ticks``.
    """
    with mpl.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        drawn = Figure(figsize=(width, height), layout="constrained" if arrange else None)
        FigureCanvasAgg(drawn)
        yield drawn
        for path in paths:
            ending = Path(path).suffix[1:].lower()
            with replacing(path) as temporary:
                drawn.savefig(temporary, format=ending, metadata=_NO_DATE.get(ending))


def plain_log_ticks(axis: mpl.axis.Axis) -> None:
    axis.set_major_formatter(lambda value, _: f"{value:,.0f}" if value >= 1 else f"{value:g}")
    axis.set_minor_formatter(mpl.ticker.NullFormatter())


def say(axes: Axes, message: str) -> None:
    """Fill `axes` with a message, where there is nothing to draw."""
    axes.set_axis_off()
    axes.text(0.5, 0.5, message, ha="center", va="center", transform=axes.transAxes, color="0.3")


def shorten(text: str, width: int) -> str:
    return text if len(text) <= width else text[: width - 1] + "…"


def wrap(text: str, width: int, lines: int) -> str:
    return "\n".join(textwrap.wrap(text, width, max_lines=lines, placeholder=" …"))
