"""Downs' drill: every component that enters or is made must leave or be used up.

This is done on the graph, because linearised equations hide a component with no way out: they
are solved by a feed of zero.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import networkx as nx

from advisor.flowsheet.components import ComponentMap
from advisor.flowsheet.graph import Node

Place = tuple[Node, str]  # a component in a node


@dataclass(frozen=True)
class Trap:
    """A component that reaches some units and can never leave them."""

    component: str
    nodes: tuple[Node, ...]
    origins: tuple[str, ...]  # the feeds that bring it and the reactors that make it
    streams: tuple[str, ...]  # the lines that it circulates in


@dataclass(frozen=True)
class Match:
    """Reactants that leave only by reacting with each other, so their feeds must match."""

    components: tuple[str, ...]
    reactors: tuple[str, ...]
    nodes: tuple[Node, ...]
    feeds: dict[str, tuple[str, ...]]  # component -> the feeds that bring it


class Drill:
    """Follows each component from where it appears to where it can go."""

    def __init__(self, components: ComponentMap, sinks: Iterable[Node]) -> None:
        self.components, self.graph, self.plant = components, components.graph, components.plant
        self.traps: list[Trap] = []
        self.matches: list[Match] = []
        self._no_flow = components.no_flow
        if not components.allowed and not components.idle:
            return  # everything goes everywhere, so the total balance tells the whole story
        self.paths: nx.DiGraph[Place] = nx.DiGraph()
        self.paths.add_nodes_from(
            (node, name)
            for node, names in components.in_node.items()
            for name in components.ordered(names)
        )
        # A node with no outlet at all is a fault of the total balance, and is reported there.
        ends = {*sinks, *(node for node, streams in self.graph.leaving.items() if not streams)}
        supplies = (self.graph.line(self.plant.streams[name])[0] for name in components.make_ups)
        ends |= {self.graph.source[stream.name] for stream in supplies if stream.source}
        exits = [(node, name) for node in ends for name in components.in_node[node]]
        for stream in self.plant.streams.values():
            if stream.source is None or stream.name in self._no_flow:
                continue
            start, end = self.graph.source[stream.name], self.graph.target.get(stream.name)
            for name in components.ordered(components.in_stream[stream.name]):
                if end is None:
                    exits.append((start, name))
                else:
                    self.paths.add_edge((start, name), (end, name))
        unreacted = self._leading_to(exits)
        self._add_reactions()
        leaving = self._leading_to(exits)
        self._find_traps([place for place in self.paths if place not in leaving])
        self._find_matches(leaving - unreacted)

    def _leading_to(self, ends: list[Place]) -> set[Place]:
        layers = nx.bfs_layers(self.paths.reverse(copy=False), ends) if ends else ()
        return {place for layer in layers for place in layer}

    def _add_reactions(self) -> None:
        for node in self.graph.entering:
            for reaction in self.components.running(node):
                used = [name for name, amount in reaction.coefficients.items() if amount < 0]
                made = [name for name, amount in reaction.coefficients.items() if amount > 0]
                pairs = [((node, one), (node, other)) for one in used for other in made]
                self.paths.add_edges_from(pairs)
                if reaction.reversible:
                    self.paths.add_edges_from((other, one) for one, other in pairs)

    def _origins(self, name: str, nodes: Iterable[Node]) -> tuple[list[str], list[str]]:
        """The feeds that bring a component to these nodes, and the reactors that make it."""
        queue = list(nodes)
        seen = set(queue)
        feeds, reactors = [], []
        for node in queue:
            if any(r.coefficients.get(name, 0) > 0 for r in self.components.running(node)):
                reactors.append(node[0])
            for stream in self.graph.entering[node]:
                carried = self.components.in_stream[stream.name]
                if name not in carried or stream.name in self._no_flow:
                    continue
                if stream.source is None:
                    feeds.append(stream.name)
                elif (before := self.graph.source[stream.name]) not in seen:
                    seen.add(before)
                    queue.append(before)
        return feeds, reactors

    def _find_traps(self, stuck: list[Place]) -> None:
        order = {place: number for number, place in enumerate(stuck)}
        ends = nx.attracting_components(self.paths.subgraph(stuck).copy()) if stuck else ()
        for places in sorted(sorted(group, key=order.__getitem__) for group in ends):
            for name in dict.fromkeys(name for _, name in places):
                nodes = tuple(node for node, other in places if other == name)
                feeds, reactors = self._origins(name, nodes)
                fed = feeds or any(self._origins(other, nodes)[0] for _, other in places)
                streams = tuple(
                    stream.name
                    for node in nodes
                    for stream in self.graph.leaving[node]
                    if name in self.components.in_stream[stream.name]
                    and self.graph.circulates(stream.name)
                )
                if fed or (reactors and len({other for _, other in places}) == 1):
                    self.traps.append(Trap(name, nodes, (*feeds, *reactors), streams))

    def _find_matches(self, only_by_reaction: set[Place]) -> None:
        graph = self.graph
        alone = [[node] for node in graph.entering if node not in graph.recycle_of]
        for nodes in (*graph.recycles, *alone):
            reactions = [(node, r) for node in nodes for r in self.components.running(node)]
            held = {
                c for node, r in reactions for c in r.coefficients if (node, c) in only_by_reaction
            }
            names = self.components.ordered(held)
            if len(names) < 2:
                continue
            import sympy  # slow to import

            # A sum of these components that no reaction changes can only be kept by the feeds.
            table = sympy.Matrix([[r.coefficients.get(c, 0) for c in names] for _, r in reactions])
            for weights in table.nullspace():
                tied = tuple(name for name, weight in zip(names, weights, strict=True) if weight)
                feeds = {name: tuple(self._origins(name, nodes)[0]) for name in tied}
                if any(feeds.values()):
                    reactors = tuple(dict.fromkeys(node[0] for node, _ in reactions))
                    self.matches.append(Match(tied, reactors, tuple(nodes), feeds))
