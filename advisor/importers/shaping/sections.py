"""A finished draft as the data and the commented text of a plant file."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from advisor.importers.draft import Actuator, Draft, Line, Node
from advisor.importers.shaping.loops import ControlSections
from advisor.importers.state import amount, rounded
from advisor.plant.equipment import Library, Port
from advisor.plant.model import FORMAT
from advisor.plant.writer import dump_section

_COMMENTS = {
    "units": "Correct any type that is wrong. Once you have checked an `assumed`, delete it.",
    "streams": "No `from`: a feed. No `to`: it leaves. `valve: true` is named as its stream.",
    "nominal": "Design values of other variables, from the source.",
    "loops": "`advisor check` reviews these, and `advisor design` adds what is missing.",
    "notes": "What the import assumed and skipped. Reports list these.",
}


def notes_of(draft: Draft) -> list[str]:
    """What was assumed and skipped, as the plant's notes."""
    return [*draft.assumed, *(f"Skipped. {sentence}" for sentence in draft.skipped)]


def draft_data(draft: Draft, control: ControlSections, library: Library) -> dict[str, Any]:
    """The plant file's content."""
    return _filled(
        format=FORMAT,
        name=" ".join((draft.name or Path(draft.file).stem).split()),
        components=draft.components,
        molar_masses={
            name: rounded(mass)
            for given, name in draft.renamed.items()
            if (mass := draft.molar_masses.get(given))
        },
        units={node.tag: _unit(node, control.valves) for node in draft.nodes},
        streams={line.tag: _stream(draft, line, control.valves, library) for line in draft.lines},
        nominal={
            f"{node.tag}.{name}": value
            for node in draft.nodes
            for name, value in (_before_valves(node, library) | _nominal(node)).items()
            if name in node.valves or name in library[node.kind].variables
        },
        loops=control.loops,
        selectors=control.selectors,
        notes=notes_of(draft),
    )


def commented_text(data: Mapping[str, Any], origin: str) -> str:
    """The plant file, with a comment over each section."""
    parts = [f"# Imported from {''.join(c if c.isprintable() else ' ' for c in origin)}.\n"]
    for key, value in data.items():
        if key in _COMMENTS:
            parts.append(f"\n# {_COMMENTS[key]}\n")
        elif key == "selectors":
            parts.append("\n")
        parts.append(dump_section(key, value))
    return "".join(parts)


def _filled(**entries: Any) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value}


def short(text: str) -> str:
    """A description as the plant file has it."""
    return " ".join(text.split())[:200]


def assumptions(item: Node | Line) -> str:
    """The ``assumed`` of a unit or stream."""
    return " ".join(f"{sentence}." for sentence in item.assumed)


def _before_valves(node: Node, library: Library) -> dict[str, str]:
    """The unit's temperatures and pressures that its streams, read after a valve, do not give."""
    found = {}
    for line in node.outlets:
        port, figures = library[node.kind].outlets[line.source_port], line.before_valve.entries({})
        for name, key in ((port.temperature, "temperature"), (port.pressure, "pressure")):
            if name and figures.get(key):
                found[name] = figures[key]
    return found


def _nominal(node: Node) -> dict[str, str]:
    """A duty is that of an exchanger, or of the valve that delivers it."""
    if not node.duty:
        return node.nominal
    roles = ("duty", "heating", "fuel") if node.duty > 0 else ("duty", "cooling")
    return dict.fromkeys(roles, amount(abs(node.duty), "kW")) | node.nominal


def _unit(node: Node, valves: Mapping[Actuator, str]) -> dict[str, Any]:
    return _filled(
        type=node.kind,
        reactions=node.reactions,
        valves={
            role: valves[valve] == f"{node.tag}_{role}" or valves[valve]
            for role, valve in node.valves.items()
        },
        heated_by=node.heated_by and node.heated_by.tag,
        **node.design,
        area=short(node.area),
        description=short(node.description),
        assumed=assumptions(node),
    )


def _end(node: Node, key: str, ports: Mapping[str, Port]) -> str:
    return node.tag if len(ports) == 1 else f"{node.tag}.{(ports[key].called or (key,))[0]}"


def _stream(
    draft: Draft, line: Line, valves: Mapping[Actuator, str], library: Library
) -> dict[str, Any]:
    source, target = line.source, line.target
    ends = {
        "from": source and _end(source, line.source_port, library[source.kind].outlets),
        "to": target and _end(target, line.target_port, library[target.kind].inlets),
    }
    return _filled(
        **ends,
        valve=line.valve and (valves[line.valve] == line.tag or valves[line.valve]),
        phase=_telling_phase(line, library),
        components=list(line.components),
        **line.state.entries(draft.renamed),
        product=None if target else line.product,
        utility=bool(line.utility),
        off_sheet=line.off_sheet and not (source and target),
        description=short(line.description),
        assumed=assumptions(line),
    )


def _telling_phase(line: Line, library: Library) -> str:
    """The phase, where it does not follow from the port or from what enters the unit."""
    if line.source is None:
        return "gas" if line.phase == "gas" else ""
    kind = library[line.source.kind]
    port = kind.outlets[line.source_port]
    entering = [i for i in line.source.inlets if kind.inlets[i.target_port].side == port.side]
    return (
        "" if port.phase or {_phase(i, library) for i in entering} == {line.phase} else line.phase
    )


def _phase(line: Line, library: Library) -> str:
    port = line.source and library[line.source.kind].outlets[line.source_port]
    return (port.phase if port else None) or line.phase
