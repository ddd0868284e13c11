"""Search time and search nodes against the minimum support, a line per program."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import nan
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from netquarry.formats.output import StrPath
from netquarry.present.figures import COLOURS, figure, plain_log_ticks

_MARKERS = "osDvPX"
_TIME_OUT: dict[str, Any] = {
    "marker": "^",
    "markerfacecolor": "white",
    "markersize": 5,
    "linestyle": "",
}

Styles = dict[str, dict[str, Any]]  # by label


@dataclass(frozen=True, kw_only=True)
class Timing:
    """One program at one support. After a time-out it has no counts."""

    support: int
    program: str
    label: str
    kind: str
    timed_out: bool
    seconds: float
    patterns: int | None
    nodes: int | None


def draw_algorithms(timings: Sequence[Timing], paths: Iterable[StrPath]) -> None:
    kinds = list(dict.fromkeys(timing.kind for timing in timings))
    styles = _styles(timings[::-1])  # Ours comes last, and takes the first colour.
    with figure(paths, height=3.0) as drawn:
        (panels,) = drawn.subplots(1, len(kinds), squeeze=False)
        for axes, kind in zip(panels, kinds, strict=True):
            _set_scales(axes, timings, "seconds")
            _draw_lines(axes, [each for each in timings if each.kind == kind], styles, "seconds")
            axes.set_title(f"{kind.title()} patterns", pad=14)
        _add_legend(drawn, timings, styles)


def draw_pruning(timings: Sequence[Timing], paths: Iterable[StrPath]) -> None:
    styles = _styles(timings)
    with figure(paths, height=3.0) as drawn:
        for axes, measure in zip(drawn.subplots(1, 2), ("nodes", "seconds"), strict=True):
            _set_scales(axes, timings, measure)
            _draw_lines(axes, timings, styles, measure)
        _add_legend(drawn, timings, styles)


def _styles(timings: Sequence[Timing]) -> Styles:
    labels = dict.fromkeys(timing.label for timing in timings)
    return {
        label: {"color": colour, "marker": marker, "markersize": 4, "linewidth": 1}
        for label, colour, marker in zip(labels, COLOURS, _MARKERS, strict=False)
    }


def _value(timing: Timing, measure: str) -> float:
    """Not a number where a logarithmic axis has nothing to show."""
    return nan if timing.timed_out else getattr(timing, measure) or nan


def _set_scales(axes: Axes, timings: Sequence[Timing], measure: str) -> None:
    supports = sorted({timing.support for timing in timings})
    shown = [value for each in timings if (value := _value(each, measure)) > 0] or [1]
    axes.set(
        xlim=(supports[0] - 0.5, supports[-1] + 0.5),
        ylim=(min(shown) / 2.5, max(shown) * 4),
        xticks=supports[:: -(-len(supports) // 12)],
        xlabel="Minimum support",
        ylabel="Search nodes" if measure == "nodes" else "Search time (s)",
        yscale="log",
    )
    plain_log_ticks(axes.yaxis)


def _draw_lines(axes: Axes, timings: Sequence[Timing], styles: Styles, measure: str) -> None:
    left, right = axes.get_xlim()
    for index, (label, style) in enumerate(styles.items()):
        own = [timing for timing in timings if timing.label == label]
        # A little apart, programs with equal values stay visible.
        shift = 0.009 * (right - left) * (index - (len(styles) - 1) / 2)
        axes.plot(
            [each.support + shift for each in own], [_value(each, measure) for each in own], **style
        )
        # Above the scale, since a time-out has no value on it.
        if stopped := [each.support + 2 * shift for each in own if each.timed_out]:
            above: dict[str, Any] = {"transform": axes.get_xaxis_transform(), "clip_on": False}
            axes.plot(stopped, [1.04] * len(stopped), **above | style | _TIME_OUT)


def _add_legend(drawn: Figure, timings: Sequence[Timing], styles: Styles) -> None:
    if any(timing.timed_out for timing in timings):
        styles = {**styles, "time-out": {"color": "0.3", **_TIME_OUT}}
    handles = [Line2D([], [], label=label, **style) for label, style in styles.items()]
    drawn.legend(handles=handles, loc="outside lower center", ncols=4)
