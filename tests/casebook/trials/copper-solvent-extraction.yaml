# One extraction and one strip stage. Leach solution is on flow control, organic in ratio to it and electrolyte in
# ratio to the organic. Organic overflows the weirs, the aqueous outlets hold the interfaces, and the loaded organic
# tank floats, as the one free inventory of a closed circuit.
#: clean
components: [water, copper, organic, electrolyte]
units:
  E1: extractor
  LO: tank
  S1: decanter
  RAF: tank
  RE: tank
streams:
  pls: {to: E1, components: [water, copper], valve: FV1, flow: 1000 t/h}
  loaded: {from: E1.extract, to: LO, components: [organic, copper], drive: gravity}
  raff: {from: E1.raffinate, to: RAF, components: [water, copper], valve: IV1}
  toheap: {from: RAF, valve: LV1, product: waste}
  org: {from: LO, to: S1, valve: FV2, flow: 850 t/h}
  spent: {to: S1, components: [electrolyte, copper], valve: FV3, flow: 350 t/h}
  barren: {from: S1.light, to: E1, components: [organic, copper], drive: gravity}
  rich: {from: S1.heavy, to: RE, components: [electrolyte, copper], valve: IV2}
  toew: {from: RE, valve: LV2, product: valuable}
loops:
  FC1: {cv: pls.flow, mv: FV1}
  FC2: {cv: org.flow, ratio_to: pls.flow, mv: FV2}
  FC3: {cv: spent.flow, ratio_to: org.flow, mv: FV3}
  IC1: {cv: E1.interface, mv: IV1}
  IC2: {cv: S1.interface, mv: IV2}
  LC1: {cv: RAF.level, mv: LV1}
  LC2: {cv: RE.level, mv: LV2}
