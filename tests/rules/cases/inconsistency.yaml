an ordinary column: {example: column}
two levels on two feeds:
  {example: two-tanks, with: {loops: {LC1: {mv: V1}, LC2: {mv: V2}}}, finds: error, about: [LC1, LC2, T2]}
two loops on one valve:
  {example: two-tanks, with: {loops: {LC1: {mv: V3}}}, finds: error, about: [LC1, LC2, V3]}
two loops on one level:
  example: two-tanks
  with: {loops: {LC1: {mv: V1}, LC2: {cv: T1.level}}}
  finds: error
  about: [LC1, LC2]
an outlet switched from level to flow:
  {example: column, with: {loops: {LC2: {cv: bottoms.flow}}}, finds: error, says: overflows}
a recycle with both ends fixed:
  {example: recycle-fixed-ends, finds: error, about: [FC1, LC1, LC2, T1, T2, V4]}
a closed circuit with every level held:
  example: closed-circuit
  with: {loops: {FC1: {cv: T2.level}}}
  finds: error
  says: closed
a flow paired with another line's valve: {example: weak-mixer, finds: error, about: [FC1, V2]}
a pressure loop on a column at constant pressure:
  {example: recycle-paper, with: {loops: {RC1: {cv: C1.pressure}}}, finds: error, says: constant}
a boiler with both its temperature and pressure held:
  example: steam-system
  with: {loops: {JC1: {cv: B1.temperature}}}
  finds: error
  about: [PC1, JC1]
an override that cannot reach its cv:
  {example: gas-loop, with: {loops: {JC1: {cv: feed.temperature}}}, finds: error, about: [JC1]}
a vent loop that waits for high pressure:
  {example: steam-system, with: {loops: {PC2: {mv: V2}, PH2: {cv: LP.pressure, mv: V3, limit: max}}}}
the same loop always at work:
  {example: steam-system, with: {loops: {PC2: {mv: V2}, PH2: {cv: LP.pressure, mv: V3}}}, finds: error}
an inert whose feed and vent are both fixed:
  example: column
  with:
    components: [A, B, N2]
    streams:
      distillate: {components: [A, B]}
      bottoms: {components: [A, B]}
      vent: {from: C1.vent, valve: VV, components: [N2]}
  finds: error
  says: from VW to VV
an inert that is allowed in the gas but never fed:
  {example: trapped-inert, with: {streams: {feed: {components: [A]}}}}
a level behind a pumped tank that has no loop:
  example: two-tanks
  with: {streams: {F3: {valve: null, drive: pump}, F4: {valve: null, drive: pump}}, loops: {LC1: null, LC2: {mv: V1}}}
  finds: error
  about: [LC2, V1]
  says: a valve is missing
a missing level valve goes after the pump, and not in a branch ahead of the tank:
  example: two-tanks
  with:
    units: {tee: {type: splitter}, P1: {type: pump}}
    streams:
      F3: {to: tee}
      branch: {from: tee}
      filling: {from: tee, to: T2}
      F4: {to: P1, valve: null, drive: pump}
      discharge: {from: P1}
    loops: {LC1: {mv: V3}, LC2: null}
    parked: {V1: open, V2: open}
  finds: error
  says: Add one to discharge, and hold T2.level with it
