"""The equations that the advisor builds for a rig, evaluated at a physical model's point."""

import numpy as np
from equipment.physics.columns import SHARP
from equipment.physics.point import COMPONENTS, HORIZON
from equipment.physics.properties import REACTION
from equipment.rigs import SITE_TYPES

import advisor
from advisor.equations.assembly import Assembly
from advisor.equations.dae import ZERO
from advisor.expression.terms import REAL
from advisor.structure.process import process_of

LAYERS = frozenset({"mass", "component", "energy"})


def plant_file(rig):
    """The unit U with a valve in every line. H heats it, and it heats K."""
    unit = {"type": rig.type, "valves": dict.fromkeys(rig.valves, True)}
    units, streams = {"U": unit}, {}
    for name, port in rig.feeds.items():
        streams[name] = {"to": f"U.{port}", **({"phase": "gas"} if name == "gas" else {})}
    for port in rig.outlets:
        streams[port] = {"from": f"U.{port}"}
        if "sharp" in rig.fitted:
            streams[port]["components"] = [SHARP[port]]
    for port in rig.draws:
        streams[f"{port}_draw"] = {"from": f"U.{port}", "components": ["A", "B"]}
    if "condenses" in rig.fitted:
        streams[rig.outlets[0]]["phase"] = "liquid"
    if "reactions" in rig.fitted:
        unit["reactions"] = [REACTION]
    if "liquid_full" in rig.fitted:
        unit["liquid_full"] = True
    if "heated_by" in rig.fitted:
        unit["heated_by"], units["H"] = "H", {"type": "cooler"}
    if "heats" in rig.fitted:
        units["K"] = {"type": "heater", "heated_by": "U"}
    for other in list(units)[1:]:
        streams |= {f"to_{other}": {"to": other}, f"from_{other}": {"from": other}}
    return {
        "components": list(COMPONENTS),
        "types": {name: kind for name, kind in SITE_TYPES.items() if name == rig.type},
        "units": units,
        "streams": {name: stream | {"valve": True} for name, stream in streams.items()},
    }


class Stand:
    """The unit's own equations, and those that make its streams' fractions sum to one."""

    def __init__(self, rig):
        self.rig, self.plant = rig, advisor.load(plant_file(rig))
        self.dae = Assembly(process_of(self.plant).sheet, LAYERS).dae
        lines = {*rig.feeds, *(f"{port}_draw" for port in rig.draws)}
        self.relations = [
            relation
            for relation in self.dae.relations
            if (relation.owner == "U" and relation.label not in rig.skips)
            or (relation.owner in lines and relation.label in ("fractions", "selective draw"))
        ]

    def name(self, variable):
        """A variable as the models call it: the unit's own have no prefix."""
        if variable < 0:
            return f"der({self.name(~variable)})"
        return self.dae.name(variable).removeprefix("U.")

    def _values(self, variables, point):
        return [0.0 if v == ZERO else point[self.name(v)] for v in variables]

    def terms(self, relation, point):
        """The value of each term. Those of an exact equation add up to zero."""
        values = self._values(relation.linear, point)
        found = [float(k) * v for k, v in zip(relation.linear.values(), values, strict=True)]
        for sign, term, arguments in relation.terms:
            found.append(sign * term.value(self._values(arguments, point), REAL))
        return [float(relation.offset), *found]

    def exact_slopes(self, relation, point):
        """The slopes of an equation, leaving out its unspecified function."""
        found = [(variable, float(k)) for variable, k in relation.linear.items()]
        for sign, term, arguments in relation.terms:
            values = self._values(arguments, point)
            found += zip(arguments, (sign * p(values, REAL) for p in term.partials), strict=True)
        return [(variable, slope) for variable, slope in found if variable != ZERO]

    def arguments(self, relation, point):
        """Each argument of ``f``: its declared sign or 0, and the slope that the model has."""
        declared = {v: sign * k for sign, parts in relation.influences or () for v, k in parts}
        declared.pop(ZERO, None)
        left = self.exact_slopes(relation, point)
        for variable, sign in declared.items():
            slopes, _ = point.slopes(self.name(variable), still=map(self.name, declared))
            yield variable, sign, sum(k * slopes[self.name(v)] for v, k in left)

    def responses(self, point):
        """For each variable, its change for a unit step in each of the model's inputs.

        A type gives no sizes, so those of ``f`` are the model's. The signs, the balances, and
        which effects there are at all, are the type's own.
        """
        rows = []
        for relation in self.relations:
            slopes = self.exact_slopes(relation, point)
            for variable, sign, slope in self.arguments(relation, point):
                slopes.append((variable, -(sign * abs(slope) if sign else slope)))
            row = {}
            for variable, slope in slopes:
                name = self.name(~variable if variable < 0 else variable)
                scale = point.capacities[name] / HORIZON if variable < 0 else 1
                row[name] = row.get(name, 0) + slope * scale
            rows.append(row)
        known = {*point.inputs, *point.constants}
        unknowns = sorted({name for row in rows for name in row} - known)
        assert len(unknowns) == len(rows), f"{len(rows)} equations for {unknowns}"
        inner, outer = (
            np.array([[row.get(name, 0.0) for name in names] for row in rows])
            for names in (unknowns, point.inputs)
        )
        return dict(zip(unknowns, -np.linalg.solve(inner, outer), strict=True))
