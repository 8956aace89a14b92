# Two solvent day tanks each have their own nitrogen valve and a small fixed bleed. The pressure loops are wired to each
# other's nitrogen valves, so a low pressure in one tank pumps up the other.
# The bleeds let each pressure settle, so slow tuning with one action reversed is stable. Hence a warning will do.
#: flagged PC1 PC2
components: [xylene, acetone, N2]
units:
  T1: tank
  T2: tank
  P1: pump
  P2: pump
streams:
  x_in: {to: T1, components: [xylene], valve: LV1}
  a_in: {to: T2, components: [acetone], valve: LV2}
  n1: {to: T1, phase: gas, components: [N2], utility: true, valve: PV1}
  n2: {to: T2, phase: gas, components: [N2], utility: true, valve: PV2}
  bleed1: {from: T1.vent, components: [N2], valve: HV1}
  bleed2: {from: T2.vent, components: [N2], valve: HV2}
  xs: {from: T1, to: P1, components: [xylene]}
  asuc: {from: T2, to: P2, components: [acetone]}
  x_out: {from: P1, valve: FV1, product: valuable}
  a_out: {from: P2, valve: FV2, product: valuable}
loops:
  FC1: {cv: x_out.flow, mv: FV1}
  FC2: {cv: a_out.flow, mv: FV2}
  LC1: {cv: T1.level, mv: LV1}
  LC2: {cv: T2.level, mv: LV2}
  PC1: {cv: T1.pressure, mv: PV2}
  PC2: {cv: T2.pressure, mv: PV1}
