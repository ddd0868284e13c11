"""Permutations in chunks, shared by all of a study's thresholds, and the p-values from them."""

from typing import Any

from netquarry.study.methods.support import SupportPlan
from netquarry.study.plan import Plan, Product, Task
from netquarry.study.stages.mining import search_inputs

# For `significance: true`. The schema gives the same to a mapping.
DEFAULTS = {"permutations": 1000, "per_job": 250}
_SHAPING_THE_NULL = ("threshold", "direction", "tolerance", "kind", "min_density", "min_degree")


def products(plan: Plan) -> list[Product]:
    if not plan.settings.get("significance"):
        return []
    alpha, n_permutations = plan.settings["alpha"], _settings(plan)["permutations"]
    size = "genes" if plan.method == "cohesive" else "edges"
    return [
        *(Product("file", f"significance/{t.key}.parquet") for t in plan.thresholds),
        Product(
            "table",
            "significance",
            "Patterns beyond chance",
            f"Patterns with a family-wise p ≤ {alpha}, from {n_permutations:,} permutations. The "
            "level holds over all patterns and all of the study's thresholds together.",
        ),
        Product(
            "table",
            "chance-sizes",
            "Sizes that chance reaches",
            f"The {size} of the largest pattern with at least each support, in the real data and "
            f"in the permutations, and the least size with a family-wise p ≤ {alpha}.",
        ),
        Product(
            "figure",
            "chance-sizes",
            "Real patterns against chance",
            "Where the real data lie on or above the dashed line, some pattern is significant.",
        ),
    ]


def permute(plan: SupportPlan, numbers: str) -> Task:
    loosest = plan.thresholds[0]
    first, last = map(int, numbers.split("-"))
    mining = {key: value for key, value in plan.mining_options.items() if key in _SHAPING_THE_NULL}
    settings = {"mining": {**mining, **loosest.columns}, "first": first, "last": last}
    inputs = search_inputs(plan, loosest.key)
    return Task("permutations.permute", inputs, {**settings, **plan.pick("seed")})


def p_values(plan: Plan, threshold: str) -> Task:
    inputs: dict[str, Any] = {"patterns": plan.patterns(threshold), "chunks": _chunks(plan)}
    return Task("significance.test_patterns", inputs)


def summary(plan: Plan) -> Task:
    tested = [str(plan.significance(threshold.key)) for threshold in plan.thresholds]
    return Task(
        "significance_summary.summarize",
        {"p_values": tested, "chunks": _chunks(plan)},
        {"rows": [threshold.columns for threshold in plan.thresholds], **plan.pick("alpha")},
    )


def _settings(plan: Plan) -> dict[str, int]:
    given = plan.settings["significance"]
    return {key: int(value) for key, value in (DEFAULTS if given is True else given).items()}


def _chunks(plan: Plan) -> list[str]:
    """Named by their permutations, so that asking for more keeps the full ones."""
    total, per_job = _settings(plan)["permutations"], _settings(plan)["per_job"]
    return [
        plan.work(f"permutations/{first}-{min(first + per_job - 1, total)}.parquet")
        for first in range(1, total + 1, per_job)
    ]
