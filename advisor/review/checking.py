"""Running the rules on a control structure."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from types import ModuleType

from advisor.errors import InputError, Problem, did_you_mean
from advisor.expression.kinds import Kind
from advisor.facts.case import Case
from advisor.facts.limits import limit_statuses
from advisor.prose import agree, listed
from advisor.review.assumptions import assumptions, coverage, gaps
from advisor.review.catalog import failing_line, hooks, load_rules
from advisor.review.results import SEVERITIES, Dof, Finding, LoopEntry, Reason, Review, Verdict
from advisor.structure.gains import idle_levels

# Within one severity, what explains most comes first, and so leads its root cause.
_LEADING = ("component-inventory", "inconsistency", "unstable-pairing", "partial-inconsistency")


def verdict_of(case: Case) -> Verdict:
    """The verdict, which waivers do not change."""
    structure = case.consistency
    components = case.traps or case.sheet.components.leaks
    if structure.in_auto or components or structure.failing_positions:
        return "inconsistent"
    return "partially-inconsistent" if case.faults else "consistent"


def degrees_of_freedom(case: Case) -> Dof:
    """The valves, less the levels without steady-state effect and the specifications."""
    valves = len(case.plant.valves)
    spent = len(idle_levels(case.closed.process)) + len(case.constraints.specifications)
    return Dof(valves, max(valves - spent, 0))


def _run(name: str, module: ModuleType, case: Case) -> list[Finding]:
    try:
        found = [replace(finding, rule=name) for finding in module.check(case) or ()]
        for finding in found:
            SEVERITIES.index(finding.severity)
    except Exception as error:
        if module.__name__.startswith("advisor.") or isinstance(error, InputError):
            raise
        path = Path(module.__file__ or "")
        cause = f"the rule failed on {case.plant.name}: {type(error).__name__}: {error}."
        raise InputError(Problem(str(path), failing_line(error, path), cause, "Mend it.")) from None
    return found


def _only_heats(case: Case, name: str) -> bool:
    kind = case.plant.kinds.get(name)
    if kind is None or kind.reacts or case.sheet.inventories_in[name]:
        return False
    return Kind.DUTY in kind.valves.values()


def _rests_on(case: Case, finding: Finding) -> str:
    """What an import assumed about the things that this finding names."""
    plant, spec = case.plant, case.plant.spec
    valves = (plant.valves[name] for name in finding.subjects if name in plant.valves)
    # Whether a unit on the way heats or cools is nothing to a finding that spares its valves.
    named = [*finding.subjects[:1], *(n for n in finding.subjects if not _only_heats(case, n))]
    names = dict.fromkeys([*named, *(v.stream or v.unit or "" for v in valves)])
    assumed = [
        f"{name}: {entry.assumed.rstrip('.')}"
        for name in names
        for entry in (spec.units.get(name), spec.streams.get(name), spec.loops.get(name))
        if entry is not None and entry.assumed
    ]
    streams = [plant.streams[name] for name in names if name in plant.streams]
    for unit in (name for name in names if name in plant.types):
        for stream in plant.inlets(unit) + plant.outlets(unit):
            streams += [
                stream,
                *case.sheet.line_through(
                    stream, stream.source is not None and stream.source.unit == unit
                ),
            ]
    leaving = list(dict.fromkeys(stream.name for stream in streams if stream.spec.off_sheet))
    text = f" This rests on what was assumed ({'; '.join(assumed[:3])})." if assumed else ""
    if leaving:
        verb = agree(leaving, "leaves", "leave")
        text += f" {listed(leaving)} {verb} the sheet: a valve or loop on another may change this."
    return text


def _placed(case: Case, finding: Finding, imported: bool) -> Finding:
    lines = (case.plant.line_of(subject) for subject in finding.subjects)
    line = finding.line or next((number for number in lines if number), None)
    waivers = (w for w in case.plant.spec.waivers if w.rule == finding.rule)
    return replace(
        finding,
        line=line or case.plant.line("equations"),
        message=finding.message + (_rests_on(case, finding) if imported else ""),
        waiver=next((w.reason for w in waivers if w.subject in finding.subjects), None),
    )


def _stale_waivers(case: Case, findings: list[Finding]) -> Iterator[Finding]:
    for number, waiver in enumerate(case.written.spec.waivers):
        if not any(f.rule == waiver.rule and waiver.subject in f.subjects for f in findings):
            yield Finding(
                "stale-waiver",
                "warning",
                (waiver.subject,),
                f"The waiver of {waiver.rule} for {waiver.subject} matches no finding. Left in "
                "place, it would hide a new one.",
                "Delete the waiver, or correct its rule or subject.",
                case.plant.line("waivers", number),
                "stated",
                f"Stale waiver for {waiver.subject}",
            )


def findings_of(case: Case, stale_waivers: bool = True) -> tuple[Finding, ...]:
    """Every rule's findings, the gravest first."""
    plant, spec = case.plant, case.plant.spec
    rules = load_rules(plant.extensions)
    for number, waiver in enumerate(spec.waivers):
        if waiver.rule not in rules:
            cause = f"unknown rule '{waiver.rule}' in waivers."
            fix = did_you_mean(waiver.rule, rules)
            raise InputError(plant.document.problem(("waivers", number, "rule"), cause, fix))
    imported = any(s.assumed or s.off_sheet for s in spec.streams.values())
    imported = imported or any(
        e.assumed for part in (spec.units, spec.loops) for e in part.values()
    )
    modules = ((name, m) for name, rule in rules.items() for m in (rule.module, *rule.parts))
    found = [_placed(case, f, imported) for name, m in modules for f in _run(name, m, case)]
    if stale_waivers:
        found += list(_stale_waivers(case, found))
    lead = {name: place for place, name in enumerate(_LEADING)}
    found.sort(key=lambda f: (SEVERITIES.index(f.severity), lead.get(f.rule, len(lead))))
    return tuple(found)


def _entries(case: Case) -> dict[str, LoopEntry]:
    justifiers = hooks("justify", case.plant.extensions)
    breaks: dict[str, list[str]] = {}
    dependents = case.closed.dependents()
    for fault in case.faults:
        stopped = {other for name in fault.manual[:20] for other in dependents[name]}
        alone = [name for name in fault.manual if name not in stopped]
        if len(alone) == 1:
            breaks.setdefault(alone[0], []).extend(fault.loops)
    entries = {}
    for name, loop in case.written.loops.items():
        because = [
            Reason(r, x.text, x.basis) for r, justify in justifiers for x in justify(case, name)
        ]
        stops = [*dependents.get(name, ())]
        for stopped_loop in stops:
            stops += [
                other for other in dependents[stopped_loop] if other not in stops and other != name
            ]
        entries[name] = LoopEntry(
            cv=loop.cv,
            mv=loop.mv[0],
            layer=case.layer(name),
            because=tuple(because)
            or (Reason("pair-close", f"{name} holds {loop.cv} with {loop.mv[0]}."),),
            valves=case.control.final_valves(name),
            stops=tuple(stops),
            breaks=tuple(dict.fromkeys(breaks.get(name, ()))),
        )
    return entries


def review_of(case: Case, stale_waivers: bool = True) -> Review:
    """The verdict, findings and loop table for the case."""
    constraints = case.constraints
    active = (text for text in case.written.spec.constraints if text in constraints.active)
    return Review(
        plant=case.written,
        verdict=verdict_of(case),
        dof=degrees_of_freedom(case),
        tpm=case.tpm.name if case.tpm else None,
        active_constraints=(*active, *(f"{valve}.opening" for valve in case.written.spec.parked)),
        loops=_entries(case),
        findings=findings_of(case, stale_waivers),
        assumptions=tuple(assumptions(case)),
        coverage=tuple(coverage(case)),
        gaps=tuple(gaps(case)),
        bottleneck=constraints.bottleneck.cv if constraints.bottleneck else None,
        bottleneck_basis=constraints.bottleneck.basis if constraints.bottleneck else None,
        limits=case.once(limit_statuses),
        study=case.study,
    )
