"""Where each train's production could be set, and what speaks against each place."""

from typing import NamedTuple

from advisor.design.preferences import Drawbacks, cost_of
from advisor.expression.kinds import Kind
from advisor.facts.case import Case
from advisor.facts.snowball import Snowball
from advisor.facts.throughput import Service, holds_a_rate, is_on_ring, service_of
from advisor.facts.trains import Train
from advisor.flowsheet.routes import inventories_between, valve_nodes
from advisor.prose import listed
from advisor.review.catalog import hooks


class Place(NamedTuple):
    """A valve for the TPM. ``remarks`` has a clause for each preference, met or not."""

    valve: str
    drawbacks: Drawbacks
    remarks: dict[str, str]
    penalty: float = 0.0  # from a site's rules

    @property
    def cost(self) -> float:
        """What the preferences and a site's rules charge."""
        return cost_of(self.drawbacks) + self.penalty


def rates_set_already(case: Case) -> dict[Train, str]:
    """For each train that needs no new throughput loop, the stream or valve that sets its rate."""
    trains, found = case.duties.trains, dict[Train, str]()
    names = [case.tpm.name] if case.tpm and case.tpm.loop else []
    for name in case.acting:
        fixes = holds_a_rate(case.plant, name) and name not in case.master_of
        valve = case.valve(name)
        # A flow that is fixed in a recycle or a side stream need not set the rate.
        if (
            fixes
            and valve in case.plant.valves
            and service_of(case.sheet, valve) <= Service.INTERNAL
        ):
            names.append(valve)
    names += [v for index in case.plant.spec.indices for v in case.control.final_valves(index)[:1]]
    if (stated := case.stated_tpm) and stated.name not in case.free_valves:
        names.insert(0, stated.name)
    for name in [*names, *(train.imposed.name for train in trains.all if train.imposed)]:
        if train := trains.of(name):
            found.setdefault(train, name)
    return found


def places(case: Case, valves: list[str], stated: bool = True) -> dict[Train, list[Place]]:
    """Those of these valves that could set the rate of each train, best first."""
    trains, named = case.duties.trains, case.stated_tpm if stated else None
    found: dict[Train, list[Place]] = {}
    for name in valves:
        train = trains.of(name)
        if train and named and named.name in valves and trains.of(named.name) is train:
            found[train] = [Place(named.name, {}, {"": "the file sets production here"})]
        elif train and _delivers(case, train, name):
            remark = {"tpm-on-a-feed": "it sets the power that the plant is there to deliver"}
            found.setdefault(train, []).append(Place(name, {}, remark))
        elif train and _produces(case, train) and _is_fit(case, name):
            found.setdefault(train, []).append(_place(case, train, name))
    return {t: sorted(found[t], key=lambda place: place.cost) for t in trains.all if t in found}


def _produces(case: Case, train: Train) -> bool:
    """A train that is fed, or that makes product from a store, has a rate of its own."""
    return bool(train.feeds or train.sells) and train not in case.duties.trains.serving


def power_set_by(case: Case, name: str) -> str | None:
    """The power of the turbine whose governor this is."""
    unit = case.plant.valves[name].unit
    if unit is None or name not in case.sheet.flow_actuators(unit):
        return None
    kind = case.plant.equipment(unit)
    powers = (f"{unit}.{key}" for key in kind.pairings if kind.variables.get(key) is Kind.DUTY)
    return None if kind.driver else next(powers, None)


def _delivers(case: Case, train: Train, name: str) -> bool:
    """Whether a valve sets a power that is given, or that is all that a closed cycle makes."""
    power, modes = power_set_by(case, name), case.plant.spec.modes.values()
    return power is not None and (not train.feeds or any(power in mode.given for mode in modes))


def _at_bottleneck(case: Case) -> list[str]:
    """The valves of a bottleneck that is known well enough to build the plant around."""
    constraints = case.constraints
    evident = constraints.wants_capacity and len(case.duties.columns) == 1 and case.duties.snowballs
    return constraints.bottleneck_valves if constraints.bottleneck_matters or evident else []


def _is_fit(case: Case, name: str) -> bool:
    """Heat and reflux set the rate only where they limit it. A standby valve never does."""
    service = service_of(case.sheet, name)
    if service is Service.BOILUP or name in case.duties.column_of:
        return name in _at_bottleneck(case) and not case.plant.is_reflux(name)
    if unit := case.plant.valves[name].unit:
        circulates = any((unit, "main") in group for group in case.sheet.reactive_recycles)
        # The compressor of a gas loop only sends the same gas round.
        idle = (
            circulates and "gas" in case.sheet.features(unit) and name not in _at_bottleneck(case)
        )
        if idle or not case.plant.equipment(unit).driver:
            return False
    busy = name in case.duties.standby or name in case.duties.back_pressures.values()
    return service < Service.AUXILIARY and not busy


def _place(case: Case, train: Train, name: str) -> Place:
    service, trains = service_of(case.sheet, name), case.duties.trains
    against: dict[str, float] = {"tpm-on-a-feed": service}
    remarks = {"tpm-on-a-feed": "the inventory loops before it would have to act against the flow"}
    if service <= Service.FEED:
        stream = case.plant.streams[case.plant.valves[name].stream or ""]
        main = trains.is_main_feed(stream)
        remarks = {"tpm-on-a-feed": "it is on a feed, so the inventory loops act with the flow"}
        if len(train.feeds) > 1:
            against["tpm-on-the-main-feed"] = not main
            remarks["tpm-on-the-main-feed"] = f"it is {'' if main else 'not '}the main feed"
    elif service is Service.SIDE_PRODUCT:
        remarks = {"tpm-on-a-feed": "it is on a waste or a byproduct"}
    elif _carries_solvent(case, name):
        against["tpm-on-the-main-feed"] = 2
        remarks["tpm-on-the-main-feed"] = "it is on the solvent, which should follow the feed"
    elif blend := case.duties.blends.get(name):
        against["tpm-on-a-feed"] = Service.FEED
        remarks["tpm-on-a-feed"] = (
            f"it sets {blend.total.name}, the total of a feed and its recycle"
        )
    necks = [v for v in _at_bottleneck(case) if trains.of(v) is train and _is_fit(case, v)]
    if necks and (neck := case.constraints.bottleneck):
        against["tpm-at-the-bottleneck"] = name not in necks
        remarks["tpm-at-the-bottleneck"] = (
            f"it sets {neck.cv}, the bottleneck, so the plant can run right up to that limit"
            if name in necks
            else f"it does not set the bottleneck, {neck.cv}"
        )
    for ring in case.once(_rings).get(train, ()) if not _is_always_given(case, train) else ():
        inside = is_on_ring(case.sheet, ring, name)
        against["tpm-inside-the-recycle"] = not inside
        through = listed(
            (u for u in ring.units if case.sheet.inventories_in[u] or u == ring.reactor), most=4
        )
        remarks["tpm-inside-the-recycle"] = (
            f"it is inside the recycle through {through}, which therefore cannot be overfed"
            if inside
            else f"it is outside the recycle through {through}, which it could overfeed"
        )
        if inside:
            units = [node[0] for node in valve_nodes(case.sheet, name) if node]
            against["tpm-next-to-the-reactor"] = min(case.once(_from_reactors)[u] for u in units)
    asked = [cost(case, name) for _, cost in hooks("tpm_cost", case.plant.extensions)]
    remarks |= {f"site {number}": clause for number, (_, clause) in enumerate(asked) if clause}
    return Place(name, against, remarks, sum(cost for cost, _ in asked))


def _carries_solvent(case: Case, name: str) -> bool:
    """Whether a valve is on the outlet of the tank that the fresh solvent goes to."""
    stream = case.sheet.stream_of(name)
    start = case.sheet.graph.line(stream)[0].source if stream else None
    inlets = (
        case.plant.inlets(start.unit) if start and start.unit not in case.plant.reactions else ()
    )
    blend = case.duties.blends.get(name)
    feeds = [*inlets, blend.fresh] if blend else inlets
    return any(feed.name in case.sheet.solvent_feeds for feed in feeds)


def _is_always_given(case: Case, train: Train) -> bool:
    """Whether every mode gives the main feed, and another feed can make up the recycle."""
    modes = case.plant.spec.modes.values()
    flows = {f"{s.name}.flow" for feed in train.feeds[:1] for s in case.sheet.graph.line(feed)}
    always = bool(modes) and not any(flows.isdisjoint(mode.given) for mode in modes)
    return always and len(train.feeds) > 1


def _rings(case: Case) -> dict[Train, list[Snowball]]:
    """For each train, the first recycle whose fresh feed could follow what reacts."""
    found: dict[Train, list[Snowball]] = {}
    for ring in case.duties.snowballs:
        blended = any(blend.total.name in ring.streams for blend in case.duties.blends.values())
        if (ring.made_up or blended) and (train := case.duties.trains.of(ring.streams[0])):
            found.setdefault(train, [ring])
    return found


def _from_reactors(case: Case) -> dict[str, int]:
    return inventories_between(case.sheet, (ring.reactor for ring in case.duties.snowballs))


def on_main_feed(found: list[Place]) -> Place:
    """The place that convention alone would choose."""
    names = ("tpm-on-a-feed", "tpm-on-the-main-feed")
    return min(found, key=lambda place: sum(place.drawbacks.get(name, 0) for name in names))


def _sentence(clauses: list[str]) -> str:
    text = "; ".join(clauses)
    return f"{text[0].upper()}{text[1:]}." if text else ""


def merits(place: Place) -> str:
    """A sentence on the preferences that a place meets."""
    return _sentence(
        [text for name, text in place.remarks.items() if place.drawbacks.get(name, 0) < 1]
    )


def why_not(place: Place, chosen: Place) -> str:
    """A sentence on why a place lost."""
    if place.cost < chosen.cost:
        return "With it fixed, an inventory or a constraint would have to use a poorer valve."
    worse = [
        text
        for name, text in place.remarks.items()
        if place.drawbacks.get(name, place.penalty) > chosen.drawbacks.get(name, chosen.penalty)
    ]
    if place.cost > chosen.cost:
        return _sentence(worse) or "It is farther from the reactor."
    return f"It is a tie: nothing in the file speaks against it, or for {chosen.valve}."
