title: Dijets from the photons of two lead ions
beams:
  - {particle: Pb, energy: 2510, flux: {type: nucleus, z: 82, a: 208}}
  - {particle: Pb, energy: 2510, flux: {type: nucleus, z: 82, a: 208}}
process: {jets: 2, order: lo}
couplings: {alpha_s: 0.118}
jets:
  j: {algorithm: antikt, r: 0.4, keep: pt > 10 and abs(eta) < 2.5}
histograms:
  m: {value: m12, edges: [20, 40, 80, 160]}
