# Brine purification for soda ash. Lime goes into the first tank and soda liquor into the second. The soda loop's
# analyser is in the FIRST tank, upstream of where the soda enters, and nothing flows back. It never sees its own
# valve, and winds to a limit.
#: fails AC2 FC3
components: [brine, Mg, Ca, lime, soda, mud]
units:
  R1: {type: cstr, reactions: [Mg + lime -> mud]}
  R2: {type: cstr, reactions: [Ca + soda -> mud]}
  SET: decanter
  PB: tank
streams:
  raw: {to: R1, components: [brine, Mg, Ca], valve: FV1}
  milk: {to: R1, components: [lime, brine], valve: FV2, flow: small}
  a: {from: R1, to: R2, drive: gravity}
  liquor: {to: R2, components: [soda, brine], valve: FV3, flow: small}
  b: {from: R2, to: SET, drive: gravity}
  sludge: {from: SET.heavy, components: [mud, brine], valve: LV1, flow: small, product: waste}
  clear: {from: SET.light, to: PB, components: [brine, Mg, Ca, lime, soda], drive: gravity}
  pure: {from: PB, imposed: true, product: valuable}
loops:
  LC2: {cv: PB.level, mv: FC1}
  FC1: {cv: raw.flow, mv: FV1}
  FC2: {cv: milk.flow, ratio_to: raw.flow, mv: FV2}
  AC1: {cv: R1.x.lime, mv: FC2}
  FC3: {cv: liquor.flow, ratio_to: raw.flow, mv: FV3}
  AC2: {cv: R1.x.Ca, mv: FC3}
  LC1: {cv: SET.interface, mv: LV1}
