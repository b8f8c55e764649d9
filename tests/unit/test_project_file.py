import pytest
from hypothesis import given
from hypothesis import strategies as st

from trabe.adapters.project.reader import read_project
from trabe.domain.errors import InputError
from trabe.domain.project import AnalysisOptions, Override, Project, Role, Use
from trabe.domain.wording import Wording

EXAMPLE = """\
code = "ntc-2023"

[concrete]
fc = "250 kg/cm2"
E = "221400 kg/cm2"

[rebar]
fy = "4200 kg/cm2"

[loads]
use = "offices"
floor_dead = "150 kg/m2"
roof_dead = "200 kg/m2"

[seismic]
method = "static"
group = "B"
Q = 2
partitions = "separated"
site = { a0 = 0.12, c = 0.33, Ta = 0.35, Tb = 1.4, k = 1.5, Ts = 0.5 }

[soil]
allowable_pressure = "20 t/m2"

[analysis]
rigid_zones = 0.5
shear_deformation = true
beam_flanges = true
p_delta = true
stiffness = { beam = 0.5, column = 0.7, torsion = 0.2 }

[[storeys]]
name = "N1"
height = "3.6 m"
plan = "level-1.dxf"

[foundation]
plan = "foundation.dxf"

[[override]]
select = "Muro de división*"
role = "partition"
"""


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "casa.toml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_project(path)

    return read


def test_every_key_of_the_example_arrives_in_si(read):
    project = read(EXAMPLE)
    assert project.code == "ntc-2023"
    stresses = project.fc, project.concrete_modulus, project.fy
    assert stresses == pytest.approx((24.516625e6, 21711.9231e6, 411.8793e6))
    loads = project.floor_dead, project.roof_dead, project.allowable_pressure
    assert loads == pytest.approx((1470.9975, 1961.33, 196133))
    assert (project.use, project.method, project.group) == (Use.OFFICES, "static", "B")
    assert (project.q, project.partitions) == (2, "separated")
    assert project.site == {"a0": 0.12, "c": 0.33, "ta": 0.35, "tb": 1.4, "k": 1.5, "ts": 0.5}
    assert project.overrides == (Override("Muro de división*", role=Role.PARTITION),)
    tables = [finding.message.values["table"] for finding in project.findings]
    assert tables == ["[[storeys]]", "[foundation]"]


def test_an_empty_file_says_nothing(read):
    assert read("") == Project()


def test_analysis_options_and_extra_keys(read):
    project = read("""
        seismic = { k1 = 0.8, regularity = "Strongly irregular" }
        soil.factored_capacity = "300 kPa"
        [analysis]
        rigid_zones = 0
        shear_deformation = false
        beam_flanges = False
        p_delta = "FALSE"
        stiffness = { beam = 1, column = 0.9, torsion = 0.1 }
    """)
    assert project.analysis == AnalysisOptions(0, False, False, False, 1, 0.9, 0.1)
    assert (project.k1, project.regularity) == (0.8, "strongly_irregular")
    assert (project.factored_capacity, project.allowable_pressure) == (300e3, None)


SAVED = {
    "bom": EXAMPLE.encode("utf-8-sig"),
    "utf-16": EXAMPLE.encode("utf-16"),
    "utf-16-be, no mark": EXAMPLE.encode("utf-16-be"),
    "cp1252": EXAMPLE.encode("cp1252"),
    "two encodings": "# Cimentación\n".encode("cp1252") + EXAMPLE.encode(),
    "crlf": EXAMPLE.replace("\n", "\r\n"),
    "cr": EXAMPLE.replace("\n", "\r"),
    "decomposed": EXAMPLE.replace("ó", "o\u0301"),
    "curly": EXAMPLE.replace('= "', "= “").replace('"', "”").encode("cp1252"),
    "hard spaces": EXAMPLE.replace(" ", "\u00a0"),
    "decimal comma": EXAMPLE.replace("0.", "0,").replace("1.", "1,").replace("3.6", "3,6"),
    "capitals": EXAMPLE.upper().replace("MURO DE DIVISIÓN", "Muro de división"),
    "primes": EXAMPLE.replace("fc =", "f'c ="),
    "spanish use": EXAMPLE.replace("offices", "Oficina"),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_people_save_it_reads_like_a_clean_one(read, form):
    assert read(SAVED[form]) == read(EXAMPLE)


# 1 kgf/cm² = 98 066.5 Pa and 1 psi = 6894.757 Pa, by definition of the kilogram-force and pound.
@pytest.mark.parametrize(
    ("typed", "pascals"),
    [
        ("2 kg/cm²", 196133),
        ("2kgf/cm^2", 196133),
        ("2,5 Kg / cm2", 245166.25),
        ("20 ton/m2", 196133),
        ("1.500 kg/cm2", 147099.75),
        ("20 000 kg/m2", 196133),
        ("20,000.0 kg/m2", 196133),
        ("20.000,0 kg/m2", 196133),
        ("1,000,000 Pa", 1e6),
        ("0,200 MPa", 2e5),
        ("2e2 kN/m2", 2e5),
        ("0.2 N/mm2", 2e5),
        ("30 psi", 206842.7),
        ("0.03 ksi", 206842.7),
        ("4320 psf", 206842.7),
    ],
)
def test_pressures(read, typed, pascals):
    project = read(f'soil.allowable_pressure = "{typed}"')
    assert project.allowable_pressure == pytest.approx(pascals)


def test_site_values_with_units(read):
    site = read('[seismic.site]\nA0 = "153 cm/s2"\nc = "0,4 g"\nTs = "1.2 s"\nSds = 1.1').site
    assert site == pytest.approx({"a0": 153 / 980.665, "c": 0.4, "ts": 1.2, "sds": 1.1})


@pytest.mark.parametrize(
    ("typed", "shape", "size"),
    [
        ("30x60 cm", "rectangle", (0.3, 0.6)),
        ("0,3 m × 600 mm", "rectangle", (0.3, 0.6)),
        ("12X24in", "rectangle", (0.3048, 0.6096)),
        ("D40 cm", "circle", (0.4, 0.4)),
        ("Ø 1 ft", "circle", (0.3048, 0.3048)),
    ],
)
def test_sections_are_width_by_depth(read, typed, shape, size):
    section = read(f'[[override]]\nselect = "C*"\nsection = "{typed}"').overrides[0].section
    assert section.shape == shape
    assert (section.width, section.depth) == pytest.approx(size)


def test_overrides_keep_their_order_and_their_text(read):
    grade, steel = read("""
        [[override]]
        select = "Losa “A” 1,5*"
        material = "f'c=30 MPa"
        loads = { use = "azotea", dead = "2 kPa" }
        [[override]]
        select = "V*"
        material = "Acero"
        releases = "BOTH"
    """).overrides
    assert grade == Override("Losa “A” 1,5*", material="concrete", fc=30e6, use="roof", dead=2e3)
    assert steel == Override("V*", material="steel", releases="both")


OVERRIDE = '[[override]]\nselect = "A"\n'


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('[concrete]\nfcc = "250 kg/cm2"', ["concrete.fcc", "is concrete.fc "]),
        ('fy = "4200 kg/cm2"', ["is rebar.fy "]),
        ("[sesmic]\nQ = 2", ["is seismic "]),
        ('[[override]]\nselct = "A"', ["override[1].selct", "is override.select "]),
        ('[[override]]\nrole = "beam"', ["override[1].select is missing"]),
        ("[seismic]\nQ = 2\nq = 3", ["Q and q"]),
        ("[seismic]\nQ = 2\nQ = 3", ["line 3 repeats"]),
        ("\nfc = 250 kg/cm2", ["line 2", "in quotes"]),
        ("concrete.fc = 250", ["concrete.fc = 250", "unit is missing", "250 kg/cm2"]),
        ('concrete.fc = "250 cm"', ["does not suit"]),
        ('concrete.fc = "250 MPa"', ['"250 MPa"', "9.81 to 118 MPa"]),
        ('concrete.fc = "-250 kg/cm2"', ["range"]),
        ('concrete.fc = "nan MPa"', ["not a number"]),
        ('concrete.fc = "2.5.0 MPa"', ["not a number"]),
        ('concrete = "250 kg/cm2"', ["table"]),
        ('rebar.fy = "4200 MPa"', ["rebar.fy", "range"]),
        ('rebar.fy = "4,200 kg/cm2"', ["ambiguous", "4200 or 4.2"]),
        ('loads.floor_dead = "1.500 kg/m2"', ["ambiguous", "1500 or 1.5"]),
        ('loads.use = "spaceport"', ["loads.use", "offices"]),
        ("seismic.Q = 0", ["seismic.Q = 0", "1 to 4"]),
        ("seismic.Q = inf", ["not a number"]),
        ("seismic.Q = true", ["not a number"]),
        ("seismic.site = { a0 = 153 }", ["seismic.site.a0 = 153", "0.005 to 2", "cm/s2"]),
        ('seismic.site = { Ta = "1 g" }', ["seismic.site.Ta", "does not suit"]),
        ("analysis.rigid_zones = 3", ["0 to 1"]),
        ("analysis.p_delta = 2", ["true, false"]),
        ('soil = { allowable_pressure = "9 t/m2", factored_capacity = "9 t/m2" }', ["not both"]),
        ("[[storeys]]\nheight = 3", ["storeys[1].height", "unit is missing"]),
        (OVERRIDE + 'section = "30x60"', ["unit is missing"]),
        (OVERRIDE + 'section = "30x60 m"', ["range"]),
        (OVERRIDE + 'section = "IPR"', ["30x60 cm"]),
        (OVERRIDE + 'material = "cheese"', ["masonry"]),
        (OVERRIDE + 'material = "steel"\nfc = "25 MPa"', ["contradict"]),
        ("code = 2023", ["in quotes"]),
        (b"PK\x03\x04\0\0\x81", ["plain text"]),
    ],
)
def test_refusals_name_the_cause(read, content, words):
    with pytest.raises(InputError) as refusal:
        read(content)
    assert [word for word in ["casa.toml", *words] if word not in str(refusal.value)] == []
    assert Wording("es").text(refusal.value.message) != str(refusal.value)


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        read_project(tmp_path / "none.toml")


@given(st.integers(0, len(EXAMPLE)), st.integers(0, 9), st.text('0,.-e"“[]{}=\n x', max_size=4))
def test_a_damaged_file_is_read_or_refused_and_never_crashes(read, start, length, noise):
    try:
        project = read(EXAMPLE[:start] + noise + EXAMPLE[start + length :])
    except InputError as error:
        assert str(error).startswith("casa.toml: ")
    else:
        assert project.fc is None or 9e6 < project.fc < 120e6
