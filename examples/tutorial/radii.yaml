beams:
  - &proton {particle: p, energy: 6500, pdf: MRSAp_evolved}
  - *proton
process: {jets: 2}
jets:
  narrow: {algorithm: antikt, r: 0.4, keep: abs(y) < 2.5}
  wide: {algorithm: antikt, r: 0.7, keep: abs(y) < 2.5}
histograms:
  r4: {jets: narrow, each_jet: pt, edges: &edges [100, 200, 1000]}
  r7: {jets: wide, each_jet: pt, edges: *edges}
derived:
  ratio: r4 / r7
