# What the words in other tools' files mean. Case, punctuation and a plural s do not count, and
# CamelCase is split. In a phrase the last match wins, so a "reactor feed pump" is a pump.
# An entry that starts with ~ also matches the end of a compound word.

# Unit types. `drum` and `reactor` are settled later, from phases and instruments.
equipment:
  tank: [tank, basin, sump, pit, pond, silo, hopper, storage, storage vessel, hotwell, ~becken]
  drum: [drum, vessel, receiver, accumulator, pot, reflux drum, ~behälter, ~behaelter]
  vessel: [gas vessel, gas holder, gas receiver, air receiver, gas buffer]
  header: [header, manifold]
  flash:
    [flash, flash drum, flash vessel, flash tank, separator, separator drum, separator vessel,
     knockout, knockout drum, knock out drum, ko drum, ko pot, suction drum, suction scrubber,
     degasser, deaerator, steam drum, ~abscheider]
  three_phase_separator: [three phase separator, 3 phase separator]
  decanter: [decanter, settler, coalescer]
  extractor: [extractor, extraction column]
  evaporator: [evaporator, boiler, vaporizer, vaporiser, steam generator, ~verdampfer]
  reactor: [reactor, reactor vessel, fermenter, fermentor, digester, bioreactor, ~reaktor]
  cstr: [cstr, stirred reactor, stirred tank reactor, autoclave]
  pfr:
    [pfr, tubular reactor, plug flow reactor, packed bed, fixed bed, bed reactor, converter,
     reformer]
  two_phase_reactor: [two phase reactor, bubble column]
  tower: [tower, column, column section, ~kolonne]
  column:
    [distillation, distillation column, distillation tower, fractionator, rectifier, stabilizer,
     stabiliser, demethanizer, deethanizer, depropanizer, debutanizer, demethaniser, deethaniser,
     depropaniser, debutaniser]
  stripper: [stripper, stripping column, stripper column, regenerator]
  absorber: [absorber, absorption column, absorber column, scrubber, contactor, ~wäscher]
  exchanger:
    [exchanger, heatexchanger, hx, hex, fehe, interchanger, economizer, economiser, recuperator,
     shell and tube, shell tube, plate and frame, plate frame, ~tauscher, ~übertrager]
  heater: [heater, preheater, reheater, superheater, ~erhitzer, ~vorwärmer]
  cooler: [cooler, chiller, intercooler, aftercooler, fin fan, air cooling system, ~kühler]
  condenser: [condenser, ~kondensator]
  reboiler: [reboiler, kettle, calandria, thermosiphon, thermosyphon]
  furnace: [furnace, fired heater]
  pump: [pump, ~pumpe]
  displacement_pump:
    [displacement pump, pd pump, rotary pump, reciprocating pump, piston pump, plunger pump,
     diaphragm pump, gear pump, screw pump, lobe pump, vane pump, cavity pump, peristaltic pump,
     metering pump, dosing pump, ~kolbenpumpe, ~dosierpumpe, ~zahnradpumpe, ~membranpumpe]
  compressor: [compressor, blower, fan, vacuum pump, ~verdichter, ~gebläse]
  turbine: [turbine, expander]
  mixer: [mixer, junction]
  splitter: [splitter, tee]
  generic:
    [generic, filter, dryer, drier, centrifuge, cyclone, cyclone separator, membrane, mill, sieve,
     extruder, crystallizer, crystalliser, ejector, cooling tower, package]

# A general kind, and the kinds that a description may narrow it to.
narrows:
  exchanger: [heater, cooler, condenser, reboiler]
  drum: [tank, vessel, flash, three_phase_separator, decanter, evaporator, reactor, cstr, pfr,
         tower, column, stripper, absorber]
  flash: [three_phase_separator, decanter]
  pump: [displacement_pump]
  reactor: [cstr, pfr, two_phase_reactor]
  tower: [column, stripper, absorber, extractor]

# What sits in a pipe or hangs on a drawing, and is no unit.
piping:
  relief:
    [safety valve, relief valve, rupture disc, rupture disk, bursting disc, breather valve,
     safety valve or fitting, psv, sicherheitsventil]
  control valve: [control valve, controlvalvesandregulator, regulator, regelventil, stellventil]
  hand valve: [valve, cock, damper, ~ventil, ~hahn, ~klappe, ~schieber]
  check valve: [check valve, non return valve]
  blind: [blind, blind flange, cap, pipe plug, funnel]
  connector: [connector, connector symbol, opc, arrow, pipe break]
  actuator: [actuator, diaphragm, positioner]
  drive: [motor, agitator, spring]
  symbol: [insulation, gradient, label, barrier]

# How a valve is used. An HV with an isolating body is on-off. (ShutOffValve is DEXPI 1.2's class
# for any valve, so it tells nothing.)
actions:
  on-off:
    [on off, on off valve, shutdown valve, shut down valve, trip valve, blowdown valve,
     isolation valve, block valve, solenoid valve, esd valve]
  isolating: [gate valve, ball valve, plug valve]

# The letters before the number of an equipment tag, for equipment whose type is not given.
prefixes:
  pump: [P, PU, GA]
  compressor: [K, GB]
  exchanger: [E, HX, HE, EA]
  tank: [TK, FB]
  drum: [V, D, FA]
  reactor: [R, RX, DC]
  tower: [DA, COL]

# Fluids that heat or cool.
utilities:
  hot:
    [steam, lps, mps, hps, lls, stm, steam condensate, hot oil, thermal oil, hot water, hws, hwr,
     hot utility, heating medium, heating water, fuel, fuel gas, ~dampf]
  cold:
    [cooling water, chilled water, cw, cws, cwr, chw, chws, chwr, coolant, refrigerant,
     cold utility, cooling medium, kühlwasser]
  either: [utility, utilities]

phases:
  gas: [gas, gaseous, vapour, vapor, vap, steam]
  liquid: [liquid, liq]

ports:
  top: [top, overhead, ovhd, vapour, vapor, gas, distillate, light]
  vent: [vent]
  bottom: [bottom, btm, base, liquid]
  heavy: [heavy, water]
  side: [side, side draw]

products:
  valuable: [product, valuable]
  byproduct: [byproduct, by product]
  waste: [waste, purge, vent, flare, effluent, sewer]

variables:
  F: [flow, flowrate, flow rate]
  L: [level]
  P: [pressure]
  T: [temperature, temp]
  A: [composition, analysis, analyser, analyzer, concentration, fraction, purity, quality]
  ratio: [ratio, flow ratio]

# A unit's own valves, as a loop list describes them.
roles:
  reflux: [reflux]
  heating: [heating, steam, boilup, reboiler, hot oil]
  cooling: [cooling, coolant, cooling water, cw, condenser]
  speed: [speed, vfd, vsd, drive]
  fuel: [fuel]
  bypass: [bypass]

selectors:
  min: [low, min, minimum]
  max: [high, max, maximum]
