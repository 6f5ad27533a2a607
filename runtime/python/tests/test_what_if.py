"""Sweeps, reductions and explanations, of problems that are solved by hand."""

import pandas as pd
import pytest

import pyrecourse as rc
from conftest import EXAMPLES

DEMAND = {"demand": [60, 90, 120]}


def test_a_sweep_replaces_a_loaded_parameter(tmp_path):
    problem = rc.load(EXAMPLES / "newsvendor.sp", params={"cost": 9, "price": 6}, scenarios=DEMAND)
    sweep = problem.sweep({"cost": [1, 3, 5]})

    # A unit sells with probability 1, 2/3 or 1/3, and so earns 6, 4 or 2.
    assert sweep.table["order"].to_dict() == pytest.approx({1: 120, 3: 90, 5: 60})
    assert [run.objective for run in sweep.runs] == pytest.approx([420, 210, 60])
    sweep.report(tmp_path / "sweep.html")
    assert "What changes with cost" in (tmp_path / "sweep.html").read_text()


def test_a_risk_weight_is_swept_on_the_loaded_problem():
    sweep = rc.load(EXAMPLES / "newsvendor.sp", scenarios=DEMAND).sweep(risk="cvar:level=0.9,weight=0,1")

    assert sweep.table["order"].tolist() == pytest.approx([90, 60])
    assert sweep.table["cvar"].tolist() == pytest.approx([120, 180])


def test_frames_are_joined_and_a_sample_is_judged_on_them_all():
    chances = pd.DataFrame({"day": ["b", "a"], "probability": [0.75, 0.25]})
    demands = pd.DataFrame({"day": ["a", "b"], "demand": [60, 100]})
    problem = rc.load(EXAMPLES / "newsvendor.sp", scenarios=[chances, demands])

    assert problem.solve().objective == pytest.approx(250)
    assert problem.solve(samples=200).fresh_draws["objective"] == pytest.approx(250)
    assert problem.solve(reduce=1).objective == pytest.approx(250)


def test_an_infeasible_problem_has_a_least_change_and_an_integer_one_duals(tmp_path):
    model = tmp_path / "plant.sp"
    model.write_text(
        "param most = 50\nstage 1\n var on binary\n minimize 100 * on\nstage 2\n uncertain load\n var coal >= 0\n"
        " run: coal <= most * on\n balance: coal = load\n minimize 2 * coal\n"
    )
    loads = pd.DataFrame({"load": [30, 70]}, index=["low", "high"])

    short = rc.load(model, scenarios=loads).solve()
    assert short.least_change.loc["balance"].tolist() == [False, -20, ["scenario high"]]
    assert "move by -20" in repr(short)
    assert rc.load(model, params={"most": 80}, scenarios=loads).solve().duals["balance"].tolist() == [2, 2]
