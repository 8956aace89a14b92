# Juice pasteuriser at a soft drinks plant. The same flow passes both sides of the regenerator, and the steam heater
# holds the pasteurising temperature. The regenerator's bypass holds its cold outlet, and a further loop tries to hold
# its hot outlet with the juice flow. With equal flows the rise on one side equals the fall on the other at any
# rate, so that outlet is already fixed, and the loop drives the flow to a limit.
#: fails TC1 TC2 TC3
units:
  BT: tank
  RG: {type: exchanger, valves: {bypass: BV}}
  H1: {type: heater, valves: {heating: TV2}}
  CH: {type: cooler, valves: {cooling: TV4}}
  AT: tank
streams:
  juice: {to: BT, valve: LV1}
  raw: {from: BT, to: RG.cold, valve: FV1}
  pre: {from: RG.cold, to: H1}
  past: {from: H1, to: RG.hot}
  warm: {from: RG.hot, to: CH}
  cold: {from: CH, to: AT}
  fill: {from: AT, valve: LV2, product: valuable}
loops:
  LC1: {cv: BT.level, mv: LV1}
  FC1: {cv: raw.flow, mv: FV1}
  TC1: {cv: pre.temperature, mv: BV}
  TC2: {cv: H1.temperature, mv: TV2}
  TC3: {cv: warm.temperature, mv: FC1}
  TC4: {cv: CH.temperature, mv: TV4}
  LC2: {cv: AT.level, mv: LV2}
