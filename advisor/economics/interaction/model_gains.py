"""The gains between loops, from the model linearised at its nominal optimum.

A steady-state model has no open-loop gain to a level, so level loops are closed first, as is usual.
A loop moves the flow through its valve, not the valve's opening.
"""

import numpy as np
from scipy import linalg

from advisor.economics.interaction.loop_gains import cascade, outermost, paired
from advisor.economics.model.valves import valve_variables
from advisor.economics.optimum import Optimum
from advisor.expression.kinds import Kind
from advisor.expression.parser import Apply, Expr, Name, names_in
from advisor.numeric.problem import Array
from advisor.numeric.symbolic import row_sizes
from advisor.numeric.tangent import Tangent, independent
from advisor.plant.computed import LoopGains
from advisor.plant.control import Control
from advisor.plant.plant import Plant
from advisor.prose import agree, listed


class ModelGains:
    """Sorts the loops into those with gains, those that stay closed and those left out."""

    def __init__(self, plant: Plant, optimum: Optimum) -> None:
        self.plant, self.optimum, self.problem = plant, optimum, optimum.problem
        self.flows = valve_variables(plant, self.problem)
        self.control = Control(plant)
        self.cvs = outermost(self.control, self._cv)
        self.mvs = {name: mv for name in self.cvs if (mv := self._mv(name))}
        self.closed = [name for name in self.cvs if name not in self.mvs]
        covered = {*self.cvs, *(mv for name in self.cvs for mv in cascade(self.control, name))}
        rest = [n for n, loop in plant.loops.items() if n not in covered and not loop.limit]
        self.unknown = [name for name in rest if not self._is_level(name)]
        acting = [n for n, loop in plant.loops.items() if n not in self.unknown and not loop.limit]
        self.moved = {mv for name in acting for mv in cascade(self.control, name)}

    def _is_level(self, loop: str) -> bool:
        variable = self.plant.variable(self.plant.loops[loop].cv)
        return variable is not None and variable.kind is Kind.LEVEL

    def _cv(self, name: str) -> Expr | None:
        loop = self.plant.loops[name]
        tree = self.plant.parse(loop.cv)
        if loop.ratio_to and loop.ratio_to not in self.plant.spec.indices:
            tree = Apply("/", (tree, self.plant.parse(loop.ratio_to)))
        return tree if all(name in self.problem.index for name in names_in(tree)) else None

    def _mv(self, loop: str) -> tuple[str, Expr] | None:
        """The first thing down the cascade that the model has. None if the loop stays closed."""
        if self._is_level(loop):
            return None
        for mv in cascade(self.control, loop):
            tree = self._cv(mv) if mv in self.plant.loops else None
            if mv in self.flows:
                tree = Name(self.problem.variables[self.flows[mv]].name)
            if tree is not None:
                return None if tree == self.cvs[loop] else (mv, tree)
        return None

    def _along(self, trees: list[Expr], basis: Array) -> tuple[Array, Array]:
        """The slopes of expressions along the free directions, and the sizes divided out."""
        point = self.optimum.point
        slopes = self.optimum.model.rows(trees).slopes(point.x, point.scale)
        sizes = row_sizes(slopes)
        return np.nan_to_num(slopes @ basis / sizes[:, None], posinf=0.0, neginf=0.0), sizes

    def _basis(self) -> Array:
        """The moves that the equations allow, with the surroundings as they are."""
        movable = {at for valve, at in self.flows.items() if valve in self.moved}
        fixed = self.problem.settings.keys() - movable
        free = [at for at in range(len(self.problem.variables)) if at not in fixed]
        inner = Tangent(self.optimum.rows_with([])[0][:, free]).basis()
        basis = np.zeros((len(self.problem.variables), inner.shape[1]))
        basis[free] = inner
        return basis

    def _still(self) -> dict[str, Expr]:
        """What may be kept as it is to complete the picture: idle valves, then active limits."""
        problem, optimum = self.problem, self.optimum
        idle = [at for valve, at in self.flows.items() if valve not in self.moved]
        names = [problem.variables[at].name for at in idle]
        limits = [problem.limits[at] for at in (*optimum.specified, *optimum.active)]
        return {name: Name(name) for name in names} | {limit.name: limit.tree for limit in limits}

    def pairing(self) -> LoopGains:
        """The assessed gains, or notes that say why there are none."""
        notes = []
        if self.unknown:
            notes.append(
                f"The interaction of {listed(self.unknown)} was not evaluated: the model lacks "
                f"{agree(self.unknown, 'its cv. It counts', 'their cvs. They count')} as in manual."
            )
        if not self.mvs:
            return LoopGains(notes=tuple(notes))
        basis, still = self._basis(), self._still()
        set_by_loops = [tree for _, tree in self.mvs.values()] + [self.cvs[n] for n in self.closed]
        rows, sizes = self._along([*set_by_loops, *still.values()], basis)
        kept, count = independent(rows), len(set_by_loops)
        if kept[:count] != list(range(count)) or len(kept) < basis.shape[1]:
            why = (
                "their valves and the closed loops leave the model undetermined"
                if kept[:count] == list(range(count))
                else "the model does not let their valves move independently"
            )
            return LoopGains(notes=(*notes, f"No gains were found for {listed(self.mvs)}: {why}."))
        outputs, output_sizes = self._along([self.cvs[name] for name in self.mvs], basis)
        gains = linalg.solve(rows[kept].T, outputs.T).T[:, : len(self.mvs)]
        gains[np.abs(gains) < 1e-9] = 0.0
        gains *= (output_sizes / self._units([self.cvs[name] for name in self.mvs]))[:, None]
        gains /= sizes[: len(self.mvs)] / self._units(set_by_loops[: len(self.mvs)])
        held = [list(still)[at - count] for at in kept[count:]]
        notes.append(self._conditions(held))
        return paired(self.plant, {name: mv for name, (mv, _) in self.mvs.items()}, gains, notes)

    def _units(self, trees: list[Expr]) -> Array:
        """The size of the unit that each variable is shown in; 1 for an expression."""
        variables, index = self.problem.variables, self.problem.index
        return np.array(
            [variables[index[t.name]].measure.factor if isinstance(t, Name) else 1.0 for t in trees]
        )

    def _conditions(self, held: list[str]) -> str:
        levels = [name for name in self.plant.loops if self._is_level(name)]
        closed = [*levels, *self.closed]
        states = ((closed, "in auto"), (held, "constant"))
        parts = [f"{listed(names)} {state}" for names, state in states if names]
        where = f"The gains between loops are those at the optimum of {self.optimum.case.goal.name}"
        return f"{where}, with {', and '.join(parts)}." if parts else f"{where}."
