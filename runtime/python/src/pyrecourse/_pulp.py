"""PuLP's models."""

import contextlib
import re
import threading
import warnings
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import pandas as pd

from ._across import Across
from ._builds import Builds, Scenarios, checked_patterns
from ._errors import RecourseError
from ._handover import Probabilities
from ._model import Constraint, Domain, Linear, Model, Variable
from ._names import Key, as_key
from ._problem import Problem
from ._results import Answer

_RECORDING = threading.RLock()


def from_pulp(
    build: Callable[[Any], Any],
    scenarios: Scenarios,
    *,
    first_stage: str | Iterable[str],
    probabilities: Probabilities = None,
    across: Across = None,
) -> Problem:
    """Makes a problem of two stages from a PuLP model of one scenario. Whatever differs between them is random.

    Args:
        build: Returns the ``LpProblem`` for one scenario's data. Variables that it makes with ``dicts`` keep their
            keys, and with ``matrix`` their positions. For
            others, return ``model, {"acres": acres}`` with the dictionaries that hold them.
        scenarios: The data by the scenarios' names, or a DataFrame with a row for each, or a list.
        first_stage: The variables that are decided first, such as ``acres`` or ``acres_*``.
        probabilities: By name or in order. Otherwise a DataFrame's column ``probability``, or else equal.
        across: Constraints that hold across the scenarios, as in ``{"cap": "mean", "serve": "joint:level=0.9"}``.
    """
    return Problem(_PulpBuilds(build, scenarios, checked_patterns(build, first_stage), probabilities, across))


class _PulpBuilds(Builds):
    def __init__(
        self,
        build: Callable[[Any], Any],
        scenarios: Scenarios,
        patterns: Sequence[str],
        probabilities: Probabilities,
        across: Across,
    ) -> None:
        self._prefixes = [pattern.removesuffix("*") for pattern in patterns if pattern.endswith("_*")]
        self._places: dict[str, tuple[str, Key]] = {}
        super().__init__(lambda data: self._model(build, data), scenarios, patterns, probabilities, across)

    def load_into(self, answer: Answer, model: Any, scenario: Hashable) -> None:
        own = _Pulp(model[0] if isinstance(model, tuple) else model, [], self._place)
        for variable, value in self.values_of(answer, own, scenario):
            variable.varValue = value

    def _model(self, build: Callable[[Any], Any], data: Any) -> Model:
        with _recording() as indexed:
            built = build(data)
        if isinstance(built, tuple):
            built, families = built[0], built[-1] if len(built) == 2 else None
            if not isinstance(families, Mapping) or not all(
                isinstance(each, Mapping | pd.Series | list) for each in families.values()
            ):
                raise RecourseError(
                    "Return the model alone, or with its dictionaries by name: model, {'acres': acres}."
                )
            indexed += [variable for name, members in families.items() for variable in _members(name, (), members)]
        self._places.update({variable.own.name: (variable.family, variable.key) for variable in indexed})
        return _Pulp(built, indexed, self._place)

    def _place(self, name: str) -> tuple[str, Key]:
        """Without a dictionary, the pattern ``acres_*`` makes ``acres_wheat`` a member of ``acres``."""
        for prefix in self._prefixes:
            if name not in self._places and name.startswith(prefix):
                return prefix[:-1], (name.removeprefix(prefix),)
        return self._places.get(name, (name, ()))


class _Pulp(Model):
    def __init__(self, model: Any, indexed: list[Variable], place: Callable[[str], tuple[str, Key]]) -> None:
        import pulp

        if not isinstance(model, pulp.LpProblem):
            raise RecourseError(f"An LpProblem is needed, not {type(model).__name__}. Return one from build.")
        if model.sos1 or model.sos2:
            raise RecourseError("The model has special ordered sets. Write them with binary variables.")
        self._model = model
        self._indexed = {id(variable.own): variable for variable in indexed}
        self._place = place
        self.name = model.name
        self.maximize = model.sense == pulp.LpMaximize

    def variables(self) -> Iterator[Variable]:
        """PuLP drops a term of 0, so a model may not know all the variables that were made for it."""
        yield from self._indexed.values()
        for own in self._model.variables():
            if id(own) not in self._indexed:
                yield Variable(own, *self._place(own.name), own.name)

    def domain(self, variable: Variable) -> Domain:
        return Domain(variable.own.lowBound, variable.own.upBound, variable.own.cat == "Integer")

    def objective(self) -> Linear:
        terms = self._model.objective
        return Linear([], [], 0) if terms is None else Linear(terms.keys(), terms.values(), terms.constant)

    def constraints(self) -> Iterator[Constraint]:
        with warnings.catch_warnings():
            # Nothing else in PuLP 3 gives the names of constraints that the user left unnamed.
            warnings.simplefilter("ignore", DeprecationWarning)
            rows = list(self._model.constraints.items())
        for name, row in rows:
            body = Linear(row.keys(), row.values(), row.constant)
            yield Constraint(name, (), body, 0 if row.sense >= 0 else None, 0 if row.sense <= 0 else None)


def _members(family: str, key: Key, members: Any) -> Iterator[Variable]:
    if hasattr(members, "varValue"):
        yield Variable(members, family, key, members.name)
    elif isinstance(members, Mapping | pd.Series | list):
        for label, inner in enumerate(members) if isinstance(members, list) else members.items():
            yield from _members(family, key + as_key(label), inner)


@contextlib.contextmanager
def _recording() -> Iterator[list[Variable]]:
    """Collects the indexed variables that are made meanwhile, since PuLP itself keeps only their mangled names."""
    from pulp import LpVariable

    thread = threading.get_ident()
    found: list[Variable] = []

    def recorded(make: Callable[..., Any]) -> Any:
        def record(cls: type, name: str, *arguments: Any, **keywords: Any) -> Any:
            before = len(found)
            members = make(cls, name, *arguments, **keywords)
            if threading.get_ident() == thread:
                # With several indices the maker calls itself, and only the outermost call sees them all.
                found[before:] = _members(re.sub(r"[_(\[]*%.*", "", name) or name, (), members)
            return members

        return classmethod(record)

    with _RECORDING:
        makers = {name: vars(LpVariable)[name] for name in ("dicts", "dict", "matrix")}
        try:
            for name, maker in makers.items():
                setattr(LpVariable, name, recorded(maker.__func__))
            yield found
        finally:
            for name, maker in makers.items():
                setattr(LpVariable, name, maker)
