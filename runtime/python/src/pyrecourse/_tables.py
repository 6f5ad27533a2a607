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
        return self._add(name, data)

    def add_members(self, name: str, members: Iterable[Hashable] | os.PathLike[str]) -> str:
        """Returns the path of a set's members."""
        if isinstance(members, str | os.PathLike):
            return self._add(name, members)
        if isinstance(members, pd.DataFrame):
            members = members.itertuples(index=False, name=None)
        keys = [as_key(member) for member in members]
        if not keys:
            raise RecourseError(f"The set {name} has no members. Give it some.")
        frame = index_of(keys).to_frame(index=False)
        frame.columns = pd.Index([name] if frame.shape[1] == 1 else [f"{name}{k + 1}" for k in range(frame.shape[1])])
        columns = "+".join(f"@{k + 2}" for k in range(frame.shape[1]))
        return self._add(name, Table(frame, f"header=1,index={columns},skip=none,unused=ignore"))

    def add_paths(self, name: str, data: Data) -> str:
        """Returns the path of scenarios. A dictionary maps uncertain values to arrays with a row for each."""
        if isinstance(data, Mapping):
            columns = [_columns(str(uncertain), values) for uncertain, values in data.items()]
            if len({len(part) for part in columns}) != 1:
                raise RecourseError(f"The arrays in {name} differ in length. Give each a row for every scenario.")
            data = pd.concat(columns, axis=1)
        elif isinstance(data, np.ndarray) and data.dtype.names:
            data = pd.DataFrame(data)
        elif isinstance(data, np.ndarray | list | tuple):
            raise RecourseError(f"Nothing says what the array in {name} holds. Name it, as in {{'demand': array}}.")
        return self._add(name, data)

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

    def _add(self, name: str, data: object) -> str:
        if isinstance(data, str | os.PathLike):
            return os.path.abspath(os.path.expanduser(data))
        table, layout = (data.data, "," + data.layout) if isinstance(data, Table) else (data, "")
        if not isinstance(table, pd.DataFrame | pd.Series):
            raise RecourseError(f"{name} cannot be a {type(table).__name__}. Give a DataFrame, a Series or a path.")
        frame = table.to_frame() if isinstance(table, pd.Series) else table
        for axis in (frame.index, frame.columns):
            for level in range(axis.nlevels):
                self._note(axis.get_level_values(level))
        for _, column in frame.select_dtypes(exclude=["float", "complex"]).items():
            self._note(pd.Index(column))
        if frame.index.is_unique:
            layout = ",labels=" + "+".join(f"@{level + 1}" for level in range(frame.index.nlevels)) + layout
        if frame.index.nlevels > 1 and frame.shape[1] > 1:
            self.labels.update({" ".join(map(text, labels)): labels for labels in frame.index})
        self._texts.append((name, frame.to_csv()))
        return f"{self._folder}/{len(self._texts) - 1}.csv#separator=comma,decimal=point{layout}"

    def _note(self, labels: pd.Index) -> None:
        distinct = labels.unique()
        self.labels.update(zip(distinct.astype(str), distinct, strict=True))


def _array(name: str, values: object) -> npt.NDArray[np.float64]:
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError) as fault:
        raise RecourseError(f"{name} is not an array of numbers ({fault}). Give one, or a Series.") from None


def _places(name: str, shape: tuple[int, ...]) -> list[str]:
    return [f"{name}[{','.join(f'@{k + 1}' for k in place)}]" if place else name for place in np.ndindex(shape)]


def _columns(name: str, values: Any) -> pd.DataFrame:
    if isinstance(values, pd.DataFrame):
        return values.set_axis([f"{name}[{text(member)}]" for member in values.columns], axis=1)
    if isinstance(values, pd.Series) or name == "scenario":
        return pd.Series(values, name=name).to_frame()
    array = np.atleast_1d(_array(name, values))
    return pd.DataFrame(array.reshape(len(array), -1), columns=_places(name, array.shape[1:]))
