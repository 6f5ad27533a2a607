"""Times pyrecourse: a second solve, the handover of a large model, and a PyPSA network beside HiGHS.

Run it in the environment of runtime/python/environment.yml, with pyrecourse installed or on PYTHONPATH.
"""

import logging
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import linopy
import numpy as np
import pandas as pd
import pyomo.environ as pyo
import pyrecourse as rc
import xarray as xr

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
sys.path.append(str(EXAMPLES / "python"))
from grid import make_network  # noqa: E402

SCENARIOS = 10
TERMS = 5
PATIENCE = 10
"""HiGHS is stopped at this many times Recourse's time."""


def seconds(work: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def second_solve() -> None:
    harvests = pd.read_csv(EXAMPLES / "farmer.csv", index_col=0)
    times = []
    for _ in range(2):
        start = time.perf_counter()
        problem = rc.load(EXAMPLES / "farmer.sp", scenarios=harvests)
        times.append((seconds(problem.solve), time.perf_counter() - start))
    for part, (first, second) in zip(("solve", "load and solve"), zip(*times, strict=True), strict=True):
        print(f"farmer, {part}: {first:.3f} s, then {second:.3f} s: {second / first:.2f}")


def from_pyomo(rows: int) -> None:
    def build(demand: np.ndarray) -> pyo.ConcreteModel:
        model = pyo.ConcreteModel()
        model.capacity = pyo.Var(bounds=(0, None))
        model.flow = pyo.Var(range(rows), bounds=(0, None))
        terms = range(1, TERMS)
        model.need = pyo.Constraint(
            range(rows),
            rule=lambda m, row: m.capacity + sum(k * m.flow[(row + k) % rows] for k in terms) >= demand[row],
        )
        model.cost = pyo.Objective(expr=model.capacity + sum(model.flow.values()))
        return model

    built = [build(demand) for demand in np.random.default_rng(1).random((SCENARIOS, rows))]
    report("Pyomo", rows, lambda: rc.from_pyomo(lambda model: model, built, first_stage="capacity"))


def from_linopy(rows: int) -> None:
    model = linopy.Model()
    coordinates = [pd.RangeIndex(SCENARIOS, name="scenario"), pd.RangeIndex(rows, name="row")]
    size = model.add_variables(0, name="size")
    flow = model.add_variables(0, coords=coordinates, name="flow")
    demand = xr.DataArray(np.random.default_rng(1).random((SCENARIOS, rows)), coordinates)
    model.add_constraints(size + sum(k * flow.roll(row=k) for k in range(1, TERMS)) >= demand, name="need")
    model.add_objective(size + flow.sum() / SCENARIOS)
    report("linopy", rows, lambda: rc.from_linopy(model))


def report(library: str, rows: int, hand_over: Callable[[], object]) -> None:
    median = statistics.median(seconds(hand_over) for _ in range(3))
    print(f"{library}, {rows * SCENARIOS * TERMS:,} nonzeros: {median:.3f} s")


def network(seed: int) -> None:
    def solve() -> None:
        problem = rc.from_linopy(ours.optimize.create_model(), probabilities=ours.scenario_weightings)
        problem.solve(gap=1e-3).load_into(ours)

    ours = make_network(seed=seed)
    own = seconds(solve)
    print(f"network {seed}: {own:.1f} s, objective {ours.objective:.6e}")
    methods = {"default": {"time_limit": PATIENCE * own}, "ipm": {"solver": "ipm", "run_crossover": "off"}}
    for name, options in methods.items():
        theirs = make_network(seed=seed)
        start = time.perf_counter()
        _, ending = theirs.optimize(solver_options=options, log_to_console=False, progress=False)
        ratio = (time.perf_counter() - start) / own
        error = f", {ours.objective / theirs.objective - 1:.1e} below ours" if ending == "optimal" else ""
        print(f"  HiGHS, {name}: {ratio:.1f} times as long, {ending}{error}")


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore", FutureWarning)
    second_solve()
    for library in (from_pyomo, from_linopy):
        library(2_000)
        library(20_000)
    for given in sys.argv[1:]:
        network(int(given))
