"""What a P&ID shows and a flowsheet does not: relief lines, drains, impulse lines, bypasses.

All of it is judged on *stretches*, the chains of fittings between units and branch points, and
without regard to direction, which exports often get wrong on such lines.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass

from advisor.importers.draft import EITHER, EXCHANGERS, PUMPS, Draft, Line, Node, label

_NEAR = 50  # fittings and units that a bypass may span


@dataclass
class _PipeStretch:
    nodes: list[Node]  # with both ends
    lines: list[Line]

    @property
    def forward(self) -> int:
        """How many more of its lines point from the first node to the last than back."""
        return sum(1 if x.source is n else -1 for n, x in zip(self.nodes, self.lines, strict=False))

    def reversed(self) -> "_PipeStretch":
        return _PipeStretch(self.nodes[::-1], self.lines[::-1])

    @property
    def tag(self) -> str:
        return next((line.tag for line in self.lines if line.tag), "")


def _lines(node: Node) -> list[Line]:
    return node.inlets + node.outlets


class Pruner:
    """Removes them from a draft. ``roles`` has every node that is no unit."""

    def __init__(
        self,
        draft: Draft,
        roles: Mapping[Node, str],
        closed: Collection[Node],
        directions: Mapping[Node, str],
    ) -> None:
        self.draft, self.roles, self.closed, self.directions = draft, roles, closed, directions

    def run(self) -> None:
        """Prune until nothing more goes, then settle directions and open ends."""
        rules = (self._relief, self._dead, self._drain, self._bypass, self._shut)
        while any(map(self._sweep, rules)):
            pass
        for stretch in self._stretches():
            self._point(stretch)
        for node in list(self.draft.nodes):
            self._balance(node)
        for node in [node for node in self.draft.nodes if node in self.roles]:
            if self.roles[node] == "hand valve" and len(_lines(node)) > 2:
                self.draft.doubt(node, "A three-way valve that no loop moves is open both ways")
            elif self.roles[node] in ("hand valve", "check valve"):
                self._skip_open(node, "Hand, check and on-off valves, taken as open")
            elif self.roles[node] == "blind" and self._passes(node):
                self._skip_open(node, "Blinds in a line that goes on, taken as open")
            elif self.roles[node] in ("", "instrument") and node.tag and node.kind == "fitting":
                self._skip_open(node, "Meters and other tagged parts of a line")
            if len(_lines(node)) == 1:
                _lines(node)[0].off_sheet = True
                if self.roles[node] == "open end":
                    sentence = "A line that ends with no connector is taken to go on elsewhere"
                    self.draft.assume(sentence, _lines(node)[0].tag)

    def _skip_open(self, node: Node, reason: str) -> None:
        line = next((line.tag for line in _lines(node) if line.tag), "")
        name = " ".join(
            filter(None, (node.tag or node.description or "one", f"in {line}" if line else ""))
        )
        self.draft.skip(reason, name)
        if node in self.closed:
            self.draft.assume("A normally closed valve in the only way on is taken as open", name)

    def _passes(self, node: Node) -> bool:
        return node in self.roles and len(_lines(node)) == 2

    def _walk(self, start: Node, line: Line) -> _PipeStretch:
        stretch = _PipeStretch([start], [line])
        while True:
            node = line.target if line.source is stretch.nodes[-1] else line.source
            assert node is not None
            stretch.nodes.append(node)
            if not self._passes(node) or node is start:
                return stretch
            line = next(other for other in _lines(node) if other is not line)
            stretch.lines.append(line)

    def _stretches(self) -> list[_PipeStretch]:
        """Each points the way that a connector at its end says, or else most of its lines."""
        found, seen = [], set()
        for node in self.draft.nodes:
            if self._passes(node):
                continue
            for line in node.outlets + node.inlets:
                if line not in seen:
                    stretch = self._walk(node, line)
                    seen.update(stretch.lines)
                    ways = [self.directions.get(stretch.nodes[n], "") for n in (0, -1)]
                    said = sum(w == way for w, way in zip(ways, ("in", "out"), strict=True))
                    said -= sum(w == way for w, way in zip(ways, ("out", "in"), strict=True))
                    found.append(stretch if (said or stretch.forward) >= 0 else stretch.reversed())
        return found

    def _sweep(self, rule: Callable[[_PipeStretch], str]) -> bool:
        pruned = False
        for stretch in self._stretches():
            # A removal next to it may have made this stretch part of a longer one.
            whole = not any(map(self._passes, (stretch.nodes[0], stretch.nodes[-1])))
            if whole and (reason := rule(stretch)):
                self._remove(stretch, reason)
                pruned = True
        return pruned

    def _has(self, stretch: _PipeStretch, *roles: str) -> bool:
        nodes = [n for n in stretch.nodes if n in self.roles and len(_lines(n)) <= 2]
        return any(self.roles[node] in roles for node in nodes)

    def _tip(self, stretch: _PipeStretch) -> Node | None:
        ends = (stretch.nodes[-1], stretch.nodes[0])
        return next((end for end in ends if end in self.roles and len(_lines(end)) == 1), None)

    def _relief(self, stretch: _PipeStretch) -> str:
        return "Relief lines" if self._has(stretch, "relief") else ""

    def _dead(self, stretch: _PipeStretch) -> str:
        if self._has(stretch, "control valve"):
            return ""
        tip, first, last = self._tip(stretch), stretch.nodes[0], stretch.nodes[-1]
        ends_shut = tip and self.roles[tip] not in ("open end", "connector")
        if ends_shut or (first is last and first not in self.roles):
            return "Drains, vents and instrument connections"
        return ""

    def _drain(self, stretch: _PipeStretch) -> str:
        """An open pipe behind a hand valve, where the flow has another way to go."""
        tip = self._tip(stretch)
        if not tip or self._has(stretch, "control valve", "connector"):
            return ""
        leaves = tip is stretch.nodes[-1]
        root = stretch.nodes[0 if leaves else -1]
        spare = len(root.outlets if leaves else root.inlets) > 1 and root.kind not in EXCHANGERS
        served = any(line.utility for line in stretch.lines)
        shut = self._has(stretch, "hand valve") and spare and not served
        return "Drains, vents and instrument connections" if shut else ""

    def _bypass(self, stretch: _PipeStretch) -> str:
        """A hand valve between two tees that a control valve or equipment also connects."""
        first, last = stretch.nodes[0], stretch.nodes[-1]
        if first not in self.roles or last not in self.roles or self._tip(stretch):
            return ""
        if self._has(stretch, "control valve") or not self._has(stretch, "hand valve"):
            return ""
        reached = [(first, False)]
        for node, past in reached:
            if node is last and past:
                return "Bypasses with a hand valve, taken as closed"
            if len(reached) >= _NEAR or node is last:
                continue
            for line in node.outlets:
                if line.target and line not in stretch.lines:
                    step = (line.target, past or line.target.kind != "fitting")
                    if step not in reached:
                        reached.append(step)
        return ""

    def _shut(self, stretch: _PipeStretch) -> str:
        """A normally closed valve, where the flow has another way to go."""
        first, last = stretch.nodes[0], stretch.nodes[-1]
        spare = all(
            (len(lines) > 1 and end.kind not in EXCHANGERS)
            or (len(_lines(end)) == 1 and end in self.roles)
            for end, lines in ((first, first.outlets), (last, last.inlets))
        )
        shut = any(node in self.closed for node in stretch.nodes[1:-1])
        return "Lines with a normally closed valve" if shut and spare else ""

    def _remove(self, stretch: _PipeStretch, reason: str) -> None:
        """Instruments on the stretch are taken to read at its root."""
        tip = self._tip(stretch)
        gone = [node for node in stretch.nodes[1:-1] + ([tip] if tip else []) if node in self.roles]
        root = next((n for n in (stretch.nodes[0], stretch.nodes[-1]) if n not in gone), None)
        if root and reason.startswith("Drains"):
            root.marks.update(mark for node in gone for mark in node.marks)
        valves = [n for n in gone if self.roles[n] in ("relief", "hand valve", "control valve")]
        tags = " and ".join(filter(None, (node.tag or node.description for node in valves)))
        place = (
            f"in {stretch.tag}" if stretch.tag else f"at {root.tag}" if root and root.tag else ""
        )
        if valves or stretch.tag:
            self.draft.skip(reason, f"{tags or 'a branch'} {place}".strip())
        for line in stretch.lines:
            self.draft.cut(line, reason)
        for node in gone:
            self.draft.remove(node)
        # The note names them, though with other words around.
        for tag in (stretch.tag, *(node.tag for node in valves)):
            self.draft.unaccounted.pop(tag, None)

    def _point(self, stretch: _PipeStretch) -> None:
        for node, line in zip(stretch.nodes, stretch.lines, strict=False):
            if line.source is not node:
                self.draft.move(line, line.target, line.source)
                line.source_port, line.target_port = line.target_port, line.source_port
                line.nozzles = line.nozzles[::-1]
                line.marks = dict.fromkeys(line.marks, EITHER)

    def _balance(self, node: Node) -> None:
        """Turn an open line round where a unit without holdup has more inlets than outlets."""
        surplus = len(node.inlets) - len(node.outlets)
        one_way = not node.inlets or not node.outlets
        paired = node.kind in EXCHANGERS and len(_lines(node)) == 4
        if abs(surplus) < 2 or not (paired or (one_way and node.kind in (*PUMPS, "fitting"))):
            return
        walks = [self._walk(node, line) for line in (node.inlets if surplus > 0 else node.outlets)]
        loose = [walk for walk in walks if self._tip(walk) and not self._has(walk, "connector")]
        if loose:
            walk = max(loose, key=lambda walk: max(walk.lines[0].nozzles))
            turned = next((w for w in loose if self._has(w, "control valve")), walk)
            self._point(turned if surplus > 0 else turned.reversed())
            self.draft.assume("The direction of a line was turned round", turned.tag or label(node))
