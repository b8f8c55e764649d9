"""Runs calculator files given as text, and reads their results in kg and cm."""

from trabe.domain.units import KGF
from trabe.services.calc.run import calculate

CM, CM2, CM4, KG, KG_M, KG_CM2 = 0.01, 1e-4, 1e-8, KGF, KGF, KGF * 1e4


def calc(kind, text, code=None, fc=250, fy=4200):
    head = f'kind = "{kind}"\nfc = "{fc} kg/cm2"\nfy = "{fy} kg/cm2"\n'
    return calculate((head + text.replace("; ", "\n")).encode(), code)


def value(result, name):
    """The last quantity of that id."""
    return [q.value for part in result.parts for q in part.quantities if q.id == name][-1]


def first_value(result, name):
    return next(q.value for part in result.parts for q in part.quantities if q.id == name)


def column(result, title, name):
    part = next(part for part in result.parts if part.title.code == title)
    index = [heading.id for heading in part.headings].index(name)
    return [row[index] for row in part.rows]


def worst(result, name):
    return max((c for c in result.checks if c.id == name), key=lambda c: c.utilisation)


def failing(result):
    return {check.id for check in result.checks if not check.passes}
