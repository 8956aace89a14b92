# Ethylene glycol. Oxide sets the rate and water follows in ratio. The excess water is boiled off in two effects and
# a drying column and comes back to the water tank, whose level draws in what the reaction uses.
#: clean
components: [EO, water, MEG]
units:
  TW: tank
  PW: pump
  M: mixer
  H: {type: heater, valves: {heating: TV1}}
  R: {type: pfr, reactions: [EO + water -> MEG]}
  E1: {type: evaporator, valves: {heating: SV1}}
  E2: {type: evaporator, valves: {heating: SV2}}
  CD1: {type: condenser, valves: {cooling: CW1}}
  CD2: {type: condenser, valves: {cooling: CW2}}
  C: {type: column, valves: {reflux: RV, boilup: BV, cooling: CW3}}
streams:
  oxide: {to: M, valve: FV1, components: [EO]}
  demin: {to: TW, valve: LV0, components: [water]}
  w1: {from: TW, to: PW}
  w2: {from: PW, to: M, valve: FV2}
  mix: {from: M, to: H}
  hot: {from: H, to: R}
  eff: {from: R, to: E1, valve: PV1, components: [water, MEG]}
  v1: {from: E1.vapour, to: CD1, components: [water]}
  c1: {from: CD1, to: TW}
  l1: {from: E1.liquid, to: E2, valve: LV1}
  v2: {from: E2.vapour, to: CD2, components: [water]}
  c2: {from: CD2, to: TW}
  l2: {from: E2.liquid, to: C, valve: LV2}
  top: {from: C.top, to: TW, valve: LV3, components: [water]}
  glycol: {from: C.bottom, valve: LV4, product: valuable}
loops:
  FC1: {cv: oxide.flow, mv: FV1}
  FC2: {cv: w2.flow, ratio_to: oxide.flow, mv: FV2}
  LC0: {cv: TW.level, mv: LV0}
  TC1: {cv: H.temperature, mv: TV1}
  PC1: {cv: R.pressure, mv: PV1}
  FC3: {cv: E1.heating, ratio_to: w2.flow, mv: SV1}
  PC2: {cv: E1.pressure, mv: CW1}
  LC1: {cv: E1.level, mv: LV1}
  AC1: {cv: l2.x.water, mv: SV2}
  PC3: {cv: E2.pressure, mv: CW2}
  LC2: {cv: E2.level, mv: LV2}
  PC4: {cv: C.pressure, mv: CW3}
  LC3: {cv: C.drum_level, mv: LV3}
  LC4: {cv: C.base_level, mv: LV4}
  TC2: {cv: C.temperature, mv: BV}
  RC1: {cv: C.reflux / l2.flow, mv: RV}
