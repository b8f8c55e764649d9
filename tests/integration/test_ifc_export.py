import zipfile
from collections import Counter
from dataclasses import replace

import ifcopenshell
import pytest
from frames import Frame
from hypothesis import given
from hypothesis import strategies as st
from ifc_builder import Options
from ifc_validity import schema_errors
from ifcopenshell.util.element import get_psets
from ifcopenshell.util.pset import get_template
from made_results import HOSTILE, export, failing, results_for, with_first

from trabe.domain.findings import say
from trabe.domain.geometry import Placement
from trabe.domain.results import Designs
from trabe.exporters.ifc.step import StepEditor, string
from trabe.exporters.ifc.writer import write_ifc

PORTAL = Frame((5.0,), (), (3.0,)).model()
COLUMN_SET = "Pset_ReinforcementBarPitchOfColumn"
PAD_SET = "Pset_ReinforcementBarCountOfIndependentFooting"
MANNERS = {
    "IFC2X3": (Options("IFC2X3", "mm"), 0.001),
    "IFC4": (Options("IFC4", "ft"), 0.3048),
    "IFC4X3_ADD2": (Options("IFC4X3", "m"), 1),
}


@pytest.fixture
def model(tmp_path):
    return PORTAL.write(tmp_path / "in.ifc")


def written(model, results=None, folder="out"):
    """The exported file, once it is known to have lost nothing and gained no error."""
    path = export(write_ifc, results or results_for(model), model, model.parent / folder)
    return checked(model, path / "model.ifc")


def checked(model, path):
    assert schema_errors(path) == schema_errors(model)
    before, after = ifcopenshell.open(model), ifcopenshell.open(path)
    assert after.schema_identifier == before.schema_identifier
    assert ids(before, "IfcObjectDefinition") == ids(after, "IfcObjectDefinition")
    assert repeats(ids(after, "IfcRoot")) == repeats(ids(before, "IfcRoot"))
    for element in after.by_type("IfcElement"):
        if element.is_a() in ("IfcBeam", "IfcColumn", "IfcSlab", "IfcFooting"):
            assert repeats(set_names(element)) == repeats(set_names(before.by_id(element.id())))
    return after


def ids(file, ifc_class):
    return Counter(entity.GlobalId for entity in file.by_type(ifc_class))


def repeats(counts):
    return {key: count for key, count in counts.items() if count > 1}


def set_names(element):
    links = [link for link in element.IsDefinedBy if link.is_a("IfcRelDefinesByProperties")]
    return Counter(link.RelatingPropertyDefinition.Name for link in links)


def sets_of(file, ifc_class):
    return get_psets(file.by_type(ifc_class)[0])


@pytest.mark.parametrize("schema", MANNERS)
def test_each_schema_gets_its_sets_in_the_files_own_unit(schema, tmp_path):
    options, unit = MANNERS[schema]
    model = PORTAL.write(tmp_path / "in.ifc", options)
    results = failing(results_for(model))
    file = written(model, results)
    beam, column, slab, pad = (
        sets_of(file, f"Ifc{k}") for k in ("Beam", "Column", "Slab", "Footing")
    )
    design = beam["Trabe_Design"]
    assert (design["Status"], design["Utilisation"], design["Mark"]) == ("fail", 1.5, "M-1")
    assert "30x70 cm" in design["Remedy"]
    assert column["Trabe_Design"]["BuildingVerdict"] == "fail"
    assert "NO APTO PARA CONSTRUCCIÓN" in sets_of(file, "IfcBuilding")["Trabe_Verdict"]["Notice"]
    assert column[COLUMN_SET]["HoopBarPitch"] == pytest.approx(0.1 / unit)
    pitches = slab["Pset_ReinforcementBarPitchOfSlab"]
    assert pitches["ShortInsideCenterLowerBarPitch"] == pytest.approx(0.25 / unit)
    assert pitches["LongInsideEndTopBarPitch"] == pytest.approx(0.2 / unit)
    assert pad[PAD_SET]["XDirectionLowerBarCount"] == 9
    for pset in file.by_type("IfcPropertySet"):
        if pset.Name.startswith(("Pset_Reinf", "Pset_Concrete")):
            template = get_template(schema).get_by_name(pset.Name)
            types = {item.Name: item.PrimaryMeasureType for item in template.HasPropertyTemplates}
            for item in pset.HasProperties:
                value = item[2][0] if item.is_a("IfcPropertyEnumeratedValue") else item[2]
                assert value.is_a() == types[item.Name]


def test_bars_read_back_as_a_drawing_calls_them_and_weigh_what_the_results_say(model):
    file = written(model)
    bars = {e.is_a(): get_psets(e)["Trabe_Reinforcement"] for e in file.by_type("IfcElement")}
    assert bars["IfcBeam"]["TopBars"] == "2#5+2#4 / 2#5"
    assert bars["IfcBeam"]["BottomBars"] == "2#5"
    assert bars["IfcBeam"]["Stirrups"] == "E#3@10 / E#3@20 / E#3@10"
    assert bars["IfcColumn"]["LongitudinalBars"] == "4#6+4#5"
    assert bars["IfcColumn"]["Stirrups"] == "E#3@10 en extremos, E#3@15 al centro"
    assert bars["IfcSlab"]["BottomBars"] == "#3@25 sentido corto, #3@30 sentido largo"
    assert bars["IfcFooting"]["BottomBars"] == "#4@20 A/S"
    mass = sum(bars[element.is_a()]["Mass_kg"] for element in file.by_type("IfcElement"))
    assert mass == pytest.approx(results_for(model).rebar_mass)
    assert "Notice" not in sets_of(file, "IfcBuilding")["Trabe_Verdict"]


def test_a_footings_bars_are_counted_along_its_own_axes(model):
    results = results_for(model)
    turned = replace(results.building, placement=Placement(angle=1.5708))
    counts = sets_of(written(model, replace(results, building=turned)), "IfcFooting")[PAD_SET]
    assert (counts["XDirectionLowerBarCount"], counts["YDirectionLowerBarCount"]) == (11, 9)


def test_checking_our_own_file_again_replaces_our_sets(model):
    results = results_for(model)
    first = written(model, failing(results))
    ours = model.parent / "out" / "model.ifc"
    assert len(list(written(ours, failing(results), "same"))) == len(list(first))
    again = written(ours, replace(results, designs=Designs()), "changed")
    assert set(sets_of(again, "IfcBeam")) == {"Pset_BeamCommon", "Trabe_Design"}
    assert sets_of(again, "IfcBeam")["Trabe_Design"]["Status"] == "pass"
    assert "APTO" not in again.to_string()


@pytest.mark.parametrize("sharers", [1, 2])
def test_the_architects_own_standard_set_is_added_to_and_can_be_got_back(model, sharers):
    file = ifcopenshell.open(model)
    theirs = file.createIfcPropertySingleValue("Reference", None, file.createIfcLabel("K;1'"))
    pset = file.createIfcPropertySet("0" * 22, None, COLUMN_SET, "mía", [theirs])
    columns = file.by_type("IfcColumn")[:sharers]
    file.createIfcRelDefinesByProperties("1" * 22, None, None, None, columns, pset)
    file.write(model)
    results = results_for(model)
    after = written(model, results)
    assert ids(file, "IfcRoot") <= ids(after, "IfcRoot")
    for column in columns:
        merged = get_psets(after.by_id(column.id()))[COLUMN_SET]
        assert (merged["Reference"], merged["HoopBarPitch"]) == ("K;1'", 0.1)
    bare = written(model.parent / "out" / "model.ifc", replace(results, designs=Designs()), "bare")
    assert set(sets_of(bare, "IfcColumn")[COLUMN_SET]) == {"id", "Reference"}


def test_a_repeated_global_id_gets_its_own_results(model):
    first, second = ifcopenshell.open(model).by_type("IfcColumn")
    model.write_text(model.read_text().replace(second.GlobalId, first.GlobalId))
    results = results_for(model)
    one, other = results.elements[1:3]
    one = replace(one, id=f"{first.GlobalId}#{first.id()}")
    other = replace(other, id=f"{first.GlobalId}#{second.id()}", mark="other")
    folder = export(write_ifc, replace(results, elements=(one, other)), model, model.parent)
    columns = ifcopenshell.open(folder / "model.ifc")
    marks = [get_psets(columns.by_id(c.id()))["Trabe_Design"]["Mark"] for c in (first, second)]
    assert marks == ["M-1", "other"]


def test_users_text_stays_text_and_labels_fit(model):
    name = " ".join(HOSTILE) + "');#1=IFCWALL();ENDSEC;"
    reason = say("notation-top", bars=name)
    file = written(model, with_first(results_for(model), reason=reason, mark="ñ" * 300))
    design = sets_of(file, "IfcBeam")["Trabe_Design"]
    assert (design["Reason"], len(design["Mark"])) == (f"L.S. {name}", 255)


@given(st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\0")))
def test_any_text_reads_back_and_does_not_upset_an_edit(text):
    source = PORTAL.text().replace("'Predio'", string(text) + "/* it's #900=A; */")
    editor = StepEditor(source, 1000)
    added = editor.add(f"IFCMATERIAL({string(text)},$,$)")
    before = ifcopenshell.file.from_string(source)
    material = before.by_type("IfcMaterial")[0].id()
    editor.replace(material, "IFCMATERIAL('new',$,$)")
    after = ifcopenshell.file.from_string(editor.text())
    assert (after.by_id(added).Name, after.by_id(material).Name) == (text, "new")


@pytest.mark.parametrize(
    ("sound", "odd"),
    [
        ("'IFC4X3_ADD2'", "'ifc4x3_rc1'"),
        (".PLANEANGLEUNIT.", "$"),
        ("ENDSEC;\nEND", "ENDSEC ; /* it's over */\r\nEND"),
    ],
)
def test_what_the_reader_forgives_is_written_back_as_it_came(sound, odd, tmp_path):
    model = PORTAL.write(tmp_path / "in.ifc", Options("IFC4X3"))
    results = results_for(model)
    model.write_text(model.read_text().replace(sound, odd), newline="")
    text = (export(write_ifc, results, model, tmp_path) / "model.ifc").read_text()
    odd = odd.replace("\r", "")
    assert odd in text
    file = ifcopenshell.file.from_string(text.replace(odd, sound))
    assert sets_of(file, "IfcColumn")["Trabe_Design"]["Status"] == "pass"


def test_a_zipped_model_gives_the_same_bytes(model, tmp_path):
    with zipfile.ZipFile(tmp_path / "in.ifczip", "w") as archive:
        archive.write(model, "in.ifc")
    plain, zipped = (
        export(write_ifc, results_for(model), source, tmp_path / source.suffix[1:]) / "model.ifc"
        for source in (model, tmp_path / "in.ifczip")
    )
    assert plain.read_bytes() == zipped.read_bytes()


@pytest.mark.parametrize("name", ["rc-tower-nine-storeys", "rc-house-pad-footings"])
def test_real_models_keep_everything_and_gain_no_error(name, shared_models, tmp_path):
    model = shared_models / f"{name}.ifc"
    after = checked(model, export(write_ifc, results_for(model), model, tmp_path) / "model.ifc")
    before = ifcopenshell.open(model)
    assert ids(before, "IfcRoot") <= ids(after, "IfcRoot")
    for column in before.by_type("IfcColumn"):
        sets = get_psets(after.by_id(column.id()))
        assert sets[COLUMN_SET]["HoopBarPitch"] > 0
        for set_name, values in get_psets(column).items():
            assert all(sets[set_name][key] == values[key] for key in values.keys() - {"id"})
