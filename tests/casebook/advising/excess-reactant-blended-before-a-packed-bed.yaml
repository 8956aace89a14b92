# An ether is made with methanol in excess, in a bed that is kept liquid by a back-pressure valve. Fresh methanol joins the
# recycled methanol in a pipe. Their total is what the bed needs held, and the fresh part then holds the column's level.
#: design sound
#: design R1.pressure by VP
#: design C1.drum_level by VM
#: design methanol.flow* by VR
#: design tpm never VP
name: Excess reactant blended before a packed bed
components: [methanol, olefin, ether]
units:
  M1: mixer
  M2: mixer
  R1: {type: pfr, reactions: [methanol + olefin -> ether], valves: {cooling: W0}}
  C1: {type: column, valves: {reflux: L1, boilup: Q1, cooling: W1}}
streams:
  fresh:    {to: M1, valve: VM, components: [methanol]}
  recycle:  {from: C1.top, to: M1, valve: VR, components: [methanol]}
  methanol: {from: M1, to: M2}
  olefin:   {to: M2, valve: VO, components: [olefin]}
  mixed:    {from: M2, to: R1}
  effluent: {from: R1, to: C1, valve: VP}
  ether:    {from: C1.bottom, valve: VB, components: [olefin, ether], product: valuable}
