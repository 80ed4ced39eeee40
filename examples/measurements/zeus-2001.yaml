# ZEUS Collaboration, Eur. Phys. J. C23 (2002) 615, hep-ex/0112029. The data file is Rivet's.
title: Dijet photoproduction, ZEUS 2001
beams:
  - {particle: p, energy: 820, pdf: CT18NLO}
  - {particle: e+, energy: 27.5, flux: {type: ww, q2_max: 1, y: [0.2, 0.85]}, pdf: GRVG_HO}
process: {jets: 2}
scale: ht / 2
variations: {scales: 7}
jets:
  kt: {algorithm: kt, r: 1, recombination: et, keep: -1 < eta < 2.4}
histograms:
  x_gamma:
    title: Photon's momentum share
    value: [x_gamma, pt1]
    cut: pt1 > 14 and pt2 > 11
    edges: [[0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1], [14, 17, 25]]
    data:
      file: &zeus ZEUS_2001_S4815815.yoda
      table: [d20-x01-y01, d21-x01-y01]
      values: [density, per_bin]
  x_gamma_hard:
    title: Photon's momentum share
    value: [x_gamma, pt1]
    cut: pt1 > 14 and pt2 > 11
    edges: [[0.1, 0.4, 0.6, 0.8, 1], [25, 35, 90]]
    data: {file: *zeus, table: [d22-x01-y01, d23-x01-y01], values: [density, per_bin]}
  angle_low:
    title: Scattering angle, xγ < 0.75
    value: &cosine abs(tanh((eta1 - eta2) / 2))
    label: "|cos θ*|"
    cut: x_gamma < 0.75 and pt1 > 14 and pt2 > 11 and m12 > 42 and 0.1 < (eta1 + eta2) / 2 < 1.3
    edges: {from: 0, to: 0.8, bins: 8}
    data: {file: *zeus, table: d01-x01-y01}
  angle_high:
    title: Scattering angle, xγ > 0.75
    value: *cosine
    label: "|cos θ*|"
    cut: x_gamma > 0.75 and pt1 > 14 and pt2 > 11 and m12 > 42 and 0.1 < (eta1 + eta2) / 2 < 1.3
    edges: {from: 0, to: 0.8, bins: 8}
    data: {file: *zeus, table: d01-x01-y02}
  # ZEUS tries both orders of the two jets, so an event with both in one range of eta counts twice.
  et_forward_low:
    title: Both jets at 1 < η < 2.4, xγ < 0.75
    value: pt1
    cut: x_gamma < 0.75 and pt2 > 11 and eta1 > 1 and eta2 > 1
    edges: [14, 17, 21, 25, 29, 35, 41, 48, 55, 65]
    data: {file: *zeus, table: d13-x01-y01, factor: 1/2}
  et_central_high:
    title: Both jets at 0 < η < 1, xγ > 0.75
    value: pt1
    cut: x_gamma > 0.75 and pt2 > 11 and 0 < eta1 < 1 and 0 < eta2 < 1
    edges: [14, 17, 21, 25, 29, 35, 41, 48]
    data: {file: *zeus, table: d04-x01-y01, factor: 1/2}
run: {precision: 1%}
