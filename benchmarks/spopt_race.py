"""Times locus beside spopt on HiGHS, each from the same file of places to its answer, and prints a Markdown table."""

import json
import math
import multiprocessing
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pulp
from spopt.locate import LSCP, MCLP, PMedian

LIMIT_SECONDS = 60
RADIUS = 600_000
FACILITIES = 10

# Builds spopt's model from the table of distances and the weights.
Model = Callable[[Any, Any], Any]


def locus(program: str, places: Path, question: str) -> str:
    """Returns the answer and the time of the whole process."""
    command, *options = question.split()
    limits = ["--time-limit", str(LIMIT_SECONDS), "--format", "json"]
    start = time.perf_counter()
    printed = subprocess.run([program, command, str(places), "--metric", "l2", *options, *limits], capture_output=True, check=True)
    answer = json.loads(printed.stdout)
    return cell(answer["objective"], answer["status"] == "optimal", time.perf_counter() - start)


def spopt(places: Path, model: Model) -> str:
    """Returns the answer and the time from reading the file, without that of the imports."""
    start = time.perf_counter()
    rows = np.loadtxt(places, delimiter=",", skiprows=1, usecols=(-3, -2, -1))
    costs = np.linalg.norm(rows[:, None, :2] - rows[None, :, :2], axis=2)
    problem = model(costs, rows[:, 2]).problem
    problem.solve(pulp.HiGHS(msg=False, timeLimit=LIMIT_SECONDS, gapRel=0))
    seconds = time.perf_counter() - start
    if problem.sol_status not in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible):
        return f"none after {seconds:.0f} s"
    return cell(problem.objective.value(), problem.sol_status == pulp.LpSolutionOptimal, seconds)


def spopt_with_a_deadline(places: Path, model: Model) -> str:
    """HiGHS may overrun its limit by minutes, so it runs in a process that is ended at one and a half times that."""
    context = multiprocessing.get_context("fork")
    answers, sender = context.Pipe(duplex=False)
    process = context.Process(target=lambda: sender.send(spopt(places, model)))
    process.start()
    answer = str(answers.recv()) if answers.poll(1.5 * LIMIT_SECONDS) else f"none after {1.5 * LIMIT_SECONDS:.0f} s"
    process.kill()
    return answer


def cell(objective: float, proven: bool, seconds: float) -> str:
    return f"{objective:.7g}{'' if proven else ', unproven'} in {seconds:.1f} s"


def main(program: str, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    files = {size: folder / f"towns-{size}.csv" for size in (200, 1000)}
    for size, file in files.items():
        subprocess.run([program, "generate", "points", "-n", str(size), "--shape", "towns", "-o", str(file)], check=True)
    room = math.ceil(1.2 * np.loadtxt(files[200], delimiter=",", skiprows=1, usecols=-1).sum() / FACILITIES)
    jobs: list[tuple[int, str, Model]] = [
        (1000, f"cover --radius {RADIUS}", lambda costs, _: LSCP.from_cost_matrix(costs, RADIUS)),
        (1000, f"cover --radius {RADIUS} -p {FACILITIES}", lambda costs, weights: MCLP.from_cost_matrix(costs, weights, RADIUS, FACILITIES)),
        (1000, f"median -p {FACILITIES}", lambda costs, weights: PMedian.from_cost_matrix(costs, weights, FACILITIES)),
        (
            200,
            f"median -p {FACILITIES} --capacity {room}",
            lambda costs, weights: PMedian.from_cost_matrix(costs, weights, FACILITIES, facility_capacities=np.full(len(weights), room)),
        ),
    ]
    print("| Places | Question | locus | spopt on HiGHS |\n|---|---|---|---|")
    for size, question, model in jobs:
        print(f"| {size} | `{question}` | {locus(program, files[size], question)} | {spopt_with_a_deadline(files[size], model)} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
