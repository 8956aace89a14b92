# A gaseous reactant dissolves in the liquid one before the reactor. It is no steam: its flow follows the other feed,
# and must not hold the temperature of the mixture.
#: design sound
#: design never *temperature by VG
name: Vaporised reactant into a liquid
components: [benzene, ethylene, ethylbenzene]
units:
  M1: mixer
  R1: {type: cstr, reactions: [benzene + ethylene -> ethylbenzene], valves: {cooling: W1}}
streams:
  benzene:  {to: M1, valve: VB, components: [benzene]}
  ethylene: {to: M1, valve: VG, components: [ethylene], phase: gas}
  mixed:    {from: M1, to: R1, phase: liquid}
  product:  {from: R1, valve: VP, product: valuable}
