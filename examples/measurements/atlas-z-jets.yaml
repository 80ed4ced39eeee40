# ATLAS, Z + jets at 13 TeV, arXiv:1702.05725, for one flavour of dressed leptons. Cuts and data are those of Rivet's
# ATLAS_2017_I1514251, which drops the event, not the jet, if a jet is near a lepton. Hadronisation and the photons
# that escape the dressing are left out. NLO falls short at large HT, where events have more than two jets.
title: Z + jets at 13 TeV, ATLAS 2017
beams:
  - {particle: p, energy: 6.5 TeV, pdf: CT18NLO}
  - {particle: p, energy: 6.5 TeV, pdf: CT18NLO}
process: {bosons: [z], mass: [71, 111], jets: 1}
variations: {scales: 7}
cut: pt_lepton2 > 25 and max(abs(eta_lepton1), abs(eta_lepton2)) < 2.5 and min_jets(dr_lepton) > 0.4
jets:
  akt4: {algorithm: antikt, r: 0.4, keep: pt > 30 and abs(y) < 2.5}
histograms:
  pt_jet: {value: pt1, edges: data, data: &data {file: ATLAS_2017_I1514251.yoda, table: d15-x01-y01}}
  y_jet: {value: abs(y1), edges: data, data: {<<: *data, table: d27-x01-y01}}
  ht:
    value: sum_jets(pt) + pt_lepton1 + pt_lepton2
    label: HT [GeV]
    edges: data
    data: {<<: *data, table: d30-x01-y01}
run: {precision: 2%}
