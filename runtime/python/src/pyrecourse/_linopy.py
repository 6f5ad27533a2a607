"""linopy's models, and so PyPSA's networks. One model holds all scenarios, and is taken apart here."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import RecourseError
from ._handover import Handover, LinearProgram, Probabilities
from ._names import Family, Numbering, text
from ._problem import Problem
from ._results import Answer, Result
from ._values import Figures

_SHARED = -1
_ROUNDING = 1e-14

Integers = NDArray[np.intp]


def from_linopy(model: Any, *, scenario_dim: str = "scenario", probabilities: Probabilities = None) -> Problem:
    """Makes a problem of two stages from a linopy model, whose variables without the scenario dimension come first.

    Args:
        model: Its objective is the expected cost, so it has the probabilities in it already, as PyPSA's does.
        scenario_dim: The dimension whose coordinates are the scenarios.
        probabilities: Those in the objective, such as ``network.scenario_weightings``. Without them, they are equal.
    """
    return Problem(_Linopy(model, scenario_dim, probabilities))


@dataclass
class _Parts:
    """The model's variables or constraints, in the order of its matrix: their labels, numbers and scenarios."""

    labels: Integers
    numbers: Integers
    scenarios: Integers
    families: dict[str, Family]

    @staticmethod
    def of(containers: Mapping[str, Any], labels: Integers, scenarios: pd.Index, numbering: Numbering) -> "_Parts":
        size = max((int(container.labels.max()) for container in containers.values() if container.size), default=0) + 1
        number_of = np.zeros(size, dtype=np.intp)
        scenario_of = np.full(size, _SHARED)
        families = {}
        for name, container in containers.items():
            grid, index = _by_scenario(container.labels, scenarios)
            used = np.flatnonzero((grid >= 0).any(axis=0))
            index = None if index is None else index[used]
            first = len(numbering.names)
            for member in _names(name, index) if len(used) else []:
                numbering.add(member)
            scenario, place = np.nonzero(grid[:, used] >= 0)
            own = grid[scenario, used[place]]
            number_of[own] = first + place
            scenario_of[own] = scenario if scenarios.name in container.labels.dims else _SHARED
            if len(used):
                families[name] = Family(numbering.names[first:], index)
        return _Parts(labels, number_of[labels], scenario_of[labels], families)

    def by_scenario(self, count: int) -> list[Integers]:
        """Returns for each scenario the places of the shared parts, and then those of its own."""
        order = np.argsort(self.scenarios, kind="stable")
        shared, *own = np.split(order, np.searchsorted(self.scenarios[order], np.arange(count)))
        return [np.concatenate([shared, places]) for places in own]

    def spread(self, figures: Figures, names: list[str], size: int) -> NDArray[np.float64]:
        """Returns the figures by label."""
        values = np.full(size, np.nan)
        values[self.labels] = figures.take(names)[np.maximum(self.scenarios, 0), self.numbers]
        return values


class _Linopy(Handover):
    def __init__(self, model: Any, dimension: str, probabilities: Probabilities) -> None:
        _require_supported(model)
        scenarios = _scenarios(model, dimension)
        super().__init__(list(scenarios), probabilities)
        self._model, self._shape = model, model.shape
        matrices = model.matrices
        self._variables = _Parts.of(dict(model.variables.items()), matrices.vlabels, scenarios, self.columns)
        self._constraints = _Parts.of(dict(model.constraints.items()), matrices.clabels, scenarios, self.rows)
        self.first_stage = set(self._variables.numbers[self._variables.scenarios == _SHARED].tolist())
        self._place_rows(matrices.A)
        costs = self._unweighted(matrices.c)
        products = self._products(matrices.Q) if model.is_quadratic else None
        places = np.zeros(len(costs), dtype=np.intp)
        count = len(scenarios)
        for columns, rows in zip(self._variables.by_scenario(count), self._constraints.by_scenario(count), strict=True):
            places[columns] = np.arange(len(columns))
            entries = matrices.A[rows].tocoo()
            first, second, factors = (), (), ()
            if products is not None:
                own = products[columns][:, columns].tocoo()
                first, second, factors = own.row, own.col, own.data
            self.add(
                LinearProgram(
                    model.sense == "max",
                    float(model.objective.expression.const.sum()),
                    columns=self._variables.numbers[columns],
                    costs=costs[columns],
                    column_lower=matrices.lb[columns],
                    column_upper=matrices.ub[columns],
                    integers=np.flatnonzero(matrices.vtypes[columns] != "C"),
                    rows=self._constraints.numbers[rows],
                    row_lower=np.where(matrices.sense[rows] == "<", -np.inf, matrices.b[rows]),
                    row_upper=np.where(matrices.sense[rows] == ">", np.inf, matrices.b[rows]),
                    entry_rows=entries.row,
                    entry_columns=places[entries.col],
                    entry_values=entries.data,
                    product_rows=first,
                    product_columns=second,
                    product_values=factors,
                )
            )

    def families(self) -> tuple[dict[str, Family], dict[str, Family]]:
        return self._variables.families, self._constraints.families

    def load_into(self, answer: Answer, model: Any, scenario: Hashable) -> None:
        from linopy import constants

        network, model = (model, model.model) if hasattr(model, "optimize") else (None, model)
        if scenario is not None or model is not self._model or model.shape != self._shape:
            raise RecourseError("Give load_into only the model that this problem was made of, or its network.")
        values = answer._figures("VALUE", of_later_stages=True)
        if not isinstance(answer, Result) or answer._is_sample:
            raise RecourseError("This result lacks the model's own scenarios. Pass it to evaluate() with no samples.")
        primal = self._variables.spread(values, self.columns.names, model.shape[1])
        dual = self._constraints.spread(answer._figures("DUAL", of_later_stages=True), self.rows.names, model.shape[0])
        # The model's rows are those of the expected cost, so their duals have the probabilities in them too.
        dual[self._constraints.labels] *= np.append(self._shares(), 1)[self._constraints.scenarios]
        condition = "optimal" if answer.status == "optimal" and "spread" not in answer.json else "suboptimal"
        solution = constants.Solution(primal, dual if np.isfinite(dual).any() else np.array([]), answer.objective)
        model.reset_solution()
        model.assign_result(constants.Result(constants.Status.from_termination_condition(condition), solution))
        if network is not None:
            network.optimize.assign_solution()
            network.optimize.assign_duals()
            network.optimize.post_processing()

    def _shares(self) -> NDArray[np.float64]:
        """Recourse refuses or rescales probabilities that miss 1. The expected cost stays the model's objective."""
        return self.probabilities / (self.probabilities.sum() or 1)

    def _place_rows(self, matrix: Any) -> None:
        """Gives each row the scenario of its variables."""
        entries = matrix.tocoo()
        scenarios = self._variables.scenarios[entries.col]
        rows, scenarios = entries.row[scenarios != _SHARED], scenarios[scenarios != _SHARED]
        own = self._constraints.scenarios
        is_open = own[rows] == _SHARED
        own[rows[is_open]] = scenarios[is_open]
        for row in rows[own[rows] != scenarios][:1]:
            raise RecourseError(
                f"The constraint {self.rows.names[self._constraints.numbers[row]]} joins several scenarios. Write it"
                " for each scenario. For a risk preference, leave that out of the model and solve with risk='cvar'."
            )

    def _products(self, hessian: Any) -> Any:
        """Returns the coefficients of the quadratic terms within each scenario."""
        terms = hessian.tocoo()
        first, second = self._variables.scenarios[terms.row], self._variables.scenarios[terms.col]
        shares = np.append(self._shares(), 1)[np.maximum(first, second)]
        if ((first != second) & (np.minimum(first, second) != _SHARED) | (shares == 0))[terms.data != 0].any():
            raise RecourseError(
                "A quadratic term joins two scenarios, or is in one of probability 0. Write it for each scenario, and"
                " give the probabilities that the objective is weighed with."
            )
        terms.data = terms.data / 2 / np.where(shares > 0, shares, 1)
        return terms.tocsr()

    def _unweighted(self, weighted: NDArray[np.float64]) -> NDArray[np.float64]:
        """Returns the costs within each scenario. Those that differ only by this division's rounding are one."""
        numbers, scenarios = self._variables.numbers, self._variables.scenarios
        shares = np.append(self._shares(), 1)[scenarios]
        for column in np.flatnonzero((shares == 0) & (weighted != 0))[:1]:
            raise RecourseError(
                f"Scenario {text(self.labels[scenarios[column]])!r} has the probability 0, but has costs. Give the"
                " probabilities that the objective is weighed with."
            )
        costs: NDArray[np.float64] = weighted / np.where(shares > 0, shares, 1)
        usual = np.zeros(len(self.columns.names))
        usual[numbers[shares > 0]] = costs[shares > 0]
        return np.where(np.isclose(costs, usual[numbers], rtol=_ROUNDING, atol=0), usual[numbers], costs)


def _require_supported(model: Any) -> None:
    import linopy

    if not isinstance(model, linopy.Model):
        raise RecourseError(
            f"A linopy model is needed, not {type(model).__name__}. That of a network is"
            " network.optimize.create_model()."
        )
    unsupported = {
        "semi-continuous variables": len(model.semi_continuous),
        "special ordered sets": len(model.variables.sos),
        "indicator constraints": len(model.indicator_constraints),
    }
    for what in filter(unsupported.get, unsupported):
        raise RecourseError(f"The model has {what}. Write it with linear terms and binary variables.")
    if model.ncons == 0:
        raise RecourseError("The model has no constraints. Add them before handing it over.")


def _scenarios(model: Any, dimension: str) -> pd.Index:
    found = [each.labels.get_index(dimension) for _, each in model.variables.items() if dimension in each.dims]
    if not found:
        known = sorted({str(name) for _, variable in model.variables.items() for name in variable.dims})
        raise RecourseError(
            f"No variable has the dimension {dimension!r}. Give scenario_dim one of {', '.join(known)}, or call a"
            " network's set_scenarios first."
        )
    labels = dict.fromkeys(label for index in found for label in index)
    scenarios: pd.Index = pd.Index(list(labels), name=dimension, tupleize_cols=False)
    return scenarios


def _by_scenario(labels: Any, scenarios: pd.Index) -> "tuple[Integers, pd.Index | None]":
    """Returns the labels with a row for each scenario, or one for all, and the index of the other dimensions."""
    others = [name for name in labels.dims if name != scenarios.name]
    if scenarios.name not in labels.dims:
        return labels.values.reshape(1, -1), labels.coords.to_index(others) if others else None
    own = labels.transpose(scenarios.name, *others)
    rows = scenarios.get_indexer(own.get_index(scenarios.name).to_flat_index())
    if (rows < 0).any():
        raise RecourseError("A constraint has a scenario that no variable has. Give both the same coordinates.")
    grid = np.full((len(scenarios), own.size // max(1, len(rows))), -1)
    grid[rows] = own.values.reshape(len(rows), grid.shape[1])
    return grid, own.isel({scenarios.name: 0}, drop=True).coords.to_index(others) if others and len(rows) else None


def _names(family: str, index: "pd.Index | None") -> list[str]:
    if index is None:
        return [family]
    levels = index if isinstance(index, pd.MultiIndex) else pd.MultiIndex.from_arrays([index])
    parts = [
        np.array([text(label) for label in level], dtype=object)[codes]
        for level, codes in zip(levels.levels, levels.codes, strict=True)
    ]
    return [f"{family}[{','.join(key)}]" for key in zip(*parts, strict=True)]
