"""A column's section in concreteproperties, the independent program that strengths are held to."""

import math

import numpy as np


def concreteproperties_section(section):
    """In N and mm."""
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.geometry import Geometry
    from shapely import Polygon

    model = section.model
    block = profiles.RectangularStressBlock(
        model.block_stress / 0.85e6, 0.85, model.block_ratio, model.crushing_strain
    )
    concrete = Concrete("c", 0, profiles.ConcreteLinear(22e3), "grey", block, 0)
    plastic = profiles.SteelElasticPlastic(model.steel.fy / 1e6, model.steel.modulus / 1e6, 1.0)
    geometry = Geometry(Polygon(section.outline * 1e3), concrete)
    for (y, z), area in zip(section.bars * 1e3, section.areas * 1e6, strict=True):
        geometry = add_bar(geometry, area, SteelBar("s", 0, plastic, "black"), y, z, n=8)
    return ConcreteSection(geometry, moment_centroid=(0, 0))


def concreteproperties_points(section, planes):
    """Nominal (P, My, Mz) for neutral axes given as (angle, share of the section's extent)."""
    from concreteproperties.results import UltimateBendingResults

    theirs, points = concreteproperties_section(section), []
    for angle, share in planes:
        extent = np.ptp(section.outline @ (-math.sin(angle), math.cos(angle))) * 1e3
        blank = UltimateBendingResults(default_units=theirs.default_units, theta=angle)
        found = theirs.calculate_ultimate_section_actions(share * extent, blank)
        points.append((found.n, -found.m_x / 1e3, found.m_y / 1e3))
    return np.array(points)
