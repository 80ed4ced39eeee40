title: Isolated photon pairs at 13 TeV
beams:
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
process: {bosons: [photon, photon], jets: 0}          # without the box gg -> photon photon
isolation: {r: 0.4, epsilon: 0.1, n: 1}
cut: pt_photon1 > 40 and pt_photon2 > 30 and max(abs(eta_photon1), abs(eta_photon2)) < 2.37 and dr_photons > 0.4
histograms:
  mass: {value: m_boson, edges: [100, 130, 180, 300, 800]}
  pt: {value: pt_boson, edges: [30, 50, 100, 200], process: {jets: 1}}   # a pair with pT needs a parton at lowest order
run: {precision: 0.01}
