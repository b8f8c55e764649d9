"""`trabe check` against opening and meshing the same model: python benchmarks/whole_run.py MODEL

Each runs as a process of its own, in turn, with a new store. Needs Linux or macOS.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time

RUNS = 5
MESH = """
import sys, ifcopenshell, ifcopenshell.geom as geom
model = ifcopenshell.open(sys.argv[1])
kinds = ("IfcColumn", "IfcBeam", "IfcMember", "IfcSlab", "IfcWall", "IfcFooting", "IfcPile")
shapes = geom.iterator(geom.settings(), model, include=[e for k in kinds for e in model.by_type(k)])
going = shapes.initialize()
while going:
    shapes.get()
    going = shapes.next()
"""


def measure(*arguments: str) -> tuple[float, float]:
    """Seconds, and the peak megabytes of its largest process."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, *arguments],
            cwd=folder,
            env=os.environ | {"TRABE_HOME": folder},
            stdout=subprocess.DEVNULL,
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if os.waitstatus_to_exitcode(status) not in (0, 1, 3):
        sys.exit(f"{arguments[:3]} did not give a result")
    return seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    model = os.path.realpath(sys.argv[1])
    runs = [
        (measure("-m", "trabe", "check", model), measure("-c", MESH, model)) for _ in range(RUNS)
    ]
    ours, meshing = ([seconds for seconds, _ in side] for side in zip(*runs, strict=True))
    print(f"trabe check: {statistics.median(ours):.1f} s ({min(ours):.1f} to {max(ours):.1f})")
    print(f"peak memory: {max(memory for (_, memory), _ in runs):.0f} MB")
    print(f"ratio to meshing: {statistics.median(ours) / statistics.median(meshing):.1f}")


if __name__ == "__main__":
    main()
