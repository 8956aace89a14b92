# The liquefaction hold tube's temperature is wired to the trim cooler after the flash, downstream of it. The cooler
# cannot reach it, and the cooker's steam valve stays in manual.
#: fails TC1 HOLD.temperature
components: [water, starch, dextrin, enzyme]
units:
  ST: tank
  JC: {type: heater, valves: {heating: TV1}}
  HOLD: {type: pfr, reactions: [starch -> dextrin]}
  FL: flash
  CL: {type: cooler, valves: {cooling: TV2}}
  SAC: tank
streams:
  milk: {to: ST, components: [water, starch], valve: LV1}
  enz: {to: ST, components: [enzyme], valve: FV2, flow: small}
  s1: {from: ST, to: JC, valve: FV1}
  s2: {from: JC, to: HOLD}
  s3: {from: HOLD, to: FL, valve: PV1}
  vap: {from: FL.vapour, components: [water], valve: PV2, product: waste}
  s4: {from: FL.liquid, to: CL, valve: LV2}
  s5: {from: CL, to: SAC}
  syrup: {from: SAC, valve: LV3, product: valuable}
loops:
  FC1: {cv: s1.flow, mv: FV1}
  LC1: {cv: ST.level, mv: LV1}
  FC2: {cv: enz.flow, ratio_to: milk.flow, mv: FV2}
  TC1: {cv: HOLD.temperature, mv: TV2}
  PC1: {cv: HOLD.pressure, mv: PV1}
  PC2: {cv: FL.pressure, mv: PV2}
  LC2: {cv: FL.level, mv: LV2}
  LC3: {cv: SAC.level, mv: LV3}
