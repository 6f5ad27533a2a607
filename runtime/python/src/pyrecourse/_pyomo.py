"""Pyomo's models."""

import contextlib
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any

from ._across import Across
from ._builds import Builds, Scenarios, checked_patterns
from ._errors import RecourseError
from ._handover import Probabilities
from ._model import Constraint, Domain, Linear, Model, Variable
from ._names import Key, as_key
from ._problem import Problem
from ._results import Answer


def from_pyomo(
    build: Callable[[Any], Any],
    scenarios: Scenarios,
    *,
    first_stage: str | Iterable[str],
    probabilities: Probabilities = None,
    across: Across = None,
) -> Problem:
    """Makes a problem of two stages from a Pyomo model of one scenario. Whatever differs between them is random.

    Args:
        build: Returns the ``ConcreteModel`` for one scenario's data.
        scenarios: The data by the scenarios' names, or a DataFrame with a row for each, or a list.
        first_stage: The variables that are decided first, such as ``acres`` or ``stock[1,*]``.
        probabilities: By name or in order. Otherwise a DataFrame's column ``probability``, or else equal.
        across: Constraints that hold across the scenarios, as in ``{"cap": "mean", "serve": "joint:level=0.9"}``.
    """
    patterns = checked_patterns(build, first_stage)
    return Problem(_PyomoBuilds(lambda data: _Pyomo(build(data)), scenarios, patterns, probabilities, across))


class _PyomoBuilds(Builds):
    def load_into(self, answer: Answer, model: Any, scenario: Hashable) -> None:
        for variable, value in self.values_of(answer, _Pyomo(model), scenario):
            if not variable.fixed:
                variable.set_value(value, skip_validation=True)


class _Pyomo(Model):
    def __init__(self, model: Any) -> None:
        import pyomo.environ as pyo
        from pyomo.core.base.block import BlockData
        from pyomo.core.base.component import ActiveComponent
        from pyomo.repn import generate_standard_repn

        if not isinstance(model, BlockData) or not model.is_constructed():
            raise RecourseError(f"A ConcreteModel is needed, not {type(model).__name__}. Return one from build.")
        linear_parts = (pyo.Block, pyo.Constraint, pyo.Objective, pyo.Suffix)
        for part in model.component_objects(active=True):
            if isinstance(part, ActiveComponent) and part.ctype not in linear_parts and len(part) > 0:
                raise RecourseError(
                    f"{part.name} is a {part.ctype.__name__}, which is not linear. Apply a transformation that writes"
                    " it with binary variables, or deactivate it."
                )
        for variable in model.component_data_objects(pyo.Var):
            if variable.fixed and variable.value is None:
                raise RecourseError(f"{variable.name} is fixed, but has no value. Give it one.")
        objectives = list(model.component_data_objects(pyo.Objective, active=True))
        if len(objectives) != 1:
            raise RecourseError(f"The model has {len(objectives)} active objectives. Give it one.")
        self._pyo = pyo
        self._expand = generate_standard_repn
        self._model = model
        self._objective = objectives[0]
        self.name = model.name
        self.maximize = self._objective.sense == pyo.maximize

    def variables(self) -> Iterator[Variable]:
        for variable in self._model.component_data_objects(self._pyo.Var):
            yield Variable(variable, *self._place(variable))

    def domain(self, variable: Variable) -> Domain:
        own = variable.own
        is_integer = not own.is_continuous()
        if is_integer and not (own.is_integer() and own.domain.get_interval()[2] == 1):
            raise RecourseError(f"The domain of {own.name} has gaps. Use Reals or Integers, with bounds.")
        with _needing_numbers(own):
            lower, upper = (own.value, own.value) if own.fixed else own.bounds
        return Domain(lower, upper, is_integer)

    def objective(self) -> Linear:
        with _needing_numbers(self._objective):
            terms = self._expand(self._objective.expr, quadratic=True)
        if terms.nonlinear_expr is not None:
            raise RecourseError(f"{self._objective.name} is not linear or quadratic. Write it so, or fix a factor.")
        products = [(*pair, factor) for pair, factor in zip(terms.quadratic_vars, terms.quadratic_coefs, strict=True)]
        return Linear(terms.linear_vars, terms.linear_coefs, terms.constant, products)

    def constraints(self) -> Iterator[Constraint]:
        for row in self._model.component_data_objects(self._pyo.Constraint, active=True):
            with _needing_numbers(row):
                constraint = Constraint(*self._place(row), self._linear(row, row.body), row.lb, row.ub)
            yield constraint

    def _linear(self, owner: Any, expression: Any) -> Linear:
        terms = self._expand(expression, quadratic=False)
        if not terms.is_linear():
            raise RecourseError(f"{owner.name} is not linear. Write it with linear terms, or fix a factor.")
        return Linear(terms.linear_vars, terms.linear_coefs, terms.constant)

    def _place(self, part: Any) -> tuple[str, Key]:
        """A part of an indexed block has the block's indices first: ``site[a].flow[1]`` is ``site.flow[a,1]``."""
        component = part.parent_component()
        key = as_key(part.index()) if component.is_indexed() else ()
        block = component.parent_block()
        if block is self._model or block is None:
            return component.local_name, key
        family, outer = self._place(block)
        return f"{family}.{component.local_name}", outer + key


@contextlib.contextmanager
def _needing_numbers(part: Any) -> Iterator[None]:
    try:
        yield
    except ValueError as fault:
        raise RecourseError(f"{part.name} lacks a number. Check its data. {fault}") from None
