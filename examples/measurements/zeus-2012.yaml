# ZEUS Collaboration, Nucl. Phys. B864 (2012) 1, arXiv:1205.6153. The data file is Rivet's.
title: Inclusive jets in photoproduction, ZEUS 2012
beams:
  - {particle: p, energy: 920, pdf: CT18NLO}
  - particle: e+
    energy: 27.5
    flux: {type: ww, q2_max: 1, y: [142^2/101200, 293^2/101200]}   # 142 < W < 293 GeV, and y = W^2 / s
    pdf: GRVG_HO
process: {jets: 2}
variations: {scales: 7}
jets:
  kt: {algorithm: kt, r: 1, recombination: et, keep: -1 < eta < 2.5}
histograms:
  et:
    title: All jets
    each_jet: pt
    scale: pt
    edges: &et [17, 21, 25, 29, 35, 41, 47, 55, 71, 95]
    data: {file: &zeus ZEUS_2012_I1116258.yoda, table: d01-x01-y01}
  eta_17:
    title: ET > 17 GeV
    each_jet: eta
    where: pt > 17
    scale: pt
    edges: &eta {from: -0.75, to: 2.5, bins: 13}
    data: {file: *zeus, table: d02-x01-y01}
  eta_21:
    title: ET > 21 GeV
    each_jet: eta
    where: pt > 21
    scale: pt
    edges: *eta
    data: {file: *zeus, table: d03-x01-y01}
  et_backward:
    title: −1 < η < 0
    each_jet: pt
    where: eta < 0
    scale: pt
    edges: [17, 21, 25, 29, 35, 41]
    data: {file: *zeus, table: d04-x01-y01}
  et_by_eta:
    title: Jets
    each_jet: [pt, eta]
    scale: pt
    edges: [*et, [0, 1, 1.5, 2, 2.5]]
    data:
      file: *zeus
      table: [d05-x01-y01, d06-x01-y01, d07-x01-y01, d08-x01-y01]
      values: [density, per_bin]
run: {precision: 1%}
