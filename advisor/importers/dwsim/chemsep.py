"""A ChemSep column inside DWSIM, which keeps its input and results as text in the saved state."""

import base64
import re
from collections.abc import Iterator

from advisor.importers.dwsim.document import DwsimObject, number

_ON_A_COMPONENT = re.compile(
    r"^\d+ (?:Type|Spec) (?P<kind>[^\r\n]+)\s+(?P<value>\S+) Value[^\r\n]*"
    r"\s+(?P<place>\d{1,4}) 1st",
    re.MULTILINE,
)


class ChemSep:
    """Empty for any other block."""

    def __init__(self, block: DwsimObject) -> None:
        try:
            self._text = base64.b64decode(block.text("PersistedData")).decode("latin-1")
        except ValueError:
            self._text = ""
        self.setup = self._section("Operation").lower()
        self.has_condenser = bool(re.search("condenser (total|partial|subcooled)", self.setup))
        self.has_reboiler = bool(re.search("reboiler (total|partial|superheated)", self.setup))

    def _section(self, name: str, most: int = 600) -> str:
        start = self._text.find(f"[{name}]")
        return self._text[start + 1 : start + most].partition("\n[")[0] if start >= 0 else ""

    def _number(self, section: str, pattern: str, factor: float = 1) -> float | None:
        found = re.search(pattern, self._section(section), re.MULTILINE)
        value = number(found[1]) if found else None
        return value and value * factor

    @property
    def kind(self) -> str:
        """The draft's kind for it."""
        if "operation flash" in self.setup:
            return "flash"
        if self.has_condenser or self.has_reboiler:
            return "column" if self.has_condenser else "stripper"
        return "extractor" if "extract" in self.setup else "absorber"

    @property
    def stages(self) -> float | None:
        """With the condenser and the reboiler."""
        return self._number("Operation", r"^(\d+) Stages")

    @property
    def feeds(self) -> list[float]:
        """Their stages, from the top."""
        listed = re.search(r"^f=([\d,]+)", self.setup, re.MULTILINE)
        return [float(stage) for stage in listed[1].split(",") if stage] if listed else []

    @property
    def reflux(self) -> float | None:
        """The liquid that leaves the condenser's stage, in kmol/h."""
        return self._number("Profiles", r"^ +1(?: +\S+){3} +(\S+)", 3600)

    def duty(self, part: str) -> float | None:
        """Of the ``Condenser`` or the ``Reboiler``, in kW."""
        return self._number(f"{part} Heat Duty", r"^ *(\S+) Duty", 1e-3)

    @property
    def specifications(self) -> Iterator[str]:
        """Those on a component, such as ``mole fraction 0.99 of Water at the reboiler``."""
        names = re.findall(r"^Name=([^\r\n]*)", self._section("Components", 100_000), re.MULTILINE)
        for part in ("Condenser", "Reboiler"):
            if found := _ON_A_COMPONENT.search(self._section(part)):
                kind = found["kind"].lower().replace("of a component", "").strip()
                name = dict(enumerate(names, 1)).get(int(found["place"]), "a component")
                yield f"{kind} {found['value']} of {name} at the {part.lower()}"
