summary: Two liquids in countercurrent. The split depends on the ratio of feed to solvent.
like: decanter
symbol: extractor
by_use: [extract, raffinate]
outlets:
  light: {called: [light, top, extract], many: true, phase: liquid, holdup: level, composition: y}
  heavy: {called: [heavy, bottom, raffinate], many: true, phase: liquid, holdup: interface}
equations:
  component:
    light phase equilibrium:
      is: y[i] = f(+held[i], temperature, inlet.flow)
      typical: held[i] * exp(change(temperature) / 100)
