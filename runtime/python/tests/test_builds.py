"""The finer points of Pyomo's and PuLP's models. A newsvendor who pays 2 and gets 5 orders the 60% quantile."""

import math
import pickle

import pandas as pd
import pulp
import pyomo.environ as pyo
import pytest
import xarray as xr
from pyomo.gdp import Disjunction

import pyrecourse as rc

DEMANDS = {"low": 10, "mid": 20, "high": 30}


def vendor(demand):
    model = pyo.ConcreteModel()
    model.order = pyo.Var(bounds=(0, None))
    model.sold = pyo.Var(bounds=(0, demand))
    model.stock = pyo.Constraint(expr=model.sold <= model.order)
    model.cost = pyo.Objective(expr=2 * model.order - 5 * model.sold)
    return model


def test_blocks_add_their_indices_and_members_may_come_first():
    def build(demand):
        model = pyo.ConcreteModel()
        model.site = pyo.Block([("north", 1), ("south", 2)])
        for (_, size), site in model.site.items():
            site.goods = pyo.Var([1, 2], bounds=(0, size * demand))
            site.goods[1].setub(None)
            site.stock = pyo.Constraint(expr=site.goods[2] <= site.goods[1])
        model.spare = pyo.Var()
        model.cost = pyo.Objective(expr=sum(2 * site.goods[1] - 5 * site.goods[2] for site in model.site.values()))
        return model

    result = rc.from_pyomo(build, DEMANDS, first_stage="site.goods[*,1]").solve()
    model = build(10)
    result.load_into(model)

    assert result.decision["site.goods"].to_dict() == pytest.approx({("north", 1, 1): 20, ("south", 2, 1): 40})
    assert result.recourse["site.goods"]["low", "south", 2, 2] == pytest.approx(20)
    assert result.duals["site.stock"]["high", "north", 1] == pytest.approx(-5)
    assert [variable.value for variable in model.site["north", 1].goods.values()] == [pytest.approx(20), None]


def test_probabilities_go_by_their_labels():
    frame = pd.DataFrame({"demand": DEMANDS, "probability": {"low": 0.7, "mid": 0.2, "high": 0.1}})
    for weights in (None, xr.DataArray(frame["probability"][::-1])):
        result = rc.from_pyomo(
            lambda row: vendor(row.demand), frame, first_stage="order", probabilities=weights
        ).solve()
        assert result.decision["order"] == pytest.approx(10)
        assert pickle.loads(pickle.dumps(result)).decision["order"] == pytest.approx(10)


def test_what_a_scenario_lacks_is_unknown_there():
    def build(demand):
        model = vendor(demand)
        if demand == 30:
            model.rush = pyo.Var(bounds=(0, 4))
            model.stock.set_value(model.sold <= model.order + model.rush)
            model.van = pyo.Constraint(expr=model.rush <= 3)
            model.cost.expr += model.rush
        return model

    problem = rc.from_pyomo(build, DEMANDS, first_stage=["order"])
    result = problem.solve()

    assert list(result.recourse["rush"]) == pytest.approx([math.nan, math.nan, 3], nan_ok=True)
    assert list(result.duals["van"]) == pytest.approx([math.nan, math.nan, -4], nan_ok=True)
    assert list(result.costs["cost"]) == pytest.approx([-10, -60, -72])
    drawn = problem.evaluate(result, samples=20).recourse
    assert list(drawn["rush"].isna()) == list(drawn["sold"] < 21)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda m: m.add_component("c", pyo.Constraint(expr=m.sold * m.order <= 1)), "'low': c is not linear"),
        (lambda m: m.add_component("o", pyo.Objective(expr=m.sold)), "2 active objectives"),
        (lambda m: m.add_component("d", Disjunction(expr=[[m.sold <= 1], [m.sold >= 2]])), "d is a Disjunction"),
        (lambda m: m.add_component("s", pyo.SOSConstraint(rule=lambda _: [m.sold], sos=1)), "s is a SOSConstraint"),
        (lambda m: setattr(m.sold, "domain", pyo.RangeSet(0, 9, 3)), "domain of sold has gaps"),
        (lambda m: m.sold.fix(), "sold is fixed, but has no value"),
        (lambda m: m.stock.set_value(math.nan * m.sold <= 1), "coefficient of 'sold' in 'stock' is NaN"),
        (lambda m: m.stock.set_value(m.sold <= math.nan), "stock"),
        (lambda m: m.cost.set_value(1e60 * m.sold), "too large to compute with"),
        (lambda m: m.stock.set_value(m.sold <= vendor(1).order), "a variable of another model"),
        (lambda m: m.del_component("order") or m.stock.deactivate() or m.cost.set_value(m.sold), "matches 'order'"),
        (lambda m: m.sold.ub > 10 and m.cost.set_sense(pyo.maximize), "'mid': The objective is to maximize here"),
    ],
)
def test_what_cannot_be_kept_is_refused(change, cause):
    def build(demand):
        model = vendor(demand)
        change(model)
        return model

    with pytest.raises(rc.RecourseError, match=cause):
        rc.from_pyomo(build, DEMANDS, first_stage=["order"])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"build": lambda demand: None}, "A ConcreteModel is needed"),
        ({"build": vendor(1)}, "is a function"),
        ({"scenarios": 3}, "takes each scenario's data"),
        ({"probabilities": 0.5}, "one number to each"),
        ({"scenarios": {}}, "There must be scenarios"),
        ({"first_stage": []}, "takes the names"),
        ({"probabilities": [0.5, 0.5]}, "one number to each of the 3"),
        ({"probabilities": {"low": 0.5, "mid": 0.25, "top": 0.25}}, "'low', 'mid', 'high'"),
        ({"probabilities": [1, 0.5, -0.5]}, "probability of 'high' is -0.5"),
    ],
)
def test_bad_arguments_are_refused(options, cause):
    with pytest.raises(rc.RecourseError, match=cause):
        rc.from_pyomo(**{"build": vendor, "scenarios": DEMANDS, "first_stage": ["order"], **options})


CITIES = ["new york", "le-mans"]
MADE_BEFORE = {city: pulp.LpProblem().add_variable(f"order_{city}", 0) for city in CITIES}


@pytest.mark.parametrize(
    ("make", "is_returned", "index"),
    [
        (lambda model: model.add_variable_dict("order", CITIES, 0), False, CITIES),
        (lambda model: model.add_variable_dicts("order_%s_%s", (CITIES, [1]), 0), False, [(c, 1) for c in CITIES]),
        (lambda model: model.add_variable_matrix("order", CITIES, 0), False, [0, 1]),
        (lambda model: MADE_BEFORE, True, CITIES),
        (lambda model: MADE_BEFORE, False, ["le_mans", "new_york"]),
    ],
)
def test_pulp_variables_get_their_indices(make, is_returned, index):
    def build(demand):
        model = pulp.LpProblem()
        order = make(model)
        sold = model.add_variable("sold", 0, demand)
        model += 2 * pulp.lpSum(order) - 5 * sold
        model += sold <= pulp.lpSum(order), "stock"
        return (model, {"order": order}) if is_returned else model

    makers = dict(vars(pulp.LpVariable))
    result = rc.from_pulp(build, list(DEMANDS.values()), first_stage=["order_*"]).solve()

    assert list(result.decision["order"].index) == index
    assert result.decision["order"].sum() == pytest.approx(20)
    assert result.duals["stock"][2] == pytest.approx(-5)
    assert vars(pulp.LpVariable) == makers
