"""One scenario's model, in the terms that Pyomo and PuLP share."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ._names import Key


class Variable(NamedTuple):
    """A library's variable, and what the user calls it."""

    own: Any
    family: str
    key: Key
    spelling: str | None = None
    """The library's name for it, which ``first_stage`` may also use."""


class Linear(NamedTuple):
    """A sum over a library's variables."""

    variables: Iterable[Any]
    coefficients: Iterable[float]
    constant: float
    products: Sequence[tuple[Any, Any, float]] = ()
    """Two variables and a coefficient for each quadratic term, which only an objective can have."""


class Constraint(NamedTuple):
    family: str
    key: Key
    body: Linear
    lower: float | None
    upper: float | None


class Domain(NamedTuple):
    lower: float | None
    upper: float | None
    is_integer: bool


class Model(ABC):
    """One scenario's model, in the terms that both libraries have. What is not supported raises ``RecourseError``."""

    name: str
    maximize: bool

    @abstractmethod
    def variables(self) -> Iterator[Variable]: ...

    @abstractmethod
    def domain(self, variable: Variable) -> Domain: ...

    @abstractmethod
    def objective(self) -> Linear: ...

    @abstractmethod
    def constraints(self) -> Iterator[Constraint]: ...
