title: Isolated photon + 2 jets at 13 TeV
beams:
  - {particle: p, energy: 6500, pdf: CT18NLO}
  - {particle: p, energy: 6500, pdf: CT18NLO}
process: {bosons: [photon], jets: 2, order: lo}
couplings: {alpha_em: 1/132.338}
isolation: {r: 0.4, epsilon: 0.5, n: 1}
scale: 120
cut: pt_photon1 > 100 and abs(eta_photon1) < 2.37 and njets >= 2
jets:
  j: {algorithm: antikt, r: 0.4, keep: pt > 30 and abs(y) < 2.5 and dr_photon > 0.8}
histograms:
  total: {}
  pt2: {value: pt2, edges: [30, 45, 70, 200]}
