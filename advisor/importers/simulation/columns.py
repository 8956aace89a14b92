"""The design values of a simulated column."""

from collections.abc import Iterable

from advisor.importers.draft import Draft, Node
from advisor.importers.state import amount

COLUMNS = ("column", "absorber", "stripper", "extractor")
MAX_STAGES = 1000


def set_stages(draft: Draft, node: Node, stages: float | None, feeds: Iterable[float]) -> None:
    """Simulators count from the condenser, as 1. A plant file counts from the reboiler."""
    if not stages or not 1 <= stages <= MAX_STAGES:
        return
    count = node.design["stages"] = round(stages)
    fed = {min(round(stage), count) for stage in feeds if stage >= 1}
    if fed and (len(fed) == 1 or node.kind == "column"):
        node.design["feed_stage"] = count - max(fed) + 1
        if len(fed) > 1:
            draft.assume("Of a column's several feeds, feed_stage is the lowest", node.tag)


def set_duties(
    node: Node, reflux: float | None, reboiler: float | None, condenser: float | None
) -> None:
    """The reflux in kmol/h and the two duties in kW, whatever their signs."""
    heating = "boilup" if node.kind == "column" else "heating"
    values = {"reflux": reflux, heating: reboiler, "cooling": condenser}
    for role, value in values.items():
        if value:
            node.nominal[role] = amount(abs(value), "kmol/h" if role == "reflux" else "kW")


def skip_specification(draft: Draft, node: Node, what: str, active: bool = True) -> None:
    """A purity or recovery that the column was solved for. It need not be a limit of the plant."""
    sentence = "A column's own specifications, which you may add as constraints"
    sentence = sentence if active else "A column's specifications that are switched off"
    draft.skip(sentence, f"{node.tag} ({what})")
