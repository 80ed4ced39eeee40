title: Inclusive jets and dijets at 13 TeV
beams:
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}   # bundled; any LHAPDF6 set will do
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
process: {jets: 2, order: nlo}
scale: ht / 2
jets:
  akt4: {algorithm: antikt, r: 0.4, keep: abs(y) < 2.5}
histograms:
  pt: {each_jet: pt, scale: pt, edges: [100, 150, 200, 300, 500, 1000]}   # each jet at its own scale
  mass: {value: m12, cut: pt1 > 150 and pt2 > 100, edges: [300, 500, 800, 1300, 2000, 4000]}
run: {precision: 0.01}
