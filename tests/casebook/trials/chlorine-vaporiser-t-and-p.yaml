# Pure chlorine boils at one temperature for each pressure. The vaporiser's steam holds the boiling liquid's
# temperature and its outlet valve holds its pressure, so the two loops fight and nothing sets the rate.
#: fails TC1 PC1
components: [Cl2, ethylene, EDC]
units:
  VAP: {type: evaporator, valves: {heating: TV1}}
  SH: {type: heater, valves: {heating: TV2}}
  RX: {type: two_phase_reactor, reactions: [Cl2 + ethylene -> EDC], valves: {cooling: TV3}}
  CR: tank
streams:
  lcl2: {to: VAP, components: [Cl2], valve: LV1}
  gcl2: {from: VAP.vapour, to: SH, valve: PV1}
  dry: {from: SH, to: RX}
  c2: {to: RX, phase: gas, components: [ethylene], valve: FV1}
  vent: {from: RX.vapour, valve: PV2, product: waste}
  edc: {from: RX.liquid, to: CR, valve: LV2}
  crude: {from: CR, valve: LV3, product: valuable}
loops:
  LC1: {cv: VAP.level, mv: LV1}
  TC1: {cv: VAP.temperature, mv: TV1}
  PC1: {cv: VAP.pressure, mv: PV1}
  TC2: {cv: SH.temperature, mv: TV2}
  FC1: {cv: c2.flow, ratio_to: gcl2.flow, mv: FV1}
  TC3: {cv: RX.temperature, mv: TV3}
  PC2: {cv: RX.pressure, mv: PV2}
  LC2: {cv: RX.level, mv: LV2}
  LC3: {cv: CR.level, mv: LV3}
