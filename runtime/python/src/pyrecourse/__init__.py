"""Stochastic programs from Python: decide now, see what happens, then respond at the least expected cost.

``load`` reads a model's files with pandas or NumPy data. ``from_pyomo``, ``from_pulp`` and ``from_linopy`` take models
of those libraries. Each returns a ``Problem``, whose methods are Recourse's commands.
"""

from ._errors import RecourseError, RecourseWarning
from ._files import load
from ._linopy import from_linopy
from ._problem import Problem
from ._pulp import from_pulp
from ._pyomo import from_pyomo
from ._results import Analysis, Approximation, Result, Simulation, StageDecision, Sweep
from ._tables import Table
from ._values import Values

__all__ = [
    "Analysis",
    "Approximation",
    "Problem",
    "RecourseError",
    "RecourseWarning",
    "Result",
    "Simulation",
    "StageDecision",
    "Sweep",
    "Table",
    "Values",
    "from_linopy",
    "from_pulp",
    "from_pyomo",
    "load",
]
