import pytest
from importers.sources import (
    PUMPED_TANK,
    connector,
    equipment,
    instrument,
    links,
    pairings,
    part,
    proteus,
    stream,
    values,
)

import advisor
from advisor.api.loading import load
from advisor.errors import InputError

PLAIN = {(None, "T1", None), ("T1", "P1", None), ("P1", None, "FV-1")}


def test_fittings_fold_away_and_the_cascade_remains(imported):
    made = imported(a_xml=proteus(*PUMPED_TANK))
    assert links(made.plant) == PLAIN
    assert pairings(made.plant) == {"LIC-1": ("T1.level", "FIC-1"), "FIC-1": ("L3.flow", "FV-1")}
    assert made.plant.streams["L3"].spec.off_sheet
    assert "H1" in " ".join(made.skipped)


@pytest.mark.parametrize(
    ("extra", "tag", "reason"),
    [
        (stream("L4", "t1", "t2", part("H2", "GlobeValve")), "H2", "Bypasses"),
        (stream("L4", "t1", "T1.4", part("S1", "SpringLoadedGlobeSafetyValve")), "S1", "Relief"),
        (stream("L4", "t2", "", part("H3", "BallValve")), "H3", "Drains"),
        (
            stream("L4", "b", "t1", part("H4", "BallValve"), part("b", "BlindFlange")),
            "H4",
            "Drains",
        ),
        (stream("L4", "T1.3", "T1.4", part("H5", "BallValve")), "H5", "Drains"),
    ],
)
def test_lines_that_carry_no_flow_are_skipped_by_tag(imported, extra, tag, reason):
    made = imported(a_xml=proteus(*PUMPED_TANK, extra))
    assert links(made.plant) == PLAIN
    assert any(text.startswith(reason) and tag in text for text in made.skipped)


def test_a_trip_valve_is_no_control_valve(imported):
    trip = stream("L1", "in", "T1.1", connector("in"), part("V9", "BallValve"))
    items = (*PUMPED_TANK[:2], trip, *PUMPED_TANK[3:], instrument("LSH-9", "T1.4", ["V9"]))
    assert list(imported(a_xml=proteus(*items)).plant.valves) == ["FV-1"]


def test_unknown_equipment_is_a_generic_unit(imported):
    made = imported(a_xml=proteus(equipment("X1", "Pelletizer"), stream("L1", "", "X1.1")))
    assert made.plant.types == {"X1": "generic"}
    assert any("X1" in text for text in made.assumed)


def test_a_separator_is_told_by_its_top_outlet_and_pressure_is_on_the_right_side(imported):
    plant = imported(
        a_xml=proteus(
            equipment("V1", "PressureVessel", heights=(5, 10, 0)),
            stream("L1", "", "V1.1", part("PV-1", "GlobeValve"), part("g", "Flange")),
            stream("L2", "V1.2", "", part("FV-2", "GlobeValve")),
            stream("L3", "V1.3", "", part("LV-3", "GlobeValve")),
            instrument("PIC-1", "g", ["PV-1"]),
        )
    ).plant
    assert links(plant) == {
        (None, "V1", "PV-1"),
        ("V1.vapour", None, "FV-2"),
        ("V1.liquid", None, "LV-3"),
    }
    assert pairings(plant) == {"PIC-1": ("V1.pressure", "PV-1")}


def test_coolers_on_one_header_each_keep_their_valve(imported):
    plant = imported(
        a_xml=proteus(
            equipment("E1", "HeatExchanger"),
            equipment("E2", "HeatExchanger"),
            stream("L1", "", "E1.1"),
            stream("L2", "E1.2", "E2.1"),
            stream("L3", "E2.2", ""),
            stream("W", "", "t", part("t", "PipeTee"), fluid="CWS"),
            *(stream(f"W{n}", "t", f"E{n}.3", fluid="CWS") for n in "12"),
            *(stream(f"R{n}", f"E{n}.4", "", part(f"TV-{n}", "Valve"), fluid="CWR") for n in "12"),
            instrument("TIC-1", "E1.2", ["TV-1"]),
        )
    ).plant
    assert plant.types == {"E1": "cooler", "E2": "cooler"}
    assert plant.unit_valves("E2") == {"cooling": "TV-2"}
    assert pairings(plant) == {"TIC-1": ("E1.temperature", "TV-1")}


def test_two_controllers_through_one_relay_are_an_override(imported):
    plant = imported(
        a_xml=proteus(
            *PUMPED_TANK[:7],
            instrument("LIC-1", "T1.3", ["FY-1"]),
            instrument("FIC-1", "FE-1", ["FY-1"]),
            instrument("FY-1", None, ["FV-1"]),
        )
    ).plant
    assert pairings(plant) == {"LIC-1": ("T1.level", "FY-1"), "FIC-1": ("L3.flow", "FY-1")}
    assert plant.spec.selectors["FY-1"].mv == "FV-1"


def test_a_ratio_station_between_two_flow_loops_is_no_cascade_from_the_wild_one(imported):
    plant = imported(
        a_xml=proteus(
            equipment("T1", "Tank"),
            *(stream(f"L{n}", "", f"T1.{n}", part(f"FV-{n}", "Valve")) for n in "12"),
            instrument("FIC-1", "T1.1", ["FV-1", "FFC-3"]),
            instrument("FIC-2", "T1.2", ["FV-2"]),
            instrument("FFC-3", None, ["FIC-2"]),
        )
    ).plant
    assert pairings(plant) == {
        "FIC-1": ("L1.flow", "FV-1"),
        "FIC-2": ("L2.flow", "FV-2"),
        "FFC-3": ("L2.flow / L1.flow", "FIC-2"),
    }


@pytest.mark.parametrize(
    ("leaving", "entering", "number"),
    [
        (
            f"<PipeOffPageConnectorReference>{values(ReferencedConnectorNumber=7)}"
            "</PipeOffPageConnectorReference>",
            values(PipeConnectorNumber=7),
            "L9",
        ),
        (
            '<CrossPageConnection><LinkedPersistentID Identifier="Z"/></CrossPageConnection>',
            '<PersistentID Identifier="Z"/>',
            "L9",
        ),
        ('<CrossPageConnection LinkLabel="A-1"/>', '<CrossPageConnection LinkLabel="A1"/>', "L9"),
        ("", "", "L2"),
    ],
    ids=["connector number", "persistent id", "link label", "line number"],
)
def test_sheets_join_through_their_connectors(imported, leaving, entering, number):
    first = proteus(
        equipment("T1", "Tank"),
        stream("L1", "a", "T1.1", connector("a")),
        stream("L2", "T1.2", "b", part("LV-1", "GlobeValve"), connector("b", leaving)),
    )
    second = proteus(
        equipment("T2", "Tank"),
        stream(number, "a", "T2.1", connector("a", entering)),
        stream("L3", "T2.2", "b", connector("b")),
        instrument("LIC-1", "T2.3"),
    )
    plant = imported(one_xml=first, two_xml=second).plant
    assert links(plant) == {(None, "T1", None), ("T1", "T2", "LV-1"), ("T2", None, None)}
    assert pairings(plant) == {"LIC-1": ("T2.level", "LV-1")}
    assert [s.name for s in plant.streams.values() if s.spec.off_sheet] == ["L1", "L3"]


def test_a_sheet_of_piping_alone_says_so(imported):
    with pytest.raises(InputError, match="no equipment"):
        imported(a_xml=proteus(stream("L1", "", "", part("FV-1", "GlobeValve"))))


def test_a_loaded_drawing_cites_its_own_lines_and_lists_its_assumptions(tmp_path):
    path = tmp_path / "SHEET.XML"
    path.write_text(proteus(*PUMPED_TANK), encoding="utf-16")
    plant = load(path)
    assert (plant.file, plant.line_of("P1"), plant.line_of("LIC-1")) == (str(path), 4, 10)
    assert any("H1" in note for note in plant.spec.notes)


def _to_drawing(number):
    name = "PipeOffPageConnectorReference"
    return f"<{name}>{values(ReferencedDrawingNumber=number)}</{name}>"


TANK_WITH_EXPORT = (
    equipment("T1", "Tank"),
    equipment("P1", "CentrifugalPump"),
    stream("L1", "in", "T1.1", connector("in")),
    stream("L2", "T1.2", "P1.1", part("B1", "SpectacleBlind")),
    stream("L3", "P1.2", "out", connector("out", _to_drawing("PID-7"))),
    instrument("PIC-2", "P1.2", ["PV-2"]),
    stream("L4", "P1.2", "T1.4", part("PV-2", "GlobeValve")),
)


def test_a_level_whose_line_and_signal_leave_the_sheet_is_followed_there(imported):
    signal = f'<SignalOffPageConnector ID="s">{_to_drawing("PID-7")}</SignalOffPageConnector>'
    made = imported(a_xml=proteus(*TANK_WITH_EXPORT, signal, instrument("LT-1", "T1.3", ["s"])))
    assert "LT-1 (to PID-7)" in " ".join(made.skipped)
    assert "taken as open: B1 in L2" in " ".join(made.skipped)
    error = advisor.check(made.plant).findings[0]
    assert error.subjects[0] == "T1" and "Follow L3 (to drawing PID-7) first" in error.fix
    assert "on this sheet cannot work by themselves" in advisor.make_report(made.plant).markdown()


def test_a_pipe_that_just_stops_is_named(imported):
    made = imported(a_xml=proteus(*TANK_WITH_EXPORT, stream("L5", "", "T1.3")))
    assert [note for note in made.assumed if "no connector" in note and note.endswith(": L5.")]


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("CentrifugalPump", "pump"),
        ("RotaryPump", "displacement_pump"),
        ("ReciprocatingPump", "displacement_pump"),
    ],
)
def test_a_pump_keeps_its_kind(imported, kind, expected):
    items = (PUMPED_TANK[0], equipment("P1", kind), *PUMPED_TANK[2:])
    assert imported(a_xml=proteus(*items)).plant.types["P1"] == expected
