title: W+ + 2 jets at 13 TeV
beams:
  - {particle: p, energy: 6500, pdf: CT18NLO}
  - {particle: p, energy: 6500, pdf: CT18NLO}
process: {bosons: [w+], jets: 2, mass: [40, 200]}
couplings: {g_fermi: 1.16639e-5, w_mass: 80.398, z_mass: 91.1876, w_width: 2.1054, ckm: diagonal}
scale: 120
cut: pt_lepton1 > 25 and abs(eta_lepton1) < 2.5 and pt_miss > 25 and njets >= 2
jets:
  j: {algorithm: antikt, r: 0.4, keep: pt > 30 and abs(y) < 4.4 and dr_lepton > 0.4}
histograms:
  total: {}
  pt2: {value: pt2, edges: [30, 45, 70, 200]}
