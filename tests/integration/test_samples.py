import math
from dataclasses import replace
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest
from frames import Frame
from ifc_builder import FAR_AWAY, Model, Options, rectangle
from ifc_validity import schema_errors
from make_samples import write_samples

SAMPLES = Path(__file__).parents[2] / "samples"
MANNERS = {
    "plain": Options(),
    "2x3-mm-polygon": Options("IFC2X3", "mm", body="polygon", footings_as_slabs=True),
    "2x3-triangles": Options("IFC2X3", body="triangles", renew_ids=True),
    "4-ft-mapped": Options("IFC4", "ft", body="mapped"),
    "4-triangles": Options(body="triangles", materials=False),
    "4x3-triangles": Options("IFC4X3", body="triangles"),
    "4x3-brep-far": replace(FAR_AWAY, schema="IFC4X3", body="brep"),
}
# By hand: the volume, and the centre of volume in the building's axes.
SOLIDS = {
    "turned": (0.3 * 0.6 * 3, (1, 2, 1.5)),
    "round": (math.pi * 0.2**2 * 3, (5, 2, 1.5)),
    "sloping": (0.2 * 0.5 * 5, (2 + 0.25 * 0.6, 0, 4.5 - 0.25 * 0.8)),
    "slab": ((24 - 2) * 0.1, (3, 2, 2.95)),
    "wall ñ'\\": ((12 - 1) * 0.2, (0, 2, 1.5)),
    "pad": (2 * 1 * 0.5, (1, 2, -0.25)),
}


def one_of_each():
    model = Model()
    model.storey("N0", 0)
    model.storey("N1", 3)
    model.grid({"A": 1, "B": 5}, {"1": 2})
    model.column("turned", (1, 2), 0, 3, (0.3, 0.6), turn=30)
    model.column("round", (5, 2), 0, 3, 0.4)
    model.beam("sloping", (0, 0, 3), (4, 0, 6), (0.2, 0.5))
    model.slab("slab", rectangle(0, 0, 6, 4), 3, 0.1, openings=[rectangle(2, 1.5, 4, 2.5)])
    model.wall("wall ñ'\\", (0, 0), (0, 4), 0, 3, 0.2, openings=[(1.5, 1, 1, 1)])
    model.footing("pad", (1, 2), 0, (2, 1), 0.5)
    model.stair("stair", (7, 0, 0), (7, 4, 3), 1.2)
    return model


def volume_and_centre(element):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, element)
    points = np.reshape(shape.geometry.verts, (-1, 3))
    triangles = (points - points[0])[np.reshape(shape.geometry.faces, (-1, 3))]
    volumes = np.linalg.det(triangles) / 6
    return volumes.sum(), points[0] + volumes @ triangles.sum(axis=1) / 4 / volumes.sum()


@pytest.mark.parametrize("options", MANNERS.values(), ids=MANNERS)
def test_every_manner_of_export_is_valid_and_holds_the_same_solids(options, tmp_path):
    path = one_of_each().write(tmp_path / "model.ifc", options)
    assert schema_errors(path) == []
    file = ifcopenshell.open(path)
    elements = {element.Name: element for element in file.by_type("IfcElement")}
    cos, sin = math.cos(math.radians(options.turn)), math.sin(math.radians(options.turn))
    for name, (volume, (x, y, z)) in SOLIDS.items():
        found, centre = volume_and_centre(elements[name])
        # A round column is written, and meshed, as a polygon.
        assert found == pytest.approx(volume, rel=0.015 if name == "round" else 1e-5), name
        expected = np.add((cos * x - sin * y, sin * x + cos * y, z), options.shift)
        assert centre == pytest.approx(expected, abs=1e-4), name
    volume, centre = volume_and_centre(elements["stair"])
    assert volume > 0
    assert 1 < centre[2] < 2


def test_ids_are_stable_until_they_are_renewed():
    def ids(options):
        file = ifcopenshell.file.from_string(one_of_each().text(options))
        return {column.GlobalId for column in file.by_type("IfcColumn")}

    assert one_of_each().id_of("round") in ids(Options())
    assert ids(Options()) == ids(Options("IFC2X3", "mm", body="brep"))
    assert not ids(Options()) & ids(Options(renew_ids=True))


@pytest.mark.parametrize(
    ("changes", "counts"),
    [
        ({}, (18, 24, 2, 9)),
        ({"full_height_columns": True, "continuous_beams": True}, (9, 12, 2, 9)),
        ({"beams": False, "footings": False}, (18, 0, 2, 0)),
        ({"slabs": False, "y_spans": ()}, (6, 4, 0, 3)),
    ],
)
def test_a_frame_has_the_members_that_its_options_ask_for(changes, counts):
    classes = [part.ifc_class for part in Frame(**changes).model().parts]
    assert tuple(map(classes.count, ("IfcColumn", "IfcBeam", "IfcSlab", "IfcFooting"))) == counts


@pytest.mark.parametrize("name", ["office", "first-try"])
def test_the_committed_samples_are_valid_and_what_the_script_writes(name, tmp_path):
    write_samples(tmp_path)
    for file in (f"{name}.ifc", f"{name}.toml"):
        assert (SAMPLES / file).read_text("utf-8") == (tmp_path / file).read_text("utf-8")
    assert schema_errors(SAMPLES / f"{name}.ifc") == []
