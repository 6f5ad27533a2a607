"""Quadratic costs and constraints across scenarios. The vendor pays 2, gets 5, and by itself orders 20."""

import linopy
import pandas as pd
import pulp
import pyomo.environ as pyo
import pytest
import xarray as xr

import pyrecourse as rc
from conftest import EXAMPLES
from test_builds import DEMANDS, vendor


def serving(demand):
    model = vendor(demand)
    model.serve = pyo.Constraint(expr=model.order >= demand)
    return model


@pytest.mark.parametrize(
    ("choice", "order", "value"),
    [
        ("probability:level=0.9", 30, 1),
        ("joint:level=0.6", 20, 2 / 3),
        ("mean:limit=-5", 25, -5),
        ("cvar:level=0.5,limit=1", 77 / 3, 1),
        ("variance:limit=70", 20, 200 / 3),
    ],
)
def test_a_constraint_may_hold_across_the_scenarios(choice, order, value):
    result = rc.from_pyomo(serving, DEMANDS, first_stage="*order", across={"serve": choice}).solve()

    assert result.decision["order"] == pytest.approx(order)
    assert result.across_scenarios["value"].to_dict() == pytest.approx({"serve": value})
    assert list(result.recourse) == ["sold"]


def test_a_weight_puts_a_statistic_into_the_objective():
    def build(demand):
        model = pulp.LpProblem(sense=pulp.LpMaximize)
        order = pulp.LpVariable("order", 0)
        model += -2 * order
        model += (order >= demand, "serve")
        return model

    # Each unit costs 2 and takes 3 off the tail, up to the order's bound, which is none.
    unlimited = rc.from_pulp(build, DEMANDS, first_stage="order", across={"serve": "cvar:level=0.9,weight=3"})
    slight = rc.from_pulp(build, DEMANDS, first_stage="order", across={"serve": "cvar:level=0.9,weight=1"})

    assert unlimited.solve().status == "unbounded"
    assert slight.solve().objective == pytest.approx(-30)


@pytest.mark.parametrize(
    ("across", "cause"), [({"serve": "cvar"}, "cannot take"), ({"other": "mean"}, "no constraint")]
)
def test_a_faulty_choice_is_refused(across, cause):
    with pytest.raises(rc.RecourseError, match=cause):
        rc.from_pyomo(serving, DEMANDS, first_stage="order", across=across)


def test_pyomo_may_have_squares():
    def build(demand):
        model = pyo.ConcreteModel()
        model.order = pyo.Var()
        model.extra = pyo.Var()
        model.cost = pyo.Objective(expr=(model.order + model.extra - demand) ** 2 + model.extra**2)
        return model

    # Half of each miss is made up, which leaves half of the variance.
    assert rc.from_pyomo(build, DEMANDS, first_stage="order").solve().objective == pytest.approx(100 / 3)


def test_linopy_may_have_squares():
    scenarios = pd.Index(["calm", "busy"], name="scenario")
    weights = xr.DataArray([0.25, 0.75], [scenarios])
    model = linopy.Model()
    size = model.add_variables(name="size")
    extra = model.add_variables(coords=[scenarios], name="extra")
    model.add_constraints(size + extra >= xr.DataArray([4, 8], [scenarios]))
    model.add_objective(size * size + (weights * extra * extra).sum() + (weights * extra * size).sum())

    result = rc.from_linopy(model, probabilities=[0.25, 0.75]).solve()
    model.solve("highs", output_flag=False)

    assert result.objective == pytest.approx(model.objective.value, rel=1e-5)


def test_the_dual_of_a_limit_on_a_mean_is_one_number(tmp_path):
    """From 20 to 30 a unit more of stock, which costs 2, lowers the mean shortage by a third."""
    model = tmp_path / "stock.sp"
    model.write_text(
        "stage 1\nvar stock >= 0\nminimize 2 * stock\n"
        "stage 2\nuncertain demand\nvar short >= 0\nshort + stock >= demand\nservice: mean(short) <= 1"
    )

    assert rc.load(model, scenarios={"demand": [10, 20, 30]}).solve().duals["service"] == pytest.approx(-6)


def test_a_sample_is_judged_on_fresh_draws():
    result = rc.load(EXAMPLES / "service.sp", distribution=EXAMPLES / "service.dist", samples=30).solve()
    service = result.fresh_draws["acrossScenarios"][0]

    assert result.across_scenarios["holds"].all()
    assert service["interval"][0] < service["value"] < service["interval"][1]
