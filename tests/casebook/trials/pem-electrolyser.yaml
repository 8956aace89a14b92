# Water circulates through the stack and the oxygen separator, whose level calls for make-up. Water dragged to the
# hydrogen side returns on level. Each gas leaves on its own back pressure, and the cooler holds the stack inlet.
#: clean
components: [water, H2, O2]
units:
  OS: flash
  P1: {type: pump, valves: {speed: N1}}
  CL: {type: cooler, valves: {cooling: TV1}}
  STK: {type: generic, reactions: [2 water -> 2 H2 + O2]}
  HS: flash
streams:
  demin: {to: OS, components: [water], valve: LV1, flow: small}
  suc: {from: OS.liquid, to: P1, components: [water]}
  dis: {from: P1, to: CL}
  inlet: {from: CL, to: STK}
  anode: {from: STK, to: OS, components: [water, O2]}
  cathode: {from: STK, to: HS, components: [water, H2], flow: small}
  oxygen: {from: OS.vapour, components: [O2], valve: PV1, product: byproduct}
  hydrogen: {from: HS.vapour, components: [H2], valve: PV2, product: valuable}
  drag: {from: HS.liquid, to: OS, components: [water], valve: LV2, flow: small}
loops:
  FC1: {cv: inlet.flow, mv: N1}
  TC1: {cv: CL.temperature, mv: TV1}
  LC1: {cv: OS.level, mv: LV1}
  LC2: {cv: HS.level, mv: LV2}
  PC1: {cv: OS.pressure, mv: PV1}
  PC2: {cv: HS.pressure, mv: PV2}
