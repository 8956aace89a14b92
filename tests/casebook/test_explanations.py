"""A right verdict must come with the right reason, and with a fix that does no harm."""

from pathlib import Path

import pytest
from samples import data

import advisor

TRIALS = Path(__file__).parent / "trials"


def findings(name):
    return advisor.check(TRIALS / f"{name}.yaml").findings


@pytest.mark.parametrize(
    ("name", "reason", "fix"),
    [
        ("hypochlorite-level-on-circulation", "LV1 only comes back", "the set point of FC1"),
        ("ship-scrubber-dosing-throttled", "DP delivers the same flow", "stroke of DP"),
        ("wastewater-caustic-metering-pump-throttled", "DOSER delivers", "stroke of DOSER"),
        ("starch-jet-cooker-temperature", "TC1 cannot move HOLD.temperature with TV2", "to TV1"),
        ("paint-letdown-all-fractions", "add up to one", "on flow control"),
        ("chlorine-vaporiser-t-and-p", "boils at one temperature", "leaves TV1 with no loop"),
        ("latex-throttled-pd-pump", "P1 delivers the same flow", "stroke of P1"),
        ("soda-ash-brine-ph", "what liquor brings does not get there", "where liquor enters"),
        ("uranium-leach", "what chlorate brings does not get there", "where chlorate enters"),
        ("lpg-minflow", "FC1 cannot move fwd.flow with FV1", "Give FC1 an mv"),
        ("oxide-argon", "argon comes in with oxygen", "PV2 is normally shut"),
        ("battery-precursor", "cannot be set independently", "No valve can free"),
        ("acetic-acid", "co only replaces what reacts", "the set point of FC2"),
        ("silicate-density-upstream", "DC1 cannot move", "where dilution enters"),
        ("aromatics-both-draws-fixed", "FC3 (tol.flow) and FC4 (xyl.flow) cannot", "FC3"),
        ("juice-regenerator", "the energy balance", "TC3"),
    ],
)
def test_the_error_gives_its_reason(name, reason, fix):
    (error,) = (finding for finding in findings(name) if finding.severity == "error")
    assert reason in error.message
    assert fix in error.fix


def test_no_other_valve_is_offered_in_place_of_a_throttled_dosing_pump():
    assert not any(finding.edits for finding in findings("ship-scrubber-dosing-throttled"))


def test_crossed_loops_that_some_tuning_could_stabilise_are_not_called_safe_in_auto():
    found = [f for f in findings("terminal-blankets-crossed") if f.rule == "partial-inconsistency"]
    assert found and all("run away in auto too" in finding.message for finding in found)


def test_a_pump_around_cannot_snowball():
    assert not findings("sulphuric-absorber")


def test_an_imposed_feed_sets_the_rate_where_only_a_dose_could_make_up_the_difference():
    assert advisor.check(TRIALS / "dyehouse-level-on-acid.yaml").tpm == "effluent"


def test_an_extraction_cannot_hold_every_level_of_its_organic_circuit():
    plant = data((TRIALS / "copper-solvent-extraction.yaml").read_text(encoding="utf-8"))
    plant["loops"]["FC2"] = {"cv": "LO.level", "mv": "FV2"}
    for unit, line in (("E1", "loaded"), ("S1", "barren")):
        del plant["streams"][line]["drive"]
        plant["streams"][line]["valve"] = f"V{unit}"
        plant["loops"][f"LC{unit}"] = {"cv": f"{unit}.level", "mv": f"V{unit}"}
    titles = [f.title for f in advisor.check(plant).findings if f.severity == "error"]
    assert titles == ["Every inventory of a closed circuit is held"]


@pytest.mark.parametrize("name", ["fish-farm", "heat-pump"])
def test_no_valve_is_asked_for_what_overflows_or_floats_under_an_override(name):
    assert "drifting-variable" not in {finding.rule for finding in findings(name)}


@pytest.mark.parametrize(
    ("loop", "overflows", "phase"),
    [
        (None, None, "light"),
        (None, "rest", "heavy"),
        (None, "rich", "light"),
        (("interface", "V1"), None, "heavy"),
        (("interface", "V2"), None, "light"),
        (("level", "V2"), None, "heavy"),
    ],
)
def test_an_extract_is_the_phase_that_the_file_shows_it_to_be(loop, overflows, phase):
    streams = {
        "feed": {"to": "E1", "valve": "V0"},
        "rich": {"from": "E1.extract", "to": "P1"},
        "pumped": {"from": "P1", "valve": "V1"},
        "rest": {"from": "E1.raffinate", "valve": "V2"},
    }
    if overflows:
        streams[overflows] |= {"drive": "gravity", "valve": False}
    loops = {"FC1": {"cv": "feed.flow", "mv": "V0"}}
    if loop:
        loops["LC1"] = {"cv": f"E1.{loop[0]}", "mv": loop[1]}
    plant = {"units": {"E1": "extractor", "P1": "pump"}, "streams": streams, "loops": loops}
    assumed = " ".join(advisor.check(plant).assumptions)
    assert f"rich, the extract of E1, is taken to be its {phase} phase" in assumed


def test_a_fix_is_not_called_consistent_while_a_takeover_still_fails():
    assert not any("then consistent" in finding.fix for finding in findings("lpg-minflow"))


def test_a_product_that_may_carry_unreacted_feed_makes_fixed_ends_a_warning():
    plant = data((TRIALS / "acetic-acid.yaml").read_text(encoding="utf-8"))
    del plant["streams"]["acid"]["components"]
    found = advisor.check(plant).findings
    assert [f.severity for f in found if f.rule == "component-inventory"] == ["warning"]


def test_a_dosing_loop_on_the_wrong_line_is_moved_to_the_right_one():
    plant = data((TRIALS / "soda-ash-brine-ph.yaml").read_text(encoding="utf-8"))
    plant["loops"]["AC1"]["mv"] = plant["loops"].pop("AC2")["mv"]
    error = next(f for f in advisor.check(plant).findings if f.severity == "error")
    assert ("AC1", "FC2") in [(edit.loop, edit.mv) for edit in error.edits]


def test_a_small_make_up_can_hold_a_level_if_nothing_larger_enters():
    """Water goes round through an electrolyser, which uses up just what the make-up brings."""
    plant = data("""
        components: [water, H2, O2]
        units:
          OS: flash
          P1: {type: pump, valves: {speed: N1}}
          CL: {type: cooler, valves: {cooling: TV1}}
          STK: {type: generic, reactions: [2 water -> 2 H2 + O2]}
          HS: flash
        streams:
          demin: {to: OS, components: [water], valve: LV1, flow: small}
          suc: {from: OS.liquid, to: P1, components: [water]}
          dis: {from: P1, to: CL}
          inlet: {from: CL, to: STK}
          anode: {from: STK, to: OS, components: [water, O2]}
          cathode: {from: STK, to: HS, components: [water, H2], flow: small}
          oxygen: {from: OS.vapour, components: [O2], valve: PV1, product: byproduct}
          hydrogen: {from: HS.vapour, components: [H2], valve: PV2, product: valuable}
          drag: {from: HS.liquid, to: OS, components: [water], valve: LV2, flow: small}
        loops:
          FC1: {cv: inlet.flow, mv: N1}
          TC1: {cv: CL.temperature, mv: TV1}
          LC1: {cv: OS.level, mv: LV1}
          LC2: {cv: HS.level, mv: LV2}
          PC1: {cv: OS.pressure, mv: PV1}
          PC2: {cv: HS.pressure, mv: PV2}
    """)
    assert not advisor.check(plant).findings
