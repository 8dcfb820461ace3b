"""Data that is read once, and the questions that can be asked of it."""

import copy
import difflib
import os
from collections.abc import Mapping
from typing import Any, Self, Unpack

import numpy as np
import pandas as pd

from . import _options
from ._errors import InputError
from ._inputs import Inputs, settled
from ._options import documented
from ._plan import Plan
from ._progress import Progress
from ._session import Session
from ._tables import is_geo, is_graph


def _require_known(keywords: Mapping[str, Any], known: frozenset[str], caller: str) -> None:
    for name in sorted(keywords.keys() - known):
        nearest = difflib.get_close_matches(name, known, n=1)
        raise TypeError(f"{caller}() takes no keyword {name!r}" + (f"; did you mean {nearest[0]!r}?" if nearest else ""))


_KEYWORDS_OF = {
    "median": _options.Median.__optional_keys__,
    "center": _options.Center.__optional_keys__,
    "cover": _options.Cover.__optional_keys__,
    "compete": _options.Compete.__optional_keys__,
    "disperse": _options.Disperse.__optional_keys__,
    "partition": _options.Partition.__optional_keys__,
    "path": _options.Path.__optional_keys__,
}


class Study:
    """Reads demand, streets and sites once, for any number of questions. Each solve starts from the plan before.

        with locus.Study(homes, roads="city.osm.pbf", mode="walk", cost="time") as study:
            plans = [study.cover(radius="10min", p=p) for p in (4, 6, 8)]

    The demand is a GeoDataFrame, a DataFrame, a table of costs with a row for each demand and a column for each site, a networkx graph or a
    path. The keywords are those of the questions, and hold for each question that does not say otherwise. A frame or an array that
    changes later counts only if a question is given it again. A file that changes is read again.
    """

    def __init__(self, demand: Any, **keywords: Any) -> None:
        _require_known(keywords, _options.KEYWORDS, "Study")
        self._open(demand, {name: _copy_of(value) for name, value in keywords.items()}, read=True)

    def _open(self, demand: Any, keywords: Mapping[str, Any], read: bool) -> None:
        demand, keywords = settled("demand", demand), {name: settled(name, value) for name, value in keywords.items()}
        self._demand, self._keywords = demand, keywords
        self._last: Plan | None = None
        session = Session(is_graph(demand))
        self._inputs = Inputs(demand, _for_the_engine(keywords), session.folder)
        with Progress(keywords.get("progress"), None, None):
            # The caller has a frame's columns already, and a workbook gets them only from a file.
            session.load(self._inputs.options if read else {}, own_columns=isinstance(demand, os.PathLike))
        self._session: Session | None = session

    @classmethod
    def _ask_once(cls, question: str, demand: Any, keywords: Mapping[str, Any]) -> Plan:
        _require_known(keywords, _KEYWORDS_OF.get(question, frozenset(keywords)), question)
        study = cls.__new__(cls)
        study._open(demand, keywords, read=False)
        return study.ask(question)

    def ask(self, question: str, /, **keywords: Any) -> Plan:
        """Asks a question by its name, which may be a plugin's. None switches off a keyword of the study."""
        if self._session is None:
            raise InputError("this study is closed; open another")
        known = _KEYWORDS_OF.get(question, frozenset({*keywords, *self._keywords}))
        _require_known(keywords, known, question)
        asked = {name: value for name, value in self._keywords.items() if name in known}
        # What the study has already is not written and read again.
        asked |= {name: settled(name, value) for name, value in keywords.items() if not _is_same(value, asked.get(name))}
        inputs = Inputs(self._demand, _for_the_engine(asked), self._session.folder, self._inputs)
        # The options that were read with the study count only where this question has them again.
        switched_off: dict[str, list[str]] = {
            option: [] for option in map(_options.option_of, known | _options.COMMON) if option in self._inputs.options
        }
        progress = Progress(asked.get("progress"), asked.get("time_limit"), asked.get("gap"))
        id, result = self._session.solve(switched_off | inputs.options | {"question": [question]}, self._last._id if self._last else None, progress)
        self._last = Plan(self._session, inputs, id, result)
        self._session.warn([*inputs.warnings, *result.get("warnings", [])])
        return self._last

    @documented(_options.Median)
    def median(self, **keywords: Unpack[_options.Median]) -> Plan:
        """Finds the facilities with the least sum of weight times distance."""
        return self.ask("median", **keywords)

    @documented(_options.Center)
    def center(self, **keywords: Unpack[_options.Center]) -> Plan:
        """Finds the facilities with the least maximum of weight times distance."""
        return self.ask("center", **keywords)

    @documented(_options.Cover)
    def cover(self, **keywords: Unpack[_options.Cover]) -> Plan:
        """Finds the fewest facilities that bring all demand within `radius`, or with `p` the most demand within it."""
        return self.ask("cover", **keywords)

    @documented(_options.Compete)
    def compete(self, **keywords: Unpack[_options.Compete]) -> Plan:
        """Finds the stores that win the most demand from `rivals`."""
        return self.ask("compete", **keywords)

    @documented(_options.Disperse)
    def disperse(self, **keywords: Unpack[_options.Disperse]) -> Plan:
        """Finds exactly `p` sites that are as far from each other as they can be."""
        return self.ask("disperse", **keywords)

    @documented(_options.Partition)
    def partition(self, **keywords: Unpack[_options.Partition]) -> Plan:
        """Finds whether two facilities, each with its own weighted radius, can serve all demand."""
        return self.ask("partition", **keywords)

    @documented(_options.Path)
    def path(self, **keywords: Unpack[_options.Path]) -> Plan:
        """Finds the length and the ends of the k-th longest path."""
        return self.ask("path", **keywords)

    def close(self) -> None:
        """Lets the engine forget the study, as soon as none of its plans is in use."""
        self._session = self._last = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _copy_of(value: Any) -> Any:
    return value.copy() if isinstance(value, pd.DataFrame | pd.Series | np.ndarray) else copy.copy(value)


def _is_same(one: Any, other: Any) -> bool:
    if type(one) is not type(other):
        return False
    if isinstance(one, pd.DataFrame | pd.Series):
        return bool(one.equals(other) and (not is_geo(one) or one.crs == other.crs))
    return np.array_equal(one, other) if isinstance(one, np.ndarray) else isinstance(one, list | dict) and repr(one) == repr(other)


def _for_the_engine(keywords: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in keywords.items() if name != "progress"}
