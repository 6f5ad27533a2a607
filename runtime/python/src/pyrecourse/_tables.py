"""pandas and NumPy data as CSV, so that Recourse's one reader of tables reads and checks them."""

import contextlib
import os
import re
import shutil
import tempfile
import uuid
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._errors import RecourseError
from ._names import as_key, index_of, text


@dataclass(frozen=True)
class Table:
    """A DataFrame or Series with parts of its layout stated, such as ``Table(frame, "scenario=year+week")``."""

    data: pd.DataFrame | pd.Series
    layout: str


Data = pd.DataFrame | pd.Series | Table | Mapping[Any, Any] | npt.NDArray[Any] | Sequence[Any] | os.PathLike[str]


class Tables:
    """The tables of one call. They are copied when they are added, and are files only while Recourse reads them."""

    def __init__(self) -> None:
        self.labels: dict[str, Hashable] = {}
        """The user's own objects, such as dates, by the text that they were written as."""
        self.scenario_labels: dict[str, Hashable] = {}
        """Those of the rows of scenarios, which may be spelt like members and yet be other objects."""
        self._folder = Path(tempfile.gettempdir(), f"pyrecourse-{uuid.uuid4().hex}")
        self._texts: list[tuple[str, str]] = []

    def add_values(self, name: str, data: Data) -> str:
        """Returns the path of a parameter's values. Those of an array go to the members in their order."""
        if isinstance(data, Mapping):
            is_nested = any(isinstance(value, Mapping) for value in data.values())
            data = pd.DataFrame.from_dict(dict(data), orient="index") if is_nested else pd.Series(data)
        if isinstance(data, pd.Series):
            data = data.rename(name)
        elif isinstance(data, np.ndarray | list | tuple):
            array = _array(name, data)
            data = pd.Series(array.ravel(), pd.Index(_places(name, array.shape), name="name"), name="value")
        return self._add(name, data, self.labels)

    def add_members(self, name: str, members: Iterable[Hashable] | os.PathLike[str]) -> str:
        """Returns the path of a set's members."""
        if isinstance(members, str | os.PathLike):
            return self._add(name, members, self.labels)
        if isinstance(members, pd.DataFrame):
            members = members.itertuples(index=False, name=None)
        keys = [as_key(member) for member in members] if isinstance(members, Iterable) else []
        if not keys:
            raise RecourseError(f"The set {name} has no members. Give it a list of them.")
        frame = index_of(keys).to_frame(index=False)
        frame.columns = pd.Index([name] if frame.shape[1] == 1 else [f"{name}{k + 1}" for k in range(frame.shape[1])])
        columns = "+".join(f"@{k + 2}" for k in range(frame.shape[1]))
        return self._add(name, Table(frame, f"header=1,index={columns},skip=none,unused=ignore"), {})

    def add_paths(self, name: str, data: Data) -> str:
        """Returns the path of scenarios. A dictionary maps uncertain values to arrays with a row for each."""
        if isinstance(data, Mapping):
            data = _side_by_side(name, data)
        elif isinstance(data, np.ndarray) and data.dtype.names:
            data = pd.DataFrame(data)
        elif isinstance(data, np.ndarray | list | tuple):
            raise RecourseError(f"Nothing says what the array in {name} holds. Name it, as in {{'demand': array}}.")
        return self._add(name, data, self.scenario_labels)

    def member(self, spelling: str, plain: Hashable) -> Hashable:
        """Returns the user's object for a member. A long table of scenarios has members in its index too."""
        is_number = not isinstance(plain, str)
        return self.labels.get(spelling, plain if is_number else self.scenario_labels.get(spelling, plain))

    def scenarios(self) -> dict[str, Hashable]:
        return self.labels | self.scenario_labels

    @contextlib.contextmanager
    def saved(self) -> Iterator[None]:
        if not self._texts:
            yield
            return
        self._folder.mkdir(mode=0o700)
        try:
            for number, (_, content) in enumerate(self._texts):
                Path(self._folder, f"{number}.csv").write_text(content, encoding="utf-8")
            yield
        finally:
            shutil.rmtree(self._folder)

    def reword(self, message: str) -> str:
        """Puts the user's names for the files in a message, and a ``Table`` for a layout that is to be stated."""
        file = re.escape(str(self._folder)) + r"/(\d+)\.csv"

        def stated(match: re.Match[str]) -> str:
            parts = [part for part in match[2].split(",") if not part.startswith(("separator=", "decimal=", "labels="))]
            name = self._texts[int(match[1])][0]
            return f"rc.Table({name}, {','.join(parts)!r})" if parts else name

        message = re.sub(rf"(?:--param )?'(?:[^'=]*=)?{file}#([^']*)'", stated, message)
        return re.sub(rf"{file}(?:#[^:\s]*)?", lambda match: f"<{self._texts[int(match[1])][0]}>", message)

    def _add(self, name: str, data: object, rows: dict[str, Hashable]) -> str:
        """Notes the labels of the table's rows in one of the two dictionaries."""
        if isinstance(data, str | os.PathLike):
            return os.path.abspath(os.path.expanduser(data))
        table, layout = (data.data, "," + data.layout) if isinstance(data, Table) else (data, "")
        if not isinstance(table, pd.DataFrame | pd.Series):
            raise RecourseError(f"{name} cannot be of type {type(table).__name__}. Give a DataFrame, Series or path.")
        frame = table.to_frame() if isinstance(table, pd.Series) else table.copy(deep=False)
        if frame.index.is_unique:
            layout = ",labels=" + "+".join(f"@{level + 1}" for level in range(frame.index.nlevels)) + layout
        if frame.index.nlevels > 1 and frame.shape[1] > 1:
            rows.update({" ".join(map(text, labels)): labels for labels in frame.index})
        for place, kind in enumerate(frame.dtypes):
            if kind.kind != "f":
                frame.isetitem(place, _spelt(pd.Index(frame.iloc[:, place]), self.labels).array)
        frame.columns = _spelt(frame.columns, self.labels)
        frame.index = _spelt(frame.index, rows)
        self._texts.append((name, frame.to_csv()))
        return f"{self._folder}/{len(self._texts) - 1}.csv#separator=comma,decimal=point{layout}"


def _spelt(labels: pd.Index, noted: dict[str, Hashable]) -> pd.Index:
    """Returns labels as text, which is the same in every table, and notes what each stands for."""
    if isinstance(labels, pd.MultiIndex):
        return pd.MultiIndex.from_arrays([_spelt(labels.get_level_values(k), noted) for k in range(labels.nlevels)])
    codes, distinct = labels.factorize()
    texts = [text(label) for label in distinct]
    noted.update(zip(texts, distinct, strict=True))
    spelt: pd.Index = pd.Index(np.array([*texts, ""], dtype=object)[codes], name=labels.name)
    return spelt


def _array(name: str, values: object) -> npt.NDArray[np.float64]:
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError) as fault:
        raise RecourseError(f"{name} is not an array of numbers ({fault}). Give one, or a Series.") from None


def _places(name: str, shape: tuple[int, ...]) -> list[str]:
    return [f"{name}[{','.join(f'@{k + 1}' for k in place)}]" if place else name for place in np.ndindex(shape)]


def _side_by_side(name: str, parts: Mapping[Any, Any]) -> pd.DataFrame:
    """Joins Series and DataFrames by their labels, and arrays by position."""
    frames = [_columns(str(uncertain), values) for uncertain, values in parts.items()]
    if len({len(frame) for frame in frames}) != 1 or frames[0].empty:
        raise RecourseError(f"The parts of {name} are empty or differ in length. Give each a row for every scenario.")
    labelled = [isinstance(values, pd.Series | pd.DataFrame | Mapping) for values in parts.values()]
    index = frames[labelled.index(True) if any(labelled) else 0].index
    for place, frame in enumerate(frames):
        if labelled[place] and not frame.index.equals(index):
            if not index.is_unique or set(frame.index) != set(index):
                raise RecourseError(f"The parts of {name} have different indices. Give them the same one.")
            frames[place] = frame.reindex(index)
    return pd.concat([frame.reset_index(drop=True) for frame in frames], axis=1).set_axis(index)


def _columns(name: str, values: Any) -> pd.DataFrame:
    if isinstance(values, pd.DataFrame):
        return values.set_axis([f"{name}[{text(member)}]" for member in values.columns], axis=1)
    if isinstance(values, pd.Series | Mapping) or name == "scenario":
        return pd.Series(values, name=name).to_frame()
    array = np.atleast_1d(_array(name, values))
    names = _places(name, array.shape[1:])
    return pd.DataFrame(array.reshape(len(array), len(names)), columns=names)
