"""A tower with its condenser, drum and reboiler becomes one ``column``."""

from dataclasses import dataclass

from advisor.importers.draft import DRUMS, PUMPS, TOWERS, Actuator, Draft, Line, Node, label
from advisor.importers.tags import read_tag

_HEAT = ("heater", "cooler", "condenser", "reboiler", "furnace", "evaporator")
_PARTS = (*_HEAT, *DRUMS, *PUMPS, "mixer", "splitter")
_MOST_PARTS = 30

_AT_TOP = {"L": "drum_level", "P": "pressure", "T": "top_temperature"}
_AT_BASE = {"L": "base_level", "P": "pressure", "T": "bottom_temperature"}


@dataclass
class _Circuit:
    """Equipment that takes a stream from the tower and gives some of it back."""

    draw: Line
    nodes: list[Node]

    @property
    def inner(self) -> list[Line]:
        ends = [*self.nodes, self.draw.source]
        return [self.draw] + [o for n in self.nodes for o in n.outlets if o.target in ends]

    @property
    def exits(self) -> list[Line]:
        inner = self.inner
        return [line for node in self.nodes for line in node.outlets if line not in inner]

    @property
    def returns(self) -> list[Line]:
        """The lines that carry only what goes back to the tower."""
        lines = [line for line in self.inner if line.target is self.draw.source]
        for line in lines:
            if line.source in self.nodes and len(line.source.outlets) == 1:
                lines += [inlet for inlet in line.source.inlets if inlet not in lines]
        return lines

    @property
    def end(self) -> str:
        kinds = {node.kind for node in self.nodes}
        if self.draw.source_port in ("top", "bottom", "side"):
            return self.draw.source_port
        if "reboiler" in kinds:
            return "bottom"
        cooled = any(node.kind == "cooler" and not node.guessed_duty for node in self.nodes)
        return "top" if cooled or kinds & {"condenser", *DRUMS} else "bottom"


def fold_columns(draft: Draft) -> None:
    """Fold each overhead and reboiler circuit whose valves all have a role in the column."""
    for tower in [node for node in draft.nodes if node.kind in TOWERS]:
        circuits = [c for line in tower.outlets if (c := _circuit(tower, line))]
        for circuit in circuits:
            circuit.draw.source_port = circuit.end
        top, base = (
            next((c for c in circuits if c.end == end and _roles(c) is not None), None)
            for end in ("top", "bottom")
        )
        is_column = (top and base) or tower.kind == "column"
        if is_column and not any(c not in (top, base) and c.end != "side" for c in circuits):
            tower.kind = "column"
            for circuit in filter(None, (top, base)):
                _fold(draft, tower, circuit)
        elif base and len(circuits) == 1:
            tower.kind = "stripper"
            _fold(draft, tower, base)
        elif circuits:
            tower.kind = "tower"
            for circuit in circuits:
                _name_parts(circuit)


def _circuit(tower: Node, draw: Line) -> _Circuit | None:
    ahead = [draw.target] if draw.target and draw.target.kind in _PARTS else []
    for node in ahead:
        for line in node.outlets:
            end = line.target
            if end and end.kind in _PARTS and end not in ahead and len(ahead) < _MOST_PARTS:
                ahead.append(end)
    back = [tower]
    for node in back:
        for line in node.inlets:
            if line.source in ahead and line.source not in back:
                back.append(line.source)
    nodes = [node for node in ahead if node in back]
    closed = all(i is draw or i.source in nodes for node in nodes for i in node.inlets)
    return _Circuit(draw, nodes) if closed and any(n.kind in _HEAT for n in nodes) else None


def _roles(circuit: _Circuit) -> dict[str, Actuator] | None:
    """The circuit's valves by their role in the column, or None if one would have no role."""
    at_top, returns = circuit.end == "top", circuit.returns
    duty = "cooling" if at_top else "boilup"
    found = [
        (duty if node.kind in _HEAT else "", valve)
        for node in circuit.nodes
        for valve in node.valves.values()
    ]
    for line in circuit.inner:
        if line.valve and line in returns:
            found.append(("reflux" if at_top else duty, line.valve))
        elif line.valve:
            on_vapour = at_top and line.target and line.target.kind in _HEAT
            found.append((duty if on_vapour else "", line.valve))
    roles = dict(found)
    return roles if len(roles) == len(found) and "" not in roles else None


def _fold(draft: Draft, tower: Node, circuit: _Circuit) -> None:
    at_top = circuit.end == "top"
    duty, variables = ("cooling", _AT_TOP) if at_top else ("boilup", _AT_BASE)
    roles = _roles(circuit) or {}
    if tower.kind == "stripper":
        roles = {"heating": roles["boilup"]} if roles else {}
        duty, variables = "heating", {"L": "level", "P": "pressure", "T": "temperature"}
    tower.valves |= roles
    returns, exits = circuit.returns, circuit.exits
    for line in circuit.inner:
        flow = {"F": "reflux" if at_top else duty} if line in returns else {}
        tower.parts.update(dict.fromkeys(line.marks, variables | flow))
    for node in circuit.nodes:
        heat = {"duty": duty} if node.kind in _HEAT else {}
        tower.parts.update(dict.fromkeys(node.marks, variables | heat))
        tower.parts.update({mark: {"F": duty} for mark in node.parts})
    for line in exits:
        line.source_port = _exit_port(draft, line, exits) if at_top else "bottom"
    for line in exits:
        draft.move(line, tower, line.target)
    parts = [node.tag for node in circuit.nodes if node.tag]
    if parts:
        end = "overhead" if at_top else "reboiler"
        draft.assume(f"The {end} circuit of {label(tower)} is part of that unit", *parts)
        joined = f"{end}: {', '.join(parts)}"
        tower.description = "; ".join(filter(None, (tower.description, joined)))
    for node in circuit.nodes:
        draft.remove(
            node, "Lines and equipment inside the overhead or reboiler circuit of a column"
        )


def _exit_port(draft: Draft, line: Line, exits: list[Line]) -> str:
    pumped = line.source is not None and line.source.kind in (*PUMPS, "splitter")
    holds_level = line.valve is not None and read_tag(line.valve.tag).letters in ("LV", "LCV")
    if line.phase == "gas" or line.source_port == "vent":
        return "vent"
    if line.source_port == "top":  # of the drum, unless it only says "overhead product"
        return "top" if pumped or holds_level or line.phase else "vent"
    if line.phase or line.source_port or not line.source or line.source.kind not in DRUMS:
        return "top"
    # Distillate leaves with the reflux. A second way out of the drum itself is then for gas.
    if any(other.source and other.source.kind not in DRUMS for other in exits):
        draft.assume("A second line out of a reflux drum is its vent", label(line))
        return "vent"
    return "top"


def _name_parts(circuit: _Circuit) -> None:
    """Where a column stays in parts, its heater boils and its cooler condenses."""
    for node in circuit.nodes:
        if node.kind in ("heater", "cooler") and circuit.end != "side":
            node.kind, role = (
                ("condenser", "cooling") if circuit.end == "top" else ("reboiler", "heating")
            )
            node.valves = {role: next(iter(node.valves.values()))} if node.valves else {}
            node.parts = {mark: {"F": role} for mark in node.parts}
            node.guessed_duty = False
