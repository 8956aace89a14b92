"""Which compounds leave where, from the flows that the simulation stored.

A compound leaves a separator by an outlet that takes at least 1% of it, or as much as 5% of all
that leaves the plant, as a small purge of a large recycle does, or that is a tenth that
compound. Should that cut still shut a compound inside a recycle, its best way out is opened again.
"""

import re
from collections import Counter
from collections.abc import Mapping

from advisor.importers.draft import Draft, Line, Node
from advisor.importers.shaping.names import Names
from advisor.importers.simulation.balance import check_losses
from advisor.importers.simulation.stoichiometry import Stoichiometry

SHARE = 0.01
PURGE = 0.05
MAJOR = 0.1  # a mole fraction that is no trace, however small the stream
TRACE = 1e-9  # a mole fraction in a feed below this is a leftover of the solver

_NO_SEPARATION = ("splitter", "mixer", "exchanger", "fitting", "valve")


def compound_name(name: str) -> str:
    """The name, without the signs that a reaction is written with."""
    return re.sub(r"[+=<>⇌↔→*]|^[\s,-]+", "_", name)


class Routes:
    """Sets the components of a draft, of its feeds and of its separators' outlets."""

    def __init__(self, draft: Draft, reactions: Mapping[Node, list[Stoichiometry]]) -> None:
        self.draft, self.reactions = draft, {node: rs for node, rs in reactions.items() if rs}
        self.barred: dict[Line, set[str]] = {line: set() for line in draft.lines}
        self.flows = {line: line.state.flows for line in draft.lines}
        self.leaving: Counter[str] = Counter()
        for line in draft.lines:
            self.leaving.update(self.flows[line] if line.target is None else {})
        for node in draft.nodes:
            solved = all(line.state.flow and line.state.fractions for line in node.outlets)
            if len(node.outlets) > 1 and node.kind not in _NO_SEPARATION and solved:
                self._cut(node)
        self.present = self._spread()
        while self._reopen():
            self.present = self._spread()

    def _cut(self, node: Node) -> None:
        for name in self.draft.components:
            total = sum(self.flows[line].get(name, 0.0) for line in node.outlets)
            least = min(SHARE * total, PURGE * self.leaving[name] or total)
            for line in node.outlets:
                is_minor = line.state.fractions.get(name, 0.0) < MAJOR
                if is_minor and self.flows[line].get(name, 0.0) < least:
                    self.barred[line].add(name)

    @staticmethod
    def _onward(line: Line) -> list[Line]:
        node = line.target
        if node is None:
            return []
        two_sided = node.kind == "exchanger"
        return [o for o in node.outlets if not two_sided or o.source_port == line.target_port]

    def _spread(self) -> dict[Line, set[str]]:
        """The compounds that can reach each line."""
        present: dict[Line, set[str]] = {line: set() for line in self.draft.lines}
        waiting = [line for line in self.draft.lines if line.source is None]
        for line in waiting:
            fractions = line.state.fractions or line.state.mass_fractions
            present[line] = {name for name, x in fractions.items() if x > TRACE}
            present[line] = present[line] or set(self.draft.components)
        while waiting:
            line = waiting.pop()
            inside = self.inside(line, present)
            for outlet in self._onward(line):
                if fresh := inside - self.barred[outlet] - present[outlet]:
                    present[outlet] |= fresh
                    waiting.append(outlet)
        return present

    def inside(self, inlet: Line, present: Mapping[Line, set[str]]) -> set[str]:
        """The compounds in the unit that the line enters, those that it makes included."""
        node = inlet.target
        if node is None or node.kind == "exchanger":
            return present[inlet]
        found = set().union(*(present[line] for line in node.inlets))
        reactions = self.reactions.get(node, [])
        for _ in reactions:
            for reaction in reactions:
                for sign in (-1, 1) if reaction.reversible else (-1,):
                    if reaction.side(sign) <= found:
                        found |= reaction.side(-sign)
        return found

    def _reopen(self) -> bool:
        """Open one more outlet for each compound that has no way out of somewhere."""
        opened = False
        for name in self.draft.components:
            carrying = [line for line in self.draft.lines if name in self.present[line]]
            free = self._free(name, carrying)
            shut = [
                outlet
                for line in carrying
                if line not in free
                for outlet in self._onward(line)
                if name in self.barred[outlet] and self.flows[outlet].get(name)
            ]
            if shut:
                self.barred[max(shut, key=lambda line: self.flows[line][name])].remove(name)
                opened = True
        return opened

    def _free(self, name: str, carrying: list[Line]) -> set[Line]:
        """The lines from which the compound can leave the plant, or be used up."""
        free = [line for line in carrying if line.target is None or self._used_up(name, line)]
        found = set(free)
        for line in free:
            if line.source is None:
                continue
            for inlet in line.source.inlets:
                if inlet not in found and line in self._onward(inlet):
                    found.add(inlet)
                    if name in self.present[inlet]:
                        free.append(inlet)
        return found

    def _used_up(self, name: str, line: Line) -> bool:
        reactions = self.reactions.get(line.target, []) if line.target else []
        inside = self.inside(line, self.present) if reactions else set()
        return any(name in r.side(-1) and r.side(-1) <= inside for r in reactions)

    def write(self) -> None:
        """Put the result in the draft, under names that a reaction can be written with."""
        draft = self.draft
        check_losses(draft, {n for rs in self.reactions.values() for r in rs for n in r.amounts})
        used = set().union(*self.present.values())
        runs = {node: self._running(node) for node in self.reactions}
        used |= {name for rs in runs.values() for reaction in rs for name in reaction.amounts}
        if not any(line.source is None for line in draft.lines):
            used = {name for line in draft.lines for name in line.state.fractions}
        if unused := [name for name in draft.components if name not in used]:
            draft.skip("Compounds that are neither fed nor made", *unused)
        distinct = Names(draft)
        names = {
            name: distinct.claim(compound_name(name), "compound")
            for name in dict.fromkeys([*draft.components, *sorted(used)])
            if name in used
        }
        draft.components, draft.renamed = list(names.values()), names
        for node, reactions in runs.items():
            node.reactions = [reaction.text(names) for reaction in reactions]
        for line in draft.lines:
            inlets = line.source.inlets if line.source else []
            narrowed = inlets and self.barred[line] & self.inside(inlets[0], self.present)
            if line.source is None or narrowed:
                line.components = tuple(names[n] for n in names if n in self.present[line])
            if narrowed and line.source:
                sentence = (
                    f"Traces, under {SHARE:.0%} of a compound, are left out of a unit's outlets"
                )
                draft.assume(sentence, line.source.tag)

    def _running(self, node: Node) -> list[Stoichiometry]:
        inside = self.inside(node.inlets[0], self.present) if node.inlets else set()
        running = [r for r in self.reactions[node] if set(r.amounts) <= inside]
        if len(running) < len(self.reactions[node]):
            self.draft.skip("Reactions whose reactants never reach the reactor, in", node.tag)
        return running
