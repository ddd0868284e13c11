import pytest

from netquarry.formats.config_file import read_config
from netquarry.model.errors import InputError

CONFIG = "results: résultats\nstudies:\n  - name: 007\n    alpha: 1e-3\n    release: 2026-07-07\n"
VALUES = {
    "results": "résultats",
    "studies": [{"name": "007", "alpha": 0.001, "release": "2026-07-07"}],
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", " \t\n"])
def test_every_way_of_saving_reads_alike(file, encoding, end):
    assert read_config(file(CONFIG.replace("\n", end).encode(encoding))) == VALUES


def test_text_copied_from_a_page_reads_alike(file):
    assert read_config(file("```yaml\n" + CONFIG.replace(" ", "\xa0") + "```\n")) == VALUES


def test_a_merged_key_may_be_overridden(file):
    assert read_config(file("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}\n"))["b"] == {"x": 1, "y": 3}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a:\n\tb: 1\n", "line 2: has a tab"),
        ("a:\n  b: 1\n  b: 2\n", "line 3: the key 'b' is given twice, here and at line 2"),
        ('a: "C:\\data\\x"\n', "line 1.*single quotes"),
        ("a: *.tsv\n", "starts with \\* in quotes"),
        ("a: [1, 2\nb: 3\n", "line 2: is not valid YAML"),
        ("a: !!python/name:os.getcwd\n", "is not valid YAML"),
        ("a:1\n", "space after the colon"),
        ("# nothing\n", "is empty"),
        ("a: &a [*a, *a, *a, *a, *a, *a, *a, *a, *a]\n", "limit of 1,000,000 values"),
        pytest.param("a: " + "[" * 600, "nested too deeply", id="deep"),
    ],
)
def test_bad_configs_are_explained(file, content, message):
    with pytest.raises(InputError, match=message):
        read_config(file(content))
