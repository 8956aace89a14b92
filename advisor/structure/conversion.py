"""Plants whose feed and product are both fixed, and which only a change of conversion balances.

A gas that is drawn in on pressure, and leaves only by reacting, follows the feed of its partner.
It takes up a mismatch between that feed and the product only as far as the conversion can change.
"""

from collections.abc import Iterator

import networkx as nx

from advisor.expression.kinds import Kind
from advisor.plant.plant import Stream
from advisor.structure.closed_loop import ClosedLoop
from advisor.structure.faults import Fault


def closed_by_conversion(closed: ClosedLoop) -> Iterator[Fault]:
    """One fault for each such gas feed. It is marginal unless the file shows full conversion."""
    plant, sheet = closed.plant, closed.process.sheet
    graph = sheet.graph
    for gas in graph.feeds if plant.reactions else ():
        if not _is_on_pressure(closed, gas):
            continue
        nodes = nx.node_connected_component(
            graph.digraph.to_undirected(as_view=True), graph.target[gas.name]
        )
        main = [s for s in plant.streams.values() if not sheet.sizes.is_minor(s) and s is not gas]
        feeds = [s for s in main if not s.source and graph.target[s.name] in nodes]
        products = [s for s in main if not s.target and graph.source[s.name] in nodes]
        brought = sheet.components.in_stream[gas.name]
        fed, drawn = (
            set().union(*(sheet.components.in_stream[s.name] for s in lines))
            for lines in (feeds, products)
        )
        reactions = (r for node in nodes for r in sheet.components.running(node))
        used = [set(r.reactants) for r in reactions if not brought.isdisjoint(r.reactants)]
        partners = (set().union(*used) - brought) & fed
        if not partners or not brought.isdisjoint(drawn):
            continue
        inflow, outflow = _rate_loops(closed, feeds), _rate_loops(closed, products)
        if inflow and outflow and set(inflow).isdisjoint(outflow):
            complete = partners.isdisjoint(drawn) and len(used) == 1
            yield Fault((*outflow, *inflow), drawn_gas=gas.name, marginal=not complete)


def _is_on_pressure(closed: ClosedLoop, feed: Stream) -> bool:
    plant, sheet = closed.plant, closed.process.sheet
    valves = sheet.valves_on(feed) if feed.name in sheet.graph.gas else []
    loops = (n for valve in valves for n in closed.control.masters(valve) if n in closed.wiring)
    held = (plant.variable(plant.loops[name].cv) for name in loops)
    return any(variable and variable.kind is Kind.PRESSURE for variable in held)


def _rate_loops(closed: ClosedLoop, streams: list[Stream]) -> tuple[str, ...]:
    """The loops that fix all of these lines, ratios aside. None if a line is free to move."""
    fixing = [closed.fixed_by(f"{stream.name}.flow") for stream in streams]
    loops = {name for names in fixing for name in names if not closed.plant.loops[name].follows}
    return tuple(sorted(loops)) if all(fixing) else ()
