"""What a symbol consists of, and what it is built from."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from advisor.diagram.geometry import (
    EAST,
    NORTH,
    SOUTH,
    WEST,
    Anchor,
    Box,
    Point,
    around,
    text_cells,
    union,
)
from advisor.prose import shortened

DRIVES = ("speed", "agitator", "governor")
BURNER = ("fuel", "air")

Way = Literal["", "above", "below"]


class Leg(NamedTuple):
    """One end of a stream, as the unit that it joins sees it."""

    stream: str
    entering: bool
    port: str = ""
    gas: bool = False
    gravity: bool = False
    returns: Way = ""  # the way round, if it runs against the flow
    direct: bool = False  # it heads back at once, with no valve to pass first
    submerged: bool = False
    recycled: bool = False  # it brings back what has been further on, as a solvent does


class Fitting(NamedTuple):
    """A control valve or a drive, with its tag below it, or above."""

    tag: str
    x: int
    y: int
    drive: bool = False
    tag_above: bool = False
    aside: int = 0  # a third way runs downward, so the tag is to the left (-1) or right (1)

    @property
    def body(self) -> Box:
        rise = 1 if self.drive else 2
        return Box(self.x - 1, self.y - rise, self.x + 1, self.y + 2 - rise)

    @property
    def label(self) -> Box:
        top = self.body.top - 2 if self.tag_above else self.body.bottom + 1
        x = self.x + self.aside * (half_width(self.tag) + 2)
        return Box(x - half_width(self.tag), top, x + half_width(self.tag), top + 1)

    @property
    def inputs(self) -> list[Anchor]:
        """Where a signal may arrive, the usual place first."""
        if self.drive:
            return self.body.ports()
        top = self.y - 2
        return [
            Anchor(self.x, top, NORTH),
            Anchor(self.x - 1, top, WEST),
            Anchor(self.x + 1, top, EAST),
        ]


def half_width(tag: str) -> int:
    """How far a valve's tag extends to either side of it."""
    return text_cells(shortened(tag)) // 2


@dataclass
class Symbol:
    """A unit, valve or connector about its own origin."""

    art: str = ""
    bodies: list[Box] = field(default_factory=list)  # no line may enter; the first is the main one
    nozzles: dict[tuple[str, bool], Anchor] = field(default_factory=dict)  # by stream and entering
    taps: dict[str, list[Anchor]] = field(default_factory=dict)  # by variable, or by its kind
    lines: list[list[Point]] = field(default_factory=list)  # its own piping
    fittings: list[Fitting] = field(default_factory=list)
    name_at: tuple[float, float] | None = None  # a clear spot inside the main body
    margin: tuple[int, int, int, int] = (1, 3, 1, 3)  # room for instruments: left, top, ...

    def attach(self, leg: Leg, x: int, y: int, facing: int) -> None:
        """Give a stream its nozzle."""
        self.nozzles[leg.stream, leg.entering] = Anchor(x, y, facing)

    def supply(self, tag: str, end: Point, y: int, side: int = -1, clear: int = 2) -> None:
        """Add a utility line with its valve, which runs at height ``y`` and turns to ``end``."""
        x = end[0] + side * (half_width(tag) + clear)
        self.fittings.append(Fitting(tag, x, y))
        self.lines += [[(x + 5 * side, y), (x + side, y)], [(x - side, y), (end[0], y), end]]

    def supplies(self, tags: list[str], end: Point, y: int) -> None:
        """Add utility lines from the left, one below the other, that join at ``end``."""
        for number, tag in enumerate(tags):
            self.supply(tag, end, y + 7 * number)

    @property
    def extent(self) -> Box:
        """The box around everything drawn."""
        fittings = [box for fitting in self.fittings for box in (fitting.body, fitting.label)]
        return union([*self.bodies, *fittings, *map(around, self.lines)])

    def level(self, key: tuple[str, bool]) -> int:
        """The height at which a stream runs, once it is clear of the symbol."""
        port, extent = self.nozzles[key], self.extent
        if port.facing == NORTH:
            return extent.top - 3
        return max(extent.bottom + 1, port.y + 3) if port.facing == SOUTH else port.y


def wall(left: int, right: int, heights: range | list[int]) -> list[Anchor]:
    """Taps on both walls of a shell."""
    return [Anchor(x, y, facing) for y in heights for x, facing in ((right, EAST), (left, WEST))]
