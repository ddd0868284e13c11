"""A change reruns what it affects, and nothing else."""

import os
import shutil

import pytest

from workflow_runs import ATTRIBUTES, Workflow


@pytest.fixture(scope="module")
def finished(project, tmp_path_factory):
    workflow = Workflow(project, tmp_path_factory.mktemp("reruns"))
    study = workflow.small_study()
    workflow.run([study])
    return workflow, study


def test_the_tables_hold_the_counts_of_the_small_study(finished):
    workflow, _ = finished
    # ABC in three conditions, and ABCD in two.
    summary = workflow.table("small", "summary")
    assert [list(row.items())[:2] for row in summary] == [
        [("min_support", "2"), ("patterns", "2")],
        [("min_support", "3"), ("patterns", "1")],
    ]
    assert [row["genes"] for row in workflow.table("small", "conditions")] == ["5", "4", "5"]
    assert {row["gene_set"] for row in workflow.table("small", "top-sets")} == {"FIRST"}


def test_nothing_runs_again_unchanged(finished):
    workflow, study = finished
    assert not workflow.planned([study])


def test_a_new_threshold_runs_only_its_own_search_and_enrichment(finished):
    workflow, study = finished
    jobs = workflow.planned([study | {"min_support": [1, 2, 3]}])
    assert (jobs["mine"], jobs["enrich"], jobs["summary"]) == (1, 1, 1)
    assert not any(rule.startswith("read_") for rule in jobs)


def test_a_new_collection_or_study_leaves_the_old_searches_alone(finished):
    workflow, study = finished
    more = study | {"gene_sets": {**study["gene_sets"], "More": "sets.gmt"}}
    other = study | {"name": "other", "min_support": [3], "gene_sets": {}}
    jobs = workflow.planned([other, more])
    assert (jobs["mine"], jobs["enrich"], jobs["read_gene_sets"]) == (1, 2, 1)


def test_another_cut_off_mines_again_without_reading_again(finished):
    workflow, study = finished
    jobs = workflow.planned([study | {"threshold": 1}])
    assert (jobs["mine"], jobs["enrich"], jobs["read_network"]) == (2, 2, 0)


@pytest.mark.parametrize(
    ("edited", "searches"), [("mine/cohesive.py", 2), ("present/support_figure.py", 0)]
)
def test_an_upgrade_reruns_the_steps_that_use_the_changed_code(
    finished, tmp_path, edited, searches
):
    workflow, study = finished
    package = shutil.copytree(
        workflow.project / "workflow_scripts" / "netquarry", tmp_path / "netquarry"
    )
    with (package / edited).open("a") as source:
        source.write("# changed\n")
    jobs = workflow.planned([study], env=os.environ | {"PYTHONPATH": str(tmp_path)})
    assert (jobs["mine"], jobs["summary"], jobs["read_gene_sets"]) == (searches, 1, 0)


def test_an_edited_input_is_read_and_mined_again(finished):
    workflow, study = finished
    attributes = workflow.folder / "attributes.tsv"
    before = attributes.stat()
    attributes.write_text(ATTRIBUTES.replace("E\t3\t0", "E\t3\t3"))
    try:
        jobs = workflow.planned([study])
    finally:
        attributes.write_text(ATTRIBUTES)
        os.utime(attributes, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert (jobs["read_attributes"], jobs["mine"], jobs["read_network"]) == (1, 2, 0)
