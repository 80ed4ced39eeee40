title: Event shapes and the three-jet rate on the Z
beams:
  - {particle: e-, energy: 45.6}
  - {particle: e+, energy: 45.6}
process: {jets: 3, order: nlo}
couplings: {alpha_s: {mz: 0.118}}
scale: sqrt_s
jets:
  durham: {algorithm: durham, y_cut: 0.01}
histograms:
  tau: {value: 1 - thrust, edges: [0.03, 0.06, 0.1, 0.15, 0.2, 0.25, 0.3], normalise: total}
  c: {value: c_parameter, edges: [0.15, 0.25, 0.35, 0.45, 0.55, 0.65], normalise: total}
  y23: {value: -log(y23), edges: [1.5, 2, 3, 4, 5], normalise: total}
  three_jet_rate: {cut: njets == 3, normalise: total}
run: {precision: 0.005}
