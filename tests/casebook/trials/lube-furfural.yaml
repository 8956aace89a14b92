# Furfural extraction of lube distillate. Solvent is in ratio to the charge, the interface draws extract mix, and the
# raffinate overflows to its drum. Each mix is stripped of solvent, which returns to the solvent tank. That tank
# takes a small make-up on level for the losses in the products.
#: works
components: [paraffin, aromatic, furfural]
units:
  SOL: tank
  E1: {type: heater, valves: {heating: TV1}}
  RDC: extractor
  RD: tank
  CR: {type: column, valves: {reflux: RV1, boilup: SV1, cooling: CV1}}
  CE: {type: column, valves: {reflux: RV2, boilup: SV2, cooling: CV2}}
streams:
  charge: {to: RDC, components: [paraffin, aromatic], valve: FV1}
  makeup: {to: SOL, components: [furfural], valve: LV0, flow: small}
  solvent: {from: SOL, to: E1, valve: FV2}
  hotsol: {from: E1, to: RDC}
  rmix: {from: RDC.raffinate, to: RD, drive: gravity}
  rfeed: {from: RD, to: CR, valve: LV2}
  emix: {from: RDC.extract, to: CE, valve: LV1}
  rsol: {from: CR.top, to: SOL, components: [furfural], valve: LV3}
  raff: {from: CR.bottom, valve: LV4, product: valuable}
  esol: {from: CE.top, to: SOL, components: [furfural], valve: LV5}
  extr: {from: CE.bottom, valve: LV6, product: byproduct}
loops:
  FC1: {cv: charge.flow, mv: FV1}
  FC2: {cv: solvent.flow, ratio_to: charge.flow, mv: FV2}
  TC1: {cv: E1.temperature, mv: TV1}
  LC0: {cv: SOL.level, mv: LV0}
  LC1: {cv: RDC.interface, mv: LV1}
  LC2: {cv: RD.level, mv: LV2}
  LC3: {cv: CR.drum_level, mv: LV3}
  LC4: {cv: CR.base_level, mv: LV4}
  LC5: {cv: CE.drum_level, mv: LV5}
  LC6: {cv: CE.base_level, mv: LV6}
  PC1: {cv: CR.pressure, mv: CV1}
  PC2: {cv: CE.pressure, mv: CV2}
  FC3: {cv: CR.reflux, mv: RV1}
  FC4: {cv: CE.reflux, mv: RV2}
  TC2: {cv: CR.bottom_temperature, mv: SV1}
  TC3: {cv: CE.bottom_temperature, mv: SV2}
