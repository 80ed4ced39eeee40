# ATLAS, isolated photon + jet at 13 TeV, Phys. Lett. B780 (2018) 578. Cuts and data are those of Rivet's
# ATLAS_2017_I1645627. The fixed cone is the experiment's; the smooth one inside it stands in for fragmentation.
# Hadronisation is left out. Jets far harder than the photon first appear at NLO, where this scale is too low for them.
title: Isolated photon + jet at 13 TeV, ATLAS 2018
beams:
  - {particle: p, energy: 6.5 TeV, pdf: CT18NLO}
  - {particle: p, energy: 6.5 TeV, pdf: CT18NLO}
process: {bosons: [photon], jets: 1}
isolation: {r: 0.1, epsilon: 0.1, n: 2, fixed: {r: 0.4, et_max: 0.0042 * pt + 10}}
scale: pt_photon1
variations: {scales: 7}
define:
  cos_theta: tanh(abs(y1 - eta_photon1) / 2)
  unbiased: m_with_boson1 > 450 and abs(y1 + eta_photon1) < 2.37 and cos_theta < 0.83
cut: pt_photon1 > 125 and abs(eta_photon1) < 2.37 and not 1.37 < abs(eta_photon1) < 1.56 and njets >= 1
jets:
  akt4: {algorithm: antikt, r: 0.4, keep: pt > 100 and abs(y) < 2.37 and dr_photon > 0.8}
histograms:
  et_photon: {value: pt_photon1, edges: data, data: &data {file: ATLAS_2017_I1645627.yoda, table: d01-x01-y01}}
  pt_jet: {value: pt1, edges: data, data: {<<: *data, table: d02-x01-y01}}
  mass: {value: m_with_boson1, cut: unbiased, edges: data, data: {<<: *data, table: d04-x01-y01}}
  angle: {value: cos_theta, label: "|cos θ*|", cut: unbiased, edges: data, data: {<<: *data, table: d05-x01-y01}}
run: {precision: 2%}
