"""Turns a question's keywords into the engine's options, writing frames, arrays and graphs as files."""

import os
import re
import tempfile
from collections.abc import Callable, Hashable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError
from ._options import option_of
from ._tables import Table, has_coordinates, is_axis, is_geo, is_graph, write_csv

_OF_DEMAND = ("weights", "load", "zones", "by")
_OF_SITES = ("capacity", "min_load", "site_cost", "opening_cost", "attraction", "group")
_LISTS = ("sites", "existing", "rivals", "exclude", "require", "keep")
_FILES = (*_LISTS, "nodes", "roads", "friction", "speed", "landcover", "speeds", "elevation", "barriers")
_FILES_OR_WORDS = ("sites", "zones", "quota", "crs")
_PLACES = ("nodes", "leaves", "anywhere", "junctions", "cells")
_PAIR_HEADERS = re.compile(r"(?i)from|to|source|target|origin|destination|start|end|node[12]|bus[12]|parent|child|u|v|site|facility|(from|to)_?id")


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple | set | range | np.ndarray | pd.Series | pd.Index | Mapping)


def _text(value: object) -> str:
    return str(value).lower() if isinstance(value, bool | np.bool_) else str(value)


class Inputs:
    """The options for one question, and the tables that lead back to the caller's rows."""

    def __init__(self, demand: Any, keywords: Mapping[str, Any], folder: Path, earlier: "Inputs | None" = None) -> None:
        """Files that `earlier` wrote for the very same objects are used again, so the engine need not read them again."""
        self._folder = folder
        self._earlier = earlier._made if earlier else {}
        self._made: dict[str, tuple[tuple[Any, ...], Any]] = {}
        self._left = {name: value for name, value in keywords.items() if value is not None}
        self.warnings: list[str] = []
        self._roles: dict[str, str] = dict(self._left.pop("columns", {}))
        self._named_by_file: set[str] = set()
        self.options: dict[str, list[str]] = {}
        self.tables: dict[str, Table] = {}
        #: The caller's coordinate system, and the one in which the engine has the demand if that is a frame.
        self.crs = next((frame.crs for frame in (demand, *self._left.values()) if is_geo(frame) and frame.crs is not None), None)
        self.engine_crs = _for_the_engine(demand.crs) if is_geo(demand) else None
        self._add_demand(demand)
        for keyword in _LISTS:
            self._add_list(keyword)
        for keyword, value in self._left.items():
            self.options.setdefault(option_of(keyword), []).extend(self._texts(keyword, value))
        if self._roles:
            self.options["columns"] = [f'{role}="{name}"' for role, name in self._roles.items()]

    def _once(self, name: str, sources: tuple[Any, ...], make: Callable[[], Any]) -> Any:
        known = self._earlier.get(name)
        same = known is not None and len(known[0]) == len(sources) and all(old is new for old, new in zip(known[0], sources, strict=True))
        self._made[name] = (sources, known[1] if known and same else make())
        return self._made[name][1]

    def _write(self, keyword: str, sources: tuple[Any, ...], write: Callable[[Path], object], ending: str = ".csv") -> str:
        def make() -> str:
            file = Path(tempfile.mkdtemp(dir=self._folder), keyword + ending)
            write(file)
            return str(file)

        return str(self._once(keyword + ending, sources, make))

    def _table(self, keyword: str, source: Any, make: Callable[[], Table]) -> Table:
        self.tables[keyword] = self._once(keyword, (source,), make)
        return self.tables[keyword]

    def _write_table(self, keyword: str, table: Table, arrays: Mapping[str, Any], crs: Any = None) -> str:
        """Values that were given as arrays become further columns, which their options then name."""
        for name in arrays.keys() - {"weights"}:
            self.options[option_of(name)] = [name]

        def write(file: Path) -> None:
            more = {"weight" if name == "weights" else name: table.aligned(values, name) for name, values in arrays.items()}
            more = {name: values.astype(int) if name == "weight" and values.dtype == bool else values for name, values in more.items()}
            write_csv({name: values for name, values in table.columns(crs).items() if name.lower() not in more} | more, file)

        return self._write(keyword, (table, *arrays.values()), write)

    def _take_arrays(self, keywords: tuple[str, ...]) -> dict[str, Any]:
        return {name: self._left.pop(name) for name in keywords if _is_list(self._left.get(name))}

    def _name_system(self, file: str, crs: Any) -> None:
        """The engine knows the older codes and those of UTM. It reads any other system from its definition."""
        if crs is not None:
            code = crs.to_epsg(min_confidence=100)
            self.options.setdefault("crs", []).append(f"{file}=" + (f"EPSG:{code}" if code and not 9000 < code < 20000 else crs.to_wkt()))

    def _add_demand(self, demand: Any) -> None:
        weights = self._left.get("weights")
        if is_geo(demand) and isinstance(weights, str) and is_axis(weights) and weights in demand:
            self._left["weights"] = self._once("weight column", (demand, weights), lambda: demand[weights].to_numpy(copy=True))
        elif isinstance(weights, str):
            self._roles["weight"] = self._left.pop("weights")
        elif isinstance(demand, pd.DataFrame) and isinstance(weights, int) and weights in demand.columns:
            self._left["weights"] = self._once("weight column", (demand, weights), lambda: demand[weights].to_numpy(copy=True))
        elif weights is not None and not _is_list(weights):
            raise InputError(f"weights is {weights!r}; give the name of a column, or a value for each row")
        is_frame = isinstance(demand, pd.DataFrame)
        if isinstance(demand, str | os.PathLike):
            self.options["input"] = [str(demand)]
        elif is_graph(demand):
            self._add_graph(demand)
        elif is_frame and self._left.get("read_as", "points") == "points" and (has_coordinates(demand) or self._roles.keys() & {"x", "lat"}):
            id_column = self._roles.pop("id", "id")
            table = self._table("demand", demand, lambda: Table.of(demand, id_column=id_column))
            self.options["input"] = [self._write_table("demand", table, self._demand_arrays(), self.engine_crs)]
            self._name_system("input", self.engine_crs)
        elif is_frame and not self._is_wide(demand):
            self.options["input"] = [self._write("demand", (demand,), lambda file: write_csv({str(name): demand[name] for name in demand}, file))]
            if isinstance(self._left.get("weights"), Mapping | pd.Series):
                weights = self._left.pop("weights")
                self._left["nodes"] = self._once("weights", (weights,), lambda: pd.Series(weights).rename_axis("id").reset_index(name="weight"))
        else:
            self._add_costs(demand)
        for name in self._take_arrays(_OF_DEMAND):
            raise InputError(f"{name} has a value for each row, but the demand is not a frame of places; name a column of its table instead")

    def _demand_arrays(self) -> dict[str, Any]:
        """Without a table of sites, the demand's rows are the sites."""
        return self._take_arrays(_OF_DEMAND + (() if isinstance(self._left.get("sites"), pd.DataFrame) or "sites" in self.tables else _OF_SITES))

    def _is_wide(self, frame: pd.DataFrame) -> bool:
        """A table of pairs has headers for their ends. A wide one has only costs, with the demand in its index."""
        pairs = self._roles.keys() & {"from", "site"} or any(_PAIR_HEADERS.fullmatch(str(name)) for name in frame.columns)
        return (not pairs or self._left.get("read_as") == "matrix") and all(map(pd.api.types.is_numeric_dtype, frame.dtypes))

    def _add_costs(self, costs: Any) -> None:
        frame = self._once("costs", (costs,), lambda: _cost_frame(costs))
        named = isinstance(costs, pd.DataFrame) and all(isinstance(name, str) for name in costs.columns)
        if named and isinstance(costs.index, pd.RangeIndex) and costs.shape == frame.shape and self._left.get("read_as") != "matrix":
            self.warnings.append(
                f"the frame has no columns that are known as coordinates, so it is read as the costs to the sites {_first(frame.columns)}; "
                "name coordinates with columns={'x': ..., 'y': ...}, or confirm it with read_as='matrix'"
            )
        # Among the same places, the engine would fill the gaps of one triangle from the other.
        same_places = frame.index.equals(frame.columns) and not np.diagonal(frame).any() and not frame.isna().to_numpy().any()
        rows = self._table("demand", costs, lambda: Table.of(pd.DataFrame(index=frame.index), "" if same_places else "demand-"))
        sites = rows if same_places else self._once("columns", (costs,), lambda: Table.of(pd.DataFrame(index=frame.columns), "site-"))
        self._left.pop("read_as", None)
        self.options["as"] = ["matrix"]
        wide = pd.DataFrame(frame.to_numpy(), index=rows.ids.rename("demand"), columns=sites.ids, copy=False)
        self.options["input"] = [self._write("demand", (costs,), lambda file: wide.to_csv(file, na_rep="inf", lineterminator="\n"))]
        own = self._left.get("sites")
        self.tables["sites"] = sites
        if isinstance(own, pd.DataFrame):
            if len(own) != len(sites.ids):
                raise InputError(f"sites has {len(own)} rows, but the costs have {len(sites.ids)} columns; give a row for each, and use exclude")
            by_label = isinstance(costs, pd.DataFrame) and own.index.is_unique and frame.columns.isin(own.index).all()
            self._table("sites", own, lambda: Table((own.loc[frame.columns] if by_label else own).copy(), sites.ids))
        if arrays := self._demand_arrays():
            self.options["nodes"] = [self._write_table("nodes", rows, {"weights": self._once("ones", (rows,), lambda: np.ones(len(frame)))} | arrays)]

    def _add_graph(self, graph: Any) -> None:
        def nodes() -> Table:
            frame = pd.DataFrame([data for _, data in graph.nodes(data=True)], index=pd.Index(list(graph), tupleize_cols=False))
            return Table.of(frame, id_column="")

        table = self._table("demand", graph, nodes)
        chosen = self._roles.pop("length", None)

        def write(file: Path) -> None:
            ids = dict(zip(graph, table.ids, strict=True))
            edges = list(graph.edges(data=True))
            lonely = [ids[node] for node, degree in graph.degree if degree == 0]
            length = chosen or next((name for name in ("length", "weight") if any(name in data for *_, data in edges)), None)
            # A node without edges gets a loop, since a list of edges would not have it otherwise.
            lengths = {"length": [data.get(length) for *_, data in edges] + [0] * len(lonely)} if length else {}
            write_csv({end: [ids[edge[k]] for edge in edges] + lonely for k, end in enumerate(("from", "to"))} | lengths, file)

        self.options["input"] = [self._write("demand", (graph, chosen), write)]
        self.options["as"] = ["edges"]
        self._left.setdefault("directed", graph.is_directed())
        arrays = self._demand_arrays()
        if "weight" not in self._roles and "weight" not in table.frame:
            arrays = {"weights": self._once("ones", (table,), lambda: np.ones(len(graph)))} | arrays
        if "nodes" not in self._left:
            self.options["nodes"] = [self._write_table("nodes", table, arrays)]

    def table_of(self, keyword: str) -> Table | None:
        """Returns the table whose rows a keyword's labels mean."""
        order = ("existing", "sites", "demand") if keyword in ("existing", "keep", "close_site") else ("sites", "demand")
        for name in order:
            if name in self.tables or name in self._named_by_file:
                return self.tables.get(name)
        return None

    def _ids(self, keyword: str, labels: Any) -> list[str]:
        table = self.table_of(keyword)
        labels = labels.index if isinstance(labels, pd.DataFrame) else labels if _is_list(labels) else [labels]
        if not all(isinstance(label, Hashable) for label in labels):
            raise InputError(f"{keyword} is a table; give labels, a mask, or a frame whose columns have names")
        if table is None:
            if any(isinstance(label, bool | np.bool_) for label in labels):
                raise InputError(f"{keyword} is a mask, but the sites are not a frame; list their ids")
            return [str(label) for label in labels]
        if table.is_mask(labels):
            return [str(own) for own in table.ids[table.aligned(labels, keyword).astype(bool)]]
        return table.ids_of(labels, keyword, self.warnings.append)

    def _add_list(self, keyword: str) -> None:
        value = self._left.get(keyword)
        arrays = self._take_arrays(_OF_SITES) if keyword == "sites" else {}
        if keyword == "sites" and "sites" in self.tables and not _is_list(value) and (arrays or isinstance(value, pd.DataFrame)):
            self._add_places(keyword, self.tables["sites"], arrays)
        elif isinstance(value, pd.DataFrame) and not self._has_known_rows(keyword, value):
            self._add_places(keyword, self._table(keyword, value, lambda: Table.of(value, f"{keyword}-" if has_coordinates(value) else "")), arrays)
        elif arrays:
            raise InputError(f"{next(iter(arrays))} has a value for each site, but the sites are not a frame; name a column of their table instead")
        elif isinstance(value, pd.DataFrame | int | np.integer) or _is_list(value):
            ids = self._ids(keyword, value)
            del self._left[keyword]
            if ids or keyword == "sites":
                self.options[keyword] = [self._write(keyword, (value, self.table_of(keyword)), lambda file: write_csv({"id": ids}, file))]
        elif value is not None and value not in _PLACES:
            self._named_by_file.add(keyword)

    def _has_known_rows(self, keyword: str, frame: pd.DataFrame) -> bool:
        """Rows that were picked from the sites mean those very sites, and not new places at the same spots."""
        table = self.table_of(keyword)
        if keyword not in ("exclude", "require", "keep") or table is None or not table.frame.index.is_unique:
            return False
        shared = table.frame.columns.intersection(frame.columns)
        known = frame.index.isin(table.frame.index).all() and len(shared) == len(table.frame.columns)
        return bool(known and table.frame.loc[frame.index, shared].equals(frame[shared]))

    def _add_places(self, keyword: str, table: Table, arrays: Mapping[str, Any]) -> None:
        self._left.pop(keyword, None)
        if len(table.frame) == 0 and keyword != "sites":
            return
        frame: Any = table.frame
        crs = (self.engine_crs or _for_the_engine(frame.crs)) if is_geo(frame) and frame.crs is not None else None
        self.options[keyword] = [self._write_table(keyword, table, arrays, crs)]
        self._name_system(keyword, crs)

    def _texts(self, keyword: str, value: Any) -> list[str]:
        if keyword.endswith("_site"):
            return self._ids(keyword, value)
        if keyword == "speeds" and isinstance(value, Mapping):
            return [self._write(keyword, (value,), lambda file: write_csv({"class": list(value), "speed": list(value.values())}, file))]
        if is_geo(value) and keyword != "nodes":
            return [self._write(keyword, (value,), lambda file: file.write_text(_geojson(value), encoding="utf-8"), ".geojson")]
        if isinstance(value, pd.DataFrame):
            own = value if isinstance(value.index, pd.RangeIndex) or "id" in value else value.reset_index(names=value.index.name or "id")
            return [self._write(keyword, (value,), lambda file: write_csv({str(name): own[name] for name in own}, file))]
        if isinstance(value, range | list) and keyword in ("p", "quota"):
            if not value or any(count != value[0] + k for k, count in enumerate(value)):
                raise InputError(f"{keyword} is {value}; it must have a count or more, in steps of 1")
            return [f"{value[0]}..{value[-1]}"]
        if isinstance(value, Mapping):
            return [f"{name}={_text(own)}" for name, own in value.items()]
        if _is_list(value):
            return [_text(own) for own in value]
        return [_text(value)]


def settled(keyword: str, value: Any) -> Any:
    """Returns a value in a form that no change of folder affects, and a GeoSeries as a frame."""
    if isinstance(value, os.PathLike) or isinstance(value, str) and (keyword == "demand" or _names_a_file(keyword, value)):
        return Path(value).expanduser().absolute()
    return value.to_frame() if isinstance(value, pd.Series) and hasattr(type(value), "to_crs") else value


def _first(labels: Any) -> str:
    return ", ".join(map(str, labels[:3])) + (" and more" if len(labels) > 3 else "")


def _cost_frame(costs: Any) -> pd.DataFrame:
    """A column called id holds the demand's labels, as in a file."""
    if isinstance(costs, pd.DataFrame):
        costs = next((costs.set_index(name) for name in costs.columns if str(name).lower() == "id"), costs)
    try:
        if np.ndim(costs) == 2 and 0 not in np.shape(costs):
            return pd.DataFrame(costs, dtype=float).replace(np.inf, np.nan)
        found = f"of shape {np.shape(costs)}"
    except (TypeError, ValueError):
        found = "whose rows are not all numbers, or not equally long"
    raise InputError(
        f"the demand is a {type(costs).__name__} {found}; give a frame, a table of costs with a row for each demand, a networkx graph or a path"
    )


def _names_a_file(keyword: str, text: str) -> bool:
    if keyword in _FILES_OR_WORDS and (keyword != "sites" or text in _PLACES):
        return (
            keyword != "sites" and bool(re.fullmatch(r"[^\[=]*\.[A-Za-z]\w{1,6}", text)) and (keyword != "zones" or Path(text).expanduser().exists())
        )
    return keyword in _FILES


def _for_the_engine(crs: Any) -> Any:
    return crs.from_epsg(4326) if crs is not None and crs.is_geographic else crs


def _geojson(layer: Any) -> str:
    """An index of names becomes the column that names the shapes."""
    named = layer if pd.api.types.is_integer_dtype(layer.index) or "name" in layer else layer.assign(name=layer.index.map(str))
    return str(named.to_json(to_wgs84=layer.crs is not None, drop_id=True, default=str))
