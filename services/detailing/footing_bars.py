"""The bars of a pad, in the building's axes."""

from typing import NamedTuple

from ...domain.bars import BarRole, BarSet, Spaced
from ...domain.basis import Basis
from ...domain.codes.edition import Edition
from ...domain.designs.footings import Pad
from .slab_runs import Placer, Run, hook, intervals, lies_within, spliced, spread


class PadSteel(NamedTuple):
    outer: int
    """The axis whose bars lie nearest the faces."""
    bottom: tuple[Spaced, Spaced]
    top: tuple[Spaced, Spaced] | None


def hook_height(pad: Pad, under: float, cover: float) -> float:
    return pad.thickness - 2 * cover - under


def pad_bars(pad: Pad, steel: PadSteel, basis: Basis, edition: Edition) -> tuple[BarSet, ...]:
    cover, (x, y) = basis.covers.footing, pad.x_axis
    meshes = {BarRole.BOTTOM: steel.bottom} | ({BarRole.TOP: steel.top} if steel.top else {})
    # The outermost bars pass inside the hooks of those that cross them.
    hooks = max(bars.size.diameter for mesh in meshes.values() for bars in mesh)
    fc = pad.concrete.fc if pad.concrete.fc > 0 else basis.concrete.fc
    runs: list[Run] = []
    for role, mesh in meshes.items():
        under, top = 0.0, role is BarRole.TOP
        for axis in (steel.outer, 1 - steel.outer):
            bars = mesh[axis]
            inset = cover + bars.size.diameter / 2
            reach, side = pad.size[axis] / 2 - inset, pad.size[1 - axis] / 2 - inset - hooks
            # Enough bars to give the nominal steel per metre over the whole width, covers included.
            gaps = max(
                intervals(2 * side, bars.spacing), intervals(pad.size[1 - axis], bars.spacing) - 1
            )
            bend = hook(bars.size, hook_height(pad, under, cover), edition.concrete)
            run = Run(
                pad.element,
                role,
                bars,
                pad.centre,
                (-y, x) if axis else (x, y),
                (-reach, reach),
                spread(-side, side, gaps),
                pad.top - inset - under if top else pad.top - pad.thickness + inset + under,
                (bend, bend),
            )
            if lies_within(run, pad.top - pad.thickness + cover, pad.top - cover):
                runs += spliced(run, edition.concrete.lap(bars.size, fc, basis.steel.fy, top=top))
            under = bars.size.diameter
    return tuple(map(Placer().place, runs))
