"""A flowsheet as its source drew it, which readers build and ``shaping`` rewrites in place.

Everything that an instrument may point at carries *marks*: the source's ids and tags. They
move along when a fitting folds into a line or a drum into a column.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

from advisor.errors import InputError, Problem
from advisor.importers.state import State
from advisor.importers.tags import Tag
from advisor.importers.words import squeezed

MAX_NODES = 50_000

BEFORE, EITHER, AFTER = -1, 0, 1  # where on a line a mark is, seen from its valve

EXCHANGERS = ("exchanger", "heater", "cooler", "condenser", "reboiler")
TOWERS = ("tower", "column", "stripper")
PUMPS = ("pump", "displacement_pump")
DRUMS = ("drum", "tank", "flash")


def tag_mark(tag: str) -> str:
    """The mark by which a loop list finds whatever has this tag."""
    return f"tag:{squeezed(tag)}"


@dataclass(eq=False)
class Actuator:
    """A control valve or drive. One with no tag is named after its place."""

    tag: str = ""
    marks: set[str] = field(default_factory=set)


@dataclass(eq=False)
class Node:
    """Equipment, or one of the kinds that fold away: ``fitting`` and ``valve``."""

    tag: str
    kind: str
    marks: set[str] = field(default_factory=set)
    description: str = ""
    area: str = ""
    row: int | None = None  # its line in the source
    reactions: list[str] = field(default_factory=list)
    valves: dict[str, Actuator] = field(default_factory=dict)
    heated_by: "Node | None" = None
    lacks: set[str] = field(default_factory=set)  # roles for which no valve is to be assumed
    duty: float | None = None  # kW into the unit
    design: dict[str, int | str] = field(default_factory=dict)  # stages, feed_stage and holdup
    nominal: dict[str, str] = field(default_factory=dict)  # by the unit's variable or role
    guessed_duty: bool = False  # nothing says whether it heats or cools
    assumed: list[str] = field(default_factory=list)
    # The marks of parts folded into it, each with the variable that a letter means there.
    parts: dict[str, dict[str, str]] = field(default_factory=dict)
    inlets: list["Line"] = field(default_factory=list, repr=False)
    outlets: list["Line"] = field(default_factory=list, repr=False)


@dataclass(eq=False)
class Line:
    """A stream. Until ``shaping`` settles them, its ports are hints: top, bottom or a label."""

    source: Node | None
    target: Node | None
    tag: str = ""
    source_port: str = ""
    target_port: str = ""
    marks: dict[str, int] = field(default_factory=dict)
    valve: Actuator | None = None
    phase: str = ""
    components: tuple[str, ...] = ()
    fluid: str = ""
    utility: str = ""  # hot, cold or either
    product: str = ""
    off_sheet: bool = False
    description: str = ""
    row: int | None = None
    state: State = field(default_factory=State)
    before_valve: State = field(default_factory=State)  # where ``state`` is that after it
    aliases: list[str] = field(default_factory=list)  # the tags of lines that were joined to it
    nozzles: tuple[int, int] = (0, 0)  # their numbers, at the source and the target
    assumed: list[str] = field(default_factory=list)


@dataclass(eq=False)
class Instrument:
    """A controller, transmitter or relay: where it measures, and whom it signals, as marks."""

    mark: str
    name: str
    tag: Tag
    places: list[str] = field(default_factory=list)
    outputs: list[str] = field(default_factory=list)
    cv: str = ""  # as the source wrote it, if that may be a variable of the plant file
    ratio_to: str = ""
    settled: bool = False  # a loop that is in the plant file already
    component: str = ""
    doubt: str = ""
    description: str = ""
    row: int | None = None


class Draft:
    """Nodes, lines and instruments, with what was assumed and skipped on the way."""

    def __init__(self, file: str, origin: str) -> None:
        self.file, self.origin = file, origin
        self.name = ""
        self.components: list[str] = []
        self.renamed: dict[str, str] = {}  # the components, by the source's names for them
        self.molar_masses: dict[str, float] = {}  # by the source's names
        self.nodes: dict[Node, None] = {}
        self.lines: dict[Line, None] = {}
        self.instruments: list[Instrument] = []
        self.needs_valves = False  # the source leaves them out, as simulations do
        # The source's tags that no note has named yet, each with the reason to give if it is lost.
        self.unaccounted: dict[str, str] = {}
        self._assumed: dict[str, dict[str | Node | Line, str]] = {}
        self._skipped: dict[str, dict[str, None]] = {}

    def add(self, tag: str, kind: str, *marks: str, row: int | None = None) -> Node:
        """A new node, with no lines yet."""
        if len(self.nodes) >= MAX_NODES:
            cause = f"has more than the limit of {MAX_NODES:,} items."
            raise InputError(Problem(self.file, row, cause, "Import it area by area."))
        node = Node(tag, kind, {*marks, *([tag_mark(tag)] if tag else [])}, row=row)
        self.nodes[node] = None
        if tag and kind != "fitting":
            self.unaccounted.setdefault(tag, "Equipment and valves that no process line reaches")
        return node

    def connect(self, source: Node | None, target: Node | None, tag: str = "") -> Line:
        """A new line; None is the edge of the plant."""
        line = Line(None, None, tag, marks={tag_mark(tag): EITHER} if tag else {})
        self.lines[line] = None
        if tag:
            self.unaccounted.setdefault(tag, "Lines that reach no equipment")
        self.move(line, source, target)
        return line

    @staticmethod
    def move(line: Line, source: Node | None, target: Node | None) -> None:
        """Give the line other ends."""
        if line.source is not source:
            if line.source:
                line.source.outlets.remove(line)
            if source:
                source.outlets.append(line)
        if line.target is not target:
            if line.target:
                line.target.inlets.remove(line)
            if target:
                target.inlets.append(line)
        line.source, line.target = source, target

    def cut(self, line: Line, reason: str = "") -> None:
        """Remove a line. The reason is given if that leaves no line of its tag in the plant."""
        self.move(line, None, None)
        self.lines.pop(line, None)
        for tag in (line.tag, *line.aliases):
            if reason and tag in self.unaccounted:
                self.unaccounted[tag] = reason

    def remove(self, node: Node, reason: str = "") -> None:
        """Remove a node and its lines."""
        for line in [*node.inlets, *node.outlets]:
            self.cut(line, reason)
        self.nodes.pop(node, None)
        if reason and node.tag in self.unaccounted:
            self.unaccounted[node.tag] = reason

    def assume(self, sentence: str, *tags: str) -> None:
        """Record an assumption. Tags that share a sentence are listed together."""
        self._assumed.setdefault(sentence, {}).update({tag: tag for tag in tags if tag})

    def skip(self, sentence: str, *tags: str) -> None:
        """Record what was left out. Tags that share a sentence are listed together."""
        self._skipped.setdefault(sentence, {}).update(dict.fromkeys(filter(None, tags)))
        for tag in tags:
            self.unaccounted.pop(tag, None)

    def doubt(self, item: Node | Line, sentence: str) -> None:
        """Record an assumption, and mark the unit or line so that findings on it say so."""
        if sentence not in item.assumed:
            item.assumed.append(sentence)
        self._assumed.setdefault(sentence, {}).setdefault(item, label(item))

    @property
    def assumed(self) -> tuple[str, ...]:
        """The assumptions, as sentences."""
        return tuple(
            _sentence(text, dict.fromkeys(map(_called, items, items.values())))
            for text, items in self._assumed.items()
        )

    @property
    def skipped(self) -> tuple[str, ...]:
        """What was left out, as sentences."""
        return tuple(_sentence(text, tags) for text, tags in self._skipped.items())


def label(item: Node | Line) -> str:
    """The source's tag, or else words that let the reader find the item."""
    if isinstance(item, Node):
        return item.tag or item.description or f"an untagged {item.kind}"
    ends = (("from", item.source), ("to", item.target))
    return item.tag or " ".join(["the line", *(f"{w} {label(end)}" for w, end in ends if end)])


def _called(item: str | Node | Line, then: str) -> str:
    """What the item was called when the note was made, with its name in the plant."""
    if isinstance(item, str) or not item.tag or item.tag == then:
        return then
    return f"{then} ({item.tag})"


def _sentence(text: str, tags: Iterable[str]) -> str:
    names = ", ".join(tags)
    return " ".join((f"{text}: {names}." if names else f"{text}.").split())
