"""Loops on a tank and on a blender, against closed forms."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from simulation.plants import BLENDER, TANK, run, since_step, trend

pytestmark = pytest.mark.usefixtures("no_draws")

# The feed is under flow control, and is cut back if the tank gets too full.
GUARDED = """
streams: {feed: {imposed: null, valve: V0}}
nominal: {V1.opening: 80 %, V0.opening: 40 %}
constraints: {T1.level: {max: 90 %, active: false}}
loops:
  FC1: {cv: feed.flow, mv: LS1}
  LC2: {cv: T1.level, mv: LS1, limit: max, setpoint: 75 %}
selectors: {LS1: {type: min, mv: V0}}
"""


def test_a_proportional_level_loop_settles_with_an_offset():
    result = run(TANK, "feed.flow: +20 %", "loops: {LC1: {tuning: {ti: null}}}")
    expected = 50 + 10 / 2 * (1 - np.exp(-2 * since_step(result)))
    assert trend(result, "T1.level") == approx(expected, abs=0.06)
    assert (result.outcome, result.settled, result.lost) == ("holds", True, ())
    assert result.final == approx({"feed.flow": 1.2, "out.flow": 1.2, "T1.level": 1.1}, abs=1e-3)


def test_a_critically_damped_level_loop_comes_back_without_a_swing():
    result = run(TANK, "feed.flow: +20 %")
    hours = since_step(result)
    assert trend(result, "T1.level") == approx(50 + 10 * hours * np.exp(-hours), abs=0.06)
    assert trend(result, "V1") == approx(60 - 10 * (1 - hours) * np.exp(-hours), abs=0.15)


def test_too_much_integral_action_makes_a_level_swing():
    result = run(TANK, "feed.flow: +20 %", "loops: {LC1: {tuning: {kc: -1, ti: 30 min}}}")
    hours, omega = since_step(result), np.sqrt(2 - 0.25)
    expected = 50 + 10 / omega * np.exp(-hours / 2) * np.sin(omega * hours)
    assert trend(result, "T1.level") == approx(expected, abs=0.08)


@pytest.mark.parametrize("holdup", ["1 h", "60 min"])
def test_a_residence_time_is_the_same_as_its_amount(holdup):
    result = run(TANK, "feed.flow: +20 %", {"units": {"T1": {"holdup": holdup}}})
    assert trend(result, "T1.level").max() == approx(50 + 10 / np.e, abs=0.03)


def test_a_ramp_takes_as_long_as_the_scenario_says():
    result = run(TANK, "feed.flow: +20 %", over="4 h")
    expected = np.interp(result.hours, [0, 4], [60, 72])
    assert trend(result, "feed.flow") == approx(expected, abs=0.05)


def test_a_level_loop_does_not_wind_up_behind_its_open_valve():
    def level(has_feedback):
        """The integral follows the valve, as in external reset feedback, or runs free."""

        def rates(_, state):
            wanted = state[1] + 2 * (state[0] - 30)
            valve = min(wanted, 100)
            return [50 * (1 - valve / 90), ((valve if has_feedback else wanted) - state[1]) / 2]

        solved = solve_ivp(rates, (0, 99), [50, 90], rtol=1e-7, dense_output=True)
        return solved.sol(since_step(result))[0]

    result = run(TANK, "T1.level: 30 %", "nominal: {V1.opening: 90 %}")
    assert level(has_feedback=False).min() < level(has_feedback=True).min() - 5
    assert trend(result, "T1.level") == approx(level(has_feedback=True), abs=0.1)
    assert (result.outcome, result.saturated) == ("holds", ())


def test_a_tank_overflows_once_its_outlet_valve_is_wide_open():
    result = run(TANK, "feed.flow: +50 %", "nominal: {V1.opening: 80 %}")
    assert (result.outcome, result.saturated, result.lost) == ("fails", ("V1",), ("T1.level",))
    assert result.final["out.flow"] == approx(100 / 80, abs=2e-3)
    assert "V1 runs wide open" in result.why


def test_a_valve_with_just_enough_range_holds():
    result = run(TANK, "feed.flow: +22 %", "nominal: {V1.opening: 80 %}")
    assert (result.outcome, result.saturated, result.lost) == ("holds", (), ())
    assert trend(result, "V1")[-1] == approx(80 * 1.22, abs=0.3)


def test_a_level_loop_with_the_wrong_action_fails():
    result = run(TANK, "feed.flow: +5 %", "loops: {LC1: {tuning: {kc: 2}}}")
    assert result.outcome == "fails" and "T1.level" in result.lost


def test_a_level_in_manual_does_not_hold_by_starving_its_pump():
    assert run(TANK, "feed.flow: -1 %", manual=["LC1"]).outcome == "fails"


def test_a_level_in_manual_rises_at_the_rate_of_the_imbalance():
    result = run(TANK, "feed.flow: +20 %", manual=["LC1"])
    level = trend(result, "T1.level")
    assert trend(result, "V1") == approx(50)
    assert level[level < 95] == approx(50 + 10 * since_step(result)[level < 95], abs=0.06)
    assert (result.outcome, result.saturated, result.lost) == ("fails", (), ("T1.level",))


def test_a_gravity_drain_finds_its_level_by_the_square_root_law():
    result = run(TANK, "feed.flow: +10 %", "streams: {out: {drive: gravity}}", manual=["LC1"])
    assert result.outcome == "holds"
    assert result.final["T1.level"] == approx(1.1**2, abs=0.005)


def test_a_level_cascaded_onto_a_flow_has_its_gain_in_the_unit_of_that_flow():
    # 2 % of the valve pass 2.4 kmol/h, so this is the critically damped loop again.
    cascade = """
    streams: {out: {flow: 60 kmol/h}}
    loops:
      LC1: {mv: FC1, tuning: {kc: -2.4}}
      FC1: {cv: out.flow, mv: V1, tuning: {kc: 0.4, ti: 5 s}}
    """
    result = run(TANK, "feed.flow: +20 %", cascade)
    hours = since_step(result)
    assert trend(result, "T1.level") == approx(50 + 10 * hours * np.exp(-hours), abs=0.08)


def test_an_override_cuts_the_feed_to_what_the_outlet_can_pass():
    result = run(TANK, "feed.flow: +50 %", GUARDED)
    assert result.final["feed.flow"] == approx(100 / 80, abs=0.005)
    assert result.final["T1.level"] == approx(75 / 50, abs=0.005)
    assert (result.saturated, result.lost) == (("V1",), ("feed.flow",))
    assert trend(result, "T1.level").max() < 90 and "LC2 takes over" in result.why


def test_an_override_stays_out_of_a_change_that_the_plant_can_take():
    result = run(TANK, "feed.flow: +10 %", GUARDED)
    assert result.outcome == "holds" and "LC2" not in result.why
    assert trend(result, "feed.flow")[np.array(result.hours) > 0.2] == approx(66, abs=0.05)


def test_a_high_selector_keeps_the_least_flow_through_a_pump():
    least = """
    streams:
      out:  {flow: 60 kmol/h}
      fill: {to: T1, valve: V2, flow: none}
    loops:
      LC1: {mv: HS1}
      FC1: {cv: out.flow, mv: HS1, limit: min, setpoint: 45 kmol/h}
      LC2: {cv: T1.level, mv: V2, limit: min, setpoint: 30 %}
    selectors: {HS1: {type: max, mv: V1}}
    """
    result = run(TANK, "feed.flow: -50 %", least)
    assert result.final["out.flow"] == approx(45 / 60, abs=0.005)
    assert result.final["T1.level"] == approx(30 / 50, abs=0.005)
    assert trend(result, "fill.flow")[-1] == approx(15, abs=0.3)


@pytest.mark.parametrize(("more", "first", "second"), [(10, 66, 0), (50, 75, 15)])
def test_a_split_range_opens_its_second_valve_only_after_the_first(more, first, second):
    spill = """
    streams: {spill: {from: T1, valve: V2, flow: none}}
    nominal: {V1.opening: 80 %}
    loops: {LC1: {mv: [V1, V2]}}
    """
    result = run(TANK, f"feed.flow: +{more} %", spill)
    assert (result.outcome, result.lost) == ("holds", ())
    assert trend(result, "out.flow")[-1] == approx(first, abs=0.3)
    assert trend(result, "spill.flow")[-1] == approx(second, abs=0.3)
    assert (trend(result, "V1")[trend(result, "V2") > 1] > 99).all()


@pytest.mark.parametrize(
    "loop",
    ["{cv: lean.flow / rich.flow, mv: V2}", "{cv: lean.flow, ratio_to: rich.flow, mv: V2}"],
    ids=["held as a quotient", "as a ratio station"],
)
def test_a_ratio_keeps_the_blend_when_the_wild_flow_rises(loop):
    result = run(BLENDER, "rich.flow: +25 %", f"loops: {{RC1: {loop}}}")
    assert result.outcome == "holds"
    assert [result.final[f"{s}.flow"] for s in ("lean", "out")] == approx([1.25] * 2, abs=2e-3)


def test_an_analyser_trims_a_ratio_to_what_the_balance_needs():
    trim = """
    loops:
      RC1: {cv: lean.flow, ratio_to: rich.flow, mv: V2}
      AC1: {cv: out.x.A, mv: RC1}
    """
    result = run(BLENDER, "{rich.x.A: 0.9, rich.flow: -10 %}", trim)
    assert result.final["lean.flow"] == approx(54 * (0.9 - 0.52) / (0.52 - 0.1) / 40, abs=3e-3)


def analyser(kc, delay):
    return f"""
    measurements: {{out.x.A: {{delay: {delay}}}}}
    loops: {{AC1: {{cv: out.x.A, mv: V2, tuning: {{kc: {kc}, ti: 1 h}}}}}}
    """


# The blend answers the valve with a gain of -0.42 * 0.8 / 100 and a lag of an hour. With ti equal
# to that lag the loop is k exp(-delay s) / s, which is stable while k times the delay is below π/2.
@pytest.mark.parametrize(("share", "outcome"), [(0.7, "holds"), (1.4, "fails")])
@pytest.mark.slow
def test_an_analyser_delay_sets_the_highest_stable_gain(share, outcome):
    kc = -share * (np.pi / 2) / 0.5 / 0.00336
    assert run(BLENDER, "rich.x.A: 0.81", analyser(kc, "30 min")).outcome == outcome


def test_a_valve_waits_for_its_analyser():
    result = run(BLENDER, "rich.x.A: 0.85", analyser(-100, "1 h"))
    moved, hours = trend(result, "V2") - 50, np.array(result.hours)
    assert np.abs(moved[hours < 0.8]).max() < 0.06 * moved[-1]
    assert moved[-1] == approx(50 * 0.05 / 0.28, abs=0.3)


def test_a_blender_under_pi_control_follows_its_nonlinear_balances():
    def rates(_, state):
        amount, x, level_sum, x_sum = state
        level_error, x_error = amount / 2 - 50, x - 0.52
        out = 2 * (50 + 2 * (level_error + level_sum / 2))
        lean = 0.8 * (50 + 300 * (x_error + x_sum))
        return [78 + lean - out, (78 * (0.8 - x) + lean * (0.1 - x)) / amount, level_error, x_error]

    loop = "loops: {AC1: {cv: out.x.A, mv: V2, tuning: {kc: -300, ti: 1 h}}}"
    result = run(BLENDER, "rich.flow: +30 %", loop)
    solved = solve_ivp(rates, (0, 50), [100, 0.52, 0, 0], rtol=1e-8, dense_output=True)
    amount, x = solved.sol(since_step(result))[:2]
    assert trend(result, "T1.level") == approx(amount / 2, abs=0.1)
    assert trend(result, "out.x.A") == approx(x, abs=4e-4)
