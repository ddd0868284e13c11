"""The record of what a study was made from."""

from netquarry.study.plan import Input, Plan, Product, Task
from netquarry.study.stages.prepare import shared_inputs


def products(plan: Plan) -> list[Product]:
    _all_inputs(plan)  # A missing file stops the run here, before any job.
    return [Product("file", "provenance.json")]


def provenance(plan: Plan) -> Task:
    inputs = _all_inputs(plan)
    return Task(
        "provenance.record",
        {"inputs": [source.path for _, source in inputs]},
        {
            "parameters": plan.settings,
            "inputs": [{"role": role, **source.origin} for role, source in inputs],
        },
    )


def _all_inputs(plan: Plan) -> list[tuple[str, Input]]:
    roles = {**plan.inputs(), **shared_inputs(plan)}
    return [(role, source) for role, sources in roles.items() for source in sources]
