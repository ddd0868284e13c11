import numpy as np
import pytest

from netquarry.model.motif import parse_motif
from netquarry.present.figures import figure
from netquarry.present.motif_drawing import draw_motif, motif_layout


def test_a_cycle_goes_round_the_circle_from_the_root_on_top():
    motif = parse_motif("1->2,1->3,2->4,3->5,4->6,5->6")
    places = motif_layout(motif)
    np.testing.assert_allclose(places[0], [0, 1], atol=1e-12)
    lengths = [np.linalg.norm(places[a] - places[b]) for a, b, _ in motif.edges]
    np.testing.assert_allclose(lengths, 1)


@pytest.mark.parametrize("text", ["1($x$)-[<b>]->1", "1($x$)--2(*),2-[<b>]-2,2--3"])
def test_every_edge_is_drawn_and_labels_stay_text(text, tmp_path):
    motif = parse_motif(text)
    with figure([tmp_path / "motif.svg"], height=1.3, width=1.7, arrange=False) as drawn:
        axes = drawn.add_axes((0, 0, 1, 1))
        draw_motif(axes, motif)
    assert (len(axes.patches), len(axes.lines)) == (len(motif.edges), len(motif.labels))
    drawing = (tmp_path / "motif.svg").read_text()
    assert ">$x$<" in drawing
    assert "&lt;b&gt;" in drawing
