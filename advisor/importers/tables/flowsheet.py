"""An equipment list and a line list as a draft."""

import re
from collections.abc import Sequence

from advisor.errors import InputError, Problem
from advisor.importers.draft import DRUMS, PUMPS, Actuator, Draft, Line, Node, tag_mark
from advisor.importers.tables.cells import TAG, lettered, split_list
from advisor.importers.tables.sheets import Row
from advisor.importers.tags import read_tag
from advisor.importers.words import equipment_kind, kind_by_prefix, meaning, plain, squeezed
from advisor.plant.equipment import Library, canonical
from advisor.plant.reactions import parse_reaction

_YES = ("yes", "y", "x", "true", "1")
_NO = ("no", "n", "false", "0", "")
_GAS = re.compile(r"(?:gas|vapou?r|\bair|hydrogen|nitrogen|oxygen)$", re.IGNORECASE)
_ELSEWHERE = re.compile(r"\b(?:osbl|off-?sites?|battery limits?|by others)\b", re.IGNORECASE)
_SIDES = ("hot", "cold", "shell", "tube")


def _relieves(row: Row) -> bool:
    """Whether the line is shut by a relief valve. A PRV within the plant reduces a pressure."""
    tags = [read_tag(cell) for cell in (row["from"], row["to"], *split_list(row["valve"]))]
    if any(tag.valve == "relief" and tag.letters != "PRV" for tag in tags):
        return True
    texts = plain(" ".join(row[key] for key in ("fluid", "description", "to"))).split()
    if any(tag.letters == "PRV" for tag in tags):
        return bool({"relief", "flare", "atmosphere", "atm"} & set(texts))
    return "relief" in (plain(row["fluid"]), plain(row["description"])) and not row["valve"]


class ListedFlowsheet:
    """Builds the draft. Each line gets a fitting on either side of its valve, for branches."""

    def __init__(
        self, draft: Draft, library: Library, equipment: Sequence[Row], lines: Sequence[Row]
    ) -> None:
        self.draft, self.library = draft, library
        self.problems: list[Problem] = []
        self.units: dict[str, Node] = {}
        self.has_list = bool(equipment)
        for row in equipment:
            self._equipment(row)
        for node in list(self.units.values()):
            self._other_names(node)
        routed = []
        for row in lines:
            if _relieves(row):
                draft.skip("Relief lines", row["tag"] or f"row {row.number}")
            elif row["from"] == row["to"] and not row["tag"]:
                continue  # a second row of headings
            elif row["from"] or row["to"]:
                routed.append(row)
            elif row["tag"]:
                draft.skip("Lines with neither end given", row["tag"])
        middles = [self._middle(row) for row in routed]
        self.lines = {
            squeezed(row["tag"]): (row, *middle)
            for row, middle in zip(routed, middles, strict=True)
            if row["tag"]
        }
        for row, (start, end) in zip(routed, middles, strict=True):
            self._end(row, start, "from")
            self._end(row, end, "to")
        self._drop_spares()
        if self.problems:
            raise InputError(*self.problems)

    def _equipment(self, row: Row) -> None:
        tag = row["tag"]
        if not tag or (len(row.cells) == 1 and not TAG.fullmatch(tag.upper())):
            self.draft.skip("Rows of the equipment list with no tag", " ".join(row.cells.values()))
            return
        if squeezed(tag) in self.units:
            fix = "Give each piece of equipment one row."
            self.problems.append(Problem(row.file, row.number, f"{tag} is listed twice.", fix))
            return
        node = self._unit(tag, row["type"], row["description"], row.number)
        node.description, node.area = row["description"] or node.description, row["area"]
        for role in ("heating", "cooling", "reflux"):
            if valve := self._actuator(row[role]):
                node.valves[role] = valve
        for text in filter(None, map(str.strip, row["reactions"].split(";"))):
            try:
                self._components(list(parse_reaction(text).coefficients))
                node.reactions.append(text)
            except ValueError as error:
                self.problems.append(Problem(row.file, row.number, f"reaction '{text}': {error}"))

    def _other_names(self, node: Node) -> None:
        """A pump and its spare, listed as ``P-1A/B``, answer to ``P-1A``, ``P-1B`` and ``P-1``."""
        stem, members = lettered(node.tag)
        is_machine = node.kind in (*PUMPS, "compressor")
        if len(members) < 2 and not is_machine:
            return
        for name in (stem, *members):
            if self.units.setdefault(squeezed(name), node) is node:
                node.marks.add(tag_mark(name))

    def _drop_spares(self) -> None:
        """``P-1B`` with no lines stands by for ``P-1A``, and is no train of its own."""
        machines = [node for node in self.draft.nodes if node.kind in (*PUMPS, "compressor")]
        working = {squeezed(lettered(node.tag)[0]) for node in machines if node.inlets}
        for node in machines:
            if not (node.inlets or node.outlets) and squeezed(lettered(node.tag)[0]) in working:
                self.draft.skip("Spare machines with no lines of their own", node.tag)
                self.draft.remove(node)

    def _components(self, names: list[str]) -> None:
        self.draft.components += [n for n in dict.fromkeys(names) if n not in self.draft.components]

    def _unit(self, tag: str, written: str, description: str, row: int) -> Node:
        kind = equipment_kind(written, description)
        if canonical(written) in self.library and canonical(written) not in ("vessel", "exchanger"):
            kind = canonical(written) if kind in ("", "generic") else kind
        if meaning("piping", written) in ("control valve", "hand valve", "check valve"):
            kind = "valve" if read_tag(tag).valve == "control valve" else "fitting"
        if kind == "fitting":
            self.draft.skip("Hand, check and on-off valves, taken as open", tag)
        node = self.units[squeezed(tag)] = self.draft.add(tag, kind or "generic", row=row)
        if not kind and not written and kind_by_prefix(tag):
            node.kind = kind_by_prefix(tag)
            self.draft.doubt(node, "The type is taken from the letters of the tag")
        elif not kind or (kind == "generic" and canonical(written) != "generic"):
            node.description = written
            self.draft.doubt(node, "Equipment of a kind that is not known is a generic unit")
        return node

    @staticmethod
    def _actuator(cell: str) -> Actuator | None:
        if cell.lower() in _NO:
            return None
        return Actuator() if cell.lower() in _YES else Actuator(cell, {tag_mark(cell)})

    def _line(self, row: Row, source: Node | None, target: Node | None) -> Line:
        line = self.draft.connect(source, target, row["tag"])
        line.row, line.fluid = row.number, row["fluid"]
        line.description = row["description"]
        line.phase = meaning("phases", row["phase"]) or {"V": "gas", "G": "gas", "L": "liquid"}.get(
            row["phase"].upper(), ""
        )
        line.components = tuple(dict.fromkeys(split_list(row["components"])))
        self._components(list(line.components))
        outside = [row[key] for key in ("from", "to") if not self._known(row[key])]
        description = row["description"] if outside else ""
        line.utility = meaning("utilities", row["fluid"], description, *outside)
        if TAG.match(row["from"]) and "fuel" in plain(row["to"]):
            line.utility = ""  # off-gas: no burner gives fuel back
        if row["utility"]:
            line.utility = "" if row["utility"].lower() in _NO else line.utility or "either"
        valuable = "valuable" if row["product"].lower() in _YES else ""
        line.product = meaning("products", row["product"]) or valuable
        return line

    def _known(self, cell: str) -> bool:
        return squeezed(cell) in self.units

    def _middle(self, row: Row) -> tuple[Node, Node]:
        start = last = self.draft.add("", "fitting", row=row.number)
        for cell in split_list(row["valve"]):
            if read_tag(cell).valve in ("hand valve", "relief"):
                self.draft.skip("On-off and relief valves", cell)
            elif cell.lower() not in _NO:
                valve = self.draft.add("" if cell.lower() in _YES else cell, "valve")
                self._line(row, last, valve)
                last = valve
        end = self.draft.add("", "fitting", row=row.number)
        self._line(row, last, end)
        return start, end

    def _end(self, row: Row, fitting: Node, key: str) -> None:
        cell = row[key]
        parts = split_list(cell)
        several = len(parts) > 1 and all(map(self._known, parts))
        for part in parts if several else [cell]:
            node, port = self._find(part, row, key)
            if node is fitting:
                continue
            line = self._line(row, *((node, fitting) if key == "from" else (fitting, node)))
            words = plain(f"{row[f'{key}_port']} {port}").split()
            side = next((word for word in words if word in _SIDES), "")
            if key == "from":
                line.source_port = side or meaning("ports", row["from_port"], port)
            else:
                line.target_port = side
            if key == "from" and node is None and not line.phase and _GAS.search(row["fluid"]):
                line.phase = "gas"
                self.draft.assume("By the name of its fluid, a feed is a gas", row["tag"])
            if node is None and cell:
                line.description = line.description or f"{key} {cell}"
            if key == "from" and node and not line.source_port and node.kind != "exchanger":
                texts = [row[column] for column in ("description", "fluid", "tag")]
                # "Overhead liquid" is from the top: a place counts before a phase.
                said = meaning("ports", *(re.sub("(?i)liquid", "", t) for t in texts), *texts)
                if node.kind in DRUMS and "distillate" in plain(" ".join(texts)):
                    said = meaning("phases", *texts).replace("gas", "top")  # else it is the liquid
                line.source_port = said if said in ("top", "bottom", "vent") else ""

    def _find(self, cell: str, row: Row, key: str) -> tuple[Node | None, str]:
        """The unit or line that a From or To names, and the words beside its tag."""
        if not cell or self._known(cell):
            return self.units.get(squeezed(cell)), ""
        if squeezed(cell) in self.lines and squeezed(cell) != squeezed(row["tag"]):
            other, start, end = self.lines[squeezed(cell)]
            back = squeezed(other["to" if key == "from" else "from"])
            if key == "to" and back == squeezed(row["tag"]):  # the other row makes this link
                return self.lines.get(back, (row, start, end))[2], ""
            if back and back != squeezed(row["tag"]) and other["valve"]:
                sentence = "A branch leaves a line before its valve, and joins one after it"
                self.draft.assume(sentence, row["tag"])
                return start if key == "from" else end, ""
            return end if key == "from" else start, ""
        words = re.split(r"(?<=\w)(?=[\s.:/(,])", cell)[:12]
        for size in range(len(words) - 1, 0, -1):
            for at in range(len(words) - size + 1):
                if self._known(part := "".join(words[at : at + size])):
                    return self.units[squeezed(part)], " ".join(words[:at] + words[at + size :])
        tag = TAG.match(cell)
        is_line = tag and not kind_by_prefix(tag[0]) and squeezed(tag[0]) in self.lines
        if tag is None or is_line or _ELSEWHERE.search(cell):
            self.draft.assume("Places outside the plant", cell)
            return None, ""
        if valve := read_tag(tag[0]).valve:
            self.draft.assume("By its letters, the end of a line is a valve", tag[0])
            kind = "valve" if valve == "control valve" else "fitting"
            self.units[squeezed(tag[0])] = self.draft.add(tag[0], kind, row=row.number)
            return self.units[squeezed(tag[0])], ""
        node = self._unit(tag[0], "", cell[tag.end() :], row.number)
        self._other_names(node)
        if self.has_list:
            self.draft.doubt(node, "Equipment in the line list is missing from the equipment list")
        return node, cell[tag.end() :]
