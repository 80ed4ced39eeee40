title: Laboratory-frame jets in DIS at the EIC
beams:
  - {particle: p, energy: 275, pdf: NNPDF40_nnlo_as_01180}
  - {particle: e-, energy: 18}
process: {jets: 1, order: nlo, q2: [64, 1000], y: [0.04, 0.95], exchange: photon}
scale: sqrt(q2)
jets:
  j: {algorithm: antikt, r: 1, recombination: e, frame: lab, keep: pt > 5 and -1.5 < y < 3}
histograms:
  pt: {each_jet: pt, edges: [5, 9, 12, 16, 21, 32]}
  y: {each_jet: y, edges: [-1.5, -0.3, 0.4, 1.1, 1.8, 3]}
  two: {cut: njets >= 2}
  total: {}
