"""A result's numbers under the user's names."""

import base64
import difflib
import itertools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._errors import RecourseError
from ._names import Catalog, Family

Numbers = npt.NDArray[np.float64]

_MOST_SHOWN = 20


@dataclass
class Figures:
    """One kind of number, with a row for each scenario or one for the first stage alone."""

    names: pd.Index
    values: Numbers
    scenarios: "pd.Index | None" = None

    @staticmethod
    def of(values: Mapping[str, float]) -> "Figures":
        return Figures(pd.Index(list(values), dtype=object), np.array([list(values.values())], dtype=float))

    @staticmethod
    def decode(content: Mapping[str, Any], catalog: Catalog) -> "Figures":
        names = pd.Index(content["names"], dtype=object)
        values = np.array([np.frombuffer(base64.b64decode(row), "<f8") for row in content["values"]])
        if content["scenarios"]:
            return Figures(names, values, catalog.scenarios(content["scenarios"]))
        return Figures(names[content["first"]], values[:, content["first"]])

    def joined(self, more: Mapping[str, float]) -> "Figures":
        """Returns those of the first stage, with some more."""
        return Figures.of(dict(zip(self.names, self.values[0], strict=True)) | dict(more))

    def places(self, names: Any) -> npt.NDArray[np.intp]:
        """Returns where some names are, or -1."""
        return self.names.get_indexer(pd.Index(names, dtype=object))

    def take(self, names: Any) -> Numbers:
        """Returns the numbers of some names, which are NaN for one that is not here."""
        places = self.places(names)
        found = np.full((len(self.values), len(places)), np.nan)
        found[:, places >= 0] = self.values[:, places[places >= 0]]
        return found


class Values(Mapping[str, Any]):
    """Maps the name of a variable, constraint or formula to its numbers.

    They are a Series under its index, or one float if it has none. Those after the first stage have the scenario as
    a first level, and are solved for when they are first asked for. A number that is not known is NaN.
    """

    def __init__(
        self,
        families: Mapping[str, Family],
        first: Callable[[], Figures],
        later: Callable[[], Figures] | None = None,
        *,
        only_later: bool = False,
    ) -> None:
        self._all_families = families
        self._get_first = first
        self._get_later = later
        self._only_later = only_later

    def __getitem__(self, name: str) -> Any:
        family = self._families.get(name) or Family([name], None)
        if name not in self._families and not any(name in each.names for each in self._families.values()):
            near = difflib.get_close_matches(str(name), self._families, n=10, cutoff=0)
            raise KeyError(f"{name!r} is not among these values. They include: {', '.join(near) or 'none'}")
        if self._get_later is None or (not self._only_later and self._is_first(family).all()):
            return self._of_first_stage(name, family)
        if self._later.scenarios is None:
            raise RecourseError(
                f"{name} comes after the first stage, and this result has no figures for each scenario. Follow its"
                " strategy with simulate(), or solve with fewer scenarios."
            )
        index = _product(self._later.scenarios, family.index)
        return pd.Series(self._later.take(family.names).ravel(), index, name=name)

    def __contains__(self, name: object) -> bool:
        return name in self._families

    def __iter__(self) -> Iterator[str]:
        return iter(self._families)

    def __len__(self) -> int:
        return len(self._families)

    def __repr__(self) -> str:
        if self._get_later is None:
            return self.to_series().rename_axis(None).to_string(max_rows=_MOST_SHOWN) if self else "no values"
        return f"Values({', '.join(itertools.islice(self, _MOST_SHOWN))}{', ...' if len(self) > _MOST_SHOWN else ''})"

    def to_series(self) -> "pd.Series[float]":
        """Returns all numbers under their full names, such as ``acres[wheat]``."""
        names = pd.Index([name for family in self._families.values() for name in family.names], name="name")
        if self._get_later is None:
            names = names[self._first.places(names) >= 0]
            return pd.Series(self._first.take(names)[0], names)
        scenarios = self._later.scenarios
        return pd.Series(self._later.take(names).ravel(), names if scenarios is None else _product(scenarios, names))

    @cached_property
    def _first(self) -> Figures:
        return self._get_first()

    @cached_property
    def _later(self) -> Figures:
        return (self._get_later or self._get_first)()

    @cached_property
    def _first_names(self) -> frozenset[str]:
        return frozenset(self._first.names)

    @cached_property
    def _families(self) -> dict[str, Family]:
        everything = self._all_families.items()
        if self._get_later is None:
            return {name: family for name, family in everything if not self._first_names.isdisjoint(family.names)}
        if self._only_later:
            return {name: family for name, family in everything if not self._first_names.issuperset(family.names)}
        return dict(everything)

    def _is_first(self, family: Family) -> npt.NDArray[np.bool_]:
        return self._first.places(family.names) >= 0

    def _of_first_stage(self, name: str, family: Family) -> Any:
        values = self._first.take(family.names)[0]
        if family.index is None:
            return float(values[0])
        return pd.Series(values, family.index, name=name)[self._is_first(family)]


def _product(scenarios: pd.Index, members: "pd.Index | None") -> pd.Index:
    if members is None:
        return scenarios
    outer, inner = (
        index if isinstance(index, pd.MultiIndex) else pd.MultiIndex.from_arrays([index])
        for index in (scenarios, members)
    )
    codes: Any = [np.repeat(each, len(inner)) for each in outer.codes]
    codes += [np.tile(each, len(outer)) for each in inner.codes]
    levels: Any = [*outer.levels, *inner.levels]
    return pd.MultiIndex(levels, codes, names=[*outer.names, *inner.names])
