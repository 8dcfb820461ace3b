"""What the Python package costs beside the command line, and what a study that is held saves. Takes the launcher and a folder for files."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

import locus

LAUNCHER, FOLDER = sys.argv[1], Path(sys.argv[2])


def seconds(work: Callable[[], object], runs: int = 1) -> float:
    """Returns the median of some runs."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def command(*words: object) -> None:
    subprocess.run([LAUNCHER, *map(str, words)], check=True, stdout=subprocess.DEVNULL)


def homes(count: int) -> Path:
    file = FOLDER / f"homes-{count}.csv"
    command("generate", "points", "-n", count, "--shape", "towns", "-o", file)
    return file


def small_call() -> None:
    frame = pd.DataFrame(np.random.default_rng(1).random((20, 2)), columns=["x", "y"])
    first = seconds(lambda: locus.median(frame, metric="l2", p=2))
    later = seconds(lambda: locus.median(frame, metric="l2", p=2), 101)
    print(f"2 medians of 20 points: {1000 * later:.1f} ms, and {first:.2f} s for the call that starts the engine")


def million_rows() -> None:
    file = homes(1_000_000)
    frame = pd.read_csv(file)
    theirs = seconds(lambda: command("median", file, "--metric", "l2", "-p", 10, "--gap", 0.005), 3)
    ours = seconds(lambda: locus.median(frame, metric="l2", p=10, gap=0.005).facilities, 3)
    print(f"10 medians of a million rows: {ours:.2f} s from a frame, {theirs:.2f} s on the command line, ratio {ours / theirs:.2f}")


def veto() -> None:
    file = homes(100_000)
    cold = seconds(lambda: command("median", file, "--metric", "l2", "-p", 10, "--gap", 0.01), 3)
    with locus.Study(file, metric="l2", p=10, gap=0.01) as study:
        sites = iter(study.median().facilities.index)
        warm = seconds(lambda: study.median(veto_site=[next(sites)]), 9)
    print(f"a veto among 100,000 homes, to 1%: {warm:.2f} s, and {cold:.2f} s for the cold run, ratio {warm / cold:.2f}")


if __name__ == "__main__":
    FOLDER.mkdir(parents=True, exist_ok=True)
    small_call()
    million_rows()
    veto()
