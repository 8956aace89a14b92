"""The items of one Proteus XML sheet, and what kind of thing each is."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from xml.etree.ElementTree import Element

from advisor.errors import InputError, Problem
from advisor.importers.containers import row_of
from advisor.importers.draft import PUMPS
from advisor.importers.tags import read_tag
from advisor.importers.words import equipment_kind, meaning, plain

# Graphics, and the symbol library, whose entries look like equipment.
UNWANTED = (
    "ShapeCatalogue",
    "Label",
    "Text",
    "Presentation",
    "Shape",
    "Line",
    "PolyLine",
    "Circle",
    "Ellipse",
    "TrimmedCurve",
)

MAX_ITEMS = 200_000

CONNECTORS = ("PipeConnectorSymbol", "PipeOffPageConnector")
SIGNAL_CONNECTORS = ("SignalConnectorSymbol", "SignalOffPageConnector")
INSTRUMENTS = ("ProcessInstrumentationFunction", "ProcessInstrument", "InstrumentComponent")
_NO_ITEMS = ("GenericAttributes", "ConnectionPoints", "Position", "Extent", "CenterLine")
_IN_LINE_UNITS = ("exchanger", "heater", "cooler", "condenser", *PUMPS, "compressor")

Point = tuple[float, float]


@dataclass(eq=False)
class Item:
    """An element that can be connected or referred to. Its key is distinct across sheets."""

    element: Element
    key: str
    parent: "Item | None"
    sheet: "DexpiSheet"
    children: list["Item"] = field(default_factory=list, repr=False)

    @property
    def name(self) -> str:
        """The element's name, such as ``Nozzle``."""
        return self.element.tag

    @property
    def row(self) -> int | None:
        """Its line in the file."""
        return row_of(self.element)

    @cached_property
    def values(self) -> dict[str, str]:
        """Its attributes and generic attributes that have a value, by lower-case name."""
        generic = self.element.findall("GenericAttributes/GenericAttribute")
        pairs = [(e.get("Name", ""), e.get("Value", "")) for e in reversed(generic)]
        return {
            name.removesuffix("AssignmentClass").lower(): " ".join(value.split())
            for name, value in [*pairs, *self.element.attrib.items()]
            if value.strip() not in ("", "None") and not value.startswith("http")
        }

    def value(self, *names: str) -> str:
        """The first of these attributes that it has."""
        return next((self.values[n.lower()] for n in names if n.lower() in self.values), "")

    @property
    def tag(self) -> str:
        """The tag on the drawing."""
        tag = self.value("TagName", "Tag", "ItemTag", "PositionNumber", "PipingComponentName")
        return tag or (self.value("ObjectDisplayName") if self.name == "PipingComponent" else "")

    @property
    def description(self) -> str:
        """What the drawing calls it."""
        return self.value("EquipmentDescription", "FunctionalObjectDescription", "Description")

    @property
    def words(self) -> tuple[str, ...]:
        """Texts that say what it is, the surest first."""
        named = (self.value(name) for name in ("ComponentClass", "CLASS", "TypeName"))
        return (*named, self.description)

    @property
    def direction(self) -> str:
        """``in`` or ``out``, for a connector whose class says which way the flow goes."""
        said = re.search(r"\bflow (in|out)\b", plain(self.value("ComponentClass")))
        return said[1] if said and self.name in CONNECTORS else ""

    def associated(self, *types: str) -> list["Item"]:
        """The items that its associations of these types point at."""
        ids = [
            e.get("ItemID") for e in self.element.findall("Association") if e.get("Type") in types
        ]
        return [item for item in map(self.sheet.find, ids) if item]

    def end(self, attribute: str) -> "Item | None":
        """The item at the ``FromID`` or ``ToID`` of its connection."""
        names = [e.get(attribute, "") for e in self.element.findall("Connection")]
        found = (self.sheet.find(name) or self.sheet.tagged.get(name) for name in names)
        return next(filter(None, found), None)

    def lineage(self) -> Iterator["Item"]:
        """Itself, its parent, and so on."""
        item: Item | None = self
        while item:
            yield item
            item = item.parent

    def points(self, *paths: str) -> list[Point]:
        """The coordinates at these paths below it."""
        found = []
        for element in (e for path in paths for e in self.element.findall(path)):
            try:
                x, y = (float(element.get(axis, "").replace(",", ".")) for axis in "XY")
            except ValueError:
                continue
            if math.isfinite(x + y):
                found.append((x, y))
        return found

    @cached_property
    def unit(self) -> "Item | None":
        """The piece of equipment that it is, or is a part of."""
        if self._is_unit():
            return self
        return self.parent.unit if self.parent else None

    def _is_unit(self) -> bool:
        if self.name not in ("Equipment", "PipingComponent"):
            return False
        kind = equipment_kind(*self.words)
        if self.name == "PipingComponent":
            return kind in _IN_LINE_UNITS and not self.role
        nozzles = any(child.name == "Nozzle" for child in self.children)
        if self.parent and self.parent.unit:  # a chamber or a section, unless in a package
            return bool(nozzles and self.tag and kind and kind != "tower")
        if nozzles or (kind and not self.role):
            return True
        in_pipe = self.parent is not None and self.parent.name.startswith("Piping")
        unknown = self.value("ComponentClass", "CLASS") or self.key in self.sheet.piped
        return bool(unknown) and not self.role and not in_pipe

    @cached_property
    def role(self) -> str:
        """What it does in a pipe: a kind under ``piping`` in the vocabulary, or nothing."""
        if self.name in CONNECTORS:
            return "connector"
        if self.name.startswith("PipingNetwork") or self.name == "Nozzle":
            return ""
        role = meaning("piping", *self.words)
        if self.name == INSTRUMENTS[0] or (
            self.name in INSTRUMENTS and read_tag(self.tag).controls
        ):
            role = ""  # its description names what it serves, not what it is
        if role in ("hand valve", "control valve", "") and self.name != "Equipment":
            tagged = read_tag(self.tag).valve
            if tagged and (role or self.name == "PipingComponent" or self.name in INSTRUMENTS):
                return tagged
            if role == "hand valve" and any("Spring" in c.words for c in self.children):
                return "relief"
        return "" if self.name == "Equipment" and equipment_kind(self.words[0]) else role


class DexpiSheet:
    """One file."""

    def __init__(self, root: Element, file: str, number: int) -> None:
        self.file, self.number = file, number
        self.items: list[Item] = []
        self._by_id: dict[str, Item] = {}
        self._collect(root, None)
        self.piped = {
            end.key
            for item in self.named("PipingNetworkSegment")
            for end in (item.end("FromID"), item.end("ToID"))
            if end
        }
        self.system = next(
            (e.get("OriginatingSystem", "") for e in root.iter("PlantInformation")), ""
        )
        drawings, keys = self.named("Drawing", "MetaData"), ("Name", "DrawingNumber", "DrawingName")
        self.titles = {title for item in drawings for key in keys if (title := item.value(key))}

    def _collect(self, element: Element, parent: Item | None) -> None:
        for child in element:
            if child.tag in (*_NO_ITEMS, "Association", "Connection", "PersistentID"):
                continue
            if len(self.items) >= MAX_ITEMS:
                cause = f"has more than the limit of {MAX_ITEMS:,} objects."
                raise InputError(Problem(self.file, row_of(child), cause, "Export it by sheet."))
            item = Item(child, f"{self.number}:{len(self.items)}", parent, self)
            self.items.append(item)
            if parent:
                parent.children.append(item)
            for named in (child, *child.findall("ConnectionPoints/Node")):
                self._by_id.setdefault(named.get("ID", ""), item)
            self._collect(child, item)

    def find(self, identifier: str | None) -> Item | None:
        """The item with this ID."""
        return self._by_id.get(identifier) if identifier else None

    @cached_property
    def tagged(self) -> dict[str, Item | None]:
        """Items by a tag that only one has. A nozzle's is ``T1-N2``, after its equipment."""
        found: dict[str, Item | None] = {}
        for item in self.named("Equipment", "Nozzle", "PipingComponent", *CONNECTORS, *INSTRUMENTS):
            tag = item.tag or item.value("SubTagName")
            owner = item.parent.tag if item.name == "Nozzle" and item.parent else ""
            if tag:
                for name in {tag, *(f"{owner}{sign}{tag}" for sign in "-./" if owner)}:
                    found[name] = None if name in found else item
        return found

    def named(self, *names: str) -> list[Item]:
        """The items whose element has one of these names."""
        return [item for item in self.items if item.name in names]
