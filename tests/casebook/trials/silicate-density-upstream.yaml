# Dilution water joins after the dissolver, but its ratio is trimmed from the density of the dissolver's own outlet, upstream of the
# mixing point. The water cannot change that reading, so the trim winds up and the product goes off grade.
#: fails DC1 FC3
name: Sodium silicate dissolving and dilution
components: [cullet, water, silicate]
units:
  DIS: {type: cstr, reactions: [cullet -> silicate], valves: {heating: Q1}}
  BT: {type: tank}
  MX: {type: mixer}
  E1: {type: cooler, valves: {cooling: CW}}
  PT: {type: tank}
streams:
  lumps: {to: DIS, valve: V1, components: [cullet], flow: 5 t/h}
  hotwater: {to: DIS, valve: V2, components: [water], flow: 6 t/h}
  blow: {from: DIS, to: BT, valve: V3, flow: 11 t/h}
  strong: {from: BT, to: MX, valve: V4, flow: 11 t/h}
  dilution: {to: MX, valve: V5, components: [water], flow: 2 t/h}
  diluted: {from: MX, to: E1}
  cooled: {from: E1, to: PT}
  product: {from: PT, valve: V6, product: valuable, flow: 13 t/h}
loops:
  FC1: {cv: lumps.flow, mv: V1}
  FC2: {cv: hotwater.flow, ratio_to: lumps.flow, mv: V2}
  TC1: {cv: DIS.temperature, mv: Q1}
  LC1: {cv: DIS.level, mv: V3}
  LC2: {cv: BT.level, mv: V4}
  FC3: {cv: dilution.flow, ratio_to: strong.flow, mv: V5}
  DC1: {cv: strong.x.silicate, mv: FC3}
  TC2: {cv: E1.temperature, mv: CW}
  LC3: {cv: PT.level, mv: V6}
