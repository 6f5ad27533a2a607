"""Random two-stage programs as plain numbers, with their Pyomo and PuLP models and their extensive form on HiGHS."""

import datetime
import math
import random
from dataclasses import dataclass, field

import highspy
import pulp
import pyomo.environ as pyo

INDICES = [
    ["new york", "São Paulo", "a,b", "x[1]", "O-"],
    [7, 1, 20, -3, 0],
    [("north", 1), ("north", 2), ("south east", 1), ("west", 3), ("west", 4)],
    [datetime.date(2030, month, 1) for month in (5, 4, 3, 2, 1)],
    [("hub", datetime.datetime(2030, 1, 1, hour)) for hour in range(5)],
]


@dataclass
class Scenario:
    """A variable or a row is a family's name and an index."""

    constant: float
    costs: dict = field(default_factory=dict)
    bounds: dict = field(default_factory=dict)
    fixed: dict = field(default_factory=dict)
    rows: dict = field(default_factory=dict)


class RandomModel:
    """Most are feasible, since the rows are laid around a point and have costly slack."""

    def __init__(self, seed, *, fixes_first_stage=True):
        draw = self.draw = random.Random(seed)
        self.maximize = draw.random() < 0.5
        self.sets = {name: draw.choice(INDICES)[: draw.randint(1, 5)] for name in ("build", "use", "need")}
        self.sets["short"] = self.sets["need"]
        self.integers = {name for name in ("build", "use") if draw.random() < 0.25}
        self.money = draw.choice([1, 1, 1e-3, 1e5])
        first = [("build", key) for key in self.sets["build"]]
        later = [("use", key) for key in self.sets["use"]]
        self.plan = {variable: draw.randint(0, 4) for variable in first}
        self.prices = {variable: self.number(0.2) for variable in first + later}
        self.terms = {
            key: {variable: self.number(0.3) for variable in first + later if draw.random() < 0.7}
            for key in self.sets["need"]
        }
        self.fixes_first_stage = fixes_first_stage
        labels = draw.choice([*INDICES, ["tab\t", "zero\u200cwidth", "two\nlines"]])[: draw.randint(2, 5)]
        self.scenarios = {label: self.scenario(first, later) for label in labels}
        weights = [draw.uniform(0.05, 1) for _ in labels]
        self.probabilities = {label: weight / sum(weights) for label, weight in zip(labels, weights, strict=True)}

    def number(self, zeros):
        return 0 if self.draw.random() < zeros else round(self.draw.uniform(-5, 5), self.draw.choice([0, 3]))

    def scenario(self, first, later):
        draw = self.draw
        sign = -1 if self.maximize else 1
        own = Scenario(self.money * self.number(0.5))
        point = self.plan | {variable: draw.randint(0, 3) for variable in later}
        for variable in first + later:
            varies = variable in later and draw.random() < 0.4
            own.costs[variable] = self.money * (self.number(0.5) if varies else self.prices[variable])
            own.bounds[variable] = (0, 6) if variable in first else (draw.choice([0, -2]), draw.choice([3, 8]))
            if draw.random() < (0.2 if variable in later else 0.05 * self.fixes_first_stage):
                own.fixed[variable] = point[variable]
        own.rows["budget", None] = (dict.fromkeys(first, 1), None, sum(self.plan.values()) + 2)
        for key, usual in self.terms.items():
            own.costs["short", key] = sign * self.money * 40
            own.bounds["short", key] = (0, None)
            if draw.random() < 0.2:
                continue
            terms = {variable: self.number(0.6) if draw.random() < 0.3 else value for variable, value in usual.items()}
            level = sum(value * point[variable] for variable, value in terms.items()) + draw.choice([0, 0, 2, -1])
            lower, upper = draw.choice([(level, None), (None, level + 1), (level - 1, level + 2), (level, level)])
            own.rows["need", key] = (terms | {("short", key): 1}, lower, upper)
        return own

    def pyomo(self, own):
        model = pyo.ConcreteModel()
        for name in ("build", "use", "short"):
            domain = pyo.Integers if name in self.integers else pyo.Reals
            model.add_component(name, pyo.Var(self.sets[name], domain=domain, initialize=0))
        variables = {(name, key): model.component(name)[key] for name, key in own.bounds}
        for variable, bounds in own.bounds.items():
            variables[variable].bounds = bounds
        for variable, value in own.fixed.items():
            variables[variable].fix(value)

        def row(*name):
            if name not in own.rows:
                return pyo.Constraint.Skip
            terms, lower, upper = own.rows[name]
            body = sum(value * variables[variable] for variable, value in terms.items()) + 1.5
            return None if lower is None else lower + 1.5, body, None if upper is None else upper + 1.5

        model.budget = pyo.Constraint(expr=row("budget", None))
        model.need = pyo.Constraint(self.sets["need"], rule=lambda _, *key: row("need", key if key[1:] else key[0]))
        total = sum(cost * variables[variable] for variable, cost in own.costs.items()) + own.constant
        model.total = pyo.Objective(expr=total, sense=pyo.maximize if self.maximize else pyo.minimize)
        return model

    def pulp(self, own):
        model = pulp.LpProblem("random", pulp.LpMaximize if self.maximize else pulp.LpMinimize)
        families = {
            name: model.add_variable_dicts(
                name, self.sets[name], cat="Integer" if name in self.integers else "Continuous"
            )
            for name in ("build", "use", "short")
        }
        variables = {(name, key): families[name][key] for name, key in own.bounds}
        for variable, bounds in own.bounds.items():
            variables[variable].bounds(*((own.fixed[variable],) * 2 if variable in own.fixed else bounds))
        model += pulp.lpSum(cost * variables[variable] for variable, cost in own.costs.items()) + own.constant
        for terms, lower, upper in own.rows.values():
            body = pulp.lpSum(value * variables[variable] for variable, value in terms.items())
            if lower == upper:
                model += body == lower
                continue
            if lower is not None:
                model += body >= lower
            if upper is not None:
                model += body + 2 <= upper + 2
        return model

    def optimum(self, decision=None):
        """Solves the extensive form, perhaps with the first stage fixed. Returns None if it is infeasible."""
        highs = highspy.Highs()
        highs.silent()
        for option, value in {"mip_rel_gap": 0.0, "mip_abs_gap": 0.0, "presolve": "off"}.items():
            highs.setOptionValue(option, value)
        shared = {}
        total = 0
        for label, own in self.scenarios.items():
            columns = {}
            for variable, bounds in own.bounds.items():
                if variable not in shared:
                    add = highs.addIntegral if variable[0] in self.integers else highs.addVariable
                    columns[variable] = add(lb=-math.inf)
                if variable[0] == "build":
                    columns[variable] = shared.setdefault(variable, columns.get(variable))
                lower, upper = (own.fixed[variable],) * 2 if variable in own.fixed else bounds
                highs.addConstr(lower <= 1 * columns[variable] <= (math.inf if upper is None else upper))
                total += self.probabilities[label] * own.costs[variable] / self.money * columns[variable]
            for terms, lower, upper in own.rows.values():
                body = sum(value * columns[variable] for variable, value in terms.items())
                highs.addConstr(
                    (-math.inf if lower is None else lower) <= body <= (math.inf if upper is None else upper)
                )
            total += self.probabilities[label] * own.constant / self.money
        for key, value in (decision or {}).items():
            highs.addConstr(1 * shared["build", key] == value)
        (highs.maximize if self.maximize else highs.minimize)(total)
        if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
            return None
        assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return highs.getObjectiveValue() * self.money
