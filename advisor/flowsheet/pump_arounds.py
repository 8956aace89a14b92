"""Pump-arounds: liquid that is pumped from a vessel and comes straight back to it."""

from itertools import pairwise

import networkx as nx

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

    def onward(here: Node, there: Node) -> list[Stream]:
        lines = filter(is_liquid, graph.leaving[here]) if _passes_liquid(sheet, here) else ()
        return [line for line in lines if graph.target.get(line.name) == there]

    if not graph.circulates(stream.name) or not is_liquid(stream):
        return []
    start, end = graph.target[stream.name], graph.source[stream.name]
    ways = nx.subgraph_view(graph.digraph, filter_edge=lambda *edge: bool(onward(*edge)))
    if not _passes_liquid(sheet, end) or not nx.has_path(ways, start, end):
        return []
    nodes = nx.shortest_path(ways, start, end)
    held = (item for unit, _ in nodes for item in sheet.inventories_in[unit])
    if sum(not item.is_gas and not item.by_gravity for item in held) > 1:
        return []
    return [stream, *(onward(*edge)[0] for edge in pairwise(nodes))]


def _passes_liquid(sheet: Flowsheet, node: Node) -> bool:
    """Whether liquid leaves as it came, but for what it takes up from a gas that it washes."""
    if not sheet.separates(node):
        return True
    graph, unit = sheet.graph, node[0]
    gases = (stream for stream in graph.entering[node] if stream.name in graph.gas)
    washes = any(stream.name not in graph.returns for stream in gases)
    liquids = {s.source for s in graph.leaving[node] if s.name not in graph.gas}
    return washes and len(liquids) == 1 and not sheet.is_heated(unit) and not sheet.is_column(unit)
