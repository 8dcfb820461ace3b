"""Each kind of data gives the right plan, on the caller's own rows."""

import itertools
import warnings

import geopandas as gpd
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import locus


def best_median(costs, weights, p, fixed=()):
    return min(weights @ costs[:, [*some, *fixed]].min(axis=1) for some in itertools.combinations(range(costs.shape[1]), p))


def distances(homes, sites):
    return np.array([homes.distance(site) for site in sites.to_crs(homes.crs).geometry]).T


def test_frames_come_back_with_their_index_columns_and_system(homes, plots):
    plan = locus.median(homes, weights="people", sites=plots, p=2)

    assert (plan.status, plan.gap) == ("optimal", 0)
    assert plan.objective == pytest.approx(best_median(distances(homes, plots), homes.people.to_numpy(), 2))
    assert plan.facilities[plots.columns].equals(plots.loc[plan.facilities.index]) and plan.facilities.crs == plots.crs
    assert plan.assignments[homes.columns].equals(homes) and plan.assignments.crs == homes.crs
    chosen = plots.to_crs(homes.crs).geometry.loc[plan.assignments.facility]
    assert np.allclose(plan.assignments["distance"], homes.distance(chosen, align=False))
    assert plan.assignments.groupby("facility").people.sum().to_dict() == plan.facilities.served.to_dict()


@pytest.mark.parametrize("ids", [None, ["a", "b", "c", "d"], [1, 2, 3, 4]])
def test_sites_and_existing_facilities_may_share_labels_with_the_demand(ids):
    def places(xs):
        return pd.DataFrame({"x": xs, "y": 0.0} | ({"id": ids[: len(xs)]} if ids else {}))

    plan = locus.median(places([0, 1, 20, 21]), sites=places([50, 22]), existing=places([2]), metric="l2", p=1)

    assert (plan.objective, plan.facilities.x.to_dict(), plan.existing.x.to_dict()) == (6, {1: 22}, {0: 2})
    assert plan.assignments[["facility", "existing"]].to_numpy().tolist() == [[0, True], [0, True], [1, False], [1, False]]


def test_decisions_take_labels_masks_and_rows(homes, plots):
    with locus.Study(homes, weights=homes.people[::-1], sites=plots) as study:
        first = study.median(p=2).facilities.index
        others = plots.drop(first)
        expected = best_median(distances(homes, others), homes.people.to_numpy(), 2)
        for decision in ({"veto_site": first}, {"exclude": list(first)}, {"exclude": plots.loc[first]}, {"exclude": plots.index.isin(first)}):
            assert study.median(p=2, **decision).objective == pytest.approx(expected)
        assert others.index[0] in study.median(p=2, require=others.iloc[:1]).facilities.index
        assert study.median(existing=plots.iloc[:3], close_site=[3]).closed.index.tolist() == [3]
    with pytest.raises(locus.InputError, match="closed"):
        study.median(p=1)


def test_a_question_overrides_its_study(homes, plots):
    with locus.Study(homes, weights="people", existing=plots) as study:
        plans = [study.median(p=1, existing=nothing, weights=np.ones(40)) for nothing in (None, plots.iloc[:0])]

    assert [plan.objective for plan in plans] == pytest.approx([best_median(distances(homes, homes), np.ones(40), 1)] * 2)


def test_capacities_come_from_a_column_or_an_array(homes, plots):
    named, listed = (locus.median(homes, weights="people", sites=plots, p=2, capacity=beds, split=True) for beds in ("beds", plots.beds.tolist()))

    assert named.objective == pytest.approx(listed.objective)
    assert (named.facilities.load <= named.facilities.beds + 1e-6).all()
    assert (named.assignments.people * named.assignments.get("share", 1)).sum() == pytest.approx(homes.people.sum())


@pytest.mark.parametrize("shape", [(12, 5), (5, 5), (1, 5), (12, 1), (12, 2), (12, 3)])
def test_a_numpy_table_has_demand_in_rows_and_sites_in_columns(costs, shape):
    costs, people = costs[: shape[0], : shape[1]], np.arange(1, shape[0] + 1)

    plan = locus.median(costs, weights=people, p=1)

    assert plan.objective == best_median(costs, people, 1)
    assert plan.assignments["distance"].tolist() == costs[:, plan.facilities.index[0]].tolist()


def test_a_cover_leaves_the_rest_without_a_facility(costs):
    costs[0] = np.inf
    with warnings.catch_warnings(action="ignore", category=locus.LocusWarning):
        plan = locus.cover(costs, weights=[1] * 11 + [0], radius=15, p=2, existing=[4])

    within = (costs[:, [*plan.facilities.index, 4]] <= 15).any(axis=1) & (np.arange(12) < 11)
    assert plan.assignments.facility.notna().tolist() == within.tolist()
    assert plan.objective == max((costs[:11, [*some, 4]] <= 15).any(axis=1).sum() for some in itertools.combinations(range(4), 2))


def test_no_way_in_one_direction_is_not_filled_from_the_other():
    assert locus.median(np.array([[0, np.nan], [1, 0]]), weights=[1, 100], p=1).objective == 100


def test_wide_and_long_frames_keep_their_labels(costs):
    wide = pd.DataFrame(costs, index=[f"village {k}" for k in range(12)], columns=list("ABCDÉ"))
    long = wide.rename_axis(index="demand", columns="site").stack().reset_index(name="cost")

    plans = [locus.median(table, p=2) for table in (wide, long)]

    assert [plan.objective for plan in plans] == [best_median(costs, np.ones(12), 2)] * 2
    assert (
        plans[0].assignments.facility.to_dict() == plans[1].assignments.facility.to_dict() == wide[plans[0].facilities.index].idxmin(axis=1).to_dict()
    )
    assert locus.median(wide, p=2, site_cost=[9, 9, 1, 9, 1], budget=2).facilities.index.tolist() == ["C", "É"]


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
def test_a_graph_keeps_its_nodes(kind):
    graph = kind(nx.grid_2d_graph(3, 4))
    for number, (*_, data) in enumerate(graph.edges(data=True)):
        data["length"] = 1 + number % 5
    nx.set_node_attributes(graph, {node: sum(node) + 1 for node in graph}, "people")

    plan = locus.median(graph, weights="people", p=2, existing=[(0, 0)])

    table = nx.floyd_warshall_numpy(graph, weight="length")
    assert plan.objective == best_median(table, np.array([sum(node) + 1 for node in graph]), 2, fixed=[0])
    assert plan.assignments.index.tolist() == list(graph) and set(plan.assignments.facility) <= {(0, 0), *plan.facilities.index}


def test_a_facility_anywhere_gets_a_point_in_the_callers_system(homes):
    plan = locus.center(homes, metric="linf", p=1, weights=np.ones(40))

    point = plan.facilities.geometry.iloc[0]
    assert plan.facilities.crs == homes.crs
    assert np.maximum(abs(homes.geometry.x - point.x), abs(homes.geometry.y - point.y)).max() == pytest.approx(plan.objective)


def test_polygons_are_demand_and_zones(homes):
    halves = gpd.GeoDataFrame(geometry=[homes.iloc[:1].buffer(1).iloc[0], homes.iloc[1:].buffer(1).union_all()], index=["one", "rest"], crs=homes.crs)

    plan = locus.median(homes.assign(geometry=homes.buffer(10)).to_crs(4326), weights="people", p=2, zones=halves)

    assert plan.objective == pytest.approx(locus.median(homes, weights="people", p=2).objective / 1000, rel=0.01)
    assert plan.zones.weight.to_dict() == {"one": homes.people.iloc[0], "rest": homes.people.iloc[1:].sum()}


def test_ranges_and_groups_hold_several_plans(homes):
    with locus.Study(homes, weights="people") as study:
        counts, groups, both = study.median(p=range(1, 4)), study.median(p=1, by="ward"), study.median(p=range(1, 3), by="ward")

        assert [plan.assignments.facility.nunique() for plan in counts.plans.values()] == list(counts.plans) == [1, 2, 3]
        assert groups.plans["S"].assignments.index.equals(homes.index[homes.ward == "S"])
        assert both.plans["S", 1].assignments.equals(groups.plans["S"].assignments)
        with pytest.raises(locus.InputError, match=r"plans\[1\]"):
            _ = counts.facilities


def test_a_path_is_read_as_on_the_command_line(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "homes.csv").write_text("id,lon,lat,weight\n007,0,0,1\nNA1,0,1,5\n")

    plan = locus.median("homes.csv", p=1)

    assert plan.facilities[["lon", "lat", "served"]].to_dict("index") == {"NA1": {"lon": 0, "lat": 1, "served": 6}}
    assert plan.assignments.facility.to_dict() == {"007": "NA1", "NA1": "NA1"}
    with pytest.raises(locus.InputError, match="own files"):
        plan.save("homes.csv")


def test_a_large_frame_loses_no_digit():
    random = np.random.default_rng(3)
    homes = pd.DataFrame({"x": random.random(5000), "y": random.random(5000), "weight": random.random(5000), "note": "plain"})

    for frame in (homes, homes.assign(note='with "quotes", and\na line')):
        plan = locus.median(frame, metric="l2", p=0, existing=homes.iloc[:1])
        assert np.allclose(plan.assignments["distance"], np.hypot(homes.x - homes.x[0], homes.y - homes.y[0]), rtol=1e-14, atol=0)


def test_plans_are_compared_shown_and_saved(homes, tmp_path):
    with locus.Study(homes, weights="people", radius="2km") as study:
        both = locus.compare({"Two": study.cover(p=2), "Three": study.cover(p=3)})

    both.save(tmp_path / "report.xlsx")
    assert list(both.plans) == ["Two", "Three"]
    assert "<iframe sandbox" in both._repr_html_() and "Three" in both._repr_html_()
    assert (tmp_path / "report.xlsx").read_bytes().startswith(b"PK")
