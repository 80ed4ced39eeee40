# STAR, the double-spin asymmetry of inclusive jets at 510 GeV, arXiv:1906.02740. The data are the table
# "Figure 12 (Run12)" of HEPData's record ins1738738, corrected to partons. Each of its rows spans the uncertainty
# of a mean pT, so the bins between the rows have no data. The beams' polarisation adds 6.6% to all.
# The sets are the bundled ones: for a fit's prediction, name its polarised set and the unpolarised one that it used.
title: A_LL of inclusive jets at 510 GeV, STAR 2019
beams:
  - &proton {particle: p, energy: 255, pdf: MRSAp_evolved, polarised_pdf: ToyPol_proton}
  - *proton
process: {jets: 2}
variations: {scales: 7}
jets:
  akt5: {algorithm: antikt, r: 0.5, keep: abs(eta) < 0.9}
histograms:
  sigma: &spectrum {each_jet: pt, edges: data, scale: pt}
  delta_sigma: {<<: *spectrum, process: {spin: double}}
derived:
  a_ll:
    value: delta_sigma / sigma
    title: A_LL
    precision: 1e-4
    data: {file: fig12_run12_input_yaml.yaml, partial: true, added_errors: {polarisation: 6.6%}}
