"""The sides of heat exchangers, their bypasses, and utilities as heating or cooling valves."""

from dataclasses import dataclass
from itertools import product

from advisor.importers.draft import EXCHANGERS, TOWERS, Draft, Line, Node, label
from advisor.importers.shaping.folding import dissolve

_JACKETED = ("tank", "drum", "reactor", "cstr", "pfr", "two_phase_reactor", "evaporator", "flash")
_PROCESS_SIDE = {"heater": "cold", "reboiler": "cold", "cooler": "hot", "condenser": "hot"}
_UTILITY = "Utility lines, which are the heating or cooling of a unit"
_OTHER = {"hot": "cold", "cold": "hot"}


@dataclass
class _Side:
    inlets: list[Line]
    outlets: list[Line]

    @property
    def lines(self) -> list[Line]:
        return self.inlets + self.outlets

    @property
    def is_open(self) -> bool:
        """It comes from outside the plant and goes straight back."""
        return not any([i.source for i in self.inlets] + [o.target for o in self.outlets])

    @property
    def utility(self) -> str:
        kinds = [line.utility for line in self.lines if line.utility]
        return next((kind for kind in kinds if kind in _OTHER), "either" if kinds else "")

    @property
    def stated(self) -> str:
        """Hot or cold, where the source says which."""
        ports = [i.target_port for i in self.inlets] + [o.source_port for o in self.outlets]
        return next((word for word in (*ports, self.utility) if word in _OTHER), "")


def settle_exchangers(draft: Draft) -> None:
    """Make each exchanger a heater, a cooler or a unit with a hot and a cold side."""
    measured = {mark for i in draft.instruments if i.tag.variable != "F" for mark in i.places}
    _open_headers(draft)
    for node in list(draft.nodes):
        if node.kind in EXCHANGERS:
            _exchanger(draft, node, measured)
        elif node.kind in (*_JACKETED, "furnace"):
            _jacket(draft, node)
    if all(line.utility for line in draft.lines if line.source is None):
        for line in draft.lines:  # a steam plant: the utility is its process
            line.utility = ""


def _open_headers(draft: Draft) -> None:
    """An unmetered utility header is at a fixed pressure, so each user may have its own supply."""
    watched = {mark for instrument in draft.instruments for mark in instrument.places}
    for node in [node for node in draft.nodes if node.kind in ("splitter", "mixer")]:
        splits = node.kind == "splitter"
        trunks, branches = (node.inlets, node.outlets) if splits else (node.outlets, node.inlets)
        if len(trunks) != 1 or (trunks[0].source and trunks[0].target) or trunks[0].valve:
            continue
        users = [line.target if splits else line.source for line in branches]
        serves = all(user and user.kind in (*EXCHANGERS, *_JACKETED) for user in users)
        # Where a user has no other line, this one is its process stream.
        serves = serves and all(len(user.inlets + user.outlets) > 2 for user in filter(None, users))
        known = trunks[0].utility or all(line.utility for line in branches) or len(users) > 2
        if serves and known and not watched & {*node.marks, *trunks[0].marks}:
            draft.assume(
                "A utility header is taken as a separate line to each user", label(trunks[0])
            )
            for line in list(branches):
                line.utility = line.utility or trunks[0].utility
                line.off_sheet = trunks[0].off_sheet
                draft.move(line, *((None, line.target) if splits else (line.source, None)))
            draft.remove(node, _UTILITY)


def _likeness(inlet: Line, outlet: Line) -> int:
    """The evidence that two lines are the ends of one side; 8 or more is as good as stated."""
    score = 0
    if inlet.target_port and outlet.source_port:
        score += 32 if inlet.target_port == outlet.source_port else -32
    if inlet.utility or outlet.utility:
        score += 8 if inlet.utility and outlet.utility else -8
    if inlet.fluid and outlet.fluid:
        # Supply and return often differ in their last letter only.
        related = inlet.fluid[:2] == outlet.fluid[:2]
        score += 8 if inlet.fluid == outlet.fluid else 6 if related else -2
    score += 2 * (inlet.source is None and outlet.target is None)
    first, second = inlet.nozzles[1], outlet.nozzles[0]
    return score + bool(first and second and (first + 1) // 2 == (second + 1) // 2)


def _sides(draft: Draft, node: Node) -> list[_Side]:
    inlets, outlets = node.inlets, node.outlets
    labels = [line.target_port for line in inlets] + [line.source_port for line in outlets]
    if all(labels) and not {"top", "bottom"} & set(labels):
        return [
            _Side(
                [line for line in inlets if line.target_port == name],
                [line for line in outlets if line.source_port == name],
            )
            for name in dict.fromkeys(labels)
        ]
    served = _Side([i for i in inlets if i.utility], [o for o in outlets if o.utility])
    rest = _Side([i for i in inlets if not i.utility], [o for o in outlets if not o.utility])
    square = len(inlets) == len(outlets) == 2
    if served.lines and rest.lines and not square:
        return [rest, served]
    # Three nozzles are two sides with one line missing, except on a reboiler with an overflow.
    nozzles = {line.nozzles[1] for line in inlets} | {line.nozzles[0] for line in outlets}
    boils = node.kind == "reboiler" or (len(inlets) == 1 and _from_tower(inlets[0]))
    three = inlets and outlets and len(nozzles - {0}) == 3 and not boils
    if len(nozzles - {0}) == 2 and not (inlets and outlets):
        return [_Side([i], []) for i in inlets] + [_Side([], [o]) for o in outlets]
    if (len(inlets) < 2 or len(outlets) < 2) and not three:
        return [_Side(list(inlets), list(outlets))]

    def score(pair: tuple[Line, Line]) -> int:
        others = [line for line in inlets + outlets if line not in pair]
        return _likeness(*pair) + (_likeness(*others) if square else 0)

    best = max(product(inlets[:10], outlets[:10]), key=score)
    if score(best) < 8:
        draft.assume("Which inlet of an exchanger goes with which outlet is a guess", label(node))
    others = [[line for line in lines if line not in best] for lines in (inlets, outlets)]
    return [_Side([best[0]], [best[1]]), _Side(*others)]


def _from_tower(line: Line) -> bool:
    return line.source is not None and line.source.kind in TOWERS


def _exchanger(draft: Draft, node: Node, measured: set[str]) -> None:
    sides = _sides(draft, node)
    for extra in sides[2:]:
        _split_off(draft, node, extra)
    if len(sides) < 2:
        if node.kind == "exchanger":
            _one_sided(node, _OTHER.get(sides[0].stated, "") if sides else "")
        return
    sides = sides[:2]
    for side in sides:
        _fold_bypass(draft, node, side)
    process, served = sorted(sides, key=lambda side: (bool(side.utility), side.is_open))
    heat = served.stated or _OTHER.get(process.stated or _PROCESS_SIDE.get(node.kind, ""), "")
    is_utility = served.utility or (not process.is_open and not draft.needs_valves)
    if is_utility and served.is_open:
        if not served.utility:
            sentence = "The side of an exchanger that meets no other equipment is a utility"
            draft.assume(sentence, label(node))
        for line in served.lines:
            line.utility = heat or "either"
        simple = sum(bool(line.valve) for line in served.lines) < 2 and not node.valves
        if simple and not any(measured & set(line.marks) for line in served.lines):
            _one_sided(node, heat)
            role = "heating" if node.kind in ("heater", "reboiler") else "cooling"
            _absorb(draft, node, served, role)
            return
    if not heat:
        draft.doubt(node, "Which side of an exchanger is the hot one is a guess")
        heat = "cold" if _needs_cooling(process.inlets) else "hot"
    node.kind = "exchanger"
    for side, port in ((served, heat), (process, _OTHER[heat])):
        for line in side.inlets:
            line.target_port = port
        for line in side.outlets:
            line.source_port = port


def _needs_cooling(inlets: list[Line]) -> bool:
    """Compressed gas and the overhead of a tower or drum are cooled, not heated."""
    return any(
        line.source and (line.source.kind == "compressor" or line.source_port in ("top", "vent"))
        for line in inlets
    )


def _one_sided(node: Node, utility: str) -> None:
    if node.kind != "exchanger":
        return
    if not utility:
        roles = {"cooling": "cold", "heating": "hot"}
        utility = next((roles[role] for role in node.valves if role in roles), "")
    if not utility:
        node.guessed_duty = True
        utility = "cold" if _needs_cooling(node.inlets) else "hot"
    node.kind = "heater" if utility == "hot" else "cooler"


def _absorb(draft: Draft, node: Node, side: _Side, role: str) -> None:
    """The utility's lines become part of the unit, and their valve its ``role`` valve."""
    names = [name for name in dict.fromkeys(line.tag for line in side.lines) if name]
    fluid = next((line.fluid for line in side.lines if line.fluid), "utility")
    served_by = f"{fluid} in {' and '.join(names)}" if names else ""
    node.description = "; ".join(filter(None, (node.description, served_by)))
    for line in side.lines:
        if line.valve:
            node.valves[role] = line.valve
        node.parts.update({mark: {"F": role} for mark in line.marks})
        draft.cut(line, _UTILITY)


def _fold_bypass(draft: Draft, node: Node, side: _Side) -> None:
    """A valve in a line around one side is the exchanger's bypass."""
    if len(side.inlets) != 1 or len(side.outlets) != 1 or node.valves:
        return
    split, join = side.inlets[0].source, side.outlets[0].target
    if not split or not join or (split.kind, join.kind) != ("splitter", "mixer"):
        return
    around = [line for line in split.outlets if line.target is join and line.valve]
    if len(around) != 1 or any(line.valve for line in side.lines) or not around[0].valve:
        return
    node.valves["bypass"] = around[0].valve
    node.parts.update({mark: {"F": "bypass"} for mark in around[0].marks})
    draft.cut(around[0], "Lines around an exchanger, which are its bypass")
    if len(split.inlets) == len(split.outlets) == 1:
        side.inlets = list(split.inlets)
    dissolve(draft, split)
    dissolve(draft, join)


def _split_off(draft: Draft, node: Node, side: _Side) -> None:
    extra = draft.add(node.tag, "heater", row=node.row)
    extra.marks.clear()
    for line in side.inlets:
        draft.move(line, line.source, extra)
    for line in side.outlets:
        draft.move(line, extra, line.target)
    draft.doubt(extra, "A third side of an exchanger is taken as a heater of its own")


def _jacket(draft: Draft, node: Node) -> None:
    """A utility that enters a vessel and leaves it again runs through a jacket or coil."""
    for heat in ("hot", "cold", "either"):
        side = _Side(
            [line for line in node.inlets if line.utility == heat],
            [line for line in node.outlets if line.utility == heat],
        )
        burnt = node.kind == "furnace"
        whole = side.inlets and (side.outlets or burnt) and len(side.inlets) < len(node.inlets)
        if whole and side.is_open and sum(bool(line.valve) for line in side.lines) < 2:
            role = "fuel" if burnt else "heating" if heat == "hot" else "cooling"
            if role not in node.valves:
                draft.assume("A utility serves a jacket, coil or burner", label(node))
                _absorb(draft, node, side, role)
