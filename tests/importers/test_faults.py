"""The files in tests/faults/imports, each of a kind that was once misread, and their relatives."""

import zipfile
from pathlib import Path

import pytest
from importers.sources import links, pairings

import advisor
from advisor.cli import main
from advisor.importers.tags import read_tag

FAULTS = Path(__file__).parents[1] / "faults"


def fault(start):
    (path,) = (FAULTS / "imports").glob(f"{start}*")
    return advisor.import_plant(path)


def noted(sentences, *words):
    return any(all(word in sentence for word in words) for sentence in sentences)


@pytest.mark.parametrize(
    ("text", "letters", "valve"),
    [
        ("D-20ESV0006", "ESV", "hand valve"),
        ("D-20PT0003", "PT", ""),
        ("CDU1-FIC-101", "FIC", ""),
        ("U200-FV-12A", "FV", "control valve"),
        ("PLT.10-PdIC-7", "PDIC", ""),
        ("FIC101_PV1", "FIC", ""),
        ("LC-T1", "LC", ""),
        ("13-LZV-0042", "LZV", "hand valve"),
        ("A-26-BDV-3", "BDV", "hand valve"),
        ("D-20PSV0002", "PSV", "relief"),
        ("K1-ASV-101", "ASV", "control valve"),
    ],
)
def test_tags_as_sites_write_them(text, letters, valve):
    assert (read_tag(text).letters, read_tag(text).valve) == (letters, valve)


def test_loops_of_one_number_in_two_areas_are_two():
    assert read_tag("A-20LIC01").loop == read_tag("A-20LV01").loop != read_tag("B-20LV01").loop


@pytest.mark.parametrize("name", ["p01-esv-area", "p01-esv-control"])
def test_a_shutdown_valve_is_no_control_valve(name):
    made = fault(name)
    assert set(made.plant.valves) == {"FV-1"}
    assert noted(made.skipped, "on-off", "ESV")


def test_a_controller_does_not_make_a_shutdown_valve_throttle(imported):
    made = imported(
        lines_csv="Line,From,To,Valve\n1,,T-1,FV-1\n2,T-1,,D-20XV2\n",
        loops_csv="Loop,Measures,Valve\nLIC-2,T-1,D-20XV2\n",
    )
    assert (set(made.plant.valves), dict(made.plant.loops)) == ({"FV-1"}, {})
    assert noted(made.skipped, "Loops", "LIC-2")


@pytest.mark.parametrize("name", ["p02-transmitter-area", "p02-transmitter-control"])
def test_a_loop_measures_where_its_transmitter_is(name):
    assert ("V1.pressure", "PV-3") in pairings(fault(name).plant).values()


def test_an_orphan_segment_is_no_pipe():
    assert {ends[:2] for ends in links(fault("p03").plant)} == {
        *((None, tank) for tank in ("T1", "T2")),
        *((tank, None) for tank in ("T1", "T2")),
    }


@pytest.mark.parametrize("name", ["actuators", "valve"])
def test_a_controller_is_kept_whatever_its_description(name):
    assert pairings(fault(f"p04*{name}").plant)["LIC2"] == ("T1.level", "LV-2")


def test_a_difference_is_no_pressure():
    made = fault("p05")
    assert not made.plant.loops and noted(made.skipped, "pressure difference", "PDIC2")


def test_a_difference_between_two_places_is_a_loop(imported):
    text = (FAULTS / "imports" / "p02-transmitter-control.xml").read_text()
    tap = '<ProcessSignalGeneratingFunction><Association Type="is located in" ItemID="{}"/>'
    taps = "".join(f"{tap.format(at)}</ProcessSignalGeneratingFunction>" for at in ("V1", "E1"))
    controller = (
        f'<ProcessInstrumentationFunction TagName="PDIC-3">{taps}</ProcessInstrumentationFunction>'
    )
    made = imported(a_xml=text.replace("</PlantModel>", f"{controller}</PlantModel>"))
    assert pairings(made.plant)["PDIC-3"] == ("E1.pressure - V1.pressure", "PV-3")


def test_connections_by_tag():
    assert ("T1", "T2", "LV-2") in links(fault("p06").plant)


def test_a_flow_out_connector_leaves_the_sheet():
    assert ("T1", None, "LV-2") in links(fault("p07").plant)


def test_an_overhead_is_on_the_hot_side():
    assert fault("p08").plant.spec.streams["L2"].to == "E1.hot"


def test_a_tag_in_a_profile():
    assert set(fault("p09").plant.valves) == {"LV-2"}


def test_a_process_model():
    assert fault("p10").plant.types == {"P1": "pump", "R1": "cstr"}


@pytest.mark.slow
def test_a_make_up_does_not_set_production():
    assert advisor.design(fault("w01").plant).tpm == "Feed"


def test_a_vaporizer_has_heating_and_no_dry_outlet():
    plant = fault("w02").plant
    assert (plant.types["VAP"], set(plant.streams)) == ("evaporator", {"Feed", "Vapour"})
    assert plant.spec.nominal == {"VAP.heating": "750 kW"}


def test_a_flash_of_two_liquids_is_a_decanter():
    plant = fault("w03").plant
    assert plant.types == {"Decanter": "decanter"}
    assert {stream.source.port for stream in plant.outlets("Decanter")} == {"light", "heavy"}


@pytest.mark.parametrize(("condenser", "port"), [("Partial", "C1.vent"), ("Total", "C1.top")])
def test_a_shortcut_column_goes_by_its_connectors(imported, condenser, port):
    text = (FAULTS / "imports" / "w04-shortcut-swapped.dwxml").read_text()
    streams = imported(a_dwxml=text.replace("Partial", condenser)).plant.spec.streams
    assert (streams["Distillate"].source, streams["Bottoms"].source) == (port, "C1.bottom")


def test_minus_infinity_is_no_flow():
    made = fault("w05")
    assert "No Outlet" not in made.plant.streams and noted(made.skipped, "no flow", "No Outlet")


def test_heat_integration_is_one_duty():
    plant = fault("w06").plant
    assert plant.spec.units["HT"].heated_by == "CL"
    assert set(plant.valves) == {"Hot", "Cold"}


@pytest.mark.parametrize(
    ("name", "roles"), [("w07-chemsep", {"reflux", "cooling"}), ("w07-reboiled", {"heating"})]
)
def test_a_column_has_only_its_own_ends(name, roles):
    assert set(fault(name).plant.unit_valves("C1")) == roles


def test_a_loop_in_manual_is_noted():
    assert noted(fault("w08-pid").assumed, "in manual", "LIC")
    assert not noted(fault("w08-cascade").assumed, "in manual")


def test_the_sign_of_the_duty_decides():
    plant = fault("w09").plant
    assert (plant.types, plant.spec.nominal) == ({"CL": "heater"}, {"CL.heating": "100 kW"})


def test_a_mixer_of_process_streams_is_kept():
    assert fault("w10").plant.spec.streams["Product"].source == "MIX"


def test_no_line_none(capsys):
    main(["check", "-v", str(FAULTS / "imports" / "w11-line-none.dwxmz")])
    said = capsys.readouterr().out
    assert "also: " in said and "None" not in said


def test_every_column_of_a_wide_list_is_read():
    made = advisor.import_plant(FAULTS / "inputs" / "wide-list.csv")
    assert not noted(made.assumed, "valve is assumed")
    assert len(made.plant.valves) == 2


def test_the_disc_sheet(shared_data):
    made = advisor.import_plant(shared_data / "dexpi" / "DISC_EXAMPLE-02-07.xml")
    assert pairings(made.plant) == {
        "D-20TIC0013": ("D-20VA001.temperature", "D-20TV0013"),
        "D-20PIC0004": ("tee2.pressure", "D-20PV0004"),
    }
    assert set(made.plant.valves) == {"D-20TV0013", "D-20PV0004"}
    assert noted(made.skipped, "on-off", "D-20ESV0006", "D-20HV0001")
    assert made.plant.types["D-20PA001"] == "displacement_pump"
    assert noted(made.skipped, "another drawing", "D-20LST0008 (to C01_NOA3)")
    assert noted(made.skipped, "bear its tag", "D-20FE001")
    assert noted(made.skipped, "Meters", "D-20FE0001")
    (error,) = (f for f in advisor.check(made.plant).findings if f.severity == "error")
    assert error.subjects[0] == "D-20VA001"
    assert "add one to D-20L00005A_2, and hold D-20VA001.level" in error.fix


def test_three_effects_heat_one_another(shared_data):
    units = advisor.load(shared_data / "dwsim" / "DWSIMGlucose.dwxmz").spec.units
    assert [units[f"SEP-0{n}"].heated_by for n in "123"] == ["COOL-02", "COOL-03", "COOL-04"]


def test_the_purity_specification_of_a_dwsim_column_is_listed(shared_data, tmp_path):
    with zipfile.ZipFile(shared_data / "dwsim" / "Extractive Distillation.dwxmz") as archive:
        text = archive.read(next(n for n in archive.namelist() if n.endswith(".xml"))).decode()
    text = text.replace(">Stream_Ratio<", ">Component_Recovery<", 1)
    (tmp_path / "column.dwxml").write_text(text, encoding="utf-8")
    notes = advisor.load(tmp_path / "column.dwxml").spec.notes
    assert noted(notes, "own specifications", "component recovery", "at the condenser")


def test_a_chemsep_column_agrees_with_its_own_input(shared_data):
    """Its input has 20 stages, feeds on 7 and 15, a reflux ratio of 0.3 and 630,100 W."""
    spec = advisor.load(shared_data / "dwsim" / "Extractive_Distillation_THF_Water.dwxmz").spec
    assert (spec.units["Column-I"].stages, spec.units["Column-I"].feed_stage) == (20, 6)
    assert spec.nominal["Column-I.boilup"] == "630.1 kW"
    assert noted(spec.notes, "Column-II (mole fraction 0.999 of Ethylene glycol at the reboiler)")
    reflux, top = spec.nominal["Column-I.reflux"], spec.streams["99.9 wt. % THF"].flow
    assert float(reflux.split()[0]) / float(top.split()[0]) == pytest.approx(0.3, rel=1e-4)
