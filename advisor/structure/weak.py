"""Loops that work only through a weak effect: they fail where only the strong ones are kept."""

from collections.abc import Container
from dataclasses import replace

from advisor.expression.kinds import Kind
from advisor.flowsheet.pump_arounds import pump_around
from advisor.flowsheet.sheet import Flowsheet
from advisor.flowsheet.sizes import DRAW
from advisor.plant.control import Position
from advisor.plant.plant import Stream
from advisor.plant.variables import Variable
from advisor.structure.closed_loop import ClosedLoop
from advisor.structure.faults import Fault, faults_in_auto
from advisor.structure.strong import StrongEffects


def weak_faults(closed: ClosedLoop) -> list[Fault]:
    """The faults of a structure that passes the exact test by a weak effect alone."""
    process, control = closed.process, closed.control
    if process.assembly is None:
        return []
    small, rings = _small_streams(closed), _rings_on_level_control(closed)
    strong = StrongEffects(process, set(small), rings.values())
    if not strong.rows:
        return []
    model, main = strong.model()
    # A small stream may well do a small job, such as purging an inert. Those loops go to manual.
    chains = (control.masters(valve) for valves in small.values() for valve in valves)
    spare = [
        n for chain in chains if not any(main & _held(closed, n) for n in chain) for n in chain
    ]
    faults = faults_in_auto(ClosedLoop(control, model, Position(lost=tuple(spare))))
    found = (
        _circulating(closed, rings, f) or _attributed(closed, strong, small, f) for f in faults
    )
    return list(filter(None, found))


def _rings_on_level_control(closed: ClosedLoop) -> dict[str, list[Stream]]:
    """Each valve by which a level loop moves a pump-around, and that ring."""
    sheet, found = closed.process.sheet, {}
    for name in closed.wiring if sheet.graph.recycles else ():
        variable = closed.plant.variable(closed.plant.loops[name].cv)
        if variable and variable.kind is Kind.LEVEL:
            for valve in closed.control.final_valves(name):
                if (stream := sheet.stream_of(valve)) and (ring := pump_around(sheet, stream)):
                    found[valve] = ring
    return found


def _circulating(closed: ClosedLoop, rings: Container[str], fault: Fault) -> Fault | None:
    """The fault with the pump-arounds that hid it, if a level is lost and they wind up."""
    moved = (valve for name in fault.winding for valve in closed.control.final_valves(name))
    valves = tuple(valve for valve in moved if valve in rings)
    if not valves or not fault.inventories("mass"):
        return None
    return replace(fault, pump_arounds=valves, adrift=())  # its other levels drain by gravity


def _small_streams(closed: ClosedLoop) -> dict[str, list[str]]:
    """Each small stream with its valves. One that a larger takes over from does not count: in a
    split range, under a position controller, or as one of a pair of limit controllers."""
    sheet, control = closed.process.sheet, closed.control
    if not sheet.sizes.at:
        return {}
    backed = {control.watched_valve(name) for name in closed.wiring}
    for name in closed.wiring:
        if len(control.final_valves(name)) > 1 or closed.plant.loops[name].limit:
            backed.update(control.final_valves(name))
    streams = sorted(set().union(*sheet.sizes.at.values()))
    valves = {name: _valves_of(sheet, closed.plant.streams[name]) for name in streams}
    return {name: own for name, own in valves.items() if backed.isdisjoint(own)}


def _valves_of(sheet: Flowsheet, stream: Stream) -> list[str]:
    """Those on the line, or else those beyond the header that it alone feeds."""
    last = sheet.graph.line(stream)[-1]
    if (own := sheet.valves_on(stream)) or not last.target:
        return own
    header = sheet.inventories_in[last.target.unit]
    beyond = (s for item in header if sheet.sizes.is_fed_little(item) for s in item.outlets)
    return [valve for line in beyond for valve in sheet.valves_on(line)]


def _held(closed: ClosedLoop, loop: str) -> set[str]:
    """The inventories that a loop holds."""
    process, variable = closed.process, closed.plant.variable(closed.plant.loops[loop].cv)
    if variable is None or variable.kind not in (Kind.LEVEL, Kind.PRESSURE):
        return set()
    return {item.name for column in process.columns(variable) for item in process.at_one(column)}


def _attributed(
    closed: ClosedLoop, strong: StrongEffects, small: dict[str, list[str]], fault: Fault
) -> Fault | None:
    """The fault with the weak effect that hid it. None if it is no fault of the main flows."""
    plant, sheet = closed.plant, closed.process.sheet

    def variables(loops: tuple[str, ...]) -> list[Variable]:
        return [v for name in loops for v in plant.variables_in(plant.loops[name].cv)]

    held = variables(fault.loops)
    if not fault.balances and {v.kind for v in held} == {Kind.TEMPERATURE, Kind.PRESSURE}:
        return fault if strong.boilers else None
    # Pressure does move a flash's temperature and composition, which the strong effects omit.
    by_equilibrium = any(
        v.kind in (Kind.TEMPERATURE, Kind.FRACTION) for v in variables(fault.winding)
    )
    units = {balance.unit for balance in fault.balances if balance.group == "mass"}
    moved = {valve for name in fault.winding for valve in closed.control.final_valves(name)}
    streams = [name for name, valves in small.items() if not moved.isdisjoint(valves)]
    separators = sorted(units.intersection(strong.separators)) if not streams else []
    solvent = any(unit in units for c in sheet.solvent_circuits for unit, _ in c.nodes)
    if separators and not solvent:
        return None if by_equilibrium else replace(fault, separators=tuple(separators))
    beside = (names for (unit, _), names in sheet.sizes.at.items() if unit in units)
    streams = streams or sorted(small.keys() & set().union(*beside))
    if not units or not (streams or solvent) or _only_way(closed, units, streams):
        return None
    # Where heat or equilibrium can shift the main flows, the scheme is poor but may work.
    sure = solvent or all(balance.group == "mass" for balance in fault.balances)
    sure = sure and DRAW not in map(sheet.sizes.inferred.get, streams)
    return replace(fault, small=tuple(streams), marginal=not sure)


def _only_way(closed: ClosedLoop, units: set[str], streams: list[str]) -> bool:
    """Whether all that enters these units comes by small streams, one of them with a loop.

    They are then small only beside a flow that goes round, and are as large as what leaves.
    """
    sheet = closed.process.sheet
    inlets = (stream for unit in units for stream in closed.plant.inlets(unit))
    live = (stream for stream in inlets if stream.name not in sheet.idle)
    entering = [s for s in live if s.source is None or s.source.unit not in units]
    return any(s.name in streams for s in entering) and all(map(sheet.sizes.is_small, entering))
