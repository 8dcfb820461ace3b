"""The engine's facilities and assignments as frames with the caller's own rows."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._inputs import Inputs
from ._tables import Table

_FIGURES = {"demand": "served"}


def _beside(frame: pd.DataFrame, columns: Mapping[str, Any]) -> pd.DataFrame:
    """A column of ours never replaces one of the caller's."""
    return frame.assign(**{name + "_plan" if name in frame else name: values for name, values in columns.items()})


def _label(table: Table | None, place: Mapping[str, Any]) -> Any:
    row = table.positions([place["node"]])[0] if table and "node" in place else -1
    return table.frame.index[row] if table and row >= 0 else place.get("node")


def facilities(listed: Sequence[Mapping[str, Any]], table: Table | None, inputs: Inputs, in_degrees: bool) -> pd.DataFrame:
    """Returns the caller's rows for facilities, with their figures. Facilities that are at no row of a frame get their ids and coordinates."""
    figures = pd.DataFrame([{key: value for key, value in one.items() if key not in ("node", "name", "at", "substitute")} for one in listed])
    columns: dict[str, Any] = {_FIGURES.get(name, name): figures[name].to_numpy() for name in figures.columns} or {"served": np.zeros(0)}
    if "loss" in columns:
        columns["loss"] = np.array([np.inf if one.get("loss", 0) is None else one.get("loss", np.nan) for one in listed], dtype=float)
    if any("substitute" in one for one in listed):
        columns["substitute"] = [_label(inputs.table_of("sites"), one.get("substitute", {})) for one in listed]
    rows = table.positions([one.get("node") for one in listed]) if table else None
    if table and rows is not None and (rows >= 0).all():
        return _beside(table.frame.iloc[rows], columns)
    labels = [number + 1 if (label := _label(table, one)) is None else label for number, one in enumerate(listed)]
    frame = pd.DataFrame(index=pd.Index(labels, tupleize_cols=False))
    if any("name" in one for one in listed):
        frame["name"] = [one.get("name") for one in listed]
    at = pd.DataFrame([one.get("at", []) for one in listed]).to_numpy(dtype=float)
    axes = ["lon", "lat"] if in_degrees else list("xyz") if at.shape[1] <= 3 else [f"x{k + 1}" for k in range(at.shape[1])]
    frame = frame.assign(**dict(zip(axes, at.T, strict=False)), **columns)
    if inputs.engine_crs is None or at.shape[1] < 2:
        return frame
    import geopandas

    points = geopandas.points_from_xy(at[:, 0], at[:, 1])
    located: pd.DataFrame = geopandas.GeoDataFrame(frame.drop(columns=axes[:2]), geometry=points, crs=inputs.engine_crs).to_crs(inputs.crs)
    return located


def assignments(trips: pd.DataFrame, labels: Sequence[Any], new: int, table: Table | None, of_all: bool) -> pd.DataFrame:
    """Returns the caller's rows, each with its facility's label. Takes the engine's table, and the labels of the facilities with the new first."""
    if table is None:
        rows = trips.drop(columns=["facility", "facility_id", "distance"]).set_index("id")
    else:
        # The engine lists no demand without weight, and lists one that is split several times.
        trips = trips.set_axis(table.positions(trips["id"]))
        absent = np.setdiff1d(np.arange(len(table.frame) if of_all else 0), trips.index)
        if len(absent) or not trips.index.is_monotonic_increasing:
            trips = pd.concat([trips, pd.DataFrame(index=absent)]).sort_index(kind="stable")
        rows = table.frame.iloc[trips.index]
    number = trips["facility"].fillna(0).to_numpy(dtype=int)
    known = pd.Series(list(labels), dtype=None if labels else object)
    facility = (known.convert_dtypes() if (number == 0).any() else known).array.take(number - 1, allow_fill=True)
    columns = {"facility": facility, "distance": trips["distance"].to_numpy()}
    if len(labels) > new:
        columns["existing"] = number > new
    if table is not None and not trips.index.is_unique:
        columns["share"] = (trips["weight"] / trips["weight"].groupby(level=0).transform("sum")).to_numpy()
    return _beside(rows, columns)
