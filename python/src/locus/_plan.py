"""An answer, as figures, frames and files."""

import html
import io
import os
import shutil
import weakref
from collections.abc import Hashable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from . import _frames
from ._errors import InputError, NoAnswerError
from ._inputs import Inputs
from ._session import Session

_FORMATS = {".txt": "text", ".htm": "html", ".gpkg": "geopackage", ".tif": "geotiff", ".tiff": "geotiff"}
_HOLDS_SEVERAL = "this answer holds several plans; take one from its plans, as in plan.plans[{!r}]"


class Plan:
    """The answer to a question. In a notebook it shows as a map.

    Attributes
    ----------
    result
        All that the engine said, as the command line's JSON has it.
    """

    def __init__(self, session: Session, inputs: Inputs, id: str, result: dict[str, Any], whole: "Plan | None" = None) -> None:
        self._session, self._inputs, self._id, self._whole = session, inputs, id, whole
        self.result = result
        self._compared: dict[Hashable, Plan] = {}
        if whole is None:
            weakref.finalize(self, session.engine.drop_later, f"/plans/{id}")

    @property
    def status(self) -> str:
        """'optimal' or 'infeasible', which are proven; 'feasible', for a plan with a gap; or 'unknown', if none was found in time."""
        return str(self.result["status"])

    @property
    def objective(self) -> float | None:
        """The plan's value, such as the total weighted distance or the weight that is covered."""
        return self._figure("objective")

    @property
    def bound(self) -> float | None:
        """A value that no plan can better."""
        return self._figure("bound")

    @property
    def gap(self) -> float | None:
        """The difference between objective and bound, as a share of the larger."""
        return self._figure("gap")

    def _figure(self, name: str) -> float | None:
        return None if self.result.get(name) is None else float(self.result[name])

    @property
    def summary(self) -> str:
        """The answer in a sentence, or in one for each of its plans."""
        return str(self.result.get("summary") or self.result.get("error") or "\n".join(f"{key}: {one.summary}" for key, one in self.plans.items()))

    @property
    def warnings(self) -> list[str]:
        """All that was assumed, dropped or skipped."""
        return [self._session.reworded(warning) for warning in self.result.get("warnings", [])]

    @property
    def plans(self) -> "dict[Hashable, Plan]":
        """The plans of a range by count, of `by` by group, of a comparison by name, or the alternatives by number from 1."""
        return dict(self._compared) or {number if _key(part) == () else _key(part): self._part(part) for number, part in enumerate(self._parts, 1)}

    @property
    def _parts(self) -> list[dict[str, Any]]:
        return list(self.result.get("results", []))

    def _part(self, result: dict[str, Any]) -> "Plan":
        return Plan(self._session, self._inputs, self._id, result, self)

    def _listed(self, member: str, keyword: str) -> pd.DataFrame:
        if "facilities" not in self.result and self._parts:
            raise InputError(_HOLDS_SEVERAL.format(next(iter(self.plans))))
        in_degrees = self.result.get("metric") == "geo" or "snappingMetres" in self.result and self._inputs.engine_crs is None
        return _frames.facilities(self.result.get(member, []), self._inputs.table_of(keyword), self._inputs, in_degrees)

    @cached_property
    def facilities(self) -> pd.DataFrame:
        """The new facilities as rows of the sites, with the weight `served` and the `loss` without each, which is infinite if it is needed."""
        return self._listed("facilities", "sites")

    @cached_property
    def existing(self) -> pd.DataFrame:
        """The existing facilities that stay, with the same figures."""
        return self._listed("existing", "existing")

    @cached_property
    def closed(self) -> pd.DataFrame:
        """The existing facilities that close."""
        return self._listed("closed", "existing")

    @cached_property
    def zones(self) -> pd.DataFrame:
        """The figures of each zone, if `zones` was given."""
        return pd.json_normalize(self.result["zones"]).set_index("zone") if self.result.get("zones") else pd.DataFrame()

    @cached_property
    def assignments(self) -> pd.DataFrame:
        """The demand's rows, with the label of each one's `facility` and the `distance` to it.

        A row that is not served, or weighs nothing, has no facility. Where there are existing facilities, `existing` says whether the label is
        one of theirs. A demand that is split has a row for each `share`.
        """
        labels = [*self.facilities.index, *self.existing.index]
        trips = (self._whole or self)._trips
        if self._whole and "facilities" in self._whole.result:
            raise InputError("only a plan that was asked for has its assignments; ask again with require_site=plan.facilities.index")
        if self._whole:
            key = _key(self.result)
            own = trips.iloc[:, -1].astype(str) == (", p = ".join(map(str, key)) if isinstance(key, tuple) else str(key))
            trips = trips[own].iloc[:, :-1]
        return _frames.assignments(trips, labels, len(self.facilities), self._inputs.tables.get("demand"), of_all="group" not in self.result)

    @cached_property
    def _trips(self) -> pd.DataFrame:
        missing = {"facility": [""], "distance": [""]}
        text = io.BytesIO(self._output("assignments"))
        return pd.read_csv(
            text, dtype={"id": str, "facility_id": str, "group": str}, keep_default_na=False, na_values=missing, float_precision="round_trip"
        )

    def _output(self, format: str) -> bytes:
        with self._session.in_pythons_words(), self._session.engine.request("GET", f"/plans/{self._id}/outputs/{format}") as response:
            return response.read()

    def _files(self) -> set[Path]:
        own = {Path(text).resolve() for texts in self._inputs.options.values() for text in texts if Path(text).is_absolute()}
        return own.union(*(plan._files() for plan in self._compared.values()))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the report, whole or not at all. The ending chooses the format: .html, .xlsx, .gpkg, .geojson, .csv, .json, .svg, .tif or .txt."""
        if self._whole:
            raise InputError("this plan is a part of an answer, and only the whole can be saved; save that, or ask for this plan alone")
        target = Path(path).expanduser()
        if not target.parent.is_dir():
            raise InputError(f"there is no folder {target.parent}; name a file in an existing folder")
        if target.resolve() in self._files():
            raise InputError(f"{target} is one of the study's own files; choose another name")
        content = self._output(_FORMATS.get(target.suffix.lower(), target.suffix.lower().lstrip(".") or "none"))
        part = target.with_name(f".{target.name}.{os.getpid()}.part")
        try:
            part.write_bytes(content)
            if target.exists():
                shutil.copymode(target, part)
            part.replace(target)
        finally:
            part.unlink(missing_ok=True)

    def __repr__(self) -> str:
        return f"<Plan, {self.status}{f' within {self.gap:.2%}' if self.gap else ''}: {self.summary}>"

    def _repr_html_(self) -> str | None:
        if self._whole:
            return None
        try:
            page = html.escape(self._output("html").decode())
        except (InputError, NoAnswerError):
            return None
        return (
            f'<iframe sandbox="allow-scripts allow-modals" title="The plan" style="width: 100%; height: 640px; border: 0" srcdoc="{page}"></iframe>'
        )


def _key(part: Mapping[str, Any]) -> Hashable:
    names = tuple(part[name] for name in ("name", "group", "p") if name in part)
    return names[0] if len(names) == 1 else names


def compare(plans: Mapping[str, Plan]) -> Plan:
    """Sets plans side by side under their names, to show or to save as one page or workbook."""
    if not isinstance(plans, Mapping) or not plans:
        raise InputError("there is nothing to compare; give plans by name, as in {'Today': today, 'Ours': ours}")
    if any(plan._whole for plan in plans.values()):
        raise InputError("a plan that is part of a range or of groups cannot be compared by itself; compare the whole, or ask for it alone")
    first = next(iter(plans.values()))
    session = first._session
    with session.in_pythons_words():
        id = session.engine.json("POST", f"{session.path}/comparisons", {name: plan._id for name, plan in plans.items()})["plan"]
        comparison = Plan(session, first._inputs, id, session.engine.json("GET", f"/plans/{id}/outputs/json"))
    comparison._compared.update(plans.items())
    return comparison
