"""The control narrative that a project hands over, as a Word file."""

from advisor.prose import counted, listed
from advisor.report.narrative.loops import LoopNarrative, cited
from advisor.report.narrative.word import Word
from advisor.report.review.changes import describe
from advisor.report.review.page import ReviewPage
from advisor.report.review.views import View, drawings_of, numbered
from advisor.report.scenarios.outcomes import FOOTINGS, assumptions_of, outcome_table
from advisor.version import VERSION


def narrative_docx(page: ReviewPage) -> bytes:
    """The narrative of the recommended loops. The same plant gives the same bytes."""
    review = page.advised.review
    view = View("recommendation", page.advised.label, review, numbered(review))
    word = Word(f"{review.plant.name}: control narrative")
    _summary(word, page, view)
    (drawing,) = drawings_of([view], page.areas)
    if drawing.sheets or drawing.left_out:
        word.turn(landscape=True)
        word.heading("Drawing")
        for sheet in drawing.sheets:
            word.picture(sheet, review.plant.name)
        word.bullets(drawing.left_out)
        word.turn(landscape=False)
    _loops(word, view)
    _scenarios(word, view)
    _findings(word, view)
    word.heading("Assumptions and coverage")
    word.bullets([*review.assumptions, *review.coverage])
    word.text(
        f"Made by plantwide-advisor {VERSION} from {view.file}, SHA-256 {review.plant.sha256}. "
        "The narrative does not replace a hazard study, and covers no trips or interlocks."
    )
    return word.saved()


def _summary(word: Word, page: ReviewPage, view: View) -> None:
    review = view.review
    word.heading("Summary")
    if review.plant.spec.description:
        word.text(review.plant.spec.description)
    loops = counted(len(review.loops), "loop")
    origin = "that the advisor recommends" if view.works else "that came closest to working"
    if not page.proposed:
        word.text(f"This narrative describes the {loops} {origin}.")
    elif not page.changes:
        word.text(f"This narrative describes the {loops} of {view.file}.")
    else:
        word.text(
            f"This narrative describes the {loops} {origin}. They differ from "
            f"those of {view.file}, as the table of changes shows."
        )
    if not review.passes():
        word.text("These loops cannot work as they stand: see the open findings.", bold=True)
    parked = [f"{valve} ({where})" for valve, where in review.plant.spec.parked.items()]
    facts = {
        "Verdict": review.verdict,
        "Open findings": view.tally or "none",
        "Production set at": review.tpm,
        "Bottleneck": view.bottleneck,
        "Active constraints": ", ".join(review.active_constraints),
        "Parked valves": listed(parked, most=len(parked)),
    }
    word.table([[label, fact] for label, fact in facts.items() if fact], [36])
    if page.proposed and page.changes:
        word.heading("Changes from the plant file", 2)
        rows = [[c.name, c.before or "none", c.after or "removed"] for c in page.changes]
        word.table(rows, [24, 73], ["Loop", "In the file", view.label])
    if review.plant.valves:
        word.heading("How the plant is run", 2)
        of_loops = {reason for entry in review.loops.values() for reason in entry.because}
        for step in review.steps:
            if reasons := [r for r in step.statements if r not in of_loops]:
                word.text(step.title, bold=True)
                word.bullets(cited(r.text, r.rule, r.basis) for r in reasons)
        if review.conflicts:
            word.text("Where rules conflict", bold=True)
            word.bullets(review.conflicts)


def _loops(word: Word, view: View) -> None:
    if not view.review.loops:
        return
    word.heading("Loops")
    word.text(
        "A direct acting controller raises its output when its measurement rises. The output to a "
        "valve is its opening, whatever its fail position. Brackets give the rule behind a "
        "statement, and whether its facts were stated in the file, inferred or computed. Tuning "
        "is given only where the file has it."
    )
    if any(loop.tuning for loop in view.plant.loops.values()):
        word.text(
            "The output is kc (e + the integral of e / ti), with e = set point - measurement."
        )
    narrative = LoopNarrative(view.review)
    for name in view.review.loops:
        word.heading(f"{name}: {describe(view.plant, name)}", 2)
        word.table(list(narrative.entries(name).items()), [34], together=True)


def _scenarios(word: Word, view: View) -> None:
    if (study := view.review.study) is None:
        return
    word.heading("Scenarios")
    if study.scenarios:
        word.text(FOOTINGS[study.footing])
        table = outcome_table(study)
        word.table(table.rows, [30, 36, 22], table.header)
    else:
        word.text("No scenario could be run.")
    word.bullets([*study.gaps, *assumptions_of(study)])


def _findings(word: Word, view: View) -> None:
    word.heading("Open findings")
    if not view.items:
        word.text("No finding is open on these loops.")
    for number, concern in view.items:
        word.heading(f"{number}. {concern.title} ({concern.severity})", 2)
        for finding in concern.findings:
            word.text(cited(finding.message, finding.rule, finding.basis))
        if concern.fix:
            word.text(f"Fix: {concern.fix}", bold=True)
    if view.waived:
        word.heading("Waived", 2)
        word.bullets(f"{cited(f.message, f.rule)} Accepted: {f.waiver}" for f in view.waived)
