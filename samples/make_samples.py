"""Writes the sample buildings and their project files: `python samples/make_samples.py`."""

from pathlib import Path

import first_try
import office
import six_storey_office


def write_samples(folder: Path) -> None:
    samples = {
        "office": (office.office(), office.PROJECT),
        "first-try": (first_try.first_try(), first_try.PROJECT),
        "six-storey-office": (six_storey_office.six_storey_office(), six_storey_office.PROJECT),
    }
    for name, (model, project) in samples.items():
        model.write(folder / f"{name}.ifc")
        (folder / f"{name}.toml").write_text(project, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    write_samples(Path(__file__).parent)
