# Polarised electrons on polarised protons at the EIC: the double-spin asymmetry of inclusive DIS, which measures
# the quarks' helicities, and that of dijets in the Breit frame, which the gluon's enters at lowest order.
title: Spin asymmetries in DIS at the EIC
beams:
  - {particle: p, energy: 275, pdf: MRSAp_evolved, polarised_pdf: ToyPol_proton}
  - {particle: e-, energy: 18}
process: {jets: 1, q2: [25, 2500], y: [0.2, 0.6]}
scale: sqrt(q2)
variations: {scales: 7}
jets:
  breit: {algorithm: antikt, r: 1, frame: breit, keep: pt > 4}
histograms:
  x: &inclusive {value: x_bj, edges: [0.003, 0.01, 0.03, 0.1, 0.3]}
  delta_x: {<<: *inclusive, process: {spin: double}}
  mass: &dijets {value: m12, edges: [12, 18, 27, 40, 60], cut: pt1 > 5, process: {jets: 2}}
  delta_mass: {<<: *dijets, process: {jets: 2, spin: double}}
derived:
  inclusive: {value: delta_x / x, title: A_LL}
  dijets: {value: delta_mass / mass, title: A_LL of dijets, precision: 2e-4}
run: {precision: 0.01}
