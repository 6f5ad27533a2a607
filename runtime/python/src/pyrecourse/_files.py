"""Problems that Recourse reads from a model's files."""

import os
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from ._commands import Word, run, words
from ._errors import RecourseError
from ._jvm import PROCESS, Held, Jvm, Reply
from ._names import Catalog, Family, index_of
from ._problem import FilePath, Problem, Source
from ._tables import Data, Table, Tables

_OF_COMMANDS = ("samples", "stage_samples", "sampling", "seed", "deploy")


def load(
    model: FilePath,
    *,
    params: Mapping[str, float | Data] | None = None,
    sets: Mapping[str, Iterable[Hashable] | FilePath] | None = None,
    scenarios: Data | Sequence[Data] | None = None,
    **flags: object,
) -> Problem:
    """Reads any MODEL of the command line: a .sp, SMPS, MPS, LP or StochOptFormat file, or a folder of scenarios.

    Args:
        model: The path.
        params: Values for a .sp model's parameters: numbers, Series, DataFrames, dictionaries, arrays or paths.
        sets: Members for its sets.
        scenarios: A table of them, a dictionary of arrays with a row for each, or a path; or a list of tables to join.
        flags: The other flags for data, such as ``distribution``, ``samples`` and ``first_stage``.
    """
    if not isinstance(flags.get("probabilities", ""), str):
        raise RecourseError("Give the probabilities in scenarios, under the name 'probability'.")
    tables = Tables()
    values = {name: tables.add_members(name, members) for name, members in _by_name("sets", sets)}
    for name, value in _by_name("params", params):
        if isinstance(value, Real | np.bool_) or (isinstance(value, np.ndarray) and value.ndim == 0):
            values[name] = repr(float(value))
        else:
            values[name] = tables.add_values(name, value)
    options = words(
        {
            "param": [f"{name}={value}" for name, value in values.items()],
            "scenarios": _scenario_tables(scenarios, tables),
            **{keyword: value for keyword, value in flags.items() if keyword not in _OF_COMMANDS},
        }
    )
    defaults = {keyword: value for keyword, value in flags.items() if keyword in _OF_COMMANDS}
    return Problem(_Files(os.fspath(model), options, tables), defaults)


def _scenario_tables(given: Any, tables: Tables) -> list[str]:
    kinds = (pd.DataFrame, pd.Series, Table, Mapping, str, os.PathLike)
    if isinstance(given, list | tuple) and given and all(isinstance(part, kinds) for part in given):
        return [tables.add_paths(f"scenarios[{place}]", part) for place, part in enumerate(given)]
    return [] if given is None else [tables.add_paths("scenarios", given)]


def _by_name(keyword: str, given: Any) -> list[tuple[str, Any]]:
    if given is not None and not isinstance(given, Mapping | pd.Series):
        raise RecourseError(f"{keyword} takes a dictionary. Write it like {keyword}={{'name': data}}.")
    return [] if given is None else [(str(name), data) for name, data in given.items()]


class _Files(Source):
    def __init__(self, model: str, options: list[Word], tables: Tables) -> None:
        self._model = model
        self._options = options
        self._tables = tables
        self._directory = os.getcwd()
        self._catalog: Catalog | None = None

    def send(self, jvm: Jvm) -> Held:
        with self._tables.saved():
            reply = run(jvm, "load", self._model, self._options, directory=self._directory, reword=self._tables.reword)
        return reply.require_held()

    def sweep(self, jvm: Jvm, swept: Iterable[str], options: Sequence[Word], progress: Callable[[str], None]) -> Reply:
        replaced = tuple(f"--param={name}=" for name in swept)
        own = [word for word in self._options if not (isinstance(word, str) and word.startswith(replaced))]
        with self._tables.saved():
            return run(
                jvm,
                "sweep",
                self._model,
                [*own, *options],
                directory=self._directory,
                progress=progress,
                reword=self.reword,
            )

    def reword(self, message: str) -> str:
        return self._tables.reword(message)

    def catalog(self) -> Catalog:
        if self._catalog is None:
            with PROCESS.jvm() as jvm:
                families = self.held_by(jvm).ask("families").content["families"]
            catalog = Catalog(labels=self._tables.scenarios())
            for family in families:
                getattr(catalog, family["kind"].lower()).update(self._named(family))
            self._catalog = catalog
        return self._catalog

    def _named(self, family: Mapping[str, Any]) -> dict[str, Family]:
        if not family["name"]:
            return {name: Family([name], None) for name in family["names"]}
        keys = [tuple(map(self._label, indices)) for indices in family["indices"]]
        return {family["name"]: Family(family["names"], index_of(keys, family["headings"]))}

    def _label(self, member: str | float) -> Hashable:
        plain = int(member) if isinstance(member, float) and member.is_integer() else member
        return self._tables.member(str(plain), plain)
