"""The record of what a study was made from."""

from netquarry.study.plan import Plan, Task
from netquarry.study.stages.prepare import all_inputs


def provenance(plan: Plan) -> Task:
    inputs = all_inputs(plan)
    return Task(
        "provenance.record",
        {"inputs": [source.path for _, source in inputs]},
        {
            "parameters": plan.settings,
            "inputs": [{"role": role, **source.origin} for role, source in inputs],
        },
    )
