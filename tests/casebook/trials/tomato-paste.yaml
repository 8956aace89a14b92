# Hot break, refining and a backward-fed double effect. Steam sets the rate, paste is drawn on brix, and every level back to
# the chopper is held on its inflow. The paste tank feeds the steriliser on level.
#: clean
name: Tomato paste line
components: [water, solids, skins]
units:
  HB: {type: tank, valves: {heating: Q1}}
  REF: {type: generic}
  JT: {type: tank}
  E1: {type: evaporator, valves: {heating: SV}}
  E2: {type: evaporator, heated_by: E1}
  CD: {type: condenser, valves: {cooling: CW}}
  PP: {type: displacement_pump, valves: {speed: N1}}
  PT: {type: tank}
  STE: {type: heater, valves: {heating: Q2}}
  COOL: {type: cooler, valves: {cooling: CW2}}
streams:
  chopped: {to: HB, valve: V1, flow: 50 t/h}
  pulp: {from: HB, to: REF, valve: V2}
  pomace: {from: REF, components: [skins], product: waste, flow: 1.5 t/h}
  juice: {from: REF, to: JT, components: [water, solids], flow: 48.5 t/h}
  efeed: {from: JT, to: E2, valve: V3}
  vap2: {from: E2.vapour, to: CD, components: [water]}
  condensate: {from: CD}
  puree: {from: E2.liquid, to: E1, valve: V4, flow: 28 t/h}
  vap1: {from: E1.vapour, components: [water]}
  paste: {from: E1.liquid, to: PP, flow: 8 t/h}
  pumped: {from: PP, to: PT}
  sfeed: {from: PT, to: STE, valve: V5}
  sterile: {from: STE, to: COOL}
  filler: {from: COOL, product: valuable}
loops:
  PC1: {cv: E1.chest_pressure, mv: SV}
  DC1: {cv: paste.x.solids, mv: N1}
  LC1: {cv: E1.level, mv: V4}
  LC2: {cv: E2.level, mv: V3}
  LC3: {cv: JT.level, mv: V2}
  LC4: {cv: HB.level, mv: V1}
  TC1: {cv: HB.temperature, mv: Q1}
  PC2: {cv: E2.pressure, mv: CW}
  FC1: {cv: sfeed.flow, mv: V5}
  LC5: {cv: PT.level, mv: FC1}
  TC2: {cv: STE.temperature, mv: Q2}
  TC3: {cv: COOL.temperature, mv: CW2}
