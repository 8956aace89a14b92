"""Valves for a source that has none: one in each line whose flow is free.

Take every holdup and the surroundings as one node, the ground. Each other unit holds nothing,
so its mass balance fixes one flow. The fixed flows then form a spanning tree of the flowsheet,
and the lines outside the tree are the free ones. Kruskal's method builds the tree from the
lines where an engineer would least put a valve: after a mixer, and before a splitter.
"""

from collections.abc import Hashable
from itertools import pairwise

from networkx.utils import UnionFind

from advisor.importers.draft import PUMPS, Actuator, Draft, Line, Node
from advisor.plant.equipment import Library
from advisor.prose import listed

_GROUND = "ground"
_USUAL = {
    "column": ("reflux", "boilup", "cooling"),
    "heater": ("heating",),
    "cooler": ("cooling",),
    "condenser": ("cooling",),
    "reboiler": ("heating",),
    "evaporator": ("heating",),
    "furnace": ("fuel",),
}
_LET_DOWN = 0.7  # of a pressure: a larger fall takes a valve
_MACHINES = {"compressor": "speed", "turbine": "governor"}


def place_valves(draft: Draft, library: Library) -> None:
    """Add the valves that a plant needs, and mark them as assumed."""
    for node in draft.nodes:
        if node.kind == "column" or not node.valves:
            add_unit_valves(draft, node, *_USUAL.get(node.kind, ()))
    tree: UnionFind[Hashable] = UnionFind()
    runs = _runs(draft, library)
    for run in sorted(runs, key=lambda run: _valve_preference(run, library)):
        start = _junction(run[0].source, run[0].source_port, library)
        end = _junction(run[-1].target, run[-1].target_port, library)
        if tree[start] != tree[end] and not _sets_itself(run):
            tree.union(start, end)
        elif not _has_valve(run) and not _sets_itself(run):
            _place(draft, run)
    for run in runs:
        if not _has_valve(run) and (line := _after_reactor(run)):
            line.valve = Actuator()
            draft.doubt(line, "A back-pressure valve is assumed where a reactor's pressure drops")


def add_unit_valves(draft: Draft, node: Node, *roles: str) -> None:
    """Give the unit those of these valves that it lacks, as assumed ones."""
    missing = [role for role in roles if role not in (*node.valves, *node.lacks)]
    node.valves |= {role: Actuator() for role in missing}
    if len(missing) > 1:
        draft.doubt(node, f"Valves for {listed(missing)} are assumed")
    elif missing:
        thing = "variable-speed drive" if missing == ["speed"] else f"{missing[0]} valve"
        draft.doubt(node, f"A {thing} is assumed")


def add_line_valve(draft: Draft, line: Line) -> Actuator:
    """Give the line an assumed valve."""
    line.valve = Actuator()
    draft.doubt(line, "A valve is assumed")
    return line.valve


def _junction(node: Node | None, port: str, library: Library) -> Hashable:
    if node is None:
        return _GROUND
    kind = library[node.kind]
    holds = any(outlet.holdup for outlet in kind.outlets.values())
    dead_end = not (node.inlets and node.outlets)
    if holds or dead_end or node.kind in ("vessel", "header") or _separates(node):
        return _GROUND
    return node, (kind.inlets | kind.outlets)[port].side


def _runs(draft: Draft, library: Library) -> list[list[Line]]:
    """Chains of lines that carry one and the same flow."""
    into: dict[Hashable, list[Line]] = {}
    out_of: dict[Hashable, list[Line]] = {}
    for line in draft.lines:
        out_of.setdefault(_junction(line.source, line.source_port, library), []).append(line)
        into.setdefault(_junction(line.target, line.target_port, library), []).append(line)
    following = {
        lines[0]: out_of[junction][0]
        for junction, lines in into.items()
        if junction != _GROUND and len(lines) == 1 == len(out_of.get(junction, ()))
    }
    later = set(following.values())
    runs, seen = [], set()
    for line in sorted(draft.lines, key=lambda line: line in later):  # closed rings come last
        run = []
        while line not in seen:
            seen.add(line)
            run.append(line)
            line = following.get(line, line)
        if run:
            runs.append(run)
    return runs


def _has_valve(run: list[Line]) -> bool:
    drives = any(
        line.target and {"speed", "governor"} & set(line.target.valves) for line in run[:-1]
    )
    return drives or any(line.valve for line in run)


def _separates(node: Node) -> bool:
    return node.kind == "generic" and len({line.components for line in node.outlets}) > 1


def _sets_itself(run: list[Line]) -> bool:
    """A duty sets what condenses or boils, and its feed what a separator without holdup gives."""
    if run[0].source and _separates(run[0].source):
        return True
    return any(line.target and line.target.kind in ("condenser", "reboiler") for line in run)


def _valve_preference(run: list[Line], library: Library) -> tuple[int, bool]:
    """How gladly an engineer puts a valve in this run."""
    first, last = run[0].source, run[-1].target
    from_junction = _junction(first, run[0].source_port, library) != _GROUND
    to_junction = _junction(last, run[-1].target_port, library) != _GROUND
    trunk = (from_junction and first is not None and len(first.outlets) == 1) or (
        to_junction and last is not None and len(last.inlets) == 1
    )
    return 0 if trunk else 2 if first is None else 1, _has_valve(run)


def _place(draft: Draft, run: list[Line]) -> None:
    passed = [line.target for line in run[:-1] if line.target]
    for node in passed:
        if node.kind in _MACHINES:
            add_unit_valves(draft, node, _MACHINES[node.kind])
            return
    # After the last pump, so that it does not starve; else where the flow starts.
    pumped = [at for at, line in enumerate(run) if line.source and line.source.kind in PUMPS]
    onward = run[pumped[-1] if pumped else 0 :]
    add_line_valve(draft, _let_down(onward) or onward[0])


def _let_down(run: list[Line]) -> Line | None:
    """The line after the largest fall in pressure, if one is large. Simulators let any block
    lose pressure, but in a plant a valve does, and a hot liquid would flash if it did so sooner."""
    end = run[-1].target
    beyond = [line.state.pressure for line in end.outlets if line.state.pressure] if end else []
    pressures = [line.state.pressure for line in run] + [max(beyond, default=None)]
    lines = [*run[1:], run[-1]]
    falls = [
        (after / before, line)
        for line, (before, after) in zip(lines, pairwise(pressures), strict=True)
        if before and after
    ]
    share, line = min(falls, key=lambda fall: fall[0], default=(1.0, None))
    return line if share < _LET_DOWN else None


def _after_reactor(run: list[Line]) -> Line | None:
    """Where the outflow of a reactor that runs full is let down."""
    starts = [at for at, line in enumerate(run) if line.source and line.source.kind == "pfr"]
    onward = run[starts[-1] :] if starts else []
    expands = any(line.target and line.target.kind in _MACHINES for line in onward)
    return _let_down(onward) if onward and not expands else None
