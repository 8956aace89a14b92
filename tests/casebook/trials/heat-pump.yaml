# Closed heat pump with a flooded evaporator. Compressor speed holds the delivered water temperature, with
# overrides for low suction pressure and high motor power. The expansion valve holds the receiver level, and the
# evaporator level floats with the fixed charge.
#: works
components: [R, water]
units:
  EV: {type: evaporator, valves: {heating: SRC}}
  K1: {type: compressor, valves: {speed: N1}}
  CD: exchanger
  RX: tank
streams:
  suction: {from: EV.vapour, to: K1, components: [R]}
  hotgas: {from: K1, to: CD.hot}
  liq: {from: CD.hot, to: RX, phase: liquid}
  expand: {from: RX, to: EV, valve: XV}
  w_in: {to: CD.cold, components: [water], imposed: true}
  w_out: {from: CD.cold, product: valuable}
parked: {SRC: open}
loops:
  TC1: {cv: w_out.temperature, mv: LS1}
  PC1: {cv: EV.pressure, mv: LS1, limit: min}
  JC1: {cv: K1.power, mv: LS1, limit: max}
  LC1: {cv: RX.level, mv: XV}
selectors:
  LS1: {type: min, mv: N1}
