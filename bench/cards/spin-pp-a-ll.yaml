title: The double-spin asymmetry of the case spin-pp-jets, at NLO
beams:
  - {particle: p, energy: 255, pdf: LHtoy_nlo, polarised_pdf: LHtoy_pol}
  - {particle: p, energy: 255, pdf: LHtoy_nlo, polarised_pdf: LHtoy_pol}
process: {jets: 2, order: nlo}
scale: ht / 2
jets:
  j: {algorithm: antikt, r: 0.5, keep: 10 < pt < 100 and -0.9 < y < 0.9}
histograms:
  sigma: &spectrum {each_jet: pt, edges: [10, 14, 20, 28, 40, 55, 75, 100]}
  delta_sigma: {<<: *spectrum, process: {spin: double}}
derived:
  a_ll: delta_sigma / sigma
