"""The searches of `cohesive` and `frequent` studies, and the tables that count their results."""

from typing import Any

from netquarry.study.methods.support import SupportPlan
from netquarry.study.plan import Plan, Task


def search_inputs(plan: Plan, threshold: str) -> dict[str, str]:
    inputs = {"graph": plan.graph(threshold)}
    return inputs | ({"attributes": plan.attributes} if plan.attributes else {})


def mine(plan: SupportPlan, threshold: str) -> Task:
    options = {**plan.mining_options, **plan.threshold(threshold).columns}
    return Task(f"mining.{plan.method}", search_inputs(plan, threshold), options)


def mine_shard(plan: SupportPlan, threshold: str, shard: str) -> Task:
    whole = mine(plan, threshold)
    part: dict[str, Any] = {"shard": [int(number) for number in shard.split("-of-")]}
    return Task(whole.step, whole.inputs, {**whole.settings, **part})


def merge_shards(plan: SupportPlan, threshold: str) -> Task:
    n_shards = plan.settings["shards"]
    names = (f"shards/{threshold}/{n}-of-{n_shards}.parquet" for n in range(1, n_shards + 1))
    return Task("mining.merge", {"shards": [plan.work(name) for name in names]})


def summary(plan: Plan) -> Task:
    return Task(
        "summary.patterns_by_support",
        {"patterns": [plan.patterns(threshold.key) for threshold in plan.thresholds]},
        {"rows": [t.columns for t in plan.thresholds], "least_sizes": plan.least_sizes},
    )
