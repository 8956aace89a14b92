# Resin, pigment paste and solvent are blended, and each has a loop on its own fraction of the blend. The fractions add up
# to one, so only two are free. The three integrators drive all feeds up or down together.
#: fails AC1 AC2 AC3
components: [resin, pigment, solvent]
units:
  MX: mixer
  LD: {type: tank, valves: {cooling: TV1}}
  P1: pump
  FT: tank
streams:
  binder: {to: MX, components: [resin], valve: V1}
  paste: {to: MX, components: [pigment], valve: V2}
  thinner: {to: MX, components: [solvent], valve: V3}
  blend: {from: MX, to: LD}
  suc: {from: LD, to: P1}
  dis: {from: P1, to: FT, valve: LV1}
  filling: {from: FT, valve: LV2, product: valuable}
loops:
  AC1: {cv: blend.x.resin, mv: V1}
  AC2: {cv: blend.x.pigment, mv: V2}
  AC3: {cv: blend.x.solvent, mv: V3}
  TC1: {cv: LD.temperature, mv: TV1}
  LC1: {cv: LD.level, mv: LV1}
  LC2: {cv: FT.level, mv: LV2}
