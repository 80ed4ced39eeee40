title: Breit-frame jets in DIS at HERA
beams:
  - {particle: p, energy: 920, pdf: MRSAp_evolved}
  - {particle: e+, energy: 27.6}                      # no flux: the lepton itself scatters
process: {jets: 2, order: nlo, q2: [5.5, 15000], y: [0.2, 0.6]}
scale: sqrt((q2 + (ht / 2)^2) / 2)
jets:
  kt: {algorithm: kt, r: 1, recombination: et, frame: breit, keep: -1 < eta_lab < 2.5}
histograms:
  pt_low_q2: {each_jet: pt, cut: q2 < 80, edges: [7, 11, 18, 30, 50]}
  pt_high_q2: {each_jet: pt, cut: q2 > 150, edges: [7, 11, 18, 30, 50]}
  q2: {value: q2, cut: pt1 > 9 and pt2 > 5, edges: [5.5, 11, 22, 80, 300, 1500, 15000]}
run: {precision: 0.01}
