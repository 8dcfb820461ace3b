"""A caller's frame as a file for the engine, with the way back from the engine's ids to the caller's rows."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import InputError

_AXES = re.compile(r"(?i)(x\d*|y|z|easting|northing|point_[xy]|[xy]coord|lat|latitude|lon|long|lng|longitude|wkt|geometry)( ?\(.*\))?")
#: An id that a table carries unchanged, and that stands for neither a missing value nor a total.
_PLAIN_ID = re.compile(r"(?!(?i:na|nan|null|none|total|all|sum)$)[A-Za-z0-9][A-Za-z0-9_.:/-]*( [A-Za-z0-9_.:/-]+)*")
_ROWS_FOR_ARROW = 2000


def is_geo(frame: object) -> bool:
    return isinstance(frame, pd.DataFrame) and hasattr(type(frame), "to_crs")


def is_graph(demand: object) -> bool:
    return not isinstance(demand, pd.DataFrame) and hasattr(demand, "is_directed")


def is_axis(name: object) -> bool:
    return bool(_AXES.fullmatch(str(name)))


def has_coordinates(frame: pd.DataFrame) -> bool:
    return is_geo(frame) or any(map(is_axis, frame.columns))


def are_ids(labels: "pd.Index[Any]") -> bool:
    if isinstance(labels, pd.MultiIndex) or not labels.is_unique or labels.hasnans:
        return False
    if pd.api.types.is_integer_dtype(labels):
        return len(labels) == 0 or bool(labels.min() >= 0)
    return all(isinstance(label, str) and _PLAIN_ID.fullmatch(label) for label in labels.tolist())


def write_csv(columns: Mapping[str, Any], file: Path) -> None:
    frame = pd.DataFrame({name: values.array if isinstance(values, pd.Series | pd.Index) else values for name, values in columns.items()}, copy=False)
    # Arrow would spell truth values in another way than pandas does.
    frame = frame.astype({name: "string" for name in frame.columns if pd.api.types.is_bool_dtype(frame[name])})
    if len(frame) < _ROWS_FOR_ARROW or not _write_with_arrow(frame, file):
        frame.to_csv(file, index=False, lineterminator="\n")


def _write_with_arrow(frame: pd.DataFrame, file: Path) -> bool:
    """Arrow is ten times as fast, but may be missing, and takes neither mixed columns nor text that needs quotes."""
    try:
        import pyarrow
        import pyarrow.csv
    except ImportError:
        return False
    try:
        pyarrow.csv.write_csv(pyarrow.Table.from_pandas(frame, preserve_index=False), file, pyarrow.csv.WriteOptions(quoting_style="none"))
    except (pyarrow.ArrowException, OverflowError):
        return False
    return True


@dataclass(frozen=True)
class Table:
    """The rows of a frame, and the id of each in the engine."""

    frame: pd.DataFrame
    ids: "pd.Index[Any]"

    @staticmethod
    def of(frame: pd.DataFrame, prefix: str = "", id_column: str = "id") -> "Table":
        """The ids are the frame's own id column, as in a file, or else its index, or else its rows' positions. A prefix keeps numbers apart."""
        if not frame.columns.is_unique:
            raise InputError(f"a frame has several columns called {frame.columns[frame.columns.duplicated()][0]!r}; give each its own name")
        own = next((name for name in frame.columns if str(name).lower() == id_column.lower()), None)
        if own is not None and are_ids(pd.Index(frame[own])):
            return Table(frame.copy(), pd.Index(frame[own]))
        ids = frame.index if are_ids(frame.index) else pd.RangeIndex(len(frame))
        return Table(frame.copy(), prefix + ids.astype(str) if prefix and pd.api.types.is_integer_dtype(ids) else ids)

    @cached_property
    def _texts(self) -> "pd.Index[Any]":
        return self.ids.astype(str)

    def positions(self, ids: Iterable[Any]) -> NDArray[np.intp]:
        """Returns the row of each of the engine's ids, or -1."""
        wanted = pd.Series(ids if isinstance(ids, pd.Series) else list(ids), dtype=object)
        if pd.api.types.is_integer_dtype(self.ids):
            try:
                return self.ids.get_indexer(pd.Index(wanted.astype("int64")))
            except (ValueError, TypeError, OverflowError):
                pass
        return self._texts.get_indexer(pd.Index(wanted))

    def ids_of(self, labels: Iterable[Hashable], keyword: str, warn: Callable[[str], None]) -> list[str]:
        """Returns the ids of the rows with some labels of the index. They are ids already if they are an id column, or if the index lacks them."""
        wanted = list(labels)
        is_id_column = isinstance(labels, pd.Series) and str(labels.name).lower() == "id"
        fits = [among for among in (self.frame.index, self.ids) if all(label in among for label in wanted)] or [self.frame.index]
        among = fits[-1 if is_id_column else 0]
        places = [among.get_loc(label) if label in among else None for label in wanted]
        for label, place in zip(wanted, places, strict=True):
            if not isinstance(place, int | np.integer):
                raise InputError(f"{keyword} has {label!r}, which is not the label of exactly one row; the labels are like {self.frame.index[0]!r}")
        has_id_column = "id" in (str(name).lower() for name in self.frame.columns)
        is_plain = not is_id_column and not isinstance(labels, pd.Index)
        if len(fits) == 2 and has_id_column and is_plain and places != [self.ids.get_loc(label) for label in wanted]:
            warn(f"{keyword} is read as labels of the index, though the id column has those values too; give the rows of the frame to be sure")
        return [str(self.ids[place]) for place in places if isinstance(place, int | np.integer)]

    def is_mask(self, values: Any) -> bool:
        """Truth values are a mask, and so is a 0 or 1 for each row, unless those could be labels."""
        cells = list(values)
        if all(isinstance(cell, bool | np.bool_) for cell in cells):
            return bool(cells)
        return len(cells) == len(self.frame) and set(cells) <= {0, 1} and len(set(cells)) < len(cells)

    def aligned(self, values: Any, keyword: str) -> Any:
        """Returns a value for each row. A Series or a dict goes by its labels, and anything else by its order."""
        if isinstance(values, Mapping):
            values = pd.Series(list(values.values()), index=pd.Index(list(values), tupleize_cols=False))
        if isinstance(values, pd.Series) and not values.index.equals(self.frame.index):
            missing = self.frame.index[~self.frame.index.isin(values.index)]
            if len(missing) == len(self.frame) == len(values) and self.frame.columns.empty and isinstance(self.frame.index, pd.RangeIndex):
                return values.to_numpy()
            if len(missing) or not values.index.is_unique:
                problem = f"no value for the row {missing[0]!r}" if len(missing) else "repeated labels"
                raise InputError(f"{keyword} has {problem}; give one for each label, or an array in the order of the rows")
            values = values.reindex(self.frame.index)
        if np.shape(values) != (len(self.frame),):
            raise InputError(f"{keyword} has the shape {np.shape(values)}, but there are {len(self.frame)} rows; give one value for each")
        return np.asarray(values)

    def columns(self, crs: Any = None) -> dict[str, Any]:
        """Returns what its file holds: the ids, any geometry in a coordinate system, and the frame's own columns."""
        frame: Any = self.frame
        columns: dict[str, Any] = {"id": self.ids}
        if is_geo(frame):
            columns |= _geometry_columns(frame.geometry if crs is None or frame.crs is None else frame.geometry.to_crs(crs), crs)
        for name in frame.columns:
            taken = str(name).lower() == "id" or is_geo(frame) and is_axis(name)
            if not taken and frame[name].dtype.name != "geometry":
                columns[str(name)] = frame[name]
        if self.ids is not frame.index and not pd.api.types.is_integer_dtype(frame.index) and "name" not in map(str.lower, columns):
            columns["name"] = frame.index.to_flat_index().map(str)
        return columns


def _geometry_columns(shapes: Any, crs: Any) -> dict[str, Any]:
    """A shape stands at its centroid, also if it lies across the date line."""
    import shapely

    in_degrees = crs is not None and crs.is_geographic
    places = np.array(shapes.array)
    larger = shapely.get_type_id(places) > shapely.GeometryType.POINT
    if larger.any():
        west, _, east, _ = shapely.bounds(places).T
        across = (east - west > 180) & in_degrees
        places[across] = shapely.transform(places[across], lambda corners: corners + np.where(corners[:, :1] < 0, [360, 0], 0))
        places[larger] = shapely.centroid(places[larger])
    places[shapely.is_empty(places)] = None
    x, y = shapely.get_x(places), shapely.get_y(places)
    return {"lon": np.where(larger & (x > 180), x - 360, x), "lat": y} if in_degrees else {"x": x, "y": y}
