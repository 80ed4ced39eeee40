title: Jets from the LHC's beam on a proton at rest
beams:
  - {particle: p, energy: 6500, pdf: CT18NLO}
  - {particle: p, energy: rest, pdf: CT18NLO}
process: {jets: 2, order: lo}
jets:
  akt4: {algorithm: antikt, r: 0.4}
histograms:
  pt: {each_jet: pt, edges: [10, 20, 30, 50]}
