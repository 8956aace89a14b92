"""All that a rule may ask about a plant and its loops.

A rule is handed a ``Case``. The names here are the types of the facts that a case gives, and the
questions that take a case or its ``sheet``.
"""

from advisor.expression.kinds import Kind
from advisor.facts.accumulation import only_dissolved
from advisor.facts.case import Case
from advisor.facts.limits import Keeping, limit_statuses
from advisor.facts.measurements import SLOW_MINUTES
from advisor.facts.ranking import candidate_ranking
from advisor.facts.repair import Edit, Repair, SelectorEdit
from advisor.facts.requirements import Rank, is_harmless, rank_of, requirements
from advisor.facts.saturation import Exposure, exposures, override_for
from advisor.facts.sides import RADIATING_WAY
from advisor.facts.snowball import Snowball
from advisor.facts.throughput import Service, holds_a_rate, is_on_ring, service_of
from advisor.flowsheet.drill import Match, Trap
from advisor.flowsheet.inventory import Inventory
from advisor.flowsheet.routes import Access, Way, usual_valves, valve_nodes, valve_sites
from advisor.plant.computed import RankedCandidate
from advisor.plant.control import Position
from advisor.simulation.results import Footing, Outcome
from advisor.structure.consistency import Grade
from advisor.structure.faults import Fault

__all__ = [
    "RADIATING_WAY", "SLOW_MINUTES", "Access", "Case", "Edit", "Exposure", "Fault", "Footing",
    "Grade", "Inventory", "Keeping", "Kind", "Match", "Outcome", "Position", "Rank",
    "RankedCandidate", "Repair", "SelectorEdit", "Service", "Snowball", "Trap", "Way",
    "candidate_ranking", "exposures", "holds_a_rate", "is_harmless", "is_on_ring", "limit_statuses",
    "only_dissolved", "override_for", "rank_of", "requirements", "service_of", "usual_valves",
    "valve_nodes", "valve_sites",
]  # fmt: skip
