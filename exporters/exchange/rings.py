"""Outlines that other programs will accept."""

import shapely
from shapely import Polygon

from ...domain.geometry import polygons_of
from ...domain.sections import Section


def sound_outline(section: Section) -> Polygon:
    """Without the spikes that rounding a mesh's outline can leave."""
    if section.polygon.is_valid:
        return section.polygon
    mended = shapely.make_valid(section.polygon, method="structure", keep_collapsed=False)
    return shapely.orient_polygons(max(polygons_of(mended), key=lambda piece: piece.area))
