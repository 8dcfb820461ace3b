"""Ordinary input that could be taken for something else."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import locus


@pytest.fixture
def street():
    return pd.DataFrame({"x": [0, 1, 2, 10, 11, 12], "y": 0})


def test_zeros_and_ones_for_every_site_are_a_mask(costs):
    assert locus.median(costs, p=1, require=np.array([0, 0, 1, 0, 0])).facilities.index.tolist() == [2]
    assert locus.median(costs, p=2, exclude=[1, 1, 1, 0, 0]).facilities.index.tolist() == [3, 4]
    assert locus.median(costs, p=2, require=[0, 1]).facilities.index.tolist() == [0, 1]


def test_an_id_column_among_costs_is_no_site():
    plan = locus.median(pd.DataFrame({"id": [1, 2, 3], "A": [10, 20, 30], "B": [30, 20, 15]}), p=1)

    assert (plan.objective, plan.facilities.index.tolist(), plan.assignments.index.tolist()) == (60, ["A"], [1, 2, 3])


def test_numbers_under_unknown_headers_are_costs_only_with_a_warning():
    frame = pd.DataFrame({"east_m": [1, 2], "north_m": [5, 3]})

    with pytest.warns(locus.LocusWarning, match="costs to the sites east_m, north_m"):
        locus.median(frame, p=1)
    assert locus.median(frame, p=1, read_as="matrix").objective == 3


def test_an_id_column_is_not_taken_for_the_index(street):
    numbered = street.assign(id=range(1, 7))

    assert locus.median(numbered, metric="l2", p=1, require_site=numbered.id[2:3]).facilities.x.tolist() == [2]
    assert locus.median(numbered, metric="l2", p=1, require_site=numbered[2:3]).facilities.x.tolist() == [2]
    with pytest.warns(locus.LocusWarning, match="labels of the index"):
        assert locus.median(numbered, metric="l2", p=1, require_site=[3]).facilities.x.tolist() == [10]


def test_weights_under_other_labels_are_refused():
    with pytest.raises(locus.InputError, match="no value for the row 'a'"):
        locus.median(pd.DataFrame([[1, 2], [2, 1]], index=["a", "b"]), p=1, weights=pd.Series([9, 1], index=["B", "A"]))


def test_a_study_sees_a_change_just_when_it_is_given_again(street):
    weights = np.array([9, 9, 9, 1, 1, 1])
    study = locus.Study(street, metric="l2", p=1, weights=weights)
    weights[:3] = 0

    assert study.median(weights=weights).facilities.x.tolist() == [11]
    assert study.median(zones=list("aaabbb")).facilities.x.tolist() == [1]


def test_a_study_keeps_its_files_when_the_folder_changes(street, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    street[4:5].to_csv("plots.csv", index=False)
    study = locus.Study(street, metric="l2", sites="plots.csv")
    monkeypatch.chdir(tmp_path.parent)

    assert study.median(p=1).objective == 32


@pytest.mark.parametrize("groups", [("02139", "10001"), (True, False)])
def test_each_group_has_its_assignments(groups):
    frame = pd.DataFrame({"x": np.arange(2400) % 7, "y": 0, "part": groups * 1200})

    plans = locus.median(frame, metric="l1", p=1, by="part").plans
    assert {name: len(plan.assignments) for name, plan in plans.items()} == {str(group): 1200 for group in groups}


def test_compared_plans_keep_their_own_rows_and_files(street, tmp_path):
    file = tmp_path / "plots.csv"
    street.to_csv(file, index=False)
    sites = {"a": street[:2].reset_index(drop=True), "b": street[4:].reset_index(drop=True), "c": file}
    all_three = locus.compare({name: locus.median(street, metric="l2", p=1, sites=own) for name, own in sites.items()})

    assert all_three.plans["b"].facilities.x.tolist() == [11]
    with pytest.raises(locus.InputError, match="own files"):
        all_three.save(file)


def test_a_part_is_not_saved_as_the_whole(street, tmp_path):
    with pytest.raises(locus.InputError, match="only the whole"):
        locus.median(street, metric="l2", p=[1, 2]).plans[1].save(tmp_path / "one.csv")


def test_a_node_without_edges_needs_its_own_facility():
    graph = nx.Graph([("a", "b", {"length": 2})])
    graph.add_node("isle")

    plan = locus.median(graph, p=2)
    assert plan.objective == 2 and "isle" in plan.facilities.index


def test_weights_may_be_any_column_and_shapes_a_series(homes):
    expected = locus.median(homes, weights="people", p=2).objective

    for name in (2020, "z"):
        assert locus.median(homes.rename(columns={"people": name}), weights=name, p=2).objective == expected
    assert locus.median(homes.assign(Weight=1), weights=homes.people, p=2).objective == expected
    assert locus.median(homes.geometry, weights=homes.people, p=2).objective == expected


@pytest.mark.parametrize("costs", [[[1, 2], [3]], [["a", "b"]], [1, 2]])
def test_what_is_no_table_of_costs_is_refused(costs):
    with pytest.raises(locus.InputError, match="the demand is a list"):
        locus.median(costs, p=1)
