# Recirculating fish farm. Water overflows from the fish tank through a drum filter and a biofilter to the sump, and
# is pumped back. A small bleed on nitrate and the filter's backwash are the only losses, and a small make-up holds
# the sump. The heater holds the fish tank's temperature through a cascade.
#: clean
components: [water, waste, NH3, NO3]
units:
  FISH: tank
  DRUM: generic
  BIO: {type: cstr, reactions: [NH3 -> NO3]}
  SUMP: tank
  P1: {type: pump, valves: {speed: N1}}
  H1: {type: heater, valves: {heating: TV1}}
streams:
  excreta: {to: FISH, components: [waste, NH3], imposed: true, flow: 0.05 t/h}
  out: {from: FISH, to: DRUM, drive: gravity, flow: 1000 t/h}
  sludge: {from: DRUM, components: [waste, water], valve: FV3, flow: 4 t/h, product: waste}
  clear: {from: DRUM, to: BIO, components: [water, NH3, NO3], flow: 996 t/h}
  nitrified: {from: BIO, to: SUMP, drive: gravity, flow: 996 t/h}
  makeup: {to: SUMP, components: [water], valve: LV1, flow: 10 t/h}
  bleed: {from: SUMP, valve: FV2, flow: 6 t/h, product: waste}
  suct: {from: SUMP, to: P1, flow: 1000 t/h}
  disch: {from: P1, to: H1}
  supply: {from: H1, to: FISH}
loops:
  FC1: {cv: disch.flow, mv: N1}
  LC1: {cv: SUMP.level, mv: LV1}
  FC2: {cv: bleed.flow, mv: FV2}
  AC1: {cv: SUMP.x.NO3, mv: FC2}
  FC3: {cv: sludge.flow, mv: FV3}
  TC1: {cv: FISH.temperature, mv: TC2}
  TC2: {cv: H1.temperature, mv: TV1}
