"""How much of each model reaches the solved frame: python benchmarks/frame_coverage.py MODEL...

Prints a Markdown table. With --pictures DIR, also draws each derived frame over its solids.
"""

import argparse
from pathlib import Path

import trabe
from trabe.domain.building import Kind
from trabe.domain.codes.ntc_2023.edition import NTC_2023
from trabe.domain.project import Project
from trabe.domain.results import Status
from trabe.services.basis import resolve_basis
from trabe.services.idealise.structure import idealise
from trabe.services.notes import Notes
from trabe.services.pipeline import check_building

HEADINGS = ("Model", "Elements", "Columns and beams", "In the frame", "Reactions / load", "T1 (s)")
SET_ASIDE = (Status.NON_STRUCTURAL, Status.DUPLICATE)


def measure(model: Path, pictures: Path | None) -> tuple[str, ...]:
    building, project = trabe.read(model), Project()
    results = check_building(building, project, NTC_2023)
    loose = {e for f in results.findings if f.message.code == "mechanism" for e in f.elements}
    basis = resolve_basis(project, NTC_2023, Notes())
    structure = idealise(building, project, basis, NTC_2023, Notes(), without=loose)
    structural = {
        element.id
        for element in results.elements
        if element.kind in (Kind.COLUMN, Kind.BEAM) and element.status not in SET_ASIDE
    }
    left_out = structural - structure.solved
    if pictures:
        from frame_picture import draw

        pictures.mkdir(parents=True, exist_ok=True)
        draw(building, structure, left_out, pictures / f"{model.stem}.png")
    analysis = results.analysis
    return (
        model.stem,
        str(len(results.elements)),
        str(len(structural)),
        f"{1 - len(left_out) / len(structural):.1%}" if structural else "",
        f"{analysis.dead_reactions / analysis.dead_load:.4f}" if analysis.dead_load else "",
        f"{analysis.periods[0]:.2f}" if analysis.periods else "",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="+", type=Path)
    parser.add_argument("--pictures", type=Path)
    arguments = parser.parse_args()
    for row in (HEADINGS, ("---",) * len(HEADINGS)):
        print("|", " | ".join(row), "|")
    for model in arguments.models:
        print("|", " | ".join(measure(model, arguments.pictures)), "|", flush=True)


if __name__ == "__main__":
    main()
