"""What the exact check finds in a draft, as conditions that the next one must not repeat."""

from collections.abc import Hashable, Iterable, Iterator

from advisor.design.assignment import SPARE, Option, Use, Veto
from advisor.design.building import DraftDesign
from advisor.facts.throughput import holds_a_rate, rate_handles
from advisor.flowsheet.drill import Trap
from advisor.structure.faults import Fault

# A plant with no steady state is worse than any poor pairing, and than losing any variable but a
# level. One that fails with a loop in manual is worse than losing what is only wanted.
NO_STEADY_STATE, FRAGILE, SLIGHT = 500.0, 40.0, 2.0
_MOST = 400

Condition = frozenset[tuple[Option, int]]


class Vetoes:
    """Whether there is a steady state depends on what is held and what is fixed, and not on the
    pairing. So one veto rules out every pairing of the same variables."""

    def __init__(self, options: Iterable[Option], repairs: bool) -> None:
        self._repairs = repairs
        self._of: dict[Hashable, list[Option]] = {}
        self._masters: dict[Hashable, list[Option]] = {}
        self._idle: dict[str, list[Option]] = {}
        for option in options:
            self._of.setdefault(option.decision, []).append(option)
            self._masters.setdefault(option.slave, []).append(option)
            if option.use in SPARE or option.use is Use.SET_RATE:
                self._idle.setdefault(option.valve, []).append(option)

    def against(self, draft: DraftDesign) -> list[Veto]:
        """One or two for each fault."""
        found = (
            Veto(frozenset(filter(None, parts)), penalty) for parts, penalty in self._faults(draft)
        )
        return list(dict.fromkeys(found))[:_MOST]

    def _faults(self, draft: DraftDesign) -> Iterator[tuple[list[Condition], float]]:
        case, consistency = draft.case, draft.case.consistency
        for fault in (*consistency.in_auto, *consistency.marginal):
            penalty = FRAGILE if fault.marginal else NO_STEADY_STATE
            if fault.shared_mv or fault.dose:
                yield self._paired(draft, fault.loops), penalty
                continue
            # What is optional gives way first, so that the rest is never bent to suit it.
            extras = [name for name in fault.loops if draft.option_of[name].optional]
            if extras and not any(draft.option_of[name].use in SPARE for name in fault.loops):
                yield [self._holding(draft, name, True) for name in extras], penalty
                continue
            # A fixed opening in place of a fixed flow seldom cures a balance, so that comes second.
            yield self._held(draft, fault, any(b.state for b in fault.balances)), penalty / 2
            yield self._held(draft, fault, False), penalty / 2 + 1
        for trap in case.traps:
            yield from self._overfed(draft, trap)
        if consistency.in_auto:
            return
        for loops_in_ring in consistency.unstable:
            yield self._paired(draft, loops_in_ring), NO_STEADY_STATE
        for fault in (fault for fault in case.faults if fault.severe):
            yield self._paired(draft, (*fault.loops, *fault.manual[:8])), FRAGILE
        # Where no TPM shows which way the inventory loops should act, this does.
        if self._repairs or not case.plant.types:
            for fault in (fault for fault in case.faults if fault.by_drift):
                yield self._paired(draft, (*fault.loops, *fault.manual[:8])), SLIGHT
        for name, faults in consistency.failing_positions.items():
            loops = [name.rpartition(" on ")[0] or name, *faults[0].loops]
            yield self._paired(draft, loops), FRAGILE
        for item in case.interactions:
            if item.severity == "warning":
                yield self._paired(draft, item.loops), FRAGILE
        rates = [option for option in draft.chosen if option.use is Use.SET_RATE]
        handles = rate_handles(case.closed) if rates else []
        for option in rates:
            if not any(name in handles for name in (option.valve, *case.cascade_on(option.valve))):
                rivals = (name for name in handles if name in draft.option_of)
                fixed = [
                    self._holding(draft, n, True) for n in rivals if holds_a_rate(case.plant, n)
                ]
                yield [frozenset({(option, 1)}), *fixed], FRAGILE

    def _overfed(self, draft: DraftDesign, trap: Trap) -> Iterator[tuple[list[Condition], float]]:
        """A make-up must follow an inventory. Any other trap is beyond what loops can cure."""
        case = draft.case
        for feed in (name for name in trap.origins if name in case.sheet.components.make_ups):
            valves = case.sheet.valves_on(case.plant.streams[feed])
            loops = [name for valve in valves for name in case.cascade_on(valve)]
            idle = [self._fixed(valve, SPARE) for valve in valves if valve in self._idle]
            yield [self._holding(draft, name, True) for name in loops] or idle, NO_STEADY_STATE

    def _paired(self, draft: DraftDesign, loops: Iterable[str]) -> list[Condition]:
        return [frozenset({(draft.option_of[n], 1)}) for n in loops if n in draft.option_of]

    def _held(self, draft: DraftDesign, fault: Fault, any_way: bool) -> list[Condition]:
        """That the fault's loops hold their variables, and that its idle valves stay idle."""
        case = draft.case
        streams = (case.plant.streams[name] for name in (*fault.shut, *fault.small))
        lines = [valve for stream in streams for valve in case.sheet.valves_on(stream)]
        waiting = {option.valve for option in draft.chosen if option.use in SPARE}
        uses = SPARE if any_way else (Use.NONE, Use.GUARD)
        parts = [self._fixed(valve, uses) for valve in fault.fixed if valve in self._idle]
        parts += [self._fixed(valve, SPARE) for valve in lines if valve in waiting]
        return parts + [self._holding(draft, name, any_way) for name in fault.loops]

    def _fixed(self, valve: str, uses: Iterable[Use]) -> Condition:
        wanted = {*uses, Use.SET_RATE} if Use.FLOW in uses or Use.NONE in uses else set(uses)
        return frozenset((option, 1) for option in self._idle[valve] if option.use in wanted)

    def _holding(self, draft: DraftDesign, name: str, any_way: bool) -> Condition:
        option = draft.option_of[name]
        if option.use in (Use.FLOW, Use.SET_RATE):
            held = self._fixed(option.valve, SPARE if any_way else (Use.FLOW,))
        elif option.use in SPARE:
            held = self._fixed(option.valve, SPARE) if any_way else frozenset({(option, 1)})
        else:
            held = frozenset((o, 1) for o in self._of[option.decision] if o.use is not Use.GIVE_UP)
        if name in draft.case.master_of or option.use in SPARE:
            return held
        # Under a master, its set point would no longer be fixed.
        return held | {(master, -1) for master in self._masters.get(option.decision, ())}
