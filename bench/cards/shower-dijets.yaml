# The card of the comparison with POWHEG BOX.
beams:
  - {particle: p, energy: 6500, pdf: CT18NLO}
  - {particle: p, energy: 6500, pdf: CT18NLO}
process: {jets: 2}
jets:
  j: {algorithm: antikt, r: 0.4, keep: pt > 30 and abs(y) < 2.5}
  w: {algorithm: antikt, r: 0.7, keep: pt > 30 and abs(y) < 2.5}
cut: pt1 > 100 and pt2 > 70
histograms:
  pt: {jets: j, each_jet: pt, edges: [100, 150, 250, 400, 1000]}
  pt7: {jets: w, each_jet: pt, edges: [100, 150, 250, 400, 1000]}
  mass: {jets: j, value: m12, edges: [200, 400, 800, 2000]}
  y: {jets: j, value: abs(y1 - y2), edges: [0, 1, 2, 5]}
  third: {jets: j, value: pt3, edges: [30, 50, 100, 300]}
  dphi: {jets: j, value: dphi12, edges: [2, 2.6, 2.9, 3.05, 3.1416]}
