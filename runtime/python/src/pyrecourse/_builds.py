"""What Pyomo and PuLP have in common: a function builds each scenario's model, whose parts are met one by one."""

import math
import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

import pandas as pd

from ._across import Across, AcrossModel, Helper
from ._errors import RecourseError
from ._handover import Handover, LinearProgram, Probabilities
from ._model import Domain, Model, Variable
from ._names import Key, as_key, full_name, text
from ._results import Answer
from ._values import Figures

Scenarios = Mapping[Any, Any] | pd.DataFrame | pd.Series | Sequence[Any]


class Builds(Handover):
    """Builds every scenario's model in turn, and keeps only its numbers."""

    def __init__(
        self,
        build: Callable[[Any], Model],
        scenarios: Scenarios,
        patterns: Sequence[str],
        probabilities: Probabilities,
        across: Across,
    ) -> None:
        cases = _cases(scenarios)
        if probabilities is None and isinstance(scenarios, pd.DataFrame) and "probability" in scenarios:
            probabilities = scenarios["probability"]
        super().__init__([label for label, _ in cases], probabilities)
        self._patterns = {given: re.compile(".*".join(map(re.escape, given.split("*"))), re.S) for given in patterns}
        self._unused = set(patterns)
        self._is_first: dict[tuple[str, Key], bool] = {}
        tied: dict[str, tuple[str, list[str], float]] | None = None
        for label, data in cases:
            try:
                model = build(data)
                if across:
                    model = AcrossModel(model, across)
                    tied = model.statistics if tied is None else tied
                    if model.statistics != tied:
                        raise RecourseError("The constraints in across are not those of the first. Build them in all.")
                self.name = "model" if model.name in ("unknown", "NoName") else model.name
                self.add(self._program(model))
            except RecourseError as fault:
                raise RecourseError(f"Scenario {text(label)!r}: {fault}") from None
        for name, (kind, arguments, parameter) in (tied or {}).items():
            numbers = [self.columns.number(argument, ()) for argument in arguments]
            self.add_statistic(kind, self.columns.number(name, ()), numbers, parameter)
        for pattern in sorted(self._unused):
            raise RecourseError(
                f"No variable matches {pattern!r} in first_stage. Spell it as the model does, with * for any text."
                f" Its variables include: {', '.join(list(self.columns.families())[:10])}."
            )

    def values_of(self, answer: Answer, model: Model, scenario: Hashable) -> list[tuple[Any, float]]:
        """Returns a model's variables that have a value in a scenario, or in the first stage, with that value."""
        names = [(each.own, self.columns.name(each.family, each.key)) for each in model.variables()]
        if all(name is None for _, name in names):
            raise RecourseError("This model has none of the problem's variables. Give one that build returns.")
        figures = Figures.of(answer.json["decision"])
        row = 0
        if scenario is not None:
            figures = answer._figures("VALUE", of_later_stages=True)
            keys = [] if figures.scenarios is None else [as_key(label) for label in figures.scenarios]
            if as_key(scenario) not in keys:
                known = ", ".join(map(text, keys[:10])) or "none"
                raise RecourseError(f"This result has no scenario {scenario!r}. It has: {known}.")
            row = keys.index(as_key(scenario))
        values = zip(names, figures.take([name for _, name in names])[row].tolist(), strict=True)
        return [(own, value) for (own, _), value in values if not math.isnan(value)]

    def _program(self, model: Model) -> LinearProgram:
        """A later variable that is neither used nor fixed is left out, as the libraries' own solvers leave it."""
        objective = model.objective()
        costs = dict(zip(map(id, objective.variables), objective.coefficients, strict=True))
        rows: list[int] = []
        row_lower: list[float] = []
        row_upper: list[float] = []
        entry_rows: list[int] = []
        entry_variables: list[int] = []
        entry_values: list[float] = []
        for family, key, body, lower, upper in model.constraints():
            entry_variables += map(id, body.variables)
            entry_values += body.coefficients
            entry_rows += [len(rows)] * (len(entry_values) - len(entry_rows))
            rows.append(self.rows.number(family, key))
            row_lower.append(-math.inf if lower is None else lower - body.constant)
            row_upper.append(math.inf if upper is None else upper - body.constant)
        used = {*costs, *entry_variables, *(id(factor) for *factors, _ in objective.products for factor in factors)}
        places: dict[int, int] = {}
        columns: list[int] = []
        domains: list[Domain] = []
        for variable in model.variables():
            is_first = not isinstance(variable.own, Helper) and self._comes_first(variable)
            domain = model.domain(variable)
            if is_first or id(variable.own) in used or (domain.lower is not None and domain.lower == domain.upper):
                places[id(variable.own)] = len(columns)
                columns.append(self.columns.number(variable.family, variable.key))
                domains.append(domain)
                if is_first:
                    self.first_stage.add(columns[-1])
        if not used <= places.keys():
            raise RecourseError("The model uses a variable of another model. Create all variables within build.")
        if len(set(columns)) < len(columns):
            twice = self.columns.names[pd.Index(columns)[pd.Index(columns).duplicated()][0]]
            raise RecourseError(f"Two variables are named {twice}. Rename one.")
        return LinearProgram(
            model.maximize,
            objective.constant,
            columns=columns,
            costs=[costs.get(variable, 0) for variable in places],
            column_lower=[-math.inf if domain.lower is None else domain.lower for domain in domains],
            column_upper=[math.inf if domain.upper is None else domain.upper for domain in domains],
            integers=[place for place, domain in enumerate(domains) if domain.is_integer],
            rows=rows,
            row_lower=row_lower,
            row_upper=row_upper,
            entry_rows=entry_rows,
            entry_columns=[places[variable] for variable in entry_variables],
            entry_values=entry_values,
            product_rows=[places[id(first)] for first, _, _ in objective.products],
            product_columns=[places[id(second)] for _, second, _ in objective.products],
            product_values=[coefficient for _, _, coefficient in objective.products],
        )

    def _comes_first(self, variable: Variable) -> bool:
        is_first = self._is_first.get((variable.family, variable.key))
        if is_first is None:
            names = [variable.family, full_name(variable.family, variable.key), variable.spelling or variable.family]
            found = {given for given, pattern in self._patterns.items() if any(map(pattern.fullmatch, names))}
            self._unused -= found
            is_first = self._is_first[variable.family, variable.key] = bool(found)
        return is_first


def checked_patterns(build: object, first_stage: str | Iterable[str]) -> list[str]:
    if not callable(build):
        raise RecourseError("The first argument is a function that returns one scenario's model, not a model.")
    patterns = (
        list(first_stage) if isinstance(first_stage, Iterable) and not isinstance(first_stage, str) else [first_stage]
    )
    if not patterns or not all(isinstance(pattern, str) for pattern in patterns):
        raise RecourseError("first_stage takes the names of variables. Write it like first_stage=['acres'].")
    return patterns


def _cases(scenarios: Scenarios) -> list[tuple[Any, Any]]:
    """Returns each scenario's label and data. A DataFrame has a row for each, and a list's are numbered from 0."""
    if isinstance(scenarios, pd.DataFrame):
        return list(scenarios.astype(object).iterrows())
    if not isinstance(scenarios, Iterable):
        raise RecourseError("scenarios takes each scenario's data. Give a dictionary, a DataFrame or a list.")
    return list(scenarios.items() if isinstance(scenarios, Mapping | pd.Series) else enumerate(scenarios))
