# A chlorine scrubber's tank level moves the valve in the circulation to the tower. All of that comes back, while
# caustic comes in on strength and bleach leaves at a fixed flow, so nothing regulates the total.
#: fails LC1 FC1 CT.level
components: [air, Cl2, caustic, water, bleach]
units:
  TW: absorber
  CT: {type: cstr, reactions: [Cl2 + 2 caustic -> bleach + water]}
  P1: pump
  CL: {type: cooler, valves: {cooling: TV1}}
  SP: splitter
streams:
  offgas: {to: TW, phase: gas, components: [air, Cl2], imposed: true}
  stack: {from: TW.top, components: [air], product: waste}
  down: {from: TW.bottom, to: CT, components: [Cl2, caustic, water, bleach], drive: gravity}
  naoh: {to: CT, components: [caustic, water], valve: AV1}
  suc: {from: CT, to: P1}
  dis: {from: P1, to: CL}
  cool: {from: CL, to: SP}
  circ: {from: SP, to: TW, valve: LV1}
  hypo: {from: SP, valve: FV1, product: valuable}
loops:
  AC1: {cv: CT.x.caustic, mv: AV1}
  LC1: {cv: CT.level, mv: LV1}
  FC1: {cv: hypo.flow, mv: FV1}
  TC1: {cv: CL.temperature, mv: TV1}
