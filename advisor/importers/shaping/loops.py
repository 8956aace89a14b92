"""From instruments and their signals to loops, cascades, ratios and selectors."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from advisor.expression.parser import ExpressionError
from advisor.importers.draft import EITHER, Actuator, Draft, Instrument, Line, Node
from advisor.importers.shaping.names import Names, name_valves
from advisor.importers.shaping.places import Places
from advisor.importers.shaping.valves import add_line_valve, add_unit_valves
from advisor.importers.tags import Tag, read_tag
from advisor.importers.words import meaning
from advisor.plant.equipment import Library
from advisor.plant.references import MAX_CASCADE

Target = Actuator | Instrument


@dataclass
class ControlSections:
    """The sections of a plant file that describe its control, and each valve's name."""

    valves: dict[Actuator, str]
    loops: dict[str, dict[str, Any]] = field(default_factory=dict)
    selectors: dict[str, dict[str, Any]] = field(default_factory=dict)
    rows: dict[str, int | None] = field(default_factory=dict)


def _split_wild_flows(draft: Draft) -> None:
    """A flow controller that has a valve and also signals a ratio lends it its measurement."""
    ratios = {i.mark for i in draft.instruments if i.tag.variable == "FF"}
    for lender in [i for i in draft.instruments if i.tag.controls and i.tag.variable == "F"]:
        lent = [mark for mark in lender.outputs if mark in ratios]
        if lent and len(lent) < len(lender.outputs):
            lender.outputs = [mark for mark in lender.outputs if mark not in lent]
            meter = Instrument(f"meter {lender.mark}", "", Tag("FT", ""), lender.places, lent)
            draft.instruments.append(meter)


class Wiring:
    """Follows the signals of a draft whose units and lines are final."""

    def __init__(self, draft: Draft, library: Library) -> None:
        self.draft, self.places = draft, Places(draft, library)
        _split_wild_flows(draft)
        self.units = {node.tag for node in draft.nodes}
        self.by_mark = {instrument.mark: instrument for instrument in draft.instruments}
        self.inputs: dict[Instrument, list[Instrument]] = {i: [] for i in draft.instruments}
        self.by_loop: dict[tuple[str, str], list[Instrument]] = {}
        for instrument in draft.instruments:
            self.by_loop.setdefault(instrument.tag.loop, []).append(instrument)
            for mark in instrument.outputs:
                if mark in self.by_mark:
                    self.inputs[self.by_mark[mark]].append(instrument)
        self.valves_by_loop: dict[tuple[str, str], list[Actuator]] = {}
        for valve in self.places.owners:
            if (tag := read_tag(valve.tag)).valve and tag.number:
                # The valves of a split range are lettered: PIC-1 moves PV-1A and PV-1B.
                for number in {tag.number, re.sub(r"(?<=\d)[A-Z]$", "", tag.number)}:
                    self.valves_by_loop.setdefault((tag.loop[0], number), []).append(valve)
        self.targets: dict[Instrument, list[Target]] = {}
        self.doubts: dict[Instrument, str] = {}

    def control(self, parse: Callable[[str], object]) -> ControlSections:
        """The loops that could be followed from a variable to a valve.

        ``parse`` raises an ExpressionError for a variable that the plant does not have.
        """
        for instrument in self.draft.instruments:
            try:
                if instrument.cv:
                    parse(instrument.cv)
            except ExpressionError:
                instrument.cv = ""
        acting = [i for i in self.draft.instruments if i.tag.controls or self._is_selector(i)]
        targets = self.targets = {i: self._targets(i) for i in acting}
        entries = {i: self._entry(i, targets[i]) for i in acting if i.tag.controls}
        kept = self._grounded({i: t for i, t in targets.items() if entries.get(i, True)})
        serving = {sensor for instrument in kept for sensor in self._sensors(instrument)}
        for instrument in self.draft.instruments:
            if instrument not in serving:
                self.draft.skip(self._why_not(instrument, entries), instrument.name)
        names = Names(self.draft)
        control = ControlSections(name_valves(self.draft, names))
        called: dict[Target, str] = {i: names.claim(i.name) for i in acting if i in kept}
        called.update(control.valves.items())
        for instrument in (i for i in acting if i in kept and not i.settled):
            mvs = [called[target] for target in targets[instrument] if target in called]
            name = called[instrument]
            control.rows[name] = instrument.row
            if instrument.doubt:
                self._doubt(instrument, instrument.doubt)
            if instrument in entries:
                head = {"cv": entries[instrument]["cv"], "mv": mvs if len(mvs) > 1 else mvs[0]}
                rest = {
                    "assumed": self.doubts.get(instrument),
                    "description": instrument.description,
                }
                entry = head | entries[instrument] | rest
                control.loops[name] = {key: value for key, value in entry.items() if value}
            else:
                control.selectors[name] = {"type": self._side(instrument), "mv": mvs[0]}
        return control

    def _doubt(self, instrument: Instrument, sentence: str) -> None:
        self.doubts[instrument] = f"{self.doubts.get(instrument, '')} {sentence}.".lstrip()
        self.draft.assume(sentence, instrument.name)

    def _is_selector(self, instrument: Instrument) -> bool:
        masters = [other for other in self.inputs[instrument] if other.tag.controls]
        return not instrument.tag.controls and len(masters) > 1

    def _side(self, selector: Instrument) -> str:
        text = f"{selector.name} {selector.description}"
        side = "min" if "<" in text else "max" if ">" in text else meaning("selectors", text)
        side = side or {"LS": "min", "HS": "max"}.get(selector.tag.letters, "")
        if not side:
            self.draft.assume("A relay with several controllers is a low selector", selector.name)
        return side or "min"

    def _targets(self, instrument: Instrument) -> list[Target]:
        """Valves, slaves and selectors that the signal reaches, through any relays."""
        found: list[Target | None] = []
        marks = list(dict.fromkeys(instrument.outputs))
        for mark in marks:
            other = self.by_mark.get(mark)
            if other is None:
                found.append(self._actuator(mark, instrument))
            elif other.tag.controls or self._is_selector(other):
                found.append(other)
            elif not other.tag.switches:
                marks += [onward for onward in other.outputs if onward not in marks]
        if not marks and instrument.tag.loop in self.valves_by_loop:
            sentence = "A controller with no stated output moves the valve of the same number"
            self.draft.assume(sentence, instrument.name)
            return list(self.valves_by_loop[instrument.tag.loop])
        return [t for t in dict.fromkeys(found) if t is not None and t is not instrument]

    def _actuator(self, mark: str, instrument: Instrument) -> Actuator | None:
        if mark in self.places.valves:
            return self.places.valves[mark]
        item, valve = self.places.items.get(mark), None
        if isinstance(item, Line):
            valve = item.valve or add_line_valve(self.draft, item)
        elif item and (role := self.places.role(mark, item, instrument.tag.variable)):
            valve = item.valves.get(role)
            if valve is None and role in ("speed", "governor"):
                valve = item.valves.setdefault(role, Actuator())
            elif valve is None and role in self.places.library[item.kind].valves:
                item.lacks.discard(role)
                add_unit_valves(self.draft, item, role)
                valve = item.valves[role]
        if item and valve:
            self.places.register(valve, item)
        return valve

    def _sensors(self, instrument: Instrument) -> list[Instrument]:
        """Itself, and the transmitters whose signals reach it."""
        found = [instrument]
        for reached in found:
            found += [i for i in self.inputs[reached] if not i.tag.controls and i not in found]
        if not any(sensor.places for sensor in found) and instrument.tag.number:
            found += [i for i in self.by_loop[instrument.tag.loop] if not i.tag.controls]
        return found

    def _entry(self, instrument: Instrument, targets: list[Target]) -> dict[str, Any]:
        """What the controller holds, or nothing if that cannot be told."""
        if instrument.cv or instrument.settled:
            return {"cv": instrument.cv}
        if instrument.tag.variable in ("PD", "TD"):
            return self._difference(instrument)
        letter = instrument.tag.variable.replace("FF", "F")
        own: list[str] = []
        others: list[str] = []
        sensors = self._sensors(instrument)
        for sensor in sensors:
            reads = sensor.tag.variable.replace("FF", "F")
            for mark in sensor.places:
                if variable := self.places.variable(mark, reads, instrument.component):
                    (own if reads == letter else others).append(variable)
        own = list(dict.fromkeys(own))
        if not own and not instrument.places:
            own = self._by_valve(instrument, letter, targets)
        if not own:
            return {}
        relayed = any("Y" in sensor.tag.letters for sensor in sensors) and len(own) > 1
        if instrument.ratio_to or instrument.tag.variable == "FF" or (letter == "F" and relayed):
            return {"cv": self._ratio(instrument, own, targets)}
        return {"cv": own[0], "feedforward": list(dict.fromkeys(others))}

    def _difference(self, instrument: Instrument) -> dict[str, Any]:
        """Between the two places where it measures, the one upstream first."""
        marks = [mark for sensor in self._sensors(instrument) for mark in sensor.places]
        marks.sort(key=lambda mark: self.places.order.get(self.places.items.get(mark), 0))
        read = dict.fromkeys(self.places.variable(mark, instrument.tag.loop[0]) for mark in marks)
        return {"cv": " - ".join(read)} if len(read) == 2 and all(read) else {}

    def _ratio(self, instrument: Instrument, flows: list[str], targets: list[Target]) -> str:
        """The flow that the controller moves, over the other one."""
        if instrument.ratio_to:
            return f"{flows[0]} / {self.places.variable(instrument.ratio_to, 'F') or flows[0]}"
        slaves = [t for t in targets if isinstance(t, Instrument) and t.tag.variable == "F"]
        moved = [self.places.variable(mark, "F") for slave in slaves for mark in slave.places]
        moved += self._by_valve(None, "F", targets)
        for slave in slaves:
            moved += self._by_valve(None, "F", self.targets.get(slave, []))
        moved = list(filter(None, moved))
        if len(flows) < 2 and moved and slaves and moved[0] != flows[0]:  # a ratio station
            flows = [moved[0], *flows]
        if len(flows) < 2:
            self._doubt(instrument, "A ratio to a flow that is not given is taken as a flow loop")
            return flows[0]
        first, second = sorted(flows[:2], key=lambda flow: flow not in moved)
        return f"{first} / {second}"

    def _by_valve(
        self, instrument: Instrument | None, letter: str, targets: list[Target]
    ) -> list[str]:
        """The variable next to the controller's valve, for want of a stated place."""
        valve = next((target for target in targets if isinstance(target, Actuator)), None)
        owner, variable = self.places.owners[valve] if valve else None, ""
        if isinstance(owner, Line):
            variable = "" if letter == "T" else self.places.on_line(owner, letter, EITHER)
        elif isinstance(owner, Node):
            role = next(role for role, other in owner.valves.items() if other is valve)
            metered = letter == "F" and role not in ("speed", "governor")
            variable = f"{owner.tag}.{role}" if metered else self.places.on_unit(owner, letter)
        if variable and instrument:
            self._doubt(instrument, "A controller with no stated place measures next to its valve")
        return [variable] if variable else []

    @staticmethod
    def _grounded(targets: dict[Instrument, list[Target]]) -> set[Instrument]:
        """Those whose signal ends at a valve. A signal that closes a ring is dropped."""
        kept = {instrument for instrument in targets if instrument.settled}
        for _ in range(MAX_CASCADE):
            waiting = [i for i in targets if i not in kept]
            reach = {
                i: [t for t in targets[i] if t in kept or isinstance(t, Actuator)] for i in waiting
            }
            whole = [i for i in waiting if reach[i] and len(reach[i]) == len(targets[i])]
            ready = whole or [i for i in waiting if reach[i]]
            for instrument in ready:
                targets[instrument][:] = reach[instrument]
            kept.update(ready)
        return kept

    def _why_not(self, instrument: Instrument, entries: dict[Instrument, dict[str, Any]]) -> str:
        letter = instrument.tag.variable
        if instrument.name in self.units and not instrument.tag.controls:
            return "Displays and switches of a unit, which bear its tag and are no controllers"
        if instrument.tag.switches:
            return "Trips and switches, which are no controllers"
        if not instrument.tag.controls:
            return "Instruments that are no controllers"
        if letter == "A" and not entries[instrument]:
            return "Composition loops whose component or place is not known"
        if letter in ("PD", "TD") and not entries[instrument]:
            return (
                "Loops on a pressure difference or temperature difference with no two places given"
            )
        if letter not in ("F", "FF", "L", "P", "PD", "T", "TD", "A"):
            return "Loops on something other than flow, level, pressure, temperature or composition"
        if not entries[instrument]:
            return "Loops whose measurement is not a variable of the plant"
        return "Loops whose output reaches no valve of the plant"
