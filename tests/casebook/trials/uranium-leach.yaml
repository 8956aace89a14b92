# Uranium leach tanks in series, each overflowing to the next. The redox probe is in the first tank, but its oxidant
# enters the second. Nothing flows back, so the loop cannot move its measurement.
#: fails AC2
components: [water, ore, acid, oxidant, uranyl]
units:
  ST: tank
  L1: {type: cstr, reactions: [ore + acid + oxidant -> uranyl], valves: {heating: TV1}}
  L2: {type: cstr, reactions: [ore + acid + oxidant -> uranyl]}
  L3: {type: cstr, reactions: [ore + acid + oxidant -> uranyl]}
  SUMP: tank
streams:
  pulp: {to: ST, imposed: true, components: [water, ore, oxidant]}
  feed: {from: ST, to: L1, valve: FV1}
  acid1: {to: L1, valve: AV1, components: [acid], flow: small}
  o1: {from: L1, to: L2, drive: gravity}
  chlorate: {to: L2, valve: AV2, components: [oxidant], flow: small}
  o2: {from: L2, to: L3, drive: gravity}
  o3: {from: L3, to: SUMP, drive: gravity}
  ccd: {from: SUMP, valve: LV2, product: valuable}
loops:
  LC1: {cv: ST.level, mv: FC1}
  FC1: {cv: feed.flow, mv: FV1}
  FC2: {cv: acid1.flow, ratio_to: feed.flow, mv: AV1}
  AC1: {cv: L1.x.acid, mv: FC2}
  FC3: {cv: chlorate.flow, ratio_to: feed.flow, mv: AV2}
  AC2: {cv: L1.x.oxidant, mv: FC3}
  TC1: {cv: L1.temperature, mv: TV1}
  LC2: {cv: SUMP.level, mv: LV2}
