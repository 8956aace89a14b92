"""How a run ends: which valves are at a limit, and which variables are lost."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

from advisor.expression.kinds import RATES
from advisor.numeric.problem import Array
from advisor.simulation.closed_plant import ClosedPlant
from advisor.simulation.scenarios import Upset

Values = dict[tuple[str, str], float]

_AT_LIMIT = 0.05  # % of a valve's travel
_OFF, _PAST, _TRIPS = 0.05, 0.1, 2.0  # spans: from a set point, and beyond a limit
_EMPTY, _DRIFTED, _GATHERED = 0.06, 0.2, 1.5  # of the design value
_STARVED = 0.2  # a level in manual that settles below this does so only by starving its pump


class Harm(IntEnum):
    """How bad an ending is."""

    NONE = 0
    RATE = 1  # a flow gives way, and all else holds
    SET_POINT = 2
    LIMIT = 3  # a limit is crossed, or a holdup runs full or empty


class LostVariable(NamedTuple):
    """A variable that is lost. ``fate`` ends a sentence that starts with its name."""

    text: str
    harm: Harm
    fate: str
    trips: bool = False


@dataclass(frozen=True)
class Ending:
    """``lost`` has each variable with the end of a sentence that says what became of it."""

    harm: Harm = Harm.NONE
    saturated: dict[str, str] = field(default_factory=dict)  # valve: "shut" or "wide open"
    lost: dict[str, str] = field(default_factory=dict)
    overrides: tuple[str, ...] = ()  # those that have taken over
    strain: float = 0.0  # the largest share of its range to a limit that a valve has used
    tripped: bool = False  # a holdup is full or empty, or a limit is far behind
    unsolved: str = ""  # why the solver gave up, if it did

    @property
    def holds(self) -> bool:
        """Whether nothing is lost."""
        return not self.harm and not self.unsolved


class Judge:
    """Reads the state of one closed plant in one upset."""

    def __init__(self, closed: ClosedPlant, upset: Upset) -> None:
        self.closed, self.scheme, self.upset = closed, closed.scheme, upset
        scheme, sheet = self.scheme, closed.scheme.setup.sheet
        stopped = upset.manual.union(*map(scheme.control.masters, upset.manual))
        self.auto = {name: c for name, c in scheme.controllers.items() if name not in stopped}
        self._limits = {
            text: (*scheme.limits(text), scheme.gauge_of(text).span, self._harm_of_crossing(text))
            for text in scheme.plant.spec.constraints
            if scheme.can_judge(text) and upset.judges(scheme, text)
        }
        waiting = [name for name, controller in self.auto.items() if controller.waits]
        self._backups = {
            name: {other for other in waiting if scheme.is_same(self.auto[other].cv, c.cv)}
            for name, c in self.auto.items()
            if not c.waits
        }
        holdups = closed.model.holdups.items()
        self._tops = {name: top for name, (_, top) in holdups if name not in sheet.by_hand}
        self._levels = {name for name, item in sheet.inventories.items() if not item.is_gas}
        held = (scheme.controllers[name].cv for name in upset.manual if name in scheme.controllers)
        self._unattended = self._levels.intersection(held)

    def _harm_of(self, text: str) -> Harm:
        kinds = {variable.kind for variable in self.scheme.plant.variables_in(text)}
        return Harm.RATE if kinds <= RATES else Harm.SET_POINT

    def _harm_of_crossing(self, text: str) -> Harm:
        setup = self.scheme.setup
        return (
            self._harm_of(text) if text in (*setup.specifications, setup.production) else Harm.LIMIT
        )

    def ending(self, shown: Array, earlier: Array | None = None) -> Ending:
        """With what was shown ``earlier``, a holdup that is still on its way counts as lost."""
        now = dict(zip(self.closed.shown, shown.tolist(), strict=True))
        sides = self.closed.tuning.sides
        errors = {
            name: (now["setpoint", name] - now["value", c.cv]) / self.scheme.of_cv[name].span
            for name, c in self.auto.items()
        }
        active = [name for name in self.auto if name in sides and errors[name] * sides[name] < _OFF]
        off = {n for n, e in errors.items() if (-e * sides[n] if n in sides else abs(e)) > _OFF}
        saturated, strain = self._valves(now, off)
        crossings, holdups = list(self._crossings(now)), list(self._holdups(now))
        losses = [*self._set_points(now, off, active, saturated), *crossings, *holdups]
        for name, before in (
            (n, earlier[self.closed.shown["holdup", n]]) for n in self._tops if earlier is not None
        ):
            if abs(now["holdup", name] - before) > _DRIFTED and not holdups:
                losses.append(LostVariable(name, Harm.LIMIT, "keeps drifting"))
        lost = sorted({loss.text: loss for loss in losses}.values(), key=lambda loss: -loss.harm)
        return Ending(
            harm=lost[0].harm if lost else Harm.NONE,
            saturated=saturated,
            lost={loss.text: loss.fate for loss in lost},
            overrides=tuple(active),
            strain=strain,
            tripped=any(loss.trips for loss in losses),
        )

    def _valves(self, now: Values, off: set[str]) -> tuple[dict[str, str], float]:
        saturated, strain, openings = {}, 0.0, self.scheme.model.openings
        for name, controller in self.auto.items():
            for valve in (target for target in controller.targets if target in openings):
                opening, design = now["valve", valve], openings[valve]
                if len(controller.targets) == 1 and not controller.waits:
                    room = 100 - design if opening > design else design
                    strain = max(strain, abs(opening - design) / max(room, 1))
                if abs(opening - 50) > 50 - _AT_LIMIT and (
                    name in off or abs(opening - design) > 1
                ):
                    saturated[valve] = "shut" if opening < 50 else "wide open"
        return saturated, strain

    def _set_points(
        self, now: Values, off: set[str], active: list[str], saturated: dict[str, str]
    ) -> Iterator[LostVariable]:
        """A variable that an override has taken over, at a set point of its own, is not lost."""
        scheme = self.scheme
        for name, controller in self.auto.items():
            stuck = len(controller.targets) == 1 and controller.targets[0] in saturated
            integrates = math.isfinite(self.closed.tuning.gains[name].ti)
            is_lost = (stuck and not controller.waits) or (name in off and integrates)
            if is_lost and self._backups.get(name, set()).isdisjoint(active):
                yield LostVariable(
                    controller.cv, self._harm_of(controller.cv), "leaves its set point"
                )
        moved = {c.targets[0] for c in self.auto.values() if not c.waits}
        for target in (self.auto[name].targets[0] for name in active):
            if target in scheme.controllers and target not in moved:
                gauge, cv = scheme.targets[target], scheme.controllers[target].cv
                ordered = self.upset.settings.get(target, gauge.design)
                if abs(now["setting", target] - ordered) > _OFF * gauge.span:
                    yield LostVariable(cv, self._harm_of(cv), "gives way")

    def _crossings(self, now: Values) -> Iterator[LostVariable]:
        for text, (low, high, span, harm) in self._limits.items():
            value = now["value", text]
            beyond = (
                max(0 if low is None else low - value, 0 if high is None else value - high) / span
            )
            if beyond > _PAST:
                fate = "leaves its specification" if low == high else "crosses its limit"
                yield LostVariable(text, harm, fate, harm is Harm.LIMIT and beyond > _TRIPS)
        for text in (text for text in self.scheme.setup.gathering if ("value", text) in now):
            if now["value", text] > _GATHERED * self.scheme.gauge_of(text).design:
                yield LostVariable(text, Harm.LIMIT, "builds up")

    def _holdups(self, now: Values) -> Iterator[LostVariable]:
        for name, top in self._tops.items():
            held, is_level = now["holdup", name], name in self._levels
            if held > top:
                yield LostVariable(name, Harm.LIMIT, "overflows" if is_level else "runs away", True)
            elif held < (_STARVED if name in self._unattended else _EMPTY):
                yield LostVariable(name, Harm.LIMIT, "runs dry" if is_level else "collapses", True)
