"""A solve's rounds as a bar, in a terminal or a notebook."""

import contextlib
import math
import re
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ._errors import RecourseError

_ROUND = re.compile(r"iteration (\d+) .* gap (\S+) +(\S+) s")
_USUAL_GAPS = {"saa": 1e-2}


def style_of(progress: object) -> str:
    """Returns live, lines or none. Unless asked, there is a bar where somebody is watching."""
    if progress is None:
        progress = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    style = ("live" if progress else "none") if isinstance(progress, bool) else str(progress)
    if style not in ("live", "lines", "none"):
        raise RecourseError(f"progress={progress!r} is unknown. Choose 'live', 'lines' or 'none', or True or False.")
    return style


@contextlib.contextmanager
def display(style: str, command: str, flags: Mapping[str, Any]) -> Iterator[Callable[[str], None]]:
    """Yields what shows a line of ``--progress lines``."""
    if style != "live":
        yield lambda line: print(line, file=sys.stderr)
        return
    with warnings.catch_warnings():
        # Without ipywidgets a notebook gets the bar as text, which needs no warning.
        warnings.filterwarnings("ignore", message="IProgress not found")
        from tqdm.auto import tqdm

    share = _Share(flags, _USUAL_GAPS.get(command, 1e-6))
    with tqdm(total=1, leave=False, miniters=0, bar_format="{percentage:3.0f}%|{bar}| {desc}", desc=command) as bar:

        def show(line: str) -> None:
            bar.set_description_str(" ".join(line.split()), refresh=False)
            bar.update(max(0, share.after(line) - bar.n))

        yield show


class _Share:
    """How far a solve is toward its nearest limit. The gap counts by its digits."""

    def __init__(self, flags: Mapping[str, Any], usual_gap: float) -> None:
        self._flags = flags
        self._usual_gap = usual_gap

    def after(self, line: str) -> float:
        match = _ROUND.fullmatch(line)
        if match is None:
            return 0
        iteration, gap, seconds = (_number(text) for text in match.groups())
        target = _number(self._flags.get("gap") or self._usual_gap)
        shares = [
            math.log(max(gap, target)) / math.log(target) if 0 < target < 1 and gap < 1 else 0,
            iteration / (_number(self._flags.get("max_iterations")) or math.inf),
            seconds / (_number(self._flags.get("time_limit")) or math.inf),
        ]
        return min(1, max(shares))


def _number(text: object) -> float:
    try:
        return float(str(text))
    except ValueError:
        return math.inf
