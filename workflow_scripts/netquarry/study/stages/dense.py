"""The jobs of a `dense` study: one per search, one per network to compare, and one summary."""

from typing import Any

from netquarry.study.methods.dense import DensePlan
from netquarry.study.plan import Task
from netquarry.study.stages.prepare import gene_names, reading


def network(plan: DensePlan, network: str) -> Task:
    return reading(plan, "dense.network", plan.networks[network], **plan.pick("weighted"))


def pieces(plan: DensePlan, threshold: str, weights: str, shard: str) -> Task:
    options = plan.runs[threshold].options
    settings = {
        "options": {key: options[key] for key in options if key not in ("diversity", "top")},
        "weights": weights,
        "shard": [int(number) for number in shard.split("-of-")],
    }
    return Task("dense.pieces", {"graph": plan.graph(threshold)}, settings)


def mine(plan: DensePlan, threshold: str) -> Task:
    options, n_shards = plan.runs[threshold].options, plan.settings["shards"]
    inputs: dict[str, Any] = {"graph": plan.graph(threshold)}
    if options["algorithm"] == "mds-scale" and n_shards > 1:
        for weights in plan.weightings:
            names = [f"{threshold}/{weights}-{n + 1}-of-{n_shards}" for n in range(n_shards)]
            inputs[f"{weights}_shards"] = [plan.work(f"pieces/{name}.parquet") for name in names]
            inputs[f"{weights}_stats"] = [f"{plan.folder}/stats/{name}.json" for name in names]
    return Task("dense.mine", inputs, {"options": options, "weightings": plan.weightings})


def compare(plan: DensePlan, network: str) -> Task:
    keys = [key for key, run in plan.runs.items() if run.network == network]
    peers = plan.peers(network)
    inputs: dict[str, Any] = {
        "graph": plan.network_model(network),
        "variants": [plan.work(f"variants/{key}.npz") for key in keys],
        "searches": [f"{plan.folder}/stats/{key}.json" for key in keys],
        "peers": [peer.file.path for peer in peers],
        "gold_standards": [file.path for file in plan.gold_standards.values()],
        **gene_names(plan),
    }
    settings = {
        "network": plan.networks[network].name,
        "densities": plan.densities,
        "peers": [{"method": peer.name, "weights": peer.weights} for peer in peers],
        "gold_standards": list(plan.gold_standards),
        **plan.pick("piece_size"),
    }
    return Task("dense_comparison.compare", inputs, settings)


def summary(plan: DensePlan) -> Task:
    inputs = {
        "patterns": [plan.patterns(key) for key in plan.runs],
        "searches": [f"{plan.folder}/stats/{key}.json" for key in plan.runs],
        "comparisons": [plan.work(f"comparisons/{network}.json") for network in plan.networks],
    }
    settings = {
        "rows": [threshold.columns for threshold in plan.thresholds],
        "least_sizes": plan.least_sizes,
        "gold_standards": list(plan.gold_standards),
    }
    return Task("dense_summary.summarize", inputs, settings)
