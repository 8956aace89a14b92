# Extractive distillation in which the make-up joins the lean solvent in a pipe. Traces of solvent leave with the product.
# The total solvent must follow the feed, so the make-up holds the level where the lean solvent collects.
#: clean
#: design sound
#: design C1.base_level by VB1
#: design C2.base_level by VM
#: design solvent.flow/feed.flow by VS
#: design tpm VF
#: keeps all
name: Solvent made up in the lean line
components: [acetone, methanol, DMSO]
units:
  C1: {type: column, valves: {reflux: L1, boilup: Q1, cooling: W1}}
  C2: {type: column, valves: {reflux: L2, boilup: Q2, cooling: W2}}
  M1: mixer
streams:
  feed:    {to: C1, valve: VF, components: [acetone, methanol]}
  top1:    {from: C1.top, valve: VD1, components: [acetone, DMSO], product: valuable}
  rich:    {from: C1.bottom, to: C2, valve: VB1}
  top2:    {from: C2.top, valve: VD2, components: [acetone, methanol]}
  lean:    {from: C2.bottom, to: M1, valve: VS, components: [DMSO]}
  makeup:  {to: M1, valve: VM, components: [DMSO], flow: small}
  solvent: {from: M1, to: C1}
loops:
  FC1: {cv: feed.flow, mv: VF}
  FC2: {cv: solvent.flow, ratio_to: feed.flow, mv: VS}
  PC1: {cv: C1.pressure, mv: W1}
  LC1: {cv: C1.drum_level, mv: VD1}
  LC2: {cv: C1.base_level, mv: VB1}
  FC3: {cv: C1.reflux, ratio_to: feed.flow, mv: L1}
  TC1: {cv: C1.temperature, mv: Q1}
  PC2: {cv: C2.pressure, mv: W2}
  LC3: {cv: C2.drum_level, mv: VD2}
  LC4: {cv: C2.base_level, mv: VM}
  FC4: {cv: C2.reflux, ratio_to: rich.flow, mv: L2}
  TC2: {cv: C2.temperature, mv: Q2}
