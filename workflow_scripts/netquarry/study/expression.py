"""The expression tables of a `frequent` study, and the groups that their samples fall into."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from netquarry.model.errors import InputError, examples
from netquarry.study.inputs import InputFile, expand, resolve
from netquarry.study.plan import Plan
from netquarry.study.stages.differential import Comparison, counts_file

STAGES = ("I", "II", "III", "IV")
_GENE_RULES = ("most_variable", "most_expressed", "differential")


@dataclass(frozen=True)
class Table:
    file: InputFile
    holds: str  # counts, gtex, or values to be used as they are
    estimated: bool
    grouped_by: dict[str, InputFile]  # samples or clinical; with neither, barcodes
    column: str | None  # of the sample sheet
    groups: Sequence[str | None]  # a network for each; None is the whole table
    control: str | None

    def comparison(self, group: str | None) -> Comparison:
        options = {"case": group, "control": self.control, "column": self.column}
        files = {"source": self.file, **self.grouped_by}
        return Comparison(files, {**options, "estimated": self.estimated})


def gene_rule(plan: Plan) -> dict[str, Any]:
    """What `genes` asks for, unless it is a list of genes."""
    genes = plan.settings.get("genes", {})
    keys = _GENE_RULES if isinstance(genes, Mapping) else ()
    return {key: genes[key] for key in keys if key in genes}


def plan_tables(plan: Plan) -> dict[str, Table]:
    """Each table by its name in paths."""
    specs = expand(plan, plan.settings["expression"], "expression")
    tables = [_plan_table(plan, spec) for spec in specs]
    keys = plan.keyed((table.file.name for table in tables), "expression")
    return dict(zip(keys, tables, strict=True))


def _plan_table(plan: Plan, spec: Any) -> Table:
    file = counts_file(plan, spec, "expression")
    source = file.source.source if file.source else None
    wrapped = spec if isinstance(spec, Mapping) and "counts" in spec else {}
    differential = gene_rule(plan).get("differential")
    is_tested = differential is not None and "tables" not in differential
    if is_tested and source == "gtex":
        raise plan.fault("GTEx's TPM are not counts to test", "Use `genes: {most_expressed: N}`.")
    is_counts = is_tested or wrapped or source == "tcga"
    holds = "gtex" if source == "gtex" else "counts" if is_counts else "values"
    grouped_by, column = _grouping(plan, file)
    groups: Sequence[str | None] = [None]
    control = None
    if plan.pick("samples", "split_by"):
        found = _groups(file, grouped_by, column)
        if differential is not None and "clinical" not in grouped_by:
            control = _control(plan, found, differential)
        groups = _wanted(plan, [group for group in found if group != control], file)
    elif "groups" in plan.settings:
        raise plan.fault("`groups` needs `samples` or `split_by`", "Add one, or remove `groups`.")
    elif source == "tcga" or is_tested:
        groups = ["tumor"]
    estimated = wrapped.get("estimated", False)
    return Table(file, holds, estimated, grouped_by, column, groups, control)


def _grouping(plan: Plan, file: InputFile) -> tuple[dict[str, InputFile], str | None]:
    split_by = plan.settings.get("split_by")
    if "samples" in plan.settings:
        sheet = resolve(plan, plan.settings["samples"], "samples")
        if not sheet.is_local:
            cause = "samples: the sheet names the networks, so it is read before any job runs"
            raise plan.fault(cause, "Give the path of a local file.")
        return {"samples": sheet}, split_by
    if split_by == "stage" and file.clinical:
        return {"clinical": file.clinical}, None
    if split_by not in (None, "sample_type"):
        raise plan.fault(
            f"split_by {split_by!r} needs a sample sheet",
            "Give it under `samples`, or use `sample_type` for TCGA barcodes, "
            "or `stage` for a TCGA source.",
        )
    return {}, None


def _groups(file: InputFile, grouped_by: dict[str, InputFile], column: str | None) -> list[str]:
    from netquarry.formats.matrices import read_column_names
    from netquarry.formats.samples import read_sample_sheet
    from netquarry.prepare.samples import group_samples

    if "clinical" in grouped_by:
        return list(STAGES)
    sheet = read_sample_sheet(grouped_by["samples"].path, column=column) if grouped_by else None
    if not file.is_local:
        return sorted(set(sheet.values())) if sheet else ["normal", "tumor"]
    samples = read_column_names(file.path)
    try:
        return list(group_samples(samples, sheet))
    except InputError as error:
        raise InputError(error.cause, error.remedy, file=file.path) from error


def _control(plan: Plan, groups: list[str], differential: Mapping[str, Any]) -> str | None:
    """The group that the others are set against. It gets no network."""
    from netquarry.prepare.contrasts import find_control

    named = differential.get("control")
    try:
        return find_control(groups, None if named is None else str(named))
    except InputError as error:
        if "tables" in differential and named is None:
            return None  # The tests are done, and the table need not hold their controls.
        raise plan.fault(error.cause, error.remedy) from error


def _wanted(plan: Plan, groups: list[str], file: InputFile) -> list[str]:
    wanted = plan.settings.get("groups", groups)
    wanted = [str(group) for group in (wanted if isinstance(wanted, list) else [wanted])]
    if unknown := [group for group in wanted if group not in groups]:
        cause = f"groups: {file.name} has no network for {examples(unknown)}"
        raise plan.fault(cause, f"Choose from {examples(groups, 20)}.")
    return [group for group in groups if group in wanted]
