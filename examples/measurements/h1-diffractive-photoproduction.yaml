# H1, diffractive dijets in photoproduction with a leading proton, arXiv:1502.01683.
# Cuts and data are those of Rivet's H1_2015_I1343110, whose unnamed factors are taken for those of hadronisation.
# H1's fit includes protons that dissociate, and `norm` takes them out. The gap always survives here,
# so data / theory measures its chance to.
title: Diffractive dijets in photoproduction, H1 2015
beams:
  - particle: p
    energy: 920
    pdf: H1_2006B_evolved
    flux: {type: pomeron, x_pom: [0.010, 0.024], t: [-0.6, 0], norm: 1/1.2, reggeon: {pdf: Owens_pion_evolved}}
  - {particle: e+, energy: 27.6, flux: {type: ww, q2_max: 2, y: [0.2, 0.7]}, pdf: GRVG_HO}
process: {jets: 2, gap_survival: {pointlike: 1, hadronic: 1}}
define: {mu: (pt1 + pt2) / 2}
variations: {scales: 7}
cut: pt1 > 5.5 and pt2 > 4 and -1 < eta1 < 2.5 and -1 < eta2 < 2.5 and z_pom < 0.8
jets:
  kt: {algorithm: kt, r: 1, recombination: et}
histograms:
  z_pom:
    {value: z_pom, scale: mu, edges: data,
     data: {file: &h1 H1_2015_I1343110.yoda, table: d12-x01-y01, corrections: {table: d12-x01-y02}}}
  x_pom:
    {value: x_pom, scale: mu, edges: data,
     data: {file: *h1, table: d13-x01-y01, corrections: {table: d13-x01-y02}}}
  y:
    {value: y_photon, scale: mu, edges: data,
     data: {file: *h1, table: d14-x01-y01, corrections: {table: d14-x01-y02}}}
  x_gamma:
    {value: x_gamma, scale: mu, edges: data,
     data: {file: *h1, table: d15-x01-y01, corrections: {table: d15-x01-y02}}}
  et:
    {value: pt1, scale: mu, edges: data,
     data: {file: *h1, table: d16-x01-y01, corrections: {table: d16-x01-y02}}}
  m_x:
    {value: m_x, scale: mu, edges: data,
     data: {file: *h1, table: d17-x01-y01, corrections: {table: d17-x01-y02}}}
