beams:
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
process: {jets: 2, order: lo}
jets: {j: {algorithm: antikt, r: 0.4}}
histograms:
  h: {each_jet: pt, where: pt > 500 or 100 < pt < 100.2, edges: [10, 1000, 6500]}
grids: {x_nodes: 25, scale_nodes: 25}
run: {seed: 2, precision: 1%}
