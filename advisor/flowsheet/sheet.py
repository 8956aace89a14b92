"""All graph facts about one plant's equipment."""

from functools import cached_property

import networkx as nx

from advisor.expression.kinds import Kind
from advisor.flowsheet.components import ComponentMap
from advisor.flowsheet.drill import Drill
from advisor.flowsheet.graph import FlowGraph, Node
from advisor.flowsheet.idle import idle_lines, is_dry_drain
from advisor.flowsheet.inventory import Inventory
from advisor.flowsheet.sizes import StreamSizes
from advisor.flowsheet.solvent import SolventCircuit, solvent_circuits
from advisor.plant.plant import Plant, Stream
from advisor.plant.variables import Variable


class Flowsheet:
    """The graph, the components and the inventories."""

    def __init__(self, plant: Plant, graph: FlowGraph, shut: dict[str, str | None]) -> None:
        self.plant, self.graph = plant, graph
        self.shut = shut  # each shut line, and the standby loop that opens it
        self.idle = idle_lines(graph, shut)
        self.heats: dict[str, list[str]] = {}  # the units that each one's heat drives
        for name, unit in plant.spec.units.items():
            if unit.heated_by:
                self.heats.setdefault(unit.heated_by, []).append(name)
        self._features: dict[str, frozenset[str]] = {}

    @cached_property
    def solvent_circuits(self) -> list[SolventCircuit]:
        """The rings of liquid that only exchange gas with the rest of the plant."""
        return solvent_circuits(self.graph, self.idle)

    @cached_property
    def components(self) -> ComponentMap:
        """Which components are where."""
        return ComponentMap(self.graph, self.idle, self.solvent_circuits)

    @cached_property
    def sizes(self) -> StreamSizes:
        """Which streams are small."""
        return StreamSizes(self.components, self.solvent_circuits, self.inventories_in)

    @cached_property
    def drill(self) -> Drill:
        """Components that cannot leave, or whose feeds must match."""
        emptied = {(unit, "main") for unit, entry in self.plant.spec.units.items() if entry.by_hand}
        return Drill(self.components, self.boundaries | emptied)

    def heats_by_vapour(self, unit: str) -> bool:
        """Whether it heats others by sending them its vapour, and not through its own wall."""
        kind = self.plant.equipment(unit)
        return kind.variables.get(kind.gives_heat or "") != Kind.TEMPERATURE

    def is_heated(self, unit: str) -> bool:
        """Whether heat enters or leaves it other than with its streams."""
        kind = self.plant.equipment(unit)
        linked = unit in self.heats or self.plant.spec.units[unit].heated_by is not None
        return (
            kind.exchanges_heat or linked or Kind.DUTY in map(kind.valves.get, self.features(unit))
        )

    def feels_level(self, stream: Stream) -> bool:
        """Whether the level that a line enters below can hold it back. A pump overrides it."""
        source = self.graph.line(stream)[0]
        pumps = (
            s.source and self.plant.equipment(s.source.unit).driver for s in self.graph.line(stream)
        )
        if source.source is None or any(pumps):
            return False
        return source.by_gravity or not self.inventories_in[source.source.unit]

    def features(self, unit: str) -> frozenset[str]:
        """What conditions on equations can ask about a unit.

        That is its valves' roles, its connected ports, ``heated_by``, ``heats`` if it heats
        another, ``gas`` if gas enters, ``condenses`` if that gas leaves as liquid,
        ``recycled`` if it has several outlets and lies in a recycle, and ``sharp_<port>`` for an
        outlet that shares no component with the ones before it.
        """
        if unit not in self._features:
            plant = self.plant
            found = [*plant.unit_valves(unit), *(p for p, s in plant.ports[unit].items() if s)]
            if plant.spec.units[unit].heated_by:
                found.append("heated_by")
            if self.graph.gas and any(
                stream.name in self.graph.gas for stream in plant.inlets(unit)
            ):
                found.append("gas")
                if any(map(self._is_condensate, plant.outlets(unit))):
                    found.append("condenses")
            if unit in self.heats:
                found.append("heats")
            if len(plant.equipment(unit).outlets) > 1:
                found += [f"sharp_{port}" for port in self.components.sharp_ports(unit)]
                if self._in_plant_recycle(unit):
                    found.append("recycled")
            self._features[unit] = frozenset(found)
        return self._features[unit]

    def _is_condensate(self, stream: Stream) -> bool:
        graph = self.graph
        if (
            stream.source is None
            or stream.name in graph.gas
            or not self.plant.port(stream.source).trap
        ):
            return False
        return any(inlet.name in graph.gas for inlet in graph.entering[graph.source[stream.name]])

    def _in_plant_recycle(self, unit: str) -> bool:
        """A tower's own reflux and boilup do not count."""
        number = self.graph.recycle_of.get((unit, "main"))
        if number is None or not self.plant.equipment(unit).external_reflux:
            return number is not None
        others = [other for other, _ in self.graph.recycles[number] if other != unit]
        return any(
            other in self.plant.reactions or self.components.phases(other) for other in others
        )

    @cached_property
    def inventories_in(self) -> dict[str, list[Inventory]]:
        """The inventories of each unit: the levels and pressures in its mass balances."""
        plant = self.plant
        states: dict[tuple[int, frozenset[str]], list[str]] = {}
        held: dict[str, list[Inventory]] = {}
        for unit, kind in plant.kinds.items():
            key = (id(kind), self.features(unit))
            if key not in states:
                balances = (e for e in kind.equations.get("mass", {}).values() if e.applies(key[1]))
                names = (name for equation in balances for name in equation.states)
                states[key] = [
                    n for n in names if kind.variables.get(n) in (Kind.LEVEL, Kind.PRESSURE)
                ]
            held[unit] = []
            for name in states[key]:
                ports = [k for k, p in kind.outlets.items() if name in (p.holdup, p.pressure)]
                streams = (s for port in ports for s in plant.ports[unit][port])
                outlets = tuple(plant.streams[s] for s in streams if s not in self.idle)
                is_gas = kind.variables[name] == Kind.PRESSURE
                held[unit].append(Inventory(f"{unit}.{name}", unit, name, is_gas, outlets))
        return held

    @cached_property
    def inventories(self) -> dict[str, Inventory]:
        """Every inventory, by its variable's name."""
        return {item.name: item for items in self.inventories_in.values() for item in items}

    @cached_property
    def standing(self) -> set[str]:
        """The units that nothing flows into."""
        graph = self.graph
        return {
            node[0]
            for node, streams in graph.entering.items()
            if node not in self.boundaries and all(stream.name in self.idle for stream in streams)
        }

    @cached_property
    def by_hand(self) -> dict[str, Inventory]:
        """The inventories that operators fill or empty, and which therefore need not settle.

        Besides those that the file marks, they are those of a unit with no inflow, of a tank
        with no outlet, and of a separator whose only drain is normally dry.
        """
        plant, found = self.plant, {}
        for name, item in self.inventories.items():
            collects = not item.is_gas and not any(
                plant.port(stream.source).phase == "liquid" or self.components.phases(item.unit)
                for stream in plant.outlets(item.unit)
                if stream.source
            )
            stands = item.unit in self.standing and (not item.is_gas or plant.inlets(item.unit))
            if plant.spec.units[item.unit].by_hand or stands or collects or self.drains_dry(item):
                found[name] = item
        return found

    def drains_dry(self, item: Inventory) -> bool:
        """Whether this is a liquid that a separator seldom catches."""
        return any(stream.spec.flow and is_dry_drain(self.plant, stream) for stream in item.outlets)

    @cached_property
    def separated(self) -> set[str]:
        """The open outlets by which a unit with no holdup takes out whole components.

        Their flow follows from the feed. One outlet, the main one, still carries the pressure.
        """
        graph, found = self.graph, set()
        for node, streams in graph.leaving.items():
            if len(streams) < 2 or self.inventories_in[node[0]] or not self.components.allowed:
                continue
            contents = self.components.in_stream
            main = min(streams, key=self._as_main_outlet)
            for stream in streams:
                others = (contents[other.name] for other in streams if other is not stream)
                throttled = any(part.valve or part.spec.imposed for part in graph.line(stream))
                if (
                    stream is not main
                    and not throttled
                    and all(map(contents[stream.name].isdisjoint, others))
                ):
                    found.add(stream.name)
        return found

    def is_trusted(self, node: Node) -> bool:
        """Whether a unit with no holdup is said to split sharply at flows that valves set."""
        streams = [stream for stream in self.graph.leaving[node] if stream.name not in self.idle]
        if len(streams) < 2 or self.inventories_in[node[0]]:
            return False
        groups: nx.utils.UnionFind[str] = nx.utils.UnionFind()
        for stream in (stream for stream in streams if stream.name not in self.separated):
            groups.union(*self.components.in_stream[stream.name])
        return len(list(groups.to_sets())) > 1

    def _as_main_outlet(self, stream: Stream) -> tuple[bool, bool, bool, bool, str]:
        line = self.graph.line(stream)
        product = line[-1].spec.product
        throttled = any(part.valve or part.spec.imposed for part in line)
        return not throttled, product == "waste", not line[-1].target, not product, stream.name

    @cached_property
    def boundaries(self) -> set[Node]:
        """Nodes with no holdup that lack an inlet or an outlet: sources and sinks."""
        graph = self.graph
        return {
            node
            for node in graph.entering
            if not (graph.entering[node] and graph.leaving[node])
            and not self.inventories_in[node[0]]
            and node[0] not in self.plant.custom_units
        }

    @cached_property
    def reactive_recycles(self) -> list[list[Node]]:
        """The open recycles that hold a reactor and a separation."""
        return [
            group
            for group in self.graph.recycles
            if any(unit in self.plant.reactions for unit, _ in group)
            and any(map(self.separates, group))
            and not self.graph.is_closed(group, self.idle)
        ]

    def is_make_up(self, stream: Stream) -> bool:
        """Whether this line only replaces what a circuit loses."""
        line = self.graph.line(stream)
        solvent = any(line[-1] in circuit.make_ups for circuit in self.solvent_circuits)
        return solvent or line[-1].name in self.components.make_ups

    def brings_solvent(self, stream: Stream) -> bool:
        """Whether this line tops up a circuit, be its losses traces or stated flows."""
        return self.is_make_up(stream) or self.graph.line(stream)[-1].name in self.solvent_feeds

    @cached_property
    def solvent_feeds(self) -> set[str]:
        """The lines that alone bring a solvent into a recycle, to replace what is lost."""
        graph, contents, found = self.graph, self.components.in_stream, set()
        for group in graph.recycles:
            feeds = [
                s for node in group for s in graph.entering[node] if not graph.circulates(s.name)
            ]
            reactions = [r for unit, _ in group for r in self.plant.reactions.get(unit, ())]
            for feed in feeds if len(feeds) > 1 else ():
                others = [contents[other.name] for other in feeds if other is not feed]
                others += [set(reaction.coefficients) for reaction in reactions]
                onward = (
                    s for s in graph.leaving[graph.target[feed.name]] if graph.circulates(s.name)
                )
                goes_round = any(contents[feed.name] <= contents[s.name] for s in onward)
                alone = all(map(contents[feed.name].isdisjoint, others))
                if alone and goes_round and (reactions or self.sizes.is_small(feed)):
                    found.add(feed.name)
        return found

    def separates(self, node: Node) -> bool:
        """Whether its outlets differ in composition."""
        contents = (self.components.in_stream[s.name] for s in self.graph.leaving[node])
        return bool(self.components.phases(node[0])) or len(set(map(frozenset, contents))) > 1

    def is_column(self, unit: str) -> bool:
        """Whether the unit has a composition profile that can slide along it."""
        return self.plant.equipment(unit).staged

    def units_at(self, variable: Variable) -> list[str]:
        """The unit that a variable belongs to, or the units at the ends of its stream."""
        if variable.owned_by == "valve":
            return self.units_of_valve(variable.owner)
        if variable.owned_by == "stream":
            stream = self.plant.streams[variable.owner]
            return [end.unit for end in (stream.source, stream.target) if end]
        return [variable.owner] if variable.owned_by == "unit" else []

    def units_of_valve(self, name: str) -> list[str]:
        """The unit that a valve is on, or the units at the ends of its stream."""
        valve = self.plant.valves[name]
        if valve.stream is None:
            return [valve.unit] if valve.unit else []
        stream = self.plant.streams[valve.stream]
        return [end.unit for end in (stream.source, stream.target) if end]

    def flow_of(self, name: str) -> str:
        """The variable that a valve sets directly, such as ``F0.flow`` or ``C1.boilup``."""
        valve = self.plant.valves[name]
        if valve.stream is not None:
            return f"{valve.stream}.flow"
        return f"{valve.unit}.{valve.role}" if valve.unit else name

    def stream_of(self, name: str) -> Stream | None:
        """The stream whose flow a valve sets: its own, or the discharge of its machine."""
        if (valve := self.plant.valves.get(name)) is None:
            return None
        if valve.unit and self.plant.equipment(valve.unit).driver:
            return next(iter(self.plant.outlets(valve.unit)), None)
        return self.plant.streams.get(valve.stream or "")

    def line_through(self, stream: Stream, downstream: bool) -> list[Stream]:
        """The streams that follow or precede this one with the very same flow."""
        line = self.graph.line(stream)
        place = next(number for number, part in enumerate(line) if part is stream)
        return line[place + 1 :] if downstream else line[:place][::-1]

    def valves_setting(self, text: str) -> list[str]:
        """The valves whose opening sets this flow, duty or opening directly."""
        plant = self.plant
        if (variable := plant.variable(text)) is None:
            return []
        if variable.kind is Kind.OPENING and variable.owner in plant.valves:
            return [variable.owner]
        if variable.owned_by == "unit":
            valve = plant.unit_valves(variable.owner).get(variable.attribute)
            usual = plant.equipment(variable.owner).pairings.get(variable.attribute, ())
            if valve is None and variable.kind is Kind.DUTY and usual:
                valve = plant.unit_valves(variable.owner).get(usual[0])
            return [valve] if valve else []
        if variable.owned_by != "stream" or variable.attribute != "flow":
            return []
        return self.valves_on(plant.streams[variable.owner])

    def valves_on(self, stream: Stream) -> list[str]:
        """The valves and drives that set the flow in this line."""
        line = [stream, *self.line_through(stream, True), *self.line_through(stream, False)]
        units = dict.fromkeys(e.unit for s in line for e in (s.source, s.target) if e)
        drives = [v for u in units if not self.inventories_in[u] for v in self.flow_actuators(u)]
        return [s.valve for s in line if s.valve] + drives

    def flow_actuators(self, unit: str) -> list[str]:
        """A holdup-free unit's valves that set the flow through it, as a pump's speed does."""
        if not (roles := self.plant.unit_valves(unit)):
            return []
        laws = self.plant.equipment(unit).equations.get("mass", {}).values()
        names = {n for law in laws if law.applies(self.features(unit)) for n in law.flow_arguments}
        return [valve for role, valve in roles.items() if role in names]

    def displacement_pump_at(self, valve: str) -> str | None:
        """The machine in this throttling valve's line whose flow no pressure changes."""
        name = self.plant.valves[valve].stream if valve in self.plant.valves else None
        line = self.graph.line(self.plant.streams[name]) if name else []
        for unit in (stream.source.unit for stream in line[1:] if stream.source):
            kind = self.plant.equipment(unit)
            laws = kind.equations.get("mass", {}).values()
            read = (n.name for law in laws if law.applies(self.features(unit)) for n in law.names)
            if kind.driver and Kind.PRESSURE not in map(kind.variables.get, read):
                return unit
        return None
