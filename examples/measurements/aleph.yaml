# ALEPH Collaboration, Eur. Phys. J. C35 (2004) 457. The data file is Rivet's.
# The bins stop short of the two-jet limit, where a fixed order diverges, and of the end of three partons' range.
title: Event shapes on the Z, ALEPH 2004
beams:
  - {particle: e-, energy: 45.6}
  - {particle: e+, energy: 45.6}
process: {jets: 3}
couplings: {alpha_s: {mz: 0.118}}   # as in CT18NLO; these beams have no PDF
scale: sqrt_s
variations: {scales: 7}
histograms:
  thrust:
    title: Thrust
    value: thrust
    edges: {from: 0.7, to: 0.95, bins: 25}
    normalise: total
    data: &data {file: ALEPH_2004_S5765862.yoda, table: d54-x01-y01, partial: true}
  heavy_jet_mass:
    title: Heavy jet mass
    value: heavy_jet_mass
    edges: {from: 0.04, to: 0.28, bins: 24}
    normalise: total
    data: {<<: *data, table: d62-x01-y01}
  total_broadening:
    title: Total broadening
    value: broadening_total
    edges: {from: 0.08, to: 0.27, bins: 19}
    normalise: total
    data: {<<: *data, table: d70-x01-y01}
  wide_broadening:
    title: Wide broadening
    value: broadening_wide
    edges: {from: 0.05, to: 0.24, bins: 19}
    normalise: total
    data: {<<: *data, table: d78-x01-y01}
  c_parameter:
    title: C parameter
    value: c_parameter
    edges: {from: 0.2, to: 0.7, bins: 25}
    normalise: total
    data: {<<: *data, table: d86-x01-y01}
  y23:
    title: Durham resolution
    value: -log(y23)
    edges: {from: 1.4, to: 5, bins: 18}
    normalise: total
    data: {<<: *data, table: d157-x01-y01}
run: {precision: 1%}
