beams:
  - {particle: p, energy: 920, pdf: MRSAp_evolved}
  - {particle: e+, energy: 27.6}
process: {jets: 1, q2: [150, 15000], y: [0.2, 0.7]}
jets:
  kt: {algorithm: kt, r: 1, keep: -1 < eta < 2.5}
histograms:
  pt: {each_jet: pt, edges: [8, 14, 50]}
