title: Isolated photon + jet at 13 TeV
beams:
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
process: {bosons: [photon], jets: 1}
isolation: {r: 0.1, epsilon: 0.1, n: 2, fixed: {r: 0.4, et_max: 0.0042 * pt + 10}}   # a smooth cone inside a fixed one
cut: pt_photon1 > 125 and abs(eta_photon1) < 2.37
jets:
  akt4: {algorithm: antikt, r: 0.4, keep: pt > 100 and abs(y) < 2.5 and dr_photon > 0.8}
histograms:
  inclusive: {value: pt_photon1, edges: [125, 175, 250, 400, 800]}                  # names no jet, so needs none
  mass: {value: m_with_boson1, edges: [250, 400, 700, 1500]}
run: {precision: 0.01}
