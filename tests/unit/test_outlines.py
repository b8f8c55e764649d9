import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from shapely import Point, Polygon, affinity, box

from trabe.domain.outlines import section_from
from trabe.domain.sections import Section

OUTLINES = [
    ("tee", box(0, 0.4, 0.9, 0.5) | box(0.3, 0, 0.6, 0.5)),
    ("ell", box(0, 0.4, 0.9, 0.5) | box(0, 0, 0.3, 0.5)),
    ("i", box(0, 0, 0.3, 0.5) - box(0, 0.1, 0.1, 0.4) - box(0.2, 0.1, 0.3, 0.4)),
    ("channel", box(0, 0, 0.3, 0.5) - box(0.1, 0.1, 0.3, 0.4)),
    ("tube", box(0, 0, 0.3, 0.5) - box(0.1, 0.1, 0.2, 0.4)),
    ("polygon", Polygon([(0, 0), (0.2, 0), (0.4, 0.5), (-0.2, 0.5)])),
    ("polygon", Point(0, 0).buffer(0.3, quad_segs=2)),
    ("polygon", Point(0, 0).buffer(0.3) - box(0.2, -1, 1, 1)),
]


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
@pytest.mark.parametrize(("shape", "outline"), OUTLINES)
def test_an_outline_is_named_and_centred_whichever_way_it_faces(shape, outline, turn):
    section = section_from(affinity.rotate(outline, turn))
    assert section.shape == shape
    assert section.area == approx(outline.area, rel=1e-3)
    assert section.polygon.centroid.coords[0] == approx((0, 0), abs=1e-8)


@given(st.integers(50, 2000), st.integers(50, 2000), st.floats(-50, 50), st.floats(-1e-5, 1e-5))
def test_measured_rectangles_and_circles_equal_exact_ones(width, depth, at, noise):
    width, depth = width / 1000, depth / 1000
    assert section_from(box(at, at, at + width + noise, at + depth)) == Section.rectangle(
        width, depth
    )
    assert section_from(Point(at, at).buffer((width + noise) / 2, quad_segs=4)) == Section.circle(
        width
    )
