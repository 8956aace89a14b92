"""What a check, a design and a report consist of. All text is plain: no markup, no escaping."""

from dataclasses import dataclass, field
from typing import Any, Literal

from advisor.facts.basis import Basis as Basis
from advisor.facts.limits import LimitStatus
from advisor.facts.repair import Edit, Edits, SelectorEdit
from advisor.plant.plant import Plant
from advisor.simulation.results import ScenarioStudy, Tunings
from advisor.structure.gains import GainPattern as GainPattern

Severity = Literal["error", "warning", "advice"]
Verdict = Literal["consistent", "partially-inconsistent", "inconsistent"]

SEVERITIES: tuple[Severity, ...] = ("error", "warning", "advice")
JSON_FORMAT = 1


@dataclass(frozen=True)
class Reason:
    """One statement about this plant, the rule behind it, and where its facts came from."""

    rule: str  # empty for a plain fact
    text: str
    basis: Basis = "inferred"


@dataclass(frozen=True)
class Finding:
    """Something wrong or risky, with what to change."""

    rule: str
    severity: Severity
    subjects: tuple[str, ...]
    message: str
    fix: str
    line: int | None = None
    basis: Basis = "inferred"
    title: str = ""  # a few words for a heading
    cause: str = ""  # findings with the same text here have one root cause
    waiver: str | None = None  # the reason, if the file accepts this finding
    edits: tuple[Edit, ...] = ()  # the fix, as changes to the loops
    selectors: tuple[SelectorEdit, ...] = ()  # and to the selectors

    def to_json(self) -> dict[str, Any]:
        """Its fields as plain data."""
        edits = _edits_json((*self.edits, *self.selectors))
        return vars(self) | {"subjects": list(self.subjects), **edits}


def _edits_json(edits: Edits) -> dict[str, Any]:
    return {
        "edits": [edit.to_json() for edit in edits if isinstance(edit, Edit)],
        "selectors": [dict(vars(edit)) for edit in edits if isinstance(edit, SelectorEdit)],
    }


@dataclass(frozen=True)
class Alternative:
    """A change that is too large to recommend outright, with what it gains and costs."""

    title: str
    benefit: str
    price: str
    edits: Edits


@dataclass(frozen=True)
class Concern:
    """The findings that share one root cause, the weightiest first."""

    title: str
    severity: Severity
    fix: str
    findings: tuple[Finding, ...]

    @property
    def subjects(self) -> tuple[str, ...]:
        """Every name that the findings mention."""
        return tuple(dict.fromkeys(s for finding in self.findings for s in finding.subjects))


@dataclass(frozen=True)
class LoopEntry:
    """A row of the loop table."""

    cv: str
    mv: str  # the first, if it is a split range
    layer: Literal["regulatory", "supervisory"]
    because: tuple[Reason, ...]
    valves: tuple[str, ...] = ()  # the valves at the foot of its cascade
    kept: bool = True  # False if the designer added it
    stops: tuple[str, ...] = ()  # masters that stop when it goes to manual
    breaks: tuple[str, ...] = ()  # loops that fail when it alone goes to manual


@dataclass(frozen=True)
class Dof:
    """Degrees of freedom."""

    valves: int
    steady_state: int


@dataclass(frozen=True)
class TpmOption:
    """A place for the throughput manipulator, and why it won or lost."""

    valve: str
    chosen: bool
    why: str


@dataclass(frozen=True)
class Step:
    """One of the steps S1 to S7 of Skogestad's procedure, as it went for this plant."""

    code: str
    title: str
    statements: tuple[Reason, ...]


@dataclass(frozen=True)
class Review:
    """A control structure with its verdict: the result of ``check`` and of ``design``."""

    plant: Plant = field(repr=False)  # with the loops that were reviewed
    verdict: Verdict
    dof: Dof
    tpm: str | None
    active_constraints: tuple[str, ...]
    loops: dict[str, LoopEntry]
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...] = ()
    coverage: tuple[str, ...] = ()  # what was searched, and what was not
    gaps: tuple[str, ...] = ()  # the part of coverage that says what was not
    bottleneck: str | None = None
    # The rest is filled for a design, but for the limits.
    steps: tuple[Step, ...] = ()
    tpm_options: tuple[TpmOption, ...] = ()
    conflicts: tuple[str, ...] = ()  # where rules pulled apart, and which won
    limits: dict[str, LimitStatus] = field(default_factory=dict)  # how each is kept
    left_alone: dict[str, str] = field(default_factory=dict)  # each valve with no loop, and why
    ties: tuple[str, ...] = ()  # choices that another could replace at no cost
    options: tuple[Alternative, ...] = ()
    study: ScenarioStudy | None = field(default=None, repr=False)  # where scenarios were run
    tunings: Tunings | None = None  # where they were asked for
    bottleneck_basis: Basis | None = None

    def passes(self, strict: bool = False) -> bool:
        """No error stands unwaived, and with ``strict`` no warning either."""
        failing = SEVERITIES[: 2 if strict else 1]
        return not any(f.severity in failing and f.waiver is None for f in self.findings)

    @property
    def concerns(self) -> tuple[Concern, ...]:
        """The findings that are not waived, one entry for each root cause."""
        groups: dict[str | int, list[Finding]] = {}
        for number, finding in enumerate(self.findings):
            if finding.waiver is None:
                groups.setdefault(finding.cause or number, []).append(finding)
        return tuple(
            Concern(first.title or first.rule, first.severity, first.fix, (first, *rest))
            for first, *rest in groups.values()
        )

    def to_json(self) -> dict[str, Any]:
        """The fields that ``--json`` prints, as plain data."""
        study = self.study.to_json() if self.study else None
        return {
            "format": JSON_FORMAT,
            "plant": self.plant.name,
            "file": self.plant.file,
            "verdict": self.verdict,
            "dof": dict(vars(self.dof)),
            "tpm": self.tpm,
            "active_constraints": list(self.active_constraints),
            "bottleneck": self.bottleneck,
            "loops": {name: self._loop_json(name) for name in self.loops},
            "findings": [finding.to_json() for finding in self.findings],
            "assumptions": list(self.assumptions),
            "coverage": list(self.coverage),
            "tpm_options": [dict(vars(option)) for option in self.tpm_options],
            "conflicts": list(self.conflicts),
            "limits": {
                text: {
                    "status": str(status.keeping),
                    "why": status.why,
                    "loops": list(status.loops),
                }
                for text, status in self.limits.items()
            },
            "left_alone": dict(self.left_alone),
            "ties": list(self.ties),
            "options": [vars(option) | _edits_json(option.edits) for option in self.options],
            "steps": [
                vars(step) | {"statements": [dict(vars(s)) for s in step.statements]}
                for step in self.steps
            ],
            **({"scenarios": study["scenarios"], "footing": study["footing"]} if study else {}),
            **({"tuning": self.tunings.to_json()} if self.tunings else {}),
        }

    def _loop_json(self, name: str) -> dict[str, Any]:
        entry, written = self.loops[name], self.plant.loops[name]
        extras = {
            "split_range": list(written.mv) if len(written.mv) > 1 else None,
            "limit": written.limit,
            "ratio_to": written.ratio_to,
            "feedforward": list(written.feedforward),
        }
        return {
            "cv": entry.cv,
            "mv": entry.mv,
            "layer": entry.layer,
            "because": [dict(vars(reason)) for reason in entry.because],
            "valves": list(entry.valves),
            "breaks": list(entry.breaks),
            **{key: value for key, value in extras.items() if value},
        }
