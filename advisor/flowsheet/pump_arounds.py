"""Pump-arounds: liquid that is pumped from a vessel and comes straight back to it."""

from advisor.flowsheet.graph import Node
from advisor.flowsheet.sheet import Flowsheet
from advisor.plant.plant import Stream


def pump_around(sheet: Flowsheet, stream: Stream) -> list[Stream]:
    """The streams all round the pump-around that this one is part of, or none.

    On its way the liquid may be cooled, wash a gas, and run through vessels that drain by
    gravity. It is not separated, and passes no second level that a valve must hold.
    """
    graph = sheet.graph

    def is_liquid(line: Stream) -> bool:
        return line.name not in graph.gas and line.name not in sheet.idle

    ways = [([stream], 0)] if graph.circulates(stream.name) and is_liquid(stream) else []
    seen: set[Node] = set()
    for way, before in ways:
        node = graph.target[way[-1].name]
        held = sheet.inventories_in[node[0]]
        levels = before + sum(not item.is_gas and not item.by_gravity for item in held)
        if node in seen or levels > 1 or not _passes_liquid(sheet, node):
            continue
        if node == graph.source[stream.name]:
            return way
        seen.add(node)
        onward = (line for line in graph.leaving[node] if graph.circulates(line.name))
        ways += [([*way, line], levels) for line in onward if is_liquid(line)]
    return []


def _passes_liquid(sheet: Flowsheet, node: Node) -> bool:
    """Whether liquid leaves as it came, but for what it takes up from a gas that it washes."""
    if not sheet.separates(node):
        return True
    graph, unit = sheet.graph, node[0]
    gases = (stream for stream in graph.entering[node] if stream.name in graph.gas)
    washes = any(stream.name not in graph.returns for stream in gases)
    liquids = {s.source for s in graph.leaving[node] if s.name not in graph.gas}
    return washes and len(liquids) == 1 and not sheet.is_heated(unit) and not sheet.is_column(unit)
