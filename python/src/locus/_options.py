"""The keywords of the questions, each with its type and its documentation. A test holds them against the engine's options."""

import inspect
import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Annotated, Any, Literal, TypeAlias, TypedDict, TypeVar, get_args, get_type_hints

import pandas as pd
from numpy.typing import ArrayLike

File: TypeAlias = str | os.PathLike[str]
Layer: TypeAlias = pd.DataFrame | File
Places: TypeAlias = Layer | Sequence[Hashable] | ArrayLike
Values: TypeAlias = str | float | ArrayLike
Distance: TypeAlias = float | str
Share: TypeAlias = float | str
Setting: TypeAlias = str | Mapping[str, str]


class Reading(TypedDict, total=False):
    weights: Annotated[str | ArrayLike | Mapping[Any, float], "What each demand weighs: a column's name, or a value for each row or node."]
    nodes: Annotated[Layer, "For a network or a cost table: a table of id and weight, and perhaps coordinates."]
    columns: Annotated[Mapping[str, str], "The column for each role, as in {'lat': 'N', 'lon': 'E'}. 'existing.lat' means one table."]
    unweighted: Annotated[bool, "Count every positive weight as 1."]
    crs: Annotated[Setting, "The coordinate system of a table that has none, as 'EPSG:32737' or {'existing': 'EPSG:32737'}."]
    layer: Annotated[Setting, "Which layer of a GeoPackage or a zip."]
    sheet: Annotated[Setting, "Which sheet of a workbook."]
    band: Annotated[int | Mapping[str, int], "Which band of a raster, counted from 1."]
    unit: Annotated[Setting, "What the distances or coordinates are in, such as 'km' or 'min', where the data does not say."]
    nodata: Annotated[float | Mapping[str, float], "A raster value, weight or cost that means none."]
    read_as: Annotated[Setting, "What the data is, where that is not detected rightly: 'points', 'edges', 'matrix' or a file format."]
    encoding: Annotated[Setting, "The files' encoding, such as 'windows-1250'."]
    skip_bad_rows: Annotated[bool, "Leave out rows whose coordinates, weight or cost cannot be used, with a warning."]
    negative_lengths: Annotated[Literal["error", "zero"], "What a negative length is."]
    tree: Annotated[int, "Which of a file's trees to read, counted from 1."]
    decimal: Annotated[Literal["point", "comma"], "How a file's numbers such as 1,200 are read."]


class Travel(TypedDict, total=False):
    metric: Annotated[Literal["l1", "linf", "l2", "geo"], "The distance between points. Plain coordinates need one."]
    roads: Annotated[Layer, "Measure along the streets of an OpenStreetMap extract or a layer of lines."]
    mode: Annotated[Literal["drive", "walk", "bike"], "How people travel on the roads."]
    cost: Annotated[Literal["length", "time"], "Kilometres or minutes on the roads."]
    roads_layer: Annotated[str, "The layer of the roads' file."]
    off_road: Annotated[float, "Count the straight way to the street and from it, at this speed in km/h."]
    friction: Annotated[File, "Measure minutes of travel over a raster of minutes per metre."]
    speed: Annotated[File, "The same over a raster of km/h."]
    landcover: Annotated[File, "The same over a raster of classes, which needs speeds."]
    speeds: Annotated[Layer | Mapping[Any, float], "The speed of each class of land or road, in km/h."]
    elevation: Annotated[File, "A raster of heights in metres, so that walking depends on the slope."]
    barriers: Annotated[Layer, "Lines and polygons, such as rivers and lakes, that cannot be crossed on a terrain."]
    directed: Annotated[bool, "Each edge goes from its first end to its second only."]
    travel: Annotated[Literal["to-facility", "from-facility"], "Who moves along one-way edges."]
    torus: Annotated[str, "Wrap l1 distances around, as '360x180'."]
    round: Annotated[Literal["none", "nearest", "floor", "ceiling"], "The rounding of l2 distances."]


class Effort(TypedDict, total=False):
    time_limit: Annotated[float, "Stop after this many seconds, with the best plan and bound so far."]
    gap: Annotated[Share, "Stop once the plan is proven within this share of the best, as 0.01 or '1%'."]
    gain_gap: Annotated[Share, "The same, as a share of the most that can be gained over the existing facilities."]
    solver: Annotated[str, "The id of a solver to force."]
    threads: Annotated[int, "How many threads may work. The default is one for each processor."]
    progress: Annotated[bool, "Whether work that takes over a second shows its progress. By default it does on a terminal and in a notebook."]


class Reporting(TypedDict, total=False):
    by: Annotated[str | ArrayLike, "Solve each group of the demand by itself: a column, or a value for each row."]
    within: Annotated[Sequence[Distance], "Report the weight within each of these distances."]
    details: Annotated[bool, "Also work out today's figures, the worst-served tenth and each facility's substitute."]
    title: Annotated[str, "The title of the page and the workbook."]
    facility_noun: Annotated[str, "What one facility is called, such as 'clinic'."]
    demand_noun: Annotated[str, "What the weight counts, such as 'people'."]
    tiles: Annotated[str, "The URL of the tiles for the page's background map."]


class Common(Reading, Travel, Effort, Reporting, total=False):
    pass


class Siting(Common, total=False):
    sites: Annotated[Places, "Where facilities may go: a table, labels of the demand, 'nodes', 'leaves', 'anywhere', 'junctions' or 'cells'."]
    existing: Annotated[Places, "The facilities that are there already: a table, or labels of the sites."]
    rivals: Annotated[Places, "For compete: the stores of others."]
    exclude: Annotated[Places, "Places where no facility may go. They remain demand."]
    require: Annotated[Places, "Sites that must get a new facility. They count in p, the budget and the quotas."]
    keep: Annotated[Places, "Existing facilities that may neither close nor move."]
    require_site: Annotated[Sequence[Hashable], "Labels of sites that must get a new facility. Unlike require, it reads no data again."]
    veto_site: Annotated[Sequence[Hashable], "Labels of sites that must not. Unlike exclude, it reads no data again."]
    close_site: Annotated[Sequence[Hashable], "Labels of existing facilities that close."]
    group: Annotated[str | ArrayLike, "The group of each site for quota: a column, or a value for each site."]
    quota: Annotated[int | range | str | Layer, "How many new facilities each group gets: a number, '1..3', or a table of group, min and max."]
    zones: Annotated[Layer | ArrayLike, "Report each zone of the plan: a column of the demand, a value for each row, polygons or a raster."]
    sites_layer: Annotated[str, "The layer or sheet of the sites' file."]
    existing_layer: Annotated[str, "The same for existing."]
    exclude_layer: Annotated[str, "The same for exclude."]
    stages: Annotated[Sequence[int], "A roll-out: the best plan for the last count, in the order that serves the earlier ones best."]
    alternatives: Annotated[int, "Also give up to this many further plans, each with a tenth or more of its sites changed."]


class Disperse(Siting, total=False):
    p: Annotated[int | range | str, "The most new facilities. A range gives a plan for each count, and 0 judges the existing ones."]
    site_cost: Annotated[Values, "What building at a site costs: a number, a column, or a value for each site."]
    budget: Annotated[float, "The most that the new sites may cost together."]


class Changing(Disperse, total=False):
    spacing: Annotated[Distance, "No new facility may be nearer than this to another one."]
    close: Annotated[int, "Close exactly this many existing facilities."]
    move: Annotated[int, "Close up to this many existing facilities, and open a new one for each."]


class Serving(Changing, total=False):
    max_distance: Annotated[Distance, "Nobody may be further than this from their facility, as 10 or '500m'."]
    free_radius: Annotated[Distance, "A trip counts only for what it has beyond this."]
    capacity: Annotated[Values, "The most load that a facility serves: a number, a column, or a value for each site."]
    min_load: Annotated[Values, "The least load that a new facility serves."]
    load: Annotated[str | ArrayLike, "What a demand uses of a capacity, if that is not its weight."]
    split: Annotated[bool, "Let a demand be shared between facilities."]


class Median(Serving, total=False):
    opening_cost: Annotated[Values, "What each new facility adds to the objective. With it, p may be left out."]
    rate: Annotated[float, "The money for a unit of weight times distance, so that trips and opening costs add up."]
    cutoff: Annotated[Distance, "A longer trip counts as this, and its demand is not served."]
    power: Annotated[float, "A trip counts as its length to this power."]


class Center(Serving, total=False):
    share: Annotated[Share, "Serve only this share of the weight, as 0.9 or '90%'."]
    demand_on: Annotated[Literal["nodes", "edges"], "With 'edges', every point of every edge of a tree is demand."]


class Cover(Center, total=False):
    radius: Annotated[Distance, "The distance that counts as served, such as 10, '500m' or '30min'."]
    decay: Annotated[str, "How demand falls with distance: 'linear:D', 'half:D', 'gauss:D', 'power:B,D' or 'steps:D1=V1,D2=V2'."]
    busy: Annotated[Share, "The chance that a facility is away. The plan then covers the most that can be expected."]
    times: Annotated[int, "How many different facilities a demand needs within the radius."]
    backup: Annotated[bool, "Among the best covers, take the one with most demand covered twice."]


class Compete(Changing, total=False):
    decay: Annotated[str, "How a store's pull falls with distance: 'linear:D', 'half:D', 'gauss:D', 'power:B,D' or 'steps:D1=V1,D2=V2'."]
    attraction: Annotated[Values, "A store's size: a number, or a column of the sites, the existing stores and the rivals."]
    share: Annotated[Share, "Find the fewest stores that win this share of the weight."]


class Partition(Common, total=False):
    radii: Annotated[Sequence[float], "The most weight times distance for each of the two facilities."]


class Path(Common, total=False):
    k: Annotated[int, "The rank of the path, where 1 is the longest."]


#: The engine's names for the keywords that Python cannot, or should not, spell the same way.
RENAMED = {"read_as": "as", "demand_on": "demand"}

COMMON = Common.__optional_keys__
KEYWORDS = frozenset().union(*(kind.__optional_keys__ for kind in (Median, Cover, Compete, Partition, Path)))

Function = TypeVar("Function", bound=Callable[..., Any])


def option_of(keyword: str) -> str:
    return RENAMED.get(keyword, keyword.replace("_", "-"))


def documented(keywords: type) -> Callable[[Function], Function]:
    """Spells a function's keywords out in its signature and its docstring, so that help() and a notebook's completion show them."""

    def decorate(function: Function) -> Function:
        hints = {name: get_args(hint) for name, hint in reversed(get_type_hints(keywords, include_extras=True).items())}
        signature = inspect.signature(function)
        spelled = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind) for name, (kind, _) in hints.items()]
        vars(function)["__signature__"] = signature.replace(parameters=[*list(signature.parameters.values())[:-1], *spelled])
        lines = (f"{name}\n    {text}" for name, (_, text) in hints.items())
        function.__doc__ = "\n".join([inspect.getdoc(function) or "", "", "Parameters", "----------", *lines])
        return function

    return decorate
