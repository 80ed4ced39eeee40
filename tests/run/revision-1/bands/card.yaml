beams:
  - {particle: p, energy: 920, pdf: Toy}
  - {particle: e-, energy: 27.5}
process: {jets: 2, q2: [150, 15000], y: [0.2, 0.7], exchange: photon}
jets: {j: {algorithm: kt, r: 1, frame: breit}}
variations: {scales: 3, pdf: members}
split: initial_state
histograms:
  pt: {each_jet: pt, edges: [7, 11, 30]}
  rate: {cut: pt1 > 10, normalise: total}
