"""A review as a page shows it: numbered concerns, marks on the drawing, and what picking does."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any, NamedTuple

from markupsafe import Markup

from advisor.diagram.drawing import Drawing, choose, draw_sheets, not_chosen
from advisor.diagram.geometry import union
from advisor.diagram.marks import Mark
from advisor.diagram.mermaid import flowcharts
from advisor.diagram.notes import parked_label
from advisor.diagram.sheets import SheetContents
from advisor.diagram.svg import stacked, style
from advisor.plant.plant import Plant
from advisor.prose import agree, counted, listed
from advisor.report.review.changes import describe, extras
from advisor.review.results import SEVERITIES, Concern, Finding, Review

MOST_MARKED = 4  # places in the drawing for one concern
WIDEST_BESIDE = 115  # cells of a drawing that still reads well beside the findings
WIDEST_UPRIGHT = 125  # and on an upright A4 page


class NumberedConcern(NamedTuple):
    """A concern, and the number that it has in the text and in the drawing."""

    number: int
    concern: Concern


class Picture(NamedTuple):
    """One sheet of a drawing, as SVG."""

    title: str
    source: Markup


@dataclass
class View:
    """One control structure on a page."""

    key: str
    label: str
    review: Review
    items: list[NumberedConcern]
    changed: Collection[str] = ()
    pictures: list[Picture] = field(default_factory=list)
    left_out: Sequence[str] = ()

    @property
    def plant(self) -> Plant:
        return self.review.plant

    @property
    def file(self) -> str:
        """The file's name without its folder, which says nothing on another machine."""
        return PurePath(self.plant.file).name

    @property
    def waived(self) -> list[Finding]:
        return [finding for finding in self.review.findings if finding.waiver is not None]

    @property
    def tone(self) -> str:
        """``error`` or ``warning`` if one stands, else ``good``."""
        present = {item.concern.severity for item in self.items}
        if self.review.verdict == "inconsistent":
            present.add("warning")  # even if it is waived
        return next((severity for severity in SEVERITIES[:2] if severity in present), "good")

    @property
    def works(self) -> bool:
        """No error stands, and the loops have a steady state."""
        return self.tone != "error" and self.review.verdict != "inconsistent"

    @property
    def bottleneck(self) -> str | None:
        """The limit on the throughput, marked if the file does not show it."""
        name, guessed = self.review.bottleneck, self.review.bottleneck_basis == "inferred"
        return f"{name} (assumed)" if guessed else name

    @property
    def may_go_on(self) -> bool:
        """Whether each error is about a line that leaves the drawing, where it may be cured."""
        leaving = {name for name, stream in self.plant.streams.items() if stream.spec.off_sheet}
        errors = [item.concern for item in self.items if item.concern.severity == "error"]
        return bool(errors) and all(
            not error.findings[0].edits and not leaving.isdisjoint(error.subjects)
            for error in errors
        )

    @property
    def tally(self) -> str:
        """Such as ``1 error and 2 warnings``; empty if there is nothing."""
        severities = [item.concern.severity for item in self.items]
        counts = [
            (severities.count("error"), "error", ""),
            (severities.count("warning"), "warning", ""),
            (severities.count("advice"), "point of advice", "points of advice"),
            (len(self.waived), "waived finding", ""),
        ]
        return listed(counted(*count) for count in counts if count[0])

    def number_of(self, finding: Finding) -> int | None:
        """The number of the finding's concern; None if it is waived."""
        return next((item.number for item in self.items if finding in item.concern.findings), None)

    def extras(self, loop: str) -> list[str]:
        return extras(self.plant, loop)

    def in_manual(self, loop: str) -> str:
        """Which other loops fail or stop when this one alone goes to manual; empty if none."""
        if self.review.verdict == "inconsistent":
            return ""
        entry = self.review.loops[loop]
        effects = [
            f"{listed(names)} {agree(names, verb + 's', verb)}"
            for names, verb in ((entry.breaks, "fail"), (entry.stops, "stop"))
            if names
        ]
        return "; ".join(effects)

    @property
    def manual_matters(self) -> bool:
        """Whether a loop in manual makes another fail. That its masters stop is no news."""
        assessed = self.review.verdict != "inconsistent"
        return assessed and any(entry.breaks for entry in self.review.loops.values())

    def marks(self) -> list[Mark]:
        """The weightiest come first, and so get the nearest places."""
        marks = [
            Mark(name, item.concern.severity, str(item.number))
            for item in self.items
            for name in self._places(item.concern)
        ]
        if self.review.tpm:
            marks.append(Mark(self.review.tpm, "tpm"))
        marks += [Mark(n, "active", self.limit(n)) for n in self.review.active_constraints]
        return marks + [Mark(name, "changed") for name in self.changed]

    def _places(self, concern: Concern) -> list[str]:
        plant, subjects = self.plant, concern.subjects
        loops = [name for name in subjects if name in plant.loops]
        others = [name for name in subjects if name not in plant.components]
        if loops and concern.severity == "error" and subjects[0] in plant.types:
            return [subjects[0]]  # the unit lacks a loop, and those around it are not to blame
        return (loops or others or list(subjects))[:MOST_MARKED]

    def limit(self, name: str) -> str:
        """Which limit an active constraint is at, as far as the file says."""
        written = self.plant.spec.constraints.get(name)
        if parked := self.plant.spec.parked.get(name.removesuffix(".opening")):
            return parked_label(parked)
        if written is not None and written.equals is not None:
            return "on spec"
        if written is None or (written.min is None) == (written.max is None):
            return "at limit"
        return "at min" if written.max is None else "at max"

    def picks(self) -> dict[str, Any]:
        """For the page's script: what each loop lights up, and what to say of it."""
        picks = []
        calm = "not assessed" if self.review.verdict == "inconsistent" else "no other loop fails"
        for name, entry in self.review.loops.items():
            loop = self.plant.loops[name]
            owners = [variable.owner for variable in self.plant.variables_in(loop.cv)]
            manual = self.in_manual(name) or calm
            says = f"{name} holds {describe(self.plant, name)}. In manual: {manual}."
            lit = [name, *loop.mv, *entry.valves, *owners]
            picks.append([name, {"lit": lit, "fails": entry.breaks + entry.stops, "says": says}])
        return {"label": self.label, "loops": picks}


def numbered(review: Review, earlier: Sequence[NumberedConcern] = ()) -> list[NumberedConcern]:
    """The concerns by severity. One that is among ``earlier`` keeps its number."""
    known = {_identity(item.concern): item.number for item in earlier}
    last = max(known.values(), default=0)
    items = []
    for concern in sorted(review.concerns, key=lambda c: SEVERITIES.index(c.severity)):
        number = known.get(_identity(concern))
        last += number is None
        items.append(NumberedConcern(number or last, concern))
    return items


def _identity(concern: Concern) -> tuple[object, ...]:
    return tuple((finding.rule, finding.subjects, finding.message) for finding in concern.findings)


def drawings_of(views: Sequence[View], areas: Collection[str] = ()) -> list[Drawing]:
    """Views of the same equipment get the same sheets."""
    names = [mark.name for view in views for mark in view.marks()]
    return [
        draw_sheets(view.plant, marks=view.marks(), sections=choose(view.plant, names, areas))
        for view in views
    ]


def draw_views(views: Sequence[View], areas: Collection[str] = ()) -> dict[str, object]:
    """Give each view its SVG sheets, and return what else the page needs to show them."""
    drawings = drawings_of(views, areas)
    sheets = [sheet for drawing in drawings for sheet in drawing.sheets]
    # One frame for both, so that the equipment stays put when the reader switches between them.
    frames = {s.title: union(t.bounds for t in sheets if t.title == s.title) for s in sheets}
    for view, drawing in zip(views, drawings, strict=True):
        description = f"{view.label}: process and control diagram of {view.plant.name}"
        view.left_out = drawing.left_out
        view.pictures = [
            Picture(sheet.title, Markup(sheet.svg(description, frames[sheet.title])))
            for sheet in drawing.sheets
        ]
    width = max((frame.width for frame in frames.values()), default=0)
    classes = ["wide"] if len(frames) != 1 or width > WIDEST_BESIDE else []
    if width > WIDEST_UPRIGHT:
        classes.append("landscape")
    return {"arrangement": " ".join(classes), "diagram_style": Markup(style())}


def svg_of(views: Sequence[View], areas: Collection[str] = ()) -> str:
    """One SVG document with the views' sheets, one below the other; empty without units."""
    drawings = drawings_of(views, areas)
    sheets = [
        replace(sheet, title=" · ".join(filter(None, [f"{view.label} loops", sheet.title])))
        for view, drawing in zip(views, drawings, strict=True)
        for sheet in drawing.sheets
    ]
    notes = list(dict.fromkeys(note for drawing in drawings for note in drawing.left_out))
    return stacked(sheets, notes, views[0].plant.name) + "\n" if sheets or notes else ""


def chart_of(view: View, areas: Collection[str] = ()) -> tuple[Markup, list[str]]:
    """The view as one Mermaid chart, and sentences on what that leaves out."""
    plant = view.plant
    units = tuple(u for u in plant.types if not areas or plant.spec.units[u].area in areas)
    if not units:
        return Markup(), []
    (chart,) = flowcharts(plant, view.marks(), [SheetContents("", units)])
    too_large = "The plant is too large for a Mermaid chart."
    return Markup(chart), not_chosen(plant, set(units)) if chart else [too_large]
