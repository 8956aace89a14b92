# Final absorber of a contact plant. Acid circulates on flow control through a cooler, dilution water holds its
# strength, and the acid that is made leaves on pump tank level. The gas goes to the stack with no valve.
#: clean
components: [air, SO3, water, acid]
units:
  ABS: absorber
  PT: {type: cstr, reactions: [SO3 + water -> acid]}
  P1: pump
  AC: {type: cooler, valves: {cooling: TV1}}
  SP: splitter
streams:
  gas: {to: ABS, phase: gas, components: [air, SO3], imposed: true}
  stack: {from: ABS.top, components: [air], product: waste}
  rich: {from: ABS.bottom, to: PT, components: [SO3, water, acid], drive: gravity}
  dilution: {to: PT, components: [water], valve: AV1}
  suction: {from: PT, to: P1}
  hot: {from: P1, to: AC}
  cool: {from: AC, to: SP}
  circ: {from: SP, to: ABS, valve: FV1}
  product: {from: SP, valve: LV1, product: valuable}
loops:
  FC1: {cv: circ.flow, mv: FV1}
  AC1: {cv: PT.x.water, mv: AV1}
  LC1: {cv: PT.level, mv: LV1}
  TC1: {cv: AC.temperature, mv: TV1}
