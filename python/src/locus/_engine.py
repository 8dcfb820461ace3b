"""The one engine of this interpreter: a `locus serve` that starts on first use, and ends when its input closes."""

import atexit
import http.client
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from ._errors import EngineError, InputError, LocusError, NoAnswerError

_GET_JAVA = (
    "locus needs Java 17 or later. Install it with `conda install -c conda-forge openjdk`, `apt install default-jre-headless`, "
    "`brew install openjdk` or from https://adoptium.net, or set JAVA_HOME"
)


def error_of(refusal: Mapping[str, Any]) -> LocusError:
    """Returns the exception for the service's refusal."""
    return {400: InputError, 403: InputError, 413: InputError, 422: NoAnswerError}.get(refusal["code"], EngineError)(refusal["error"])


def _java_home() -> Path:
    """A conda environment's own Java counts even if the environment is not activated, as in many notebooks."""
    homes = [os.environ.get("JAVA_HOME"), Path(sys.prefix, "lib", "jvm"), Path(sys.prefix, "Library", "lib", "jvm")]
    too_old = ""
    for java in filter(None, [*(shutil.which("java", path=Path(home, "bin")) for home in homes if home), shutil.which("java")]):
        told = subprocess.run([java, "-XshowSettings:properties", "-version"], capture_output=True, text=True, errors="replace").stderr
        found = dict(re.findall(r"^\s*java\.(home|specification\.version) = (.*)$", told, re.MULTILINE))
        if float(found.get("specification.version", 0)) >= 17:
            return Path(found["home"])
        too_old = f"{java} is too old, or does not run. "
    raise EngineError(too_old + _GET_JAVA)


class Engine:
    """A running service."""

    def __init__(self) -> None:
        home = Path(os.environ.get("LOCUS_HOME") or Path(__file__).parent / "engine")
        if not (home / "lib" / "locus.jar").exists():
            raise EngineError(f"{home} holds no engine; install locus from its wheel, or set LOCUS_HOME to an unpacked distribution")
        windows = os.name == "nt"
        roots = [f"{letter}:\\" for letter in "CDEFGHIJKLMNOPQRSTUVWXYZ" if Path(f"{letter}:\\").exists()] if windows else ["/"]
        # Python frees studies and plans as their objects go, so the service need not limit them.
        command = [
            *([str(home / "bin" / "locus.cmd")] if windows else ["/bin/sh", str(home / "bin" / "locus")]),
            *["serve", "--end-with-input", "--max-studies=1000000", "--max-plans=1000000", "--max-solves=1000"],
            *(f"--folder={root}" for root in roots),
            *(f"--{option}={os.environ[name]}" for option, name in (("plugins", "LOCUS_PLUGINS"), ("config", "LOCUS_CONFIG")) if name in os.environ),
        ]
        environment = {**os.environ, "JAVA_HOME": str(_java_home())}
        with tempfile.TemporaryFile() as log:
            # In a session of its own, Ctrl-C reaches only Python, which then asks for the best plan.
            self.process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, env=environment, bufsize=0, start_new_session=True
            )
            assert self.process.stdout is not None
            address = next((json.loads(line) for line in self.process.stdout if line.startswith(b'{"url"')), None)
            if address is None:
                self.close()
                log.seek(0)
                raise EngineError("the engine did not start: " + log.read().decode(errors="replace").strip())
        self._host: str = address["url"].removeprefix("http://")
        self._token: str = address["token"]
        self._unused: deque[str] = deque()

    @contextmanager
    def request(self, method: str, path: str, body: object = None) -> Iterator[http.client.HTTPResponse]:
        """Yields the response to a request, or raises its refusal. Leaving early closes the connection, which ends a solve."""
        with closing(http.client.HTTPConnection(self._host)) as connection:
            try:
                connection.request(method, path, None if body is None else json.dumps(body).encode(), {"Authorization": f"Bearer {self._token}"})
                with connection.getresponse() as response:
                    if response.status >= 400:
                        raise error_of(json.load(response))
                    yield response
            except (ConnectionError, http.client.HTTPException) as error:
                raise EngineError("the engine has stopped, and its studies and plans with it; ask again to start another") from error

    def json(self, method: str, path: str, body: object = None) -> Any:
        with self.request(method, path, body) as response:
            return json.load(response)

    def drop_later(self, path: str) -> None:
        """Notes a study or plan that is no longer used. The garbage collector may call this at any moment, so it sends nothing."""
        self._unused.append(path)

    def drop_unused(self) -> None:
        paths = set()
        with suppress(IndexError):
            while True:
                paths.add(self._unused.popleft())
        for path in paths:
            # A plan's id starts with its study's, and it goes with that study.
            if not path.startswith("/plans/") or path.replace("plans", "studies").partition("-")[0] not in paths:
                with suppress(EngineError):
                    self.json("DELETE", path)

    def let_go(self) -> None:
        for pipe in filter(None, (self.process.stdin, self.process.stdout)):
            pipe.close()

    def close(self) -> None:
        self.let_go()
        try:
            self.process.wait(5)
        except subprocess.TimeoutExpired:
            self.process.kill()


_lock = threading.Lock()
_engine: Engine | None = None


def engine() -> Engine:
    """Returns the engine, and starts one if none is running."""
    global _engine
    with _lock:
        if _engine is None or _engine.process.poll() is not None:
            _close()
            _engine = Engine()
        return _engine


@atexit.register
def _close() -> None:
    if _engine is not None:
        _engine.close()


def _leave_to_the_parent() -> None:
    """A forked child must not keep its parent's engine alive."""
    global _engine, _lock
    if _engine is not None:
        _engine.let_go()
    _engine, _lock = None, threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_the_parent)
