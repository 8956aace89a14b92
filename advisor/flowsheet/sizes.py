"""Which streams are small beside their neighbours, as stated or as an engineer would infer."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from advisor.expression.parser import Apply, Expr, Name
from advisor.flowsheet.components import ComponentMap, is_water
from advisor.flowsheet.graph import Node
from advisor.flowsheet.inventory import Inventory
from advisor.flowsheet.solvent import SolventCircuit
from advisor.plant.design_values import design_flow_of, design_flows, fraction_of, is_small
from advisor.plant.model import Constraint
from advisor.plant.plant import Stream

SMALL_SHARE = 0.05  # "a few per cent of the lines beside it"

MAKE_UP, DRAW = "make-up", "draw"


class StreamSizes:
    """Size is relative: a branch is small at its header, and all the feed of what it supplies."""

    def __init__(
        self,
        components: ComponentMap,
        circuits: list[SolventCircuit],
        held: dict[str, list[Inventory]],
    ) -> None:
        self.components, self.circuits, self.inventories_in = components, circuits, held
        self.graph, self.plant, self.idle = components.graph, components.plant, components.idle
        self.flows = {
            part.name: flow
            for name, flow in design_flows(self.plant).items()
            for part in self.graph.line(self.plant.streams[name])
        }
        stated = (stream for stream in self.plant.streams.values() if is_small(stream.spec))
        self._marked = {part.name for stream in stated for part in self.graph.line(stream)}
        self.inferred = {
            stream.name: service
            for stream, service in self._usually_small()
            if stream.name not in self._marked and stream.name not in self.flows
        }
        for name in self.inferred:
            self._marked.update(part.name for part in self.graph.line(self.plant.streams[name]))

    def _usually_small(self) -> Iterator[tuple[Stream, str]]:
        plant = self.plant
        for circuit in self.circuits:
            yield from ((stream, MAKE_UP) for stream in circuit.make_ups)
            yield from ((stream, DRAW) for stream in circuit.bleeds)
        if self.graph.recycles:
            yield from ((plant.streams[name], MAKE_UP) for name in self.components.make_ups)
        for last in (stream for stream in plant.streams.values() if stream.target is None):
            line = self.graph.line(last)
            end = line[0].source
            if end is None or last.name in self.idle or not any(stream.valve for stream in line):
                continue
            if plant.equipment(end.unit).boils and plant.port(end).holdup:
                # A boiler exists for its steam. What else leaves it is blowdown.
                if last.spec.product != "valuable" and self._raises_steam(end.unit):
                    yield line[0], DRAW
            elif last.spec.product == "waste" and not plant.port(end).share:
                contents = self.components.in_stream
                beside = (plant.streams[name] for name in plant.ports[end.unit][end.port])
                main = (p for p in beside if self.graph.line(p)[-1].spec.product != "waste")
                if any(contents[stream.name] == contents[last.name] for stream in main):
                    yield line[0], DRAW

    def _raises_steam(self, unit: str) -> bool:
        """Whether the vapour goes to meet a demand: an imposed flow, or a header."""
        queue = [stream for stream in self.plant.outlets(unit) if stream.name in self.graph.gas]
        for stream in queue:
            node = self.graph.target.get(stream.name)
            held = self.inventories_in[node[0]] if node else []
            if stream.spec.imposed or (held and all(item.is_gas for item in held)):
                return True
            if node and not held:
                onward = self.graph.leaving[node]
                queue += [p for p in onward if p.name in self.graph.gas and p not in queue]
        return False

    def share(self, stream: Stream, others: Iterable[Stream]) -> float | None:
        """Its flow over the largest of the others' and its own, where the flows are known."""
        own = self.flows.get(stream.name, {})
        if not own:
            return None
        shares = [
            own[basis] / max(flow, own[basis])
            for other in others
            for basis, flow in self.flows.get(other.name, {}).items()
            if basis in own
        ]
        return min(shares, default=None)

    def stated_ratio(self, above: str, below: str) -> float | None:
        """One flow over another: from their design values, or from a limit on that ratio."""
        plant, parts = self.plant, (Name(above), Name(below))
        for limit in self._limits.get(Apply("/", parts), ()):
            if most := limit.max or limit.equals:
                return fraction_of(most)
        for limit in self._limits.get(Apply("/", parts[::-1]), ()):
            if least := limit.min or limit.equals:
                return 1 / max(fraction_of(least), 1e-9)
        one, other = (design_flow_of(plant, self.flows, name) for name in (above, below))
        return next((one[basis] / other[basis] for basis in one if other.get(basis)), None)

    @cached_property
    def _limits(self) -> dict[Expr, list[Constraint]]:
        found: dict[Expr, list[Constraint]] = {}
        for text, limit in self.plant.spec.constraints.items():
            found.setdefault(self.plant.parse(text), []).append(limit)
        return found

    def _dwarfed(self, stream: Stream, others: list[Stream]) -> bool:
        share = self.share(stream, others)
        return share is not None and share < SMALL_SHARE

    @cached_property
    def at(self) -> dict[Node, set[str]]:
        """For each node, the streams that are small beside another going the same way."""
        found: dict[Node, set[str]] = {}
        graph = self.graph
        if not self._marked and not self.flows:
            return found
        for streams in (graph.entering, graph.leaving):
            for node, group in streams.items():
                beside = graph.entering[node] + graph.leaving[node]
                live = [stream for stream in group if stream.name not in self.idle]
                small = {p.name for p in live if p.name in self._marked or self._dwarfed(p, beside)}
                if 0 < len(small) < len(live):
                    found.setdefault(node, set()).update(small)
        return found

    def is_minor(self, stream: Stream) -> bool:
        """Whether the line is too small to set production, or carries nothing at all."""
        if stream.name in self._marked or stream.name in self.idle:
            return True
        is_feed = bool(self.flows) and self.graph.line(stream)[0].source is None
        return self._dwarfed(stream, self.graph.feeds) and (is_feed or self.is_small(stream))

    def is_small(self, stream: Stream) -> bool:
        """Whether the line is small at one of its ends."""
        return any(part.name in self._small for part in self.graph.line(stream))

    @cached_property
    def _small(self) -> set[str]:
        return set().union(*self.at.values())

    def gathers_little(self, item: Inventory) -> bool:
        """Whether only a minor part of the feed ends up here, so that a small outlet suits it.

        So it is with the liquid in a knock-out drum, the gas in a stabilizer and the inerts in a
        gas loop. It is not where heat decides how much stays, as in a boiler or a deaerator.
        """
        node = (item.unit, "main")
        small = self.at.get(node, set()) | self.idle
        if item.is_gas:
            pure = len(self.components.in_node[node]) == 1 and self.components.phases(item.unit)
            carried = (self.components.in_stream[stream.name] for stream in item.outlets)
            steam = all(map(is_water, set().union(*carried)))
            return not pure and not steam and not self._flows_away(item)
        kind = self.plant.equipment(item.unit)
        heated = (
            "heating" in self.plant.unit_valves(item.unit)
            and len(self.inventories_in[item.unit]) == 2
        )
        boils = kind.boils or kind.staged or heated
        parted = self.components.phases(item.unit) and not boils
        return bool(parted) and all(stream.name in small for stream in item.outlets)

    def is_fed_little(self, item: Inventory) -> bool:
        """Whether this is a header that only small, open lines feed, as for a column's vent."""
        inlets = [s for s in self.plant.inlets(item.unit) if s.name not in self.idle]
        header = item.is_gas and len(self.inventories_in[item.unit]) == 1
        throttled = (part.valve for stream in inlets for part in self.graph.line(stream))
        return header and bool(inlets) and all(map(self.is_small, inlets)) and not any(throttled)

    def _flows_away(self, item: Inventory) -> bool:
        """Whether a main line takes this gas out of the plant, or to where it condenses."""
        graph, queue = self.graph, list(item.outlets)
        seen = {stream.name for stream in queue}
        for stream in queue:
            if (
                stream.name in self.at.get(graph.source[stream.name], ())
                or stream.name in self.idle
            ):
                continue
            node = graph.target.get(stream.name)
            onward = [s for s in graph.leaving[node] if s.name in graph.gas] if node else []
            if not onward:
                return True
            queue += [s for s in onward if s.name not in seen]
            seen.update(s.name for s in onward)
        return False
