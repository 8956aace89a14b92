# Latex goes from the blowdown tank to the stripper by a progressive-cavity pump at fixed speed. The level loop
# throttles a valve in its discharge, and there is no spill-back. The pump delivers the same flow whatever the
# valve does, so the level is not held and the line is overpressured.
#: fails LC2 LV2 BD.level
components: [monomer, water, polymer]
units:
  R1: {type: cstr, reactions: [monomer -> polymer], valves: {cooling: TV1}}
  BD: tank
  P1: displacement_pump
  ST: stripper
streams:
  mono: {to: R1, components: [monomer], valve: FV1}
  soap: {to: R1, components: [water], valve: FV2}
  raw: {from: R1, to: BD, valve: LV1}
  suct: {from: BD, to: P1}
  disch: {from: P1, to: ST, valve: LV2}
  steam: {to: ST, phase: gas, components: [water], utility: true, valve: FV3}
  ovhd: {from: ST.top, components: [monomer, water], valve: PV1}
  latex: {from: ST.bottom, valve: LV3, product: valuable}
loops:
  FC1: {cv: mono.flow, mv: FV1}
  FC2: {cv: soap.flow, ratio_to: mono.flow, mv: FV2}
  TC1: {cv: R1.temperature, mv: TV1}
  LC1: {cv: R1.level, mv: LV1}
  LC2: {cv: BD.level, mv: LV2}
  FC3: {cv: steam.flow, mv: FV3}
  PC1: {cv: ST.pressure, mv: PV1}
  LC3: {cv: ST.level, mv: LV3}
