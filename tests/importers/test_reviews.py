"""Imported plants, from the file to a review."""

import json

import pytest
from importers.sources import PUMPED_TANK, TABLES, ammonia_loop, proteus, zipped

from advisor.api.review import check, design
from advisor.cli import main
from advisor.errors import InputError


def test_the_example_lists_describe_a_structure_that_works():
    assert check(TABLES).passes(strict=True)


def test_a_finding_on_a_drawing_says_that_a_line_leaves_the_sheet(tmp_path):
    path = tmp_path / "sheet.xml"
    path.write_text(proteus(*(item for item in PUMPED_TANK if "LIC-1" not in item)))
    findings = [finding for finding in check(path).findings if "T1" in finding.subjects]
    assert any("the sheet" in finding.message for finding in findings)


@pytest.mark.slow
def test_a_finding_on_a_simulation_says_that_its_valves_are_assumed(tmp_path):
    path = tmp_path / "loop.dwxmz"
    path.write_bytes(zipped(a_xml=ammonia_loop()))
    assert any("assumed" in finding.message for finding in check(path).findings)
    assert main(["report", str(path), "-o", str(tmp_path / "loop.html")]) == 0


def test_c01_lacks_a_level_loop_on_its_tank(shared_data):
    for path in sorted((shared_data / "dexpi").glob("C01*")):
        findings = check(path).findings
        assert any(f.rule == "drifting-variable" and "T4750" in f.subjects for f in findings)


def test_check_reads_every_public_drawing_and_simulation(shared_data):
    for path in [*(shared_data / "dexpi").iterdir(), *(shared_data / "dwsim").glob("*.dwxm*")]:
        if path.name.startswith(("I05", "I06")):
            with pytest.raises(InputError, match="no equipment"):
                check(path)
        else:
            assert check(path).plant.types


@pytest.mark.parametrize("name", ["EB_converged.dwxmz", "Styrene_production_plant.dwxmz"])
def test_a_simulated_plant_gets_a_structure_that_passes(shared_data, name):
    designed = design(shared_data / "dwsim" / name)
    assert check(designed.plant).passes()
    held = {entry.cv for entry in designed.loops.values()}
    for unit, kind in designed.plant.types.items():
        assert kind != "column" or (f"{unit}.drum_level" in held and f"{unit}.base_level" in held)


@pytest.mark.slow
def test_a_search_that_runs_out_of_rounds_takes_the_checked_repair(shared_data, imported):
    line = (shared_data / "sfiles" / "pairs.jsonl").read_text().splitlines()[60]
    assert design(imported(a_sfiles=json.loads(line)["PID"]).plant, fresh=True).passes()


@pytest.mark.parametrize(
    ("name", "pairings"),
    [
        (
            "aspen/CumenePlant.bkp",
            {"RT1.pressure": "COOL-OUT", "RAD2.drum_level": "13", "COLDFEED.flow": "4"},
        ),
        (
            "dwsim/Extractive_Distillation_THF_Water.dwxmz",
            {"Column-I.base_level": "Bottom-I", "Column-II.base_level": "Make Up"},
        ),
    ],
)
@pytest.mark.slow
def test_a_recycle_that_a_fresh_feed_joins_has_its_total_held(shared_data, name, pairings):
    loops = design(shared_data / name).loops.values()
    assert pairings.items() <= {entry.cv: entry.mv for entry in loops}.items()
    assert not any(".x." in entry.cv for entry in loops)  # no reactant is left to build up
