title: Z + jet at 13 TeV
beams:
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}   # bundled; any LHAPDF6 set will do
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
process: {bosons: [z], mass: [66, 116], jets: 1}      # Z and virtual photon, to one flavour of leptons
cut: pt_lepton2 > 25 and max(abs(eta_lepton1), abs(eta_lepton2)) < 2.5 and njets >= 1
jets:
  akt4: {algorithm: antikt, r: 0.4, keep: pt > 30 and abs(y) < 4.4 and dr_lepton > 0.4}
histograms:
  pt_jet: {value: pt1, edges: [30, 50, 80, 150, 400]}
  pt_z: {value: pt_boson, edges: [40, 60, 100, 200, 400]}
  y_z: {value: abs(y_boson), edges: [0, 0.8, 1.6, 2.4]}
run: {precision: 0.01}
