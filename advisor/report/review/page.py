"""The design review: what its first page says, and what else its templates are given."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any
from urllib.parse import quote

from markupsafe import Markup

from advisor.operation.tracing.root_causes import Trace
from advisor.prose import counted, listed
from advisor.report.optimize.blocks import Block, Text
from advisor.report.render import render
from advisor.report.repetition import Wording
from advisor.report.review.cards import Card, cards_of, waived_findings
from advisor.report.review.changes import Change, changes_between
from advisor.report.review.gain_picture import GainPicture
from advisor.report.review.reasons import citations, printed_steps
from advisor.report.review.simulated import ReviewTrends, studies_of, trends_of
from advisor.report.review.views import View, chart_of, draw_views, numbered, svg_of
from advisor.report.scenarios.comparison import comparison_of
from advisor.report.scenarios.figure_files import KEY, trend_files, trend_links
from advisor.report.scenarios.outcomes import held
from advisor.report.tuning import settings_in_words
from advisor.review.results import Review

MOST_LEADING = 6  # concerns on the first page
MOST_CHANGES = 14  # rows on the first page

_MEANING = {
    "inconsistent": "With every loop in auto, the plant has no steady state after a small upset.",
    "partially-inconsistent": (
        "The loops hold their set points in auto, but not in every combination of auto and manual."
    ),
    "consistent": "The loops can all hold their set points.",
}


@dataclass(frozen=True)
class Analyses:
    """What only a page shows. Each is left out where it tells the plant nothing."""

    gains: GainPicture | None
    trace: Trace | None
    economics: Sequence[Block]


class ReviewPage:
    """The file's loops, if it has any, beside the recommended ones."""

    def __init__(
        self, proposal: Review | None, recommendation: Review, areas: Collection[str] = ()
    ) -> None:
        old = proposal.plant if proposal else recommendation.plant.with_control({}, parked={})
        changes = changes_between(old, recommendation.plant)
        self.areas = areas
        self.changes = [change for change in changes if change.matters]
        self.proposed = proposal and View("proposal", "Proposed", proposal, numbered(proposal))
        items = numbered(recommendation, self.proposed.items if self.proposed else ())
        new = [change.new_name for change in self.changes if change.new_name and proposal]
        self.advised = View("recommendation", "Recommended", recommendation, items, new)
        if not self.advised.works:
            self.advised.label = "Best-found"
        self.views = [self.proposed, self.advised] if self.proposed else [self.advised]
        self.drawn = self.views if self.changes else self.views[:1]
        self.studies = studies_of(self.views)

    def html(self, analyses: Analyses) -> str:
        """The page with its drawings."""
        drawings = draw_views(self.drawn, self.areas)
        return render("review/page.html.j2", **self._context(analyses, self._trends), **drawings)

    def markdown(self, analyses: Analyses, drawing: str | None, stem: str | None = None) -> str:
        """With a link to the file ``drawing``, or without one a Mermaid chart at the end.

        With a ``stem`` it links to the files of ``trend_files``; without one it has no trends.
        """
        link = Markup(quote(drawing, errors="surrogateescape")) if drawing else None
        chart, left_out = ("", []) if link else chart_of(self.drawn[-1], self.areas)
        trends = ReviewTrends() if stem is None else self._trends
        context = {"link": link, "chart": chart, "left_out": left_out, "can_link": stem is not None}
        links = trend_links(stem or "", trends.figures)
        return render(
            "review/page.md.j2", **self._context(analyses, trends), **context, trend_links=links
        )

    def trend_files(self, stem: str) -> dict[str, str]:
        """Each trend as SVG, by the name of its file beside ``stem.md``."""
        return trend_files(stem, self._trends.figures)

    def svg(self) -> str:
        """The drawings of the page as one file."""
        return svg_of(self.drawn, self.areas)

    @cached_property
    def _trends(self) -> ReviewTrends:
        if not self.studies:
            return ReviewTrends()
        wording, first = Wording(view.plant for view in self.views), self.views[0]
        cards = [(first, card) for card in cards_of(first.items, wording)]
        cards += [(self.advised, card) for card in self._remaining(wording)]
        return trends_of(self.studies, cards)

    def _remaining(self, wording: Wording) -> list[Card]:
        """The findings that only the recommendation has."""
        shown = {item.number for item in self.views[0].items}
        return cards_of((item for item in self.advised.items if item.number not in shown), wording)

    def _context(self, analyses: Analyses, trends: ReviewTrends) -> dict[str, Any]:
        """The parts are worded in the order of the page, so that a reference points back."""
        first, advised = self.views[0], self.advised
        wording = Wording(view.plant for view in self.views)
        cards = cards_of(first.items, wording)
        weighty = [card for card in cards if card.item.concern.severity != "advice"]
        leading = (weighty or cards[:2])[:MOST_LEADING]
        headline = _headline(first, self.changes) if self.proposed else _design_headline(first)
        waived = waived_findings(first.waived, wording)
        remaining = self._remaining(wording)
        scenarios = comparison_of(self.studies, wording, brief=True) if self.studies else None
        steps = printed_steps(advised.review, wording) if first.plant.valves else []
        return {
            "headline": headline,
            "summary": _summary(first, advised, self.changes),
            "first": first,
            "proposed": self.proposed,
            "advised": advised,
            "views": self.views,
            "drawn": self.drawn,
            "changes": self.changes,
            "most_changes": MOST_CHANGES,
            "status": {c.new_name: c.status for c in self.changes} if self.proposed else {},
            "leading": leading,
            "further": cards[len(leading) :],
            "waived": waived,
            "remaining": remaining,
            "scenarios": scenarios,
            "held": [(label, held(study)) for label, study in self.studies.items()],
            "trends": trends,
            "trend_key": KEY,
            "steps": steps,
            "reasons": citations(steps),
            "settings": settings_in_words(advised.plant),
            "loop_note": _loop_note(advised),
            "conflicts": wording.shared(advised.review.conflicts, "the conflicts"),
            "gains": analyses.gains,
            "trace": analyses.trace,
            "economics": _economics(analyses.economics, wording),
            "assumptions": self._by_structure(lambda r: r.assumptions, wording, "the assumptions"),
            "coverage": self._by_structure(lambda r: r.coverage, wording, "what was checked"),
        }

    def _by_structure(
        self, texts_of: Callable[[Review], Sequence[str]], wording: Wording, place: str
    ) -> list[tuple[str, str]]:
        """What holds for both structures, and then under its label what holds for only one."""
        common = set.intersection(*(set(texts_of(view.review)) for view in self.views))
        parts = {"": [text for text in texts_of(self.advised.review) if text in common]}
        for view in self.views:
            parts[f"{view.label} loops"] = [t for t in texts_of(view.review) if t not in common]
        return [
            (label, text)
            for label, texts in parts.items()
            for text in wording.shared(texts, f"the {label.lower()}" if label else place)
        ]


def _economics(blocks: Sequence[Block], wording: Wording) -> list[Block]:
    worded = (
        replace(block, text=wording.once(block.text, "the economics"))
        if isinstance(block, Text) and not block.kind.endswith("heading")
        else block
        for block in blocks
    )
    return [block for block in worded if not isinstance(block, Text) or block.text]


def _loop_note(view: View) -> str:
    note = "Under Why are the numbers of each loop's reasons in the steps S1 to S7."
    if not view.works:
        note = f"These loops are not recommended as they stand, since an error remains. {note}"
    if view.manual_matters:
        return f"{note} A loop that fails cannot hold its set point; a master stops with its slave."
    if view.review.verdict == "inconsistent":
        return note
    return f"{note} No single loop in manual makes another fail."


def _summary(first: View, advised: View, todo: list[Change]) -> str:
    meaning = _MEANING[first.review.verdict]
    found = f"The review found {first.tally}." if first.tally else "No rule is broken."
    if first is not advised:
        return f"{meaning} {found} {_outcome(advised, todo)}"
    opening = "The file proposes no loops, so this structure is the advisor's own."
    if not first.plant.valves:
        opening = "The file has no valve, so there is nothing to pair."
    return f"{opening} {meaning} {found}" if first.review.loops else f"{opening} {found}"


def _design_headline(view: View) -> str:
    if not view.works:
        return "No workable control structure was found"
    if not view.review.loops:
        return "No loop is recommended"
    tpm = f", with production set at {view.review.tpm}" if view.review.tpm else ""
    return f"Recommended: {counted(len(view.review.loops), 'loop')}{tpm}"


def _headline(view: View, todo: list[Change]) -> str:
    if view.review.verdict == "inconsistent":
        alone = "The loops on this sheet cannot work by themselves"
        return alone if view.may_go_on else "The proposed loops cannot work"
    if view.tone == "error":
        return "The proposed loops have a fault that must be corrected"
    if view.tone == "warning":
        return "The proposed loops work, but at a cost or a risk"
    if view.waived:
        return "The proposed loops pass, with waivers"
    if todo and all(change.status == "added" for change in todo):
        return "The proposed loops work, and more are recommended"
    return "The proposed loops work" + (", and can be improved" if todo else "")


def _outcome(advised: View, todo: list[Change]) -> str:
    if not advised.works:
        return "The advisor found no choice of loops that clears every error."
    if not todo:
        return "No change to the loops is recommended."
    verbs = {"changed": "changes", "added": "adds", "removed": "removes"}
    counts = {
        verb: sum(c.status == s and c.kind == "loop" for c in todo) for s, verb in verbs.items()
    }
    steps = listed(f"{verb} {counted(n, 'loop')}" for verb, n in counts.items() if n)
    warnings = sum(item.concern.severity == "warning" for item in advised.items)
    left = f"leaves {counted(warnings, 'warning')}" if warnings else "has no error or warning"
    return f"The recommendation {steps}; it {left}." if steps else f"The recommendation {left}."
