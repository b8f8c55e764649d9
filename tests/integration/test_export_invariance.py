"""One building gives one answer, however it was modelled and exported."""

from dataclasses import replace

import pytest
from frames import Frame
from ifc_builder import FAR_AWAY, Options
from pytest import approx
from runs import run

FRAME = Frame(x_spans=(6.0, 4.5), y_spans=(5.0, 4.0))
EXPORTS = {
    "ifc2x3": Options(schema="IFC2X3"),
    "ifc4x3": Options(schema="IFC4X3"),
    "mm": Options(unit="mm"),
    "ft": Options(unit="ft"),
    "turned-and-far": FAR_AWAY,
    "turned-past-a-quarter": replace(FAR_AWAY, turn=118.0),
    **{body: Options(body=body) for body in ("polygon", "mapped", "brep", "triangles")},
    "footings-as-slabs": Options(footings_as_slabs=True),
    "no-materials": Options(materials=False),
}
HABITS = {
    "full-height-columns": {"full_height_columns": True},
    "continuous-beams": {"continuous_beams": True},
    "beams-12-mm-short": {"gap": 0.012},
    "slab-eats-beam": {"slab_eats_beam": True},
}
CASES = {
    **{name: (FRAME, options) for name, options in EXPORTS.items()},
    **{name: (replace(FRAME, **habit), Options()) for name, habit in HABITS.items()},
    "all-at-once": (
        replace(FRAME, full_height_columns=True, continuous_beams=True, gap=0.012),
        replace(
            FAR_AWAY,
            schema="IFC2X3",
            unit="ft",
            body="triangles",
            footings_as_slabs=True,
            materials=False,
        ),
    ),
}


@pytest.fixture(scope="module")
def plain():
    return run(FRAME.model()).results


@pytest.mark.parametrize("case", CASES)
def test_weight_period_and_steel_do_not_depend_on_the_export(plain, case):
    frame, options = CASES[case]
    results = run(frame.model(), options).results
    assert plain.rebar_mass > 0
    assert results.analysis.dead_load == approx(plain.analysis.dead_load, rel=0.01)
    assert results.analysis.periods[0] == approx(plain.analysis.periods[0], rel=0.01)
    assert results.rebar_mass == approx(plain.rebar_mass, rel=0.03)
    assert results.verdict == plain.verdict


def test_renewed_ids_keep_the_marks(plain):
    renewed = run(FRAME.model(), Options(renew_ids=True)).results
    assert not set(renewed.by_id) & set(plain.by_id)
    assert {e.name: e.mark for e in renewed.elements} == {e.name: e.mark for e in plain.elements}
    assert all(element.mark for element in plain.elements)
    assert [(b.mark, b.mass) for b in renewed.designs.bars] == [
        (b.mark, b.mass) for b in plain.designs.bars
    ]
