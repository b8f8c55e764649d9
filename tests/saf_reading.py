"""A SAF workbook read back, and its frame rebuilt in PyNite from the sheets alone."""

from collections import defaultdict

import numpy as np
import openpyxl
from Pynite import FEModel3D

FREEDOMS = ("ux", "uy", "uz", "fix", "fiy", "fiz")


def read_sheets(path):
    sheets = defaultdict(list)
    for sheet in openpyxl.load_workbook(path):
        rows = list(sheet.values)
        is_pairs = sheet.title in ("Project", "Model")
        sheets[sheet.title] = (
            dict(rows) if is_pairs else [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
        )
    return sheets


def named(rows):
    return {row["Name"]: row for row in rows}


def vector(row):
    return np.array([row[f"Coordinate {axis} [m]"] for axis in "XYZ"], dtype=float)


class Rebuilt:
    """In kN and m. Slabs are left out, and each wall is a wide column."""

    def __init__(self, sheets):
        self.model = model = FEModel3D()
        self.sheets = sheets
        self.points = {row["Name"]: vector(row) for row in sheets["StructuralPointConnection"]}
        self._origin = self.points["N1"].round()
        self._factors = {row["Member"]: row for row in sheets["TrabeMembers"]}
        for row in sheets["StructuralMaterial"]:
            moduli = 1e3 * row["E modulus [MPa]"], 1e3 * row["G modulus [MPa]"]
            model.add_material(row["Name"], *moduli, row["Poisson Coefficient"], 0)
        model.add_material("rigid", 1e11, 1e11, 0.2, 0)
        model.add_section("rigid", 1, 1, 1, 1)
        for row in sheets["StructuralCurveMember"]:
            self._curve(row)
        for row in sheets["StructuralSurfaceMember"]:
            if row["Type"] == "Wall":
                self._wall(row)
        for row in sheets["RelConnectsRigidLink"]:
            self._link(*row["Nodes"].split("; "))
        for row in sheets["RelConnectsStructuralMember"]:
            at = 0 if row["Position"] == "Begin" else 6
            model.members[row["Member"]].Releases[at : at + 6] = [
                row[k] == "Free" for k in FREEDOMS
            ]
        for row in sheets["StructuralPointSupport"]:
            model.def_support(row["Node"], *(row[key] == "Rigid" for key in FREEDOMS))
        self._load()
        model.analyze_linear(check_stability=False)

    def reactions(self, node, case):
        names = ("FX", "FY", "FZ", "MX", "MY", "MZ")
        return [1000 * getattr(self.model.nodes[node], f"Rxn{name}")[case] for name in names]

    def _node(self, name):
        if name not in self.model.nodes:
            self.model.add_node(name, *(self.points[name] - self._origin))
        return name

    def _link(self, first, second):
        self.model.add_member(None, self._node(first), self._node(second), "rigid", "rigid")

    def _member(self, name, ends, z, material, gross):
        factors = (self._factors[name][f"Factor on {key}"] for key in ("A", "Iy", "Iz", "It"))
        self.model.add_section(name, *(a * b for a, b in zip(gross, factors, strict=True)))
        self.model.add_member(name, *map(self._node, ends), material, name)
        member = self.model.members[name]
        _, own_y, own_z = np.asarray(member.T())[:3, :3]
        member.rotation = float(np.degrees(np.arctan2(-z @ own_y, z @ own_z)))

    def _curve(self, row):
        ends, z = row["Nodes"].split("; "), vector(row)
        along = self.points[ends[1]] - self.points[ends[0]]
        y = np.cross(z, along / np.linalg.norm(along))
        for index, end in enumerate(("Beg", "End")):
            ey, ez = (row[f"Analysis {axis} Eccentricity of {end} Node [mm]"] for axis in "YZ")
            if ey or ez:
                offset = row["Name"] + end
                self.points[offset] = self.points[ends[index]] + (ey * y + ez * z) / 1000
                self._link(ends[index], offset)
                ends[index] = offset
        section = named(self.sheets["StructuralCrossSection"])[row["Cross section"]]
        depth, width = (float(size) / 1000 for size in section["Parameters [mm]"].split(";"))
        gross = _rectangle(width, depth)
        self._member(row["Name"], ends, z, section["Material"], gross)

    def _wall(self, row):
        corners = [self.points[name] for name in row["Nodes"].split("; ")]
        holds = (r for r in self.sheets["RelConnectsRigidMember"] if r["2D Members"] == row["Name"])
        ends = []
        for hold in holds:
            edge = int(hold["Edges"])
            middle = (corners[edge - 1] + corners[edge % 4]) / 2
            ends.append(hold["Node"])
            if np.linalg.norm(middle - self.points[hold["Node"]]) > 1e-4:
                ends[-1] = hold["Name"]
                self.points[hold["Name"]] = middle
                self._link(hold["Node"], hold["Name"])
        gross = _rectangle(row["Thickness [mm]"] / 1000, np.linalg.norm(corners[1] - corners[0]))
        self._member(row["Name"], ends, vector(row), row["Material"], gross)

    def _load(self):
        model = self.model
        for row in self.sheets["StructuralLoadCase"]:
            model.add_load_combo(row["Name"], {row["Name"]: 1})
        for row in self.sheets["StructuralCurveAction"]:
            load = [row["Value 1 [kN/m]"]] * 2 + [row["Start point [m]"], row["End point [m]"]]
            model.add_member_dist_load(
                row["Member"], "F" + row["Direction"], *load, row["Load case"]
            )
        for row in self.sheets["StructuralPointAction"]:
            load, case = ("F" + row["Direction"], row["Value [kN]"]), row["Load case"]
            if row["Force action"] == "In node":
                model.add_node_load(row["Reference node"], *load, case)
            else:
                member = row["Reference member"]
                place = min(row["Position x [m]"], model.members[member].L())
                model.add_member_pt_load(member, *load, place, case)
        for row in self.sheets["StructuralPointMoment"]:
            load = row["Direction"].upper(), row["Value [kNm]"], row["Load case"]
            model.add_node_load(row["Reference node"], *load)


def _rectangle(width, depth):
    """A, Iy, Iz and Roark's torsion constant."""
    short, long = sorted((width, depth))
    torsion = long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
    return width * depth, width * depth**3 / 12, depth * width**3 / 12, torsion
