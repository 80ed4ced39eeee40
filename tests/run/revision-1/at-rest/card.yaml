beams:
  - {particle: p, energy: 800, pdf: LHtoy}
  - {particle: p, energy: 0.938, pdf: LHtoy}
process: {jets: 2, order: lo}
jets: {j: {algorithm: kt, r: 1}}
histograms: {h: {cut: pt1 > 5}}
