# The two figures of hep-ph/9706545, from the bundled PDF sets. The paper does not give its cuts and bins.
title: Jets in photoproduction at HERA, as in hep-ph/9706545
beams:
  - {particle: p, energy: 820, pdf: MRSAp_evolved}
  - particle: e-
    energy: 27.439                       # sqrt(s) = 300 GeV
    flux: {type: ww, q2_max: 4, y: [0.2, 0.8]}
    pdf: GRVG_HO
process: {jets: 2, order: nlo}
couplings: {alpha_s: {lambda5: 0.152}}
scale: ht / 2
jets:
  cone: {algorithm: cone, r: 1, recombination: et, keep: -1 < eta < 2}
  kt: {algorithm: kt, r: 1, recombination: et, keep: -1 < eta < 2}
histograms:
  cone_et:
    plot: Jet transverse energy
    jets: cone
    each_jet: pt
    edges: &et [14, 17, 21, 25, 30, 36, 44, 55, 70]
  kt_et: {plot: Jet transverse energy, jets: kt, each_jet: pt, edges: *et}
  cone_dphi:
    plot: Azimuthal distance
    jets: cone
    value: dphi12
    cut: &two_jets pt1 > 17 and pt2 > 14
    edges: &dphi [2, 2.3, 2.6, 2.8, 2.95, pi]
  kt_dphi: {plot: Azimuthal distance, jets: kt, value: dphi12, cut: *two_jets, edges: *dphi}
  cone_mass:
    plot: Dijet mass
    jets: cone
    value: m12
    cut: *two_jets
    edges: &mass [30, 38, 47, 58, 72, 90, 120]
  kt_mass: {plot: Dijet mass, jets: kt, value: m12, cut: *two_jets, edges: *mass}
  thrust:
    title: Transverse thrust
    value: thrust_t
    cut: ht > 40
    edges: [0.66, 0.8, 0.87, 0.92, 0.96, 1]
run: {precision: 0.003, time: 30}
