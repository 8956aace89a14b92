# The toluene column has both products on flow control, with the drum on reflux and the base on boilup. Its feed comes on the
# benzene column's level. Reflux and boilup only move material inside the column, so nothing closes its balance.
#: fails LC3 LC4 FC3 FC4
name: Benzene and toluene columns
components: [benzene, toluene, xylene]
units:
  FD: {type: tank}
  H1: {type: heater, valves: {heating: Q0}}
  BZ: {type: column, valves: {reflux: R1, boilup: Q1, cooling: CW1}}
  TOL: {type: column, valves: {reflux: R2, boilup: Q2, cooling: CW2}}
streams:
  extract: {to: FD, imposed: true, flow: 60 t/h}
  feed: {from: FD, to: H1, valve: V1}
  warm: {from: H1, to: BZ}
  bz: {from: BZ.top, valve: V2, product: valuable, flow: 15 t/h}
  heavy: {from: BZ.bottom, to: TOL, valve: V3, flow: 45 t/h}
  tol: {from: TOL.top, valve: V4, product: valuable, flow: 27 t/h}
  xyl: {from: TOL.bottom, valve: V5, product: valuable, flow: 18 t/h}
loops:
  LC0: {cv: FD.level, mv: V1}
  TC0: {cv: H1.temperature, mv: Q0}
  PC1: {cv: BZ.pressure, mv: CW1}
  LC1: {cv: BZ.drum_level, mv: V2}
  LC2: {cv: BZ.base_level, mv: V3}
  FC1: {cv: BZ.reflux, ratio_to: feed.flow, mv: R1}
  TC1: {cv: BZ.temperature, mv: Q1}
  PC2: {cv: TOL.pressure, mv: CW2}
  LC3: {cv: TOL.drum_level, mv: R2}
  LC4: {cv: TOL.base_level, mv: Q2}
  FC3: {cv: tol.flow, mv: V4}
  FC4: {cv: xyl.flow, mv: V5}
