"""A search for motifs per support, two checks of each search, and their summary."""

from typing import Any

from netquarry.study.inputs import resolve
from netquarry.study.methods.motifs import DERIVED
from netquarry.study.plan import Plan, Task
from netquarry.study.stages.prepare import gene_names, reading

_SEARCH_KEYS = (
    *("max_edges", "max_vertices", "max_patterns", "edge_labels", "undirected", "wildcard"),
    *("alpha", "correction"),
)


def network(plan: Plan) -> Task:
    source = resolve(plan, plan.settings["network"], "network")
    return reading(plan, "motifs.network", source, labels=plan.settings.get("edge_labels", False))


def mine(plan: Plan, threshold: str) -> Task:
    inputs, settings = _search(plan, threshold)
    if plan.settings["correction"] == "permutation":
        settings |= plan.pick("permutations", "seed")
    return Task("motifs.mine", inputs, settings | plan.pick("all"))


def check(plan: Plan, threshold: str) -> Task:
    inputs, settings = _search(plan, threshold)
    inputs["patterns"] = plan.patterns(threshold)
    return Task("motifs.check", inputs, settings | plan.pick("permutations", "seed"))


def summary(plan: Plan) -> Task:
    keys = [threshold.key for threshold in plan.thresholds]
    inputs = {"patterns": [plan.patterns(key) for key in keys]}
    if plan.settings["checks"]:
        inputs["checks"] = [plan.work(f"checks/{key}.parquet") for key in keys]
    return Task("motif_summary.summarize", inputs, plan.pick("top_motifs"))


def _search(plan: Plan, threshold: str) -> tuple[dict[str, Any], dict[str, Any]]:
    inputs: dict[str, Any] = {"graph": plan.graph(threshold), **gene_names(plan)}
    for role, spec in plan.pick("selected", "labels").items():
        inputs[role] = resolve(plan, spec, role).path
    if "background" in plan.settings:
        inputs["background"] = plan.background(threshold)
    support = plan.threshold(threshold).columns["min_support"]
    return inputs, {
        **plan.pick(*_SEARCH_KEYS),
        "min_support": None if support == DERIVED else support,
    }
