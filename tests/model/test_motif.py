import pytest
from hypothesis import given
from hypothesis import strategies as st

from netquarry.model.errors import InputError
from netquarry.model.motif import Motif, MotifEdge, parse_motif

awkward = st.text(alphabet="a1 ,()[]\\->*\n;$", max_size=6)


def test_the_documented_notation():
    motif = parse_motif("1(kinase)-[represses]->2,2->2,3(*)->2")
    assert motif == Motif(("kinase", "", "*"), ((0, 1, "represses"), (1, 1, ""), (2, 1, "")))
    assert not parse_motif("1--2,2-[binds]-3").directed


@given(st.tuples(awkward, awkward, awkward), awkward, awkward, st.booleans())
def test_any_label_survives_writing_and_reading(labels, first, second, directed):
    edges = (MotifEdge(1, 0, first), MotifEdge(1, 1), MotifEdge(1, 2, second))
    motif = Motif(labels, edges, directed)
    assert parse_motif(str(motif)) == motif


@pytest.mark.parametrize("text", ["", "1", "1->2,", "1->3", "2->3", "1->2,2--3", "1(a->2", "a->b"])
def test_other_text_is_refused(text):
    with pytest.raises(InputError, match="not a motif"):
        parse_motif(text)
