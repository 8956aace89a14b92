"""What must be held, in the one order that checks, fixes, designs and recommendations share."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal

from advisor.expression.kinds import RATES, Kind
from advisor.facts.case import Case
from advisor.facts.columns import usual_names
from advisor.facts.component_holds import component_holds
from advisor.facts.ranking import candidate_ranking
from advisor.facts.repair import Edits
from advisor.flowsheet.inventory import Inventory


class Rank(IntEnum):
    """No change may give up something higher on this list for something lower."""

    SAFEGUARD = 0  # an override, or a stated limit
    INVENTORY = 1
    STABILITY = 2  # a reactor's temperature, a column's profile, a component that may build up
    SPECIFICATION = 3
    PURPOSE = 4  # what a unit is there for, such as a heater's outlet temperature
    ECONOMY = 5


@dataclass(frozen=True)
class Requirement:
    """A variable to hold. One that is not ``firm`` is worth a good valve, but no sacrifice."""

    cv: str
    rank: Rank
    firm: bool = True
    valves: tuple[str, ...] | None = None  # only with one of these
    layer: Literal["regulatory", "supervisory"] | None = None  # where it is not the usual one


def requirements(case: Case) -> list[Requirement]:
    """All that the plant needs held, whatever its loops are. A variable may be named twice."""
    found = [*_limits(case), *_inventories(case), *_units(case), *_served(case), *_economy(case)]
    for cv, valves, purges in component_holds(case):
        found.append(Requirement(cv, Rank.PURPOSE if purges else Rank.STABILITY, False, valves))
    return sorted(found, key=lambda requirement: requirement.rank)


def _limits(case: Case) -> Iterator[Requirement]:
    constraints = case.constraints
    for text, stated in constraints.stated.items():
        specifies = stated.equals or text in constraints.purities
        rank = Rank.SPECIFICATION if specifies else Rank.SAFEGUARD
        open_question = stated.active is None and text not in constraints.computed.covered
        # A limit on a flow is for an override. Another is best held, if a valve is to spare.
        is_rate = any(variable.kind in RATES for variable in case.plant.variables_in(text))
        if text in constraints.binding and text != constraints.production:
            yield Requirement(text, rank)
        elif open_question and not is_rate:
            yield Requirement(text, rank, firm=False)


def _inventories(case: Case) -> Iterator[Requirement]:
    for name, system in case.inventories.systems.items():
        if name == system[0].name:
            item = _that_matters(case, system)
            yield Requirement(item.name, Rank.INVENTORY, not item.is_gas and not item.by_gravity)
    for name, integrates in case.inventories.own_states.items():
        yield Requirement(name, Rank.INVENTORY if integrates else Rank.STABILITY)


def _that_matters(case: Case, system: list[Inventory]) -> Inventory:
    """Of pressures that are one: the limited one, a reactor's, a steam header's, or the first."""
    plant, graph = case.plant, case.sheet.graph
    if len(system) == 1:
        return system[0]
    starts = (graph.target[s.name] for item in system for s in item.outlets if s.target)
    fed = {unit for unit, _ in graph.reach(starts, downstream=True)}
    steam = any(plant.equipment(item.unit).boils for item in system)
    return min(
        system,
        key=lambda item: (
            item.name not in case.constraints.stated,
            item.unit not in plant.reactions,
            steam and len(case.sheet.inventories_in[item.unit]) > 1,
            -len(case.sheet.inventories_in[item.unit]),
            item.unit in fed,
        ),
    )


def _units(case: Case) -> Iterator[Requirement]:
    plant, sheet = case.plant, case.sheet
    for unit, kind in plant.kinds.items():
        own, temperature = plant.unit_valves(unit).values(), f"{unit}.temperature"
        if kind.staged:
            # Where the gains to its products are known, their own loops can pin the profile.
            ends = (case.column_end(cv) for cv in case.analysis.gain_table.rows)
            yield Requirement(
                temperature, Rank.STABILITY, all(not e or e.unit != unit for e in ends)
            )
            # Over a vent, the cooling decides how much product leaves with the gas.
            coolers = tuple(v for v in usual_names(sheet, unit, "pressure")[:1] if v in own)
            if "vent" in sheet.features(unit) and coolers and kind.gives_heat:
                yield Requirement(f"{unit}.{kind.gives_heat}", Rank.PURPOSE, valves=coolers)
            continue
        rank = Rank.STABILITY if unit in plant.reactions else Rank.PURPOSE
        if valve := case.duties.back_pressures.get(unit):
            yield Requirement(f"{unit}.pressure", rank, valves=(valve,))
        # A column takes the heat that it needs, so it cannot serve as a cooler's coolant.
        cooled = unit in plant.reactions or not any(map(sheet.is_column, sheet.heats.get(unit, ())))
        if unit in sheet.heats and cooled and not kind.boils and "temperature" in kind.variables:
            yield Requirement(temperature, rank)  # what it heats is its coolant
        taken: set[str] = set()
        for attribute in kind.pairings:
            valves = tuple(v for v in usual_names(sheet, unit, attribute) if v in own)
            measures = kind.variables.get(attribute)
            # What boils has the temperature of its pressure, so its heat is not for that.
            if measures is Kind.TEMPERATURE and not kind.boils and not taken.issuperset(valves):
                taken.update(valves)
                yield Requirement(f"{unit}.{attribute}", rank, valves=valves)
            elif measures is Kind.FRACTION and valves:
                yield Requirement(f"{unit}.{attribute}", Rank.PURPOSE, valves=valves)


def _served(case: Case) -> Iterator[Requirement]:
    """The temperatures that a utility line or a bypass is there to hold."""
    sheet, graph = case.sheet, case.sheet.graph
    for name, valve in case.plant.valves.items():
        if valve.stream and (
            served := case.duties.trains.served_by(case.plant.streams[valve.stream])
        ):
            yield Requirement(f"{served.name}.temperature", Rank.PURPOSE, valves=(name,))
    for node, streams in graph.entering.items():
        lines = [graph.line(stream) for stream in streams]
        if (
            len(lines) != 2
            or lines[0][0].source is None
            or lines[0][0].source != lines[1][0].source
        ):
            continue
        heated = [
            any(sheet.is_heated(s.source.unit) for s in line[1:] if s.source) for line in lines
        ]
        if heated.count(True) == 1 and "temperature" in case.plant.equipment(node[0]).variables:
            bypass, through = sorted(lines, key=lambda line: heated[lines.index(line)])
            valves = tuple(stream.valve for stream in bypass + through if stream.valve)
            if valves:
                yield Requirement(f"{node[0]}.temperature", Rank.PURPOSE, valves=valves)


def _economy(case: Case) -> Iterator[Requirement]:
    """The best set of self-optimizing variables, unless a loop holds a candidate already."""
    ranking = case.constraints.computed.ranking
    if not any(case.controllers(candidate.cv) for candidate in ranking):
        usable = [c for c in ranking if c.loss is not None and case.measurements.has(c.cv)]
        for best in usable[:1]:
            yield from (Requirement(cv, Rank.ECONOMY) for cv in (best.cv, *best.partners))
    if not any(map(case.holders, case.plant.spec.candidates)):
        for error, names in case.once(candidate_ranking)[:1]:
            yield from (Requirement(cv, Rank.ECONOMY) for cv in names if error < float("inf"))
    yield from (Requirement(cv, Rank.PURPOSE) for cv in case.analysis.gain_table.cvs)


def _ranks(case: Case) -> dict[Hashable, Rank]:
    stated = {case.key(text): Rank.SAFEGUARD for text in case.constraints.stated}
    return stated | {case.key(r.cv): r.rank for r in reversed(case.once(requirements))}


def rank_of(case: Case, name: str) -> Rank:
    """How much a loop matters. Only a flow, a ratio or a valve position is held for economy."""
    loop = case.plant.loops[name]
    if loop.limit or name in case.control.overrides:
        return Rank.SAFEGUARD
    kinds = {v.kind for v in case.plant.variables_in(loop.cv) if v.owned_by != "index"}
    rank = case.once(_ranks).get(case.key(loop.cv))
    if kinds <= RATES:
        return rank if rank is not None and name in case.constraint_of else Rank.ECONOMY
    candidates = [*case.plant.spec.candidates, *(c.cv for c in case.constraints.computed.ranking)]
    if rank is not None:
        return rank
    if name in (other for cv in candidates for other in case.controllers(cv)):
        return Rank.ECONOMY
    return Rank.SPECIFICATION if Kind.FRACTION in kinds else Rank.PURPOSE


def redundant_loops(case: Case) -> set[str]:
    """The loops that can go with nothing lost, since another loop or a circuit does their job."""
    found: set[str] = set()
    for fault in (*case.consistency.in_auto, *case.consistency.marginal):
        keys = {case.key(case.plant.loops[name].cv) for name in fault.loops}
        kinds = {
            v.kind for n in fault.loops for v in case.plant.variables_in(case.plant.loops[n].cv)
        }
        if len(fault.loops) > 1 and len(keys) == 1:
            found.update(fault.loops)
        elif (
            not fault.balances
            and not fault.shared_mv
            and kinds == {Kind.TEMPERATURE, Kind.PRESSURE}
        ):
            found.update(name for name in fault.loops if name not in case.inventory_of)
        levels = [name for name in fault.loops if name in case.inventory_of]
        found.update(n for n in levels if case.inventory_of[n].name in case.inventories.circuits)
    return found


def losses(before: Case, after: Case) -> dict[str, Rank]:
    """The loops of ``before`` whose job nothing does in ``after``, and what each is worth."""

    def job(case: Case, name: str) -> Hashable:
        loop = case.plant.loops[name]
        waits = name in case.control.overrides
        # A lone override is there for the limit that the file states, whichever side it names.
        stated = len(case.controllers(loop.cv)) == 1 and case.control.limited_side(loop.cv)
        return before.key(loop.cv), waits and (stated or case.control.guarded_side(name))

    done = {job(after, name) for name in after.plant.loops}
    gone = [name for name in before.plant.loops if job(before, name) not in done]
    spare = before.once(redundant_loops) if gone else set()
    return {name: rank_of(before, name) for name in gone if name not in spare}


def is_harmless(case: Case, edits: Edits) -> bool:
    """Whether these edits leave the structure as sound and lose nothing but economy."""
    after = case.trial(edits)
    if after is None or case.is_worse(after):
        return False
    return all(rank is Rank.ECONOMY for rank in losses(case, after).values())
