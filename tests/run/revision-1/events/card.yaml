beams: [{particle: e-, energy: 45.6}, {particle: e+, energy: 45.6}]
process: {jets: 3, order: lo}
couplings: {alpha_s: {mz: 0.118}}
histograms: {rate: {cut: thrust < 0.9}}
events: {format: [hepmc3, lhef], gzip: true}
