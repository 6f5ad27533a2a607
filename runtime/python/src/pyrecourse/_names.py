"""The user's names and indices for a problem's columns, rows and formulas."""

import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime

import pandas as pd

Key = tuple[Hashable, ...]

_HELPER = re.compile(r"_(argument|mean|variance|cvar|probability)\.\d")


@dataclass(frozen=True)
class Family:
    """The members of one variable, constraint or formula: Recourse's names for them, and their index if any."""

    names: Sequence[str]
    index: "pd.Index | None"


@dataclass
class Catalog:
    """A problem's families by name, and the user's own objects for the scenarios' names."""

    variables: dict[str, Family] = field(default_factory=dict)
    constraints: dict[str, Family] = field(default_factory=dict)
    formulas: dict[str, Family] = field(default_factory=dict)
    labels: dict[str, Hashable] = field(default_factory=dict)

    def scenarios(self, names: Iterable[str]) -> pd.Index:
        index = index_of([as_key(self.labels.get(name, name)) for name in names])
        return index if index.nlevels > 1 else index.rename("scenario")


class Numbering:
    """Numbers the columns or the rows of all scenarios as they are met, and gives each a name of its own."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self._taken: set[str] = set()
        self._numbers: dict[str, dict[Key, int]] = {}

    def number(self, family: str, key: Key) -> int:
        members = self._numbers.setdefault(family, {})
        number = members.get(key)
        if number is None:
            number = members[key] = self.add(full_name(family, key))
        return number

    def add(self, name: str) -> int:
        """Two members may be spelt alike, as 1 and "1" are."""
        unique = name if name not in self._taken else f"{name}~{len(self.names)}"
        self._taken.add(unique)
        self.names.append(unique)
        return len(self.names) - 1

    def name(self, family: str, key: Key) -> str | None:
        number = self._numbers.get(family, {}).get(key)
        return None if number is None else self.names[number]

    def families(self) -> dict[str, Family]:
        return {
            family: Family(
                [self.names[number] for number in members.values()],
                None if list(members) == [()] else index_of(list(members)),
            )
            for family, members in self._numbers.items()
            if not _HELPER.match(family)
        }


def as_key(label: Hashable) -> Key:
    """Flattens nested tuples, as Pyomo does."""
    return tuple(part for item in label for part in as_key(item)) if isinstance(label, tuple) else (label,)


def text(label: Hashable) -> str:
    if isinstance(label, tuple):
        return ",".join(map(text, label))
    return str(label).removesuffix(" 00:00:00") if isinstance(label, datetime) else str(label)


def full_name(family: str, key: Key) -> str:
    return f"{family}[{text(key)}]" if key else family


def index_of(keys: Sequence[Key], headings: Sequence[str] = ()) -> pd.Index:
    """Returns an index with a level for each part of the keys, or one of tuples if their lengths differ."""
    if len({len(key) for key in keys}) != 1:
        return pd.Index(keys, tupleize_cols=False)
    levels = [pd.Index(level, tupleize_cols=False) for level in zip(*keys, strict=True)]
    index = levels[0] if len(levels) == 1 else pd.MultiIndex.from_arrays(levels)
    return index.set_names([heading or None for heading in headings]) if len(headings) == len(levels) else index
