"""One function for each question. The demand is whatever a `Study` takes."""

from typing import Any, Unpack

from . import _options
from ._options import documented
from ._plan import Plan
from ._study import Study


def ask(question: str, demand: Any, /, **keywords: Any) -> Plan:
    """Asks a question by its name, which may be that of a plugin in the folder LOCUS_PLUGINS."""
    return Study._ask_once(question, demand, keywords)


@documented(_options.Median)
def median(demand: Any, **keywords: Unpack[_options.Median]) -> Plan:
    """Finds the facilities with the least sum of weight times distance.

    The demand is a GeoDataFrame, a DataFrame, a table of costs from each demand to each site, a networkx graph or a path.
    """
    return ask("median", demand, **keywords)


@documented(_options.Center)
def center(demand: Any, **keywords: Unpack[_options.Center]) -> Plan:
    """Finds the facilities with the least maximum of weight times distance.

    The demand is a GeoDataFrame, a DataFrame, a table of costs from each demand to each site, a networkx graph or a path.
    """
    return ask("center", demand, **keywords)


@documented(_options.Cover)
def cover(demand: Any, **keywords: Unpack[_options.Cover]) -> Plan:
    """Finds the fewest facilities that bring all demand within `radius`, or with `p` the most demand within it.

    The demand is a GeoDataFrame, a DataFrame, a table of costs from each demand to each site, a networkx graph or a path.
    """
    return ask("cover", demand, **keywords)


@documented(_options.Compete)
def compete(demand: Any, **keywords: Unpack[_options.Compete]) -> Plan:
    """Finds the stores that win the most demand from `rivals`.

    The demand is a GeoDataFrame, a DataFrame, a table of costs from each demand to each site, a networkx graph or a path.
    """
    return ask("compete", demand, **keywords)


@documented(_options.Disperse)
def disperse(demand: Any, **keywords: Unpack[_options.Disperse]) -> Plan:
    """Finds exactly `p` sites that are as far from each other as they can be.

    The demand is a GeoDataFrame, a DataFrame, a table of costs from each demand to each site, a networkx graph or a path.
    """
    return ask("disperse", demand, **keywords)


@documented(_options.Partition)
def partition(demand: Any, **keywords: Unpack[_options.Partition]) -> Plan:
    """Finds whether two facilities, each with its own weighted radius, can serve all demand.

    The demand is a GeoDataFrame, a DataFrame, a table of costs from each demand to each site, a networkx graph or a path.
    """
    return ask("partition", demand, **keywords)


@documented(_options.Path)
def path(demand: Any, **keywords: Unpack[_options.Path]) -> Plan:
    """Finds the length and the ends of the k-th longest path.

    The demand is a GeoDataFrame, a DataFrame, a table of costs from each demand to each site, a networkx graph or a path.
    """
    return ask("path", demand, **keywords)
