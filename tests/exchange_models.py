"""Exchange files as a script would write them."""

import json
import math

CONCRETE = "Concreto f'c=250"


def rectangle(x, y, width, depth):
    return [[x, y], [x + width, y], [x + width, y + depth], [x, y + depth]]


def house(degrees=0.0, origin=(0.0, 0.0), extra=()):
    """Two bays by one, two storeys, with one beam off the columns' centres."""
    xs, ys, elements = (0, 5, 9), (0, 4.5), []
    for x, y in ((x, y) for x in xs for y in ys):
        pad = rectangle(x - 0.9, y - 0.9, 1.8, 1.8)
        elements.append({"kind": "footing", "outline": pad, "top": -0.5, "thickness": 0.4})
        line = {"start": [x, y, -0.5], "end": [x, y, 6], "depth_axis": [0, 1, 0]}
        elements.append({"id": f"C-{x}-{y}", "kind": "column", "section": "C", **line})
    for z in (3, 6):
        lines = [([0, y, z], [9, y, z]) for y in (-0.1, 4.5)]
        lines += [([x, 4.5, z], [x, 0, z]) for x in xs]
        for start, end in lines:
            beam = {"kind": "beam", "section": "T", "align": "top"}
            elements.append(beam | {"start": start, "end": end})
        outline = rectangle(-0.2, -0.25, 9.4, 5)
        elements.append({"kind": "slab", "outline": outline, "top": z, "thickness": 0.14})
    wall = {"start": [4.8, 4.5], "end": [0.2, 4.5], "bottom": 3, "top": 5.5, "thickness": 0.12}
    wall["openings"] = [{"offset": 0.5, "width": 0.9, "height": 2.1}]
    elements.append({"id": "M", "kind": "wall", "material": "Block", "load_bearing": False, **wall})
    placed = [_placed({"material": CONCRETE} | e, degrees, origin) for e in (*elements, *extra)]
    sections = {"C": {"width": 0.4, "depth": 0.5}, "T": {"width": 0.25, "depth": 0.5}}
    return {"format": "trabe-model/1", "sections": sections, "elements": placed}


def _placed(element, degrees, origin):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def turned(point, to=origin):
        x, y, *z = point
        return [to[0] + cos * x - sin * y, to[1] + sin * x + cos * y, *z]

    ways = {
        "start": turned,
        "end": turned,
        "depth_axis": lambda vector: turned(vector, (0, 0)),
        "slope": lambda vector: turned(vector, (0, 0)),
        "outline": lambda ring: [turned(point) for point in ring],
        "holes": lambda rings: [[turned(point) for point in ring] for ring in rings],
    }
    return {key: ways[key](value) if key in ways else value for key, value in element.items()}


def saved(document, folder, name="casa"):
    path = folder / f"{name}.trabe.json"
    path.write_text(json.dumps(document, ensure_ascii=False, indent=1), encoding="utf-8")
    return path


def of_every_sort():
    """One of each kind, solid and section, with rooms and bars."""
    flanged = {"width": 0.3, "depth": 0.4, "web": 0.02, "flange": 0.03}
    steel = {"name": "Perfil", "kind": "steel", "strength_mpa": 345}
    extra = [
        {"id": shape, "kind": "beam", "start": [15, y, 3], "end": [12, y, 3.5], "material": steel}
        | {"section": {"shape": shape, **flanged}}
        for y, shape in enumerate(("tee", "ell", "i", "channel", "tube"))
    ]
    round_ = {"shape": "circle", "diameter": 0.5}
    slim = {"width": 0.2, "depth": 0.2}
    precast = {"kind": "concrete", "precast": True, "prestressed": True, "unit_weight_kn_m3": 18}
    gable = {"outline": [[0, 6], [4, 6], [2, 7.5]], "holes": [rectangle(1.8, 6.3, 0.4, 0.4)]}
    extra += [
        {"id": "pile", "kind": "pile", "start": [0, 0, -9], "end": [0, 0, -0.9], "section": round_},
        {"id": "brace", "kind": "brace", "start": [5, 0, 0], "end": [9, 0, 2], "section": slim},
        {"id": "holed", "kind": "beam", "start": [7, 0, 2.8], "end": [7, 4.5, 2.8], "section": "T"}
        | {"weakened": True, "material": precast},
        {"id": "roof", "kind": "slab", "outline": rectangle(12, 0, 3, 4), "top": 4}
        | {"thickness": 0.1, "slope": [-0.2, 0.1], "holes": [rectangle(13, 1, 1, 1)]},
        {"id": "gable", "kind": "wall", "start": [0, 0], "end": [0, 4], "thickness": 0.15}
        | {"face": gable},
        {"id": "ghost", "kind": "column", "name": "=1+1 'sin' sólido\\"},
    ]
    extra += [
        {"id": f"odd {kind}", "kind": kind, "outline": rectangle(1 + x, 1, 0.5, 0.6)}
        | {"bottom": 3, "top": 5, "volume": 0.25}
        for x, kind in enumerate(("stair", "other", "column"))
    ]
    return house(extra=extra) | {
        "name": "Casa Peña",
        "datum": 0.15,
        "storeys": [{"name": "Planta baja", "elevation": 0}, {"name": "Azotea", "elevation": 6}],
        "grid": [{"label": x, "start": [x, -1], "end": [x, 6]} for x in (0, 5)],
        "spaces": [
            {"name": "Oficina", "use": "shops", "outline": rectangle(0, 0, 5, 4), "bottom": 3}
        ],
        "bars": [
            {
                "element": "C-0-0",
                "role": "longitudinal",
                "size": size,
                "shifts": [[0, 0, 0], [0.2, 0, 0]],
            }
            | {"path": [[-0.1, y, 0], [-0.1, y, 5]]}
            for y, size in ((-0.2, "#6"), (0.2, {"diameter": 0.022}))
        ],
    }
