"""A progress bar on one line of standard error, which terminals and notebooks both redraw."""

import math
import sys
import threading
import time
from collections.abc import Mapping
from typing import Any

_QUIET_SECONDS = 1.0
_REFRESH_SECONDS = 0.2
_WIDTH = 20
#: Without a target, the bar is full at this gap.
_SMALL_GAP = 1e-4


class Progress:
    """The bar fills as the time limit is used, or as the gap shrinks to its target, whichever is further on."""

    def __init__(self, shown: bool | None, seconds: object, gap: object) -> None:
        self._shown = ("ipykernel" in sys.modules or sys.stderr is not None and sys.stderr.isatty()) if shown is None else shown
        self._seconds = seconds if isinstance(seconds, int | float) and seconds > 0 else math.inf
        self._target = gap if isinstance(gap, float) and 0 < gap < 1 else _SMALL_GAP
        self._event: Mapping[str, Any] = {}
        self._ended = threading.Event()
        self._drawer = threading.Thread(target=self._draw, daemon=True)

    def show(self, event: Mapping[str, Any]) -> None:
        self._event = event

    def __enter__(self) -> None:
        if self._shown:
            self._drawer.start()

    def __exit__(self, *_: object) -> None:
        self._ended.set()
        if self._shown:
            self._drawer.join()

    def _draw(self) -> None:
        start, width = time.monotonic(), 0
        while not self._ended.wait(_REFRESH_SECONDS if width else _QUIET_SECONDS):
            event, spent = self._event, time.monotonic() - start
            gap = event.get("gap")
            done = min(1, max(spent / self._seconds, 0 if gap is None else math.log(max(gap, self._target)) / math.log(self._target)))
            state = f"within {gap:.2%} of the best" if gap is not None else "solving" if event else "reading"
            line = f"locus |{'█' * round(done * _WIDTH):<{_WIDTH}}| {spent:.0f} s, {state}"
            width = max(width, len(line))
            print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)
        if width:
            print("\r" + " " * width + "\r", end="", file=sys.stderr, flush=True)
