"""Faults in a config are named before any job starts."""

import pytest

from netquarry.model.errors import InputError
from netquarry.study.plan import file_name
from netquarry.study.project import Project


@pytest.fixture
def load(project, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *studies, **top: Project(
        {"studies": list(studies), **top}, project / "config" / "schema"
    )


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"treshold": 1}, "unknown key 'treshold'. Did you mean 'threshold'?"),
        ({"method": "cohesve"}, "Did you mean 'cohesive'?"),
        ({"kind": "Closed"}, "Did you mean 'closed'?"),
        ({"min_support": [0]}, "min_support, item 1: must be at least 1, not 0"),
        ({"min_support": [2.5]}, "must be a whole number, not 2.5"),
        ({"min_support": []}, "min_support"),
        ({"min_support": [2, 4]}, "min_support 4 is more than the 3 conditions"),
        ({"threshold": "two"}, "threshold: must be a number, not 'two'"),
        ({"threshold": float("nan")}, "threshold: must be a number"),
        ({"alpha": 5}, "alpha: must be at most 1"),
        ({"network": "netwrok.tsv"}, "no file 'netwrok.tsv'. Did you mean 'network.tsv'?"),
        ({"gene_sets": {"Sets": "absent.gmt"}}, "no file 'absent.gmt'"),
        ({"gene_sets": {"a/b": "sets.gmt", "a_b": "sets.gmt"}}, "would have one name"),
        ({"name": "index.html"}, "Rename"),
    ],
)
def test_a_fault_is_named_with_its_fix(load, workflow, changes, expected):
    with pytest.raises(InputError) as raised:
        load(workflow.small_study(**changes))
    assert expected in str(raised.value)


def test_a_misspelt_required_key_is_reported_before_its_absence(load, workflow):
    study = workflow.small_study()
    study["min_suport"] = study.pop("min_support")
    with pytest.raises(InputError, match=r"(?s)Did you mean 'min_support'.*add the key"):
        load(study)


def test_unknown_top_level_keys_and_repeated_study_names_are_errors(load, workflow):
    with pytest.raises(InputError, match="Did you mean 'results'"):
        load(workflow.small_study(), result="out")
    with pytest.raises(InputError, match="would have one name"):
        load(workflow.small_study(), workflow.small_study(name="SMALL"))


def test_a_glob_that_matches_nothing_is_an_error(load):
    with pytest.raises(InputError, match="no file matches"):
        load({"name": "a", "method": "frequent", "networks": "*.tsv", "min_support": 1})


def test_supports_may_be_one_number_or_repeat_in_any_order(load, workflow):
    def keys(supports):
        plan = load(workflow.small_study(min_support=supports)).plans["small"]
        return [threshold.key for threshold in plan.thresholds]

    assert keys(2) == ["support-2"]
    assert keys([3, 1, 3]) == ["support-1", "support-3"]


@pytest.mark.parametrize("name", ["../up", "..", "</script>", "{study}", "-rf", "a\nb", "x" * 500])
def test_a_name_stays_one_harmless_part_of_a_path(name):
    assert not set(file_name(name)) & set("/\\{}\n")
    assert file_name(name)[0] not in ".-"
    assert len(file_name(name)) <= 120


def test_snakemake_shows_the_fault_without_a_traceback(workflow):
    printed = workflow.run([workflow.small_study(treshold=1)], "--dry-run", fails=True)
    assert "Did you mean 'threshold'?" in printed
    assert "Traceback" not in printed
