"""What a drum, a reactor or a tower holds, judged from its lines and instruments."""

from advisor.importers.draft import PUMPS, Draft, Line, Node, label
from advisor.importers.tags import read_tag

_PASSES_GAS = ("mixer", "splitter", "heater", "cooler", "exchanger", "generic", "pfr", "vessel")


def settle_holdups(draft: Draft) -> None:
    """Give every unit a type of the equipment library."""
    _gas_before_compressors(draft)
    measured: dict[str, set[str]] = {}
    throttled = set()  # the valves that pressure controllers move
    for instrument in draft.instruments:
        for mark in instrument.places:
            measured.setdefault(mark, set()).add(instrument.tag.variable)
        if instrument.tag.variable == "P":
            throttled.update(instrument.outputs)
    for node in list(draft.nodes):
        letters = {letter for mark in node.marks for letter in measured.get(mark, ())}
        tagged = {line: read_tag(line.valve.tag) for line in node.outlets if line.valve}
        letters |= {"L"} & {tag.variable for tag in tagged.values() if tag.valve}
        for line in node.outlets:
            vents = "P" in letters and bool(line.valve and line.valve.marks & throttled)
            gas_fed = "L" in letters and any(map(is_gas, node.inlets))
            vents = vents or (gas_fed and line in tagged and tagged[line].variable == "P")
            if vents and not line.source_port and not line.phase and len(node.outlets) > 1:
                line.source_port = "top"
        if node.kind in ("drum", "tank"):
            _drum(draft, node, letters)
        elif node.kind in ("reactor", "cstr"):
            _reactor(draft, node, letters)
        elif node.kind == "tower":
            _tower(draft, node)
    for node in draft.nodes:
        _leftover(draft, node)


def is_gas(line: Line) -> bool:
    """Whether the line is known to carry gas."""
    if line.phase:
        return line.phase == "gas"
    compressed = line.source is not None and line.source.kind == "compressor"
    return compressed or line.source_port in ("top", "vent")


def _gas_before_compressors(draft: Draft) -> None:
    waiting = [line for node in draft.nodes if node.kind == "compressor" for line in node.inlets]
    seen = set(waiting)
    draining = {mark for i in draft.instruments if i.tag.variable == "L" for mark in i.outputs}
    for line in waiting:
        source = line.source
        if line.phase or (source and source.kind in (*PUMPS, "compressor")):
            continue
        if source is None:
            line.phase = "gas"
            draft.assume("A feed that reaches a compressor is a gas", label(line))
        elif source.kind in _PASSES_GAS:
            two_sided = source.kind == "exchanger"
            fresh = [
                inlet
                for inlet in source.inlets
                if inlet not in seen and (not two_sided or inlet.target_port == line.source_port)
            ]
            seen.update(fresh)
            waiting += fresh
        elif not line.source_port and not (line.valve and line.valve.marks & draining):
            line.source_port = "top"


def _drum(draft: Draft, node: Node, letters: set[str]) -> None:
    gas = [line for line in node.outlets if is_gas(line)]
    breathes = [line for line in gas if not line.valve and not line.target and not line.phase]
    if breathes == gas and len(gas) < len(node.outlets) and "P" not in letters:
        for line in gas:
            draft.skip("The open vents of tanks", label(line), *line.aliases)
            draft.cut(line)
        gas = []
    all_gas = bool(node.inlets) and all(map(is_gas, node.inlets))
    if gas and (len(gas) < len(node.outlets) or "L" in letters):
        node.kind = "flash"
    elif "L" not in letters and (gas or all_gas or (node.kind == "drum" and "P" in letters)):
        node.kind = "vessel"
        draft.doubt(node, "A vessel with no sign of a level is taken to hold gas")
    else:
        if node.kind == "drum" and "L" not in letters:
            draft.doubt(node, "A vessel with no sign of gas is taken to hold liquid")
        elif node.kind == "drum":
            draft.assume("A vessel with no gas line is a tank, with no pressure to hold", node.tag)
        node.kind = "tank"


def _reactor(draft: Draft, node: Node, letters: set[str]) -> None:
    gas = [line for line in node.outlets if is_gas(line)]
    all_gas = bool(node.inlets) and all(map(is_gas, node.inlets))
    stated = node.kind == "cstr" or "L" in letters
    if gas and (stated or len(gas) < len(node.outlets)):
        node.kind = "two_phase_reactor"
    elif not stated and (gas or all_gas):
        node.kind = "pfr"
    else:
        node.kind = "cstr"
        if not stated:
            draft.doubt(node, "A reactor of unstated kind is taken as a stirred tank with a level")


def _tower(draft: Draft, node: Node) -> None:
    if any(line.source and line.source.kind == "reboiler" for line in node.inlets):
        draft.doubt(node, "A column whose valves do not fit the usual roles is kept in its parts")
    elif len(node.inlets) < 2:
        node.kind = "column"
        draft.doubt(node, "A tower with one feed is taken as a column with reflux and reboiler")
    else:
        node.kind = "absorber" if any(map(is_gas, node.inlets)) else "stripper"
        draft.doubt(node, "A tower with no reboiler of its own is taken as one contacting section")


def _leftover(draft: Draft, node: Node) -> None:
    """A condenser or reboiler that is no part of a column condenses or boils only in part."""
    ahead = {line.target.kind if line.target else "" for line in node.outlets}
    if node.kind == "condenser" and "tank" not in ahead and "tower" not in ahead:
        node.kind = "cooler"
    elif node.kind == "reboiler" and "tower" not in ahead:
        node.kind = "heater"
    if node.guessed_duty:
        draft.doubt(node, f"An exchanger whose duty is not given is taken as a {node.kind}")
