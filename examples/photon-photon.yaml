title: Dijets in photon-photon collisions at LEP
beams:
  - {particle: e-, energy: 99, flux: {type: ww, theta_max: 0.033}, pdf: GRVG_HO}
  - {particle: e+, energy: 99, flux: {type: ww, theta_max: 0.033}, pdf: GRVG_HO}
process: {jets: 2, order: nlo}
couplings: {alpha_s: {mz: 0.118}}
scale: ht / 2
jets:
  kt: {algorithm: kt, r: 1, recombination: et, keep: abs(eta) < 2}
histograms:
  mean_et: {value: (pt1 + pt2) / 2, cut: pt2 > 0.6 * pt1, edges: [5, 7, 10, 14, 20, 30]}
run: {precision: 0.01}
