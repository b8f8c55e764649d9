"""Plot a sheet to PNG: python docs/render_sheet.py SHEET.dxf OUT.png [--dpi N] [--window ...]"""

import argparse
from pathlib import Path

from ezdxf import recover
from ezdxf.addons.drawing import config, frontend, matplotlib, properties
from ezdxf.fonts import fonts
from matplotlib import rcParams
from matplotlib.figure import Figure
from PIL import Image

MM_PER_INCH = 25.4
SAME_WIDTHS = {"arial.ttf": "LiberationSans-Regular.ttf", "arialbd.ttf": "LiberationSans-Bold.ttf"}


def render(sheet: Path, picture: Path, dpi: int, window: list[float]) -> None:
    rcParams["path.snap"] = False  # Snapping to pixels takes strokes off E and F.
    document, _ = recover.readfile(sheet)
    for style in document.styles:
        if not fonts.font_manager.has_font(style.dxf.font):
            style.dxf.font = SAME_WIDTHS.get(style.dxf.font, style.dxf.font)
    # ezdxf divides dash lengths by a viewport's scale where CAD multiplies them.
    for entity in document.modelspace():
        entity.dxf.ltscale = 1 / entity.dxf.ltscale
    layout = document.paperspace()
    left, bottom, right, top = window
    figure = Figure(figsize=((right - left) / MM_PER_INCH, (top - bottom) / MM_PER_INCH))
    axes = figure.add_axes((0, 0, 1, 1))
    # As plain artists they skip the search for data limits, which takes most of the time.
    axes.add_patch = axes.add_line = axes.add_artist  # type: ignore[method-assign,assignment]
    settings = config.Configuration(
        background_policy=config.BackgroundPolicy.WHITE,
        lineweight_scaling=72 / MM_PER_INCH,  # The backend takes millimetres for points.
        min_dash_length=0.001,
    )
    backend = matplotlib.MatplotlibBackend(axes, adjust_figure=False)
    frontend.Frontend(properties.RenderContext(document), backend, settings).draw_layout(layout)
    axes.set(xlim=(left, right), ylim=(bottom, top))
    figure.savefig(picture, dpi=dpi, facecolor="white")
    Image.open(picture).convert("RGB").quantize(128).save(picture, optimize=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sheet", type=Path)
    parser.add_argument("picture", type=Path)
    parser.add_argument("--dpi", type=int, default=100)
    parser.add_argument(
        "--window",
        type=float,
        nargs=4,
        default=[0, 0, 900, 600],
        metavar=("LEFT", "BOTTOM", "RIGHT", "TOP"),
        help="the part of the sheet to plot, in millimetres",
    )
    render(**vars(parser.parse_args()))
