"""Each line gets a port that its unit's type has, and each port the lines that it needs."""

from advisor.importers.draft import PUMPS, Draft, Line, Node, label
from advisor.importers.tags import read_tag
from advisor.plant.equipment import EquipmentType, Library, Port

_MEANS = {
    "top": ("top", "vapour", "light"),
    "vent": ("vent", "top", "vapour"),
    "bottom": ("bottom", "liquid", "heavy"),
    "heavy": ("heavy", "bottom", "liquid"),
    "side": ("side", "liquid"),
}


def fit_ports(draft: Draft, library: Library) -> None:
    """Afterwards a line's ports are keys of its units' types."""
    for node in list(draft.nodes):
        kind = library[node.kind]
        for line in node.inlets:
            line.target_port = _named(line.target_port, kind, False) or next(iter(kind.inlets))
        _outlet_ports(draft, node, kind)
        _unit_valves(draft, node, kind)
        for name, port in (kind.inlets | kind.outlets).items():
            _fill(draft, node, name, port, entering=name in kind.inlets)


def _named(hint: str, kind: EquipmentType, outlet: bool) -> str:
    ports = kind.outlets if outlet else kind.inlets
    if len(ports) == 1:
        return next(iter(ports))
    for word in _MEANS.get(hint, (hint,)):
        if word in ports:
            return word
    return next((name for name, port in ports.items() if hint in port.called), "")


def _outlet_ports(draft: Draft, node: Node, kind: EquipmentType) -> None:
    for line in node.outlets:
        hint = line.source_port
        if node.kind == "column" and line.phase == "gas" and hint in ("", "top"):
            hint = "vent"
        if not hint and node.kind != "column":
            pumped = line.target is not None and line.target.kind in PUMPS
            held = read_tag(line.valve.tag).variable if line.valve else ""
            sign = "bottom" if pumped or held == "L" else "top" if held == "P" else ""
            hint = {"gas": "top", "liquid": "bottom"}.get(line.phase, sign)
            hint = "" if "light" in kind.outlets else hint
        line.source_port = _named(hint, kind, True)
    unplaced = [line for line in node.outlets if not line.source_port]
    taken = {line.source_port for line in node.outlets}
    free = [name for name in kind.outlets if name not in taken and name not in ("vent", "side")]
    if len(unplaced) == 1 and len(free) > 1 and node.kind != "evaporator":
        free.reverse()  # a lone line is the liquid more often than not
    for number, line in enumerate(unplaced):
        line.source_port = free[number] if number < len(free) else _named("side", kind, True)
        line.source_port = line.source_port or list(kind.outlets)[-1]
        if len(unplaced) > 1 or len(free) != 1:
            draft.doubt(line, f"The outlet is not stated, and is taken as the {line.source_port}")


def _unit_valves(draft: Draft, node: Node, kind: EquipmentType) -> None:
    if node.kind == "column" and "heating" in node.valves:
        node.valves.setdefault("boilup", node.valves.pop("heating"))
    for role in [role for role in node.valves if role not in kind.valves]:
        valve = node.valves.pop(role)
        draft.skip(f"A {node.kind} takes no {role} valve", valve.tag or label(node))
    if node.reactions and not kind.reacts:
        draft.skip(f"A {node.kind} takes no reactions", label(node))
        node.reactions = []


def _fill(draft: Draft, node: Node, name: str, port: Port, entering: bool) -> None:
    if entering:
        lines = [line for line in node.inlets if line.target_port == name]
    else:
        lines = [line for line in node.outlets if line.source_port == name]
    if not lines and not port.optional:
        line = draft.connect(None, node) if entering else draft.connect(node, None)
        line.source_port, line.target_port = ("", name) if entering else (name, "")
        line.off_sheet = True
        draft.doubt(line, "A line that the unit needs is not in the source, and was added")
    elif len(lines) > 1 and not port.many:
        (_gather if entering else _divide)(draft, node, lines, name)


def _gather(draft: Draft, node: Node, lines: list[Line], port: str) -> None:
    mixer = draft.add(f"{node.tag}_in" if node.tag else "", "mixer", row=node.row)
    for line in lines:
        draft.move(line, line.source, mixer)
        line.target_port = "inlet"
    joined = draft.connect(mixer, node)
    joined.source_port, joined.target_port = "outlet", port
    draft.doubt(joined, "Several lines into one inlet meet in a mixer, and go on in an added line")


def _divide(draft: Draft, node: Node, lines: list[Line], port: str) -> None:
    splitter = draft.add(f"{node.tag}_out" if node.tag else "", "splitter", row=node.row)
    for line in lines:
        draft.move(line, splitter, line.target)
        line.source_port = "outlet"
    joined = draft.connect(node, splitter)
    joined.source_port, joined.target_port = port, "inlet"
    draft.doubt(joined, "Several lines from one outlet part in a splitter, after an added line")
