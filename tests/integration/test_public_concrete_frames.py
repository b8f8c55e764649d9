import ifcopenshell
import pytest
from runs import Run
from working import assert_working_holds

from trabe.adapters.ifc.reader import read_ifc
from trabe.domain.project import Project

CLASSES = ("IfcColumn", "IfcBeam", "IfcMember", "IfcSlab", "IfcWall", "IfcFooting", "IfcPile")


@pytest.mark.parametrize("name", ["rc-tower-nine-storeys", "rc-house-pad-footings"])
def test_a_real_frame_is_checked_unedited_with_no_project_file(shared_models, name):
    path = shared_models / f"{name}.ifc"
    results, model = Run(read_ifc(path), Project()).results, ifcopenshell.open(str(path))

    assert len(results.by_id) == len(results.elements)
    assert {e.GlobalId for cls in CLASSES for e in model.by_type(cls)} <= results.by_id.keys()
    analysis = results.analysis
    assert analysis.dead_reactions == pytest.approx(analysis.dead_load, rel=1e-3)
    assert all(check.passes for check in results.checks if check.id.startswith("balance"))
    frame = [results.by_id[e.GlobalId] for cls in CLASSES[:2] for e in model.by_type(cls)]
    assert sum(any(c.kind == "strength" for c in e.checks) for e in frame) >= 0.95 * len(frame)
    assert results.verdict == "fail"
    assert all(e.reason for e in results.elements if e.status != "pass")
    for element in results.elements[::7]:
        for check in element.checks:
            assert_working_holds(check)
