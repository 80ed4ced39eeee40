title: Inclusive diffractive DIS on the light quarks of H1's fit B
beams:
  - {particle: p, energy: 920, pdf: H1_2006B_3fl, flux: {type: pomeron, x_pom: [0.003, 0.03], t: [-1, 0]}}
  - {particle: e+, energy: 27.6}
process: {jets: 1, q2: [10, 80], y: [0, 0.8], exchange: photon}
couplings: {flavours: 3}
histograms:
  b: {value: beta, edges: [0.02, 0.1, 0.3, 0.7]}
