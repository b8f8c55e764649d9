"""Lettering, labels, dimension chains and packing, before any file is written."""

from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sheet_reading import overlap

from trabe.domain.wording import Wording
from trabe.exporters.drawings import layers
from trabe.exporters.drawings.captions import run_of
from trabe.exporters.drawings.dimensions import METRES, chain, size_ruler
from trabe.exporters.drawings.figure import Box, Figure, spots_beside
from trabe.exporters.drawings.lettering import SMALL, plain, width, wrap
from trabe.exporters.drawings.packing import AREA, Block, fitted, pack
from trabe.exporters.drawings.tables import Row, table


def rectangle(wide, high, scale=None):
    figure = Figure(scale)
    figure.outline(layers.BEAM, Box(0, 0, wide * figure.mm, high * figure.mm).corners)
    return figure


@given(st.text(alphabet=st.sampled_from("%%\\UuM+<c \n\r\t\0\u2028ñ柱")) | st.text())
def test_plain_text_is_one_line_with_no_control_sequence(text):
    line = plain(text)
    assert line.isprintable()
    assert not any(code in line.upper() for code in ("%%", "%<", "\\U+", "\\M+"))
    assert plain(line) == line


@given(st.text(alphabet="abcW 柱", max_size=300), st.floats(20, 120))
def test_wrapping_keeps_every_letter_within_the_room(text, room):
    lines = wrap(text, room, most=400)
    assert all(width(line, SMALL) <= room + 1e-6 for line in lines)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")


@given(st.lists(st.floats(0, 3), min_size=2, max_size=12), st.booleans())
def test_a_chain_shows_what_it_measures_and_its_figures_keep_apart(stations, upright):
    figure = Figure(100)
    chain(figure, METRES, [at * figure.mm for at in stations], 0, 5, upright)
    for measure in figure.measures:
        first, last = (origin[upright] for origin in measure.origins)
        assert float(measure.text.words) == pytest.approx((last - first) / figure.mm)
    total = sum(float(measure.text.words) for measure in figure.measures)
    assert total == pytest.approx(max(stations) - min(stations), abs=0.00251)
    assert not any(overlap(a.text.box, b.text.box) for a, b in combinations(figure.measures, 2))


@pytest.mark.parametrize(("units", "shown"), [("mks", ["22.5", "60"]), ("si", ["225", "600"])])
def test_sizes_are_dimensioned_in_the_unit_asked_for(units, shown):
    figure = Figure(20)
    chain(figure, size_ruler(Wording("es", units)), [0, 11.25, 41.25], 0, 5)
    assert [measure.text.words for measure in figure.measures] == shown


def test_labels_that_want_one_spot_move_off_on_leaders():
    figure = Figure(50)
    for number in range(10):
        assert figure.label(layers.TEXT, [f"C-{number}", "50x50"], [(0, 0)], points_to=(0, 0))
    assert len(figure.paths) == 9
    assert not any(overlap(a.box, b.box) for a, b in combinations(figure.texts, 2))


@pytest.mark.parametrize(
    ("end", "angle"), [((9, 0), 0), ((-9, 0), 0), ((0, -9), 90), ((-9, 9), -45)]
)
def test_labels_read_from_the_bottom_or_the_right(end, angle):
    assert spots_beside((0, 0), end, 2)[1] == pytest.approx(angle)


@given(st.lists(st.tuples(st.floats(5, 720), st.floats(5, 560)), max_size=25))
def test_packing_keeps_every_block_inside_and_apart(sizes):
    sheets = pack("Trabes", [Block.of(rectangle(*size)) for size in sizes])
    assert sum(len(sheet.views) for sheet in sheets) == len(sizes)
    for sheet in sheets:
        boxes = [view.box for view in sheet.views]
        assert Box.around([*AREA.corners, *(c for box in boxes for c in box.corners)]) == AREA
        assert not any(overlap(a, b) for a, b in combinations(boxes, 2))


def test_a_sheet_has_no_more_viewports_than_autocad_shows():
    sheets = pack("Zapatas", [Block.of(rectangle(5, 5))] * 100)
    assert [sheet.title for sheet in sheets] == ["Zapatas (1/2)", "Zapatas (2/2)"]
    assert max(len(sheet.views) for sheet in sheets) < 64


def test_a_view_too_large_for_its_scale_takes_the_next_standard_one():
    # 60 m is 800 mm at 1:75 and 600 mm at 1:100.
    assert fitted(lambda scale: rectangle(60, 5, scale), 50).views[0].figure.scale == 100


def test_a_long_table_breaks_into_blocks_and_loses_no_row():
    blocks = table("Notas", ["Marca"], [Row([f"T-{n}"]) for n in range(300)])
    words = [text.words for block in blocks for text in block.views[0].figure.texts]
    assert [word for word in words if word.startswith("T-")] == [f"T-{n}" for n in range(300)]
    assert all(block.fits for block in blocks)


@pytest.mark.parametrize(
    ("places", "said"),
    [
        (["B / 1-2", "B / 2-3"], "B / 1-3"),
        (["A-B / 2", "B-C / 2"], "A-C / 2"),
        (["B / 1-2", "B / 3-4"], "B / 1-2, B / 3-4"),
        (["A / 2-3", "C / 2-3"], "A / 2-3, C / 2-3"),
        (["A-1", "B-1"], "A-1, B-1"),
    ],
)
def test_only_spans_that_meet_are_named_as_one_run(places, said):
    assert run_of(places) == said
