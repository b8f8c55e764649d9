"""Section strength against published examples, closed forms and two independent programs."""

import math

import column_stacks
import numpy as np
import pytest
from bases import BASIS, CONCRETE
from column_oracle import concreteproperties_points
from hypothesis import given
from hypothesis import strategies as st

from trabe.domain.codes.aci_318 import columns as column_rules
from trabe.domain.codes.ntc_2023 import concrete as concrete_rules
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.concrete.column_outline import Outline
from trabe.domain.concrete.interaction import ReinforcedSection, StrengthModel, strength
from trabe.domain.concrete.interaction_surface import Surface
from trabe.domain.concrete.slenderness import magnify
from trabe.domain.materials import RebarSteel
from trabe.domain.sections import Section
from trabe.services.design.column_context import Context

INCH, KIP = 0.0254, 4448.2216
PSI, KIP_FT = KIP / 1000 / INCH**2, KIP * 12 * INCH
FC, FY, ES = CONCRETE.fc, BASIS.steel.fy, BASIS.steel.modulus
UNCAPPED = StrengthModel(0.85 * FC, 0.85, 0.003, BASIS.steel, concrete_rules.flexure_factor, 1.0)


def reinforced(outline, bars, area, model=UNCAPPED):
    return ReinforcedSection(np.array(outline), np.array(bars), np.full(len(bars), area), model)


def rectangle(width, depth, along_y, along_z, area):
    ys = np.linspace(0.06 - width / 2, width / 2 - 0.06, along_y)
    zs = np.linspace(0.06 - depth / 2, depth / 2 - 0.06, along_z)
    bars = [(y, z) for y in ys for z in zs if y in ys[[0, -1]] or z in zs[[0, -1]]]
    return reinforced(Section.rectangle(width, depth).outline, bars, area)


RING = [(0.19 * math.cos(k * math.pi / 4), 0.19 * math.sin(k * math.pi / 4)) for k in range(8)]
ELL = np.array([(0, 0), (0.6, 0), (0.6, 0.3), (0.3, 0.3), (0.3, 0.6), (0, 0.6)]) - 0.25
ELL_BARS = np.array([(6, 6), (54, 6), (54, 24), (24, 24), (24, 54), (6, 54), (30, 6)]) / 100 - 0.25
SECTIONS = {
    "square": rectangle(0.4, 0.4, 3, 3, 5.07e-4),
    "30x80": rectangle(0.3, 0.8, 2, 5, 5.07e-4),
    "round": reinforced(Section.circle(0.5).outline, RING, 2.85e-4),
    "ell": reinforced(ELL, ELL_BARS, 5.07e-4),
}


def solve(section, demands):
    return strength([section] * len(demands), np.array(demands, dtype=float))


@pytest.mark.parametrize("name", SECTIONS)
def test_strength_agrees_with_concreteproperties(name):
    angles, shares = (0, 0.3, 0.8, math.pi / 2, -2.0), (0.06, 0.2, 0.4, 0.7, 1.05)
    points = concreteproperties_points(SECTIONS[name], [(a, s) for a in angles for s in shares])
    assert points[:, 0].min() < 0 < 0.7 * SECTIONS[name].squash_load < points[:, 0].max()
    found = solve(SECTIONS[name], points)
    assert found.utilisation * found.factor == pytest.approx(1, rel=0.01)


def fibre_forces(section, angle, depth):
    """A 30 x 80 section as 1 mm fibres, for a neutral axis whose normal is at `angle` from y."""
    y, z = np.meshgrid(np.arange(-149.5, 150) / 1e3, np.arange(-399.5, 400) / 1e3)
    normal = np.array([math.cos(angle), math.sin(angle)])
    top = (section.outline @ normal).max()
    stress = 0.85 * FC * (top - y * normal[0] - z * normal[1] < 0.85 * depth)
    for bar_y, bar_z in section.bars:
        stress[np.hypot(y - bar_y, z - bar_z) < 0.0127] = 0
    steel = np.clip(ES * 0.003 * (1 - (top - section.bars @ normal) / depth), -FY, FY)
    force = np.concatenate([stress.ravel() * 1e-6, steel * section.areas])
    ys, zs = (np.concatenate([a.ravel(), b]) for a, b in zip((y, z), section.bars.T, strict=True))
    return force.sum(), -force @ zs, force @ ys


@pytest.mark.parametrize(("degrees", "depth"), [(15, 0.15), (30, 0.3), (45, 0.5), (200, 0.35)])
def test_skew_bending_of_a_30x80_column_matches_a_fibre_model(degrees, depth):
    axial, my, mz = fibre_forces(SECTIONS["30x80"], math.radians(degrees), depth)
    off_normal = (math.degrees(math.atan2(-my, mz)) - degrees) % 360
    assert 20 < off_normal < 90
    found = solve(SECTIONS["30x80"], [(axial / 2, my / 2, mz / 2)])
    assert found.nominal[0] == pytest.approx((axial, my, mz), rel=0.003)


@pytest.mark.parametrize(
    ("kips", "kip_feet", "factor"),
    [
        (797.7, 0, 0.65),
        (622.3, 169.86, 0.65),
        (421.9, 220.05, 0.65),
        (270.9, 250.77, 0.65),
        (171.6, 286.75, 0.9),
        (0, 213.96, 0.9),
    ],
)
def test_pu_13_tied_column_diagram(kips, kip_feet, factor):
    steel = RebarSteel(60_000 * PSI, 29e6 * PSI)
    model = StrengthModel(
        0.85 * 5000 * PSI, 0.8, 0.003, steel, column_rules.strength_factor, column_rules.AXIAL_CAP
    )
    bars = [(y * INCH, z * INCH) for y in (-5.5, -1.83, 1.83, 5.5) for z in (-5.5, 5.5)]
    section = reinforced(Section.rectangle(16 * INCH, 16 * INCH).outline, bars, INCH**2, model)
    assert section.squash_load == pytest.approx(1534 * KIP, rel=0.005)
    found = solve(section, [(kips * KIP, kip_feet * KIP_FT, 0)])
    assert found.utilisation[0] == pytest.approx(1, rel=0.005)
    assert found.factor[0] == pytest.approx(factor, rel=0.005)


def test_pu_14_slender_braced_column():
    found = magnify(
        column_rules,
        axial=np.array(525 * KIP),
        ends=(np.array(0.0), np.array(105 * KIP_FT)),
        depth=17 * INCH,
        critical=np.array(7871 * KIP),
        slenderness=np.array(np.inf),  # The example works the magnifier out, with no waiver.
        axial_ratio=np.array(525 / (3 * 17**2)),
        held_at_ends=np.array(True),
    )
    assert tuple(found) == pytest.approx((48.56 * KIP_FT, 0.6, 1.0, 105 * KIP_FT), rel=0.005)


def test_utilisation_on_the_axis_is_load_over_the_closed_form():
    steel = 8 * 5.07e-4
    squash, tensile = 0.85 * FC * (0.16 - steel) + FY * steel, FY * steel
    found = solve(SECTIONS["square"], [(1.5 * squash, 0, 0), (-1.2 * tensile, 0, 0), (0, 0, 0)])
    assert found.utilisation == pytest.approx((1.5 / 0.65, 1.2 / 0.9, 0))


def test_a_demand_that_is_not_a_number_has_no_utilisation():
    assert np.isnan(solve(SECTIONS["square"], [(1e5, np.nan, 0), (np.inf, 0, 0)]).utilisation).all()


def screened_over_exact(section, seed, count=300):
    rng = np.random.default_rng(seed)
    arms = np.ptp(section.outline, axis=0)[::-1] / 4
    demands = rng.normal(size=(count, 3)) * (1, *arms) * 10 ** rng.uniform(4, 6, (count, 3))
    surface = Surface.of(section)
    return surface.screen(demands) / solve(section, demands).utilisation, surface.error


@given(
    st.integers(5, 20),
    st.integers(5, 20),
    st.booleans(),
    st.sampled_from([15e6, 25e6, 60e6]),
    st.integers(0, 999),
)
def test_screening_stays_within_its_stated_error(width, depth, is_round, fc, seed):
    context = Context(BASIS, NTC_2023)
    cages = context.layouts(Outline(width / 20, (width if is_round else depth) / 20, is_round))
    ratios, error = screened_over_exact(context.section(cages[seed % len(cages)], fc), seed)
    assert ratios.min() > 1 - error
    assert ratios.max() < 1.05


@pytest.mark.parametrize("section", [column_stacks.ELL, column_stacks.TEE])
def test_screening_of_l_and_t_layouts_stays_within_its_stated_error(section):
    context = Context(BASIS, NTC_2023)
    for cage in context.layouts(Outline.of(section))[::5]:
        ratios, error = screened_over_exact(context.section(cage, FC), 0, 100)
        assert ratios.min() > 1 - error


def test_screening_serves_a_section_with_no_symmetry():
    ratios, error = screened_over_exact(SECTIONS["ell"], 0)
    assert ratios == pytest.approx(1, abs=error)
