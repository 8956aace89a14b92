"""The piping of one or more sheets as a draft, with a node for every fitting."""

import re
from collections.abc import Collection, Mapping
from itertools import pairwise

from advisor.importers.dexpi.connectors import line_number, other_drawing, pair_connectors
from advisor.importers.dexpi.geometry import Geometry, is_at_top
from advisor.importers.dexpi.sheet import CONNECTORS, INSTRUMENTS, DexpiSheet, Item
from advisor.importers.draft import AFTER, BEFORE, EXCHANGERS, PUMPS, Draft, Line, Node, tag_mark
from advisor.importers.words import equipment_kind, kind_by_prefix, meaning

_IN_SEGMENT = ("PipingComponent", "Equipment", "PropertyBreak", *CONNECTORS, *INSTRUMENTS)
_FLUID = ("FluidCode", "OperFluidCode", "Fluid", "Service", "Medium")


class Piping:
    """``roles`` says what each node that is no unit does: hand valve, relief, open end, ..."""

    def __init__(
        self,
        draft: Draft,
        sheets: list[DexpiSheet],
        actuated: Mapping[Item, str],
        on_off: Collection[Item],
    ) -> None:
        self.draft, self.actuated, self.on_off = draft, actuated, on_off
        self.nodes: dict[Item, Node] = {}
        self.tagged: dict[str, Item] = {}
        self.roles: dict[Node, str] = {}
        self.closed: set[Node] = set()  # valves that are drawn as normally closed
        self.heights: dict[Line, tuple[Item, float]] = {}
        for sheet in sheets:
            self._equipment(sheet)
            geometry = Geometry(sheet)
            for segment in sheet.named("PipingNetworkSegment"):
                if "Orphan" in segment.value("ComponentClass"):
                    sentence = "Segments that only collect parts, and are no pipe"
                    draft.skip(sentence, line_number(segment) or f"the one at line {segment.row}")
                else:
                    self._segment(segment, geometry)
            self._unpiped(sheet)
        self._join_sheets()

    def _equipment(self, sheet: DexpiSheet) -> None:
        for item in sheet.items:
            if item.unit is item:
                self.nodes[item] = self._unit(item)
            elif item.unit:
                self.nodes[item.unit].marks.add(item.key)
            elif item.name == "Equipment" and item.parent is None and item.role != "connector":
                self.draft.skip("Symbols that are no equipment", item.tag or item.description)

    def _unpiped(self, sheet: DexpiSheet) -> None:
        """Control valves and lines that the sheet has, but in no pipe."""
        for item in sheet.items:
            is_valve = item.role == "control valve" and item.name != INSTRUMENTS[0]
            if (is_valve or item in self.actuated) and (item.unit or item) not in self.nodes:
                name = item.tag or self.actuated.get(item) or f"the one at line {item.row}"
                self.draft.unaccounted.setdefault(name, "Control valves that are in no pipe")
            elif item.name == "PipingNetworkSystem" and (name := line_number(item)):
                parts = [part.name for part in item.children]
                if "PipingNetworkSegment" not in parts:
                    self.draft.unaccounted.setdefault(name, "Lines with no segments")

    def _unit(self, item: Item) -> Node:
        """Equipment that is drawn on two sheets under one tag is one unit."""
        first = self.tagged.setdefault(item.tag, item)
        if item.tag and first.sheet is not item.sheet:
            self.nodes[first].marks.add(item.key)
            self.draft.assume("Equipment with one tag on several sheets is one unit", item.tag)
            return self.nodes[first]
        kind = equipment_kind(*item.words)
        node = self.draft.add(item.tag, kind or "generic", item.key, row=item.row)
        if not kind and not any(item.words) and kind_by_prefix(item.tag):
            node.kind = kind_by_prefix(item.tag)
            self.draft.doubt(node, "The type is taken from the letters of the tag")
        elif node.kind == "generic":
            node.description = next(filter(None, item.words), "")
            self.draft.doubt(node, "Equipment of a kind that is not known is a generic unit")
        return node

    def _node(self, item: Item | None) -> Node:
        if item is None:
            node = self.draft.add("", "fitting")
            self.roles[node] = "open end"
            return node
        item = item.unit or item
        if item not in self.nodes:
            role = "control valve" if item in self.actuated else item.role
            role = "hand valve" if item in self.on_off else role
            role = "instrument" if item.name in INSTRUMENTS and not role else role
            kind = "valve" if role == "control valve" else "fitting"
            tag = "" if item.name.startswith("PipingNetwork") else item.tag
            tag = self.actuated.get(item) or tag
            self.nodes[item] = self.draft.add(tag, kind, item.key, row=item.row)
            self.roles[self.nodes[item]] = role
            self.nodes[item].marks.update([tag_mark(item.tag)] if tag and item.tag else [])
            if item.value("ValvePosition").upper() in ("NC", "LC", "CSC"):
                self.closed.add(self.nodes[item])
            if not tag and role not in ("", "control valve"):
                self.nodes[item].description = item.value("PipingComponentNumber")
        return self.nodes[item]

    def _segment(self, segment: Item, geometry: Geometry) -> None:
        ends = [segment.end("FromID"), segment.end("ToID")]
        inner = [c for c in segment.children if c.name in _IN_SEGMENT and c not in ends]
        for index in (0, 1):
            touched = None if ends[index] else geometry.touched(segment, at_start=not index)
            if touched in inner:  # the pipe ends at its own first or last item
                ends[index] = inner.pop(-index) if touched is inner[-index] else None
            elif touched and touched not in ends:
                ends[index] = touched
                sentence = "A pipe that is connected only in the drawing is taken as connected"
                self.draft.assume(sentence, line_number(segment))
        chain: list[Item | None] = [ends[0], segment, *inner, ends[1]]
        # An end that is not stated is open, unless the item there is an end by itself.
        if not ends[0] and inner and self._is_end(inner[0]):
            chain = [inner[0], segment, *inner[1:], ends[1]]
            inner = inner[1:]
        if not ends[1] and inner and self._is_end(inner[-1]):
            chain.pop()
        first, last = (item.direction if item else "" for item in (chain[0], chain[-1]))
        against = (first == "out" and last != "out") or (last == "in" and first != "in")
        # Two connectors that are joined to each other meet flow-out to flow-in.
        if against and not (first and last):
            chain.reverse()
            ends.reverse()
            sentence = "A line that is stored against its off-page connector was turned round"
            self.draft.assume(sentence, line_number(segment) or f"the one at line {segment.row}")
        fluid = next(filter(None, (item.value(*_FLUID) for item in segment.lineage())), "")
        nodes = [self._node(item) for item in chain]
        tag = line_number(segment)
        lines = [self.draft.connect(a, b, tag) for a, b in pairwise(nodes)]
        for line in lines:
            line.fluid, line.row = fluid, segment.row
            line.utility = meaning("utilities", fluid)
        for index, item in enumerate(ends):
            if item and item.unit:
                self._attach(lines[-index], item, segment, leaves=not index)

    @staticmethod
    def _is_end(item: Item) -> bool:
        joined = item.key in item.sheet.piped
        return joined or item.role in ("connector", "blind")

    def _attach(self, line: Line, nozzle: Item, segment: Item, leaves: bool) -> None:
        """Note the chamber, number and height of the nozzle, which tell sides and ports apart."""
        chambers = [i for i in nozzle.associated("is located in") if i is not nozzle.unit]
        point = segment.element.findall("Connection")[:1]
        written = nozzle.value("SubTagName", "TagName") if nozzle.name == "Nozzle" else ""
        written = written or "".join(e.get("FromNode" if leaves else "ToNode", "") for e in point)
        number = int(digits[0]) if (digits := re.search(r"[0-9]{1,4}", written)) else 0
        port = chambers[0].key if chambers else ""
        use = chambers[0].value("ChamberFunction", "ChamberFunctionSpecialization") if port else ""
        line.utility = line.utility or {"heating": "hot", "cooling": "cold"}.get(use.lower(), "")
        line.utility = line.utility or ("either" if use.lower() == "tempering" else "")
        if leaves:
            line.source_port, line.nozzles = port, (number, line.nozzles[1])
            drawn = segment.points("CenterLine/Coordinate")
            spots = nozzle.points("Position/Location") if nozzle.name == "Nozzle" else drawn
            if spots and nozzle.unit:
                self.heights[line] = (nozzle.unit, spots[0][1])
        else:
            line.target_port, line.nozzles = port, (line.nozzles[0], number)
        if nozzle.name == "Nozzle":
            line.marks[f"through {nozzle.key}"] = BEFORE if leaves else AFTER

    def _join_sheets(self) -> None:
        ends = {i: n for i, n in self.nodes.items() if self.roles.get(n) == "connector"}
        leaving = [item for item, node in ends.items() if node.inlets and not node.outlets]
        entering = [item for item, node in ends.items() if node.outlets and not node.inlets]
        for first, second, by_line in pair_connectors(leaving, entering):
            self.draft.connect(ends[first], ends[second])
            self.roles[ends[first]] = self.roles[ends[second]] = ""
            if by_line:
                self.draft.assume("Sheets are joined by their line number", line_number(first))
        for item, node in ends.items():
            if self.roles[node] == "connector" and (drawing := other_drawing(item)):
                for line in node.inlets + node.outlets:
                    way = "to" if line.target is node else "from"
                    line.description = f"{way} drawing {drawing}"

    def name_outlets(self) -> None:
        """Of several outlets of a vessel, those in its top fifth are its top."""
        for node in self.draft.nodes:
            if node.kind in (*EXCHANGERS, *PUMPS):
                continue
            drawn = [line for line in node.outlets if line in self.heights]
            high = [line for line in drawn if is_at_top(*self.heights[line])]
            low = min(drawn, key=lambda line: self.heights[line][1], default=None)
            if low and high and low not in high and node not in self.roles:
                low.source_port = "bottom"
                for line in high:
                    line.source_port = "top"
                self.draft.assume("Top and bottom outlets are told from the drawing", node.tag)
