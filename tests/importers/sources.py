"""Small files in other tools' formats, and views of a plant that tests compare."""

import io
import textwrap
import zipfile
from pathlib import Path

TABLES = Path(__file__).parents[2] / "examples" / "tables"


def links(plant):
    """Each stream as (from, to, valve), with None for the edge of the plant."""
    found = [
        (stream.spec.source, stream.spec.to, stream.valve) for stream in plant.streams.values()
    ]
    assert len(found) == len(set(found))
    return set(found)


def pairings(plant):
    return {name: (loop.cv, *loop.mv) for name, loop in plant.loops.items()}


def zipped(**members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(zipfile.ZipInfo(name.replace("_", ".")), text, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def workbook(**sheets):
    from openpyxl import Workbook

    book, content = Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


# Proteus XML. An item's ID is its tag, and nozzle 2 of T1 is T1.2.


def proteus(*items):
    return '<?xml version="1.0"?>\n<PlantModel>\n' + "\n".join(items) + "\n</PlantModel>\n"


def values(**pairs):
    inner = "".join(
        f'<GenericAttribute Name="{name}AssignmentClass" Value="{value}"/>'
        for name, value in pairs.items()
    )
    return f"<GenericAttributes>{inner}</GenericAttributes>"


def equipment(tag, kind, heights=(0, 0, 0, 0)):
    nozzles = "".join(
        f'<Nozzle ID="{tag}.{n}" TagName="N{n}"><Position><Location X="1" Y="{y}"/></Position>'
        "</Nozzle>"
        for n, y in enumerate(heights, 1)
    )
    return f'<Equipment ID="{tag}" TagName="{tag}" ComponentClass="{kind}">{nozzles}</Equipment>'


def part(tag, kind):
    return f'<PipingComponent ID="{tag}" TagName="{tag}" ComponentClass="{kind}"/>'


def connector(key, inner=""):
    return f'<PipeOffPageConnector ID="{key}">{inner}</PipeOffPageConnector>'


def stream(number, start, end, *parts, fluid=""):
    return (
        f"<PipingNetworkSystem>{values(LineNumber=number, FluidCode=fluid)}<PipingNetworkSegment>"
        f'{"".join(parts)}<Connection FromID="{start}" ToID="{end}"/>'
        "</PipingNetworkSegment></PipingNetworkSystem>"
    )


def instrument(tag, at=None, to=()):
    flows = "".join(
        f'<InformationFlow><Association Type="has logical start" ItemID="{start}"/>'
        f'<Association Type="has logical end" ItemID="{end}"/></InformationFlow>'
        for start, end in [(at, tag)] * bool(at) + [(tag, target) for target in to]
    )
    name = "ProcessInstrumentationFunction"
    return f'<{name} ID="{tag}" TagName="{tag}">{flows}</{name}>'


PUMPED_TANK = (
    equipment("T1", "Tank"),
    equipment("P1", "CentrifugalPump"),
    stream("L1", "in", "T1.1", connector("in")),
    stream("L2", "T1.2", "P1.1", part("H1", "GateValve"), part("Y1", "Strainer")),
    stream("L3", "P1.2", "t1", part("t1", "PipeTee")),
    stream("L3", "t1", "t2", part("FE-1", "OrificePlate"), part("FV-1", "GlobeValve")),
    stream("L3", "t2", "out", part("t2", "PipeTee"), connector("out")),
    instrument("LIC-1", "T1.3", ["FIC-1"]),
    instrument("FT-1", "FE-1", ["FIC-1"]),
    instrument("FIC-1", None, ["FV-1"]),
)

# DWSIM.


def dwsim(units, streams, compounds, extra=""):
    """``units``: tag -> (ObjectType, settings). ``streams``: tag -> (from, to, vapour, flows),
    and after those perhaps a pressure in bar."""
    graphics, objects = [], []

    def graphic(tag, shape, targets):
        ends = "".join(
            f'<Connector AttachedToObjID="{t}" AttachedToConnIndex="0"/>' for t in targets
        )
        graphics.append(
            f"<GraphicObject><Name>{tag}</Name><Tag>{tag}</Tag><ObjectType>{shape}</ObjectType>"
            f"<OutputConnectors>{ends}</OutputConnectors></GraphicObject>"
        )

    for tag, (shape, settings) in units.items():
        graphic(tag, shape, [name for name, stream in streams.items() if stream[0] == tag])
        objects.append(f"<SimulationObject><Name>{tag}</Name>{settings}</SimulationObject>")
    for tag, (_, target, vapour, flows, *bar) in streams.items():
        pressure = "".join(f"<pressure>{value * 1e5}</pressure>" for value in bar)
        graphic(tag, "MaterialStream", [target] * bool(target))
        total = sum(flows.values())
        shares = "".join(
            f"<Compound><Name>{name}</Name><MoleFraction>{flow / total}</MoleFraction></Compound>"
            for name, flow in flows.items()
        )
        objects.append(
            f"<SimulationObject><Name>{tag}</Name><Phases><Phase><ID>0</ID>"
            f"<Compounds>{shares}</Compounds><Properties><molarflow>{total}</molarflow>{pressure}"
            f"</Properties></Phase><Phase><ID>2</ID><Properties><molarfraction>{vapour}</molarfraction>"
            "</Properties></Phase></Phases></SimulationObject>"
        )
    listed = "".join(
        f"<Compound><Name>{name}</Name><Formula>{formula}</Formula></Compound>"
        for name, formula in compounds.items()
    )
    return (
        f"<DWSIM_Simulation_Data><SimulationObjects>{''.join(objects)}</SimulationObjects>"
        f"<GraphicObjects>{''.join(graphics)}</GraphicObjects><Compounds>{listed}</Compounds>"
        f"{extra}</DWSIM_Simulation_Data>"
    )


def ammonia_loop(**more_units):
    """Argon leaves only with the liquid, which takes 0.1% of what reaches the drum."""
    recycle = {"N2": 100, "H2": 300, "NH3": 0.1, "Ar": 100}
    effluent = {"N2": 100, "H2": 300, "NH3": 20.1, "Ar": 100.1}
    units = {
        "MIX": ("NodeIn", ""),
        "R": ("RCT_Gibbs", "<ReactorOperationMode>Adiabatic</ReactorOperationMode>"),
        "E": ("Heater", "<DeltaQ>-5</DeltaQ>"),
        "V": ("Vessel", ""),
        "K": ("Compressor", ""),
        "REC": ("OT_Recycle", ""),
    }
    streams = {
        "syngas": (None, "MIX", 1, {"N2": 10, "H2": 30, "Ar": 0.1}),
        "mixed": ("MIX", "R", 1, {"N2": 110, "H2": 330, "NH3": 0.1, "Ar": 100.1}),
        "hot": ("R", "E", 1, effluent),
        "dry": ("R", None, 0, {}),
        "cold": ("E", "V", 0.9, effluent),
        "gas": ("V", "K", 1, recycle),
        "ammonia": ("V", None, 0, {"NH3": 20, "Ar": 0.1}),
        "recycle": ("K", "REC", 1, recycle),
        "MSTR-9": ("REC", "MIX", 1, recycle),
    }
    compounds = {"N2": "N2", "H2": "H2", "NH3": "NH3", "Ar": "Ar", "Water": "HOH"}
    return dwsim(units | more_units, streams, compounds)


RECYCLE_SFILES = (
    "(raw)(C){FT}_1(mix)<1<&|(raw)(C){FFC}_2<_1(v)&<_2|(hex){1}(C){TC}_3(r)<_4[(C){TC}_4]"
    "[(C){LC}_5](pp)(v)<_5(rect)<2<3[(C){PC}_6][(C){LC}_7][{tout}(cond)(sep)[(C){LC}_8]"
    "[(v)<_6(prod)](splt)[(v)1<_8](C){FC}_9(v)2<_9]{bout}(splt)[(v)<_7(prod)](hex){2}3"
    "n|(raw)(v)<_3(hex){1}(prod)n|(raw)(C){FC}_10(v)<_10(hex){2}(prod)"
)

# Aspen Plus.

MASSES = {"A": 40, "B": 40, "WATER": 18}


def aspen(blocks, streams=None, more="", duties=None):
    """``blocks``: name -> (model, inlets, outlets, input). ``streams``: name -> (K, vapour, flow).

    A port is written as Aspen does, such as ``"FEED M0-1"``. The results are in kmol/s and kPa.
    """
    parts = ['MM "40.0" FLAVOR "NO" ; ? SETUP MAIN ? ? COMPONENTS MAIN ? \\ COMPONENTS']
    parts += [
        " / ".join(
            f"CID = {name} ANAME = {'H2O' if mass == 18 else 'C3H4-1'}"
            for name, mass in MASSES.items()
        )
    ]
    parts += ["\\ ? FLOWSHEET GLOBAL ?"]
    parts += [
        f'\\ BLOCK BLKID = "{name}" BLKTYPE = "{model}" IN = ( {ins} ) OUT = ( {outs} ) \\'
        for name, (model, ins, outs, _) in blocks.items()
    ]
    parts += [f'? BLOCK {b[0]} "{n}" ? ; "MET_MOLE" ; ; ICON1 ; {b[3]}' for n, b in blocks.items()]
    parts += [more, '\n GRAPHICS_BACKUP\nLEFTMARGIN 0.5"\n$_SUMMARY_FILE']
    if streams:
        parts += [
            f"IDSET NCC (COMPONENTS) ({' '.join(MASSES)}) IDSET MW (PROPERTIES) (269 *2)",
            f"LSET MW (%MW & %NCC) DSET MW MW @MW ({' '.join(map(str, MASSES.values()))})",
            "IDSET EACH (PROPERTIES) (8101 *2 <11>) IDSET SUB (SUBSTREAM) (MIXED)",
            "IDSET ALL (PROPERTIES) (8001 *2 <11> 7001 *2 <22> 7002 *2 <20> 7003 *2)",
            "IDSET ENDS (PROPERTIES) (123 *5) LSET L_1 ( %ENDS (( %NCC & %EACH %ALL) & %SUB) )",
            "IDSET HEAT (PROPERTIES) (1 *2 <13>) LSET L_2 (%HEAT)",
        ]
    for name, (kelvin, vapour, flows) in (streams or {}).items():
        each = [*(flows.get(part, 0) for part in MASSES), sum(flows.values())]
        values = " ".join(f"{flow / 3600:.8E} <1>".replace("E", "D") for flow in each)
        values += f" {kelvin} <1> 2.D+02 <10> {vapour}"
        parts += [f"DSET STREAM MATERIAL {name} STR_MAIN @L_1 (* {values})"]
    parts += [f"DSET BLOCK X {name} RES_Q @L_2 ({kw} <14>)" for name, kw in (duties or {}).items()]
    return "\r\n".join(
        textwrap.wrap(" ".join(parts), 78, drop_whitespace=False, break_on_hyphens=False)
    )


def aspen_recycle(tag=""):
    """The blocks and streams of a reactor, a column and its recycle."""
    stoichiometry = (
        "\\ PARAM TEMP = 77. <22> <4> \\ \\ STOIC REACNO = 1 STOIC-CID = A COEF = -1. <0> <0> \\ "
        "\\ STOIC1 REACNO1 = 1 STOIC-CID1 = B COEF1 = 1. <0> <0> \\"
    )
    stages = f"\\ PARAM NSTAGE = 22 \\ \\ FEEDS FEED-SID = F{tag} FEED-STAGE = 10 \\"
    blocks = {
        f"R{tag}": ("RSTOIC", f"F0{tag} M0-1 D{tag} M0-1", f"F{tag} M0-1", stoichiometry),
        f"C{tag}": ("RADFRAC", f"F{tag} M0-1", f"D{tag} M1-2 P{tag} M2-3", stages),
    }
    streams = {
        f"F0{tag}": (300, 0, {"A": 460}),
        f"F{tag}": (350, 0, {"A": 500, "B": 480}),
        f"D{tag}": (340, 0, {"A": 500, "B": 20}),
        f"P{tag}": (380, 0, {"B": 460}),
    }
    return blocks, streams


# DEXPI 2.0 Process.


def part_of(name, *objects):
    return f'<Components property="{name}">{"".join(objects)}</Components>'


def thing(key, kind, *inner, **texts):
    data = "".join(f'<Data property="{k}"><String>{v}</String></Data>' for k, v in texts.items())
    return f'<Object id="{key}" type="Process/Process.{kind}">{data}{"".join(inner)}</Object>'


def refer(**keys):
    return "".join(f'<References property="{k}" objects="#{v}"/>' for k, v in keys.items())


def figure(name, unit, *numbers):
    doubles = "".join(f"<Double>{number}</Double>" for number in numbers)
    data = f'<Data property="Value">{doubles}<DataReference data="Core/X.SomeUnit.{unit}"/></Data>'
    return part_of(name, f'<Object id="{name}" type="Core/QualifiedValue">{data}</Object>')


def step(key, kind, *inner, **texts):
    ports = part_of("Ports", *(thing(f"{key}.{side}", "MaterialPort") for side in ("in", "out")))
    return thing(key, kind, ports, *inner, **texts)


def flow(name, source, target, *inner):
    ends = refer(Source=f"{source}.out", Target=f"{target}.in")
    return thing(f"s{name}", "Stream", ends, *inner, Identifier=name)


def process(steps, flows, *more):
    parts = part_of("ProcessSteps", *steps) + part_of("ProcessConnections", *flows) + "".join(more)
    model = part_of("ConceptualModel", f'<Object type="Process/ProcessModel">{parts}</Object>')
    return f'<Model><Object type="Core/EngineeringModel">{model}</Object></Model>'
