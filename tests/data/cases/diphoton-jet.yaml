title: Isolated photon pairs + jet at 13 TeV
beams:
  - {particle: p, energy: 6500, pdf: CT18NLO}
  - {particle: p, energy: 6500, pdf: CT18NLO}
process: {bosons: [photon, photon], jets: 1}
couplings: {alpha_em: 1/132.338}
isolation: {r: 0.4, epsilon: 0.5, n: 1}
scale: 120
cut: pt_photon1 > 40 and pt_photon2 > 30 and max(abs(eta_photon1), abs(eta_photon2)) < 2.37 and dr_photons > 0.4 and njets >= 1
jets:
  j: {algorithm: antikt, r: 0.4, keep: pt > 30 and abs(y) < 4.4 and dr_photon > 0.4}
histograms:
  total: {}
  pt_jet: {value: pt1, edges: [30, 45, 70, 110, 180, 400]}
