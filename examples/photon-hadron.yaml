title: Dijet photoproduction at HERA
beams:
  - {particle: p, energy: 920, pdf: MRSAp_evolved}
  - particle: e+
    energy: 27.5
    flux: {type: ww, q2_max: 1, y: [0.2, 0.85]}   # with a flux, the beam acts as its photon
    pdf: GRVG_HO                                  # the photon's partons
process: {jets: 2, order: nlo}
scale: ht / 2
jets:
  kt: {algorithm: kt, r: 1, recombination: et, keep: -1 < eta < 2.4}
histograms:
  et: {each_jet: pt, edges: [14, 17, 21, 25, 35, 55]}
  x_gamma: {value: x_gamma, cut: pt1 > 14 and pt2 > 11, edges: [0.1, 0.4, 0.75, 1]}
  total: {cut: pt1 > 14 and pt2 > 11}
run: {precision: 0.01}
