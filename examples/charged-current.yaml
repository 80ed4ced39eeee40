title: Jets in charged-current DIS at HERA
beams:
  - {particle: p, energy: 920, pdf: MRSAp_evolved}
  - {particle: e-, energy: 27.5}
process: {exchange: w, jets: 1, q2: [200, .inf], y: [0, 0.9]}
cut: pt_miss > 12
jets:
  kt: {algorithm: kt, r: 1, keep: pt > 5 and -1 < eta < 2.5}   # in the laboratory
histograms:
  q2: {value: q2, edges: [200, 1000, 4000, 10000, 30000]}
  pt_jet: {each_jet: pt, edges: [14, 25, 40, 70, 120]}
  dijet_mass: {value: m12, cut: pt1 > 14, edges: [15, 25, 40, 80], process: {jets: 2}}
run: {precision: 0.01}
