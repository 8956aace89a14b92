"""Routes through the flowsheet: which valves lie next to a holdup, and how far things are."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum

from advisor.flowsheet.graph import Node
from advisor.flowsheet.inventory import Inventory
from advisor.flowsheet.sheet import Flowsheet
from advisor.plant.plant import End, Stream
from advisor.plant.variables import Variable

OUTSIDE = ""


class Way(StrEnum):
    """Where a valve stands, as seen from a unit."""

    IN = "in"
    OUT = "out"
    OWN = "own"  # one of the unit's own, such as its cooling


@dataclass(frozen=True)
class Access:
    """A valve that acts on a variable's own unit, with no holdup in between."""

    valve: str
    way: Way
    rank: int  # its place among the usual pairings of the equipment type
    variable: str  # what it acts on
    branch: bool = False  # it carries only a part of the flow
    reacts: bool = False  # a reactor with no inventory lies in between


def walk_from(
    sheet: Flowsheet, start: Stream, downstream: bool
) -> Iterator[tuple[Stream, Node | None, bool, bool]]:
    """Each stream up to the next inventories, the node beyond it, and whether the way has forked
    and has passed a reactor."""
    graph = sheet.graph
    ends, onward = (graph.target, graph.leaving) if downstream else (graph.source, graph.entering)
    queue, seen = [(start, False, False)], {start.name}
    for stream, forked, reacts in queue:
        node = ends.get(stream.name)
        yield stream, node, forked, reacts
        if node is not None and not sheet.inventories_in[node[0]]:
            fresh = [other for other in onward[node] if other.name not in seen]
            seen.update(other.name for other in fresh)
            passed = forked or len(onward[node]) > 1, reacts or node[0] in sheet.plant.reactions
            queue += [(other, *passed) for other in fresh]


def usual_valves(sheet: Flowsheet, unit: str, attribute: str) -> list[Access]:
    """The valves that the equipment type names for one of its variables."""
    plant, kind = sheet.plant, sheet.plant.equipment(unit)
    usual, variable = kind.pairings.get(attribute), f"{unit}.{attribute}"
    if usual is None and variable in sheet.inventories:
        usual = (*kind.outlets, *kind.inlets)
    found: dict[str, Access] = {}
    for rank, name in enumerate(usual or ()):
        if valve := plant.unit_valves(unit).get(name):
            found.setdefault(valve, Access(valve, Way.OWN, rank, variable))
        out = name in kind.outlets
        for stream_name in plant.ports[unit].get(name, ()):
            for stream, node, forked, reacts in walk_from(sheet, plant.streams[stream_name], out):
                valves = [stream.valve] if stream.valve and not stream.spec.imposed else []
                if node is not None and not sheet.inventories_in[node[0]]:
                    valves += sheet.flow_actuators(node[0])
                for valve in valves:
                    found.setdefault(
                        valve,
                        Access(valve, Way.OUT if out else Way.IN, rank, variable, forked, reacts),
                    )
    return list(found.values())


def valve_sites(
    sheet: Flowsheet, lines: Iterable[str], inventory: Inventory | None = None, way: Way = Way.OUT
) -> list[Stream]:
    """Where a new valve would go in each of these lines: after its pumps, so as to starve none.

    With an inventory, only the lines that drain it count, or those that fill it, or else all.
    """
    plant = sheet.plant
    streams = [plant.streams[name] for name in lines]
    if inventory:
        ends = {Way.OUT: inventory.outlets, Way.IN: plant.inlets(inventory.unit)}
        for side in sorted(ends, key=lambda side: side is not way):
            own = {s.name for end in ends[side] for s, *_ in walk_from(sheet, end, side is Way.OUT)}
            if found := [stream for stream in streams if stream.name in own]:
                streams = found
                break
    sites = (_after_the_pumps(sheet, stream) for stream in streams)
    return list({site.name: site for site in sites}.values())


def _after_the_pumps(sheet: Flowsheet, stream: Stream) -> Stream:
    onward = () if stream.name in sheet.graph.gas else sheet.line_through(stream, True)
    pumped = [s for s in onward if s.source and sheet.plant.equipment(s.source.unit).driver]
    return pumped[-1] if pumped else stream


def is_throttled(sheet: Flowsheet, start: Stream) -> bool:
    """Whether a valve or an outside demand stands between this stream and the next inventory."""
    return any(stream.valve or stream.spec.imposed for stream, *_ in walk_from(sheet, start, True))


def back_pressure_valve(sheet: Flowsheet, unit: str) -> str | None:
    """The valve after a unit with no holdup, if other valves set all the flows into it already."""
    graph, node = sheet.graph, (unit, "main")
    if sheet.inventories_in[unit] or len(graph.leaving.get(node, ())) != 1:
        return None
    outlet, queue = graph.leaving[node][0], list(graph.entering[node])
    for stream in queue:
        if not stream.valve and not stream.spec.imposed:
            before = graph.source.get(stream.name)
            if before is None or sheet.inventories_in[before[0]]:
                return None
            queue += [inlet for inlet in graph.entering[before] if inlet not in queue]
    return next((s.valve for s in (outlet, *sheet.line_through(outlet, True)) if s.valve), None)


def inventory_at(sheet: Flowsheet, stream: Stream, end: End) -> Inventory | None:
    """The inventory that a stream drains or fills at this end."""
    held = sheet.inventories_in[end.unit]
    if end == stream.source:
        return next((item for item in held if stream in item.outlets), held[0] if held else None)
    is_gas = stream.name in sheet.graph.gas
    return next((item for item in held if item.is_gas == is_gas), held[0] if held else None)


def far_side(sheet: Flowsheet, inventory: Inventory, access: Access) -> set[str]:
    """The inventories at the other end of this valve's flow; ``OUTSIDE`` for a feed or product."""
    plant, valve = sheet.plant, sheet.plant.valves[access.valve]
    if access.way is Way.OWN:
        return {item.name for item in sheet.inventories_in[inventory.unit] if access.rank} | {
            OUTSIDE
        }
    found = set()
    out = access.way is Way.OUT
    onward = plant.outlets if out else plant.inlets
    for start in [plant.streams[valve.stream]] if valve.stream else onward(valve.unit or ""):
        for stream, node, *_ in walk_from(sheet, start, out):
            end = stream.target if out else stream.source
            if end is None or node in sheet.boundaries:
                found.add(OUTSIDE)
            elif item := inventory_at(sheet, stream, end):
                found.add(item.name)
    return found


def served_side(sheet: Flowsheet, stream: Stream) -> Stream | None:
    """The process stream that leaves an exchanger, if this line is only its utility."""
    graph = sheet.graph

    def is_bare(line: Stream) -> list[Stream]:
        whole = [*sheet.line_through(line, False)[::-1], line, *sheet.line_through(line, True)]
        return whole if whole[0].source is None and whole[-1].target is None else []

    line = is_bare(stream)
    if any(part.spec.product for part in line):
        return None
    for unit, side in (graph.target[part.name] for part in line if part.target):
        for other in sheet.plant.outlets(unit):
            process = not other.spec.utility and other not in line
            told_apart = stream.spec.utility or not is_bare(other) or other.spec.product
            if graph.source[other.name][1] != side and process and told_apart:
                return other
    return None


def unchanged_line(sheet: Flowsheet, last: Stream) -> list[Stream]:
    """This stream, and those before it with its composition: through pumps, coolers and tanks."""
    line, graph = {last.name: last}, sheet.graph
    while last.source is not None:
        unit, entering = last.source.unit, graph.entering[graph.source[last.name]]
        changes = unit in sheet.plant.reactions or sheet.components.phases(unit)
        if changes or len(entering) != 1 or entering[0].source is None or entering[0].name in line:
            break
        last = line[entering[0].name] = entering[0]
    return list(line.values())


def origin(sheet: Flowsheet, variable: Variable) -> End | None:
    """The port whose composition a stream still has."""
    if variable.owned_by != "stream":
        return None
    return unchanged_line(sheet, sheet.plant.streams[variable.owner])[-1].source


def inventories_between(sheet: Flowsheet, starts: Iterable[str]) -> dict[str, int]:
    """For each unit, how many holdups lie on the way to it from the starts, either way along
    the streams. The unit's own counts; those of the starts do not."""
    plant = sheet.plant
    steps = dict.fromkeys(starts, 0)
    level = list(steps)
    while level:
        later: list[str] = []
        for unit in level:
            for stream in plant.inlets(unit) + plant.outlets(unit):
                for end in (stream.source, stream.target):
                    if end and end.unit not in steps:
                        holds = bool(sheet.inventories_in[end.unit])
                        steps[end.unit] = steps[unit] + holds
                        (later if holds else level).append(end.unit)
        level = later
    return steps


def valve_nodes(sheet: Flowsheet, name: str) -> tuple[Node | None, Node | None]:
    """The nodes before and after a valve or a stream. A unit's own valve has its unit for both."""
    valve = sheet.plant.valves.get(name)
    stream = valve.stream if valve else name
    if stream is not None:
        return sheet.graph.source.get(stream), sheet.graph.target.get(stream)
    node = (valve.unit or "", "main") if valve else None
    return (node, node) if node in sheet.graph.entering else (None, None)


def drum_after(sheet: Flowsheet, node: Node) -> str | None:
    """The plain drum that a partial condenser or a heater runs into. They have one temperature."""
    graph, outlets = sheet.graph, sheet.graph.leaving.get(node, [])
    if len(outlets) != 1 or outlets[0].valve or not outlets[0].target:
        return None
    drum, exchanges = graph.target[outlets[0].name], sheet.plant.equipment(node[0]).exchanges_heat
    flashes = sheet.components.phases(drum[0]) and f"{drum[0]}.pressure" in sheet.inventories
    plain = not (
        sheet.is_heated(drum[0]) or sheet.is_column(drum[0]) or drum[0] in sheet.plant.reactions
    )
    alone = all(
        stream is outlets[0] or stream.name in sheet.idle for stream in graph.entering[drum]
    )
    mixed = len(sheet.components.in_node[drum]) > 1 and "condenses" not in sheet.features(node[0])
    return drum[0] if exchanges and flashes and plain and alone and mixed else None


def drum_temperature(sheet: Flowsheet, variable: Variable) -> str | None:
    """For the temperature of such a condenser or of its outlet, the name of the drum's."""
    if variable.attribute != "temperature" or variable.owned_by not in ("unit", "stream"):
        return None
    node = sheet.graph.source.get(variable.owner, (variable.owner, "main"))
    return f"{drum}.temperature" if (drum := drum_after(sheet, node)) else None
