"""Whether a cv first rises or falls with its mv. A selector's direction depends on that.

Residues have no sign, so the same equations are linearised in real numbers, with the signs
that the knowledge files give and random sizes. If all draws agree, the sign is structural.
"""

import random
from dataclasses import replace
from functools import cached_property

from advisor.algebra.elimination import Elimination
from advisor.equations.dae import ZERO
from advisor.expression.derivatives import compile_term
from advisor.expression.parser import Expr, Name
from advisor.expression.terms import REAL
from advisor.structure.closed_loop import ClosedLoop
from advisor.structure.process import Process

DRAWS = 12
FAST = 30.0  # a frequency well above the time scales drawn, so that the most direct path decides
SLOW = 0.01

Row = dict[int, float]


class _Linearisation:
    def __init__(self, process: Process, seed: int, frequency: float) -> None:
        self.process, self.draw, self.frequency = process, random.Random(seed), frequency
        self.values = [self._typical(key) for key in process.dae.keys]
        self.values[ZERO] = 0.0
        self.rows = [self._row(number) for number in range(len(process.rows))]

    def _typical(self, key: tuple[str, ...]) -> float:
        """Differences of unknown sign are drawn small: they decide only if nothing else acts."""
        plant, wobble = self.process.plant, self.draw.uniform(-0.01, 0.01)
        attribute = key[1] if len(key) > 1 else ""
        if attribute == "yield":
            reactions = (r for group in plant.reactions.values() for r in group)
            return float(next(r for r in reactions if r.text == key[0]).coefficients[key[2]])
        if attribute == "heat":
            return wobble
        if attribute.endswith("temperature"):
            roles = plant.unit_valves(key[0])
            warmth = ("heating" in roles or "fuel" in roles) - ("cooling" in roles)
            step = 0.05 if self.process.sheet.inventories_in.get(key[0]) else 0.1
            return 1 + wobble + step * warmth
        if len(key) == 3 and attribute not in ("rate", "made"):
            pure = len(self.process.sheet.components.in_stream.get(key[0], ())) == 1
            return 1.0 if pure else 0.5 + wobble
        return self.draw.uniform(0.5, 1.5)

    def _row(self, number: int) -> Row:
        relation = self.process.dae.relations[number]
        slopes = [(variable, float(slope)) for variable, slope in relation.linear.items()]
        for sign, term, arguments in relation.terms:
            point = [self.values[variable] if variable >= 0 else 0.0 for variable in arguments]
            slopes += [
                (v, sign * p(point, REAL)) for v, p in zip(arguments, term.partials, strict=True)
            ]
        for sign, parts in relation.influences or ():
            size = self.draw.uniform(0.5, 1.5) * (sign or self.draw.uniform(-0.05, 0.05))
            if self.frequency == SLOW:  # every path counts in the end, and any may be the strongest
                size *= 10 ** self.draw.uniform(-1.5, 1.5)
            slopes += [(variable, -size * k) for variable, k in parts]
        row = dict.fromkeys(self.process.dynamic_rows[number], 0.0)
        for variable, slope in slopes:
            column = variable if variable >= 0 else ~variable
            if column in row:
                row[column] += slope if variable >= 0 else slope * self.frequency
        return row

    def measure(self, tree: Expr) -> tuple[float, Row]:
        """An expression's value and its row. An impurity's signs are not known."""
        if isinstance(tree, Name):
            columns = list(self.process.form(tree))
            if len(columns) != 1:
                return 1.0, {column: self.draw.uniform(-1, 1) for column in columns}
            known = columns[0] < len(self.values)
            return self.values[columns[0]] if known else 1.0, {columns[0]: 1.0}
        term, leaves = compile_term(tree)
        parts = [self.measure(leaf) for leaf in leaves]
        point = [value for value, _ in parts]
        row: Row = {}
        for partial, (_, inner) in zip(term.partials, parts, strict=True):
            for column, slope in inner.items():
                row[column] = row.get(column, 0.0) + slope * partial(point, REAL)
        return term.value(point, REAL), row


class Signs:
    """Signs of first responses in one process."""

    def __init__(self, process: Process) -> None:
        self.process = process
        self._fast = [_Linearisation(process, seed, FAST) for seed in range(DRAWS)]

    @cached_property
    def _slow(self) -> list[_Linearisation]:
        return [_Linearisation(self.process, seed, SLOW) for seed in range(DRAWS)]

    def of(self, closed: ClosedLoop, loop: str) -> int:
        """1 or -1 for the loop's cv against its mv; 0 if unsure.

        The other loops are in auto, unless they cannot work without this one. Then only its own
        slaves are. A position controller waits for another loop to settle, so its first response
        and its lasting one must agree.
        """
        others = tuple(closed.wiring.keys() - {loop, *closed.control.slaves(loop)})
        rows = closed.process.dynamic_rows + closed.rows
        rows[closed.row[loop]] = closed.manual_row(loop)
        if Elimination(rows).dependent:
            closed = closed.at(replace(closed.position, lost=others))
        signs = set()
        for draw in self._fast + (self._slow if closed.control.watched_valve(loop) else []):
            try:
                response = _response(draw, closed, loop)
            except (RuntimeError, OverflowError):  # singular: the rank test reports why
                return 0
            signs.add((response > 1e-13) - (response < -1e-13))
            if len(signs) > 1:
                return 0
        return signs.pop()


def _response(draw: _Linearisation, closed: ClosedLoop, loop: str) -> float:
    import numpy as np
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    plant, rows = closed.plant, list(draw.rows)
    for name in closed.names:
        if name == loop or name not in closed.wiring:
            rows.append({closed.mv_column(name) if name == loop else closed.column[name]: 1.0})
            continue
        written = plant.loops[name]
        row = draw.measure(plant.parse(written.cv))[1]
        if written.follows:
            for column, slope in draw.measure(plant.parse(written.follows))[1].items():
                row[column] = row.get(column, 0.0) - slope
        rows.append(row | {closed.column[name]: -1.0} if name in closed.column else row)
    place = {c: k for k, c in enumerate(dict.fromkeys(column for row in rows for column in row))}
    if len(place) != len(rows):
        return 0.0
    where = [(i, place[column]) for i, row in enumerate(rows) for column in row]
    slopes = np.array([slope for row in rows for slope in row.values()])
    matrix = csc_array((slopes, tuple(np.array(where).T)), shape=(len(rows), len(rows)))
    step = np.zeros(len(rows))
    step[closed.row[loop]] = 1.0
    moved = splu(matrix).solve(step)
    cv = draw.measure(plant.parse(plant.loops[loop].cv))[1]
    return float(
        sum(slope * moved[place[column]] for column, slope in cv.items() if column in place)
    )
