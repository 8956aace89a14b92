# Ethylene oxide loop. Argon comes in with the oxygen, and the purge is its only way out, since the wash water takes
# only oxide. The purge is wired as a high-pressure vent, normally shut, and ethylene holds the pressure. Argon builds
# up and crowds out the ethylene with the pressure on set point.
#: flagged argon purge PC2 PV2
components: [C2H4, O2, argon, EO, water]
units:
  M: vessel
  R: {type: pfr, reactions: [2 C2H4 + O2 -> 2 EO], valves: {cooling: TV1}}
  CL: {type: cooler, valves: {cooling: TV2}}
  AB: absorber
  SP: splitter
  K: {type: compressor, valves: {speed: N1}}
streams:
  ethylene: {to: M, valve: PV1, components: [C2H4]}
  oxygen: {to: M, valve: FV1, components: [O2, argon]}
  rin: {from: M, to: R}
  rout: {from: R, to: CL}
  cool: {from: CL, to: AB}
  lean: {to: AB, valve: FV2, components: [water], phase: liquid}
  rich: {from: AB.bottom, valve: LV1, components: [EO, water], product: valuable}
  gas: {from: AB.top, to: SP, components: [C2H4, O2, argon]}
  purge: {from: SP, valve: PV2, flow: none, product: waste}
  suction: {from: SP, to: K}
  cycle: {from: K, to: M}
loops:
  FC1: {cv: oxygen.flow, mv: FV1}
  PC1: {cv: M.pressure, mv: PV1}
  PC2: {cv: M.pressure, mv: PV2, limit: max}
  FC3: {cv: cycle.flow, mv: N1}
  TC1: {cv: R.temperature, mv: TV1}
  TC2: {cv: CL.temperature, mv: TV2}
  FC2: {cv: lean.flow, mv: FV2}
  LC1: {cv: AB.level, mv: LV1}
