"""Constraints of a Pyomo or PuLP model that hold across the scenarios, not in each."""

import math
from collections.abc import Iterator, Mapping

from ._errors import RecourseError
from ._model import Constraint, Domain, Linear, Model, Variable
from ._names import Key, full_name

Across = Mapping[str, str] | None

_OPTIONS = {
    "mean": {"limit", "weight"},
    "variance": {"limit", "weight"},
    "cvar": {"level", "limit", "weight"},
    "probability": {"level"},
    "joint": {"level"},
}


class Helper:
    """A variable for a statistic, or for the formula that it is of."""

    def __init__(self, name: str) -> None:
        self.name = name


class AcrossModel(Model):
    """A model in which some constraints give way to statistics of their excess: by how much they are missed."""

    def __init__(self, model: Model, across: Mapping[str, str]) -> None:
        self.name, self.maximize = model.name, model.maximize
        self.statistics: dict[str, tuple[str, list[str], float]] = {}
        self._model = model
        self._helpers: list[Helper] = []
        self._costs: dict[Helper, float] = {}
        self._rows: list[Constraint] = []
        families: dict[str, list[Constraint]] = {family: [] for family in across}
        for row in model.constraints():
            families.get(row.family, self._rows).append(row)
        for family, rows in families.items():
            kind, options = _parsed(across[family])
            if not rows:
                raise RecourseError(f"There is no constraint {family!r} for across. Name one, without indices.")
            for key, members in [((), rows)] if kind == "joint" else [(row.key, [row]) for row in rows]:
                self._add(family, key, members, kind, options)

    def variables(self) -> Iterator[Variable]:
        yield from self._model.variables()
        yield from (Variable(helper, helper.name, ()) for helper in self._helpers)

    def domain(self, variable: Variable) -> Domain:
        return Domain(None, None, False) if isinstance(variable.own, Helper) else self._model.domain(variable)

    def objective(self) -> Linear:
        own = self._model.objective()
        costs = [*own.coefficients, *self._costs.values()]
        return own._replace(variables=[*own.variables, *self._costs], coefficients=costs)

    def constraints(self) -> Iterator[Constraint]:
        return iter(self._rows)

    def _add(self, family: str, key: Key, members: list[Constraint], kind: str, options: dict[str, float]) -> None:
        sides = [
            (row.body, sign, bound)
            for row in members
            for sign, bound in ((1, row.upper), (-1, row.lower))
            if bound is not None
        ]
        is_chance = kind in ("probability", "joint")
        if not sides or (len(sides) > 1 and not is_chance):
            raise RecourseError(f"The {kind} of {full_name(family, key)} needs one limit. Write it with <= or >=.")
        arguments = [self._argument(body, -sign if is_chance else sign, bound) for body, sign, bound in sides]
        kind = "probability" if is_chance else kind
        statistic = self._helper(kind)
        self.statistics[statistic.name] = (kind, arguments, options["level"] if kind == "cvar" else 1)
        if "weight" in options:
            self._costs[statistic] = -options["weight"] if self.maximize else options["weight"]
        if "limit" in options or "weight" not in options:
            limits = (options["level"], None) if is_chance else (None, options.get("limit", 0))
            self._rows.append(Constraint(family, key, Linear([statistic], [1], 0), *limits))

    def _argument(self, body: Linear, sign: int, bound: float) -> str:
        argument = self._helper("argument")
        coefficients = [1, *(-sign * coefficient for coefficient in body.coefficients)]
        equation = Linear([argument, *body.variables], coefficients, sign * (bound - body.constant))
        self._rows.append(Constraint(argument.name, (), equation, 0, 0))
        return argument.name

    def _helper(self, role: str) -> Helper:
        self._helpers.append(Helper(f"_{role}.{len(self._helpers)}"))
        return self._helpers[-1]


def _parsed(choice: str) -> tuple[str, dict[str, float]]:
    kind, _, rest = str(choice).replace(" ", "").lower().partition(":")
    try:
        options = {name: float(value) for name, value in (part.split("=") for part in rest.split(",") if part)}
    except ValueError:
        kind, options = "", {}
    level = options.get("level", math.nan)
    if (
        kind not in _OPTIONS
        or not options.keys() <= _OPTIONS[kind]
        or not all(map(math.isfinite, options.values()))
        or options.get("weight", 0) < 0
        or (kind == "variance" and not options)
        or ("level" in _OPTIONS[kind] and not (0 <= level < 1 or (level == 1 and kind != "cvar")))
    ):
        raise RecourseError(
            f"across cannot take {choice!r}. Write 'mean', 'cvar:level=0.95', 'variance:limit=4',"
            " 'probability:level=0.9' or 'joint:level=0.9'. A weight in place of a limit must not be negative."
        )
    return kind, options
