import pytest

from trabe.adapters.project.reader import read_project
from trabe.domain.errors import InputError


@pytest.fixture
def read(tmp_path):
    def read(table, keys='spectrum = "datos\\\\Espectro.csv"', encoding="utf-8"):
        (tmp_path / "datos").mkdir(exist_ok=True)
        (tmp_path / "datos" / "espectro.csv").write_bytes(table.encode(encoding))
        (tmp_path / "p.toml").write_text(f"[seismic]\n{keys}\n", encoding="utf-8")
        return read_project(tmp_path / "p.toml")

    return read


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "table",
    [
        "0,0.1\n0.5,0.4\n2,0.2",
        "Espectro elástico\r\n\r\nT (s);Sa (g)\r\n0;0,1\r\n0,5;0,4\r\n;\r\n2;0,2\r\n",
        '"T","Sa"\n"0","0,1"\n"0,5","0,4"\n"2","0,2"\n',
        "# sitio\n  0.00   1.0E-01\n  0.50   4.0E-01\n  2.00   2.0E-01\n",
        "T\tSa (cm/s²)\n0\t98,0665\n0,5\t392,266\n2\t196,133\n",
        "Sa (g),Periodo,nota\n0.1,0,a0\n0.4,0.5,meseta\n0.2,2,\n",
        "0, 98.0665\n0.5, 392.266\n2, 196.133\n",
        "T,Sa m/s2\n2,1.96133\n0.5,3.92266\n0,0.980665\n",
    ],
)
def test_a_spectrum_reads_alike_however_it_was_saved(read, table, encoding):
    spectrum = read(table, encoding=encoding).spectrum
    assert [spectrum(t) for t in (0, 0.25, 2, 9)] == pytest.approx([0.1, 0.25, 0.2, 0.2])


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("", "three rows"),
        ("0,0.1\n#DIV/0!,0.4\n1,0.3\n2,0.2", "line 2"),
        ("T,Sa\nNaN,0.1\n0.1,0.4\n1,0.3\n2,0.2", "line 2"),
        ("0,0.1\n0.5,O.4\n1,0.3\n2,0.2", "line 2"),
        ("0,0.1\n0.5,-0.4\n1,0.3\n2,0.2", "line 2"),
        ("0,0,1\n0,5,0,4\n2,0,2", "more than two"),
        ("0,1.0\n0.5,4.0\n2,2.0", "more than one unit"),
        ("T,Sa (g)\n0,98\n0.5,392\n2,196", "plausible"),
        ("0.1,0\n0.4,0.5\n0.2,2", "first column"),
        ("0,0.1\n0.5,0.4\n0.5,0.3\n2,0.2", "two different"),
    ],
)
def test_a_doubtful_spectrum_is_refused(read, table, words):
    with pytest.raises(InputError, match=words):
        read(table)


def test_keys_by_direction_the_zone_and_the_wind(read):
    project = read(
        "",
        'Q = { X = 3, y = 2 }\nsystem = ["marcos", "dual"]\nproperty_line = "15 cm"\n'
        'site = { zone = "III" }\n[wind]\nspeed = "126 km/h"\n[loads]\npattern = false',
    )
    assert (project.q, project.system) == ((3, 2), ("frames", "dual"))
    assert (project.site, project.pattern) == ({"zone": 3}, False)
    assert (*project.property_line, project.wind_speed) == pytest.approx((0.15, 0.15, 35))


@pytest.mark.parametrize(
    "keys", ["Q = { x = 3 }", "Q = [3, 9]", 'spectrum = "none.csv"', "site = { zone = 4 }"]
)
def test_bad_seismic_keys_are_refused(read, keys):
    with pytest.raises(InputError):
        read("", keys)
