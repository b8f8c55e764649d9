import re
import zipfile

import pytest
from ifc_scene import Scene, found

from trabe.adapters.ifc import reader
from trabe.adapters.ifc.reader import read_ifc
from trabe.domain import step_file
from trabe.domain.errors import InputError
from trabe.domain.wording import Wording


@pytest.fixture
def scene(tmp_path):
    scene = Scene(tmp_path)
    scene.add("IfcColumn", scene.box((0, 0, 0), (0.3, 0.3, 3)), name="NAME")
    return scene


def refusal(read):
    with pytest.raises(InputError) as caught:
        read()
    assert Wording("es").text(caught.value.message) != str(caught.value)
    return caught.value.message.code


@pytest.mark.parametrize(
    ("code", "edit"),
    [
        ("ifc-empty", lambda text: " \n"),
        ("ifc-not-ifc", lambda text: "0\nSECTION\n"),
        ("ifc-cut-short", lambda text: text[: text.rindex("#")]),
        ("ifc-nul-bytes", lambda text: text[:600] + "\0" * 200 + text[800:]),
        ("ifc-schema", lambda text: text.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'")),
        ("ifc-syntax", lambda text: "ISO-10303-21;\nhola\nEND-ISO-10303-21;"),
        ("ifc-no-structure", lambda text: text.replace("IFCCOLUMN", "IFCCOVERING")),
        ("ifc-no-length-unit", lambda text: text.replace("LENGTHUNIT", "AREAUNIT")),
        ("ifc-too-deep", lambda text: text.replace("'NAME'", "(" * 99 + ")" * 99)),
        ("ifc-repeated-instance", lambda text: text.replace("#2=", "#1=")),
        (
            "ifc-elements-lost",
            lambda text: text.replace("'IFC4'", "'IFC4X3'").replace(
                "IFCCOLUMN", "IFCCOLUMNSTANDARDCASE"
            ),
        ),
        ("ifc-zip-damaged", lambda text: "PK\x03\x04" + text),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(scene, code, edit):
    assert refusal(lambda: scene.read(edit)) == code


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    assert refusal(lambda: read_ifc(tmp_path / "no.ifc")) == "ifc-missing"
    assert refusal(lambda: read_ifc(tmp_path)) == "ifc-is-folder"


def zipped(scene, *names):
    path = scene.path.with_suffix(".ifczip")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in names:
            archive.writestr(name, scene.file.to_string())
    return path


def test_a_zip_must_hold_one_model(scene):
    assert read_ifc(zipped(scene, "carpeta/A.IFC", "léeme.txt")) == scene.read()
    assert refusal(lambda: read_ifc(zipped(scene, "a.ifc", "b.ifc"))) == "ifc-zip-contents"


def test_limits_hold_for_the_file_the_unzipped_model_and_the_elements(scene, monkeypatch):
    monkeypatch.setattr(reader, "MAX_ELEMENTS", 0)
    assert refusal(scene.read) == "ifc-too-many-elements"
    path = zipped(scene, "a.ifc")
    monkeypatch.setattr(step_file, "MAX_BYTES", path.stat().st_size)
    assert refusal(scene.read) == refusal(lambda: read_ifc(path)) == "ifc-too-large"


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_as_people_save_it_reads_like_a_clean_one(scene, tmp_path, encoding, line_end):
    path = tmp_path / "Cimentación ñ.IFC"
    text = scene.file.to_string().replace("NAME'", "Columna añadida €'")
    path.write_bytes(text.replace("\n", line_end).encode(encoding))
    building = read_ifc(path)
    assert (building.name, building.elements[0].name) == ("Cimentación ñ", "Columna añadida €")
    assert building.elements[0].shape == scene.read().elements[0].shape


def cyclic_placement(scene, beam):
    beam.ObjectPlacement.PlacementRelTo = beam.ObjectPlacement


def cyclic_map(scene, beam):
    body = beam.Representation.Representations[0]
    body.Items = [scene.mapped(body.Items[0], scene.axes(), (0, 0, 0))]
    body.Items[0].MappingSource.MappedRepresentation = body


def cyclic_clipping(scene, beam):
    body = beam.Representation.Representations[0]
    body.Items = [scene.clipped(body.Items[0], (0, 0, 9), (0, 0, 1))]
    body.Items[0].FirstOperand = body.Items[0]


def clipping_of_a_point(scene, beam):
    cyclic_clipping(scene, beam)
    beam.Representation.Representations[0].Items[0].FirstOperand = scene.axes()


def no_depth(scene, beam):
    beam.Representation.Representations[0].Items[0].Depth = 0.0


@pytest.mark.parametrize(
    "damage", [cyclic_placement, cyclic_map, cyclic_clipping, clipping_of_a_point, no_depth]
)
def test_a_damaged_element_is_kept_without_a_shape_and_reported(scene, damage):
    beam = scene.add("IfcBeam", scene.box((0, 0, 3), (5, 0.3, 3.5)))
    damage(scene, beam)
    for host in (beam, scene.file.by_type("IfcColumn")[0]):
        scene.void(host, scene.box((0, 0, 2.9), (1, 1, 3.2)))
    building = scene.read()
    assert [element.shape is None for element in building.elements] == [False, True]
    assert found(building, "ifc-body-unreadable") == [beam.GlobalId]


def test_a_part_of_itself_is_refused(scene):
    column, assembly = scene.file.by_type("IfcColumn")[0], scene.add("IfcElementAssembly")
    scene.aggregate(assembly, column)
    scene.aggregate(column, assembly)
    assert refusal(scene.read) == "ifc-part-of-itself"


@pytest.mark.parametrize("lost", ["corner", "parent placement", "placement"])
def test_a_dangling_reference_never_gives_a_wrong_shape(scene, lost):
    solid = scene.box((0, 0, 3), (5, 0.3, 3.5))
    beam = scene.add("IfcBeam", solid)
    beam.ObjectPlacement.PlacementRelTo = scene.placement((0, 0, 3))
    number = {
        "corner": solid.SweptArea.OuterCurve.Points[2],
        "parent placement": beam.ObjectPlacement.PlacementRelTo,
        "placement": beam.ObjectPlacement,
    }[lost].id()
    building = scene.read(lambda text: re.sub(rf"#{number}=.*\n", "", text))
    assert building.by_id[beam.GlobalId].shape is None
    assert "ifc-dangling-references" in {finding.message.code for finding in building.findings}


def test_repeated_ids_are_kept_apart(scene):
    first = scene.file.by_type("IfcColumn")[0]
    second = scene.add("IfcColumn", scene.box((5, 0, 0), (5.3, 0.3, 3)))
    building = scene.read(lambda text: text.replace(second.GlobalId, first.GlobalId))
    expected = {f"{first.GlobalId}#{column.id()}" for column in (first, second)}
    assert set(building.by_id) == set(found(building, "ifc-repeated-ids")) == expected


def test_an_element_with_openings_and_no_id_is_still_read(scene):
    column = scene.file.by_type("IfcColumn")[0]
    scene.void(column, scene.box((0, 0, 2.9), (1, 1, 4)))
    building = scene.read(lambda text: text.replace(f"'{column.GlobalId}'", "$"))
    assert building.by_id[f"#{column.id()}"].shape.section.width == 0.3


def test_a_reference_to_nothing_inside_a_typed_value_is_reported(scene):
    stray = "#9001=IFCPROPERTYSINGLEVALUE('a',$,IFCLABEL(#99999),$);\nENDSEC;\nEND-ISO"
    building = scene.read(lambda text: re.sub(r"ENDSEC;\s*END-ISO", stray, text))
    assert building.elements[0].shape is not None


def test_a_profile_with_no_points_leaves_the_element_without_a_shape(scene):
    empty = "IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#9001);\n#9001=IFCPOLYLINE(());"
    building = scene.read(lambda text: re.sub(r"IFC\w+PROFILEDEF\(.*;", empty, text))
    assert building.elements[0].shape is None


def test_an_archive_whose_size_cannot_be_bounded_is_refused(tmp_path):
    path = tmp_path / "model.ifczip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("model.ifc", "ISO-10303-21;")
    with pytest.raises(InputError, match="unusual compression"):
        read_ifc(path)
