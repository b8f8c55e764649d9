import pytest
from pytest import approx

from trabe.adapters.words import grade_in, material_kind, meanings, sizes_in
from trabe.domain.materials import MaterialKind

NAMES = {
    "concrete": [
        "HORMIGON ARMADO",
        "Stahlbeton",
        "Железобетон",
        "混凝土",
        "コンクリート",
        "HA-25, Yc=1.5",
        "Concreto aligerado con poliestireno",
    ],
    "masonry": ["Concrete Masonry Units", "Tabique rojo", "Block de concreto", "Alvenaria"],
    "steel": ["Acero A-36", "Aço", "S275", "W12X26"],
    "timber": ["Madera de pino", "Brettschichtholz", "木梁"],
    "composite": ["Losacero"],
    "other": ["Wärmedämmung", "Metal - Stud Layer", "Vidrio"],
    None: ["<Unnamed>", "Solid", "Radial Gradient Fill 1515460218", "Stair", "Acera", ""],
}


@pytest.mark.parametrize(
    ("kind", "name"), [(k, name) for k, names in NAMES.items() for name in names]
)
def test_material_names(kind, name):
    assert material_kind(name) == kind


@pytest.mark.parametrize(
    ("text", "mpa"),
    [
        ("Concreto f'c=250", 24.517),
        ("F´C = 300 kg/cm²", 29.42),
        ("f'c 25 MPa", 25),
        ("fc=27,5 MPa", 27.5),
        ("fck 30", 30),
        ("C25/30", 25),
        ("HA-25, Yc=1.5", 25),
        ("4000 psi", 27.579),
        ("4,000psi", 27.579),
        ("fy=4200 kg/cm2, f'c=200 kg/cm2", 19.613),
        ("Concreto 2400 kg/m3", None),
        ("Columna C30x30", None),
        ("Trabe C20/60", None),
        ("IFC4 2x3", None),
    ],
)
def test_concrete_grades(text, mpa):
    assert grade_in(text, MaterialKind.CONCRETE) == (mpa and approx(mpa * 1e6, rel=1e-4))


@pytest.mark.parametrize("text", ["Steel ASTM A992", "Metal - Steel - 345 MPa", "A-992"])
def test_steel_grades(text):
    assert grade_in(text, MaterialKind.STEEL) == 345e6


def test_words_match_whole_whatever_their_case_accent_or_number():
    assert meanings("ZAPATAS_de_cimentacion") == {"footing", "foundation"}
    assert meanings("Pilar1") == {"column"}
    assert meanings("Apilado posterior") == set()


@pytest.mark.parametrize("text", ["C1_500X300", "30 x 50 cm", "0.30x0.50m", "300mm x 500mm"])
def test_sizes_in_any_unit(text):
    assert approx((0.3, 0.5)) in sizes_in(text)
