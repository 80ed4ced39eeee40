title: Inclusive e-p at high Q2, photon and Z
beams:
  - {particle: p, energy: 920, pdf: NNPDF40_nnlo_as_01180}
  - {particle: e-, energy: 27.5}
process: {jets: 1, order: nlo, q2: [1000, 50000], y: [0.05, 0.9], exchange: photon+z}
couplings: {z_mass: 91.1876, sin2_theta_w: 0.2226459}
scale: sqrt(q2)
histograms:
  total: {}
  q2: {value: q2, edges: [1000, 2000, 4000, 8000, 15000, 30000, 50000]}
  x: {value: x_bj, edges: [0.01, 0.03, 0.08, 0.18, 0.4, 1]}
