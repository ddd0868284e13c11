"""The `runtime` section: the papers' programs and ours, timed on a study's own data."""

from typing import Any

from netquarry.core.search import PRUNING_RULES
from netquarry.study.methods.support import SupportPlan, support_thresholds
from netquarry.study.plan import Plan, Product, Task, Threshold
from netquarry.study.stages.mining import search_inputs

# The algorithms that each paper times, by kind of pattern.
_ALGORITHMS: dict[str, dict[str, tuple[str, ...]]] = {
    "cohesive": {"maximal": ("rssp", "csminer", "auto"), "closed": ("csminer", "auto")},
    "frequent": {"all": ("mule", "rasma", "auto"), "maximal": ("mule", "rasma", "auto")},
}
_PRUNED = {"cohesive": ("csminer", "closed"), "frequent": ("rasma", "maximal")}
_LABELS = {
    "auto": "netquarry",
    "csminer": "CSMiner",
    "rssp": "RSSP",
    "rasma": "RASMA",
    "mule": "MULE",
}


def products(plan: Plan) -> list[Product]:
    if "runtime" not in plan.settings:
        return []
    if "tolerance" in plan.settings:
        raise plan.fault(
            "`runtime` times the papers' algorithms, which take no `tolerance`",
            "Leave out one of the two.",
        )
    runtime = plan.settings["runtime"]
    runs = "one run" if runtime["repeats"] == 1 else f"the median of {runtime['repeats']} runs"
    how = (
        f"Seconds of search on one thread: {runs}, with a time-out after "
        f"{runtime['timeout_seconds']:g} s. The papers' algorithms are our implementations."
    )
    titles = {
        "algorithms": "Run time by algorithm",
        "pruning": f"The pruning rules of {_LABELS[_PRUNED[plan.method][0]]}",
    }
    every_run = "CPU time, wall time and memory are those of the whole process."
    return [
        product
        for name in runtime["compare"]
        for product in (
            Product("table", f"runtime-{name}", titles[name], how),
            Product("figure", f"runtime-{name}", titles[name], how),
            Product("table", f"runtime-{name}-runs", f"{titles[name]}: every run", every_run),
        )
    ]


def time_searches(plan: SupportPlan, compared: str, threshold: str) -> Task:
    runtime, options = plan.settings["runtime"], plan.mining_options
    (support,) = (each.columns for each in _thresholds(plan) if each.key == threshold)
    # Options that only select among the patterns would let some programs do less of the work.
    problem: dict[str, Any] = {
        key: options[key] for key in ("threshold", "direction", "max_patterns") if key in options
    }
    settings = {
        "method": plan.method,
        "options": {**problem, **support},
        "programs": _programs(plan.method, compared),
        "repeats": int(runtime["repeats"]),
        "timeout_seconds": runtime["timeout_seconds"],
    }
    return Task("runtime.time_searches", search_inputs(plan, threshold), settings)


def runtime_tables(plan: SupportPlan, compared: str) -> Task:
    runs = [plan.work(f"runtime/{compared}/{each.key}.json") for each in _thresholds(plan)]
    return Task(f"runtime_tables.{compared}", {"runs": runs})


def _thresholds(plan: Plan) -> list[Threshold]:
    supports = plan.settings["runtime"].get("min_support", plan.settings["min_support"])
    return support_thresholds(supports)


def _programs(method: str, compared: str) -> list[dict[str, Any]]:
    """Each has a `name` for columns, a `label` for figures, and the `options` of its search."""
    if compared == "algorithms":
        return [
            {
                "name": f"{algorithm}_{kind}",
                "label": _LABELS[algorithm],
                "options": {"algorithm": algorithm, "kind": kind},
            }
            for kind, algorithms in _ALGORITHMS[method].items()
            for algorithm in algorithms
        ]
    algorithm, kind = _PRUNED[method]
    rules = list(PRUNING_RULES[algorithm])
    switched_off = {
        "all rules": [],
        **{f"without {rule}": [rule] for rule in rules},
        "no rules": rules,
    }
    return [
        {
            "name": label.replace(" ", "_").replace("-", "_"),
            "label": label,
            "options": {"algorithm": algorithm, "kind": kind, "no_pruning": off},
        }
        for label, off in switched_off.items()
    ]
