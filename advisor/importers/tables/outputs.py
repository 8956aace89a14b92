"""Valves that only the loop list knows: where it says they are, or else where they usually are."""

from advisor.importers.draft import PUMPS, Actuator, Draft, Instrument, Line, Node, tag_mark
from advisor.importers.shaping.places import Places
from advisor.importers.words import meaning

_PASSES = (*PUMPS, "heater", "cooler", "pfr")
_FAR = 20

Site = tuple[Node | Line, str]  # a line, or a unit and a role


def named_role(places: Places, node: Node, text: str) -> str:
    """The unit's valve that a text such as ``C-1 reflux`` speaks of, or an empty string."""
    role = meaning("roles", text)
    role = "boilup" if role == "heating" and node.kind == "column" else role
    return role if role in places.library[node.kind].valves else ""


def site_at(places: Places, mark: str, letter: str, text: str) -> Site | None:
    """Where a valve goes that ``text`` says is on this line or unit."""
    item = places.items[mark]
    if isinstance(item, Line):
        return item, ""
    role = named_role(places, item, text)
    if not role and letter in ("F", "L") and mark not in item.parts:
        return (_valve_line(item.outlets[0]), "") if len(item.outlets) == 1 else None
    role = role or places.role(mark, item, letter)
    return (item, role) if role in places.library[item.kind].valves else None


def usual_site(places: Places, instrument: Instrument) -> Site | None:
    """The line that a flow loop measures, or the first of its equipment type's usual pairings."""
    letter = instrument.tag.variable.replace("FF", "F")
    mark = next(iter(instrument.places), "")
    if mark not in places.items:
        return None
    if letter == "F":
        site = site_at(places, mark, letter, instrument.cv.rpartition(".")[2])
        return (_valve_line(site[0]), "") if site and isinstance(site[0], Line) else site
    owner, _, name = (instrument.cv or places.variable(mark, letter)).rpartition(".")
    node = places.items.get(tag_mark(owner))
    if not isinstance(node, Node):
        return None
    kind = places.library[node.kind]
    for usual in kind.pairings.get(name, ())[:1]:
        lines = [line for line in node.outlets if line.source_port == usual]
        if usual in kind.valves:
            return node, usual
        if len(lines) == 1:
            return _valve_line(lines[0]), ""
    return None


def _run(line: Line) -> list[Line]:
    """The lines that carry the same flow as this one."""
    run = [line]
    while (node := run[-1].target) and node.kind in _PASSES and len(run) < _FAR:
        run += node.outlets[:1]
    while (node := run[0].source) and node.kind in _PASSES and len(run) < 2 * _FAR:
        run[:0] = node.inlets[:1]
    return run


def _clear_run(line: Line) -> None:
    """A valve that the import placed gives way to a real one in the same flow."""
    for other in _run(line):
        if other.valve and not other.valve.tag and other.assumed:
            other.valve, other.assumed = None, []


def _valve_line(line: Line) -> Line:
    """Of the lines that carry the same flow: the one with a valve, else the one after a pump."""
    run = _run(line)
    pumped = [x for x in run if x.source and x.source.kind in PUMPS]
    return next(iter([x for x in run if x.valve] + pumped[-1:]), line)


def put_valve(draft: Draft, places: Places, site: Site, tag: str, stated: bool) -> bool:
    """Put the valve there. Another tagged valve there is taken to be it only if ``stated``."""
    item, role = site
    valve = item.valve if isinstance(item, Line) else item.valves.get(role)
    if valve is None and isinstance(item, Line):
        _clear_run(item)
    if valve is None or not valve.tag:
        valve = valve or Actuator()
        valve.tag = tag
    elif stated or valve.tag in (item.tag, f"{item.tag}_{role}"):
        draft.assume("A valve of the loop list is the one already in its place", tag)
    else:
        return False
    if isinstance(item, Line):
        item.valve = valve
    else:
        item.valves[role] = valve
    if not stated:
        draft.doubt(item, "A loop's valve is in no list, and is put in its usual place")
    valve.marks.add(tag_mark(tag))
    places.register(valve, item)
    return True
