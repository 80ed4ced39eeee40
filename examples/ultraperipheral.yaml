title: Photonuclear dijets in lead-lead collisions at 5.02 TeV
beams:
  # One direction, per nucleon of the target. A proton's set gets isospin; a nuclear set has the other effects too.
  - {particle: Pb, energy: 2510, pdf: MRSAp_evolved}
  - {particle: Pb, energy: 2510, flux: {type: nucleus}, pdf: GRVG_HO}
process: {jets: 2, order: nlo}
scale: ht / 2
jets:
  akt4: {algorithm: antikt, r: 0.4, keep: abs(eta) < 4.4}
histograms:
  ht: {value: pt1 + pt2, cut: pt1 > 20 and pt2 > 15, edges: [42, 50, 60, 80, 110, 150]}
run: {precision: 0.01}
