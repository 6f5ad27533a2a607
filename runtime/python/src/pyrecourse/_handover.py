"""Problems that are handed to Recourse as arrays, with a whole linear program for each scenario."""

import base64
import contextlib
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ._errors import RecourseError
from ._jvm import Held, Jvm
from ._names import Catalog, Family, Numbering, text
from ._problem import Source

Probabilities = Mapping[Any, float] | pd.DataFrame | pd.Series | Sequence[float] | None

_INTEGERS = ("columns", "rows", "integers", "entry_rows", "entry_columns", "product_rows", "product_columns")


@dataclass
class LinearProgram:
    """One scenario's program. ``columns`` and ``rows`` have the problem's numbers, and the rest count among those."""

    maximize: bool
    constant: float
    columns: ArrayLike
    costs: ArrayLike
    column_lower: ArrayLike
    column_upper: ArrayLike
    integers: ArrayLike
    rows: ArrayLike
    row_lower: ArrayLike
    row_upper: ArrayLike
    entry_rows: ArrayLike
    entry_columns: ArrayLike
    entry_values: ArrayLike
    product_rows: ArrayLike
    """With ``product_columns``, the two columns of each quadratic term in the objective."""
    product_columns: ArrayLike
    product_values: ArrayLike

    def encoded(self) -> dict[str, object]:
        arrays = {key: value for key, value in vars(self).items() if key != "maximize"}
        return {
            "maximize": self.maximize,
            **{key: _encoded(value, "<i4" if key in _INTEGERS else "<f8") for key, value in arrays.items()},
        }


class Handover(Source):
    """A problem of two stages. A subclass numbers the columns and rows, and adds each scenario's program."""

    def __init__(self, labels: Sequence[Hashable], probabilities: Probabilities) -> None:
        self.name = "model"
        self.labels = list(labels)
        self.columns = Numbering()
        self.rows = Numbering()
        self.first_stage: set[int] = set()
        # Recourse would escape an invisible character, and the name would not come back as it was sent.
        self._names = ["".join(each if each.isprintable() else " " for each in text(label)) for label in self.labels]
        if not self._names or len(set(self._names)) < len(self._names):
            raise RecourseError("There must be scenarios, each with a name of its own. Check their keys or index.")
        self.probabilities = _probabilities(probabilities, self.labels)
        self._statistics: list[dict[str, object]] = []
        self._programs: list[dict[str, object]] = []
        self._catalog: Catalog | None = None

    def add(self, program: LinearProgram) -> None:
        self._programs.append(program.encoded())

    def add_statistic(self, kind: str, column: int, arguments: Sequence[int], parameter: float) -> None:
        encoded = _encoded(arguments, "<i4")
        self._statistics.append({"kind": kind.upper(), "column": column, "arguments": encoded, "parameter": parameter})

    def send(self, jvm: Jvm) -> Held:
        handover = jvm.call({"call": "begin", "columns": self.columns.names, "rows": self.rows.names}).require_held()
        for name, program in zip(self._names, self._programs, strict=True):
            handover.ask("scenario", name=name, **program)
        first_stage = [self.columns.names[number] for number in self.first_stage]
        probabilities = _encoded(self.probabilities, "<f8")
        return handover.ask(
            "end", name=self.name, first_stage=first_stage, probabilities=probabilities, statistics=self._statistics
        ).require_held()

    def families(self) -> tuple[dict[str, Family], dict[str, Family]]:
        """Returns those of the variables and those of the constraints."""
        return self.columns.families(), self.rows.families()

    def catalog(self) -> Catalog:
        if self._catalog is None:
            labels = dict(zip(self._names, self.labels, strict=True))
            self._catalog = Catalog(*self.families(), labels=labels)
        return self._catalog


def _probabilities(given: Any, labels: list[Hashable]) -> NDArray[np.float64]:
    """Puts them in the scenarios' order. Recourse checks their values."""
    if given is None:
        return np.full(len(labels), 1 / len(labels))
    # xarray's arrays have labels too.
    given = given.to_series() if hasattr(given, "coords") else given
    given = given.iloc[:, 0] if isinstance(given, pd.DataFrame) and given.shape[1] == 1 else given
    with contextlib.suppress(KeyError, TypeError, ValueError):
        weights = dict(given.items() if isinstance(given, Mapping | pd.Series) else zip(labels, given, strict=True))
        if len(given) == len(labels):
            return np.array([weights[label] for label in labels], dtype=float)
    known = ", ".join(map(repr, labels[:10]))
    raise RecourseError(f"probabilities must give one number to each of the {len(labels)} scenarios: {known}.")


def _encoded(values: object, dtype: str) -> str:
    return base64.b64encode(np.asarray(values, dtype=dtype).tobytes()).decode()
