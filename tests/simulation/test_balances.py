"""The advisor's own model starts at rest, and loses nothing on the way to another steady state."""

import casadi
import numpy as np
import pytest
from pytest import approx
from samples import ROOT, example
from scipy.integrate import cumulative_trapezoid
from simulation.plants import BLENDER, TANK, run, trend

import advisor
from advisor.api.review import open_case
from advisor.facts.simulated import setup_of
from advisor.plant.equipment import Library
from advisor.simulation.bench import Models
from advisor.simulation.typical import draws_of

EVERY_TYPE = ROOT / "tests" / "diagram" / "every-type.yaml"

REACTOR = """
components: [A, B]
units:
  R1: {type: cstr, reactions: [A -> B], holdup: 100 kmol, valves: {cooling: V2}}
streams:
  feed: {to: R1, imposed: true, flow: 100 kmol/h, composition: {A: 1}}
  out:  {from: R1, valve: V1, flow: 100 kmol/h, composition: {A: 0.25, B: 0.75}}
constraints: {out.x.A: {max: 0.9, active: false}}
loops:
  LC1: {cv: R1.level, mv: V1}
  TC1: {cv: R1.temperature, mv: V2}
"""

DRUM = """
components: [A, B]
units:
  D1: {type: flash, valves: {heating: V3}}
streams:
  feed:   {to: D1, imposed: true, flow: 100 kmol/h, composition: {A: 0.5, B: 0.5}}
  vapour: {from: D1.vapour, valve: V1, flow: 40 kmol/h, composition: {A: 0.8, B: 0.2}}
  liquid: {from: D1.liquid, valve: V2, flow: 60 kmol/h, composition: {A: 0.3, B: 0.7}}
loops:
  PC1: {cv: D1.pressure, mv: V1}
  LC1: {cv: D1.level, mv: V2}
  TC1: {cv: D1.temperature, mv: V3}
"""


def largest_rates(plant):
    """Of any state at the design point, per hour, with the usual values and with two draws."""
    model = Models().own(setup_of(open_case(plant)))
    rates = casadi.Function("rates", [model.x, model.u, model.d, model.c], [model.rates])
    point = model.x0, list(model.openings.values()), list(model.disturbances.values())
    draws = [{}, *draws_of(model.assumptions, 2)]
    return [np.abs(rates(*point, model.constants(draw)).full()).max() for draw in draws]


def test_the_plant_of_every_type_has_every_type():
    library = Library()
    used = {unit.type for unit in advisor.load(EVERY_TYPE).spec.units.values()}
    assert {library[name].summary for name in library} <= {
        library[name].summary for name in used if name in library
    }


@pytest.mark.slow
def test_a_plant_of_every_type_starts_at_rest():
    assert largest_rates(EVERY_TYPE) == approx([0, 0, 0], abs=1e-6)


@pytest.mark.parametrize("name", ["recycle-table", "gas-loop", "boiler", "column-from-parts"])
@pytest.mark.slow
def test_an_example_starts_at_rest(name):
    assert largest_rates(example(name)) == approx([0, 0, 0], abs=1e-6)


@pytest.mark.usefixtures("no_draws")
def test_what_a_tank_gains_is_what_came_in_less_what_went_out():
    result = run(TANK, "feed.flow: +30 %", over="1 h")
    net = trend(result, "feed.flow") - trend(result, "out.flow")
    gained = 60 * (trend(result, "T1.level") / 50 - 1)
    assert gained == approx(cumulative_trapezoid(net, result.hours, initial=0), abs=0.03)


@pytest.mark.usefixtures("no_draws")
def test_a_component_is_conserved_while_the_level_and_the_blend_both_move():
    watched = "constraints: {out.x.A: {max: 0.99, active: false}}"
    result = run(BLENDER, "rich.flow: +40 %", watched, over="1 h")
    x = trend(result, "out.x.A")
    fed = 0.8 * trend(result, "rich.flow") + 0.1 * trend(result, "lean.flow")
    gained = cumulative_trapezoid(fed - x * trend(result, "out.flow"), result.hours, initial=0)
    assert 2 * trend(result, "T1.level") * x - 52 == approx(gained, abs=0.06)


@pytest.mark.usefixtures("no_draws")
def test_a_first_order_reactor_converts_less_of_a_larger_feed():
    # The table gives k times the residence time as 3, and x = 1 / (1 + that).
    result = run(REACTOR, "feed.flow: +20 %")
    assert trend(result, "out.x.A")[-1] == approx(1 / (1 + 3 / 1.2), abs=2e-3)


@pytest.mark.usefixtures("no_draws")
def test_a_reaction_that_joins_two_molecules_conserves_mass():
    dimer = """
    units: {R1: {reactions: [2 A -> B]}}
    streams: {out: {flow: 62.5 kmol/h, composition: {A: 0.4, B: 0.6}}}
    """
    result = run(REACTOR, "feed.flow: +20 %", dimer)
    x, flow = trend(result, "out.x.A")[-1], 62.5 * result.final["out.flow"]
    assert flow * (x + 2 * (1 - x)) == approx(120, rel=3e-3)


@pytest.mark.usefixtures("no_draws")
def test_a_binary_flash_at_one_temperature_and_pressure_obeys_the_lever_rule():
    result = run(DRUM, "feed.x.A: 0.55")
    vapour = 100 * (0.55 - 0.3) / (0.8 - 0.3)
    assert result.final["vapour.flow"] == approx(vapour / 40, rel=0.01)
    assert result.final["liquid.flow"] == approx((100 - vapour) / 60, rel=0.01)


@pytest.mark.usefixtures("no_draws")
@pytest.mark.slow
def test_the_purge_of_a_gas_loop_carries_off_all_the_inert():
    table = """
    streams:
      feed:  {flow: 100 kmol/h, composition: {A: 0.98, N2: 0.02}}
      purge: {flow: 10 kmol/h, composition: {A: 0.8, N2: 0.2}}
      recycle: {flow: 300 kmol/h}
    """
    final = run(example("gas-loop", table), "feed.x.N2: 0.03").final
    feed, purge = 100 * final["feed.flow"], 10 * final["purge.flow"]
    assert 0.2 * purge == approx(0.03 * feed, rel=0.01)
    assert purge + 90 * final["product.flow"] == approx(feed, rel=0.005)


def test_a_flow_that_dwindles_is_named_though_the_loops_hold():
    # The feed is fixed, so the other branch is left with 60 - 1.9 * 30 = 3 of its 30 kmol/h.
    branches = """
    streams:
      side: {from: T1, valve: V2, flow: 30 kmol/h}
    loops:
      FC1: {cv: side.flow, mv: V2}
    """
    result = run(TANK, "side.flow: +90 %", branches)
    assert result.outcome == "holds" and "out falls to 10 % of its design flow" in result.why


def test_a_product_that_goes_against_the_rate_is_named_though_the_loops_hold():
    # With 6 kmol/h more of the rich feed, the lean one falls by 18, and the sum by 12 of 100.
    loops = """
    streams: {rich: {imposed: null, valve: V0}}
    tpm: V0
    loops:
      FC0: {cv: rich.flow, mv: V0}
      FC2: {cv: 3 * rich.flow + lean.flow, mv: V2}
    """
    result = run(BLENDER, "rich.flow: +10 %", loops)
    assert result.outcome == "holds" and "out goes against the rate, to 88 %" in result.why
