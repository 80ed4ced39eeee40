beams:
  - {particle: e-, energy: 45.6}
  - {particle: e+, energy: 45.6}
process: {jets: 3, order: lo}
couplings: {alpha_s: {mz: 0.118}}
scale: sqrt_s
histograms:
  rate: {cut: thrust < 0.9}
run: {points: 50000}
