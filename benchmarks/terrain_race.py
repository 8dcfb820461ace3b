"""Times the travel from 300 facilities to all of a million cells, in locus and in scikit-image, and prints a Markdown table."""

import json
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from scipy.ndimage import gaussian_filter
from skimage.graph import MCP_Geometric

SIDE = 1000
CELL_METRES = 1000
RUNS = 3


def main(program: str, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    random = np.random.default_rng(1)
    cover = gaussian_filter(random.normal(size=(SIDE, SIDE)), 4)
    speed = np.where(cover > 0, 5.0, 2.5)
    speed[25::50, :] = speed[:, 25::50] = 50
    header = f"ncols {SIDE}\nnrows {SIDE}\nxllcorner 0\nyllcorner 1000000\ncellsize {CELL_METRES}"
    np.savetxt(folder / "speed.asc", speed, "%g", header=header, comments="")
    np.savetxt(folder / "people.asc", np.ones((SIDE, SIDE)), "%d", header=header, comments="")
    cells = random.integers(SIDE, size=(300, 2))
    places = np.c_[cells[:, 1] + 0.5, SIDE - cells[:, 0] - 0.5] * CELL_METRES + [0, 1_000_000]
    np.savetxt(folder / "clinics.csv", places, "%d", ",", header="x,y", comments="")

    command = [
        program,
        "median",
        "people.asc",
        "--speed",
        "speed.asc",
        "--crs",
        "EPSG:32630",
        "--existing",
        "clinics.csv",
        "-p",
        "0",
        "--format",
        "json",
    ]
    ours, theirs = [], []
    for _ in range(RUNS):
        answer = json.loads(subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout)
        ours.append(answer["seconds"]["solve"])
        start = time.perf_counter()
        minutes, _ = MCP_Geometric(60 / speed).find_costs(cells)
        theirs.append(time.perf_counter() - start)
        if not np.isclose(minutes.sum(), answer["objective"], rtol=1e-9):
            sys.exit(f"the total times differ: {answer['objective']} and {minutes.sum()}")
    print("| locus, with its check | MCP_Geometric | Ratio |\n|---|---|---|")
    print(f"| {min(ours):.2f} s | {min(theirs):.2f} s | {min(ours) / min(theirs):.2f} |")


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
