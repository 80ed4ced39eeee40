title: Inclusive DIS with unequal scales
beams:
  - {particle: p, energy: 920, pdf: NNPDF40_nnlo_as_01180}
  - {particle: e-, energy: 27.5}
process: {jets: 1, order: nlo, q2: [150, 10000], y: [0.05, 0.9], exchange: photon}
scale: {mu_r: 2 * sqrt(q2), mu_f: 0.5 * sqrt(q2)}
histograms:
  total: {}
  q2: {value: q2, edges: [150, 300, 800, 2500, 10000]}
  x: {value: x_bj, edges: [0.0016, 0.005, 0.02, 0.08, 0.3, 1]}
