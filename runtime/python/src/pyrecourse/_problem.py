"""A problem, and the commands that work on it."""

import dataclasses
import json
import math
import os
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

from ._commands import Amounts, Word, run, words
from ._errors import RecourseError
from ._jvm import PROCESS, Held, Jvm, Reply
from ._names import Catalog, as_key, full_name
from ._progress import display, style_of
from ._results import Analysis, Answer, Approximation, Result, Simulation, StageDecision, Sweep
from ._tables import Data, Tables

FilePath = str | os.PathLike[str]
Decided = Mapping[str, Any] | pd.Series
Decision = Answer | Decided | FilePath
Strategy = Result | FilePath
_Answer = TypeVar("_Answer", bound=Answer)


class Source(ABC):
    """Where a problem comes from. It is sent again to a JVM that replaces one that has ended."""

    _held: Held | None = None

    def held_by(self, jvm: Jvm) -> Held:
        if self._held is None or self._held.jvm is not jvm:
            self._held = self.send(jvm)
        return self._held

    @abstractmethod
    def send(self, jvm: Jvm) -> Held: ...

    @abstractmethod
    def catalog(self) -> Catalog: ...

    def reword(self, message: str) -> str:
        """Puts the user's names for temporary files in a message."""
        return message

    def sweep(self, jvm: Jvm, swept: Iterable[str], options: Sequence[Word], progress: Callable[[str], None]) -> Reply:
        """Runs a sweep that reads the model again, for each value of these parameters."""
        raise RecourseError("Only a .sp model has parameters. Build this one again for each value, or sweep its risk.")

    def load_into(self, answer: Answer, model: Any, scenario: Hashable) -> None:
        raise RecourseError("This problem was read from files, not from a model. Use the result's own values.")


class Problem:
    """A stochastic program. It never changes, and may be solved any number of times.

    Each method is a command, and each of its flags is a keyword: ``--time-limit 60`` is ``time_limit=60``. Ctrl-C
    ends a solve with the best result so far.
    """

    def __init__(self, source: Source, flags: Mapping[str, object] | None = None) -> None:
        self._source = source
        self._flags = dict(flags or {})
        with PROCESS.jvm(_deploy_folder(self._flags)) as jvm:
            source.held_by(jvm)

    def solve(self, *, start: Decision | None = None, warm_strategy: Strategy | None = None, **flags: object) -> Result:
        """Finds the best first-stage decision, with a bound that proves it."""
        starts = {"start": self._decision(start), "warm_strategy": _strategy(warm_strategy)}
        return self._answer(Result, "solve", {**starts, "out_of_sample": "auto", **flags})

    def sweep(self, params: Mapping[str, Iterable[float] | str] | None = None, **flags: object) -> Sweep:
        """Solves for each value of one or two parameters, or of a range as in ``risk="cvar:weight=0..1 by 0.25"``."""
        if not isinstance(params, Mapping | None):
            raise RecourseError("sweep takes a dictionary. Write it like sweep({'limit': range(4, 21, 4)}).")
        series = [f"{name}={_series(name, values)}" for name, values in (params or {}).items()]
        # The model's own paths start where it was loaded, and these where the caller is now.
        for keyword in ("output", "report"):
            if isinstance(path := flags.get(keyword), str | os.PathLike):
                flags[keyword] = os.path.abspath(os.path.expanduser(path))
        start: Any = flags.pop("start", None)
        asked = {"param": series, "start": self._decision(start), **flags}
        return self._answer(Sweep, "sweep", asked, swept=list(params or {}))

    def analyze(self, *, start: Decision | None = None, **flags: object) -> Analysis:
        """Measures what uncertainty costs (EVPI) and what modelling it gains (VSS)."""
        return self._answer(Analysis, "analyze", {"start": self._decision(start), **flags})

    def evaluate(self, decision: Decision, **flags: object) -> Result:
        """Finds the expected cost of a decision: a result, values by name as a result has them, or a file."""
        return self._answer(Result, "evaluate", {"decision": self._decision(decision), **flags})

    def saa(self, *, start: Decision | None = None, **flags: object) -> Approximation:
        """Decides under a distribution, with confidence intervals."""
        return self._answer(Approximation, "saa", {"start": self._decision(start), **flags})

    def simulate(self, strategy: Strategy, *, history: Data | None = None, **flags: object) -> Simulation:
        """Follows the strategy of a result or a file along fresh paths, or along those of a history."""
        tables = Tables()
        paths = None if history is None else tables.add_paths("history", history)
        followed = _strategy(strategy)

        def follow(more: Mapping[str, object]) -> Simulation:
            with tables.saved():
                return self._answer(
                    Simulation, "simulate", {"strategy": followed, "history": paths, **flags, **more}, tables
                )

        def tabulate() -> pd.DataFrame:
            with tempfile.TemporaryDirectory(prefix="pyrecourse-") as folder:
                file = Path(folder, "paths.csv")
                drawn = {} if history is not None else {"paths": simulation.paths, "time_limit": None}
                if follow({**drawn, "save_paths": file, "report": None}).status == "interrupted":
                    raise KeyboardInterrupt
                table = pd.read_csv(file, dtype={"path": str}, float_precision="round_trip")
            table["path"] = [simulation._labels.get(name, name) for name in table["path"]]
            return table.set_index(["path", "stage"])

        simulation = follow({})
        simulation._tabulate = tabulate
        simulation._labels = tables.scenarios() if history is not None else {}
        return simulation

    def decide(self, strategy: Strategy, stage: int, given: Decided | None = None, **flags: object) -> StageDecision:
        """Says what to do in a stage, given its uncertain values and the earlier decisions that it starts from."""
        known = [f"{name}={value!r}" for name, value in self._amounts({} if given is None else given).items()]
        return self._answer(
            StageDecision, "decide", {"strategy": _strategy(strategy), "stage": stage, "given": known, **flags}
        )

    def values(self, strategy: Strategy, over: Mapping[str, Iterable[float]], **flags: object) -> pd.DataFrame:
        """Tabulates the cost-to-go and its slope after each stage, for some amounts of each state."""
        if not isinstance(over, Mapping):
            raise RecourseError("over takes a dictionary. Write it like over={'level': range(0, 601, 50)}.")
        grids = [f"{name}={_series(name, some)}" for name, some in over.items()]
        answer = self._answer(Answer, "values", {"strategy": _strategy(strategy), "over": grids, **flags})
        if answer.status == "interrupted":
            raise KeyboardInterrupt
        table = pd.DataFrame(answer.json["rows"]).set_index(["stage", "state", "amount"]).astype(float)
        return table.rename(columns={"futureCost": "future_cost", "marginalValue": "marginal_value"})

    def compare(self, *configurations: Mapping[str, object], **flags: object) -> pd.DataFrame:
        """Solves once for each dictionary of solver keywords, and tabulates the solves. The flags hold for all."""
        if not all(isinstance(options, Mapping) for options in configurations):
            raise RecourseError("compare takes dictionaries. Write it like compare({'solver': 'ph'}, {'gap': 0.1}).")
        each = [word for options in configurations for word in ["--with", *words(options)]]
        results = self._answer(Answer, "compare", flags, more=each).json["results"]
        columns = ["options", "status", "objective", "bound", "gap", "iterations", "subproblemSolves", "seconds"]
        table = pd.DataFrame(results, columns=columns).set_index("options")
        return table.rename(columns={"subproblemSolves": "subproblem_solves"})

    def show(self, **flags: object) -> str:
        """Describes the problem, or with ``structure=`` writes it out."""
        return self._source.reword(self._run("show", flags).content["out"])

    def export(self, output: FilePath, *, format: str, **flags: object) -> None:
        """Writes the problem as smps or sof, its extensive form as mps or lp, or its scenarios as csv."""
        self._run("export", {"output": output, "format": format, **flags}).require_held()

    def _answer(
        self,
        kind: type[_Answer],
        command: str,
        flags: Mapping[str, object],
        tables: Tables | None = None,
        more: Sequence[Word] = (),
        swept: Sequence[str] = (),
    ) -> _Answer:
        style = style_of(flags.get("progress"))
        asked = {**flags, "json": True, "progress": "none" if style == "none" else "lines"}
        reply = self._run(command, asked, tables, more, style, swept)
        is_sample = any({**self._flags, **flags}.get(flag) is not None for flag in ("samples", "stage_samples"))
        # Draws are numbered, whatever the scenarios that they come from are called.
        catalog = dataclasses.replace(self._source.catalog(), **({"labels": {}} if is_sample else {}))
        return kind(json.loads(reply.content["out"]), catalog, self._source, reply.held, is_sample=is_sample)

    def _run(
        self,
        command: str,
        flags: Mapping[str, object],
        tables: Tables | None = None,
        more: Sequence[Word] = (),
        style: str = "none",
        swept: Sequence[str] = (),
    ) -> Reply:
        given = {**self._flags, **flags}
        options = [*words({**given, "deploy": None}), *more]
        with PROCESS.jvm(_deploy_folder(given)) as jvm, display(style, command, given) as progress:
            if swept:
                return self._source.sweep(jvm, swept, options, progress)
            model = self._source.held_by(jvm)
            return run(jvm, command, model, options, progress=progress, reword=tables.reword if tables else str)

    def _decision(self, decision: Decision | None) -> object:
        """Returns a file's path, or values under Recourse's names, which Recourse checks."""
        if isinstance(decision, Answer):
            return Amounts(decision.json["decision"])
        return self._amounts(decision) if isinstance(decision, Mapping | pd.Series) else decision

    def _amounts(self, decision: Decided) -> Amounts:
        values = Amounts()
        for name, given in decision.items():
            if not isinstance(given, Mapping | pd.Series):
                values[str(name)] = _amount(str(name), given)
                continue
            family = self._source.catalog().variables.get(str(name))
            has_index = family is not None and family.index is not None
            known = dict(zip(map(as_key, family.index), family.names, strict=True)) if has_index else {}  # type: ignore[union-attr, arg-type]
            for label, value in given.items():
                member = known.get(as_key(label)) or full_name(str(name), as_key(label))
                values[member] = _amount(member, value)
        return values


def _strategy(strategy: Strategy | None) -> object:
    return strategy._require_held() if isinstance(strategy, Answer) else strategy


def _series(name: str, values: Iterable[float] | str) -> str:
    """Spells numbers as a list. One alone is a range, so that it counts as swept."""
    if isinstance(values, str):
        return values
    try:
        numbers = [repr(float(value)) for value in values]
    except (TypeError, ValueError):
        raise RecourseError(f"{name} is given {values!r}. Use a list or a range of numbers.") from None
    return f"{numbers[0]}..{numbers[0]}" if len(numbers) == 1 else ",".join(numbers)


def _amount(name: str, value: Any) -> float:
    try:
        amount = float(value)
    except (TypeError, ValueError):
        amount = math.nan
    if not math.isfinite(amount):
        raise RecourseError(f"The decision gives {name} the value {value!r}. Use a number, or a Series of members.")
    return amount


def _deploy_folder(flags: Mapping[str, Any]) -> str | None:
    folder = flags.get("deploy")
    if folder is not None and not os.path.isdir(folder):
        raise RecourseError(f"deploy={folder!r} is not a folder. Create it, or name another.")
    return None if folder is None else os.path.abspath(folder)
