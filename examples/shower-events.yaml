# fksjet generate examples/shower-events.yaml -n 100000 --weighted
title: Dijet events for a parton shower, at 13 TeV
beams:
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
process: {jets: 2, order: nlo}
scale: ht / 2
variations: {scales: 7}   # each event gets a weight for each
jets:
  akt: {algorithm: antikt, r: 0.7, keep: abs(y) < 2.5}
histograms:               # the generation cut lies below these, and --weighted spreads the events over them
  pt: {each_jet: pt, edges: [100, 150, 200, 300, 500, 1000]}
