"""Resolving units, streams, valves and components, with every mistake collected."""

from collections.abc import Iterable
from dataclasses import replace

from advisor.errors import did_you_mean
from advisor.plant.document import Document, KeyPath
from advisor.plant.equipment import EquipmentType, Library, Port, canonical
from advisor.plant.model import PlantFile, StreamEntry, Unit
from advisor.plant.phase_order import outlets_by_use
from advisor.plant.plant import End, Stream, Valve
from advisor.plant.reactions import Reaction, parse_reaction

MAX_SUGGESTIONS = 100

_VARIANT_KEYS = ("blanketed", "liquid_full")


class Complaints:
    """Collects mistakes in a document. Suggestions are costly, so only the first get one."""

    def __init__(self, document: Document, broken: set[str]) -> None:
        self.document = document
        self.broken = broken  # entries left out for a mistake; references to them pass

    def add(self, path: KeyPath, message: str, fix: str = "") -> None:
        """Record a mistake at ``path``."""
        self.document.problems.append(self.document.problem(path, message, fix))

    def unknown(self, path: KeyPath, what: str, name: str, known: Iterable[str]) -> None:
        """Record a name that refers to nothing."""
        if name not in self.broken:
            few = len(self.document.problems) < MAX_SUGGESTIONS
            fix = did_you_mean(name, known) if few else ""
            self.add(path, f"unknown {what} '{name}' in {'.'.join(map(str, path))}.", fix)


class Topology:
    """The equipment of a plant file, connected."""

    def __init__(self, spec: PlantFile, library: Library, complaints: Complaints) -> None:
        self.spec, self.library, self.complaints = spec, library, complaints
        self.components = dict.fromkeys(spec.components)
        self.types: dict[str, str] = {}
        self.kinds: dict[str, EquipmentType] = {}
        self.ports: dict[str, dict[str, list[str]]] = {}
        self.streams: dict[str, Stream] = {}
        self.valves = {name: Valve(name) for name in spec.inputs}
        self.reactions: dict[str, tuple[Reaction, ...]] = {}
        self.all_connected = not complaints.broken
        self._variants: dict[tuple[str, tuple[str, ...]], EquipmentType] = {}
        self._called: dict[str, set[str]] = {}  # unit -> the ports that its streams ask for
        for stream in spec.streams.values():
            for text in filter(None, (stream.source, stream.to)):
                unit_name, called = self._split(text)
                if called or (stream.phase == "gas" and text is stream.source):
                    self._called.setdefault(unit_name, set()).add(called.lower() or "gas")
        for name, unit in spec.units.items():
            self._unit(name, unit)
        for name, stream in spec.streams.items():
            self._stream(name, stream)
        for name in self.types:
            self._check_ports(name)
            self._check_heat_source(name)

    def _unit(self, name: str, unit: Unit) -> None:
        path = ("units", name)
        type_name = self.library.find(unit.type)
        tags = {
            role: f"{name}_{canonical(role)}" if tag is True else tag
            for role, tag in unit.valves.items()
            if tag is not False
        }
        if type_name is None:
            self.complaints.unknown((*path, "type"), "unit type", unit.type, self.library)
            self.complaints.broken.update([name, *tags.values()])
            return
        kind = self.kinds[name] = self._in_variant(name, unit, type_name)
        self.types[name] = type_name
        self.ports[name] = {port: [] for port in (*kind.inlets, *kind.outlets)}
        for written, tag in tags.items():
            role = written if written in kind.valves else canonical(written).replace("_", "")
            if role in kind.valves:
                self._valve((*path, "valves", written), Valve(tag, unit=name, role=role))
            else:
                self.complaints.unknown((*path, "valves", written), "valve", written, kind.valves)
                self.complaints.broken.add(tag)
        if unit.reactions and not kind.reacts:
            message = f"{name} is a {type_name}, which takes no reactions."
            self.complaints.add((*path, "reactions"), message, "Use a cstr or a pfr.")
        elif unit.reactions:
            self.reactions[name] = tuple(self._reactions(name, unit))

    def _in_variant(self, name: str, unit: Unit, type_name: str) -> EquipmentType:
        """The type with each variant that the unit sets, or whose port one of its streams uses."""
        kind = self.library[type_name]
        chosen = [key for key in _VARIANT_KEYS if getattr(unit, key)]
        for key in [key for key in chosen if key not in kind.variants]:
            able = [other for other in self.library if key in self.library[other].variants]
            fix = f"Remove it. The types that take it are {', '.join(able)}."
            self.complaints.add(("units", name, key), f"a {type_name} cannot be {key}.", fix)
            chosen.remove(key)
        if wanted := self._called.get(name, set()) - _port_names(kind):
            chosen += [k for k, v in kind.variants.items() if wanted & _port_names(v)]
        if set(_VARIANT_KEYS) <= set(chosen):
            cause = f"{name} is liquid_full, so it has no gas space."
            self.complaints.add(("units", name), cause, "Remove liquid_full, or its gas lines.")
        key_of_kind = (type_name, tuple(sorted(set(chosen))))
        if key_of_kind not in self._variants:
            for key in key_of_kind[1]:
                kind = kind.with_variant(key)
            self._variants[key_of_kind] = kind
        return self._variants[key_of_kind]

    def _reactions(self, name: str, unit: Unit) -> Iterable[Reaction]:
        for number, text in enumerate(unit.reactions):
            path = ("units", name, "reactions", number)
            try:
                reaction = parse_reaction(text, self.spec.components)
            except ValueError as error:
                self.complaints.add(path, f"reaction '{text}' of {name}: {error}")
            else:
                self._components(path, (*reaction.reactants, *reaction.products))
                yield reaction

    def _components(self, path: KeyPath, names: Iterable[str]) -> None:
        for name in names:
            if not self.spec.components:
                self.components[name] = None
            elif name not in self.components:
                self.complaints.unknown(path, "component", name, self.components)

    def _valve(self, path: KeyPath, valve: Valve) -> None:
        if first := self.valves.get(valve.name):
            place = first.stream or first.unit or "inputs"
            message = f"valve '{valve.name}' is already on {place}."
            fix = "Give each valve its own tag. Only two lines of one tee share a three-way valve."
            self.complaints.add(path, message, fix)
        else:
            self.valves[valve.name] = valve

    def _stream(self, name: str, entry: StreamEntry) -> None:
        path = ("streams", name)
        if name in self.spec.units:
            self.complaints.add(path, f"'{name}' names both a unit and a stream.", "Rename one.")
        if entry.source is None and entry.to is None:
            self.complaints.add(path, f"stream {name} joins nothing.", "Give it 'from' or 'to'.")
        if entry.product and entry.to is not None:
            fix = "Put 'product' on the stream that leaves the plant."
            self.complaints.add(path, f"{name} is a product, but goes to {entry.to}.", fix)
        if entry.components == ():
            self.complaints.add(path, f"{name} carries no component.", "List one, or drop the key.")
        self._components((*path, "components"), entry.components or ())
        tag = name if entry.valve is True else entry.valve or None
        source = self._end(name, "from", entry.source)
        stream = Stream(name, source, self._end(name, "to", entry.to), tag, entry)
        self.streams[name] = stream
        if tag is not None and self._is_third_way(stream, self.valves.get(tag)):
            self.valves[tag] = replace(self.valves[tag], closes=name)
        elif tag is not None:
            self._valve((*path, "valve"), Valve(tag, stream=name))
        kind = self.kinds[stream.target.unit] if stream.target else None
        if entry.submerged and not (kind and any(port.holdup for port in kind.outlets.values())):
            cause = f"{name} is submerged, but does not enter a unit with a level."
            self.complaints.add(path, cause, "Put submerged on the line that enters the tank.")

    def _is_third_way(self, stream: Stream, valve: Valve | None) -> bool:
        """One tag on two streams that part or join at a tee is a three-way valve."""
        if valve is None or valve.stream is None or valve.closes:
            return False
        first = self.streams[valve.stream]
        ends = ((stream.source, first.source), (stream.target, first.target))
        tees = (self.kinds[end.unit] for end, other in ends if end and end == other)
        return any(not any(port.phase for port in kind.outlets.values()) for kind in tees)

    def _split(self, text: str) -> tuple[str, str]:
        """The unit and the port, which may be empty."""
        unit, _, called = (text, "", "") if text in self.spec.units else text.rpartition(".")
        return unit, called

    def _end(self, stream: str, key: str, text: str | None) -> End | None:
        if text is None:
            return None
        path = ("streams", stream, key)
        unit, called = self._split(text)
        end = None
        if unit in self.types:
            side = "inlets" if key == "to" else "outlets"
            ports: dict[str, Port] = getattr(self.kinds[unit], side)
            if key == "from" and called.lower() in self.kinds[unit].by_use:
                called = outlets_by_use(self.spec, unit, self.kinds[unit]).get(
                    called.lower(), called
                )
            plain = list(getattr(self.library[self.types[unit]], side))
            vents = [name for name, port in ports.items() if port.phase == "gas"]
            usual = vents if vents and self.spec.streams[stream].phase == "gas" else plain
            end = self._port(path, unit, called or (usual[0] if len(usual) == 1 else ""), ports)
        elif unit not in self.complaints.broken:
            self.complaints.unknown(path, "unit", unit or text, self.spec.units)
        if end is None:
            self.all_connected = False
        else:
            self.ports[unit][end.port].append(stream)
        return end

    def _port(self, path: KeyPath, unit: str, called: str, ports: dict[str, Port]) -> End | None:
        for key, port in ports.items():
            if called == key or called.lower() in (key, *port.called):
                return End(unit, key)
        names = [(port.called or (key,))[0] for key, port in ports.items()]
        if called:
            self.complaints.unknown(path, f"port of {unit}", called, names)
        else:
            fix = f"Write {' or '.join(f'{unit}.{name}' for name in names)}." if names else ""
            self.complaints.add(path, f"stream {path[1]} does not say which port of {unit}.", fix)
        return None

    def _check_ports(self, unit: str) -> None:
        kind = self.kinds[unit]
        for key, ports, other in (("to", kind.inlets, "mixer"), ("from", kind.outlets, "splitter")):
            for name, port in ports.items():
                streams = self.ports[unit][name]
                if len(streams) == 1:
                    continue
                place = f"{unit}.{(port.called or (name,))[0]}" if len(ports) > 1 else unit
                if len(streams) > 1 and not port.many:
                    message = f"only one stream can run {key} {place}, not {', '.join(streams)}."
                    self.complaints.add(("streams", streams[1]), message, f"Add a {other}.")
                elif not streams and not port.optional and self.all_connected:
                    fix = f"Add one with {key}: {place}."
                    self.complaints.add(("units", unit), f"no stream runs {key} {place}.", fix)

    def _check_heat_source(self, unit: str) -> None:
        source = self.spec.units[unit].heated_by
        path = ("units", unit, "heated_by")
        if source is None:
            return
        equations = self.library[self.types[unit]].equations.values()
        if source not in self.types:
            self.complaints.unknown(path, "unit", source, self.spec.units)
        elif not self.library[self.types[source]].gives_heat or source == unit:
            message = f"{source} has no heat to give to {unit}."
            self.complaints.add(path, message, "Name a column, condenser, cooler or reactor.")
        elif not any("source.heat" in e.text for group in equations for e in group.values()):
            message = f"{unit} is a {self.types[unit]}, which cannot be heated."
            self.complaints.add(path, message, "Add a heater, and put heated_by on that.")


def _port_names(kind: EquipmentType) -> set[str]:
    """What streams may call the type's ports. ``gas`` stands for any gas outlet."""
    names = {name for key, p in (kind.inlets | kind.outlets).items() for name in (key, *p.called)}
    return names | {"gas" for port in kind.outlets.values() if port.phase == "gas"}
