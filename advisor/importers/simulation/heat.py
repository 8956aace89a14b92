"""Heat that one unit gives to another: one duty, and no utility on either side."""

from advisor.importers.draft import Draft, Node, label
from advisor.importers.state import amount

_GIVE = ("cooler", "heater", "column", "cstr", "pfr", "reactor", "flash", "evaporator")
_TAKE = ("heater", "column", "stripper", "cstr", "pfr", "reactor", "flash", "evaporator")
_WHOLE = 0.95  # of a unit's duty: with less from the other unit, a utility makes up the rest


def integrate(draft: Draft, giver: Node, taker: Node, link: str) -> None:
    """Let ``giver`` heat ``taker``. ``link`` is the source's name for what joins them."""
    if giver.kind not in _GIVE or taker.kind not in _TAKE or taker.heated_by or giver is taker:
        draft.skip("Energy streams between units", link)
        return
    taker.heated_by = giver
    given, taken = abs(giver.duty or 0), abs(taker.duty or 0)
    if not (given and taken) or taken > _WHOLE * given:
        giver.lacks.add("cooling")
    # Where a column is reboiled by a process stream, a bypass is the usual way to set its boilup.
    if taker.kind == "column" and giver.kind != "column":
        bypass = f"The boilup is taken to be set by a bypass around {label(giver)}"
        draft.doubt(taker, f"{bypass}; to raise it, or to start up, may take a trim reboiler")
    elif not (given and taken) or given > _WHOLE * taken:
        taker.lacks |= {"heating", "boilup"}
    if duty := min(filter(None, (given, taken)), default=0):
        note = f"{amount(duty, 'kW')} from {label(giver)}"
        taker.description = "; ".join(filter(None, (taker.description, note)))
    draft.assume("Heat integration is kept as one duty", f"{label(giver)} heats {label(taker)}")


def link_duties(draft: Draft, first: Node, second: Node, link: str) -> None:
    """Two units share a duty. Its sign tells which way the heat goes, else the link does."""
    backwards = (first.duty or 0) > 0 or (second.duty or 0) < 0
    giver, taker = (second, first) if backwards else (first, second)
    if taker.kind == "cooler" and taker.duty is None:
        taker.kind = "heater"
    integrate(draft, giver, taker, link)
