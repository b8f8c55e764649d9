"""Section mechanics against published examples and hand calculations."""

import numpy as np
import pytest
from bases import BASIS
from beam_lines import line
from hypothesis import given
from hypothesis import strategies as st

from trabe.domain.codes.ntc_2023 import beams, concrete
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.concrete.deflection import cracked_section
from trabe.domain.concrete.flexure import StressLaw, bend, steel_for
from trabe.domain.units import KGF, KGF_CM2, TONNE_FORCE
from trabe.services.design.beam_case import BeamCase
from trabe.services.design.beam_envelope import Envelope

CM2 = 1e-4


def case_of(width):
    beam = line([6], width=width)
    return BeamCase(beam, Envelope(beam), BASIS, NTC_2023)


def test_pu_06_flexure():
    case = case_of(0.35)
    nominal = 55 * TONNE_FORCE / case.mechanics.ductile_factor
    assert case.mechanics.balanced_steel(0.35, 0.7) == pytest.approx(61.98 * CM2, rel=1e-3)
    assert steel_for(nominal, 0.35, 0.7, case.mechanics.law) == pytest.approx(22.9 * CM2, rel=1e-3)
    assert case.mechanics.strength(0.35, ((25.35 * CM2, 0.7),)) == pytest.approx(
        60.22 * TONNE_FORCE, rel=1e-3
    )


def test_pu_07_concrete_shear():
    web = 0.25 * 0.45
    stress = beams.concrete_shear(250 * KGF_CM2, np.array(11.4 * CM2 / web), np.array(0.0))
    assert concrete.SHEAR_FACTOR * stress * web == pytest.approx(5774 * KGF, rel=1e-3)


def test_heavy_steel_gets_form_a_and_tension_takes_a_sixth():
    stress = beams.concrete_shear(225 * KGF_CM2, np.array(0.03), np.array([0, -6, -90]) * KGF_CM2)
    assert stress / KGF_CM2 == pytest.approx([7.5, 6.5, 0])


def test_balanced_section_takes_the_compression_factor():
    # c = 6000/10200 d = 41.18 cm; a = 35 cm; Mn = 61.98 x 4200 x (70 - 17.5).
    strength = case_of(0.35).mechanics.strength(0.35, ((61.98 * CM2, 0.7),))
    assert strength == pytest.approx(0.65 * 136.67 * TONNE_FORCE, rel=1e-3)


@given(
    st.lists(st.tuples(st.floats(1e-4, 60e-4), st.floats(0.04, 0.7)), min_size=1, max_size=5),
    st.sampled_from([280e6, 412e6, 700e6]),
)
def test_the_section_is_in_equilibrium(layers, fy):
    law = StressLaw(21e6, 0.85, 0.003, fy, 196e9)
    found = bend(0.3, tuple(layers), law)
    axis = found.block / 0.85
    pull = sum(a * np.clip(196e9 * 0.003 * (d - axis) / axis, -fy, fy) for a, d in layers)
    assert pull == pytest.approx(21e6 * 0.3 * found.block, rel=1e-6)


def test_cracked_inertia_matches_the_closed_form():
    pn = 10 * 15 * CM2 / (0.3 * 0.5)
    k = np.sqrt(2 * pn + pn**2) - pn
    expected = 0.3 * 0.5**3 * k**2 * (1 - k / 3) / 2
    assert cracked_section(0.3, ((15 * CM2, 0.5),), 10).inertia == pytest.approx(expected)
