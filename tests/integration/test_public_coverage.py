import pytest
from runs import Run

import trabe
from trabe.domain.project import Project

WHOLE_BUILDINGS = """
analysis-model-two-storey duplex-apartment house-with-porches-ifc4x3 masonry-house-fzk
masonry-house-renga precast-hall-on-piles ranch-house-feet rc-flat-slab-office
rc-linked-blocks-site-coordinates rc-two-storey-with-rebar rc-waffle-slab-pavilion
steel-tower-truss-roof timber-post-and-beam-house
"""
FRAGMENTS = "pile-groups roof-storey-allplan small-house-tessellated steel-roof-extension"


@pytest.mark.parametrize("name", (WHOLE_BUILDINGS + FRAGMENTS).split())
def test_a_public_model_becomes_a_frame_and_does_not_pass(shared_models, name):
    building = trabe.read(shared_models / f"{name}.ifc")
    results = Run(building, Project()).results

    assert [e.id for e in results.elements] == [e.id for e in building.elements]
    assert all(e.reason for e in results.elements if e.status != "pass")
    assert all(check.passes for check in results.checks if check.id.startswith("balance"))
    assert results.verdict != "pass"
    if name in WHOLE_BUILDINGS:
        structural = {
            e.id
            for e in results.elements
            if e.kind in ("column", "beam") and e.status not in ("non_structural", "duplicate")
        }
        assert len(structural & results.structure.solved) >= 0.95 * len(structural) > 0
        analysis = results.analysis
        assert analysis.dead_reactions == pytest.approx(analysis.dead_load, rel=1e-3)
