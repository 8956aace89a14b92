# A ship's closed-loop exhaust scrubber doses caustic with a fixed-speed metering pump. The pH loop throttles a valve
# in its discharge, with no spill-back. A displacement pump's flow does not follow that valve.
#: fails AC1 AV1 DP
components: [exhaust, SO2, water, caustic, sulphate]
units:
  TW: absorber
  PT: {type: cstr, reactions: [SO2 + 2 caustic -> sulphate + water]}
  CP: {type: pump, valves: {speed: N1}}
  SC: {type: cooler, valves: {cooling: TV1}}
  CT: {type: tank, by_hand: true}
  DP: displacement_pump
streams:
  gas: {to: TW, phase: gas, components: [exhaust, SO2], imposed: true}
  funnel: {from: TW.top, components: [exhaust, SO2, water], product: waste}
  down: {from: TW.bottom, to: PT, components: [SO2, water, caustic, sulphate], drive: gravity}
  suc: {from: PT, to: CP}
  dis: {from: CP, to: SC}
  spray: {from: SC, to: TW}
  bunker: {to: CT, components: [caustic, water]}
  cs: {from: CT, to: DP}
  dose: {from: DP, to: PT, valve: AV1}
  makeup: {to: PT, components: [water], valve: LV1}
  bleed: {from: PT, valve: DV1, product: waste}
loops:
  FC1: {cv: spray.flow, mv: N1}
  TC1: {cv: SC.temperature, mv: TV1}
  AC1: {cv: PT.x.caustic, mv: AV1}
  LC1: {cv: PT.level, mv: LV1}
  DC1: {cv: PT.x.sulphate, mv: DV1}
