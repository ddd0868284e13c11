"""The networks of a `frequent` study: given, or built from expression with a job for each."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from netquarry.model.errors import InputError
from netquarry.study.inputs import resolve, resolve_all
from netquarry.study.plan import Input, Plan, Task
from netquarry.study.stages.mining import search_inputs

if TYPE_CHECKING:
    from netquarry.study.methods.frequent import FrequentPlan

_CORRELATION_KEYS = (
    "correlation",
    "correlation_method",
    "positive_only",
    "top_edges",
    "min_samples",
)
_EXPRESSION_KEYS = (*_CORRELATION_KEYS, "samples", "split_by", "genes")


@dataclass(frozen=True)
class SampleGroup:
    """The samples behind one network: all of a table's, or those listed."""

    table: str
    samples: list[str] | None = None


@dataclass(frozen=True)
class Networks:
    """Each mapping is by names in paths."""

    names: dict[str, str]
    inputs: dict[str, list[Input]]
    tables: dict[str, Input] = field(default_factory=dict)
    groups: dict[str, SampleGroup] = field(default_factory=dict)


def plan_networks(plan: Plan) -> Networks:
    from netquarry.formats.networks import network_name

    roles = list(plan.pick("networks", "expression"))
    if len(roles) != 1:
        raise plan.fault("it needs either `networks` or `expression`", "Give one of the two.")
    inputs = {roles[0]: resolve_all(plan, plan.settings[roles[0]], roles[0])}
    names = plan.keyed((network_name(file.path) for file in inputs[roles[0]]), roles[0])
    if "networks" in inputs:
        for key in plan.pick(*_EXPRESSION_KEYS):
            raise plan.fault(f"`{key}` has no effect on ready networks", "Remove it.")
        return Networks(names, inputs)
    for role, spec in plan.pick("samples", "genes").items():
        if "most_variable" not in (spec if isinstance(spec, dict) else ()):
            inputs[role] = [resolve(plan, spec, role)]
    tables = dict(zip(names, inputs["expression"], strict=True))
    groups = [
        (_network_name(plan, names[key], group, len(tables)), SampleGroup(key, samples))
        for key, table in tables.items()
        for group, samples in _split(plan, table, inputs.get("samples")).items()
    ]
    keyed = plan.keyed((name for name, _ in groups), "networks")
    return Networks(keyed, inputs, tables, dict(zip(keyed, (g for _, g in groups), strict=True)))


def _split(plan: Plan, table: Input, sheet: list[Input] | None) -> dict[str, list[str] | None]:
    from netquarry.formats.matrices import read_expression
    from netquarry.formats.samples import read_sample_sheet
    from netquarry.prepare.samples import group_samples

    column = plan.settings.get("split_by")
    if column is None and sheet is None:
        return {"": None}
    if sheet is None and column != "sample_type":
        remedy = "Give the sheet under `samples`, or use `sample_type` for TCGA barcodes."
        raise plan.fault(f"split_by {column!r} needs a sample sheet", remedy)
    listed = None if sheet is None else read_sample_sheet(sheet[0].path, column=column)
    samples = read_expression(table.path).columns
    try:
        return dict(group_samples(samples, listed))
    except InputError as error:
        raise InputError(error.cause, error.remedy, file=table.path) from error


def _network_name(plan: Plan, table: str, group: str, n_tables: int) -> str:
    if "samples" in plan.settings and n_tables == 1:
        return group
    return f"{table}-{group}" if group else table


def expression(plan: "FrequentPlan", table: str) -> Task:
    return Task("prepare.expression", {"source": plan.networks.tables[table].path})


def coexpression(plan: "FrequentPlan", network: str) -> Task:
    group = plan.networks.groups[network]
    inputs = {"expression": plan.work(f"expression/{group.table}.npz")}
    settings = {"samples": group.samples, **plan.pick(*_CORRELATION_KEYS)}
    if "genes" in plan.networks.inputs:
        inputs["genes"] = plan.networks.inputs["genes"][0].path
    else:
        settings |= plan.settings.get("genes", {})
    return Task("networks.coexpression", inputs, settings)


def stack(plan: "FrequentPlan") -> Task:
    names = list(plan.networks.names.values())
    if "networks" in plan.networks.inputs:
        files = plan.networks.inputs["networks"]
        settings = {"names": names, "options": [file.options for file in files]}
        return Task("prepare.given_networks", {"networks": [file.path for file in files]}, settings)
    built = [plan.work(f"networks/{key}.npz") for key in plan.networks.groups]
    return Task("prepare.built_networks", {"networks": built}, {"names": names})


def describe_networks(plan: "FrequentPlan") -> Task:
    sizes = [plan.work(f"networks/{key}.json") for key in plan.networks.groups]
    return Task("describe.networks", {"graph": plan.work("network.npz"), "sizes": sizes})


def describe_conditions(plan: Plan) -> Task:
    inputs = search_inputs(plan, plan.thresholds[0].key)
    return Task("describe.conditions", inputs, plan.pick("threshold"))
