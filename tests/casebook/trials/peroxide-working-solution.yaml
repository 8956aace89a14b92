# Anthraquinone process. The working solution goes round on flow control, and its tank floats as the surge.
# Hydrogen comes in on pressure, air and extraction water are in ratio to the circulation, and the extractor's
# interface draws the crude peroxide. The solution is topped up by hand a few times a year.
#: works
components: [Q, HQ, H2, O2, N2, H2O2, water]
units:
  WS: {type: tank}
  HYD: {type: two_phase_reactor, reactions: [Q + H2 -> HQ], valves: {cooling: TV1}}
  OX: {type: two_phase_reactor, reactions: [HQ + O2 -> Q + H2O2], valves: {cooling: TV2}}
  EX: extractor
streams:
  topup: {to: WS, components: [Q], valve: HV1, flow: none}
  circ: {from: WS, to: HYD, valve: FV1}
  h2: {to: HYD, phase: gas, components: [H2], valve: PV1}
  h2vent: {from: HYD.vapour, components: [H2], valve: FV4, flow: small, product: waste}
  hydro: {from: HYD.liquid, to: OX, components: [Q, HQ], valve: LV1}
  air: {to: OX, phase: gas, components: [O2, N2], valve: FV2}
  offgas: {from: OX.vapour, components: [O2, N2], valve: PV2, product: waste}
  oxid: {from: OX.liquid, to: EX, components: [Q, HQ, H2O2], valve: LV2}
  demin: {to: EX, components: [water], valve: FV3}
  crude: {from: EX.extract, components: [water, H2O2], valve: LV3, product: valuable}
  back: {from: EX.raffinate, to: WS, components: [Q, HQ], drive: gravity}
loops:
  FC1: {cv: circ.flow, mv: FV1}
  PC1: {cv: HYD.pressure, mv: PV1}
  FC4: {cv: h2vent.flow, mv: FV4}
  TC1: {cv: HYD.temperature, mv: TV1}
  LC1: {cv: HYD.level, mv: LV1}
  FC2: {cv: air.flow, ratio_to: circ.flow, mv: FV2}
  PC2: {cv: OX.pressure, mv: PV2}
  TC2: {cv: OX.temperature, mv: TV2}
  LC2: {cv: OX.level, mv: LV2}
  FC3: {cv: demin.flow, ratio_to: circ.flow, mv: FV3}
  LC3: {cv: EX.interface, mv: LV3}
