"""The symbol of a distillation column, with its condenser, drum and reboiler."""

from advisor.diagram import shapes
from advisor.diagram.geometry import EAST, NORTH, SOUTH, WEST, Anchor, Box, Point
from advisor.diagram.inline import heat_exchanger
from advisor.diagram.symbol import Fitting, Leg, Symbol, half_width, wall
from advisor.diagram.vessels import trays


def column(legs: list[Leg], valves: dict[str, str]) -> Symbol:
    """The shell stands at the origin, with everything else to its right."""
    ports: dict[str, list[Leg]] = {"inlet": [], "top": [], "vent": [], "side": [], "bottom": []}
    to_drum = [leg for leg in legs if leg.entering and leg.port == "drum"]
    for leg in (leg for leg in legs if leg not in to_drum):
        ports["inlet" if leg.entering else leg.port if leg.port in ports else "side"].append(leg)
    ports["inlet"].sort(key=lambda leg: leg.gas or not leg.recycled)  # a solvent enters high up
    others = dict(valves)
    reflux, boilup, cooling = (others.pop(role, None) for role in ("reflux", "boilup", "cooling"))
    side = 9 + 2 * max(1, len(ports["top"]))
    height = max(26, 2 * len(ports["inlet"]) + 12, side + 2 * len(ports["side"]) + 11)
    shell = shapes.rect((0, 0, 6, height), rx=3, ry=1.4)
    symbol = Symbol(shell + trays(6, range(3, height - 5, 2)), [Box(0, 0, 6, height)])
    symbol.art += shapes.line([(0, height - 4), (6, height - 4)], "surface")
    symbol.margin = (4, 1, 2, 1)
    for number, leg in enumerate(ports["inlet"]):
        symbol.attach(leg, 0, height // 2 - len(ports["inlet"]) + 1 + 2 * number, WEST)
    for number, leg in enumerate(ports["side"]):
        symbol.attach(leg, 6, side + 1 + 2 * number, EAST)
    _overhead(symbol, ports, reflux, cooling)
    _feed_drum(symbol, to_drum)
    _base(symbol, ports["bottom"], boilup, height)
    symbol.supplies(list(others.values()), (1, height), height + 5)
    symbol.taps |= {
        "": wall(0, 6, range(height // 2 - 1, height - 6)),
        "top_temperature": wall(0, 6, range(3, 6)),
        "bottom_temperature": wall(0, 6, range(height - 6, height - 2)),
        "base_level": wall(0, 6, [height - 2, height - 3]),
        "pressure": [*wall(0, 6, [2, 3]), Anchor(3, -4, WEST), Anchor(8, -6, NORTH)],
    }
    return symbol


def _overhead(
    symbol: Symbol, ports: dict[str, list[Leg]], reflux: str | None, cooling: str | None
) -> None:
    valve_x = max(15, 8 + half_width(reflux or ""))
    x = valve_x + max(6, half_width(reflux or "") + 2)
    drum = Box(x - 4, -2, x + 4, 2)
    symbol.bodies += [Box(x - 2, -8, x + 2, -4), drum]
    symbol.art += heat_exchanger(x, -6) + shapes.rect(drum, rx=1, ry=2)
    symbol.art += shapes.line([(x - 4, 0), (x + 4, 0)], "surface")
    symbol.lines += [[(3, 0), (3, -6), (x - 2, -6)], [(x, -4), (x, -2)]]
    if reflux:
        symbol.fittings.append(Fitting(reflux, valve_x, 6))
        symbol.lines += [[(x, 2), (x, 6), (valve_x + 1, 6)], [(valve_x - 1, 6), (6, 6)]]
    else:
        symbol.lines.append([(x, 2), (x, 6), (6, 6)])
    if cooling:
        symbol.supply(cooling, (x, -8), -11, side=1)
    _draw_off(symbol, ports["top"], (x, 6))
    if ports["vent"]:
        rise = 2 * len(ports["vent"]) - 2
        symbol.art += shapes.line([(x + 3, -2), (x + 3, -4), (x + 4, -4)], "pipe")
        symbol.bodies.append(Box(x + 3, -4, x + 4, -2))
        _draw_off(symbol, ports["vent"], (x + 4, -4 - rise))
    symbol.taps["drum_level"] = [Anchor(x + 4, 0, EAST), Anchor(x - 4, 0, WEST)]
    symbol.taps["reflux"] = [Anchor(10, 6, NORTH), Anchor(10, 6, SOUTH), Anchor(x - 2, 6, SOUTH)]


def _feed_drum(symbol: Symbol, legs: list[Leg]) -> None:
    """Feeds come down from above, side by side, to a line that enters the drum's left head."""
    drum = symbol.bodies[2]
    for number, leg in enumerate(legs):
        symbol.attach(leg, drum.left - 2 - 2 * number, -1, NORTH)
    if legs:
        start = drum.left - 2 * len(legs)
        symbol.art += shapes.line([(start, -1), (drum.left + 0.1, -1)], "pipe")
        symbol.bodies.append(Box(start, -1, drum.left, -1))


def _base(symbol: Symbol, legs: list[Leg], boilup: str | None, height: int) -> None:
    x, y = 17, height - 2
    symbol.bodies.append(Box(x - 2, y - 2, x + 2, y + 2))
    symbol.art += heat_exchanger(x, y)
    symbol.lines += [
        [(3, height), (3, y + 7), (x, y + 7), (x, y + 2)],
        [(x, y - 2), (x, y - 5), (6, y - 5)],
    ]
    if boilup:
        symbol.supply(boilup, (x + 2, y), y, side=1, clear=3)
    _draw_off(symbol, legs, (x, y + 7))
    symbol.taps["boilup"] = [Anchor(x, y - 5, NORTH), Anchor(x - 3, y - 5, NORTH)]


def _draw_off(symbol: Symbol, legs: list[Leg], tee: Point) -> None:
    """Products leave to the right from a tee, one below the other."""
    x, y = tee
    for number, leg in enumerate(legs):
        symbol.attach(leg, x, y + 2 * number, EAST)
        symbol.art += shapes.circle(x, y + 2 * number, 0.25, "solid")
    if len(legs) > 1:
        symbol.art += shapes.line([tee, (x, y + 2 * len(legs) - 2)], "pipe")
        symbol.bodies.append(Box(x, y, x, y + 2 * len(legs) - 2))
