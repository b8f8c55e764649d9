"""A model taken to an exchange file and on to IFC."""

import pytest
from runs import PROJECT, Run

import trabe
from trabe.services.convert import convert_model


def figures(building):
    results = Run(building, PROJECT).results
    return results.analysis.dead_load, *results.analysis.periods[:1], results.rebar_mass


def assert_survives_the_round_trip(model, folder):
    first = convert_model(model, folder / "a.trabe.json")
    between = convert_model(folder / "a.trabe.json", folder / "b.ifc")
    last = trabe.read(folder / "b.ifc")
    assert between.findings == first.findings
    expected = figures(first)
    assert expected[0] > 0
    for again in (between, last):
        assert figures(again) == pytest.approx(expected, rel=1e-4)
        assert [(e.id, e.kind, type(e.shape), e.weakened) for e in again.elements] == [
            (e.id, e.kind, type(e.shape), e.weakened) for e in first.elements
        ]
        assert again.storeys == first.storeys
        assert [line.label for line in again.grid] == [line.label for line in first.grid]
