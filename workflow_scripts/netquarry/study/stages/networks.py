"""The networks of a `frequent` study: given, or built from expression with a job for each."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from netquarry.study.expression import Table, gene_rule, plan_tables
from netquarry.study.inputs import InputFile, resolve, resolve_all
from netquarry.study.plan import Plan, Task
from netquarry.study.stages.differential import Comparison, result_path
from netquarry.study.stages.prepare import gene_names, reading

if TYPE_CHECKING:
    from netquarry.study.methods.frequent import FrequentPlan

_CORRELATION_KEYS = (
    "correlation",
    "correlation_method",
    "positive_only",
    "top_edges",
    "min_samples",
)
_EXPRESSION_KEYS = (*_CORRELATION_KEYS, "samples", "split_by", "groups", "genes")
_DEFAULT_CUTS = {"log2fc": 2, "q": 0.05}


@dataclass(frozen=True)
class SampleGroup:
    """The samples behind one network: one group of a table's, or all of them."""

    table: str
    group: str | None


@dataclass(frozen=True)
class Networks:
    """Each mapping is by names in paths."""

    names: dict[str, str]
    inputs: dict[str, list[InputFile]]
    tables: dict[str, Table] = field(default_factory=dict)
    groups: dict[str, SampleGroup] = field(default_factory=dict)
    comparisons: dict[str, Comparison] = field(default_factory=dict)
    changes: dict[str, str] = field(default_factory=dict)  # the differential table of each


def plan_networks(plan: Plan) -> Networks:
    if len(plan.pick("networks", "expression")) != 1:
        raise plan.fault("it needs either `networks` or `expression`", "Give one of the two.")
    if "expression" in plan.settings:
        return _plan_coexpression(plan)
    for key in plan.pick(*_EXPRESSION_KEYS):
        raise plan.fault(f"`{key}` has no effect on ready networks", "Remove it.")
    files = resolve_all(plan, plan.settings["networks"], "networks")
    return Networks(plan.keyed((file.name for file in files), "networks"), {"networks": files})


def _plan_coexpression(plan: Plan) -> Networks:
    tables = plan_tables(plan)
    inputs = defaultdict(list)
    named = []
    for key, table in tables.items():
        inputs["expression"].append(table.file)
        for role, file in table.grouped_by.items():
            inputs[role].append(file)
        for group in table.groups:
            name = _network_name(plan, table.file.name, group, len(tables))
            named.append((name, SampleGroup(key, group)))
    names = plan.keyed((name for name, _ in named), "networks")
    groups = dict(zip(names, (group for _, group in named), strict=True))
    rule, comparisons, changes = gene_rule(plan), {}, {}
    if "genes" in plan.settings and not rule:
        inputs["genes"] = [resolve(plan, plan.settings["genes"], "genes")]
    elif "tables" in rule.get("differential", {}):
        inputs["differential"] = resolve_all(plan, rule["differential"]["tables"], "genes")
        changes = _tables_by_network(plan, inputs["differential"], names)
    elif "differential" in rule:
        comparisons = {key: tables[x.table].comparison(x.group) for key, x in groups.items()}
        changes = {key: result_path(plan, key) for key in groups}
    return Networks(names, dict(inputs), tables, groups, comparisons, changes)


def _network_name(plan: Plan, table: str, group: str | None, n_tables: int) -> str:
    if group is None or not plan.pick("samples", "split_by"):
        return table
    return group if "samples" in plan.settings and n_tables == 1 else f"{table}-{group}"


def _tables_by_network(
    plan: Plan, files: list[InputFile], names: Mapping[str, str]
) -> dict[str, str]:
    plan.keyed((file.name for file in files), "differential tables")
    paths = {file.name: file.path for file in files}
    if missing := [name for name in names.values() if name not in paths]:
        raise plan.fault(
            f"the network {missing[0]!r} has no differential table; there are {', '.join(paths)}",
            "Give it one as {path: FILE, name: NETWORK}, or leave its group out of `groups`.",
        )
    return {key: paths[name] for key, name in names.items()}


def expression(plan: "FrequentPlan", table: str) -> Task:
    chosen = plan.networks.tables[table]
    settings = {"estimated": chosen.estimated, "n_genes": gene_rule(plan).get("most_expressed")}
    return reading(plan, "prepare.expression", chosen.file, holds=chosen.holds, **settings)


def coexpression(plan: "FrequentPlan", network: str) -> Task:
    networks, rule = plan.networks, gene_rule(plan)
    chosen = networks.groups[network]
    table = networks.tables[chosen.table]
    inputs: dict[str, Any] = {"expression": plan.work(f"expression/{chosen.table}.npz")}
    inputs |= {role: file.path for role, file in table.grouped_by.items()}
    settings = {
        "group": chosen.group,
        "column": table.column,
        "most_variable": rule.get("most_variable"),
        "correlation": plan.pick(*_CORRELATION_KEYS),
    }
    if "genes" in networks.inputs:
        inputs |= {"genes": networks.inputs["genes"][0].path, **gene_names(plan)}
    if network in networks.changes:
        inputs |= {"changes": networks.changes[network], **gene_names(plan)}
        settings |= {key: rule["differential"].get(key, x) for key, x in _DEFAULT_CUTS.items()}
    return Task("networks.coexpression", inputs, settings)


def stack(plan: "FrequentPlan") -> Task:
    names = list(plan.networks.names.values())
    if "networks" not in plan.networks.inputs:
        built = [plan.work(f"networks/{key}.npz") for key in plan.networks.groups]
        return Task("prepare.built_networks", {"networks": built}, {"names": names})
    files = plan.networks.inputs["networks"]
    inputs = {
        "networks": [file.path for file in files],
        "names": [file.names.path for file in files if file.names],
        **gene_names(plan),
    }
    settings = {
        "names": names,
        "options": [file.options for file in files],
        "have_ids": [index for index, file in enumerate(files) if file.names],
    }
    return Task("prepare.given_networks", inputs, settings)


def describe_networks(plan: "FrequentPlan") -> Task:
    sizes = [plan.work(f"networks/{key}.json") for key in plan.networks.groups]
    return Task("describe.networks", {"graph": plan.work("network.npz"), "sizes": sizes})
