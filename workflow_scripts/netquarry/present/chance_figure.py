"""The largest real pattern at each support, against those of the permutations."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from matplotlib.ticker import LogLocator, MaxNLocator

from netquarry.formats.output import StrPath
from netquarry.present.figures import BLUE, GREY, RED, figure, plain_log_ticks, say


def draw_chance_sizes(
    rows: Sequence[Mapping[str, Any]], paths: Iterable[StrPath], *, unit: str, alpha: float
) -> None:
    def column(name: str) -> list[Any]:
        return [row[name] for row in rows]

    with figure(paths, height=2.8, width=5) as drawn:
        axes = drawn.subplots()
        if not any(column("largest") + column("chance_max")):
            say(axes, "No patterns")
            return
        supports, medians = column("support"), column("chance_median")
        axes.plot(supports, column("largest"), "o-", color=BLUE, markersize=4, label="Real data")
        if None not in (least := column("least_significant")):
            label = f"Least with p ≤ {alpha:g}"
            axes.plot(supports, least, "_--", color=RED, linewidth=1, label=label)
        reach = [
            [row["chance_median"] - row["chance_min"] for row in rows],
            [row["chance_max"] - row["chance_median"] for row in rows],
        ]
        label = "Permutations: median and range"
        axes.errorbar(supports, medians, reach, fmt="s", color=GREY, markersize=3, label=label)
        axes.set(xlabel="Support", ylabel=f"{unit.title()} in the largest pattern", yscale="log")
        axes.set_ylim(bottom=0.8)
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 3)))
        plain_log_ticks(axes.yaxis)
        drawn.legend(loc="outside upper center", ncols=3)
