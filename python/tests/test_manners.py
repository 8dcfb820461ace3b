"""Keywords, errors, warnings, interrupts, and the life of the engine."""

import gc
import inspect
import os
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pandas as pd
import pytest

import locus
from locus._engine import engine
from locus._options import option_of


def test_every_option_of_the_engine_is_a_documented_keyword():
    for question in engine().json("GET", "/questions"):
        for function in (getattr(locus, question["name"]), getattr(locus.Study, question["name"])):
            keywords = list(inspect.signature(function).parameters)[1:]
            assert {option_of(name) for name in keywords} - {"weights", "progress"} == {option["name"] for option in question["options"]}
            assert all(f"\n{name}\n    " in function.__doc__ for name in keywords)


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({"p": 2, "time_limit": -1}, locus.InputError, "^time_limit is -1"),
        ({"p": 2, "weights": "poeple"}, locus.InputError, "^demand.*poeple"),
        ({"p": 2, "weights": [1, 2]}, locus.InputError, "40 rows"),
        ({"p": 2, "weights": [1, 1, -3] + [1] * 37}, locus.InputError, "^demand, row at position 2: .*-3"),
        ({"p": 2, "veto_site": ["nowhere"]}, locus.InputError, "^veto_site has 'nowhere'"),
        ({"p": 2, "existing": "missing.csv"}, locus.InputError, "missing.csv: there is no such file"),
        ({"p": 2, "capacty": 3}, TypeError, "did you mean 'capacity'"),
        ({"p": 2, "weights": "people", "solver": "tree-pmedian/hulls"}, locus.NoAnswerError, "tree"),
    ],
)
def test_errors_name_keywords(homes, keywords, error, message):
    with pytest.raises(error, match=message) as raised:
        locus.median(homes, **keywords)
    assert " --" not in str(raised.value)


def test_a_warning_points_at_the_callers_line(homes):
    with pytest.warns(locus.LocusWarning, match='weights="people"') as told:
        locus.median(homes, p=1)
    assert told[0].filename == __file__


def test_an_interrupt_returns_the_best_plan_and_long_work_shows_a_bar(capsys):
    homes = pd.DataFrame(np.random.default_rng(1).random((20_000, 2)), columns=["x", "y"])

    def interrupt_once_there_is_a_bar():
        while "of the best" not in capsys.readouterr().err:
            time.sleep(0.1)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt_once_there_is_a_bar, daemon=True).start()
    with pytest.warns(locus.LocusWarning, match="interrupted"):
        plan = locus.cover(homes, metric="l2", radius=0.05, time_limit=100, progress=True)

    assert (plan.status, plan.result["limit"]) == ("feasible", "interrupt")
    assert plan.assignments["distance"].max() <= 0.05


def test_the_engine_forgets_what_python_has_let_go(costs):
    plan = locus.median(costs, p=1)
    study, folder = plan._session.path.removeprefix("/studies/"), plan._session.folder
    del plan
    gc.collect()

    locus.median(costs, p=1)

    assert study not in engine().json("GET", "/studies")["studies"] and not folder.exists()


def test_a_stopped_engine_is_replaced(costs):
    plan = locus.median(costs, p=1)
    engine().process.kill()
    plan._session.engine.process.wait()

    with pytest.raises(locus.EngineError, match="has stopped"):
        _ = plan.assignments
    assert locus.median(costs, p=1).objective == plan.objective


def test_the_engine_ends_with_a_killed_interpreter():
    script = "from locus._engine import engine; print(engine().process.pid, flush=True); input()"
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as python:
        pid = python.stdout.readline().decode().strip()
        python.kill()

    for _ in range(300):
        if subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout.strip()[:1] in ("", "Z"):
            return
        time.sleep(0.1)
    pytest.fail("the engine is still running")


def test_without_java_it_says_how_to_get_it(tmp_path):
    script = f"import sys, locus; sys.prefix = {str(tmp_path)!r}; locus.median([[1]], p=1)"
    environment = {**os.environ, "PATH": str(tmp_path), "JAVA_HOME": ""}

    assert (
        "conda install -c conda-forge openjdk"
        in subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True).stderr
    )
