"""Where the symbols of one sheet stand, by Graphviz's ``dot``.

Every unit, valve and connector is a node of fixed size, with room around it for instruments and a
port at the height of each of its lines. ``dot`` ranks the nodes along the flow, orders them for few
crossings and lines the ports up. It runs twice: the first result gives the order of the nozzles on
each unit. The layout depends on the equipment alone, so two control structures can be compared.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

import networkx as nx

from advisor.diagram import dot, inline
from advisor.diagram.equipment import JUNCTIONS, symbol_of
from advisor.diagram.flow import ReadingOrder
from advisor.diagram.geometry import CELL, Anchor, Box, Frame
from advisor.diagram.symbol import Leg, Symbol, Way
from advisor.plant.plant import End, Plant, Stream

_POINTS_PER_INCH = 72
_ORIGIN = Frame(0, 0)


@dataclass(eq=False)
class PlacedSymbol:
    """A symbol and its place."""

    kind: Literal["unit", "valve", "stream"]
    name: str
    symbol: Symbol = field(default_factory=Symbol)
    frame: Frame = _ORIGIN

    def nozzle(self, stream: str, entering: bool) -> Anchor:
        """Where the stream attaches, on the sheet."""
        return self.frame.port(self.symbol.nozzles[stream, entering])

    @property
    def room(self) -> Box:
        """The symbol with its margins, about its own origin."""
        box, (left, top, right, bottom) = self.symbol.extent, self.symbol.margin
        levels = [self.symbol.level(key) for key in self.symbol.nozzles]
        top, bottom = min([box.top - top, *levels]), max([box.bottom + bottom, *levels])
        return Box(box.left - left, top, box.right + right, bottom)


class PipeRun(NamedTuple):
    """A stream, or the part of it before or after its valve."""

    stream: str
    source: PlacedSymbol
    target: PlacedSymbol
    returns: bool  # it runs from right to left


class Layout:
    """The nodes and runs of one sheet. ``elsewhere`` says where each other unit is drawn."""

    def __init__(
        self, plant: Plant, flow: ReadingOrder, units: Sequence[str], elsewhere: Mapping[str, str]
    ) -> None:
        self.plant, self.flow, self.elsewhere = plant, flow, elsewhere
        self.units = {unit: PlacedSymbol("unit", unit) for unit in units}
        self.nodes = list(self.units.values())
        self.runs: list[PipeRun] = []
        self.plain = False  # placed without Graphviz
        streams = {p.name: p for u in units for p in (*plant.inlets(u), *plant.outlets(u))}
        for unit in flow.turned.intersection(units):
            self.units[unit].frame = Frame(0, 0, mirrored=self._within(unit))
        for name in sorted(streams, key=lambda name: plant.line_of(name) or 0):
            self._connect(streams[name])

    def _within(self, unit: str) -> bool:
        """The whole way back that this unit is on lies on the sheet."""
        for streams, end in ((self.plant.inlets, "source"), (self.plant.outlets, "target")):
            at = unit
            while at in self.flow.turned:
                at = getattr(streams(at)[0], end).unit
                if at not in self.units:
                    return False
        return True

    def _connect(self, stream: Stream) -> None:
        source = self._end(stream, stream.source, leaving=False)
        target = self._end(stream, stream.target, leaving=True)
        returns = stream.name in self.flow.recycles and source.kind == target.kind == "unit"
        if target.name in self.flow.turned and not target.frame.mirrored:
            returns = False
        chain = [source, target]
        if stream.valve and (source.kind == "unit" or stream.source is None):
            symbol = inline.line_valve(stream.name, stream.valve)
            turned = source.frame.mirrored or target.frame.mirrored
            turned |= returns and self._is_tower(target)  # reflux takes the short way
            self.nodes.append(PlacedSymbol("valve", stream.valve, symbol, Frame(0, 0, turned)))
            chain.insert(1, self.nodes[-1])
        for start, end in pairwise(chain):
            back = returns and (end is target or end.frame.mirrored)
            self.runs.append(PipeRun(stream.name, start, end, back))

    def _is_tower(self, node: PlacedSymbol) -> bool:
        return node.kind == "unit" and self.plant.equipment(node.name).symbol == "tower"

    def _end(self, stream: Stream, end: End | None, leaving: bool) -> PlacedSymbol:
        if end and end.unit in self.units:
            return self.units[end.unit]
        beyond = "off sheet" if stream.spec.off_sheet else ""
        if end:
            beyond = f"{'to' if leaving else 'from'} {self.elsewhere[end.unit]}"
        self.nodes.append(
            PlacedSymbol("stream", stream.name, inline.connector(stream.name, leaving, beyond))
        )
        return self.nodes[-1]

    def arrange(self, gap: int) -> None:
        """Build the units' symbols and place every node, ``gap`` cells apart."""
        heights: dict[tuple[str, bool], int] = {}
        for _ in range(2):
            for unit, node in self.units.items():
                node.symbol = symbol_of(self.plant, unit, self._legs(node, heights))
            self._dot(gap, by_nozzle=bool(heights))
            for run in self.runs:
                if run.target.kind == "unit":
                    heights[run.stream, True] = run.source.nozzle(run.stream, False).y
                if run.source.kind == "unit":
                    heights[run.stream, False] = run.target.nozzle(run.stream, True).y

    def _legs(self, node: PlacedSymbol, heights: Mapping[tuple[str, bool], int]) -> list[Leg]:
        legs = []
        back = {run.stream for run in self.runs if run.returns}
        for run in self.runs:
            stream = self.plant.streams[run.stream]
            way: Way = self._way_round(stream) if stream.name in back else ""
            if stream.target and self.plant.equipment(stream.target.unit).symbol == "reboiler":
                way = "below"
            direct = run.returns and run.target.kind == "unit" and not run.target.frame.mirrored
            gas, gravity = stream.name in self.flow.gas, stream.spec.drive == "gravity"
            if run.target is node and stream.target:
                leg = Leg(stream.name, True, stream.target.port, gas, gravity, way)
                legs.append(leg._replace(recycled=self._is_recycled(stream)))
            if run.source is node and stream.source:
                legs.append(Leg(stream.name, False, stream.source.port, gas, gravity, way, direct))
        rank = {"above": -1, "": 0, "below": 1}
        return sorted(legs, key=lambda leg: (rank[leg.returns], heights.get(leg[:2], 0)))

    def _is_recycled(self, stream: Stream) -> bool:
        """Whether it is a recycle, or leaves the junction where one is made up."""
        unit = stream.source.unit if stream.source else ""
        joins = unit and self.plant.equipment(unit).symbol in JUNCTIONS
        lines = [stream, *self.plant.inlets(unit)] if joins else [stream]
        return any(line.name in self.flow.recycles for line in lines)

    def _way_round(self, stream: Stream) -> Way:
        home = stream
        while home.target and home.target.unit in self.flow.turned:
            home = self.plant.outlets(home.target.unit)[0]
        family = self.plant.equipment(home.target.unit).symbol if home.target else ""
        if family in ("exchanger", "tower"):
            return "below" if family == "tower" else "above"
        while stream.source and stream.source.unit in self.flow.turned:
            stream = self.plant.inlets(stream.source.unit)[0]
        overhead = stream.source is not None and stream.source.port in ("top", "vent", "light")
        return "above" if overhead or stream.name in self.flow.gas else "below"

    def _dot(self, gap: int, by_nozzle: bool) -> None:
        numbers = {node: number for number, node in enumerate(self.nodes)}
        levels: dict[PlacedSymbol, set[int]] = {node: set() for node in self.nodes}
        edges, order = [], []
        for run in self.runs:
            if run.returns and not (run.source.frame.mirrored or run.target.frame.mirrored):
                continue  # the router takes it round
            ends = []
            for node, entering in ((run.source, False), (run.target, True)):
                level = self._level(node, run, entering, by_nozzle)
                levels[node].add(level)
                ends.append(f"n{numbers[node]}:p{level - node.room.top}")
            left, right = reversed(ends) if run.returns else ends
            order.append((run.target, run.source) if run.returns else (run.source, run.target))
            edges.append(f"{left}:e -> {right}:w [weight={self._weight(run)}]")
        inches = CELL / _POINTS_PER_INCH
        head = f"rankdir=LR; splines=none; ranksep={gap * inches}; nodesep={(gap - 2) * inches}"
        nodes = [
            f"n{numbers[n]} [shape=plain label=<{_table(n.room, levels[n])}>]" for n in numbers
        ]
        centres = dot.positions("digraph {" + ";\n".join([head, *nodes, *edges]) + "}")
        self.plain = centres is None
        centres = centres or _in_columns(self.nodes, order, gap)
        for node, number in numbers.items():
            x, y = (c / CELL for c in centres[f"n{number}"])
            room = Frame(0, 0, node.frame.mirrored).box(node.room)
            # The offset keeps nodes that dot has lined up from rounding to different sides.
            left_edge, top = round(x - room.width / 2 + 0.23), round(0.23 - y - room.height / 2)
            node.frame = node.frame._replace(x=left_edge - room.left, y=top - room.top)

    def _weight(self, run: PipeRun) -> int:
        """How much it matters that the run is straight: most beside a valve or a connector."""
        if run.returns:
            return 1
        if run.target.kind != "unit" or run.source.kind == "stream":
            return 12
        return 2 if self.plant.streams[run.stream].source is None else 5

    def _level(self, node: PlacedSymbol, run: PipeRun, entering: bool, by_nozzle: bool) -> int:
        if run.returns and not node.frame.mirrored and not (entering and self._is_tower(node)):
            above = self._way_round(self.plant.streams[run.stream]) == "above"
            return node.room.top if above else node.room.bottom
        if by_nozzle or node.kind != "unit":
            return node.symbol.level((run.stream, entering))
        # Until the nozzles have an order, the streams of one port share a height.
        stream = self.plant.streams[run.stream]
        end = stream.target if entering else stream.source
        assert end is not None
        first = self.plant.ports[end.unit][end.port][0]
        return node.symbol.level((first, entering))


def _in_columns(
    nodes: Sequence[PlacedSymbol], order: Sequence[tuple[PlacedSymbol, PlacedSymbol]], gap: int
) -> dict[str, tuple[float, float]]:
    """Centres as ``dot`` gives them, with each node in the column after those that feed it."""
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(len(nodes)))
    graph.add_edges_from((nodes.index(left), nodes.index(right)) for left, right in order)
    rings = nx.condensation(graph)
    centres, left = {}, 0
    for generation in nx.topological_generations(rings):
        column = sorted(n for ring in generation for n in rings.nodes[ring]["members"])
        width, top = max(nodes[n].room.width for n in column), 0
        for n in column:
            height = nodes[n].room.height
            centres[f"n{n}"] = ((left + width / 2) * CELL, -(top + height / 2) * CELL)
            top += height + gap
        left += width + gap
    return centres


def _table(room: Box, levels: set[int]) -> str:
    """A label of fixed size, one cell taller than the room, with a row at each level."""
    rows, at = [], room.top
    for level in [*sorted(levels), room.bottom + 1]:
        if level > at:
            rows.append(("", level - at))
        if level <= room.bottom:
            rows.append((f' port="p{level - room.top}"', 1))
        at = level + 1
    width = f'fixedsize="true" width="{room.width * CELL}"'
    cells = "".join(f'<tr><td{p} {width} height="{h * CELL}"></td></tr>' for p, h in rows)
    return f'<table border="0" cellspacing="0" cellpadding="0">{cells}</table>'
