"""linopy's models and PyPSA's networks, against their own solves on HiGHS."""

import sys

import linopy
import numpy as np
import pandas as pd
import pytest
import xarray as xr

import pyrecourse as rc
from conftest import EXAMPLES

sys.path.append(str(EXAMPLES / "python"))
from grid import make_network

YEARS = pd.Index([2021, 2020, 2022], name="year")
WEIGHTS = pd.Series([0.1, 0.6, 0.3], YEARS)
DAYS = pd.date_range("2030-01-01", periods=2, name="day")


def shop(*, integer=False):
    """The scenario is the last dimension, and one of them is closed on the second day."""
    model = linopy.Model()
    demand = xr.DataArray([[10.5, 20.25, 30], [5, 0, 9.5]], [DAYS, YEARS])
    order = model.add_variables(0, coords=[DAYS], name="order", integer=integer)
    rent = model.add_variables(3, 3, name="rent")
    sold = model.add_variables(0, demand, name="sold", mask=demand > 0)
    model.add_constraints(sold - order <= 0, name="stock", mask=demand > 0)
    model.add_constraints(order.sum() <= 100, name="room")
    model.add_constraints(sold.sel(year=2022).sum() <= 12, name="strike")
    model.add_objective((7 * xr.DataArray(WEIGHTS) * sold).sum() - 2 * order.sum() - rent, sense="max")
    return model


@pytest.mark.parametrize("integer", [False, True])
def test_a_model_gets_the_solution_that_highs_gives(integer):
    theirs, ours = shop(integer=integer), shop(integer=integer)
    theirs.solve("highs", log_to_console=False)
    result = rc.from_linopy(ours, scenario_dim="year", probabilities=WEIGHTS.sort_index()).solve()
    result.load_into(ours)

    assert (ours.status, ours.objective.value) == ("ok", pytest.approx(theirs.objective.value))
    pd.testing.assert_series_equal(result.decision["order"], theirs.solution["order"].to_series(), check_freq=False)
    assert ours.objective.expression.solution.item() == pytest.approx(theirs.objective.value)
    assert ours.solution["sold"].sel(year=2020).values == pytest.approx(
        [theirs.solution["sold"][0, 1].item(), np.nan], nan_ok=True
    )
    assert np.isnan(result.recourse["sold"][2020, DAYS[1]])
    if not integer:
        assert ours.constraints["strike"].dual.item() == pytest.approx(theirs.constraints["strike"].dual.item())


@pytest.mark.parametrize("weights", [[1 / 3] * 3, [0.1, 0.6, 0.3]])
def test_a_network_agrees_with_optimize(weights):
    theirs, ours = make_network(4, 24, 3), make_network(4, 24, 3)
    for network in (theirs, ours):
        network.generators.loc[(slice(None), "bus 0 gas"), "p_nom"] = 100
        network.scenario_weightings["weight"] = weights
    theirs.optimize(log_to_console=False, include_objective_constant=True)
    model = ours.optimize.create_model(include_objective_constant=True)
    result = rc.from_linopy(model, probabilities=ours.scenario_weightings).solve()
    result.load_into(ours)

    assert ours.objective == pytest.approx(theirs.objective, rel=1e-6)
    assert list(ours.generators.p_nom_opt) == pytest.approx(list(theirs.generators.p_nom_opt), rel=0.05, abs=1)
    supply = ours.generators_t.p["2016"].sum(axis=1) + ours.storage_units_t.p["2016"].sum(axis=1)
    assert list(supply) == pytest.approx(list(ours.loads_t.p_set["2016"].sum(axis=1)))
    assert result.recourse["Generator-p"].index.names == ["scenario", "name", "snapshot"]
    assert ours.buses_t.marginal_price.shape == theirs.buses_t.marginal_price.shape


def test_snapshots_of_several_periods_keep_their_levels():
    model = linopy.Model()
    steps = pd.MultiIndex.from_product([[2030, 2040], DAYS], names=["period", "day"])
    demand = xr.DataArray(np.arange(12.0).reshape(3, 4), dims=["year", "step"], coords={"year": YEARS})
    demand = demand.assign_coords(xr.Coordinates.from_pandas_multiindex(steps, "step"))
    size = model.add_variables(0, name="size")
    made = model.add_variables(demand, name="made")
    model.add_constraints(made - size <= 0, name="fits")
    model.add_objective(size + made.sum() / 3)
    result = rc.from_linopy(model, scenario_dim="year").solve()

    assert result.objective == pytest.approx(11 + 66 / 3)
    assert result.recourse["made"][2020, 2040, DAYS[0]] == pytest.approx(6)


@pytest.mark.parametrize(
    ("change", "options", "cause"),
    [
        (lambda m: m.add_constraints(m["sold"].sum() <= 9, name="all"), {}, "all joins several scenarios"),
        (lambda m: m.add_constraints(m["sold"].shift(year=1) <= 9, name="lag"), {}, r"lag\[.* joins several"),
        (lambda m: m.add_variables(1, 2, name="unit", semi_continuous=True), {}, "semi-continuous"),
        (lambda m: m.add_variables(np.nan, name="gap"), {}, "lower limit of 'gap' is NaN"),
        (lambda m: None, {"scenario_dim": "case"}, "Give scenario_dim one of day, year"),
        (lambda m: None, {"probabilities": [0, 0.5, 0.5]}, "'2021' has the probability 0"),
        (lambda m: None, {"probabilities": [1, 2, 3]}, "add up to 6"),
    ],
)
def test_what_cannot_be_kept_is_refused(change, options, cause):
    model = shop()
    change(model)
    with pytest.raises(rc.RecourseError, match=cause):
        rc.from_linopy(model, **{"scenario_dim": "year", **options})


def test_a_risk_preference_is_refused_with_a_remedy_that_works():
    network = make_network(3, 6, 2)
    plain = rc.from_linopy(network.optimize.create_model(include_objective_constant=False))
    network.set_risk_preference(alpha=0.5, omega=0.4)
    with pytest.raises(rc.RecourseError, match="risk='cvar'"):
        rc.from_linopy(network.optimize.create_model(include_objective_constant=False))
    network.optimize(log_to_console=False, include_objective_constant=False)

    assert plain.solve(risk="cvar:level=0.5,weight=0.4").objective == pytest.approx(network.objective, rel=1e-5)
