beams:
  - {particle: p, energy: 820, pdf: LHtoy}
  - {particle: p, energy: 300, pdf: LHtoy}
process: {jets: 2, order: lo}
scale: 30
jets: {j: {algorithm: kt, r: 1}}
histograms: {pt: {each_jet: pt, edges: [20, 30, 60]}}
grids: {x_nodes: 10}
events: {format: lhef, gzip: true, groups: 1}
formats: [yoda, yoda1, csv, hepdata]
