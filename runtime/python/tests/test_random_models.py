"""Pyomo's and PuLP's models, handed over and as the files that they write, against the extensive form on HiGHS."""

import os

import pandas as pd
import pytest

import pyrecourse as rc
from random_models import RandomModel

SEEDS = range(int(os.environ.get("RECOURSE_MODELS", "200")))

pytestmark = [
    pytest.mark.filterwarnings("ignore:.*differ between scenarios that share"),
    pytest.mark.filterwarnings("ignore:.*is decided before the scenario is known"),
]


def agrees(model, value):
    return pytest.approx(value, rel=2e-6, abs=2e-6 * model.money)


@pytest.mark.parametrize("library", ["pyomo", "pulp"])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_model_has_the_optimum_and_the_indices_of_its_extensive_form(seed, library):
    model = RandomModel(seed)
    hand_over = getattr(rc, f"from_{library}")
    build = getattr(model, library)
    problem = hand_over(build, model.scenarios, first_stage=["build"], probabilities=model.probabilities)
    result = problem.solve(solver=["auto", "lshaped", "extensive"][0 if "use" in model.integers else seed % 3])

    optimum = model.optimum()
    assert result.status == ("infeasible" if optimum is None else "optimal")
    if optimum is not None:
        assert result.objective == agrees(model, optimum)
        decision = result.decision["build"]
        assert list(decision.index) == model.sets["build"]
        assert model.optimum({key: decision.loc[key] for key in model.sets["build"]}) == agrees(model, optimum)
        assert list(result.costs.index) == list(model.scenarios)
        assert expected_cost(model, build, result) == agrees(model, optimum)


def expected_cost(model, build, result):
    """Has each scenario's own model work out its objective from the values that are loaded into it."""
    total = 0
    for label, data in model.scenarios.items():
        own = build(data)
        result.load_into(own, label)
        total += model.probabilities[label] * (own.total() if hasattr(own, "total") else own.objective.value())
    return total


@pytest.mark.parametrize("library", ["pyomo", "pulp"])
@pytest.mark.parametrize("seed", SEEDS[::4])
def test_a_folder_of_its_files_has_that_optimum_too(seed, library, tmp_path):
    model = RandomModel(seed, fixes_first_stage=False)
    for number, data in enumerate(model.scenarios.values()):
        if library == "pyomo":
            model.pyomo(data).write(str(tmp_path / f"{number}.lp"), io_options={"symbolic_solver_labels": True})
        else:
            # PuLP's files have no place for it.
            data.constant = 0
            model.pulp(data).writeLP(tmp_path / f"{number}.lp")
    weights = pd.Series(model.probabilities.values(), name="probability").rename_axis("scenario")
    weights.to_csv(tmp_path / "probabilities.csv")
    result = rc.load(tmp_path, first_stage="build*").solve()

    optimum = model.optimum()
    assert result.status == ("infeasible" if optimum is None else "optimal")
    assert optimum is None or result.objective == agrees(model, optimum)


def test_the_models_are_mostly_feasible():
    assert sum(RandomModel(seed).optimum() is not None for seed in range(40)) > 30
