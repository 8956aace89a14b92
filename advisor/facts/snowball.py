"""The recycles that can snowball: those that bring a liquid reactant back to its reactor.

A gas loop cannot, since its compressor sets the flow. Nor can a recycle with no reaction in it,
or a scrubber's pump-around, which holds no reactant back from the product.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import networkx as nx

from advisor.flowsheet.graph import Node
from advisor.flowsheet.pump_arounds import pump_around
from advisor.flowsheet.sheet import Flowsheet
from advisor.plant.plant import Stream


@dataclass(frozen=True)
class Snowball:
    """A ring from a reactor through a separation and back."""

    reactor: str
    streams: tuple[str, ...]  # all round the ring
    returns: tuple[str, ...]  # those that leave the separation
    units: tuple[str, ...]
    made_up: bool  # a fresh feed could hold a level of the ring, and so follow what reacts


def snowballs(sheet: Flowsheet) -> Iterator[Snowball]:
    """One for each reactor that has such a ring."""
    graph, plant = sheet.graph, sheet.plant
    nodes = (node for group in sheet.reactive_recycles for node in group)
    for reactor in (node for node in nodes if node[0] in plant.reactions):
        reactants = {name for r in sheet.components.running(reactor) for name in r.reactants}
        ways = list(_ways_back(sheet, reactor, reactants))
        ring = [stream for way in ways for stream in way]
        for way in ways:
            path = nx.shortest_path(graph.digraph, reactor, graph.source[way[0].name])
            for here, there in pairwise(path):
                ring += [s for s in graph.leaving[here] if graph.target.get(s.name) == there]
        stops = list(dict.fromkeys([reactor, *(graph.source[stream.name] for stream in ring)]))
        levels = [
            n
            for n in stops
            if any(not i.is_gas and not i.by_gravity for i in sheet.inventories_in[n[0]])
        ]
        if ways:
            yield Snowball(
                reactor[0],
                tuple(dict.fromkeys(stream.name for stream in ring)),
                tuple(way[0].name for way in ways),
                tuple(dict.fromkeys(unit for unit, _ in stops)),
                any(_takes_fresh_feed(sheet, node, reactants) for node in levels),
            )


def _ways_back(sheet: Flowsheet, reactor: Node, reactants: set[str]) -> Iterator[list[Stream]]:
    graph, contents = sheet.graph, sheet.components.in_stream
    ways, seen = [[stream] for stream in graph.entering[reactor]], {reactor}
    for way in ways:
        first = way[0]
        if not graph.circulates(first.name) or reactants.isdisjoint(contents[first.name]):
            continue
        node = graph.source[first.name]
        if node != reactor and sheet.separates(node):
            if any(s.name not in graph.gas for s in way) and not pump_around(sheet, first):
                yield way
        elif node not in seen:
            seen.add(node)
            if node[0] not in sheet.plant.reactions or not sheet.inventories_in[node[0]]:
                ways += [[stream, *way] for stream in graph.entering[node]]


def _takes_fresh_feed(sheet: Flowsheet, node: Node, reactants: set[str]) -> bool:
    graph, streams = sheet.graph, list(sheet.graph.entering[node])
    for stream in streams:
        before = graph.source.get(stream.name)
        if before is None or not graph.circulates(stream.name):
            reacts = not reactants.isdisjoint(sheet.components.in_stream[stream.name])
            if reacts and sheet.valves_on(stream) and not sheet.sizes.is_minor(stream):
                return True
        elif not sheet.inventories_in[before[0]] and before[0] not in sheet.plant.reactions:
            streams += [other for other in graph.entering[before] if other not in streams]
    return False
