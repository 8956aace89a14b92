"""Fresh feeds that join a liquid recycle of the same material in a pipe, not in its drum."""

from collections.abc import Iterator
from dataclasses import dataclass

from advisor.flowsheet.graph import Node
from advisor.flowsheet.inventory import Inventory
from advisor.flowsheet.routes import walk_from
from advisor.flowsheet.sheet import Flowsheet
from advisor.plant.design_values import fraction_of
from advisor.plant.plant import Stream

_MOSTLY = 0.8  # of a stream, for one component to be what the stream is


@dataclass(frozen=True)
class Blend:
    """With the recycle valve holding the total, more fresh feed means less drawn from the drum.

    So the fresh feed can hold that level as if it ran into the drum.
    """

    inventory: Inventory
    recycle_valve: str
    fresh_valve: str
    fresh: Stream
    total: Stream


def blends(sheet: Flowsheet) -> Iterator[Blend]:
    """One for each junction of just such a feed and such a recycle."""
    graph = sheet.graph
    for node in graph.recycle_of:
        inlets = [stream for stream in graph.entering[node] if stream.name not in sheet.idle]
        if len(inlets) != 2 or not _only_mixes(sheet, node):
            continue
        fresh, recycle = sorted((graph.line(s) for s in inlets), key=lambda s: bool(s[0].source))
        start, total = recycle[0].source, graph.leaving[node][0]
        if fresh[0].source or start is None or not graph.circulates(recycle[0].name):
            continue
        drums = (item for item in sheet.inventories_in[start.unit] if recycle[0] in item.outlets)
        drum = next((item for item in drums if not item.is_gas and not item.by_gravity), None)
        valves = [sheet.valves_on(line[0]) for line in (recycle, fresh)]
        material = _main_contents(sheet, fresh[0])
        known = len(material) == 1 or sheet.brings_solvent(fresh[0])
        alike = known and material == _main_contents(sheet, recycle[0])
        if drum and all(valves) and alike and _is_metered_in(sheet, total, drum):
            yield Blend(drum, valves[0][0], valves[1][0], fresh[-1], total)


def _only_mixes(sheet: Flowsheet, node: Node) -> bool:
    graph, unit = sheet.graph, node[0]
    plain = not sheet.inventories_in[unit] and unit not in sheet.plant.reactions
    liquid = graph.gas.isdisjoint(stream.name for stream in graph.entering[node])
    return plain and liquid and len(graph.leaving[node]) == 1


def _main_contents(sheet: Flowsheet, first: Stream) -> set[str]:
    for stream in sheet.graph.line(first):
        shares = (stream.spec.composition or stream.spec.mass_composition).items()
        if main := {name for name, share in shares if fraction_of(share) >= _MOSTLY}:
            return main
    return sheet.components.in_stream[first.name]


def _is_metered_in(sheet: Flowsheet, total: Stream, drum: Inventory) -> bool:
    """Whether the total goes to a tower or through a reactor, which need it at a set flow.

    In any other vessel the fresh feed has a level of its own to hold.
    """
    walk = walk_from(sheet, total, downstream=True)
    ends = (node[0] for _, node, _, reacts in walk if node and not reacts)
    vessels = {unit for unit in ends if sheet.inventories_in[unit]}
    absorbers = {unit for unit in vessels if sheet.plant.equipment(unit).treats == "gas"}
    towers = absorbers.union(filter(sheet.is_column, vessels))
    return vessels == towers and drum.unit not in vessels
