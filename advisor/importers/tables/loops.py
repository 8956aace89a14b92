"""A loop list as instruments, laid over the equipment of any draft."""

import re
from collections.abc import Sequence

from advisor.errors import InputError, Problem
from advisor.importers.draft import PUMPS, Draft, Instrument, Line, Node, tag_mark
from advisor.importers.shaping.places import Places
from advisor.importers.tables.cells import phrases, places_in, split_list
from advisor.importers.tables.loop_rows import loop_rows
from advisor.importers.tables.outputs import named_role, put_valve, site_at, usual_site
from advisor.importers.tables.sheets import Row
from advisor.importers.tags import Tag, read_tag
from advisor.importers.words import meaning, plain, squeezed
from advisor.plant.equipment import Library

_AROUND = re.compile(
    r"\b(?:level|pressure|temp(?:erature)?|control(?:ler)?|in|of|the|outlet|top|base|sump)\b"
)
_ONE_FLOW = (*PUMPS, "compressor", "turbine", "heater", "cooler", "furnace", "pfr")
_DRUM = re.compile("drum|accumulator|receiver|condenser", re.IGNORECASE)


def _subject(text: str) -> str:
    """``Level in the surge tank`` and ``Surge tank level`` both speak of ``surge tank``."""
    return " ".join(_AROUND.sub("", plain(text)).split())


class LoopList:
    """Rows become instruments early, as they tell what a drum holds; ``lay`` ends the job."""

    def __init__(self, draft: Draft, rows: Sequence[Row]) -> None:
        self.draft = draft
        self.rows: dict[Instrument, Row] = {}
        self.by_tag: dict[str, Instrument] = {}
        known = {mark for node in draft.nodes for mark in node.marks}
        known |= {mark for line in draft.lines for mark in line.marks}
        self.described: dict[str, list[Node]] = {}
        for node in draft.nodes:
            if node.tag and (subject := _subject(node.description)):
                self.described.setdefault(subject, []).append(node)
        for row in loop_rows(draft, rows):
            self._add(row, known)
        for instrument, row in self.rows.items():
            if master := self.by_tag.get(squeezed(row["master"])):
                master.outputs.append(instrument.mark)
        replaced = [i for i in draft.instruments if squeezed(i.name) in self.by_tag]
        for old in replaced:
            draft.assume("The loop list replaces the loop of the same tag", old.name)
        marks = {old.mark: tag_mark(old.name) for old in replaced}
        kept = [i for i in draft.instruments if i not in replaced]
        for instrument in kept:
            sets = marks if instrument.tag.controls else {}  # the list says what a loop measures
            instrument.outputs = [sets.get(mark, mark) for mark in instrument.outputs]
        draft.instruments = [*kept, *self.rows]

    def _add(self, row: Row, known: set[str]) -> None:
        name, tag = row["tag"], read_tag(row["tag"])
        if squeezed(name) in self.by_tag:
            fix = "Give each loop one row; a split range lists its valves in one cell."
            raise InputError(Problem(row.file, row.number, f"{name} is listed twice.", fix))
        said = meaning("variables", row["variable"], row["measures"], name, row["description"])
        said = said.replace("ratio", "FF")
        outputs = split_list(row["output"])
        slaves = split_list(row["slave"])
        is_isa = tag.variable in ("F", "FF", "L", "P", "T", "A") and len(tag.letters) < 7
        is_isa = is_isa and (tag.letters in name or len(tag.letters) < 4)  # not a word, as Loop is
        passive = tag.valve or tag.switches or set("TY") & set(tag.letters[1:])
        if not is_isa and said and (outputs or slaves or not passive):
            tag = Tag(f"{said}C", tag.number)
        elif not tag.controls and not passive and (outputs or len(tag.letters) == 1):
            tag = Tag(f"{tag.letters or 'X'}C", tag.number)
        instrument = Instrument(tag_mark(name), name, tag, row=row.number)
        instrument.description, instrument.component = row["description"], row["component"]
        # With both given, the valve in a master's row is the one at the foot of its cascade.
        instrument.outputs = [tag_mark(cell) for cell in slaves or outputs]
        cells = [row["measures"], row["place"], row["description"]]
        found = [mark for cell in cells if cell for mark in places_in(cell, known)]
        instrument.places = found[:1] or self._by_description(instrument, cells)
        self.rows[instrument] = row
        self.by_tag[squeezed(name)] = instrument

    def _by_description(self, instrument: Instrument, cells: list[str]) -> list[str]:
        """The one unit that a level, pressure or temperature loop calls by its description."""
        if instrument.tag.variable not in ("L", "P", "T"):
            return []
        for cell in cells:
            if len(nodes := self.described.get(_subject(cell), [])) == 1:
                sentence = "A loop measures the unit whose description it repeats"
                self.draft.assume(sentence, instrument.name)
                return [tag_mark(nodes[0].tag)]
        return []

    def lay(self, library: Library) -> None:
        """Settle what needs the final units and lines: stated variables, and valves' places."""
        places = Places(self.draft, library)
        loops = {instrument.mark for instrument in self.draft.instruments}
        for instrument, row in self.rows.items():
            self._variable(instrument, row, places)
            self._stated_valves(instrument, row, places)
        numbered = {read_tag(valve.tag).loop for valve in places.owners}
        for instrument, row in self.rows.items():
            unknown = [
                cell
                for cell in split_list(row["slave"] or row["output"])
                if not any(
                    tag_mark(cell) in group for group in (loops, places.valves, places.items)
                )
            ]
            if not instrument.tag.controls:
                continue
            if not instrument.outputs and instrument.tag.loop not in numbered:
                unknown = [re.sub("(?<=[A-Z])[A-Z]+", "V", instrument.name.upper(), count=1)]
                instrument.outputs = [tag_mark(unknown[0])]
            is_valve = (
                len(unknown) == len(instrument.outputs) == 1
                and read_tag(unknown[0]).valve == "control valve"
            )
            site = usual_site(places, instrument) if is_valve else None
            if unknown and not (site and put_valve(self.draft, places, site, unknown[0], False)):
                names = [f"{cell} of {instrument.name}" for cell in unknown]
                self.draft.skip("Outputs that are no valve or loop of the plant", *names)

    def _stated_valves(self, instrument: Instrument, row: Row, places: Places) -> None:
        tags, sites = split_list(row["output"]), split_list(row["valve_line"])
        if not tags and not instrument.outputs:
            instrument.outputs = [tag_mark(site) for site in sites]
        for tag, text in zip(tags, sites, strict=False):
            marks = [mark for mark in map(tag_mark, phrases(text)) if mark in places.items]
            site = site_at(places, marks[0], instrument.tag.variable, text) if marks else None
            if site and tag_mark(tag) not in places.valves:
                put_valve(self.draft, places, site, tag, True)

    def _variable(self, instrument: Instrument, row: Row, places: Places) -> None:
        text = " ".join(row[key] for key in ("measures", "place", "description"))
        wanted = set(phrases(row["component"] or text))
        wanted |= {phrase.casefold() for phrase in wanted if len(phrase) > 1}
        named = [name for name in self.draft.components if wanted & {name, name.casefold()}]
        instrument.component = next(iter(named), "")
        if row["ratio_to"] and tag_mark(row["ratio_to"]) in places.items:
            instrument.ratio_to = tag_mark(row["ratio_to"])
        elif other := self.by_tag.get(squeezed(row["ratio_to"])):
            instrument.ratio_to = next(iter(other.places), "")
        instrument.cv = row["measures"] if re.search(r"\.[a-z]", row["measures"]) else ""
        site = row["place"] or row["measures"]
        # A tag that is neither a place nor the loop's own transmitter: skip the loop, do not guess.
        if not instrument.places and re.search(r"\d", site):
            own = read_tag(site).loop == instrument.tag.loop
            instrument.places = [] if own else [tag_mark(site)]
        item = places.items.get(instrument.places[0]) if instrument.places else None
        if isinstance(item, Node) and not instrument.cv:
            role = named_role(places, item, text)
            if instrument.tag.variable == "F" and role and role != "speed":
                instrument.cv = f"{item.tag}.{role}"
            elif instrument.tag.variable == "L" and item.kind == "column" and _DRUM.search(text):
                instrument.cv = f"{item.tag}.drum_level"
            elif instrument.tag.variable == "F" and item.kind not in _ONE_FLOW:
                # "Feed to T-1" names a unit with several flows: the valve tells which is meant.
                valves = [places.valves[m] for m in instrument.outputs if m in places.valves]
                if valves and isinstance(places.owners[valves[0]], Line):
                    instrument.places = []
