title: Forward and backward leptons beside the Z peak at 13 TeV
beams:
  - {particle: p, energy: 6500, pdf: CT18NLO}
  - {particle: p, energy: 6500, pdf: CT18NLO}
process: {bosons: [z], jets: 0, mass: [66, 80]}
couplings: {g_fermi: 1.16639e-5, w_mass: 80.398, z_mass: 91.1876, z_width: 2.4952}
scale: 91.1876
cut: pt_lepton2 > 25 and max(abs(eta_lepton1), abs(eta_lepton2)) < 2.5
histograms:
  forward_low: {cut: cos_theta_cs > 0}
  backward_low: {cut: cos_theta_cs < 0}
  forward_high: {cut: cos_theta_cs > 0, process: {mass: [102, 116]}}
  backward_high: {cut: cos_theta_cs < 0, process: {mass: [102, 116]}}
