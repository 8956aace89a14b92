# Make-up water joins the condensate in the pipe to the deaerator. No separation rests on their total, so the condensate
# drum passes on what it gets, and the make-up holds the deaerator's level.
#: design sound
#: design D1.level by VC
#: design DA.level by VM
name: Make-up joining the condensate return
components: [water]
units:
  M1: mixer
  DA: flash
  B1: {type: evaporator, valves: {heating: VF}}
  E1: {type: cooler, valves: {cooling: VW}}
  D1: tank
streams:
  makeup:     {to: M1, valve: VM, flow: small}
  returned:   {from: D1, to: M1, valve: VC}
  water:      {from: M1, to: DA}
  vent:       {from: DA.vapour, valve: VV, flow: small, product: waste}
  feedwater:  {from: DA.liquid, to: B1, valve: VB}
  steam:      {from: B1.vapour, to: E1, imposed: true}
  condensate: {from: E1, to: D1, phase: liquid}
