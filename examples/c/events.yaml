title: Events for an analysis of your own
beams:
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
  - {particle: p, energy: 6500, pdf: MRSAp_evolved}
process: {jets: 2, order: nlo}
scale: ht / 2
histograms:
  # The preselection: only events that some histogram takes have a weight. One cut would do, as in
  # {cut: ht > 200}; bins spread the points over the tail as well.
  loose: {value: ht, edges: [200, 300, 500, 1000, 13000]}
# events: {format: hepmc3, gzip: true}
run: {points: 1e6}
