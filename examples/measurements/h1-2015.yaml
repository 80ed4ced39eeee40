# H1 Collaboration, Eur. Phys. J. C75 (2015) 65, arXiv:1406.4709. The tables are HEPData's, record ins1301218.
title: Jets in DIS at high Q², H1 2015
beams:
  - {particle: p, energy: 920, pdf: CT18NLO}
  - {particle: e+, energy: 27.6}
process: {jets: 2, q2: [150, 15000], y: [0.2, 0.7], exchange: photon}   # the Z is in the factor C(EW)
variations: {scales: 7}
jets:
  kt: {algorithm: kt, r: 1, recombination: et, frame: breit, keep: -1 < eta_lab < 2.5 and 5 < pt < 50}
histograms:
  inclusive:
    title: Inclusive jets
    each_jet: [pt, q2]
    scale: {mu_r: sqrt((q2 + pt^2) / 2), mu_f: sqrt(q2)}
    edges: &edges [[7, 11, 18, 30, 50], [150, 200, 270, 400, 700, 5000, 15000]]
    data: &data
      file: Table1.yaml
      column: SIG
      values: per_bin
      corrections: [{column: C(HAD)}, {column: C(EW)}]
  dijets:
    title: Dijets
    value: [(pt1 + pt2) / 2, q2]
    label: ["⟨pT⟩ [GeV]", "Q² [GeV²]"]
    cut: m12 > 16
    scale: {mu_r: sqrt((q2 + ((pt1 + pt2) / 2)^2) / 2), mu_f: sqrt(q2)}
    edges: *edges
    data: {<<: *data, file: Table2.yaml}
run: {precision: 1%}
