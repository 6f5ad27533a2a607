"""The commands and their results, against the farmer's published figures and the newsvendor's closed form."""

import math
import shutil

import pandas as pd
import pytest

import pyrecourse as rc
from conftest import EXAMPLES

MEAN_PLAN = {"wheat": 120, "corn": 80, "beets": 300}


def test_analyze(farmer):
    analysis = farmer.analyze()

    assert (analysis.evpi, analysis.vss) == pytest.approx((7015.5556, 1150))
    assert analysis.ev_decision["acres"].to_dict() == pytest.approx(MEAN_PLAN)


@pytest.mark.parametrize(
    "decision",
    [
        lambda farmer: {"acres": MEAN_PLAN},
        lambda farmer: {"acres": pd.Series(MEAN_PLAN).sort_index()},
        lambda farmer: {f"acres[{crop}]": acres for crop, acres in MEAN_PLAN.items()},
        lambda farmer: farmer.analyze().ev_decision,
        lambda farmer: farmer.analyze().ev_decision.to_series(),
        lambda farmer: farmer.evaluate({"acres": MEAN_PLAN}),
    ],
)
def test_evaluate(decision, farmer):
    assert farmer.evaluate(decision(farmer)).objective == pytest.approx(-107240)
    assert farmer.solve(start=decision(farmer), solver="lshaped").objective == pytest.approx(-108390)


def test_saa_and_samples():
    problem = rc.load(EXAMPLES / "newsvendor.sp", distribution=EXAMPLES / "newsvendor.dist", sampling="lhs")
    saa = problem.saa(confidence=0.999)

    assert saa.optimum[0] <= 240 <= saa.optimum[1]
    assert saa.decision["order"] == pytest.approx(110, abs=3)
    assert len(problem.solve(samples=1e2).costs) == 100


def test_simulate_follows_a_result_or_a_file_along_a_history(tmp_path):
    history = pd.read_csv(EXAMPLES / "inventory.csv", index_col=0).set_axis([2021, 2022, 2023, 2024])
    problem = rc.load(EXAMPLES / "inventory.sp", scenarios=history)
    result = problem.solve(solver="nested", save_strategy=tmp_path / "strategy")

    for strategy in (result, tmp_path / "strategy"):
        simulation = problem.simulate(strategy, history=history)
        assert simulation.objective == pytest.approx(3840)
        costs = simulation.table["cost"].groupby("path").sum()
        assert costs.to_dict() == pytest.approx(result.costs["cost"].to_dict())
        assert simulation.backtest.to_dict() == pytest.approx(costs.to_dict())
        assert "confidence" not in repr(simulation)
    with pytest.raises(rc.RecourseError, match="no strategy"):
        problem.simulate(problem.solve(solver="extensive"))


def test_decide_values_and_a_warm_start():
    problem = rc.load(EXAMPLES / "seasons.sp", distribution=EXAMPLES / "seasons.dist")
    result = problem.solve(gap=1e-3)
    dry = problem.decide(result, 4, {"level": {3: 0}, "wet[4]": 0})
    values = problem.values(result, {"level": range(0, 81, 40)})

    # With no water, 8 units cost 10 and the other 17 cost 60.
    assert dry.cost == pytest.approx(1100)
    assert dry.values["dear"][4] == pytest.approx(17)
    assert "future_cost" in repr(dry)
    assert values.loc[(1, "level", 40), "future_cost"] == pytest.approx(5741.105, rel=1e-3)
    assert problem.decide(result, 4, {"level[3]": -9, "wet[4]": 0}).status == "infeasible"
    assert problem.solve(gap=1e-2, warm_strategy=result).iterations == 1


def test_compare_show_and_export(farmer, tmp_path):
    table = farmer.compare({"solver": "lshaped", "regularization": "level"}, {"solver": "ph"}, gap=1e-7)
    farmer.export(tmp_path / "farmer.lp", format="lp")

    assert list(table["objective"]) == pytest.approx([-108390, -108390])
    assert "3 scenarios" in farmer.show()
    assert rc.load(tmp_path / "farmer.lp").solve().objective == pytest.approx(-108390)


def test_workers_last_for_one_call(farmer):
    for _ in range(2):
        result = farmer.solve(solver="lshaped", workers=1)
        assert (result.workers, result.objective) == (1, pytest.approx(-108390))
    assert result.recourse["sell"]["poor", "wheat"] == pytest.approx(140)
    assert "workers" not in farmer.solve().json


def test_a_checkpoint_resumes(farmer, tmp_path):
    options = {"solver": "lshaped", "checkpoint": tmp_path / "state"}
    whole = farmer.solve(solver="lshaped")
    stopped = farmer.solve(max_iterations=whole.iterations - 1, **options)
    resumed = farmer.solve(max_iterations=whole.iterations + 1, progress=False, **options)

    assert (stopped.status, resumed.status) == ("iteration-limit", "optimal")
    assert resumed.objective == pytest.approx(-108390)


def test_progress(farmer, capsys):
    farmer.solve(solver="lshaped")
    assert capsys.readouterr().err == ""
    farmer.solve(solver="lshaped", progress="lines")
    assert capsys.readouterr().err.startswith("iteration 1 ")
    farmer.solve(solver="lshaped", progress=True)
    assert "0%|" in capsys.readouterr().err


def test_an_infeasible_problem_is_a_status(harvests):
    result = rc.load(EXAMPLES / "farmer.sp", scenarios=harvests, params={"land": -1}).solve()

    assert (result.status, len(result.decision), math.isnan(result.objective)) == ("infeasible", 0, True)
    assert "area" in result.conflicts[0]["constraints"]
    assert "infeasible" in result._repr_html_()
    with pytest.raises(rc.RecourseError, match="no feasible decision"):
        result.recourse["sell"]


def test_names_are_looked_up_and_stay_text(farmer, tmp_path):
    result = farmer.solve()
    assert (list(result.decision), list(result.recourse)) == (["acres"], ["buy", "sell", "surplus"])
    assert result.decision["acres[corn]"] == pytest.approx(80)
    with pytest.raises(KeyError, match="They include: acres"):
        result.decision["sell"]

    (tmp_path / "x.sp").write_text('set S = {"<b>"}\nstage 1\n var x[S] >= 1\n minimize sum(s in S) x[s]\n')
    assert "x[&lt;b&gt;]" in rc.load(tmp_path / "x.sp").solve()._repr_html_()


def test_every_result_has_a_report(farmer, tmp_path):
    for result in (farmer.solve(), farmer.analyze(), farmer.evaluate({"acres": MEAN_PLAN})):
        result.report(tmp_path / "page.html")
        assert "wheat" in (tmp_path / "page.html").read_text()
        (tmp_path / "page.html").unlink()
    with pytest.raises(rc.RecourseError, match="cannot be written"):
        result.report(tmp_path / "missing/page.html")


def test_no_output_replaces_what_was_loaded(tmp_path):
    scenarios = shutil.copy(EXAMPLES / "farmer.csv", tmp_path)
    with pytest.raises(rc.RecourseError, match="would overwrite the file of --scenarios"):
        rc.load(EXAMPLES / "farmer.sp", scenarios=scenarios).solve(save_decision=scenarios)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda farmer: farmer.solve(solver="best"), "lshaped"),
        (lambda farmer: farmer.solve(risk={"cvar": 0.9}), "risk= cannot be of type dict"),
        (lambda farmer: farmer.solve(gapp=1), "Possible solutions: --gap"),
        (lambda farmer: farmer.solve(progress="yes"), "Choose 'live'"),
        (lambda farmer: farmer.solve(deploy="nowhere"), "is not a folder"),
        (lambda farmer: farmer.evaluate({"acres": {"wheat": 1}}), r"acres\[corn\]"),
        (lambda farmer: farmer.evaluate({"acres": {**MEAN_PLAN, "corn": None}}), "the value None"),
        (lambda farmer: farmer.solve().load_into(None), "read from files"),
    ],
)
def test_bad_calls_are_refused_and_leave_the_problem_usable(call, cause, farmer):
    with pytest.raises(rc.RecourseError, match=cause):
        call(farmer)
    assert farmer.solve().status == "optimal"
