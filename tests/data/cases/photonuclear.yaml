title: Photonuclear dijets with no neutron from the photon's source
beams:
  - {particle: Pb, energy: 2680, flux: {type: nucleus, form_factor: woods_saxon, neutrons: 0nXn}}
  - {particle: Pb, energy: 2680, pdf: LHtoy}
process: {jets: 2, order: lo, per: nucleus, directions: both}
jets:
  j: {algorithm: antikt, r: 0.4, keep: abs(y) < 2.5}
histograms:
  pt: {value: pt2, edges: [20, 30, 50, 100]}
