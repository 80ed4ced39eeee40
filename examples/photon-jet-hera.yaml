title: Isolated photon + jet in photoproduction at HERA
beams:
  - {particle: p, energy: 920, pdf: MRSAp_evolved}
  - {particle: e+, energy: 27.5, flux: {type: ww, q2_max: 1, y: [0.2, 0.7]}, pdf: GRVG_HO}
process: {bosons: [photon], jets: 1}                  # the beam's photon is pointlike and hadronic
isolation: {r: 1, epsilon: 0.1, n: 1}
scale: pt_photon1
cut: 6 < pt_photon1 < 15 and -0.7 < eta_photon1 < 0.9
jets:
  kt: {algorithm: kt, r: 1, keep: pt > 4 and -1.5 < eta < 1.8}
histograms:
  pt_photon: {value: pt_photon1, edges: [6, 7, 8.5, 10, 15]}
  x_gamma: {value: x_gamma_boson, edges: [0.1, 0.4, 0.8, 1]}
run: {precision: 0.01}
