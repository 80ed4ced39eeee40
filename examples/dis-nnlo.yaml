title: The jet against the lepton in DIS at the EIC, at NNLO
beams:
  - {particle: p, energy: 275, pdf: LHtoy_nnlo}       # a bundled toy; take a fitted set of NNLO
  - {particle: e-, energy: 18}
process: {jets: 1, order: nnlo, q2: [64, 1000], y: [0.04, 0.95], exchange: photon}
scale: sqrt(q2)
jets:
  lab: {algorithm: antikt, r: 1, frame: lab, keep: pt > 5 and -1.5 < y < 3}
histograms:
  pt: {each_jet: pt, edges: [5, 9, 12, 16, 21, 32]}
  y: {each_jet: y, edges: [-1.5, -0.3, 0.4, 1.1, 1.8, 3]}
  inclusive: {}                                       # the structure functions alone
variations: {scales: 7}
run: {precision: 0.02}
