"""Whether a control structure has a steady state, by the exact rank of the closed loop.

A pumped level integrates, so there is no open-loop gain matrix to test as Kojima et al. do.
Instead each mv is freed and each cv fixed, and the whole Jacobian must have full rank.
"""

from dataclasses import replace
from enum import IntEnum
from functools import cached_property

from advisor.plant.control import Position
from advisor.progress import tracked
from advisor.structure.closed_loop import ClosedLoop
from advisor.structure.conversion import closed_by_conversion
from advisor.structure.doses import misplaced_doses
from advisor.structure.faults import Fault, faults_in_auto
from advisor.structure.manual_modes import ManualSearch, search_manual_modes
from advisor.structure.stability import unstable_rings
from advisor.structure.weak import weak_faults

# Each position costs one elimination. This many equations in all are spent on them.
POSITION_ROWS = 400_000


class Grade(IntEnum):
    """How sound a structure is, best first."""

    CONSISTENT = 0
    DRIFTS_IN_MANUAL = 1  # with a loop in manual, others hold until an inventory fills or drains
    FAILS_IN_MANUAL = 2
    INCONSISTENT = 3


class Consistency:
    """The structural facts about one control structure, each worked out when first asked for."""

    def __init__(self, closed: ClosedLoop) -> None:
        self._closed = closed

    @cached_property
    def in_auto(self) -> list[Fault]:
        """The faults of normal operation."""
        return [fault for fault in self._in_auto if not fault.marginal]

    @cached_property
    def marginal(self) -> list[Fault]:
        """The balances that only a weak effect closes, where that may just be enough."""
        return [fault for fault in self._in_auto if fault.marginal]

    @cached_property
    def _in_auto(self) -> list[Fault]:
        doses = misplaced_doses(self._closed)
        dosing = {name for fault in doses for name in fault.loops}
        faults = faults_in_auto(self._closed) or weak_faults(self._closed)
        faults = faults or list(closed_by_conversion(self._closed))
        return [f for f in faults if f.shared_mv or dosing.isdisjoint(f.loops)] + doses

    @cached_property
    def unstable(self) -> list[tuple[str, ...]]:
        """The sets of loops that no PI tuning can stabilise."""
        return unstable_rings(self._closed, self.in_manual.faults) if self.in_manual else []

    @cached_property
    def in_manual(self) -> ManualSearch | None:
        """The faults with loops in manual; None if it fails in auto already."""
        return None if self.in_auto else search_manual_modes(self._closed)

    @cached_property
    def positions(self) -> dict[str, Position]:
        """The selector and split-range positions that there is time to check."""
        affordable = max(10, POSITION_ROWS // (len(self._closed.process.rows) + 1))
        return dict(list(self._closed.control.positions().items())[:affordable])

    @cached_property
    def in_positions(self) -> dict[str, list[Fault]]:
        """The faults of each other position. One that is ``by_drift`` loses an inventory."""
        found: dict[str, list[Fault]] = {}
        for name in tracked(list(self.positions) if not self.in_auto else [], "Selector positions"):
            if faults := self.faults_at(self.positions[name]):
                found[name] = faults
        return found

    @cached_property
    def failing_positions(self) -> dict[str, list[Fault]]:
        """Those in which loops fail, and not only an inventory drifts."""
        positions = self.in_positions.items()
        return {name: faults for name, faults in positions if not all(f.by_drift for f in faults)}

    def faults_at(self, position: Position) -> list[Fault]:
        """The faults with every loop that acts in this position in auto."""
        closed = self._closed.at(position)
        if not (faults := faults_in_auto(closed)):
            return []
        return faults_in_auto(closed, let_drift=True) or [replace(f, by_drift=True) for f in faults]

    @property
    def grade(self) -> Grade:
        """The worst that can happen in normal operation, with any loops in manual."""
        if self.in_manual is None:
            return Grade.INCONSISTENT
        if self.marginal or any(fault.severe for fault in self.in_manual.faults):
            return Grade.FAILS_IN_MANUAL
        return Grade.DRIFTS_IN_MANUAL if self.in_manual.faults else Grade.CONSISTENT
