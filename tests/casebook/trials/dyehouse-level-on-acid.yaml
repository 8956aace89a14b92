# Dyehouse effluent arrives wild and leaves the neutraliser at a fixed flow. The neutraliser's level is on the acid
# dosing line, one per cent of the main flow, which cannot make up any real difference, and pH is left uncontrolled.
#: flagged LC2 FC1 NT.level
components: [water, alkali, acid, salt]
units:
  EQ: tank
  HR: exchanger
  NT: {type: cstr, reactions: [alkali + acid -> salt]}
  OUT: tank
streams:
  effluent: {to: EQ, components: [water, alkali], imposed: true, flow: 120 t/h}
  s1: {from: EQ, to: HR.hot, valve: LV1, flow: 120 t/h}
  s2: {from: HR.hot, to: NT, flow: 120 t/h}
  fresh: {to: HR.cold, components: [water], utility: true, valve: TV1}
  warmed: {from: HR.cold}
  dose: {to: NT, components: [acid], valve: AV1, flow: 1 t/h}
  s3: {from: NT, to: OUT, valve: FV1, flow: 121 t/h}
  sewer: {from: OUT, valve: LV3, product: waste, flow: 121 t/h}
loops:
  LC1: {cv: EQ.level, mv: LV1}
  TC1: {cv: s2.temperature, mv: TV1}
  LC2: {cv: NT.level, mv: AV1}
  FC1: {cv: s3.flow, mv: FV1}
  LC3: {cv: OUT.level, mv: LV3}
