# Battery recycling: nickel, cobalt and manganese liquors are blended for the precursor reactor, with the nickel on flow
# control. Three analysers hold the three metals' shares of the total metal. The shares add up to one, so only two are
# free, and the third loop, on a second nickel line, fights the others.
#: fails ACN ACC ACM
components: [water, Ni, Co, Mn, NaOH, pCAM]
units:
  BL: tank
  R: {type: cstr, reactions: [Ni + Co + Mn + NaOH -> pCAM], valves: {heating: TV1}}
  AGE: tank
streams:
  recovered: {to: BL, valve: FV1, components: [water, Ni, Co, Mn]}
  nickel: {to: BL, valve: VN, components: [water, Ni]}
  cobalt: {to: BL, valve: VC, components: [water, Co]}
  manganese: {to: BL, valve: VM, components: [water, Mn]}
  blend: {from: BL, to: R, valve: LV1}
  caustic: {to: R, valve: FV2, components: [water, NaOH]}
  slurry: {from: R, to: AGE, drive: gravity}
  filter: {from: AGE, valve: LV2, product: valuable}
variables:
  shareNi: BL.x.Ni / (BL.x.Ni + BL.x.Co + BL.x.Mn)
  shareCo: BL.x.Co / (BL.x.Ni + BL.x.Co + BL.x.Mn)
  shareMn: BL.x.Mn / (BL.x.Ni + BL.x.Co + BL.x.Mn)
loops:
  FC1: {cv: recovered.flow, mv: FV1}
  ACN: {cv: shareNi, mv: VN}
  ACC: {cv: shareCo, mv: VC}
  ACM: {cv: shareMn, mv: VM}
  LC1: {cv: BL.level, mv: LV1}
  FC2: {cv: caustic.flow, ratio_to: blend.flow, mv: FV2}
  PH1: {cv: R.x.NaOH, mv: FC2}
  TC1: {cv: R.temperature, mv: TV1}
  LC2: {cv: AGE.level, mv: LV2}
