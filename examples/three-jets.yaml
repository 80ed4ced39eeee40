title: Three jets at 13 TeV
beams:
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
process: {jets: 3, order: nlo}
scale: ht / 2
jets:
  akt4: {algorithm: antikt, r: 0.4, keep: pt > 100 and abs(y) < 2.5}
histograms:
  third: {value: pt3, cut: pt1 > 150, edges: [100, 140, 200, 400]}
run: {precision: 0.05, time: 120}
