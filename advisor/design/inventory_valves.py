"""The valves that could hold a level or a pressure, and what speaks against each."""

import math
from collections.abc import Iterator

from advisor.design.effects import reacts
from advisor.design.preferences import Drawbacks
from advisor.expression.kinds import Kind
from advisor.facts.case import Case
from advisor.facts.sides import RADIATING_WAY, Side
from advisor.flowsheet.inventory import Inventory
from advisor.flowsheet.routes import Access, Way, far_side
from advisor.flowsheet.sizes import SMALL_SHARE
from advisor.plant.design_values import fraction_of
from advisor.plant.plant import Stream


def inventory_valves(
    case: Case, item: Inventory, side: Side | None
) -> Iterator[tuple[str, Drawbacks]]:
    """Each valve that fills or drains it directly. ``side`` is where it lies from the TPM."""
    wanted = RADIATING_WAY[side or "downstream"] if item.outlets else Way.IN
    local = case.inventories.local_valves(item)
    lines = {name: line for name, access in local.items() if (line := _line_of(case, access))}
    blends = case.duties.blends
    if blend := blends.get(item.name):
        against_the_flow = wanted is not Way.IN and not case.sheet.brings_solvent(blend.fresh)
        yield blend.fresh_valve, {"pair-close": 1, "radiation": against_the_flow}
    for name, access in local.items():
        member = case.sheet.inventories.get(access.variable, item)
        enters = name in lines and access.way is Way.IN
        separates = enters and (
            name in case.duties.column_of or lines[name].name not in case.sheet.graph.gas
        )
        if item.is_gas and separates and member.unit in case.duties.columns:
            continue  # a column's liquid feed, reflux and reboiler serve the separation
        if name not in lines or name in case.duties.column_of:
            yield name, _by_heat(case, member, access)
        elif access.way is Way.IN and name not in blends and _makes_up(case, member, lines[name]):
            yield name, {}
        elif not _comes_back(case, member, access):
            rivals = [lines[other] for other in lines if local[other].way is access.way]
            against = _by_flow(case, member, access, lines[name], rivals)
            against["level-on-a-flow"] = not item.is_gas and _moves_heat(case, name)
            yield name, against | {"radiation": access.way is not wanted}
    if not item.is_gas:
        for name, drawbacks in _through_overflows(case, item):
            if name not in local:
                yield name, {**drawbacks, "radiation": wanted is not Way.IN}
    if not item.outlets and not item.is_gas and item.unit in case.plant.reactions:
        # A product that leaves as vapour is carried off faster the less of it comes back.
        for name, route in case.gains.routes(item.name).items():
            unit = case.plant.valves[name].unit
            if unit and unit != item.unit and case.plant.equipment(unit).exchanges_heat:
                yield name, {"level-on-a-flow": 1, "pair-close": round(route.lags)}


def _through_overflows(case: Case, item: Inventory) -> Iterator[tuple[str, Drawbacks]]:
    """The feeds of the basins that run freely into this one, and so pass on all that they get."""
    queue = [(item, 0)]
    for basin, steps in queue:
        for inlet in case.plant.inlets(basin.unit):
            first = case.sheet.graph.line(inlet)[0]
            if first.source is None or not first.by_gravity or case.sheet.valves_on(first):
                continue
            for above in case.sheet.inventories_in[first.source.unit]:
                if first in above.outlets and all(above is not seen for seen, _ in queue):
                    queue.append((above, steps + 1))
    for basin, steps in queue[1:]:
        feeds = [a for a in case.inventories.local_valves(basin).values() if a.way is Way.IN]
        lines = {access.valve: line for access in feeds if (line := _line_of(case, access))}
        for access in (access for access in feeds if access.valve in lines):
            against = _by_flow(case, basin, access, lines[access.valve], list(lines.values()))
            yield access.valve, against | {"pair-close": steps}


def _moves_heat(case: Case, name: str) -> bool:
    valve = case.plant.valves[name]
    if valve.unit is None or valve.role is None:
        return False
    return case.plant.equipment(valve.unit).valves[valve.role] is Kind.DUTY


def _comes_back(case: Case, item: Inventory, access: Access) -> bool:
    """Whether all that a valve draws off returns to the same unit, as a quench does."""
    own = {each.name for each in case.sheet.inventories_in[item.unit]}
    return access.way is Way.OUT and far_side(case.sheet, item, access) <= own


def _line_of(case: Case, access: Access) -> Stream | None:
    valve = case.plant.valves[access.valve]
    if valve.stream:
        return case.plant.streams[valve.stream]
    return None if access.way is Way.OWN else case.plant.outlets(valve.unit or "")[0]


def _by_heat(case: Case, item: Inventory, access: Access) -> Drawbacks:
    """A valve that moves heat or reflux, and so only shifts what is inside the unit."""
    if not item.is_gas:
        # Beside a small draw, reflux or boilup is the flow that the level really rests on.
        column = case.duties.columns.get(item.unit)
        draws = {valve for outlet in item.outlets for valve in case.sheet.valves_on(outlet)}
        only_small = bool(column and draws and draws <= column.small_draws)
        return {"level-on-a-flow": 0.5 if only_small else 1, "usual-valve": access.rank}
    if access.way is Way.OWN and not access.rank:
        return {"vent-what-does-not-condense": _vents_its_product(case, item)}
    # Heat that raises vapour in a column would do so at the cost of the separation.
    upsets = access.valve in case.duties.column_of
    return {"pressure-on-a-flow": 1, "level-on-a-flow": upsets}


def _vents_its_product(case: Case, item: Inventory) -> bool:
    """Whether a condenser's vent carries gas that never condenses, in more than traces."""
    sheet, contents = case.sheet, case.sheet.components.in_stream
    vents = [stream for stream in item.outlets if stream.valve not in case.duties.standby]
    drawn = [s for s in case.plant.outlets(item.unit) if s.name not in sheet.graph.gas | sheet.idle]
    condensed = set().union(*(contents[stream.name] for stream in drawn))
    traces = all(map(sheet.sizes.is_small, vents)) and len(drawn) > 1
    return any(contents[s.name] - condensed for s in vents) or (bool(vents) and not traces)


def _makes_up(case: Case, item: Inventory, stream: Stream) -> bool:
    """Whether this line tops up a solvent, a coolant or a gas that circulates here."""
    sheet, graph = case.sheet, case.sheet.graph
    first, node = graph.line(stream)[0], (item.unit, "main")
    if item.is_gas:
        # A gas loop is topped up with the reactant gas that is not its main feed.
        loop = any(node in group for group in sheet.reactive_recycles)
        fresh = first.source is None and first.name in graph.gas and not sheet.sizes.is_minor(first)
        return loop and fresh and not case.duties.trains.is_main_feed(first)
    if first.source or not any(graph.circulates(s.name) for s in item.outlets):
        return False
    group = graph.recycles[graph.recycle_of[node]]
    entering = [s for each in group for s in graph.entering[each] if not graph.circulates(s.name)]
    if sheet.brings_solvent(stream):
        return True
    if all(map(sheet.sizes.is_small, entering)):
        return True
    # So does a feed of just what the inventory sends back round, if no reaction uses that.
    contents = sheet.components.in_stream
    reacts = any(unit in case.plant.reactions for unit, _ in group)
    same = all(contents[first.name] == contents[outlet.name] for outlet in item.outlets)
    return same and not reacts and contents[first.name] < sheet.components.in_node[node]


def _by_flow(
    case: Case, item: Inventory, access: Access, stream: Stream, rivals: list[Stream]
) -> dict[str, float]:
    sheet, node, line = case.sheet, (item.unit, "main"), case.sheet.graph.line(stream)
    column = case.duties.columns.get(item.unit) or case.duties.drums.get(item.unit)
    small = any(part.name in sheet.sizes.at.get(node, ()) for part in line)
    small = small or (sheet.sizes.is_small(stream) and (access.branch or access.way is Way.IN))
    if access.way is Way.OUT and sheet.sizes.gathers_little(item):
        small = False
    small = small or (access.way is Way.IN and len(rivals) > 1 and _is_dose(case, line[0]))
    against: dict[str, float] = {
        "large-stream": small or bool(column and access.valve in column.small_draws),
        "usual-valve": _is_second_on_line(case, access.valve, line),
    }
    if len(rivals) > 1:
        against["main-stream"] = _as_side_stream(case, item, access, stream, rivals)
    if access.way is Way.IN:
        against["same-phase"] = mismatch = _mismatch(case, item, stream)
        against["direct-effect"] = mismatch > 1.5
        gas = sheet.graph.gas
        if not item.is_gas and stream.name in gas and any(s.name not in gas for s in rivals):
            against["same-phase"] = max(mismatch, 0.6)
    elif not item.is_gas and sheet.graph.circulates(stream.name):
        # Most of a dilution or a pump-around comes straight back, and so moves the level little.
        against["direct-effect"] = 0.5 * (item.name in far_side(sheet, item, access))
        inlets = case.plant.inlets(item.unit)
        topped = any(_makes_up(case, item, s) for s in inlets if sheet.valves_on(s))
        blend = case.duties.blends.get(item.name)
        topped = topped or bool(blend and case.sheet.brings_solvent(blend.fresh))
        against["solvent-sets-the-separation"] = topped
    against["not-through-a-reactor"] = access.reacts and access.way is Way.IN and not item.is_gas
    return against


def _is_dose(case: Case, feed: Stream) -> bool:
    """Whether a feed carries only what a specification keeps to a few per cent."""
    carried = case.sheet.components.in_stream[feed.name]
    if feed.source or feed.spec.flow or reacts(case, feed):
        return False
    dilute = {
        variable.component
        for text, limit in case.constraints.stated.items()
        if limit.equals and (variable := case.plant.variable(text)) and variable.component
        if fraction_of(limit.equals) <= SMALL_SHARE
    }
    return carried <= dilute


def _is_second_on_line(case: Case, name: str, line: list[Stream]) -> bool:
    """In one line a control valve sets the flow, or else a machine. The rest set pressures."""
    valve = case.plant.valves[name]
    if valve.unit is None:
        return False
    drives = case.plant.equipment(valve.unit).driver
    return any(s.valve for s in line) or (not drives and len(case.sheet.valves_on(line[0])) > 1)


def _as_side_stream(
    case: Case, item: Inventory, access: Access, stream: Stream, rivals: list[Stream]
) -> float:
    sheet, line = case.sheet, case.sheet.graph.line(stream)
    if (share := sheet.sizes.share(stream, rivals)) is not None:
        return round(-4 * math.log10(max(share, 1e-3)), 1)
    if access.way is Way.IN:
        return 2 * (not case.duties.trains.is_main_inlet(stream))
    if line[-1].spec.product or line[-1].target is None:
        return {"valuable": 0, None: 0.5}.get(line[-1].spec.product, 2)
    # A branch that goes back, or into another line, is a spray, a quench or a recycle.
    joins = not sheet.inventories_in[line[-1].target.unit]
    return 0.2 + joins + any(part.name in sheet.graph.returns for part in line)


def _mismatch(case: Case, item: Inventory, stream: Stream) -> float:
    """How little of an inflow ends up in this inventory, from 0 to about 1. It is 2 for none."""
    sheet, contents = case.sheet, case.sheet.components.in_stream
    other_phase = (stream.name in sheet.graph.gas) != item.is_gas
    if len(sheet.inventories_in[item.unit]) == 1:
        return other_phase
    own = {name for outlet in item.outlets for name in contents[outlet.name]}
    if not own:  # it leaves as vapour, and is made of what condenses later
        own = {c for name, found in contents.items() if name not in sheet.graph.gas for c in found}
    carried = contents[stream.name]
    if carried.isdisjoint(own):
        return 2
    return round(
        other_phase * (1 if item.is_gas else 0.2) + 0.4 * len(carried - own) / len(carried), 2
    )


def floating(case: Case, item: Inventory) -> Drawbacks | None:
    """What speaks against leaving this inventory to float, if it is one that may."""
    members = [case.sheet.inventories[n] for n in case.inventories.circuits.get(item.name, ())]
    if not members or (item.is_gas and not all(member.is_gas for member in members)):
        return None
    graph = case.sheet.graph
    washes = any(
        s.name in graph.gas and not graph.circulates(s.name) for s in case.plant.inlets(item.unit)
    )
    return {"float-in-the-surge-drum": 1 + bool(case.sheet.components.phases(item.unit)) + washes}
