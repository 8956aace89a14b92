"""The control structure as blocks and signals, before anything has a place."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from advisor.diagram.three_way import valves_at_tees
from advisor.plant.control import Control
from advisor.plant.plant import Plant
from advisor.plant.variables import Variable
from advisor.prose import listed

MOST_MEASURED = 4  # lines into one bubble; its tooltip gives the whole expression

_TAG = re.compile(r"([A-Za-z]{1,5})[-_ ]?(\d.*)")
_AFTER_AREA = re.compile(r"(\w{1,5}-\d{0,4}?)-?([A-Z]{1,4}C)[-_ ]?(\d.*)")  # as in D-20TIC0013
_LETTERS = {
    "level": "L",
    "pressure": "P",
    "temperature": "T",
    "flow": "F",
    "duty": "F",
    "fraction": "A",
    "opening": "Z",
    "speed": "S",
}

Role = Literal["controller", "selector", "index", "ratio", "setpoint", "feedforward"]


class Key(NamedTuple):
    """A block, or with the role ``valve`` a valve. A loop may have several blocks."""

    role: Role | Literal["valve"]
    name: str


@dataclass(frozen=True)
class Bubble:
    """A bubble or a function block, with what it reads and what it sets."""

    key: Key
    rows: tuple[str, ...]  # its text
    title: str
    reads: tuple[Variable, ...] = ()
    sets: tuple[Key, ...] = ()
    note: str = ""

    @property
    def measured(self) -> Variable | None:
        """What a controller stands beside. One that reads only a selector has no such place."""
        return self.reads[0] if self.reads and self.key.role == "controller" else None


def blocks_of(plant: Plant) -> list[Bubble]:
    """Every block, each after the blocks that it sets."""
    blocks = [
        Bubble(Key("index", name), (name,), f"{name}: index", (), _selecting(plant, name))
        for name in plant.spec.indices
    ]
    blocks += [_selector_block(plant, name) for name in plant.spec.selectors]
    for name in plant.loops:
        blocks += _loop_blocks(plant, name)
    by_key = {block.key: block for block in blocks}
    heights: dict[Key, int] = {}

    def height(key: Key) -> int:
        if key in by_key and key not in heights:
            heights[key] = 0  # signals may run in a ring
            heights[key] = 1 + max(map(height, by_key[key].sets), default=0)
        return heights.get(key, 0)

    return sorted(blocks, key=lambda block: height(block.key))


def target(plant: Plant, name: str) -> Key:
    """What an ``mv`` names. The master of a ratio loop sets the ratio."""
    if name in plant.loops:
        return Key("ratio" if plant.loops[name].ratio_to else "controller", name)
    if name in plant.spec.selectors:
        return Key("selector", name)
    return Key("index" if name in plant.spec.indices else "valve", name)


def _selector_block(plant: Plant, name: str) -> Bubble:
    selector = plant.spec.selectors[name]
    kind, sign = ("low", "<") if selector.type == "min" else ("high", ">")
    key, rows = Key("selector", name), (f"{sign} {name}",)
    if selector.mv:
        title = f"{name}: {kind} selector on {selector.mv}"
        return Bubble(key, rows, title, (), (target(plant, selector.mv),))
    sets = list(_selecting(plant, name))
    for tag, loop in plant.loops.items():
        if _mentions(loop.cv, name) or (loop.follows == name and not loop.ratio_to):
            sets.append(Key("controller", tag))
        elif loop.follows and _mentions(loop.follows, name):
            sets.append(Key("ratio" if loop.ratio_to else "setpoint", tag))
        if any(_mentions(text, name) for text in loop.feedforward):
            sets.append(Key("feedforward", tag))
    measured = [text for text in selector.inputs if text not in plant.spec.indices]
    title = f"{name}: {kind} selector of {listed(selector.inputs)}"
    return Bubble(key, rows, title, _reads(plant, *measured), tuple(sets))


def _selecting(plant: Plant, name: str) -> tuple[Key, ...]:
    """The selectors that have this index or selector among their inputs."""
    chained = name in plant.spec.selectors
    return tuple(
        Key("selector", other)
        for other, selector in plant.spec.selectors.items()
        if any(_mentions(text, name) if chained else text == name for text in selector.inputs)
    )


def _mentions(text: str, selector: str) -> bool:
    """Read from the text, because parsing puts a selector's normal input in its place."""
    return selector in text and bool(re.search(rf"(?<![\w.]){re.escape(selector)}(?![\w.])", text))


def _loop_blocks(plant: Plant, name: str) -> list[Bubble]:
    loop, key = plant.loops[name], Key("controller", name)
    notes = ["split range"] if len(loop.mv) > 1 else []
    if loop.limit:
        notes.append("override")
    setpoint = None if loop.ratio_to else loop.follows
    for what, signal in (("PV", loop.cv), ("SP", setpoint)):
        if signal in plant.spec.selectors:
            notes.append(f"{what} from {signal}")
    title = f"{name}: holds {loop.cv} with {', then '.join(loop.mv)}"
    sets = tuple(target(plant, mv) for mv in loop.mv)
    blocks = [
        Bubble(key, _rows(plant, name), title, _reads(plant, loop.cv), sets, ", ".join(notes))
    ]
    if loop.ratio_to:
        title = f"{name}: set point in ratio to {loop.ratio_to}"
        # An index reaches every flow of the plant, so its name stands in place of its lines.
        text, reads = "×", _reads(plant, loop.ratio_to)
        if reads and all(variable.owned_by == "index" for variable in reads):
            text, reads = f"× {loop.ratio_to}", ()
        blocks.append(Bubble(Key("ratio", name), (text,), title, reads, (key,)))
    if setpoint and setpoint not in plant.spec.selectors:
        text, reads = "SP", _reads(plant, setpoint)
        if setpoint in plant.spec.indices:
            text, reads = f"SP = {setpoint}", ()
        title = f"{name}: set point follows {setpoint}"
        blocks.append(Bubble(Key("setpoint", name), (text,), title, reads, (key,)))
    if loop.feedforward:
        title = f"{name}: feedforward from {', '.join(loop.feedforward)}"
        reads = _reads(plant, *loop.feedforward)
        blocks.append(Bubble(Key("feedforward", name), ("FF",), title, reads, (key,)))
    return blocks


def _reads(plant: Plant, *texts: str) -> tuple[Variable, ...]:
    """One variable for each place: an analyser reads all the components at once.

    What comes through a selector is read by that selector.
    """
    places: dict[tuple[str, str], Variable] = {}
    for text in texts:
        selectors = [n for n, s in plant.spec.selectors.items() if s.inputs and _mentions(text, n)]
        selected = {variable for name in selectors for variable in plant.variables_in(name)}
        for variable in plant.variables_in(text):
            if variable not in selected:
                places.setdefault((variable.owner, variable.attribute), variable)
    return tuple(places.values())[:MOST_MEASURED]


def _rows(plant: Plant, name: str) -> tuple[str, str]:
    """Letters over number, as in ISA-5.1. Any other name goes under the letters for its cv."""
    if tag := _AFTER_AREA.fullmatch(name):
        return tag[2], f"{tag[1].rstrip('-')}-{tag[3]}"
    if tag := _TAG.fullmatch(name):
        return tag[1], tag[2]
    variables = plant.variables_in(plant.loops[name].cv)
    drop = variables[0].attribute == "pressure_drop"
    letter = "PD" if drop else _LETTERS.get(variables[0].kind, "X")
    letters = letter + ("FC" if letter == "F" and len(variables) > 1 else "C")
    return letters, "" if name == letters else name


def sheets_of_blocks(
    plant: Plant, blocks: Sequence[Bubble], sheets: Mapping[str, int]
) -> dict[Key, int]:
    """The sheet of each block: where it measures, or else where it acts. -1 if not drawn."""

    def of_stream(name: str) -> int:
        stream = plant.streams[name]
        end = stream.source or stream.target
        return sheets.get(end.unit, -1) if end else -1

    found = {
        Key("valve", name): of_stream(valve.stream)
        if valve.stream
        else sheets.get(valve.unit or "", -1)
        for name, valve in plant.valves.items()
    }
    for tee, valve in valves_at_tees(plant).items():
        found[Key("valve", valve.name)] = sheets.get(tee, -1)
    for block in blocks:
        read = block.measured
        if read and read.owned_by == "stream":
            found[block.key] = of_stream(read.owner)
        elif read and read.owned_by == "unit":
            found[block.key] = sheets.get(read.owner, -1)
        else:
            found[block.key] = found.get(block.sets[0], 0) if block.sets else 0
    control = Control(plant)
    for block in reversed(blocks):
        for key in block.sets:
            if key.role in ("index", "selector") and control.end_of(key.name) in plant.spec.indices:
                found[key] = found[block.key]
    return found
