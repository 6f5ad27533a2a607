"""Birge and Louveaux's farmer by every way in, and the parts of Recourse that need more of Java than its base."""

import pulp
import pyomo.environ as pyo
import pytest

import pyrecourse as rc

PLANTING = {"wheat": 150, "corn": 230, "sugar beets": 260}
HARVESTS = {"good": 1.2, "fair": 1.0, "bad": 0.8}


def statements(factor, acres, buy, sell, surplus):
    """Returns the cost and then the constraints, in either library's variables."""
    planting = sum(cost * acres[crop] for crop, cost in PLANTING.items())
    sales = 170 * sell["wheat"] + 150 * sell["corn"] + 36 * sell["sugar beets"] + 10 * surplus
    return [
        planting + 238 * buy["wheat"] + 210 * buy["corn"] - sales,
        sum(acres[crop] for crop in PLANTING) <= 500,
        2.5 * factor * acres["wheat"] + buy["wheat"] - sell["wheat"] >= 200,
        3 * factor * acres["corn"] + buy["corn"] - sell["corn"] >= 240,
        sell["sugar beets"] + surplus <= 20 * factor * acres["sugar beets"],
        sell["sugar beets"] <= 6000,
    ]


def in_pyomo(factor):
    model = pyo.ConcreteModel()
    model.acres, model.buy, model.sell = (pyo.Var(list(PLANTING), bounds=(0, None)) for _ in range(3))
    model.surplus = pyo.Var(bounds=(0, None))
    cost, *rows = statements(factor, model.acres, model.buy, model.sell, model.surplus)
    model.cost = pyo.Objective(expr=cost)
    model.rows = pyo.Constraint(range(len(rows)), rule=lambda _, number: rows[number])
    return model


def in_pulp(factor):
    model = pulp.LpProblem("farmer")
    families = [model.add_variable_dicts(name, list(PLANTING), 0) for name in ("acres", "buy", "sell")]
    for statement in statements(factor, *families, model.add_variable("surplus", 0)):
        model += statement
    return model


@pytest.mark.parametrize(
    "problem",
    [
        lambda: rc.from_pyomo(in_pyomo, HARVESTS, first_stage=["acres"]),
        lambda: rc.from_pulp(in_pulp, HARVESTS, first_stage=["acres_*"]),
    ],
)
def test_a_model_in_python(problem):
    result = problem().solve()

    assert (result.status, result.objective) == ("optimal", pytest.approx(-108390))
    assert result.decision["acres"].to_dict() == pytest.approx({"wheat": 170, "corn": 80, "sugar beets": 250})
    assert result.recourse["buy"]["bad", "corn"] == pytest.approx(48)


@pytest.mark.parametrize(
    "flags",
    [
        {},
        {"engine": "highs"},
        {"engine": "ojalgo"},
        {"solver": "lshaped", "regularization": "regularized", "master_engine": "joptimizer", "gap": 1e-4},
    ],
)
def test_a_model_file_and_a_frame(flags, farmer, tmp_path):
    result = farmer.solve(save_tables=tmp_path / "plan.xlsx", **flags)

    assert result.objective == pytest.approx(-108390, rel=flags.get("gap", 1e-6))
    # Saving again reads the workbook.
    assert farmer.solve(save_tables=tmp_path / "plan.xlsx").status == "optimal"
