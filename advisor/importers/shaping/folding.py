"""Fittings and valves fold into lines. What is left of a fitting is a mixer or a splitter."""

import re

import networkx as nx

from advisor.importers.draft import AFTER, BEFORE, EITHER, Actuator, Draft, Line, Node, label
from advisor.importers.state import State
from advisor.importers.tags import read_tag

_NUMBERED = re.compile(r"(?:MSTR|S|MS|MAT)?[-_ ]?\d*", re.IGNORECASE)


def fold(draft: Draft) -> None:
    """Leave one line, with at most one valve, between each two units or branch points."""
    for node in [node for node in draft.nodes if node.kind == "valve"]:
        tag = read_tag(node.tag)
        if tag.valve in ("hand valve", "relief") and tag.letters != "PRV":  # a PRV may be a reducer
            draft.skip("On-off and relief valves", node.tag)
            node.kind, node.tag, node.marks = "fitting", "", set()
        else:
            _valve_onto_line(draft, node)
    for node in [node for node in draft.nodes if node.kind == "fitting"]:
        if not node.inlets and not node.outlets:
            draft.remove(node)
            continue
        if not (node.inlets and node.outlets):
            line = draft.connect(node, None) if node.inlets else draft.connect(None, node)
            if len(node.inlets + node.outlets) > 2:  # else it is the open end of the one line
                line.off_sheet = True
                draft.doubt(line, "A line that a tee needs is not in the source, and was added")
        dissolve(draft, node)
    for line in list(draft.lines):
        _merge_tees(draft, line)
    _attach_level_valves(draft)
    _drop_loose_lines(draft)


def _valve_onto_line(draft: Draft, node: Node) -> None:
    node.kind = "fitting"
    valve = Actuator(node.tag, set(node.marks))
    if len(node.inlets) > 1 or len(node.outlets) > 1:
        draft.assume("A three-way valve is taken as a valve in one of its branches", label(node))
    if len(node.inlets) > 1:
        line, spacer = node.inlets[-1], draft.add("", "fitting")
        port, line.target_port = line.target_port, ""
        draft.move(line, line.source, spacer)
        line = draft.connect(spacer, node)
        line.target_port = port
    else:
        line = node.outlets[-1] if node.outlets else draft.connect(node, None)
    line.valve, node.tag = valve, ""
    line.marks = dict.fromkeys(line.marks, AFTER)


def dissolve(draft: Draft, node: Node) -> None:
    """Join the lines on either side of a node, unless it branches or parts two valves."""
    if len(node.inlets) != 1 or len(node.outlets) != 1:
        return
    first, second = node.inlets[0], node.outlets[0]
    if first is second:
        draft.remove(node)
    elif not (first.valve and second.valve):
        _join(first, node, second)
        target = second.target
        place = target.inlets.index(second) if target else 0
        draft.move(first, first.source, target)
        draft.remove(node)
        if target:
            target.inlets.insert(place, target.inlets.pop())


def _join(first: Line, node: Node, second: Line) -> None:
    if second.valve:
        first.marks = dict.fromkeys([*first.marks, *node.marks], BEFORE)
        added = second.marks
    else:
        added = dict.fromkeys([*node.marks, *second.marks], AFTER if first.valve else EITHER)
    for mark, side in added.items():
        first.marks[mark] = side if first.marks.get(mark, side) == side else EITHER
    # A product keeps its name, and a name that someone chose beats a running number.
    chosen = _NUMBERED.fullmatch(first.tag) and not _NUMBERED.fullmatch(second.tag)
    tags = dict.fromkeys([first.tag, *first.aliases, second.tag, *second.aliases])
    if second.tag and (not first.tag or chosen or (second.target is None and first.source)):
        first.tag, first.row = second.tag, second.row
    first.aliases = [tag for tag in tags if tag and tag != first.tag]
    if first.state == State() or (first.tag == second.tag and second.state != State()):
        if second.valve and first.state.trusted:
            first.before_valve = first.state
        first.state = second.state
    first.target_port, first.nozzles = second.target_port, (first.nozzles[0], second.nozzles[1])
    for key in ("valve", "phase", "components", "fluid", "utility", "product", "description"):
        setattr(first, key, getattr(first, key) or getattr(second, key))
    first.off_sheet |= second.off_sheet
    first.assumed += [text for text in second.assumed if text not in first.assumed]


def _merge_tees(draft: Draft, line: Line) -> None:
    """Two tees that both split, or both join, with no valve between them are one."""
    first, second = line.source, line.target
    if not first or not second or first is second or line.valve:
        return
    if first.kind != "fitting" or second.kind != "fitting":
        return
    if len(first.inlets) == len(second.inlets) == 1:
        kept, gone = first, second
    elif len(first.outlets) == len(second.outlets) == 1:
        kept, gone = second, first
    else:
        return
    draft.cut(line, "Lines between two tees that are taken as one")
    kept.marks |= gone.marks | set(line.marks)
    for other in list(gone.inlets):
        draft.move(other, other.source, kept)
    for other in list(gone.outlets):
        draft.move(other, kept, other.target)
    draft.remove(gone)


def _attach_level_valves(draft: Draft) -> None:
    """A drawing may show a vessel's level valve in a line of its own, away from the vessel."""
    loose = [line for line in draft.lines if line.valve and not line.source and not line.target]
    closed = {mark: node for node in draft.nodes if not node.outlets for mark in node.marks}
    for instrument in draft.instruments:
        vessel = next((closed[mark] for mark in instrument.places if mark in closed), None)
        if not vessel or instrument.tag.variable != "L":
            continue
        for line in loose:
            if line.valve and not line.source and line.valve.marks & set(instrument.outputs):
                draft.move(line, vessel, None)
                draft.doubt(line, "A level valve in a stream that meets nothing is in the outlet")


def _drop_loose_lines(draft: Draft) -> None:
    """Piping that reaches no equipment cannot be part of a plant."""
    pipes = nx.Graph([(x.source, x.target) for x in draft.lines if x.source and x.target])
    pipes.add_nodes_from(draft.nodes)
    groups = nx.connected_components(pipes)
    reached = {n for group in groups if any(n.kind != "fitting" for n in group) for n in group}
    for line in list(draft.lines):
        if line.source not in reached and line.target not in reached:
            if line.tag or line.valve:
                tags = (line.tag, *line.aliases, line.valve.tag if line.valve else "")
                draft.skip("Lines and valves that reach no equipment", *tags)
            draft.cut(line)
    for node in list(draft.nodes):
        if node not in reached:
            draft.remove(node)
        elif node.kind == "fitting":
            node.kind = "splitter" if len(node.outlets) > 1 else "mixer"
            node.description = "a tee" if len(node.inlets + node.outlets) > 2 else "between valves"
