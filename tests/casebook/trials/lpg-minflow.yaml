# LPG bottling. The carousels stop often, and the pump needs a least flow. The loop on the return line to the bullet
# measures the flow to the carousels, after the take-off. Opening the return cannot raise that flow, so the valve is
# driven to its end and the pump's own flow is not what is guarded.
#: flagged FC1 P.flow FV1
components: [LPG, odorant]
units:
  BUL: {type: tank, by_hand: true}
  P: {type: pump, valves: {speed: N1}}
  TEE: splitter
  OD: mixer
  MAN: splitter
streams:
  rail: {to: BUL, valve: HV1, components: [LPG]}
  s: {from: BUL, to: P}
  d: {from: P, to: TEE}
  back: {from: TEE, to: BUL, valve: FV1}
  fwd: {from: TEE, to: OD}
  stench: {to: OD, valve: FV2, components: [odorant], flow: small}
  main: {from: OD, to: MAN}
  carousel1: {from: MAN, imposed: true, product: valuable}
  carousel2: {from: MAN, imposed: true, product: valuable}
constraints:
  P.flow: {min: 15 m3/h}
loops:
  PC1: {cv: MAN.pressure, mv: N1}
  FC1: {cv: fwd.flow, mv: FV1, limit: min}
  FC2: {cv: stench.flow, ratio_to: fwd.flow, mv: FV2}
