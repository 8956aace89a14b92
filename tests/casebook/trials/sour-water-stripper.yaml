# Sour water is degassed and skimmed, held in a tank, and stripped. The tank level trims the feed slowly, the
# reboiler steam is in ratio to the feed, and the reflux drum is held hot to keep salts out. The sour gas goes to
# the sulphur plant on pressure, and to flare if the pressure still rises.
#: clean
components: [water, H2S, NH3, oil, gas]
units:
  DG: three_phase_separator
  TK: tank
  HX: exchanger
  C1: {type: column, valves: {boilup: SV, cooling: CV, reflux: RV}}
  SG: header
  E2: {type: cooler, valves: {cooling: TV2}}
streams:
  sour: {to: DG, imposed: true, flow: 60 t/h}
  flashgas: {from: DG.vapour, components: [gas, H2S], valve: PV1, flow: 0.1 t/h}
  skim: {from: DG.light, components: [oil], valve: LV1, flow: 0.2 t/h}
  degassed: {from: DG.heavy, to: TK, components: [water, H2S, NH3], valve: LV2, flow: 59.7 t/h}
  feed: {from: TK, to: HX.cold, valve: FV1, flow: 59.7 t/h}
  hotfeed: {from: HX.cold, to: C1}
  acidgas: {from: C1.vent, to: SG, flow: 1.5 t/h}
  to_sru: {from: SG, valve: PV2, flow: 1.5 t/h}
  flare: {from: SG, valve: PV3, flow: none}
  drain: {from: C1.top, valve: HV1, flow: none}
  btm: {from: C1.bottom, to: HX.hot, flow: 58.2 t/h}
  warm: {from: HX.hot, to: E2}
  stripped: {from: E2, valve: LV4}
loops:
  PC1: {cv: DG.pressure, mv: PV1}
  LC1: {cv: DG.level, mv: LV1}
  LC2: {cv: DG.interface, mv: LV2}
  LC3: {cv: TK.level, mv: FC1}
  FC1: {cv: feed.flow, mv: FV1}
  FC2: {cv: C1.boilup, ratio_to: feed.flow, mv: SV}
  TC1: {cv: C1.top_temperature, mv: CV}
  LC5: {cv: C1.drum_level, mv: RV}
  PC2: {cv: C1.pressure, mv: PV2}
  PC3: {cv: SG.pressure, mv: PV3, limit: max}
  LC4: {cv: C1.base_level, mv: LV4}
  TC2: {cv: E2.temperature, mv: TV2}
