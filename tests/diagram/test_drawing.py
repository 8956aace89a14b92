"""What an engineer expects of a flowsheet."""

import re
from importlib.resources import files
from pathlib import Path

import pytest
from diagram.svg_parts import lines, parts, words

from advisor.api.loading import load
from advisor.diagram import Mark, draw
from advisor.diagram.drawing import MOST_SHEETS, check_areas, choose, draw_sheets
from advisor.diagram.mermaid import flowcharts
from advisor.errors import InputError

EVERY_TYPE = Path(__file__).with_name("every-type.yaml")


def example(name):
    return load(str(files("advisor.examples") / f"{name}.yaml"))


def tank_train(count, per_area=None):
    units = {f"T{n}": {"type": "tank"} for n in range(count)}
    for n, unit in enumerate(units.values()):
        unit |= {"area": f"A{n // per_area}"} if per_area else {}
    streams = {"feed": {"to": "T0", "valve": True}}
    for n in range(count):
        streams[f"F{n}"] = {"from": f"T{n}", "valve": f"V{n}"}
        streams[f"F{n}"] |= {"to": f"T{n + 1}"} if n + 1 < count else {}
    loops = {f"LC{n}": {"cv": f"T{n}.level", "mv": f"V{n}"} for n in range(count)}
    return load({"units": units, "streams": streams, "loops": loops})


def test_flow_runs_left_to_right_and_the_recycle_goes_over_the_top():
    drawn = parts(draw(example("recycle")))
    feed, effluent, top, bottom = (
        [point for line in lines(drawn["stream", name], "pipe") for point in line]
        for name in ("F0", "F", "D", "B")
    )
    assert max(feed)[0] < min(effluent)[0] < max(effluent)[0] < min(bottom)[0]
    assert max(y for _, y in top) < min(y for _, y in effluent) < min(y for _, y in bottom)
    overhead = min(y for line in lines(drawn["unit", "C1"], "service") for _, y in line)
    assert min(y for _, y in top) < overhead


def test_vapour_leaves_a_flash_upward_and_liquid_downward():
    drawn = parts(draw(example("trapped-inert")))
    (x0, y0), (x1, y1) = lines(drawn["stream", "gas"], "pipe")[0][:2]
    assert x0 == x1 and y1 < y0
    (x0, y0), (x1, y1) = min(lines(drawn["stream", "product"], "pipe"))[:2]
    assert x0 == x1 and y1 > y0


def test_a_solvent_enters_its_column_above_the_feed():
    path = Path(__file__).parents[1] / "casebook/advising/solvent-made-up-in-the-lean-line.yaml"
    drawn = parts(draw(load(path)))
    solvent, feed = (
        max(p for line in lines(drawn["stream", n], "pipe") for p in line)
        for n in ("solvent", "feed")
    )
    assert solvent[0] == feed[0] and solvent[1] < feed[1]


def test_a_bubble_has_the_letters_of_a_tag_above_its_area_and_number():
    plant = example("two-tanks")
    plant = plant.with_control({"D-20LIC0013": plant.loops["LC1"]})
    assert {"LIC", "D-20-0013"} <= set(words(parts(draw(plant))["loop", "D-20LIC0013"]))


def test_a_signal_ends_on_the_valve_that_the_loop_moves():
    drawn = parts(draw(example("two-tanks")))
    for loop, valve in (("LC1", "V4"), ("LC2", "V3")):
        x, y = lines(drawn["loop", loop], "signal")[0][-1]
        stem_x, stem_y = lines(drawn["valve", valve], "detail")[0][-1]
        assert abs(x - stem_x) <= 10 and abs(y - stem_y) <= 10


def test_other_loops_leave_the_equipment_where_it_was():
    bare, controlled = (parts(draw(example(n))) for n in ("recycle", "recycle-conventional"))
    for name in ("F0", "F", "D", "B"):
        assert lines(bare["stream", name], "pipe") == lines(controlled["stream", name], "pipe")


def test_marks_go_on_the_loop_that_holds_a_variable_or_else_on_the_equipment():
    marks = [Mark("F0", "tpm"), Mark("R1.level", "active"), Mark("C1.boilup", "active", "at max")]
    marks += [Mark("C1.pressure", "active"), Mark("LC2", "suspect"), Mark("no such", "error", "1")]
    drawn = parts(draw(example("recycle-conventional"), marks=marks))
    assert {name: words(part) for (kind, name), part in drawn.items() if kind == "tag"} == {
        "F0": ["TPM"],
        "LC1": ["active"],
        "VB": ["at max"],
        "C1": ["pressure active"],
        "LC2": ["suspect"],
    }


def test_selectors_split_ranges_ratios_and_parked_valves_are_shown():
    drawn = parts(draw(load(EVERY_TYPE)))
    assert "< FY-1" in words(drawn["loop", "FY-1"])
    assert "split range" in words(drawn["loop", "TIC-1"])
    assert len(lines(drawn["loop", "TIC-1"], "signal")) == 2
    assert "override" in words(drawn["loop", "TIC-4"])
    assert "FF" in words(drawn["loop", "TIC-3"])
    assert "×" in words(drawn["loop", "FIC-2"])
    assert "× rate" in words(drawn["loop", "FIC-3"])
    assert "closed" in words(drawn["valve", "PV-6"])


def test_a_signal_to_another_sheet_is_named_at_both_ends():
    svg = draw(load(EVERY_TYPE))
    assert ">to LV-3<" in svg and ">from LIC-9<" in svg


def test_an_own_type_looks_like_its_base_or_else_is_a_box():
    plant = load(EVERY_TYPE)
    assert [plant.equipment(unit).symbol for unit in ("R-4", "Z-1", "Z-2")] == [
        "cstr",
        "box",
        "box",
    ]


def test_a_plant_of_equations_has_no_flowsheet():
    assert draw(load({"equations": ["der(h) = u - h"], "inputs": ["u"]})) == ""


def test_a_large_plant_shows_the_marked_areas_and_says_what_is_left_out():
    plant = tank_train(3000, per_area=3)
    drawing = draw_sheets(plant, marks=[Mark("LC2999", "error", "1")])
    assert len(drawing.sheets) == MOST_SHEETS
    assert drawing.sheets[-1].title.endswith("A999")
    assert f"Not drawn: {3000 - 3 * MOST_SHEETS:,} units of 3,000" in drawing.left_out[0]


def test_one_area_can_be_asked_for():
    plant = tank_train(30, per_area=3)
    assert [section.units for section in choose(plant, areas=["A4"])] == [("T12", "T13", "T14")]
    with pytest.raises(InputError, match="Did you mean 'A4'"):
        check_areas(plant, ["a4"])


def test_a_header_with_hundreds_of_users_is_left_out_and_said_to_be():
    streams = {f"S{n}": {"from": "H", "valve": True} for n in range(400)}
    drawing = draw_sheets(load({"units": {"H": "header"}, "streams": streams}))
    assert drawing.left_out == ("Too dense to draw: H.",)


def test_mermaid_has_every_stream_and_signal():
    plant = example("two-tanks")
    (chart,) = flowcharts(plant, [], choose(plant))
    ids = dict(re.findall(r'(n\d+)[^\w ]+"(\w+)', chart))
    statements = re.split("[;\n]", chart)
    edges = [re.findall(r"n\d+", part) for part in statements if re.search("==>|->", part)]
    assert sorted(" ".join(ids[node] for node in edge) for edge in edges) == [
        "F1 V1 T1",
        "F2 V2 T1",
        "LC1 V4",
        "LC2 V3",
        "T1 V3 T2",
        "T2 V4 F4",
    ]


@pytest.mark.parametrize("kind", ["tank", "flash", "stripper", "tower", "column", "mixer"])
def test_every_feed_gets_a_nozzle_of_its_own(kind):
    ports = {"flash": ["vapour", "liquid"], "tank": ["outlet"], "mixer": ["outlet"]}
    for count in range(1, 8):
        feeds = {f"F{n}": {"to": "U", "phase": ("liquid", "gas")[n % 3 == 2]} for n in range(count)}
        outlets = {port: {"from": f"U.{port}"} for port in ports.get(kind, ["top", "bottom"])}
        drawn = parts(draw(load({"units": {"U": kind}, "streams": feeds | outlets})))
        assert len({lines(drawn["stream", feed], "pipe")[0][-1] for feed in feeds}) == count
