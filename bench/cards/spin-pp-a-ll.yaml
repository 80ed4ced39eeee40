beams:
  - {particle: p, energy: 255, pdf: LHtoy_nlo, polarised_pdf: LHtoy_pol}
  - {particle: p, energy: 255, pdf: LHtoy_nlo, polarised_pdf: LHtoy_pol}
process: {jets: 2, order: nlo}
scale: ht / 2
jets:
  j: {algorithm: antikt, r: 0.5, keep: 10 < pt < 100 and -0.9 < y < 0.9}
histograms:
  pt: {each_jet: pt, edges: &pt [10, 14, 20, 28, 40, 55, 75, 100]}
  delta: {each_jet: pt, edges: *pt, process: {spin: double}}
derived:
  a_ll: delta / pt
