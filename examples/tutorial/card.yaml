beams:
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}   # bundled; any LHAPDF6 set will do
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
process: {jets: 2, order: nlo}
scale: ht / 2
variations: {scales: 7}
jets:
  akt: {algorithm: antikt, r: 0.7, keep: abs(y) < 2.5}
histograms:
  pt: {each_jet: pt, edges: [100, 150, 200, 300, 500, 1000]}
