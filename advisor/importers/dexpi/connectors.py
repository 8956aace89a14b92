"""Pairing the off-page connectors of several sheets."""

from pathlib import Path

from advisor.importers.dexpi.sheet import Item
from advisor.importers.words import squeezed


def _written(connector: Item, *names: str) -> str:
    family = [connector, *connector.children]
    return next(filter(None, (item.value(*names) for item in family)), "")


def _inner(connector: Item, *names: str) -> str:
    return squeezed(_written(connector, *names))


def other_drawing(connector: Item) -> str:
    """The drawing that the connector points to, if it names one."""
    return _written(connector, "ReferencedDrawingNumber", "DrawingName")


def line_number(item: Item) -> str:
    """The number of the line that the item is in."""
    for holder in reversed(list(item.lineage())):
        if holder.name.startswith("PipingNetwork"):
            tag = holder.value("LineNumber", "TagName", "Tag", "ItemTag")
            if tag:
                return tag
    return ""


def _keys(connector: Item) -> list[tuple[set[str], set[str]]]:
    """For each way of pairing, the surest first: what it is called, and what it asks for."""
    element = connector.element
    own = {
        element.get("ID", ""),
        *(e.get("Identifier", "") for e in element.findall("PersistentID")),
    }
    linked = {e.get("Identifier", "") for e in element.iter("LinkedPersistentID")}
    linked |= {
        e.get("ItemID", "") for e in element.iter("Association") if e.get("Type") == "refers to"
    }
    number = _inner(connector, "PipeConnectorNumber", "SignalConnectorNumber", "OPCTag", "TagName")
    label = {_inner(connector, "LinkLabel") or number}
    line = {squeezed(line_number(connector))}
    referred = {_inner(connector, "ReferencedConnectorNumber")}
    return [(own, linked), ({number}, referred), (label, label), (line, line)]


def _on_named_sheet(first: Item, second: Item) -> bool:
    wanted = squeezed(other_drawing(first))
    return wanted in map(squeezed, [*second.sheet.titles, Path(second.sheet.file).stem])


def pair_connectors(leaving: list[Item], entering: list[Item]) -> list[tuple[Item, Item, bool]]:
    """Each connector that leaves, its one partner, and whether only their line number says so."""
    keys = {item: _keys(item) for item in (*leaving, *entering)}
    pairs: list[tuple[Item, Item, bool]] = []
    used: set[Item] = set()
    for way in range(4):
        called: dict[str, list[Item]] = {}
        asking: dict[str, list[Item]] = {}
        for item in entering:
            for index, words in zip((called, asking), keys[item][way], strict=True):
                for word in words - {""}:
                    index.setdefault(word, []).append(item)
        for first in leaving:
            own, wanted = keys[first][way]
            found = {i for word in wanted for i in called.get(word, ())}
            found |= {i for word in own for i in asking.get(word, ())}
            found = {i for i in found - used if i.sheet is not first.sheet or way == 0} - {first}
            if len(found) > 1:
                found = {i for i in found if _on_named_sheet(first, i)}
            if len(found) == 1 and first not in used:
                second = found.pop()
                used |= {first, second}
                pairs.append((first, second, way == 3))
    return pairs
