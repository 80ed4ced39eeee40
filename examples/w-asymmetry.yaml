title: The charge asymmetry of W bosons at 13 TeV
beams:
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
process: {bosons: [w+], jets: 0}
scale: m_boson
cut: pt_lepton1 > 30 and pt_miss > 20
histograms:
  plus: &eta {value: abs(eta_lepton1), edges: [0, 0.8, 1.6, 2.4], plot: eta}
  minus: {<<: *eta, process: {bosons: [w-]}}
derived:
  asymmetry: {value: (plus - minus) / (plus + minus), precision: 0.005}
run: {precision: 0.01}
