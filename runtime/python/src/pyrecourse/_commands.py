"""Recourse's commands, with keywords for their flags."""

import os
from collections.abc import Callable, Mapping, Sequence
from numbers import Real

from ._errors import RecourseError
from ._jvm import Held, Jvm, Reply


class Amounts(dict[str, float]):
    """A decision under Recourse's names."""


Word = str | Held | Amounts


def words(flags: Mapping[str, object]) -> list[Word]:
    """Spells ``time_limit=60`` as ``--time-limit=60``. A list repeats its flag; None and False leave it out."""
    spelt: list[Word] = []
    for keyword, given in flags.items():
        if keyword in ("params", "sets"):
            raise RecourseError(f"A problem has its data already. Give {keyword}= to load(), or use sweep().")
        flag = "--" + keyword.replace("_", "-")
        for value in given if isinstance(given, list | tuple) else [given]:
            if value is True:
                spelt.append(flag)
            elif isinstance(value, Held | Amounts):
                spelt += [flag, value]
            elif value is not None and value is not False:
                spelt.append(f"{flag}={_text(keyword, value)}")
    return spelt


def run(
    jvm: Jvm,
    command: str,
    model: Word,
    options: Sequence[Word],
    *,
    directory: str | None = None,
    progress: Callable[[str], None] = lambda line: None,
    reword: Callable[[str], str] = str,
) -> Reply:
    # The JVM keeps the folder of its first command, and follows it also if it is removed.
    deploy = jvm.deploy if jvm.deploy and os.path.isdir(jvm.deploy) else None
    everything = [command, *words({"deploy": deploy}), *options, "--", model]
    if any(isinstance(word, Held) and word.jvm is not jvm for word in everything):
        raise RecourseError("The JVM that held this result has ended. Solve the problem again.")
    request: dict[str, object] = {
        "call": "run",
        "directory": directory or os.getcwd(),
        "words": [word.number if isinstance(word, Held) else word for word in everything],
    }
    return jvm.call(request, progress=progress, reword=reword)


def _text(keyword: str, value: object) -> str:
    if isinstance(value, str | os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, Real):
        # So that samples=1e4 is a whole number, and time_limit=math.inf is no limit.
        return str(value).removesuffix(".0").replace("inf", "Infinity")
    raise RecourseError(
        f"{keyword}= cannot be of type {type(value).__name__}. Give a number, a path, or text as on the command line."
    )
