"""Aspen Plus backups: written here with known figures, and public ones against their own input."""

import pytest
from importers.sources import aspen, aspen_recycle, links, zipped

import advisor
from advisor.expression.quantities import parse_quantity

BLOCKS, STREAMS = aspen_recycle()
HOT, COLD = {"A": 10}, {"WATER": 20}
PAIR = {"H1": (500, 0, HOT), "H2": (400, 0, HOT), "C1": (300, 0, COLD), "C2": (350, 0, COLD)}


def content(made):
    return made.to_json()["plant"]


@pytest.mark.parametrize("packed", [False, True])
def test_a_recycle_plant_comes_with_its_figures(imported, packed):
    text = aspen(BLOCKS, STREAMS, duties={"R": -900})
    archive = zipped(**{"case.apw": b"\0", "case.bkp.backup": text})
    plant = content(imported(a_apwz=archive) if packed else imported(a_bkp=text))
    assert plant["molar_masses"] == {"A": 40, "B": 40}
    assert plant["units"]["R"]["reactions"] == ["A -> B"]
    assert (plant["units"]["C"]["stages"], plant["units"]["C"]["feed_stage"]) == (22, 13)
    assert plant["nominal"] == {"R.cooling": "900 kW"}
    recycle = plant["streams"]["D"]
    assert (recycle["from"], recycle["to"], recycle["flow"]) == ("C.top", "R", "520 kmol/h")
    assert (recycle["temperature"], recycle["pressure"]) == ("66.85 °C", "2 bar")
    assert recycle["composition"] == pytest.approx({"A": 500 / 520, "B": 20 / 520}, rel=1e-5)


def test_results_that_do_not_close_are_left_out(imported):
    made = imported(a_bkp=aspen(BLOCKS, STREAMS | {"P": (380, 0, {"B": 900})}))
    assert [name for name, stream in made.plant.spec.streams.items() if stream.flow] == ["F0"]
    assert any("mass balance of C (39200 kg/h in, 56800 kg/h out)" in s for s in made.skipped)


def test_without_results_only_the_feeds_have_figures(imported):
    given = (
        "? STREAM MATERIAL {} ? \\ SUBSTREAM SSID = MIXED TEMP = 77. <22> <2> PRES = 3. <20> <{}> "
        'BASIS = "MASS-FRAC" TOTFLOW = 2. <-80> <1> \\ '
        "\\ MOLE-FLOW CID = A FLOW = 3. <-3> <0> / CID = WATER FLOW = 1. <-3> <0> \\ "
    )
    made = imported(a_bkp=aspen(BLOCKS, more=given.format("F0", 99) + given.format("D", 5)))
    plant = content(made)
    feed = plant["streams"]["F0"]
    assert (feed["flow"], feed["temperature"]) == ("7200 kg/h", "25 °C")
    assert feed["mass_composition"] == {"A": 0.75, "WATER": 0.25}
    assert "flow" not in plant["streams"]["D"] and "pressure" not in feed
    assert plant["molar_masses"]["WATER"] == pytest.approx(18.015)
    assert "Values of pressure in a unit whose code is not known: F0." in made.skipped
    assert any("no results" in sentence for sentence in made.assumed)


@pytest.mark.parametrize(("hot", "cold"), [("Q Q1-2", ""), ("", "Q Q1-2")])
def test_a_heat_stream_is_one_duty_whichever_way_it_is_drawn(imported, hot, cold):
    blocks = {
        "E1": ("HEATER", f"H1 M0-1 {cold}", f"H2 M0-1 {hot}", ""),
        "E2": ("HEATER", f"C1 M0-1 {hot}", f"C2 M0-1 {cold}", ""),
    }
    plant = imported(a_bkp=aspen(blocks, PAIR, duties={"E1": -70, "E2": 70})).plant
    assert plant.types == {"E1": "cooler", "E2": "heater"}
    assert plant.spec.units["E2"].heated_by == "E1"
    assert not plant.unit_valves("E1") and not plant.unit_valves("E2")


def test_a_process_stream_around_a_reactor_takes_its_heat(imported):
    blocks = {
        "R": ("RPLUG", "H1 M0-1 C1 M1-2", "H2 M0-1 C2 M1-2", ""),
        "P": ("PUMP", "C0 M0-1", "C1 M0-1", ""),
    }
    plant = imported(a_bkp=aspen(blocks, PAIR | {"C0": PAIR["C1"]}, duties={"R": -70})).plant
    assert plant.spec.units["R_shell"].heated_by == "R"
    assert ("P", "R_shell", "C1") in links(plant)


@pytest.mark.parametrize(
    ("ends", "kind", "roles"),
    [
        ("CONDENSER = NONE", "stripper", {"heating"}),
        ("CONDENSER = NONE REBOILER = NONE", "absorber", set()),
        ('CONDENSER = "PARTIAL-V" REBOILER = NONE', "column", {"reflux", "cooling"}),
    ],
)
def test_a_column_has_only_the_ends_that_it_is_given(imported, ends, kind, roles):
    blocks = {"C": ("RADFRAC", "F M0-1", "V M0-1 L M2-3", f'\\ "COL-CONFIG" {ends} \\')}
    plant = imported(a_bkp=aspen(blocks)).plant
    assert (plant.types["C"], set(plant.unit_valves("C"))) == (kind, roles)


def test_hidden_deactivated_and_nested_blocks(imported):
    more = (
        "? HIDE_BUFFER BLOCK ? ? BLOCK RADFRAC C ? \\ PARAM NSTAGE = 5 \\ END_HIDEBUF "
        '? FLOWSHEET "H.GLOBAL" ? \\ BLOCK BLKID = INNER BLKTYPE = PUMP \\ '
        "? DISABLE ? \\ BLOCK LIST = ( OLD ) \\"
    )
    made = imported(a_bkp=aspen(BLOCKS | {"OLD": ("PUMP", "X M0-1", "Y M0-1", "")}, STREAMS, more))
    assert (set(made.plant.types), made.plant.spec.units["C"].stages) == ({"R", "C"}, 22)
    assert all(name in " ".join(made.skipped) for name in ("INNER", "OLD"))


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("a_bkp", "", "is empty"),
        ("a_bkp", b"\0\1\2" * 99, "no Aspen Plus flowsheet"),
        ("a_bkp", aspen(BLOCKS).partition("RADFRAC")[0], "cut short"),
        ("a_apwz", zipped(**{"case.apw": "x"}), "holds no backup"),
        ("a_apwz", zipped(**{"case.bkp": aspen(BLOCKS)})[:-30], "cut short or damaged"),
        ("a_apwz", zipped(**{f"{n}.bkp": "" for n in range(1001)}), "limit of 100 MB or 1,000"),
        ("a_bkp", f"{aspen(BLOCKS)} LSET L {'(' * 999} DSET MW MW @L (1)", "levels of nesting"),
        (
            "a_bkp",
            f"{aspen(BLOCKS)} IDSET I (X) ({'a ' * 999}) LSET L (%I & %I & %I) DSET MW MW @L (1)",
            "beyond the limit",
        ),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_a_bad_backup_is_refused(imported, name, data, words):
    with pytest.raises(advisor.InputError, match=words):
        imported(**{name: data})


def test_the_cumene_plant_agrees_with_its_own_input(shared_data):
    """The expected figures are typed from the file's input; the plant's are from its results."""
    plant = advisor.load(shared_data / "aspen" / "CumenePlant.bkp")
    streams, units = plant.spec.streams, plant.spec.units

    def flow(text):
        return parse_quantity(text).m_as("kmol/s")

    assert flow(streams["BENZENE"].flow) == pytest.approx(0.0277777777, rel=1e-5)
    assert flow(streams["PROPENE"].flow) == pytest.approx(0.0292388888, rel=1e-5)
    assert streams["PROPENE"].composition == {"PROPYLEN": "0.95", "PROPANE": "0.05"}
    assert (streams["HOTFEED"].temperature, streams["RADTOP2"].pressure) == ("350 °C", "1.75 bar")
    ratio = flow(plant.spec.nominal["RAD2.reflux"]) / flow(streams["RADTOP2"].flow)
    assert ratio == pytest.approx(0.66, rel=1e-4)
    assert plant.spec.nominal["E02.duty"] == "3020 kW"
    assert plant.spec.nominal["RAD1.pressure"] == "12 bar"
    active, off = (note for note in plant.spec.notes if "A column's" in note and "spec" in note)
    assert "RAD1 (mass-frac 0.001 of BENZENE in RADTOP1)" in active and "RAD2" not in active
    assert "switched off: RAD2 (mole-frac 0.0001 of CUMENE in RADTOP2)" in off
    assert (units["RAD2"].heated_by, units["RAD2"].stages) == ("E01", 20)
    assert "CUMENE" in streams["DIPB"].components  # three quarters of that small stream
    assert units["RT1"].reactions == (
        "BENZENE + PROPYLEN -> CUMENE",
        "CUMENE + PROPYLEN -> P-DII-01",
    )
