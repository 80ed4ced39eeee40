title: Inclusive DIS on a neutron at large x
beams:
  - {particle: e-, energy: 18}
  - {particle: neutron, energy: 275, pdf: CT18NLO}
process: {jets: 1, order: lo, q2: [100, 1000], y: [0.01, 0.9], exchange: photon}
histograms:
  x: {value: x_bj, edges: [0.3, 0.7]}
