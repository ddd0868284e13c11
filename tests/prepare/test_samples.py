import pytest

from netquarry.model.errors import InputError
from netquarry.prepare.samples import group_samples


def test_barcodes_with_dots_or_dashes(caplog):
    tumors = ["TCGA-A7-A0CE-01A-11R-A00Z-07", "TCGA.11.1111.06", "tcga-a7-a0ce-03b"]
    normals = ["TCGA.A7.A0CE.11A.21R.A089.07", "TCGA-01-0001-10"]
    groups = group_samples([*tumors, "TCGA-AV-A03D-20A", *normals])
    assert groups == {"normal": normals, "tumor": tumors}
    assert "TCGA-AV-A03D-20A" in caplog.text


@pytest.mark.parametrize("name", ["liver 1", "TCGA-A7-A0CE"])
def test_other_names_need_a_sheet(name):
    with pytest.raises(InputError, match=rf"'{name}'.*sample sheet"):
        group_samples(["TCGA-A7-A0CE-01A", name])


def test_a_sheet_matches_names_that_r_has_changed():
    sheet = {"a-1": "x", "2 b": "y", "c": "x", "unused": "z"}
    assert group_samples(["c", "X2.b", "a.1"], sheet) == {"x": ["c", "a.1"], "y": ["X2.b"]}


@pytest.mark.parametrize("name", ["b", "a.1"])
def test_samples_missing_from_the_sheet_or_ambiguous_are_named(name):
    with pytest.raises(InputError, match=rf"1 of 2 samples have no group.*'{name}'"):
        group_samples(["a-1", name], {"a-1": "x", "a 1": "y"})
