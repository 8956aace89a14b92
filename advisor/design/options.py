"""Every decision about a plant's structure, with the ways in which each could be settled."""

from collections.abc import Hashable, Iterator
from dataclasses import replace

from advisor.design.assignment import Option, Use
from advisor.design.brief import Brief, Scope, wanted_variables
from advisor.design.handles import Handles
from advisor.design.inventory_valves import floating
from advisor.design.preferences import Drawbacks
from advisor.design.spare_valves import spare_uses
from advisor.design.tpm_places import Place, power_set_by
from advisor.expression.kinds import RATES
from advisor.facts.case import Case
from advisor.facts.requirements import Rank, Requirement, rank_of, redundant_loops
from advisor.facts.trains import Train

# What leaving a variable unheld costs, if it is firm and if it is not. A limit stands above the
# inventories, but an override can guard it, and nothing can stand in for an inventory loop.
UNHELD = {
    Rank.SAFEGUARD: (100, 16),
    Rank.INVENTORY: (1000, 150),
    Rank.STABILITY: (120, 6),
    Rank.SPECIFICATION: (100, 16),
    Rank.PURPOSE: (12, 12),
    Rank.ECONOMY: (10, 10),
}
_NO_TPM, _HARM = 200, 5000


class Decisions:
    """``options`` has them all, in an order that depends on names alone."""

    def __init__(self, case: Case, brief: Brief) -> None:
        self.case, self.plant, self.scope = case, case.plant, brief.scope
        self.movable = _movable(case) if brief.scope.rewires else set()
        self.valves = _open_valves(case, self.movable)
        self._handles = Handles(case, brief, self.valves)
        acting = [name for name in self.plant.loops if name in case.acting or name in self.movable]
        holding = (name for name in acting if not self.plant.loops[name].follows)
        self._loop_on = {case.key(self.plant.loops[name].cv): name for name in holding}
        self._flow_loop_on = {case.valve(n): n for n in case.acting if _is_flow_loop(case, n)}
        self._wanted = wanted_variables(case, brief.scope, self._loop_on)
        self._binding = {case.key(text) for text in case.constraints.binding}
        self._stated = {case.key(text) for text in case.constraints.stated}
        self._train_at = {p.valve: train for train, found in brief.places.items() for p in found}
        self.options = [
            *(option for name in self.plant.loops for option in self._of_loop(name)),
            *(option for key in self._wanted for option in self._of_variable(key)),
            *(option for entry in brief.places.items() for option in self._of_tpm(*entry)),
            *(option for name in self.valves for option in self._of_spare(name)),
        ]

    def _pairings(
        self, decision: Hashable, wanted: Requirement, loop: str = ""
    ) -> Iterator[Option]:
        """The options that hold a variable with a valve, or with the set point of another loop."""
        for valve, drawbacks, slave in self._handles.of(wanted):
            option = Option(
                decision, Use.HOLD, wanted.cv, drawbacks=drawbacks, loop=loop, layer=wanted.layer
            )
            if slave:
                if found := self._set_point_of(slave, loop):
                    yield replace(option, slave=found)
                continue
            option = replace(option, penalty=self._handles.site_cost(wanted, valve))
            if valve in self.valves:
                yield replace(option, valve=valve, shares=self._line(valve))
            for flow_loop, price in self._flows_to_take(wanted, valve, loop):
                yield replace(option, slave=flow_loop, drawbacks={**drawbacks, **price})

    def _set_point_of(self, cv: str, master: str) -> Hashable:
        """The decision whose loop could be a slave. A binding limit has fixed its set point."""
        key = self.case.key(cv)
        if key in self._binding:
            return None
        if name := self._loop_on.get(key):
            return ("loop", name) if self._may_cascade(master, name) else None
        return ("variable", key) if key in self._wanted else None

    def _may_cascade(self, master: str, slave: str) -> bool:
        control = self.case.control
        is_free = self.movable.issuperset(control.above.get(slave, ()))
        return is_free and slave != master and slave not in control.masters(master)

    def _flows_to_take(
        self, wanted: Requirement, valve: str, master: str
    ) -> Iterator[tuple[Hashable, Drawbacks]]:
        """The loop on this valve's flow, where the variable matters enough to take it over."""
        case, name = self.case, self._flow_loop_on.get(valve)
        needed = wanted.rank is Rank.INVENTORY or (wanted.firm and wanted.rank < Rank.PURPOSE)
        if name and name not in case.constraint_of and self._may_cascade(master, name):
            sets_rate = case.sets_rate(name)
            if self.scope.rewires or (needed and not sets_rate):
                yield ("loop", name), {"keep-each-pairing": 0.5, "keep-the-tpm": sets_rate}
        # A plant that is to run flat out may let a limit set its rate.
        limits = (
            needed and wanted.rank is not Rank.INVENTORY and case.key(wanted.cv) in self._binding
        )
        if limits and case.constraints.wants_capacity and valve in self._train_at:
            yield ("tpm", self._train_at[valve]), {"keep-the-tpm": 4}

    def _line(self, name: str) -> tuple[Hashable, ...]:
        """Of the valves in one line, only one can set its flow."""
        stream = self.case.sheet.stream_of(name)
        if stream is None or (self.plant.valves[name].unit and name in self.case.duties.standby):
            return ()
        return (("line", self.case.sheet.graph.line(stream)[0].name),)

    def _of_variable(self, key: Hashable) -> Iterator[Option]:
        decision, parts = ("variable", key), self._wanted[key]
        cv, item = parts[0].cv, self.case.inventory_at(parts[0].cv)
        adding = {"keep-each-loop": self.scope.rewires}
        optional = item is None and not any(wanted.firm for wanted in parts)
        found: dict[Hashable, Option] = {}
        for option in (option for wanted in parts for option in self._pairings(decision, wanted)):
            against = {**option.drawbacks, **adding}
            option = replace(option, cv=cv, drawbacks=against, optional=optional)
            found.setdefault((option.valve, option.slave), option)
        yield from found.values()
        if self.scope.rewires:  # only a fault calls for a new loop
            yield Option(decision, Use.GIVE_UP, cv)
            return
        if item and (drawbacks := floating(self.case, item)):
            circuit = self.case.inventories.circuits[item.name]
            chosen = any(map(self.case.regulators, circuit)) and not self.case.faults
            shares = (("floats", circuit[0]),)
            yield Option(
                decision, Use.GIVE_UP, cv, drawbacks={} if chosen else drawbacks, shares=shares
            )
        # Of two pressures with one valve between them, a column's matters more.
        in_column = item is not None and item.unit in self.case.duties.columns
        penalty = max(UNHELD[wanted.rank][not wanted.firm] for wanted in parts)
        yield Option(decision, Use.GIVE_UP, cv, penalty=penalty + in_column)

    def _of_loop(self, name: str) -> Iterator[Option]:
        case, loop, decision = self.case, self.plant.loops[name], ("loop", name)
        keep = Option(decision, Use.KEEP, loop.cv, loop=name)
        if name not in self.movable:
            yield keep
            return
        mv, rank = loop.mv[0], rank_of(case, name)
        slave = ("loop", mv) if mv in self.movable and self._may_cascade(name, mv) else None
        keep = replace(keep, valve=mv if mv in self.valves else "", slave=slave)
        pairings = list(self._pairings(decision, Requirement(loop.cv, rank), name))
        redundant = rank is not Rank.ECONOMY and name in case.once(redundant_loops)
        if redundant:  # of two loops that do one job, the better one stays
            same = (option.drawbacks for option in pairings if option.valve == mv)
            keep = replace(keep, drawbacks=next(same, {}))
        yield keep
        for option in pairings:
            poor = any(option.drawbacks.get(key) for key in ("large-stream", "direct-effect"))
            if not poor and option.valve != mv and option.slave != ("loop", mv):
                changes = option.drawbacks.get("keep-each-pairing", 0) + 1
                yield replace(option, drawbacks={**option.drawbacks, "keep-each-pairing": changes})
        yield from self._removals(name, rank, redundant)

    def _removals(self, name: str, rank: Rank, redundant: bool) -> Iterator[Option]:
        """A loop may go if it only serves economy, or if another does its job."""
        case, loop = self.case, self.plant.loops[name]
        remove = Option(("loop", name), Use.GIVE_UP, loop.cv, loop=name)
        if redundant:
            item = case.inventory_of.get(name)
            floats = floating(case, item) if item else None
            one_of: Hashable = ("same", case.key(loop.cv))
            if item and floats:
                one_of = ("floats", case.inventories.circuits[item.name][0])
            yield replace(
                remove, drawbacks={"keep-each-loop": 4, **(floats or {})}, shares=(one_of,)
            )
        above = case.control.above
        orphans = not self.movable.issuperset(above.get(name, ()))
        orphans = orphans or (
            loop.mv[0] in self.plant.spec.selectors and above[loop.mv[0]] == [name]
        )
        drawbacks = {"keep-each-loop": 1.5, "keep-the-tpm": case.sets_rate(name)}
        harm = 0 if rank is Rank.ECONOMY and not orphans else _HARM
        yield replace(remove, drawbacks=drawbacks, penalty=harm)

    def _of_tpm(self, train: Train, places: list[Place]) -> Iterator[Option]:
        sheet = self.case.sheet
        for name, drawbacks, _, penalty in places:
            stream = self.case.duties.metered_for(name)
            flow = f"{stream.name}.flow" if stream else sheet.flow_of(name)
            cv = power_set_by(self.case, name) or flow
            if name in self.valves:
                yield Option(
                    ("tpm", train),
                    Use.SET_RATE,
                    cv,
                    name,
                    None,
                    drawbacks,
                    penalty,
                    self._line(name),
                )
        yield Option(("tpm", train), Use.GIVE_UP, penalty=_NO_TPM)

    def _of_spare(self, name: str) -> Iterator[Option]:
        usable = (
            s for s in spare_uses(self.case, name) if s.use is Use.NONE or self._suits(s.use, s.cv)
        )
        for place, (use, cv, limit, why) in enumerate(usable):
            shares: tuple[Hashable, ...] = ()
            if use in (Use.FLOW, Use.LOCAL):
                shares = self._line(name) if use is Use.FLOW else (("same", self.case.key(cv)),)
            drawbacks = {"follow-the-rate": place}
            yield Option(("valve", name), use, cv, name, None, drawbacks, 0, shares, "", limit, why)

    def _suits(self, use: Use, cv: str) -> bool:
        """Whether a spare valve may be given this job."""
        case, key = self.case, self.case.key(cv)
        if not case.measurements.has(cv):
            return False
        if use is Use.GUARD:
            return self.scope is Scope.COMPLETE or (
                self.scope is Scope.ESSENTIALS and key in self._stated
            )
        if self.scope is not Scope.COMPLETE or key in self._loop_on:
            return False
        return use is Use.FLOW or not (key in self._wanted or case.gains.is_constant(cv))


def _movable(case: Case) -> set[str]:
    """Overrides, split ranges and the loops of an index scheme stay as they are."""
    control = case.control
    fixed = {name for followers in control.followers.values() for name in followers}
    fixed.update(control.overrides)
    return {
        name
        for name, loop in case.plant.loops.items()
        if len(loop.mv) == 1 and not loop.limit and name not in fixed
        if loop.mv[0] not in case.plant.spec.indices
    }


def _open_valves(case: Case, movable: set[str]) -> dict[str, None]:
    """The valves that are free, or that only movable loops use."""
    above = case.control.above
    used = (v for v in case.plant.valves if above.get(v) and movable.issuperset(above[v]))
    return case.free_valves | dict.fromkeys(used)


def _is_flow_loop(case: Case, name: str) -> bool:
    """Whether a loop holds a flow or a ratio of flows, straight on its valve."""
    loop = case.plant.loops[name]
    rates = all(variable.kind in RATES for variable in case.plant.variables_in(loop.cv))
    follows = loop.follows and not loop.ratio_to
    return (
        rates
        and not follows
        and not case.control.slaves(name)
        and not case.control.watched_valve(name)
    )
