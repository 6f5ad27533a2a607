"""A model's files with pandas and NumPy data. The farmer's figures are Birge and Louveaux's."""

import numpy as np
import pandas as pd
import pytest

import pyrecourse as rc
from conftest import EXAMPLES

CROPS = ["wheat", "corn", "beets"]
SHOPS = """
set Shops = {nowhere}
set Days = {never}
param cost[Shops, Days] = 1
stage 1
  var order[Shops, Days] >= 0
  maximize -sum(s in Shops, d in Days) cost[s, d] * order[s, d]
stage 2
  uncertain demand[Shops]
  var sold[s in Shops, Days] >= 0, <= demand[s]
  let left[s in Shops] = sum(d in Days) (order[s, d] - sold[s, d])
  maximize 10 * sum(s in Shops, d in Days) sold[s, d]
  stock[s in Shops, d in Days]: sold[s, d] <= order[s, d]
"""


def by_crop(harvests):
    return harvests.set_axis(CROPS, axis=1)


@pytest.mark.parametrize(
    "shape",
    [
        lambda wide: wide,
        lambda wide: wide.T,
        lambda wide: wide.reset_index(),
        lambda wide: wide.rename_axis(None),
        lambda wide: wide.reset_index().to_records(index=False),
        lambda wide: by_crop(wide).stack().rename("yield"),
        lambda wide: by_crop(wide).rename_axis(index="year", columns="crop").stack().rename("yield").reset_index(),
        lambda wide: by_crop(wide).T.rename_axis(index="crop", columns=None),
        lambda wide: rc.Table(by_crop(wide), "family=yield"),
        lambda wide: {"yield": by_crop(wide)},
        lambda wide: {"yield": wide.to_numpy(), "scenario": list(wide.index)},
        lambda wide: EXAMPLES / "farmer.csv",
    ],
)
@pytest.mark.filterwarnings("ignore:.*names only members")
def test_scenarios_come_in_any_shape(shape, harvests):
    result = rc.load(EXAMPLES / "farmer.sp", scenarios=shape(harvests)).solve()

    assert result.objective == pytest.approx(-108390)
    assert result.decision["acres"].to_dict() == pytest.approx({"wheat": 170, "corn": 80, "beets": 250})
    assert result.recourse["sell"]["good"].to_dict() == pytest.approx({"wheat": 310, "corn": 48, "beets": 6000})


@pytest.mark.parametrize(
    "index",
    [
        pd.RangeIndex(3),
        pd.Index([2021, 2022, 2023], name="year"),
        pd.Index(["1", "007", "1.250"]),
        pd.date_range("2021", periods=3, freq="YS"),
        pd.date_range("2021", periods=3, freq="12h", tz="Europe/Oslo"),
        pd.period_range("2021", periods=3, freq="M"),
        pd.MultiIndex.from_tuples([(2021, "wet"), (2021, "dry"), (2022, "dry")]),
    ],
)
def test_the_index_names_the_scenarios(index, harvests):
    costs = rc.load(EXAMPLES / "farmer.sp", scenarios=harvests.set_axis(index)).solve().costs

    assert list(costs.index) == list(index)
    assert list(costs["cost"]) == pytest.approx([-167000, -109350, -48820])


@pytest.mark.parametrize(
    "shape",
    [
        lambda grid: grid,
        lambda grid: grid.T,
        lambda grid: grid.stack(),
        lambda grid: grid.stack().to_dict(),
        lambda grid: grid.to_dict("index"),
        lambda grid: grid.to_numpy(),
        lambda grid: grid.to_numpy().tolist(),
    ],
)
def test_sets_and_parameters_keep_their_own_labels(shape, tmp_path):
    (tmp_path / "shops.sp").write_text(SHOPS)
    shops, days = [7, 3], pd.date_range("2030-01-30", periods=3, freq="12h")
    # The best order is the high demand where the cost is under half the price.
    cost = pd.DataFrame([[1.250, 6, 11], [7, 2, 4.999]], shops, days)
    demand = pd.DataFrame([[10, 1], [20, 2]], ["slow", "busy"], shops)
    data = {"sets": {"Shops": shops, "Days": days}, "params": {"cost": shape(cost)}, "scenarios": {"demand": demand}}
    result = rc.load(tmp_path / "shops.sp", **data).solve()

    expected = pd.DataFrame([[20, 10, 0], [1, 2, 2]], shops, days).stack()
    assert result.decision["order"].to_dict() == pytest.approx(expected.to_dict())
    assert result.decision["order"].index.names == ["Shops", "Days"]
    assert result.formulas["left"]["slow", 7] == pytest.approx(10)
    assert result.slacks["stock"]["slow", 3, days[1]] == pytest.approx(1)


def test_arrays_go_by_position_and_series_by_label():
    demand = pd.Series([120, 90, 60], [2, 1, 0])
    for weights in ([0.8, 0.1, 0.1], pd.Series([0.1, 0.1, 0.8])):
        problem = rc.load(EXAMPLES / "newsvendor.sp", scenarios={"demand": demand, "probability": weights})
        assert problem.solve().objective == pytest.approx(5 * (0.8 * 120 + 9 + 6) - 2 * 120)


def test_a_matrix_needs_all_combinations(tmp_path):
    model = "param d[i in 1..2, j in 1..2 where i != j]\nstage 1\n var x >= 1\n minimize (d[1, 2] + 10 * d[2, 1]) * x"
    (tmp_path / "m.sp").write_text(model)

    assert rc.load(tmp_path / "m.sp", params={"d": [1, 2]}).solve().objective == pytest.approx(21)
    with pytest.raises(rc.RecourseError, match="has 2 members, and no place"):
        rc.load(tmp_path / "m.sp", params={"d": [[0, 1], [2, 0]]})


def test_the_data_are_copied(harvests):
    problem = rc.load(EXAMPLES / "farmer.sp", scenarios=harvests, params={"land": np.int64(500)})
    harvests *= 2

    assert problem.solve().objective == pytest.approx(-108390)


def test_a_remedy_for_a_table_works(harvests):
    frame = harvests.assign(count=[1, 1, 2])
    with pytest.warns(
        rc.RecourseWarning, match=r"<scenarios>:1: .* rc.Table\(scenarios, 'probability=count'\)"
    ) as seen:
        rc.load(EXAMPLES / "farmer.sp", scenarios=frame)
    result = rc.load(EXAMPLES / "farmer.sp", scenarios=rc.Table(frame, "probability=count")).solve()

    assert seen[0].filename == __file__
    assert list(result.costs["probability"]) == [0.25, 0.25, 0.5]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ({"params": {"lands": 1}}, "no parameter 'lands'. Did you mean 'land'?"),
        ({"params": {"planting": [1, 2]}}, r"'planting\[beets\]' has no value"),
        ({"params": {"planting": ["a"]}}, "planting is not an array of numbers"),
        ({"params": {"planting": None}}, "planting cannot be of type NoneType"),
        ({"params": {"planting": [1, 2, 3, 4]}}, "has 3 members, and no place @4"),
        ({"params": [1]}, "takes a dictionary"),
        ({"scenarios": {"yield": []}}, "are empty"),
        ({"scenarios": {"yield": pd.DataFrame([[1]]), "probability": pd.Series({"a": 1})}}, "different indices"),
        ({"probabilities": [0.5, 0.5]}, "in scenarios"),
        ({"sets": {"Feed": []}}, "Feed has no members"),
        ({"scenarios": np.ones((2, 3))}, "Nothing says what the array"),
        ({"scenarios": {"yield": np.ones((2, 3)), "probability": [1]}}, "differ in length"),
        ({"scenarios": {"yield": [[1, 2, 3], [1, np.nan, 3]]}}, r"<scenarios>:3: .*yield\[corn\]"),
        ({"distribution": object()}, "distribution= cannot be of type object"),
        ({"sample": 3}, "Unknown option: '--sample=3'"),
    ],
)
def test_bad_data_are_refused(data, cause, harvests):
    with pytest.raises(rc.RecourseError, match=cause):
        rc.load(EXAMPLES / "farmer.sp", **{"scenarios": harvests, **data})


def test_other_formats_load_from_the_present_directory(monkeypatch):
    monkeypatch.chdir(EXAMPLES / "farmer")
    problem = rc.load("farmer.cor")
    monkeypatch.chdir(EXAMPLES)

    assert sorted(problem.solve().decision.to_series()) == pytest.approx([80, 170, 250])
