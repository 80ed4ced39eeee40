# CMS Collaboration, JHEP 02 (2022) 142, arXiv:2111.10431. The data file is Rivet's.
title: Inclusive jets at 13 TeV, CMS 2021
beams:
  - {particle: p, energy: 6.5 TeV, pdf: CT18NLO}
  - {particle: p, energy: 6.5 TeV, pdf: CT18NLO}
process: {jets: 2}
scale: ht
variations: {scales: 7}
jets:
  r4: {algorithm: antikt, r: 0.4}
  r7: {algorithm: antikt, r: 0.7}
histograms:
  r4: &spectrum
    title: R = 0.4
    jets: r4
    each_jet: [pt, abs(y)]
    edges:
      - [97, 133, 174, 220, 272, 330, 395, 468, 548, 638, 737, 846, 967, 1101, 1248, 1410, 1588, 1784, 2000, 2238,
         2500, 2787, 3103]
      - [0, 0.5, 1, 1.5, 2]
    data: &data
      file: CMS_2021_I1972986.yoda
      table: [d01-x01-y01, d02-x01-y01, d03-x01-y01, d04-x01-y01]
      values: density
      factor: 2       # the tables are per unit of y, and a slice of |y| covers twice its width in y
      partial: true   # the outer slices end at a lower pT
      corrections: {table: [d49-x01-y01, d50-x01-y01, d51-x01-y01, d52-x01-y01]}   # non-perturbative
  r7:
    <<: *spectrum
    title: R = 0.7
    jets: r7
    data:
      <<: *data
      table: [d21-x01-y01, d22-x01-y01, d23-x01-y01, d24-x01-y01]
      corrections: {table: [d53-x01-y01, d54-x01-y01, d55-x01-y01, d56-x01-y01]}
run: {time: 5 min}   # no precision: the last bins of the outer slices are all but empty
