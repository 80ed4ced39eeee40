title: Inclusive DIS at HERA, photon exchange
beams:
  - {particle: p, energy: 920, pdf: NNPDF40_nnlo_as_01180}
  - {particle: e-, energy: 27.5}
process: {jets: 1, order: nlo, q2: [40, 10000], y: [0.05, 0.9], exchange: photon}
scale: sqrt(q2)
histograms:
  total: {}
  q2: {value: q2, edges: [40, 80, 200, 600, 2000, 10000]}
  x: {value: x_bj, edges: [0.0004, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1]}
