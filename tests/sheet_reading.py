"""Reads the sheets back with ezdxf, as a user's CAD program would."""

from itertools import combinations

from ezdxf import recover
from shapely import STRtree, box

from trabe.domain.plugins import Export
from trabe.domain.wording import Wording
from trabe.exporters.drawings.writer import write_drawings


def overlap(a, b):
    return min(a[2], b[2]) - max(a[0], b[0]) > 1e-6 and min(a[3], b[3]) - max(a[1], b[1]) > 1e-6


def export_of(results, folder, language="es", units="mks"):
    return Export(results, Wording(language, units), folder / "model.ifc", folder)


def drawn(export):
    """The files of the sheet set, in order."""
    write_drawings(export)
    return sorted((export.folder / "drawings").iterdir())


def audited(path):
    document, auditor = recover.readfile(path)
    assert [entry.message for entry in (*auditor.errors, *auditor.fixes)] == []
    return document


def words(layout):
    return [text.plain_text() for text in layout.query("TEXT")]


def colliding_labels(figure):
    texts = [*figure.texts, *(measure.text for measure in figure.measures)]
    boxes = [text.box for text in texts]
    shapes = [box(*each) for each in boxes]
    pairs = STRtree(shapes).query(shapes).T if shapes else ()
    return [
        (texts[i].words, texts[j].words)
        for i, j in pairs
        # The upright boxes of the lines of one slanted label overlap; its letters do not.
        if i < j and overlap(boxes[i], boxes[j]) and not (texts[i].angle % 90 and j == i + 1)
    ]


def assert_plots_inside_the_frame(document):
    """Every point of model space that a viewport shows, and paper space, is within the frame."""
    paper = document.paperspace()
    (frame,) = [line for line in paper.query('LWPOLYLINE[layer=="S-FRAME"]') if line.closed]
    (left, bottom), _, (right, top), _ = frame.get_points("xy")
    assert all(left <= x <= right and bottom <= y <= top for e in paper for x, y in _points(e))
    ports = [port for port in paper.query("VIEWPORT") if port.dxf.id > 1]
    on_paper = [(*low.vec2, *high.vec2) for low, high in map(_paper_corners, ports)]
    assert all(left < a and bottom < b and c < right and d < top for a, b, c, d in on_paper)
    assert not any(overlap(a, b) for a, b in combinations(on_paper, 2))
    windows = [(port.get_modelspace_limits(), port.get_scale()) for port in ports]
    notes_start = max((window[2] for window, _ in windows), default=0)
    for entity in document.modelspace():
        xs, ys = zip(*_points(entity), strict=True)
        if min(xs) > notes_start:
            continue
        (scale,) = [
            scale
            for (a, b, c, d), scale in windows
            if a <= min(xs) and max(xs) <= c and b <= min(ys) and max(ys) <= d
        ]
        if entity.dxftype() == "TEXT":
            assert entity.dxf.height * scale > 1.999


def _paper_corners(port):
    half = (port.dxf.width / 2, port.dxf.height / 2)
    return port.dxf.center - half, port.dxf.center + half


def _points(entity):
    if entity.dxftype() == "LWPOLYLINE":
        return entity.get_points("xy")
    if entity.dxftype() == "HATCH":
        return [vertex[:2] for vertex in entity.paths[0].vertices]
    names = ("insert", "align_point", "center", "defpoint", "defpoint2", "text_midpoint")
    return [tuple(entity.dxf.get(name).vec2) for name in names if entity.dxf.hasattr(name)]
