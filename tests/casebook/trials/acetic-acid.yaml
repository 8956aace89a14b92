# Methanol carbonylation. Methanol is on flow control and so is the acid to storage, and the light-ends column's base
# level moves the catalyst return that it sends back to the reactor. Every level valve is inside the circuit, so
# nothing matches the acid drawn to the acid made.
#: fails FC1 FC2 LC1 LC2 LC3 LC4
components: [MeOH, CO, HAc, MeI]
units:
  R: {type: cstr, blanketed: true, reactions: [MeOH + CO -> HAc], valves: {cooling: TV1}}
  F: {type: flash, valves: {heating: SV}}
  C: {type: column, valves: {reflux: RV, boilup: BV, cooling: CW}}
streams:
  methanol: {to: R, valve: FV1, components: [MeOH]}
  co: {to: R, phase: gas, valve: PV1, components: [CO]}
  iodide: {to: R, valve: FV5, components: [MeI], flow: small}
  offgas: {from: R.vent, valve: FV4, flow: small, components: [CO, MeI]}
  letdown: {from: R, to: F, valve: LV1, components: [MeOH, HAc, MeI]}
  catalyst: {from: F.liquid, to: R, valve: LV2}
  vapour: {from: F.vapour, to: C, valve: PV2}
  lights: {from: C.top, to: R, valve: LV3}
  acid: {from: C.side, valve: FV2, components: [HAc, MeI], product: valuable}
  heel: {from: C.bottom, to: R, valve: LV4}
loops:
  FC1: {cv: methanol.flow, mv: FV1}
  PC1: {cv: R.pressure, mv: PV1}
  FC4: {cv: offgas.flow, mv: FV4}
  FC5: {cv: iodide.flow, mv: FV5}
  TC1: {cv: R.temperature, mv: TV1}
  LC1: {cv: R.level, mv: LV1}
  LC2: {cv: F.level, mv: LV2}
  PC2: {cv: F.pressure, mv: PV2}
  TC2: {cv: F.temperature, mv: SV}
  PC3: {cv: C.pressure, mv: CW}
  LC3: {cv: C.drum_level, mv: LV3}
  LC4: {cv: C.base_level, mv: LV4}
  FC2: {cv: acid.flow, mv: FV2}
  FC3: {cv: C.reflux, mv: RV}
  TC3: {cv: C.temperature, mv: BV}
