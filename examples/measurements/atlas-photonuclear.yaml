# ATLAS, photonuclear jets in ultraperipheral Pb-Pb collisions at 5.02 TeV, arXiv:2409.11060.
# Cuts and data are those of Rivet's ATLAS_2024_I2829427. The data are of hadrons, and have no correction.
title: Photonuclear jets at 5.02 TeV, ATLAS 2024
beams:
  - {particle: Pb, energy: 2510, flux: {type: nucleus, form_factor: woods_saxon, neutrons: 0nXn}, pdf: GRVG_HO}
  - {particle: Pb, energy: 2510, pdf: EPPS21nlo_CT18Anlo_Pb208}
process: {jets: 2, per: nucleus, directions: both}
luminosity: 1.72 /nb
define:
  h: sum_jets(pt)
  # The jets' E + pz and E - pz, with z along the photon.
  plus: sum_jets(sqrt(pt^2 + m^2) * exp(direction * y))
  minus: sum_jets(sqrt(pt^2 + m^2) * exp(-direction * y))
  mass: sqrt(plus * minus - sum_jets(pt * cos(phi))^2 - sum_jets(pt * sin(phi))^2)
  x_a: mass / sqrt_s * sqrt(minus / plus)
  z_gamma: mass / sqrt_s * sqrt(plus / minus)
cut: njets >= 2 and 0.9 * h < mass < 4 * h
jets:
  akt4: {algorithm: antikt, r: 0.4, keep: pt > 15 and abs(eta) < 4.4}
histograms:
  triple:
    value: [h, x_a, z_gamma]
    edges: [data, data, data]
    data: {file: ATLAS_2024_I2829427.yoda, table: d03-x01-y01, values: per_bin, unit: mub}
