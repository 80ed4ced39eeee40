# H1, diffractive dijets in DIS with a leading proton, arXiv:1502.01683.
# Cuts and data are those of Rivet's H1_2015_I1343110. It has two unnamed factors for each bin, both within 12% of 1,
# which are left out. H1's fit includes protons that dissociate, and `norm` takes them out.
title: Diffractive dijets in DIS, H1 2015
beams:
  - particle: p
    energy: 920
    pdf: H1_2006B_evolved
    flux: {type: pomeron, x_pom: [0.010, 0.024], t: [-0.6, 0], norm: 1/1.2, reggeon: {pdf: Owens_pion_evolved}}
  - {particle: e+, energy: 27.6}
process: {jets: 2, q2: [4, 80], y: [0.2, 0.7], exchange: photon}
define: {mu: sqrt(q2 + (pt1 + pt2)^2 / 4)}
variations: {scales: 7}
cut: pt1 > 5.5 and pt2 > 4 and -1 < eta_lab1 < 2.5 and -1 < eta_lab2 < 2.5 and z_pom < 0.8
jets:
  kt: {algorithm: kt, r: 1, recombination: et, frame: breit}
histograms:
  z_pom: {value: z_pom, scale: mu, edges: data, data: {file: &h1 H1_2015_I1343110.yoda, table: d04-x01-y01}}
  x_pom: {value: x_pom, scale: mu, edges: data, data: {file: *h1, table: d05-x01-y01}}
  y: {value: y_bj, scale: mu, edges: data, data: {file: *h1, table: d06-x01-y01}}
  q2: {value: q2, scale: mu, edges: data, data: {file: *h1, table: d07-x01-y01}}
  et: {value: pt1, scale: mu, edges: data, data: {file: *h1, table: d08-x01-y01}}
  m_x: {value: m_x, scale: mu, edges: data, data: {file: *h1, table: d09-x01-y01}}
