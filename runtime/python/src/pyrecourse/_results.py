"""What the commands return."""

import math
import os
import re
from collections.abc import Callable, Hashable, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar

import pandas as pd

from ._errors import RecourseError
from ._jvm import Held
from ._names import Catalog, Family, index_of
from ._values import Figures, Values

if TYPE_CHECKING:
    from ._problem import Source

_MOST_SHOWN = 40


class Answer:
    """What all results have. Each key of the command's JSON is an attribute, in snake case."""

    status: str
    sense: str
    seconds: float
    message: str | None
    decision: Values
    """The first stage's values. There are none if no decision was found."""

    _SHOWN: ClassVar[tuple[str, ...]] = ()
    """The figures of the summary, which are NaN and not None when they are unknown."""

    def __init__(
        self,
        json: dict[str, Any],
        catalog: Catalog,
        source: "Source | None" = None,
        held: Held | None = None,
        *,
        is_sample: bool = False,
    ) -> None:
        self.json = json
        """The object that the command prints with ``--json``."""
        self._catalog = catalog
        self._source = source
        self._is_sample = is_sample
        self._held = held
        for key, value in json.items():
            name = re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), key)
            if key in ("decision", "evDecision", "values"):
                setattr(self, name, self._first_stage(value))
            elif not hasattr(type(self), name):
                setattr(self, name, _known(value) if name in self._SHOWN else value)

    def report(self, path: str | os.PathLike[str]) -> None:
        """Saves a page with charts, which works offline."""
        self._require_held().ask("report", path=os.path.abspath(os.path.expanduser(path)))

    def load_into(self, model: Any, scenario: Hashable = None) -> None:
        """Gives the variables of a Pyomo or PuLP model their values, or a linopy model or PyPSA network its solution.

        A Pyomo or PuLP model is one scenario's. Name that, or only the first stage's values are set.
        """
        if not self.json.get("decision") and math.isnan(getattr(self, "objective", math.nan)):
            raise RecourseError(f"This result has no feasible decision. Its status is {self.status}.")
        if self._source is None or (self._is_sample and scenario is not None):
            raise RecourseError("This result lacks the model's own scenarios. Pass it to evaluate() with no samples.")
        self._source.load_into(self, model, scenario)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy for another process has the summary and the decision."""
        return type(self), (self.json, self._catalog)

    def __repr__(self) -> str:
        return f"{self._summary().to_string()}\n\n{self.decision!r}"

    def _repr_html_(self) -> str:
        decision = self.decision.to_series().to_frame("decision").rename_axis(None)
        summary = self._summary().to_frame().to_html(header=False)
        return summary + (decision.to_html(max_rows=_MOST_SHOWN) if len(decision) else "")

    def _summary(self) -> "pd.Series[str]":
        figures = {name: _shown(getattr(self, name)) for name in self._SHOWN if hasattr(self, name)}
        caveats = {"relaxed": "integer variables may be fractional"} if self.json.get("relaxed") else {}
        if "interval" in figures:
            caveats["estimate"] = f"the interval holds with confidence {self.json['confidence']}"
        if fresh := self.json.get("freshDraws"):
            figure = fresh["status"] if fresh["objective"] is None else _shown(fresh["objective"])
            caveats["out of sample"] = f"{figure}, on {fresh['scenarios']} scenarios"
        for change in self.json.get("leastChange", []):
            side = "upper" if change["amount"] > 0 else "lower"
            caveats[f"{side} limit of {change.get('constraint') or change['variable']}"] = f"move by {change['amount']}"
        if ray := self.json.get("ray"):
            caveats[f"unlimited from stage {ray['stage']}"] = ", ".join(ray["moves"])
        return pd.Series({"status": self.status, "sense": self.sense, **figures, **caveats})

    def _first_stage(self, values: dict[str, float] | None) -> Values:
        return Values(self._catalog.variables, lambda: Figures.of(values or {}))

    def _figures(self, kind: str, *, of_later_stages: bool) -> Figures:
        raise RecourseError("This result has only a decision. For the later stages, pass it to evaluate().")

    def _require_held(self) -> Held:
        if self._held is None:
            raise RecourseError("This result has only its summary and decision. For more, pass it to evaluate().")
        return self._held


class Result(Answer):
    """The result of ``solve`` or ``evaluate``. The objective is the decision's true expected cost."""

    objective: float
    bound: float
    gap: float
    iterations: int
    configuration: dict[str, str]

    _SHOWN = ("objective", "interval", "bound", "gap", "seconds")

    @cached_property
    def recourse(self) -> Values:
        """The later stages' values in each scenario."""
        return Values(
            self._catalog.variables,
            lambda: Figures.of(self.json["decision"]),
            lambda: self._figures("VALUE", of_later_stages=True),
            only_later=True,
        )

    @cached_property
    def duals(self) -> Values:
        """What a unit more on a constraint's right side adds. A later one's is that with the decision fixed.

        Integer variables are fixed for them, in every scenario.
        """
        across = {row["name"]: _known(row.get("dual")) for row in self.json.get("acrossScenarios", [])}
        return Values(
            self._catalog.constraints,
            lambda: self._figures("DUAL", of_later_stages=False).joined(across),
            lambda: self._figures("DUAL", of_later_stages=True),
        )

    @cached_property
    def slacks(self) -> Values:
        """Each constraint's distance to its nearer limit."""
        return self._values("SLACK", self._catalog.constraints)

    @cached_property
    def reduced_costs(self) -> Values:
        """What a unit more on the limit that a variable rests on adds."""
        return self._values("REDUCED_COST", self._catalog.variables)

    @cached_property
    def formulas(self) -> Values:
        """The values of a ``.sp`` model's ``let`` formulas."""
        return self._values("FORMULA", self._catalog.formulas)

    @cached_property
    def costs(self) -> pd.DataFrame:
        """Each scenario's probability, and its cost over all stages."""
        content = self._later.ask("read", kind="STAGE_COST").content
        figures = Figures.decode(content, self._catalog)
        if figures.scenarios is None:
            raise RecourseError("This result has no figures for each scenario. Follow its strategy with simulate().")
        return pd.DataFrame({"probability": content["probabilities"], "cost": figures.values.sum(1)}, figures.scenarios)

    @cached_property
    def across_scenarios(self) -> pd.DataFrame:
        """Each constraint on a mean, CVaR, variance or probability: its value, and its dual or its interval."""
        rows = self.json.get("acrossScenarios", [])
        return pd.DataFrame(rows, columns=None if rows else ["name"]).set_index("name")

    @cached_property
    def least_change(self) -> pd.DataFrame:
        """What to add to each limit to make an infeasible problem feasible, and the scenarios that need it."""
        rows = [
            (change.get("constraint") or change["variable"], "variable" in change, change["amount"], change["causes"])
            for change in self.json.get("leastChange", [])
        ]
        return pd.DataFrame(rows, columns=["name", "is_bound", "amount", "causes"]).set_index("name")

    @cached_property
    def _first(self) -> Held:
        return self._require_held().ask("figures").require_held()

    @cached_property
    def _later(self) -> Held:
        return self._require_held().ask("figures", later=True).require_held()

    def _figures(self, kind: str, *, of_later_stages: bool) -> Figures:
        held = self._later if of_later_stages else self._first
        return Figures.decode(held.ask("read", kind=kind).content, self._catalog)

    def _values(self, kind: str, families: Mapping[str, Family]) -> Values:
        return Values(
            families,
            lambda: self._figures(kind, of_later_stages=False),
            lambda: self._figures(kind, of_later_stages=True),
        )


class Sweep(Answer):
    """The result of ``sweep``."""

    @cached_property
    def runs(self) -> list[Result]:
        """Each solve's summary and decision, with its ``params``."""
        return [Result(run, self._catalog, self._source, is_sample=self._is_sample) for run in self.json["runs"]]

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each run: its status and objective, the mean and the tail of its outcomes, and its decision."""
        runs = self.json["runs"]
        rows = [
            {"status": run["status"], "objective": _known(run["objective"])}
            | {key: figure for key, figure in run["outcomes"].items() if key != "level"}
            for run in runs
        ]
        table = pd.concat([pd.DataFrame(rows), pd.DataFrame([run["decision"] for run in runs])], axis=1)
        return table.set_axis(index_of([tuple(run["params"].values()) for run in runs], list(runs[0]["params"])))

    def __repr__(self) -> str:
        return repr(self.table)

    def _repr_html_(self) -> str:
        return self.table.to_html(max_cols=_MOST_SHOWN)


class Analysis(Answer):
    """The result of ``analyze``: what uncertainty costs, and what modelling it gains."""

    vrp: float
    ews: float
    evpi: float
    ev: float
    eev: float
    vss: float
    ev_decision: Values

    _SHOWN = ("vrp", "ews", "evpi", "ev", "eev", "vss")


class Approximation(Answer):
    """The result of ``saa``: a decision under a distribution, with confidence intervals."""

    sample_size: int
    confidence: float
    optimum: tuple[float, float]
    decision_cost: tuple[float, float]
    evpi: tuple[float, float]
    vss: tuple[float, float]

    _SHOWN = ("optimum", "decision_cost", "evpi", "vss", "confidence", "sample_size")


class Simulation(Answer):
    """The result of ``simulate``: what a strategy costs along some paths."""

    objective: float
    interval: tuple[float, float]
    quantiles: dict[str, float]
    paths: int
    infeasible_paths: int

    _SHOWN = ("objective", "interval", "paths", "infeasible_paths")
    _tabulate: Callable[[], pd.DataFrame]
    _labels: Mapping[str, Hashable] = MappingProxyType({})

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for each path and stage, with its cost, values and duals. The paths are followed once more for it."""
        return self._tabulate()

    @cached_property
    def backtest(self) -> "pd.Series[float]":
        """The total of each path of a history, which is NaN if the strategy has no feasible decision on it."""
        paths = self.json.get("backtest", [])
        return pd.Series({self._labels.get(path["path"], path["path"]): path["cost"] for path in paths}, dtype=float)

    def _summary(self) -> "pd.Series[str]":
        return super()._summary().drop(["interval", "estimate"] if "backtest" in self.json else [])


class StageDecision(Answer):
    """The result of ``decide``."""

    stage: int
    values: Values
    cost: float
    future_cost: float

    _SHOWN = ("stage", "cost", "future_cost")

    @property
    def decision(self) -> Values:  # type: ignore[override]
        return self.values


def _known(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_known, value))
    return math.nan if value is None else value


def _shown(value: Any) -> str:
    if isinstance(value, tuple):
        return " to ".join(map(_shown, value))
    return "unknown" if math.isnan(value) else f"{value:.10g}"
