"""A study as the engine holds it, and the exchange of one question."""

import json
import os
import re
import shutil
import sys
import tempfile
import warnings
import weakref
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ._engine import engine, error_of
from ._errors import EngineError, LocusError, LocusWarning
from ._options import RENAMED
from ._progress import Progress

_KEYWORD_OF = {option: keyword for keyword, option in RENAMED.items()}
#: What is in double quotes is the user's own text.
_FLAG = re.compile(r'"[^"]*"|(?<![\w/.-])(?:--([a-z][a-z-]+)|-([pk])\b)')


def _remove(folder: Path, owner: int) -> None:
    """A forked child leaves the folder to its parent."""
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


class Session:
    """It lives as long as a Study or a Plan refers to it."""

    def __init__(self, of_a_graph: bool) -> None:
        self._of_a_graph = of_a_graph
        self.engine = engine()
        self.engine.drop_unused()
        self.folder = Path(tempfile.mkdtemp(prefix="locus-"))
        weakref.finalize(self, _remove, self.folder, os.getpid())
        self.path = ""
        self._told: set[str] = set()

    def load(self, options: Mapping[str, list[str]], own_columns: bool) -> None:
        with self.in_pythons_words():
            study = self.engine.json("POST", f"/studies?ownColumns={str(own_columns).lower()}", options)
        self.path = f"/studies/{study['study']}"
        weakref.finalize(self, self.engine.drop_later, self.path)
        self.warn(study["warnings"])

    def solve(self, options: Mapping[str, list[str]], start: str | None, progress: Progress) -> tuple[str, dict[str, Any]]:
        """Returns a plan's id and its result. An interrupt ends the solve with the best plan so far."""
        self.engine.drop_unused()
        route = f"{self.path}/plans" + (f"?from={start}" if start else "")
        with self.in_pythons_words(), progress, self.engine.request("POST", route, options) as events:
            event = json.loads(events.readline())
            plan = event["plan"]
            try:
                while event["event"] == "progress":
                    progress.show(event)
                    event = json.loads(events.readline() or '{"event": "error", "code": 500, "error": "the engine has stopped"}')
            except KeyboardInterrupt:
                event = {"result": self.engine.json("POST", f"/plans/{plan}/cancel")}
                event["result"]["warnings"].append("the solve was interrupted, so this is the best plan so far")
            else:
                events.read()
            if "result" not in event:
                raise error_of(event)
        return plan, event["result"]

    def reworded(self, message: str) -> str:
        """Returns a message with keywords for flags, and for the files that stand for the caller's frames."""
        own_file = re.escape(str(self.folder)) + r"[\\/][^\\/]+[\\/](\w+)\.(?:csv|geojson)"
        message = re.sub(own_file + r",? line (\d+)", lambda found: f"{found[1]}, row at position {int(found[2]) - 2}", message)
        message = re.sub(own_file, r"\1", message)
        message = re.sub(r"--columns weight=(\w+)", r'weights="\1"', message)
        return _FLAG.sub(lambda found: _KEYWORD_OF.get(name, name.replace("-", "_")) if (name := found[1] or found[2]) else found[0], message)

    @contextmanager
    def in_pythons_words(self) -> Iterator[None]:
        try:
            yield
        except EngineError:
            raise
        except LocusError as error:
            raise type(error)(self.reworded(str(error))) from None

    def warn(self, messages: Iterable[str]) -> None:
        """Warns of each thing once for a study, at the caller's own line."""
        level, frame = 1, sys._getframe()
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        for message in messages:
            # A graph's loops mean nothing, and some are ours: they stand for the nodes without edges.
            if message not in self._told and not (self._of_a_graph and " to itself " in message):
                self._told.add(message)
                warnings.warn(self.reworded(message), LocusWarning, stacklevel=level)
