import pytest
from importers.sources import ammonia_loop, dwsim, links, pairings, zipped

from advisor.importers.simulation.stoichiometry import atoms, equilibria

WATER = {"Water": 1}


def test_a_synthesis_loop_gets_one_valve_for_each_free_flow(imported):
    plant = imported(a_dwxmz=zipped(flowsheet_xml=ammonia_loop())).plant
    assert plant.types == {
        "MIX": "mixer",
        "R": "pfr",
        "E": "cooler",
        "V": "flash",
        "K": "compressor",
    }
    assert set(plant.valves) == {"syngas", "ammonia", "K_speed", "E_cooling"}
    assert plant.streams["recycle"].spec.to == "MIX"
    assert plant.streams["syngas"].spec.phase == "gas"
    assert plant.streams["syngas"].spec.assumed and plant.spec.units["K"].assumed


def test_a_trace_inert_keeps_its_only_way_out(imported):
    made = imported(a_dwxml=ammonia_loop())
    assert made.plant.streams["ammonia"].spec.components == ("NH3", "Ar")
    assert made.plant.streams["gas"].spec.components == ("N2", "H2", "Ar")
    assert "Water" not in made.plant.components
    assert any("dry" in text for text in made.skipped)


def test_a_fifth_of_a_small_stream_is_no_trace(imported):
    """The condensate takes 0.1% of the methane, and is 20% methane."""
    streams = {
        "feed": (None, "V", 1, {"C1": 1000, "C5": 5}),
        "gas": ("V", None, 1, {"C1": 999, "C5": 1}),
        "condensate": ("V", None, 0, {"C1": 1, "C5": 4}),
    }
    text = dwsim({"V": ("Vessel", "")}, streams, {"C1": "CH4", "C5": "C5H12"})
    made = imported(a_dwxml=text)
    assert not made.plant.spec.streams["condensate"].components
    assert not any("Traces" in note for note in made.assumed)


def test_a_gibbs_reactor_gets_the_reaction_that_its_elements_allow(imported):
    (reaction,) = imported(a_dwxml=ammonia_loop()).plant.reactions["R"]
    assert reaction.coefficients == {"N2": -1, "H2": -3, "NH3": 2}
    assert reaction.reversible


def test_steam_reforming_has_two_independent_reactions_and_both_balance():
    formulas = {"methane": "CH4", "water": "HOH", "co": "CO", "co2": "OCO", "hydrogen": "H2"}
    found = equilibria(formulas, {"methane": -1, "water": -1.3, "hydrogen": 3.3})
    assert len(found) == 2
    for reaction in found:
        for element in "CHO":
            assert sum(n * atoms(formulas[c])[element] for c, n in reaction.amounts.items()) == 0
    assert atoms("CH3(CH2)2CH3") == {"C": 4, "H": 10}


def test_pid_controllers_keep_their_cascade(imported):
    def pid(reads, code, moves):
        return "Controller_PID", (
            f'<ControlledObjectData ID="{reads}" Property="{code}"/>'
            f'<ManipulatedObjectData ID="{moves}"/>'
        )

    text = ammonia_loop(
        LC=pid("V", "Liquid Level", "FC"), FC=pid("ammonia", "PROP_MS_2", "ammonia")
    )
    assert pairings(imported(a_dwxml=text).plant) == {
        "LC": ("V.level", "FC"),
        "FC": ("ammonia.flow", "ammonia"),
    }


@pytest.mark.parametrize("own_valve", [False, True])
def test_branches_get_valves_after_the_pump_and_their_trunk_gets_none(imported, own_valve):
    units = {"T": ("Tank", ""), "P": ("Pump", ""), "S": ("NodeOut", ""), "P2": ("Pump", "")}
    ends = {"a": (None, "T"), "b": ("T", "P"), "c": ("P", "S"), "d": ("S", "P2"), "e": ("P2", None)}
    ends |= {"f": ("S", "X"), "g": ("X", None)} if own_valve else {"g": ("S", None)}
    units |= {"X": ("Valve", "")} if own_valve else {}
    streams = {name: (*pair, 0, WATER) for name, pair in ends.items()}
    assert links(imported(a_dwxml=dwsim(units, streams, {"Water": "HOH"})).plant) == {
        (None, "T", "a"),
        ("T", "P", None),
        ("P", "S", None),
        ("S", "P2", None),
        ("P2", None, "e"),
        ("S", None, "X" if own_valve else "g"),
    }


def test_a_script_block_is_a_generic_unit_with_the_reaction_that_its_flows_show(imported):
    streams = {"in": (None, "U", 0, {"A": 10}), "out": ("U", None, 0, {"A": 6, "B": 8})}
    made = imported(a_dwxml=dwsim({"U": ("CustomUO", "")}, streams, {"A": "", "B": ""}))
    assert made.plant.types == {"U": "generic"}
    coefficients = made.plant.reactions["U"][0].coefficients
    assert coefficients["B"] / coefficients["A"] == -2


@pytest.mark.parametrize(("bar", "site"), [(2, "cold"), (11, "hot")])
def test_a_valve_goes_where_the_flowsheet_loses_its_pressure(imported, bar, site):
    units = {"T1": ("Tank", ""), "E": ("Cooler", ""), "T2": ("Tank", "")}
    streams = {
        "feed": (None, "T1", 0, WATER, 12),
        "hot": ("T1", "E", 0, WATER, 12),
        "cold": ("E", "T2", 0, WATER, bar),
        "out": ("T2", None, 0, WATER, bar),
    }
    plant = imported(a_dwxml=dwsim(units, streams, {"Water": "HOH"})).plant
    assert {"hot", "cold"} & set(plant.valves) == {site}


@pytest.mark.parametrize(("bar", "added"), [(5, True), (29, False)])
def test_a_reactor_above_the_pressure_of_what_follows_gets_a_valve(imported, bar, added):
    units = {"M": ("NodeIn", ""), "R": ("RCT_PFR", ""), "T": ("Tank", "")}
    streams = {
        "one": (None, "M", 0, WATER, 30),
        "two": (None, "M", 0, WATER, 30),
        "mixed": ("M", "R", 0, {"Water": 2}, 30),
        "effluent": ("R", "T", 0, {"Water": 2}, 30),
        "out": ("T", None, 0, {"Water": 2}, bar),
    }
    plant = imported(a_dwxml=dwsim(units, streams, {"Water": "HOH"})).plant
    assert set(plant.valves) == {"one", "two", "out", *["effluent"] * added}


def test_a_unit_keeps_its_pressure_where_its_stream_is_named_after_the_valve(imported):
    streams = {
        "feed": (None, "V", 0.5, {"C1": 1, "C5": 1}, 12),
        "S1": ("V", "PV", 1, {"C1": 1}, 12),
        "fuel": ("PV", None, 1, {"C1": 1}, 2),
        "liquid": ("V", None, 0, {"C5": 1}, 12),
    }
    text = dwsim({"V": ("Vessel", ""), "PV": ("Valve", "")}, streams, {"C1": "CH4", "C5": "C5H12"})
    spec = imported(a_dwxml=text).plant.spec
    assert (spec.streams["fuel"].pressure, spec.nominal["V.pressure"]) == ("2 bar", "12 bar")


def test_a_make_up_that_never_leaves_shows_that_the_source_has_not_converged(imported):
    streams = {
        "feed": (None, "T", 0, {"Water": 1000}),
        "make-up": (None, "T", 0, {"Glycol": 1}),
        "out": ("T", None, 0, {"Water": 1000, "Glycol": 0.01}),
    }
    made = imported(a_dwxml=dwsim({"T": ("Tank", "")}, streams, {"Water": "HOH", "Glycol": ""}))
    (note,) = (note for note in made.assumed if "not converged" in note)
    assert "Glycol (3.6 kmol/h in, 0.036 kmol/h out)" in note and "Water" not in note
